package experiment

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/socchain/socchain/internal/bench"
	"github.com/socchain/socchain/internal/bench/report"
	"github.com/socchain/socchain/internal/evm"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/pkg/stv"
)

// Election measures the count's cost for every pair of sizes.
type Election struct {
	Voters, Candidates []int
	Seats              []int // with none, half of the candidates
	Seed               uint64
}

// Plan lists the elections to count.
func (e Election) Plan() (Plan, error) {
	plan := Plan{Report: &report.Report{
		Title: "The cost of an election's count",
		Method: "The Election contract runs on an EVM in this process, under the chain's gas rules. Of n voters, n-t " +
			"rank all candidates at random; each repeat draws new ballots. Cast gas is that of the dearest ballot.",
		Settings: []report.Column{
			{Key: "voters", Label: "voters", Plotted: true},
			{Key: "candidates", Label: "candidates", Plotted: true},
			{Key: "seats", Label: "seats", Plotted: len(e.Seats) > 0},
		},
		Measurements: []report.Column{
			{Key: "ballots", Label: "ballots"},
			{Key: "cast_gas", Label: "cast gas", Plotted: true},
			{Key: "count_gas", Label: "count gas", Plotted: true},
			{Key: "count_ms", Label: "count ms", Plotted: true},
			{Key: "count_steps", Label: "steps"},
		},
	}}
	for _, voters := range e.Voters {
		for _, candidates := range e.Candidates {
			choices := e.Seats
			if len(choices) == 0 {
				choices = []int{max(candidates/2, 1)}
			}
			for _, seats := range choices {
				if err := checkElection(voters, candidates, seats); err != nil {
					return Plan{}, err
				}
				plan.Points = append(plan.Points, Point{
					Name:     fmt.Sprintf("%d voters, %d candidates, %d seats", voters, candidates, seats),
					Settings: report.Figures{"voters": float64(voters), "candidates": float64(candidates), "seats": float64(seats)},
					Measure: func(ctx context.Context, repeat int) (report.Figures, error) {
						return count(ctx, voters, candidates, seats, rand.New(rand.NewPCG(e.Seed, uint64(repeat))))
					},
				})
			}
		}
	}
	return plan, nil
}

func checkElection(voters, candidates, seats int) error {
	switch {
	case voters > evm.MaxVoters || candidates > evm.MaxCandidates:
		return hint.Inputf("the contract takes at most %d voters and %d candidates", evm.MaxVoters, evm.MaxCandidates).
			Hint("lower --voters or --candidates")
	case candidates <= seats:
		return hint.Inputf("%d candidates are too few for %d seats", candidates, seats).
			Hint("an election needs more candidates than seats")
	}
	return nil
}

func count(ctx context.Context, voters, candidates, seats int, random *rand.Rand) (report.Figures, error) {
	election := stv.Election{Candidates: candidates, Seats: seats, Rule: stv.BFT}
	for range quorum.Strong(voters) {
		election.Ballots = append(election.Ballots, stv.Ballot{Ranking: random.Perm(candidates), Count: 1})
	}
	outcome, err := evm.CountAmong(ctx, election, voters)
	if err != nil {
		return nil, err
	}
	return report.Figures{
		"ballots": float64(outcome.Ballots), "cast_gas": float64(outcome.CastGas), "count_gas": float64(outcome.CountGas),
		"count_ms": bench.Milliseconds(outcome.CountTime), "count_steps": float64(outcome.Steps),
	}, nil
}
