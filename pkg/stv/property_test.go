package stv

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func randomElection(random *rand.Rand, rule Rule) Election {
	m := 2 + random.IntN(9)
	e := Election{Rule: rule, Candidates: m, Seats: 1 + random.IntN(m-1)}
	for range 1 + random.IntN(12) {
		e.Ballots = append(e.Ballots, Ballot{random.Perm(m)[random.IntN(m):], 1 + random.Uint64N(5)})
	}
	return e
}

func TestGroupingAndOrderOfBallotsChangeNoStage(t *testing.T) {
	eachRule(t, func(t *testing.T, rule Rule) {
		random := rand.New(rand.NewPCG(1, 1))
		for range 1000 {
			grouped := randomElection(random, rule)
			single := grouped
			single.Ballots = nil
			for _, ballot := range grouped.Ballots {
				single.Ballots = append(single.Ballots, slices.Repeat([]Ballot{{ballot.Ranking, 1}}, int(ballot.Count))...)
			}
			random.Shuffle(len(single.Ballots), reflect.Swapper(single.Ballots))
			if !reflect.DeepEqual(mustCount(t, grouped), mustCount(t, single)) {
				t.Fatalf("the results differ for %+v", grouped)
			}
		}
	})
}

// exactWinners is the BFT rule written out plainly, in fractions that are never rounded.
func exactWinners(e Election) (winners []int) {
	weights, holders := make([]*big.Rat, len(e.Ballots)), make([]int, len(e.Ballots))
	borda, quota := make([]int, e.Candidates), new(big.Rat)
	var hopefuls, waiting []int
	for candidate := range e.Candidates {
		hopefuls = append(hopefuls, candidate)
	}
	for i, ballot := range e.Ballots {
		weights[i], holders[i] = big.NewRat(int64(ballot.Count), 1), ballot.Ranking[0]
		quota.Add(quota, big.NewRat(int64(ballot.Count), int64(e.Seats+1)))
		for position, candidate := range ballot.Ranking {
			borda[candidate] += int(ballot.Count) * (e.Candidates - position)
		}
	}
	total := func(candidate int) *big.Rat {
		sum := new(big.Rat)
		for i, holder := range holders {
			if holder == candidate {
				sum.Add(sum, weights[i])
			}
		}
		return sum
	}
	order := func(a, b int) int {
		if byTotal := total(a).Cmp(total(b)); byTotal != 0 {
			return byTotal
		}
		if borda[a] != borda[b] {
			return borda[a] - borda[b]
		}
		return slices.Compare([]byte(lot(e.Seed, a)), []byte(lot(e.Seed, b)))
	}
	for {
		for _, candidate := range slices.Clone(hopefuls) {
			if total(candidate).Cmp(quota) > 0 {
				winners, waiting, hopefuls = append(winners, candidate), append(waiting, candidate), without(hopefuls, candidate)
			}
		}
		if len(winners) == e.Seats {
			return winners
		}
		if len(winners)+len(hopefuls) == e.Seats {
			return append(winners, hopefuls...)
		}
		from, share := slices.MinFunc(hopefuls, order), big.NewRat(1, 1)
		if len(waiting) > 0 {
			from = slices.MaxFunc(waiting, order)
			share.Sub(share, new(big.Rat).Quo(quota, total(from)))
		}
		hopefuls, waiting = without(hopefuls, from), without(waiting, from)
		for i, ballot := range e.Ballots {
			if holders[i] == from {
				weights[i], holders[i] = weights[i].Mul(weights[i], share), -1
				if next := slices.IndexFunc(ballot.Ranking, func(c int) bool { return slices.Contains(hopefuls, c) }); next >= 0 {
					holders[i] = ballot.Ranking[next]
				}
			}
		}
	}
}

func TestFixedPointElectsTheSameAsExactFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 2000 {
		e := randomElection(random, BFT)
		got, want := slices.Sorted(slices.Values(mustCount(t, e).Winners)), slices.Sorted(slices.Values(exactWinners(e)))
		if !slices.Equal(got, want) {
			t.Fatalf("winners %v, in fractions %v, for %+v", got, want, e)
		}
	}
}

// The colluders all rank one slate and everyone else another, so each side wins just what it is due.
func TestColludersWinTheCaptureBound(t *testing.T) {
	for _, test := range []struct{ n, colluders, ballots, want int }{
		{4, 1, 3, 1}, {4, 1, 4, 1}, {7, 2, 5, 3}, {7, 2, 7, 2}, {10, 3, 7, 4}, {10, 3, 10, 3}, {100, 33, 67, 49}, {100, 33, 100, 33},
	} {
		var theirs, others []int
		for candidate := range test.n {
			theirs, others = append(theirs, candidate), append(others, test.n+candidate)
		}
		result := mustCount(t, Election{Rule: BFT, Candidates: 2 * test.n, Seats: test.n, Ballots: []Ballot{
			{theirs, uint64(test.colluders)}, {others, uint64(test.ballots - test.colluders)},
		}})
		won := len(slices.DeleteFunc(result.Winners, func(winner int) bool { return winner >= test.n }))
		expect(t, fmt.Sprintf("seats won in %+v", test), won, test.want)
		expect(t, fmt.Sprintf("bound of %+v", test), CaptureBound(test.colluders, test.ballots, test.n), test.want)
	}
	expect(t, "no colluders", CaptureBound(0, 3, 3), 0)
	expect(t, "exactly a quota", CaptureBound(2, 8, 3), 0)
	expect(t, "more colluders than ballots", CaptureBound(5, 3, 4), 4)
}

// BenchmarkCount has every ballot rank all 30 candidates at random, so that no two can be grouped.
func BenchmarkCount(b *testing.B) {
	random := rand.New(rand.NewPCG(3, 3))
	ballots := make([]Ballot, 1_000_000)
	for i := range ballots {
		ballots[i] = Ballot{random.Perm(30), 1}
	}
	for _, rule := range []Rule{BFT, Scottish} {
		for _, size := range []int{10_000, 100_000, 1_000_000} {
			b.Run(fmt.Sprintf("%s/%d", rule, size), func(b *testing.B) {
				for b.Loop() {
					mustCount(b, Election{Rule: rule, Candidates: 30, Seats: 15, Ballots: ballots[:size]})
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size), "ns/ballot")
			})
		}
	}
}
