package chain

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/state"
	"github.com/ethereum/go-ethereum/core/types"
	"golang.org/x/sync/errgroup"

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
func (c *Chain) Replay(block *types.Block) (*Pending, error) {
	parent := c.tip.Load()
	if block.ParentHash() != parent.hash {
		return nil, fmt.Errorf("block %d does not follow the head, block %d", block.Number(), parent.header.Number)
	}
	extra, err := finality.DecodeExtra(block.Extra())
	if err != nil {
		return nil, err
	}
	c.recoverSenders(block.Transactions())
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

// recoverSenders fills the sender caches on all cores. Bad signatures show when they are applied.
func (c *Chain) recoverSenders(txs types.Transactions) {
	const chunk = 64
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for part := range slices.Chunk(txs, chunk) {
		workers.Go(func() error {
			for _, tx := range part {
				if _, err := types.Sender(c.signer, tx); err != nil {
					return err
				}
			}
			return nil
		})
	}
	_ = workers.Wait()
}

// Commit stores an executed block and its certificate with one sync, then makes it the head.
func (c *Chain) Commit(pending *Pending, certificate finality.Certificate) error {
	parent, block := c.tip.Load(), pending.Block
	if block.ParentHash() != parent.hash {
		return fmt.Errorf("block %d does not follow the head, block %d", block.Number(), parent.header.Number)
	}
	record := &Record{Block: block, Receipts: pending.receipts}
	if err := c.write(record, certificate, pending.state); err != nil {
		return err
	}
	next, err := c.nextTip(parent, block.Header())
	if err != nil {
		return err
	}
	c.records.add(record)
	c.headers.Add(block.NumberU64(), next.header)
	c.tip.Store(next)
	c.watchers.signal()
	return nil
}

// write stores a block and its state in one batch, so a crash leaves both or neither.
func (c *Chain) write(record *Record, certificate finality.Certificate, statedb *state.StateDB) error {
	block := record.Block
	root, update, err := statedb.CommitWithUpdate(c.config.Rules(block.Number(), true, block.Time()), block.NumberU64())
	if err != nil {
		return c.store.fail(err)
	}
	if root != block.Root() {
		return fmt.Errorf("the state of block %d has root %s, not %s", block.Number(), root, block.Root())
	}
	err = c.store.write(func(put putFunc) error {
		c.states.put(put, update)
		return c.putRecord(put, record, certificate)
	})
	if err != nil {
		return err
	}
	c.states.moveTo(update)
	return nil
}
