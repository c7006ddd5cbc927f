package chain

import (
	"fmt"

	"github.com/ethereum/go-ethereum/core/state"

	"github.com/socchain/socchain/internal/finality"
)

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
