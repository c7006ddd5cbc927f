package misbehave

import (
	"fmt"
	"math"

	"github.com/socchain/socchain/internal/node/engine"
	"github.com/socchain/socchain/internal/node/wire"
	"github.com/socchain/socchain/internal/nodeconfig"
)

const garbagePerProposal = 20

type pool struct {
	engine.Pool
	way string
}

func (p pool) HasWork() bool {
	return p.way != nodeconfig.Censor && p.way != nodeconfig.Garbage && p.Pool.HasWork()
}

func (p pool) Propose(height uint64, maxBytes int) wire.Batch {
	batch := p.Pool.Propose(height, maxBytes)
	switch p.way {
	case nodeconfig.Censor:
		batch.Transactions = nil
	case nodeconfig.Garbage:
		batch.Transactions = nil
		for i := range garbagePerProposal {
			batch.Transactions = append(batch.Transactions, fmt.Appendf(nil, "not a transaction %d", i))
		}
	case nodeconfig.LieTime:
		batch.Time = []uint64{0, 2 * batch.Time, math.MaxUint64}[height%3]
	}
	return batch
}
