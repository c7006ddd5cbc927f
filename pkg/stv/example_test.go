package stv_test

import (
	"fmt"
	"log"

	"github.com/socchain/socchain/pkg/stv"
)

func ExampleCount() {
	result, err := stv.Count(stv.Election{
		Rule:       stv.BFT,
		Candidates: 3,
		Seats:      2,
		Ballots: []stv.Ballot{
			{Ranking: []int{0, 1}, Count: 8},
			{Ranking: []int{1}, Count: 1},
			{Ranking: []int{2}, Count: 3},
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("quota", result.Quota)
	for _, stage := range result.Stages {
		fmt.Println(stage.Action, stage.Totals, "elected", stage.Elected)
	}
	// Output:
	// quota 4
	// first_preferences [8 1 3] elected [0]
	// surplus [4 5 3] elected [1]
}
