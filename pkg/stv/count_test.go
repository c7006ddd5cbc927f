package stv

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// election reads ballots such as "52 ABC": a count, then a letter for each rank.
func election(rule Rule, candidates, seats int, ballots ...string) Election {
	e := Election{Rule: rule, Candidates: candidates, Seats: seats}
	for _, text := range ballots {
		var ballot Ballot
		var letters string
		_, _ = fmt.Sscan(text, &ballot.Count, &letters) // a blank ballot has no letters
		for _, letter := range letters {
			ballot.Ranking = append(ballot.Ranking, int(letter-'A'))
		}
		e.Ballots = append(e.Ballots, ballot)
	}
	return e
}

func mustCount(t testing.TB, e Election) *Result {
	t.Helper()
	result, err := Count(e)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func letters(candidates []int) (text string) {
	for _, candidate := range candidates {
		text += string(rune('A' + candidate))
	}
	return text
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func eachRule(t *testing.T, test func(t *testing.T, rule Rule)) {
	for _, rule := range []Rule{BFT, Scottish} {
		t.Run(string(rule), func(t *testing.T) { test(t, rule) })
	}
}

func TestAFullSlateBeatsAMinorityBelowTheQuota(t *testing.T) {
	result := mustCount(t, election(BFT, 6, 5, "52 ABCDE", "8 F"))
	expect(t, "winners", letters(result.Winners), "ABCDE")
}

// In exact fractions E and F both end on the quota of 7. Truncation leaves E a few units short.
func TestBordaDecidesAnExactTieNotRounding(t *testing.T) {
	result := mustCount(t, election(BFT, 6, 5, "30 ABCDE", "3 BACDE", "2 CABDE", "7 F"))
	expect(t, "winners", letters(result.Winners), "ABCDE")
	before, last := result.Stages[len(result.Stages)-2], result.Stages[len(result.Stages)-1]
	expect(t, "E's total against F's", before.Totals[4].Cmp(before.Totals[5]), -1)
	if want := []Tie{{By: ByBorda, Candidates: []int{4, 5}, Values: []string{"70", "42"}}}; !reflect.DeepEqual(last.Ties, want) {
		t.Errorf("ties %+v, want %+v", last.Ties, want)
	}
}

func TestOneBallotFillsSeveralSeats(t *testing.T) {
	result := mustCount(t, election(BFT, 4, 3, "1 ABCD"))
	expect(t, "winners", letters(result.Winners), "ABC")
	expect(t, "last totals", fmt.Sprint(result.Stages[2].Totals), "[0.25 0.25 0.5 0]")
}

func TestSeatsAreFilledThoughBallotsRunOut(t *testing.T) {
	eachRule(t, func(t *testing.T, rule Rule) {
		result := mustCount(t, election(rule, 4, 2, "1 C"))
		expect(t, "winners", len(result.Winners), 2)
		expect(t, "first winner", result.Winners[0], 2)
		for _, stage := range result.Stages {
			if stage.Action == Exclusion && slices.Contains(result.Winners, stage.From) {
				t.Errorf("candidate %d is both excluded and elected", stage.From)
			}
		}
	})
}

func TestTheLastWinnersSurplusStaysPut(t *testing.T) {
	eachRule(t, func(t *testing.T, rule Rule) {
		e := election(rule, 3, 1, "3 AB", "3 BA", "2 C")
		result := mustCount(t, e)
		last := result.Stages[len(result.Stages)-1]
		expect(t, "stages", len(result.Stages), 3)
		expect(t, "elected last", letters(last.Elected), letters(result.Winners))
		expect(t, "the winner's total", last.Totals[result.Winners[0]].Float64(), 6)
	})
}

func TestTheLowestIsExcludedAndItsSingleRankBallotsExhaust(t *testing.T) {
	eachRule(t, func(t *testing.T, rule Rule) {
		result := mustCount(t, election(rule, 3, 1, "4 A", "3 B", "2 C"))
		expect(t, "elected at first", len(result.Stages[0].Elected), 0)
		second := result.Stages[1]
		expect(t, "action", second.Action, Exclusion)
		expect(t, "excluded", second.From, 2)
		expect(t, "exhausted", second.Exhausted.Float64(), 2)
		expect(t, "A and B", fmt.Sprint(second.Totals[:2]), fmt.Sprint(result.Stages[0].Totals[:2]))
		expect(t, "elected without the quota", letters(result.Stages[2].Remaining), "A")
	})
}

func TestACandidateOnNoBallotIsListedWithZero(t *testing.T) {
	eachRule(t, func(t *testing.T, rule Rule) {
		for _, stage := range mustCount(t, election(rule, 4, 2, "6 AB", "2 B", "3 C")).Stages {
			expect(t, "totals", len(stage.Totals), 4)
			expect(t, "D", stage.Totals[3].Float64(), 0)
		}
	})
}

func TestALotIsRepeatableAndShown(t *testing.T) {
	eachRule(t, func(t *testing.T, rule Rule) {
		e := election(rule, 2, 1, "1 A", "1 B")
		wins := map[int]int{}
		for seed := range byte(16) {
			e.Seed[0] = seed
			result := mustCount(t, e)
			if !reflect.DeepEqual(result, mustCount(t, e)) {
				t.Fatal("a second count differs")
			}
			draw, winner := result.Stages[1].Ties[0], result.Winners[0]
			if draw.By != ByLot || draw.Values[winner] <= draw.Values[1-winner] {
				t.Fatalf("candidate %d won by %+v", winner, draw)
			}
			wins[winner]++
		}
		expect(t, "candidates who won with some seed", len(wins), 2)
	})
}

func TestOnlyTheScottishRuleElectsOnTheQuota(t *testing.T) {
	scottish := mustCount(t, election(Scottish, 4, 2, "4 AD", "2 B", "2 CB", "1 DC"))
	expect(t, "quota", scottish.Quota.String(), "4")
	expect(t, "elected at first", letters(scottish.Stages[0].Elected), "A")
	expect(t, "the stage after, with no surplus", scottish.Stages[1].Action, Exclusion)

	bft := mustCount(t, election(BFT, 4, 2, "3 A", "3 B", "2 C", "1 D"))
	expect(t, "quota", bft.Quota.String(), "3")
	expect(t, "elected at first", len(bft.Stages[0].Elected), 0)
	expect(t, "quota of 10 ballots", mustCount(t, election(BFT, 3, 2, "10 A")).Quota.String(), "3.333333333333333334")
}

func TestScottishSurplusIsTruncatedForEachBallot(t *testing.T) {
	stage := mustCount(t, election(Scottish, 3, 2, "5 AB", "2 A", "2 C")).Stages[1]
	expect(t, "totals", fmt.Sprint(stage.Totals), "[4.00000 2.14285 2.00000]") // 3/7 is 0.42857
	expect(t, "exhausted", stage.Exhausted.String(), "0.85715")
}

// B is behind C at stage 1, ahead at stage 2, and level at stage 3.
func TestScottishTiesGoByTheLatestStageThatDiffered(t *testing.T) {
	stage := mustCount(t, election(Scottish, 5, 1, "12 A", "5 B", "6 C", "2 DB", "1 EC", "2 E")).Stages[3]
	expect(t, "excluded", stage.From, 2)
	if want := []Tie{{ByEarlierStage, 2, []int{1, 2}, []string{"7.00000", "6.00000"}}}; !reflect.DeepEqual(stage.Ties, want) {
		t.Errorf("ties %+v, want %+v", stage.Ties, want)
	}
}

func TestWithdrawnCandidatesAndBlankBallotsLowerTheQuota(t *testing.T) {
	e := election(Scottish, 3, 1, "4 AC", "3 B", "5 A", "2")
	e.Withdrawn = []int{0}
	result := mustCount(t, e)
	expect(t, "counted and blank", [2]uint64{result.Ballots, result.Blank}, [2]uint64{7, 7})
	expect(t, "quota", result.Quota.String(), "4")
	expect(t, "winners", letters(result.Winners), "C")
}

func TestAnUncontestedElectionEndsAtOnce(t *testing.T) {
	result := mustCount(t, election(BFT, 2, 2, "1 B"))
	expect(t, "stages", len(result.Stages), 1)
	expect(t, "winners", letters(result.Winners), "BA")
}

func TestTheLargestElectionDoesNotOverflow(t *testing.T) {
	result := mustCount(t, election(BFT, 4, 3, "1000000000000 ABCD"))
	expect(t, "last totals", fmt.Sprint(result.Stages[2].Totals), "[250000000000 250000000000 500000000000 0]")
}

func TestInvalidElectionsAreRefused(t *testing.T) {
	withdrawing := func(e Election, candidates ...int) Election {
		e.Withdrawn = candidates
		return e
	}
	for want, e := range map[string]Election{
		`unknown rule "meek"`:         election("meek", 2, 1, "1 A"),
		"candidates, not 1001":        election(BFT, MaxCandidates+1, 1, "1 A"),
		"at least 1 seat":             election(BFT, 2, 0, "1 A"),
		"from 1 standing":             withdrawing(election(BFT, 2, 2, "1 A"), 1, 1),
		"withdrawn candidate index 2": withdrawing(election(BFT, 2, 1, "1 A"), 2),
		"ballot 2: index 2":           election(BFT, 2, 1, "1 A", "1 C"),
		"ballot 1: index -1":          election(BFT, 2, 1, "1 @"),
		"ranked twice":                election(BFT, 2, 1, "1 ABA"),
		"at most 1000000000000":       election(BFT, 2, 1, "1 A", "18446744073709551615 B"),
		ErrNoBallots.Error():          withdrawing(election(BFT, 2, 1, "1 A", "0 B", "3"), 0),
	} {
		if _, err := Count(e); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestParseSeed(t *testing.T) {
	expect(t, "empty", ParseSeed(""), [32]byte{})
	expect(t, "decimal", ParseSeed("0258"), [32]byte{30: 1, 31: 2})
	expect(t, "hex", ParseSeed("0x0102"), [32]byte{30: 1, 31: 2})
	expect(t, "text", fmt.Sprintf("%.4x", ParseSeed("abc")), "4e03657a")
}
