package node

import (
	"context"
	"time"

	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/rlp"
	"github.com/ethereum/go-ethereum/trie"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/node/chain"
	"github.com/socchain/socchain/internal/node/engine"
	"github.com/socchain/socchain/internal/node/wire"
)

// progressInterval spaces out the log lines that report blocks.
const progressInterval = 10 * time.Second

// ledger executes and stores blocks on a goroutine of its own, beside agreement on the next one.
type ledger struct {
	*node
	jobs     chan func() error // the engine gives one at a time
	pending  *chain.Pending
	loggedAt time.Time
}

func newLedger(n *node) *ledger {
	return &ledger{node: n, jobs: make(chan func() error, 1)}
}

func headOf(c *chain.Chain) (head engine.Head, err error) {
	head.Height, head.Urgent = c.Head().Number.Uint64(), c.Urgent()
	for i := range head.Committees {
		if head.Committees[i], err = c.Committee(head.Height + 1 + uint64(i)); err != nil {
			return engine.Head{}, err
		}
	}
	return head, nil
}

func (l *ledger) run(ctx context.Context) error {
	for {
		select {
		case <-ctx.Done():
			return nil
		case job := <-l.jobs:
			if err := job(); err != nil {
				return err
			}
		}
	}
}

func (l *ledger) Execute(accepted []engine.Proposal) {
	l.jobs <- func() (err error) {
		start := time.Now()
		proposals := make([]chain.Proposal, len(accepted))
		for i, proposal := range accepted {
			proposals[i] = chain.Proposal{Slot: proposal.Slot, Time: proposal.Time, Txs: l.pool.Resolve(proposal.Transactions)}
		}
		if l.pending, err = l.chain.Execute(proposals); err != nil {
			return err
		}
		l.metrics.executeSeconds.Observe(time.Since(start).Seconds())
		hash := l.pending.Block.Hash()
		l.consensus.post(0, func(e *engine.Engine) { e.Executed(hash) })
		return nil
	}
}

func (l *ledger) Commit(certificate finality.Certificate) {
	l.jobs <- func() error { return l.store(certificate) }
}

func (l *ledger) Import(certified wire.Certified) {
	l.jobs <- func() (err error) {
		if l.pending != nil && l.pending.Block.Hash() == certified.Hash {
			return l.store(certified.Certificate)
		}
		block, genuine := decodeCertified(certified)
		if !genuine {
			l.consensus.post(0, (*engine.Engine).Rejected)
			return nil
		}
		l.pool.CacheSenders(block.Transactions())
		if l.pending, err = l.chain.Replay(block); err != nil {
			return hint.Errorf("this node disagrees with a certified block: %w", err).
				Hint("its database is probably corrupt: move the data folder away and restart, to sync again")
		}
		return l.store(certified.Certificate)
	}
}

// decodeCertified reports whether the bytes are the block that was certified.
func decodeCertified(certified wire.Certified) (block *types.Block, genuine bool) {
	block = new(types.Block)
	return block, rlp.DecodeBytes(certified.Block, block) == nil && block.Hash() == certified.Hash &&
		types.DeriveSha(block.Transactions(), trie.NewStackTrie(nil)) == block.TxHash()
}

func (l *ledger) store(certificate finality.Certificate) error {
	start, stored := time.Now(), l.pending
	l.pending = nil
	before := l.consensus.report().Committees[0]
	if err := l.chain.Commit(stored, certificate); err != nil {
		return err
	}
	l.pool.Committed(stored.Block, stored.Dropped)
	head, err := headOf(l.chain)
	if err != nil {
		return err
	}
	l.consensus.post(0, func(e *engine.Engine) { e.Committed(head) })

	count := len(stored.Block.Transactions())
	l.metrics.recordBlock(count, time.Since(start))
	if next := head.Committees[0]; next.Epoch != before.Epoch {
		l.log.Info("committee changes", "epoch", next.Epoch, "first_block", head.Height+1, "governors", namesOf(next.Members))
	}
	if time.Since(l.loggedAt) >= progressInterval {
		l.loggedAt = time.Now()
		l.log.Info("block", "height", head.Height, "hash", stored.Block.Hash(), "transactions", count, "waiting", l.pool.Len())
	} else {
		l.log.Debug("block", "height", head.Height, "hash", stored.Block.Hash(), "transactions", count)
	}
	return nil
}
