package mempool

import "slices"

const (
	// framingBytes is what a list adds to each transaction, at most.
	framingBytes = 4
	// maxPriorityRun is how many of a member's transactions go first to let its ballot through.
	maxPriorityRun = 64
)

// flight is the nonces, from and below to, that an account has in our proposal for a height.
type flight struct{ height, from, to uint64 }

// unproposed returns the first runnable entry that is in no proposal of ours, or nil.
func (a *account) unproposed() *entry {
	nonce := a.nonce
	if len(a.flights) > 0 {
		nonce = max(nonce, a.flights[len(a.flights)-1].to)
	}
	if nonce >= a.next() {
		return nil
	}
	return a.txs[nonce-a.nonce]
}

// rewind makes nonce and all after it proposable again.
func (a *account) rewind(nonce uint64) {
	a.flights = slices.DeleteFunc(a.flights, func(f flight) bool { return f.from >= nonce })
	for i := range a.flights {
		a.flights[i].to = min(a.flights[i].to, nonce)
	}
}

// Work signals when HasWork may have become true.
func (p *Pool) Work() <-chan struct{} { return p.work }

// HasWork reports whether some runnable transaction is in no proposal of ours.
func (p *Pool) HasWork() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.turns.Len() > 0
}

// proposal is what Propose has gathered, and the room left.
type proposal struct {
	height uint64
	raws   [][]byte
	bytes  int
	gas    uint64
}

// Propose returns the transactions for our proposal at height: governance calls first, then one from
// each sender in turn, each going on from what earlier proposals hold. They count as in flight until
// Release or Committed. maxBytes includes list framing; a larger transaction waits for a larger proposal.
func (p *Pool) Propose(height uint64, maxBytes int) [][]byte {
	p.mu.Lock()
	defer p.mu.Unlock()
	draft := proposal{height: height, bytes: maxBytes, gas: p.gasLimit}
	for a := range p.urgent {
		for range a.priorityRun() {
			if !p.take(&draft, a) {
				break
			}
		}
	}
	// A sender whose transaction does not fit keeps its turn, so large ones cannot starve.
	for p.turns.Len() > 0 && p.take(&draft, p.turns.Front().Value.(*account)) {
		continue
	}
	return draft.raws
}

// priorityRun counts the unproposed entries up to the last governance call within reach.
func (a *account) priorityRun() int {
	first := a.unproposed()
	if first == nil {
		return 0
	}
	ahead, run := a.txs[first.nonce-a.nonce:a.runnable], 0
	for i, e := range ahead[:min(len(ahead), maxPriorityRun)] {
		if e.priority {
			run = i + 1
		}
	}
	return run
}

// take adds a's next transaction to the draft, if it fits, and sends a to the back of the line.
func (p *Pool) take(draft *proposal, a *account) bool {
	e := a.unproposed()
	size := len(e.raw) + framingBytes
	if size > draft.bytes || e.gas > draft.gas && len(draft.raws) > 0 {
		return false
	}
	draft.raws = append(draft.raws, e.raw)
	draft.bytes -= size
	draft.gas -= min(e.gas, draft.gas)
	if last := len(a.flights) - 1; last >= 0 && a.flights[last].height == draft.height {
		a.flights[last].to = e.nonce + 1
	} else {
		a.flights = append(a.flights, flight{draft.height, e.nonce, e.nonce + 1})
		p.flights[draft.height] = append(p.flights[draft.height], a)
	}
	if a.unproposed() == nil {
		p.turns.Remove(a.turn)
		a.turn = nil
	} else {
		p.turns.MoveToBack(a.turn)
	}
	return true
}

// Release says that our proposal for height was left out, so its transactions are proposed again.
func (p *Pool) Release(height uint64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.land(height)
}

// land ends the flights of a height. If any of an account's did not run, neither can those that
// later proposals hold after it.
func (p *Pool) land(height uint64) {
	for _, a := range p.flights[height] {
		index := slices.IndexFunc(a.flights, func(f flight) bool { return f.height == height })
		if index < 0 {
			continue
		}
		if ended := a.flights[index]; ended.to > a.nonce {
			a.rewind(ended.from)
		} else {
			a.flights = slices.Delete(a.flights, index, index+1)
		}
		p.settle(a)
	}
	delete(p.flights, height)
}
