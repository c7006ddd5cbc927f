package chain

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/state"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/quorum"
)

// Proposal is one governor's part of a superblock.
type Proposal struct {
	Slot int
	Time uint64 // the proposer's clock, in seconds
	Txs  []*types.Transaction
}

// Pending is an executed block that is not stored yet. It may be abandoned.
type Pending struct {
	Block *types.Block
	// Dropped holds the proposed transactions that cannot run, with the reason. Those that only
	// wait for a nonce or for room are not in it.
	Dropped map[common.Hash]error

	receipts types.Receipts
	state    *state.StateDB
}

// Execute builds the next block from the proposals that consensus accepted. The result depends on
// nothing but them and the head. An error is never a proposal's fault: the node must stop.
func (c *Chain) Execute(proposals []Proposal) (*Pending, error) {
	parent := c.tip.Load()
	n := len(parent.committees[1].Members)
	var proposers quorum.Set
	for _, proposal := range proposals {
		if proposal.Slot < 0 || proposal.Slot >= n || !proposers.Add(proposal.Slot) {
			return nil, fmt.Errorf("slot %d is repeated or outside a committee of %d", proposal.Slot, n)
		}
	}
	b, err := c.begin(parent, blockTime(proposals, n, parent.header.Time), proposers)
	if err != nil {
		return nil, err
	}
	defer b.evm.Release()
	dropped := b.fill(rotated(proposals, n, b.header.Number.Uint64()))
	if err := b.advance(); err != nil {
		return nil, cmp.Or(c.readFailure(b.state), err)
	}
	pending, err := b.finish()
	if err != nil {
		return nil, err
	}
	pending.Dropped = dropped
	return pending, nil
}

// rotated orders proposals from the slot whose turn it is at that height.
func rotated(proposals []Proposal, n int, height uint64) []Proposal {
	first := int(height % uint64(n))
	return slices.SortedFunc(slices.Values(proposals), func(a, b Proposal) int {
		return cmp.Compare((a.Slot+n-first)%n, (b.Slot+n-first)%n)
	})
}

// blockTime is the lower median of the proposers' clocks, never below the parent's time. Among the
// n-t or more clocks of a superblock it lies between two correct ones. However few there are, it
// is at most the (t+1)th latest, so liars cannot push time ahead.
func blockTime(proposals []Proposal, n int, parentTime uint64) uint64 {
	clocks := make([]uint64, len(proposals))
	for i, proposal := range proposals {
		clocks[i] = proposal.Time
	}
	slices.Sort(clocks)
	if len(clocks) < quorum.Weak(n) {
		return parentTime
	}
	return max(parentTime, clocks[min((len(clocks)-1)/2, len(clocks)-quorum.Weak(n))])
}

// Replay executes the next block as its committee certified it, and fails if the result differs.
// It recovers on one core any sender that the caller has not cached.
func (c *Chain) Replay(block *types.Block) (*Pending, error) {
	parent := c.tip.Load()
	if block.ParentHash() != parent.hash {
		return nil, fmt.Errorf("block %d does not follow the head, block %d", block.Number(), parent.header.Number)
	}
	extra, err := finality.DecodeExtra(block.Extra())
	if err != nil {
		return nil, err
	}

	b, err := c.begin(parent, block.Time(), extra.Proposers)
	if err != nil {
		return nil, err
	}
	defer b.evm.Release()
	for i, tx := range block.Transactions() {
		if _, err := b.apply(tx, false); err != nil {
			return nil, cmp.Or(c.readFailure(b.state), fmt.Errorf("block %d, transaction %d: %w", block.Number(), i, err))
		}
	}
	pending, err := b.finish()
	if err != nil {
		return nil, err
	}
	if got := pending.Block; got.Hash() != block.Hash() {
		return nil, fmt.Errorf("block %d has hash %s and state root %s, but executing it gives %s and %s",
			block.Number(), block.Hash(), block.Root(), got.Hash(), got.Root())
	}
	return pending, nil
}
