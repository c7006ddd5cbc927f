package node

import (
	"context"
	"time"

	"github.com/socchain/socchain/internal/node/chain"
	"github.com/socchain/socchain/internal/node/mempool"
	"github.com/socchain/socchain/internal/node/wire"
	"github.com/socchain/socchain/internal/quorum"
)

const (
	// batchFramingBytes covers a batch's time and list headers.
	batchFramingBytes = 32
	// maxPrefetches is a proposal from every slot. Skipping one only delays its execution.
	maxPrefetches = quorum.MaxMembers

	// A handover takes a few blocks, so under a backlog proposals briefly hold little but ready
	// signals. The time limit keeps an absent winner from throttling the chain.
	handoverProposalBytes = 2 << 10
	handoverSpacing       = 300 * time.Millisecond
	handoverBacklog       = 48 // waiting transactions; with fewer, blocks are quick enough as they are
	handoverHurry         = 2 * time.Second
)

// proposer is the engine's view of the pool. It recovers the senders of other governors' proposals
// while the votes on them are still travelling.
type proposer struct {
	*mempool.Pool
	chain      *chain.Chain
	arrived    chan wire.Batch
	proposedAt time.Time
	hurrySince time.Time // zero unless winners await their first block
}

func newProposer(pool *mempool.Pool, c *chain.Chain) *proposer {
	return &proposer{Pool: pool, chain: c, arrived: make(chan wire.Batch, maxPrefetches)}
}

func (p *proposer) Propose(height uint64, maxBytes int) wire.Batch {
	p.proposedAt = time.Now()
	if p.inHurry() {
		maxBytes = handoverProposalBytes
	}
	return wire.Batch{Time: uint64(max(time.Now().Unix(), 0)), Transactions: p.Pool.Propose(height, maxBytes-batchFramingBytes)}
}

func (p *proposer) HasWork() bool {
	if p.inHurry() && time.Since(p.proposedAt) < handoverSpacing {
		return p.HasPriorityWork()
	}
	return p.Pool.HasWork()
}

func (p *proposer) inHurry() bool {
	if len(p.chain.Roster().Elect) == 0 {
		p.hurrySince = time.Time{}
		return false
	}
	if p.hurrySince.IsZero() {
		p.hurrySince = time.Now()
	}
	return time.Since(p.hurrySince) < handoverHurry && p.Len() > handoverBacklog
}

func (p *proposer) Prefetch(batch wire.Batch) {
	if len(batch.Transactions) == 0 {
		return
	}
	select {
	case p.arrived <- batch:
	default:
	}
}

func (p *proposer) run(ctx context.Context) error {
	for {
		select {
		case <-ctx.Done():
			return nil
		case batch := <-p.arrived:
			p.Resolve(batch.Transactions)
		}
	}
}
