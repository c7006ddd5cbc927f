package mempool

import (
	"errors"

	"github.com/ethereum/go-ethereum/core"
)

// A peer may be a block ahead of us, and forward a transfer from an account just funded or a ballot
// for an election just opened. Trying those again after our next blocks saves the peer a timeout.
const (
	earlyTries      = 2
	maxEarly        = 4096
	maxEarlyTxBytes = 4 << 10
)

type earlyTx struct {
	raw       []byte
	from      origin
	triesLeft int
}

// holdEarly remembers the applicants that a later state might admit. They were judged after the
// given number of blocks.
func (p *Pool) holdEarly(applicants []applicant, from origin, triesLeft int, blocks uint64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for i := range applicants {
		in := &applicants[i]
		mayPass := in.err != nil && (errors.Is(in.err, in.broken) || errors.Is(in.err, core.ErrInsufficientFunds))
		if !mayPass || len(in.raw) > maxEarlyTxBytes || len(p.early) >= from.share(maxEarly) {
			continue
		}
		p.early = append(p.early, earlyTx{in.raw, from, triesLeft})
		if p.blocks != blocks {
			p.upkeepDue.Raise()
		}
	}
}

func (p *Pool) retryEarly() {
	p.mu.Lock()
	early := p.early
	p.early = nil
	p.mu.Unlock()
	for _, tx := range early {
		p.addForwarded([][]byte{tx.raw}, tx.from, tx.triesLeft-1)
	}
}
