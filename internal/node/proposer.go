package node

import (
	"context"
	"time"

	"github.com/socchain/socchain/internal/node/mempool"
	"github.com/socchain/socchain/internal/node/wire"
	"github.com/socchain/socchain/internal/quorum"
)

const (
	// batchFramingBytes covers a batch's time and list headers.
	batchFramingBytes = 32
	// maxPrefetches is a proposal from every slot. Skipping one only delays its execution.
	maxPrefetches = quorum.MaxMembers
)

// proposer is the engine's view of the pool. It recovers the senders of other governors' proposals
// while the votes on them are still travelling.
type proposer struct {
	*mempool.Pool
	arrived chan wire.Batch
}

func newProposer(pool *mempool.Pool) *proposer {
	return &proposer{Pool: pool, arrived: make(chan wire.Batch, maxPrefetches)}
}

func (p *proposer) Propose(height uint64, maxBytes int) wire.Batch {

	return wire.Batch{Time: uint64(max(time.Now().Unix(), 0)), Transactions: p.Pool.Propose(height, maxBytes-batchFramingBytes)}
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
