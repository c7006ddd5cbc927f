// Package stv counts elections by single transferable vote, with weighted inclusive Gregory
// transfers in fixed-point arithmetic. A count is exact and repeatable, and returns every stage
// with the reason for it.
//
// Candidates are known by their index, from 0.
package stv

import (
	"errors"
	"fmt"
)

// Limits of an election.
const (
	MaxCandidates = 1000
	MaxBallots    = 1_000_000_000_000 // the sum of all Ballot.Count
)

// ErrNoBallots is returned for an election in which no ballot ranks a standing candidate.
var ErrNoBallots = errors.New("no ballot ranks a standing candidate")

// Ballot is a ranking and the number of voters who cast it.
type Ballot struct {
	// Ranking lists candidates, best first, each at most once. It may be empty.
	Ranking []int
	Count   uint64
}

// Election is everything that decides a result.
type Election struct {
	Rule       Rule
	Candidates int
	Seats      int
	Ballots    []Ballot
	// Withdrawn candidates are struck from the ballots. The count, lots included, is then the same
	// as if they had never been listed.
	Withdrawn []int
	// Seed decides lots.
	Seed [32]byte
}

// Count counts an election. It does not change e, and its result does not depend on the order of
// the ballots. It fails only if e is not a valid election.
func Count(e Election) (*Result, error) {
	if err := e.Validate(); err != nil {
		return nil, err
	}
	return newCounter(e).run(), nil
}

// Validate reports why e cannot be counted, if it cannot.
func (e Election) Validate() error {
	if _, err := ParseRule(string(e.Rule)); err != nil {
		return err
	}
	if e.Candidates < 1 || e.Candidates > MaxCandidates {
		return fmt.Errorf("an election needs 1 to %d candidates, not %d", MaxCandidates, e.Candidates)
	}
	withdrawn := make([]bool, e.Candidates)
	standing := e.Candidates
	for _, candidate := range e.Withdrawn {
		if candidate < 0 || candidate >= e.Candidates {
			return fmt.Errorf("withdrawn candidate index %d is not one of %d candidates", candidate, e.Candidates)
		}
		if !withdrawn[candidate] {
			withdrawn[candidate] = true
			standing--
		}
	}
	if e.Seats < 1 {
		return fmt.Errorf("an election needs at least 1 seat, not %d", e.Seats)
	}
	if e.Seats > standing {
		return fmt.Errorf("%d seats cannot be filled from %d standing candidates", e.Seats, standing)
	}
	return e.validateBallots(withdrawn)
}

func (e Election) validateBallots(withdrawn []bool) error {
	lastSeenOn := make([]int, e.Candidates) // ballot numbers, from 1
	var total uint64
	countable := false
	for i, ballot := range e.Ballots {
		if ballot.Count > MaxBallots-total {
			return fmt.Errorf("an election takes at most %d ballots", uint64(MaxBallots))
		}
		total += ballot.Count
		for _, candidate := range ballot.Ranking {
			if candidate < 0 || candidate >= e.Candidates {
				return fmt.Errorf("ballot %d: index %d is not one of %d candidates", i+1, candidate, e.Candidates)
			}
			if lastSeenOn[candidate] == i+1 {
				return fmt.Errorf("ballot %d: candidate index %d is ranked twice", i+1, candidate)
			}
			lastSeenOn[candidate] = i + 1
			countable = countable || ballot.Count > 0 && !withdrawn[candidate]
		}
	}
	if !countable {
		return ErrNoBallots
	}
	return nil
}

// CaptureBound is the most seats that a bloc of colluding voters is entitled to under the BFT rule,
// when their ballots are among those counted: the greatest j with colluders > j·ballots/(seats+1).
func CaptureBound(colluders, ballots, seats int) int {
	colluders = min(colluders, ballots)
	if colluders <= 0 || seats <= 0 {
		return 0
	}
	return (colluders*(seats+1) - 1) / ballots
}
