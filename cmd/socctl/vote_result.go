package main

import (
	"fmt"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/voting"
)

type castBallot struct {
	Voter       string      `json:"voter"`
	Ranking     []string    `json:"ranking"`
	Transaction common.Hash `json:"transaction,omitzero"`
	Block       uint64      `json:"block,omitzero"`
}

type voteResult struct {
	Number  uint64       `json:"number"`
	DryRun  bool         `json:"dry_run"`
	Seed    *uint64      `json:"seed,omitempty"`
	Ballots []castBallot `json:"ballots"`
	Late    []string     `json:"late"`   // voters whose ballots the election no longer took
	Sealed  []string     `json:"sealed"` // voters whose ballots are yet to be revealed
}

func (r *voteResult) add(poll *voting.Poll, outcomes []voting.Outcome) {
	for _, outcome := range outcomes {
		voter := poll.Members.Name(outcome.Voter)
		if outcome.Late != nil {
			r.Late = append(r.Late, voter)
		} else if receipt := outcome.Receipt; receipt != nil {
			r.Ballots = append(r.Ballots, castBallot{voter, poll.Members.Names(outcome.Ranking), receipt.TxHash, receipt.BlockNumber.Uint64()})
		}
	}
}

func (r voteResult) print(s *session) error {
	if len(r.Late) > 0 {
		s.out.Warnf("election %d had closed, or had another ballot, for: %s", r.Number, strings.Join(r.Late, ", "))
	}
	r.Ballots, r.Late, r.Sealed = append([]castBallot{}, r.Ballots...), append([]string{}, r.Late...), append([]string{}, r.Sealed...)
	return s.out.Result(r, func() {
		for _, ballot := range r.Ballots {
			s.out.Paragraph(ballot.Voter+":", strings.Join(ballot.Ranking, " > "))
		}
		done, origin := "cast", ""
		if r.DryRun {
			done = "checked, and not sent,"
		}
		if r.Seed != nil {
			origin = fmt.Sprintf(", from --seed %d", *r.Seed)
		}
		s.out.Linef("Ballots %s in election %d: %d%s.", done, r.Number, len(r.Ballots), origin)
		if len(r.Sealed) > 0 {
			s.out.Paragraph("Still sealed:", strings.Join(r.Sealed, ", ")+
				". They count only once 'socctl election wait' or 'socctl vote --reveal' has revealed them.")
		}
	})
}
