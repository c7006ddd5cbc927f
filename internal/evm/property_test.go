package evm

import (
	"context"
	"flag"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/pkg/stv"
)

var elections = flag.Int("elections", 400, "random elections for each property test")

// countBoth counts with the contract, and fails unless the library has the same winners.
func countBoth(t *testing.T, e stv.Election, voters int) *Outcome {
	t.Helper()
	outcome, err := CountAmong(context.Background(), e, voters)
	if err != nil {
		t.Fatalf("%v\n%+v", err, e)
	}
	result, err := stv.Count(e)
	if err != nil {
		t.Fatal(err)
	}
	if want := slices.Sorted(slices.Values(result.Winners)); !slices.Equal(outcome.Winners, want) {
		t.Fatalf("the contract elects %v, the library %v\n%+v", outcome.Winners, want, e)
	}
	if distinct := slices.Compact(slices.Clone(outcome.Winners)); len(distinct) != e.Seats {
		t.Fatalf("winners %v for %d seats\n%+v", outcome.Winners, e.Seats, e)
	}
	return outcome
}

// randomElection has blocs, which shuffle a slate of their own and then the rest. Half the time the
// blocs are of one size, which makes ties. Some ballots are cut short.
func randomElection(random *rand.Rand) stv.Election {
	m := 2 + random.IntN(11)
	e := stv.Election{Rule: stv.BFT, Candidates: m, Seats: 1 + random.IntN(m-1), Seed: [32]byte{byte(random.Uint32())}}
	size, sameSize := 1+random.IntN(6), random.IntN(2) == 0
	terse, longest := random.IntN(4) == 0, m
	if terse {
		longest = 2 // leaves Borda scores equal too
	}
	for range 1 + random.IntN(6) {
		order, slate := random.Perm(m), 1+random.IntN(m)
		disciplined, truncates := random.IntN(2) == 0, random.IntN(3) == 0
		truncates = truncates || terse
		if !sameSize {
			size = 1 + random.IntN(9)
		}
		for range size {
			ranking := slices.Clone(order)
			if !disciplined {
				shuffle(random, ranking[:slate])
				shuffle(random, ranking[slate:])
			}
			if truncates {
				ranking = ranking[:1+random.IntN(longest)]
			}
			e.Ballots = append(e.Ballots, stv.Ballot{Ranking: ranking, Count: 1})
		}
	}
	return e
}

func shuffle[T any](random *rand.Rand, items []T) {
	random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}

// checkProportionality checks every solid coalition: voters who put the same candidates first, in
// any order, win a seat among them for each Droop quota that they exceed.
func checkProportionality(t *testing.T, e stv.Election, winners []int) {
	t.Helper()
	supporters := map[uint]int{}
	for _, ballot := range e.Ballots {
		var slate uint
		for _, candidate := range ballot.Ranking {
			slate |= 1 << candidate
			supporters[slate]++
		}
	}
	var seated uint
	for _, winner := range winners {
		seated |= 1 << winner
	}
	for slate, voters := range supporters {
		for due := 1; due <= bits.OnesCount(slate) && voters*(e.Seats+1) > due*len(e.Ballots); due++ {
			if bits.OnesCount(slate&seated) < due {
				t.Fatalf("%d voters solid for %b are due %d seats; the winners are %v\n%+v", voters, slate, due, winners, e)
			}
		}
	}
}

func TestRandomElections(t *testing.T) {
	tieBreaks := map[stv.TieRule]int{}
	for seed := range uint64(*elections) {
		random := rand.New(rand.NewPCG(seed, 1))
		e := randomElection(random)
		winners := countBoth(t, e, len(e.Ballots)+random.IntN(3)).Winners
		checkProportionality(t, e, winners)

		shuffle(random, e.Ballots)
		if again := countBoth(t, e, 0).Winners; !slices.Equal(again, winners) {
			t.Fatalf("winners %v became %v with the ballots in another order\n%+v", winners, again, e)
		}
		result, _ := stv.Count(e)
		for _, stage := range result.Stages {
			for _, tie := range stage.Ties {
				tieBreaks[tie.By]++
			}
		}
	}
	if tieBreaks[stv.ByBorda] < *elections/10 || tieBreaks[stv.ByLot] < *elections/10 {
		t.Errorf("the elections had too few ties to test them: %v", tieBreaks)
	}
}

func TestWithdrawnCandidatesAreStruckAlike(t *testing.T) {
	for seed := range uint64(*elections / 4) {
		random := rand.New(rand.NewPCG(seed, 2))
		e := randomElection(random)
		e.Withdrawn = random.Perm(e.Candidates)[:1+random.IntN(e.Candidates-e.Seats)]
		e.Ballots = append(e.Ballots, stv.Ballot{Ranking: random.Perm(e.Candidates), Count: 3}, stv.Ballot{Count: 2})
		countBoth(t, e, 0)
	}
}

// Large elections pause, in every state that random blocs lead to.
func TestLargeRandomElectionsResumeExactly(t *testing.T) {
	paused := 0
	for seed := range uint64(max(*elections/50, 4)) {
		random := rand.New(rand.NewPCG(seed, 3))
		m := 200 + random.IntN(MaxCandidates-199)
		e := stv.Election{Rule: stv.BFT, Candidates: m, Seats: 1 + random.IntN(m-1)}
		for left := 200 + random.IntN(MaxVoters-199); left > 0; {
			size := min(left, 1+random.IntN(40))
			e.Ballots = append(e.Ballots, stv.Ballot{Ranking: random.Perm(m)[random.IntN(m/4):], Count: uint64(size)})
			left -= size
		}
		if countBoth(t, e, MaxVoters).Steps > 1 {
			paused++
		}
	}
	if paused == 0 {
		t.Error("no count took a second step")
	}
}

// The paper's case: t colluders are all among the n-t ballots, and the correct voters put first
// the candidate that the colluders put last. That candidate wins.
func TestColludersAreNoDictator(t *testing.T) {
	for seed := range uint64(*elections / 4) {
		random := rand.New(rand.NewPCG(seed, 4))
		n, m := 4+random.IntN(28), 2+random.IntN(11)
		colluders := random.Perm(m)
		loathed := colluders[m-1]
		e := stv.Election{Rule: stv.BFT, Candidates: m, Seats: 1 + random.IntN(m-1)}
		e.Ballots = []stv.Ballot{{Ranking: colluders, Count: uint64(quorum.Faults(n))}}
		for range quorum.Strong(n) - quorum.Faults(n) {
			rest := slices.Clone(colluders[:m-1])
			shuffle(random, rest)
			e.Ballots = append(e.Ballots, stv.Ballot{Ranking: append([]int{loathed}, rest...), Count: 1})
		}
		if winners := countBoth(t, e, n).Winners; !slices.Contains(winners, loathed) {
			t.Fatalf("the colluders kept candidate %d out of %v\n%+v", loathed, winners, e)
		}
	}
}
