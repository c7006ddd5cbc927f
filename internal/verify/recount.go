package verify

import (
	"context"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/pkg/stv"
)

// Recount is an election that the contract has counted, counted again by the library.
type Recount struct {
	Record  contracts.ElectionRecord
	Ballots []contracts.Ballot
	// Election holds the same ballots, in the same order.
	Election stv.Election
	Result   *stv.Result
}

// NewRecount reads the ballots of a counted election and counts them.
func NewRecount(ctx context.Context, chain ethereum.ContractCaller, record contracts.ElectionRecord) (*Recount, error) {
	ballots, err := contracts.Read(ctx, chain, nil, contracts.Gov.PackBallots(record.Number), contracts.Gov.UnpackBallots)
	if err != nil {
		return nil, fmt.Errorf("reading the ballots of election %d: %w", record.Number, err)
	}
	r := &Recount{Record: record, Ballots: ballots, Election: stv.Election{
		Rule: stv.BFT, Candidates: len(record.Candidates), Seats: int(record.Settings.Seats), Seed: record.Seed,
	}}
	for _, ballot := range ballots {
		ranking := make([]int, len(ballot.Ranking))
		for i, position := range ballot.Ranking {
			ranking[i] = int(position)
		}
		r.Election.Ballots = append(r.Election.Ballots, stv.Ballot{Ranking: ranking, Count: 1})
	}
	if r.Result, err = stv.Count(r.Election); err != nil {
		return nil, fmt.Errorf("election %d cannot be recounted: %w", record.Number, err)
	}
	return r, nil
}

// Winners returns the library's winners in candidate order, as the contract lists its own.
func (r *Recount) Winners() []common.Address {
	var winners []common.Address
	for _, position := range slices.Sorted(slices.Values(r.Result.Winners)) {
		winners = append(winners, r.Record.Candidates[position])
	}
	return winners
}

// Agrees reports whether the library and the contract have the same winners.
func (r *Recount) Agrees() bool { return slices.Equal(r.Winners(), r.Record.Winners) }

// Capture is how much of the new committee the faulty voters that the protocol allows could claim.
type Capture struct {
	Colluders int // t of the voters
	Bound     int // the seats that they are entitled to, if all their ballots were counted
	Tolerated int // t of the new committee
}

// Capture works out the election's capture bound.
func (r *Recount) Capture() Capture {
	colluders := quorum.Faults(len(r.Record.Voters))
	return Capture{colluders, stv.CaptureBound(colluders, len(r.Ballots), r.Election.Seats), quorum.Faults(r.Election.Seats)}
}
