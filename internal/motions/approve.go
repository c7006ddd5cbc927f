package motions

import (
	"context"
	"crypto/ecdsa"
	"errors"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"golang.org/x/sync/errgroup"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/pkg/client"
)

// Governors returns the accounts of the governors whose approvals count now.
func Governors(ctx context.Context, chain *client.Client) ([]common.Address, error) {
	all, err := chain.Members(ctx)
	var governors []common.Address
	for _, member := range all {
		if member.Role == contracts.RoleGovernor {
			governors = append(governors, member.Account)
		}
	}
	return governors, err
}

// Carry approves a motion as sitting governors until it closes or held has no more of their keys.
// It looks again after each round, since the committee may have changed.
func Carry(ctx context.Context, chain *client.Client, id uint64, held func([]common.Address) []*ecdsa.PrivateKey) error {
	for {
		governors, err := Governors(ctx, chain)
		if err != nil {
			return err
		}
		motion, err := chain.Motion(ctx, id)
		if err != nil || motion.State != contracts.StateOpen {
			return err
		}
		if motion.SittingApprovals >= motion.Needed {
			_, err := chain.WaitMotion(ctx, id) // its review did not fit the block
			return err
		}
		keys := held(slices.DeleteFunc(governors, func(g common.Address) bool { return slices.Contains(motion.Approvals, g) }))
		if len(keys) == 0 {
			return nil
		}
		var round errgroup.Group
		for _, key := range keys[:min(len(keys), int(motion.Needed-motion.SittingApprovals))] {
			round.Go(func() error {
				_, err := chain.Transact(ctx, key, contracts.Gov.PackApproveMotion(id), nil)
				if refusal, refused := errors.AsType[*contracts.Refusal](err); refused && refusal.Name == "MotionNotOpen" {
					return nil
				}
				return err
			})
		}
		if err := round.Wait(); err != nil {
			return err
		}
	}
}
