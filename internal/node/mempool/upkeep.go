package mempool

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/core"
)

const (
	// sweepPeriod is how often, on the pool's clock, senders that make no progress are looked at.
	sweepPeriod = time.Second
	// maxReviews bounds the state reads of one sweep. Map order gives every sender its turn.
	maxReviews = 256
)

// runUpkeep does, after each block, what need not hold up the next one.
func (p *Pool) runUpkeep(ctx context.Context) {
	var swept time.Duration
	for {
		select {
		case <-ctx.Done():
			return
		case <-p.upkeepDue:
		}
		p.retryEarly()

		p.mu.Lock()
		var suspects []*entry
		for a := range p.urgent {
			if a.txs[0].priority {
				suspects = append(suspects, a.txs[0])
			}
		}
		if p.clock-swept >= sweepPeriod {
			swept = p.clock
			suspects = append(suspects, p.sweep()...)
		}
		keptBytes := p.usage.keptBytes + p.usage.kept*recordOverheadBytes
		p.mu.Unlock()

		for _, e := range suspects {
			p.review(e)
		}
		p.journal.tidy(keptBytes, p.keptRecords)
	}
}

// sweep expires what has waited too long behind a gap, and returns the first entries of some stuck
// senders. Only a governor hears from execution that a transaction has become invalid.
func (p *Pool) sweep() (suspects []*entry) {
	for _, a := range p.accounts {
		if a.runnable == 0 && p.clock-a.movedAt >= GapWait {
			p.expire(a)
		}
		if len(a.txs) > 0 && p.clock-a.movedAt >= sweepPeriod && len(suspects) < maxReviews {
			suspects = append(suspects, a.txs[0])
		}
	}
	return suspects
}

func (p *Pool) expire(a *account) {
	for _, e := range slices.Backward(a.txs) {
		if p.clock-e.arrived >= GapWait {
			p.drop(e, fmt.Errorf("%w: nonce %d did not come within %v", core.ErrNonceTooHigh, a.nonce, GapWait))
		}
	}
}

// review judges e on the head state, and removes it if it cannot run there.
func (p *Pool) review(e *entry) {
	a := e.account
	_, broken := p.chain.Check(p.decode(e), a.address)
	nonce, balance, err := p.chain.Account(a.address)
	if err != nil {
		p.log.Warn("cannot read a sender's account", "address", a.address, "error", err)
		return
	}
	if broken == nil && balance.Lt(&e.cost) {
		broken = fmt.Errorf("%w: balance %v, tx cost %v", core.ErrInsufficientFunds, balance, &e.cost)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.advance(a, nonce)
	if broken != nil {
		p.drop(e, broken)
	}
}
