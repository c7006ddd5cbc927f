package governor

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/txpool"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/contracts"
)

const (
	// callGas is several times what the longest ballot needs. The calls are free.
	callGas = 1_000_000
	// nonceAttempts covers the member's wallet taking a nonce between our reading and using it.
	nonceAttempts = 3
	selectorBytes = 4
)

// stage is one phase of one election.
type stage struct {
	election uint64
	phase    uint8
}

func (s stage) asksForCalls() bool {
	return slices.Contains([]uint8{
		contracts.PhaseCommitting, contracts.PhaseRevealing, contracts.PhaseVoting, contracts.PhaseAwaitingReady,
	}, s.phase)
}

// call is something that a signer owes the governance contract.
type call struct {
	what string // for the log
	data []byte
}

// attend sends what the head state shows to be owed. Nothing is taken as done until the chain shows
// it, so a call that was lost, dropped or replaced is simply made again.
func (d *Duties) attend(ctx context.Context) {
	status, err := contracts.Read(ctx, d.config.Chain, nil, contracts.Gov.PackStatus(), contracts.Gov.UnpackStatus)
	if err != nil {
		d.settled = false
		d.trouble.set(fmt.Errorf("cannot read the election's status: %w", err))
		return
	}
	if now := (stage{status.Election, status.Phase}); now != d.stage || !now.asksForCalls() {
		d.stage, d.settled, d.awaiting = now, !now.asksForCalls(), nil
		d.trouble.set(nil)
	}
	// A node that is catching up sees elections that are long over.
	if d.settled || !d.config.InSync() || d.isAwaiting() {
		return
	}
	election, err := contracts.Read(ctx, d.config.Chain, nil, contracts.Gov.PackElection(status.Election), contracts.Gov.UnpackElection)
	if err != nil {
		d.trouble.set(fmt.Errorf("cannot read election %d: %w", status.Election, err))
		return
	}
	var sent []common.Hash
	var failure, abstention error
	for _, s := range d.signers {
		hash, err := d.attendFor(ctx, s, election)
		switch {
		case errors.Is(err, errCannotVote):
			abstention = err
		case err != nil:
			failure = err
		case hash != common.Hash{}:
			sent = append(sent, hash)
		}
	}
	if d.awaiting = nil; failure == nil {
		d.awaiting, d.settled = sent, len(sent) == 0
	}
	d.trouble.set(cmp.Or(failure, abstention))
}

// isAwaiting saves reading a large election at every block while our calls are on their way.
func (d *Duties) isAwaiting() bool {
	for _, hash := range d.awaiting {
		tx := d.config.Pool.Get(hash)
		if tx == nil {
			return false
		}
		// One that is behind a gap, because an earlier call was dropped, must be made again.
		sender, _ := types.Sender(d.config.Chain.Signer(), tx) // the pool has checked it
		if next, err := d.config.Pool.PendingNonce(sender); err != nil || next <= tx.Nonce() {
			return false
		}
	}
	return len(d.awaiting) > 0
}

// attendFor returns the hash of the call that is on its way for s, or zero if none is owed.
func (d *Duties) attendFor(ctx context.Context, s signer, election contracts.ElectionRecord) (common.Hash, error) {
	owed, err := d.owedBy(ctx, s, election)
	if err != nil || owed == nil {
		return common.Hash{}, err
	}
	// The pool may hold the like already: from before a restart, or from the member's own wallet.
	pending, _ := d.config.Pool.ContentFrom(s.address)
	for _, tx := range pending {
		if to := tx.To(); to != nil && *to == contracts.GovernanceAddress && bytes.HasPrefix(tx.Data(), owed.data[:selectorBytes]) {
			return tx.Hash(), nil
		}
	}
	hash, err := d.send(s, owed.data)
	if err != nil {
		return hash, fmt.Errorf("cannot send the %s of %s in election %d: %w", owed.what, s.address, election.Number, err)
	}
	d.config.Log.Info("sent a "+owed.what, "election", election.Number, "member", s.address)
	return hash, nil
}

func (d *Duties) owedBy(ctx context.Context, s signer, election contracts.ElectionRecord) (*call, error) {
	isIn := func(members []common.Address) bool { return slices.Contains(members, s.address) }
	hasCommitted := isIn(election.Committed)
	switch phase := election.Phase; {
	case phase == contracts.PhaseAwaitingReady:
		if s.isOwn && isIn(election.Winners) && !isIn(election.Ready) {
			return &call{"ready signal", contracts.Gov.PackSignalReady(election.Number)}, nil
		}
	case !isIn(election.Voters) || isIn(election.Voted):
	case phase == contracts.PhaseCommitting && !hasCommitted, phase == contracts.PhaseVoting && !hasCommitted:
		return d.ballot(s, election)
	case phase == contracts.PhaseRevealing && hasCommitted, phase == contracts.PhaseVoting:
		return d.reveal(ctx, s, election.Number)
	}
	return nil, nil
}

func (d *Duties) send(s signer, data []byte) (common.Hash, error) {
	for attempt := 1; ; attempt++ {
		nonce, err := d.config.Pool.PendingNonce(s.address)
		if err != nil {
			return common.Hash{}, err
		}
		tx, err := types.SignNewTx(s.key, d.config.Chain.Signer(), &types.LegacyTx{
			Nonce: nonce, GasPrice: new(big.Int), Gas: callGas, To: &contracts.GovernanceAddress, Data: data,
		})
		if err != nil {
			return common.Hash{}, err
		}
		err = d.config.Pool.Add(tx)
		if err == nil || errors.Is(err, txpool.ErrAlreadyKnown) {
			return tx.Hash(), nil
		}
		isRace := errors.Is(err, core.ErrNonceTooLow) || errors.Is(err, txpool.ErrReplaceUnderpriced)
		if !isRace || attempt == nonceAttempts {
			return common.Hash{}, err
		}
	}
}
