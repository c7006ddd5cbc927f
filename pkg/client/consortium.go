package client

import (
	"context"
	"crypto/ecdsa"
	"errors"
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/contracts"
)

// Propose sends one of the contract's propose calls as a member, and returns the new motion's id:
//
//	id, err := c.Propose(ctx, key, contracts.Gov.PackProposeRemoval(account))
func (c *Client) Propose(ctx context.Context, member *ecdsa.PrivateKey, call []byte) (uint64, error) {
	receipt, err := c.Transact(ctx, member, call, nil)
	if err != nil {
		return 0, err
	}
	for _, log := range receipt.Logs {
		if proposed, err := contracts.Gov.UnpackMotionProposedEvent(log); err == nil {
			return proposed.Id, nil
		}
	}
	return 0, errors.New("the call proposed no motion")
}

// Motion returns a motion by its id, from 1.
func (c *Client) Motion(ctx context.Context, id uint64) (contracts.Motion, error) {
	return Read(ctx, c, contracts.Gov.PackMotion(id), contracts.Gov.UnpackMotion)
}

// WaitMotion returns a motion once it has passed, failed or expired.
func (c *Client) WaitMotion(ctx context.Context, id uint64) (contracts.Motion, error) {
	var motion contracts.Motion
	err := poll(ctx, func() (err error) {
		if motion, err = c.Motion(ctx, id); err == nil && motion.State == contracts.StateOpen {
			return errNotYet
		}
		return err
	})
	return motion, err
}

// SetLinkKey changes a member's link key, and returns once its node may restart with the new one.
// That is a block later: a committee is fixed two blocks ahead, so the next still needs the old key.
func (c *Client) SetLinkKey(ctx context.Context, member *ecdsa.PrivateKey, linkKey common.Hash) error {
	receipt, err := c.Transact(ctx, member, contracts.Gov.PackSetLinkKey(linkKey), nil)
	if err != nil {
		return err
	}
	return poll(ctx, func() error {
		height, err := c.eth.BlockNumber(ctx)
		if err == nil && height <= receipt.BlockNumber.Uint64() {
			return errNotYet
		}
		return err
	})
}

// WithdrawRewards pays an account what it has earned as a governor, and returns the amount in wei.
// The sender may be anyone, and gets nothing.
func (c *Client) WithdrawRewards(ctx context.Context, sender *ecdsa.PrivateKey, account common.Address) (*big.Int, error) {
	receipt, err := c.Transact(ctx, sender, contracts.Gov.PackWithdrawRewards(account), nil)
	if err != nil {
		return nil, err
	}
	// The contract's own event comes before any that the account's code emits.
	for _, log := range receipt.Logs {
		if paid, err := contracts.Gov.UnpackRewardsWithdrawnEvent(log); err == nil {
			return paid.Amount, nil
		}
	}
	return nil, errors.New("the call paid nothing")
}
