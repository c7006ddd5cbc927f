package evm

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/socchain/socchain/pkg/stv"
)

// A shape gives one voter's ranking. Each is built to make one part of the count as dear as it can be.
type shape func(random *rand.Rand, voter, candidates int) []int

func inOrder(candidates int) []int {
	ranking := make([]int, candidates)
	for i := range ranking {
		ranking[i] = i
	}
	return ranking
}

var shapes = map[string]shape{
	"random": func(random *rand.Rand, _, m int) []int { return random.Perm(m) },
	// Every ballot moves at every surplus.
	"unanimous": func(_ *rand.Rand, _, m int) []int { return inOrder(m) },
	// The same, and then the most exclusions too.
	"unanimous but two": func(_ *rand.Rand, voter, m int) []int {
		if voter < 2 {
			return append([]int{m - 1 - voter}, inOrder(m-2)...)
		}
		return inOrder(m)
	},
	// Large piles that split and rejoin at every turn.
	"near unanimous": func(random *rand.Rand, _, m int) []int {
		ranking := inOrder(m)
		for pair := range slices.Chunk(ranking, 2) {
			shuffle(random, pair)
		}
		return ranking
	},
	"two blocs": func(_ *rand.Rand, voter, m int) []int {
		ranking := inOrder(m)
		if voter%3 == 0 {
			slices.Reverse(ranking)
		}
		return ranking
	},
	// Everyone is tied throughout.
	"cycle": func(_ *rand.Rand, voter, m int) []int {
		ranking := inOrder(m)
		return slices.Concat(ranking[voter%m:], ranking[:voter%m])
	},
	// Nobody has a quota until the unloved are gone. Then large piles pass over all of them at once.
	"long skips": func(_ *rand.Rand, voter, m int) []int {
		first := voter % 3
		return slices.Concat([]int{first}, inOrder(m)[3:], []int{(first + 1) % 3, (first + 2) % 3})
	},
}

func (s shape) election(ballots, candidates, seats int) stv.Election {
	random := rand.New(rand.NewPCG(uint64(ballots), uint64(seats)))
	e := stv.Election{Rule: stv.BFT, Candidates: candidates, Seats: seats, Seed: stv.ParseSeed("gas")}
	for voter := range ballots {
		e.Ballots = append(e.Ballots, stv.Ballot{Ranking: s(random, voter, candidates), Count: 1})
	}
	return e
}

func TestThePapersLargestElectionIsCheap(t *testing.T) {
	for name, shape := range shapes {
		t.Run(name, func(t *testing.T) {
			outcome := countBoth(t, shape.election(101, 150, 75), 150)
			t.Logf("count %d gas, dearest ballot %d", outcome.CountGas, outcome.CastGas)
			if outcome.CountGas > 4_650_000 || outcome.CastGas > 200_000 {
				t.Error("the limits are 4.65M and 200k")
			}
		})
	}
}

func TestCostliestShapesFitTheCapAndResumeExactly(t *testing.T) {
	// The rest of the cap of 16,777,216 is kept for the governance contract's own work.
	const stepLimit = 13_500_000
	for name, shape := range shapes {
		for _, seats := range []int{1, 2, 127, MaxCandidates - 1} {
			t.Run(fmt.Sprintf("%s, %d seats", name, seats), func(t *testing.T) {
				outcome := countBoth(t, shape.election(MaxVoters, MaxCandidates, seats), 0)
				t.Logf("%d gas in %d steps, the dearest %d", outcome.CountGas, outcome.Steps, outcome.StepGas)
				if outcome.StepGas > stepLimit {
					t.Errorf("the limit of a step is %d", stepLimit)
				}
			})
		}
	}
}
