package mempool

import (
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
)

// maxClockStep is the most that one block moves the pool's clock, so an outage expires nothing.
const maxClockStep = time.Minute

// Committed follows each block once it is the chain's head. dropped holds what its execution found
// could never run. The work is in proportion to the block, not to the pool.
func (p *Pool) Committed(block *types.Block, dropped map[common.Hash]error) {
	nonces := p.noncesAfter(block)
	now := time.Now()
	p.mu.Lock()
	p.blocks++
	p.advanceAll(nonces, now)
	p.clock += min(now.Sub(p.lastBlock), maxClockStep)
	p.lastBlock = now
	doubtful := p.strike(dropped)
	p.mu.Unlock()

	for _, e := range doubtful {
		p.review(e)
	}

	p.mu.Lock()
	for height := range p.flights {
		if height <= block.NumberU64() {
			p.land(height)
		}
	}
	p.mu.Unlock()
	p.upkeepDue.Raise()
	p.rerouteDue.Raise()
}

// noncesAfter returns the nonces that the block's transactions raised.
func (p *Pool) noncesAfter(block *types.Block) map[common.Address]uint64 {
	nonces := map[common.Address]uint64{}
	for _, tx := range block.Transactions() {
		if sender, err := types.Sender(p.signer, tx); err == nil {
			nonces[sender] = max(nonces[sender], tx.Nonce()+1)
		}
		if tx.Type() != types.SetCodeTxType {
			continue
		}
		// An EIP-7702 authorisation uses a nonce too, if it was valid.
		for _, authority := range tx.SetCodeAuthorities() {
			if nonce, _, err := p.chain.Account(authority); err == nil {
				nonces[authority] = max(nonces[authority], nonce)
			}
		}
	}
	return nonces
}

// advanceAll also learns how long a commit takes, by which the forwarder judges what is late.
func (p *Pool) advanceAll(nonces map[common.Address]uint64, now time.Time) {
	var waited time.Duration
	samples := 0
	for address, nonce := range nonces {
		a := p.accounts[address]
		if a == nil {
			continue
		}
		if a.runnable > 0 && nonce > a.nonce {
			wait := now.Sub(a.since.Time)
			if a.route.misses > 0 {
				// Either copy may have been the one. Timing the first would let a censor stretch our
				// patience, and timing only the last would hide a chain whose blocks are slow.
				wait = max(wait, now.Sub(p.lastBlock))
			}
			waited += min(wait, maxPatience)
			samples++
		}
		p.advance(a, nonce)
	}
	if samples > 0 {
		p.latency += (waited/time.Duration(samples) - p.latency) / 4
	}
}

// strike removes what execution dropped. A kept transaction may have failed only because of its
// place in the block, so those are returned to be judged on the new state, once.
func (p *Pool) strike(dropped map[common.Hash]error) (doubtful []*entry) {
	for hash, reason := range dropped {
		switch e := p.entries[hash]; {
		case e == nil:
		case e.kept && !e.struck:
			e.struck = true
			doubtful = append(doubtful, e)
		default:
			p.drop(e, reason)
		}
	}
	return doubtful
}
