package client

import (
	"context"
	"crypto/ecdsa"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/contracts"
)

// Election returns an election by its number, from 1. Number 0 gives the latest or, before the
// first, a record whose own number is 0.
func (c *Client) Election(ctx context.Context, number uint64) (contracts.ElectionRecord, error) {
	return Read(ctx, c, contracts.Gov.PackElection(number), contracts.Gov.UnpackElection)
}

// WaitElection reads an election again and again until it meets the condition. With an error, it
// returns the last record that it read.
func (c *Client) WaitElection(
	ctx context.Context, number uint64, until func(contracts.ElectionRecord) bool,
) (contracts.ElectionRecord, error) {
	var last contracts.ElectionRecord
	err := poll(ctx, func() error {
		election, err := c.Election(ctx, number)
		if err != nil {
			return err
		}
		if last = election; !until(election) {
			return errNotYet
		}
		return nil
	})
	return last, err
}

// Ended reports whether an election's winners have made a block, or it is void.
func Ended(election contracts.ElectionRecord) bool {
	return election.Phase == contracts.PhaseSwitched || election.Phase == contracts.PhaseVoid
}

// RequestElection asks, as a governor, for an election now. One opens when t+1 have asked.
func (c *Client) RequestElection(ctx context.Context, governor *ecdsa.PrivateKey) (*types.Receipt, error) {
	return c.Transact(ctx, governor, contracts.Gov.PackRequestElection(), nil)
}

// Vote casts an open ballot, best candidate first, and returns once it is final.
func (c *Client) Vote(
	ctx context.Context, voter *ecdsa.PrivateKey, election contracts.ElectionRecord, ranking []common.Address,
) (*types.Receipt, error) {
	positions, err := election.Ranking(ranking)
	if err != nil {
		return nil, err
	}
	return c.Transact(ctx, voter, contracts.Gov.PackCastBallot(election.Number, positions), nil)
}
