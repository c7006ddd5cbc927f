package chain

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"
)

const (
	// maxBodyBytes leaves room for the header within Osaka's 8 MiB.
	maxBodyBytes = params.MaxBlockSize - 2048
	// maxWastedGas is what one proposal's reverting free calls, which nobody pays for, may burn
	// before its other free calls wait for a later block.
	maxWastedGas = 1_000_000
)

// candidate is a proposed transaction.
type candidate struct {
	tx   *types.Transaction
	from common.Address
	slot int
	free bool
}

// turn is a sender's nonce, which several candidates may claim.
type turn struct {
	from  common.Address
	nonce uint64
}

type claims struct {
	candidates []candidate
	reached    bool // the block's order has come to one of them
}

// filler chooses a block's transactions.
type filler struct {
	*builder
	dropped map[common.Hash]error
	wasted  map[int]uint64 // by slot
}

// fill runs the proposals' transactions in the given order, free governance calls first, and
// returns those that can never run.
func (b *builder) fill(proposals []Proposal) map[common.Hash]error {
	f := &filler{builder: b, dropped: map[common.Hash]error{}, wasted: map[int]uint64{}}
	all := f.screen(proposals)
	var free []candidate
	for _, c := range all {
		if c.free {
			free = append(free, c)
		}
	}
	f.run(free)
	// A free call that waits behind its sender's paid transactions gets a second chance.
	f.run(all)
	if len(f.dropped) > 0 {
		for _, tx := range b.txs {
			delete(f.dropped, tx.Hash()) // it was a second copy that was dropped
		}
	}
	return f.dropped
}

// screen drops the transactions that break a rule of this chain, whatever the state.
func (f *filler) screen(proposals []Proposal) []candidate {
	total := 0
	for _, proposal := range proposals {
		total += len(proposal.Txs)
	}
	passed := make([]candidate, 0, total)
	for _, proposal := range proposals {
		for _, tx := range proposal.Txs {
			c := candidate{tx: tx, slot: proposal.Slot}
			var err error
			if c.from, err = types.Sender(f.chain.signer, tx); err == nil {
				c.free, err = f.parent.classify(tx, c.from)
			}
			if err != nil {
				f.dropped[tx.Hash()] = err
				continue
			}
			passed = append(passed, c)
		}
	}
	return passed
}

// run goes through the candidates in order. One that comes before its nonce runs straight after
// its predecessor.
func (f *filler) run(candidates []candidate) {
	turns := make(map[turn]*claims, len(candidates))
	backing := make([]claims, len(candidates))
	for i, c := range candidates {
		if claimed := turns[turn{c.from, c.tx.Nonce()}]; claimed != nil {
			claimed.candidates = append(claimed.candidates, c)
			continue
		}
		backing[i].candidates = candidates[i : i+1 : i+1]
		turns[turn{c.from, c.tx.Nonce()}] = &backing[i]
	}
	for i, c := range candidates {
		claimed := &backing[i]
		if claimed.candidates == nil {
			continue // an earlier candidate claims the same turn, and it was settled there
		}
		claimed.reached = true
		if c.tx.Nonce() > f.state.GetNonce(c.from) {
			continue
		}
		for claimed != nil && claimed.reached && f.settle(claimed.candidates) {
			claimed = turns[turn{c.from, f.state.GetNonce(c.from)}]
		}
	}
}

// settle runs one of the candidates for a turn, the dearest that can, and reports whether any ran.
func (f *filler) settle(rivals []candidate) (ran bool) {
	slices.SortStableFunc(rivals, func(a, b candidate) int { return b.tx.GasTipCapCmp(a.tx) })
	for _, c := range rivals {
		switch {
		case f.dropped[c.tx.Hash()] != nil:
		case c.tx.Nonce() < f.state.GetNonce(c.from):
			f.dropped[c.tx.Hash()] = core.ErrNonceTooLow
		case !f.fits(c.tx, advanceGas, advanceBytes):
		case c.free && f.wasted[c.slot] >= maxWastedGas:
		default:
			wasted, err := f.apply(c.tx, c.free)
			if err != nil {
				f.dropped[c.tx.Hash()] = err
				f.wasted[c.slot] += wasted
			}
			ran = ran || err == nil
		}
	}
	return ran
}
