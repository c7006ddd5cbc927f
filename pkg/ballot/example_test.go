package ballot_test

import (
	"fmt"
	"log"
	"os"

	"github.com/socchain/socchain/pkg/ballot"
	"github.com/socchain/socchain/pkg/stv"
)

func Example() {
	file, err := ballot.Parse([]byte("voter;1st;2nd\nv1;Ann;Bob\nv2;bob\nv3;ANN\n"), ballot.Options{})
	if err != nil {
		log.Fatal(err)
	}
	file.Title, file.Seats = "Chair", 1
	election := file.Election()
	election.Rule = stv.Scottish
	result, err := stv.Count(election)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("elected:", file.Names()[result.Winners[0]])
	if err := file.WriteBLT(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// elected: Ann
	// 2 1
	// 1 1 2 0
	// 1 2 0
	// 1 1 0
	// 0
	// "Ann"
	// "Bob"
	// "Chair"
}
