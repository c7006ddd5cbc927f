package mempool

import (
	"context"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"golang.org/x/time/rate"

	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/finality"
)

const (
	checkPeriod = 100 * time.Millisecond
	// A round hands the links at most maxRoundBytes, and a full one is followed by a pause.
	maxRoundBytes = 1 << 20
	roundPause    = 50 * time.Millisecond
	// maxBatchBytes keeps a frame from holding up the votes behind it while it is checked.
	maxBatchBytes = 32 << 10
)

// ForwardConfig connects the forwarder to the node. Its functions are called without the pool's lock.
type ForwardConfig struct {
	Self      common.Address
	Committee func() *finality.Committee // of the next block
	Voting    func() bool                // whether this node makes proposals
	Connected func(finality.LinkKey) bool
	Send      func(to finality.LinkKey, raws [][]byte) bool
}

type forwarder struct {
	*Pool
	config  ForwardConfig
	ring    ring
	resends *rate.Limiter
}

// RunForwarder hands transactions to governors until ctx ends. A node that does not propose sends
// each one at once; a governor sends only those that it promised and cannot get committed itself.
func (p *Pool) RunForwarder(ctx context.Context, config ForwardConfig) {
	f := forwarder{Pool: p, config: config, resends: rate.NewLimiter(resendsPerSecond, resendsPerSecond)}
	var check <-chan time.Time // nil while the pool is empty, so an idle node sleeps
	for {
		due, isCheck := p.forwardDue, false
		if check != nil && f.ring.voting {
			due = nil // a governor acts only on checks, and need not wake for each transaction
		}
		select {
		case <-ctx.Done():
			return
		case <-due:
		case <-p.rerouteDue:
		case <-check:
			check, isCheck = nil, true
		}
		for f.round(isCheck) {
			if ctxtime.Sleep(ctx, roundPause) != nil {
				return
			}
		}
		if check == nil && p.Len() > 0 {
			check = time.After(checkPeriod)
		}
	}
}

// round sends what is due, and reports whether there is more.
func (f *forwarder) round(isCheck bool) (more bool) {
	if f.Len() == 0 {
		return false
	}
	current := f.look()
	if current.linked.Empty() {
		current.committee = nil // whoever comes back may have lost its copies
	}
	var out outbox
	f.mu.Lock()
	f.reroute(current)
	if current.committee != nil && (isCheck || !current.voting) {
		if isCheck {
			f.resendLate()
		}
		out = f.collect()
	}
	f.mu.Unlock()
	for _, b := range out.batches {
		// A failed send closes the link, after which the sender's transactions are routed again.
		f.config.Send(current.committee.Members[b.slot].LinkKey, b.raws)
	}
	return out.bytes >= maxRoundBytes
}

func (f *forwarder) look() ring {
	committee := f.config.Committee()
	if committee == nil {
		return ring{}
	}
	r := ring{committee: committee, voting: f.config.Voting() && committee.SlotOf(f.config.Self) >= 0}
	for slot, member := range committee.Members {
		if member.Address != f.config.Self && f.config.Connected(member.LinkKey) {
			r.linked.Add(slot)
		}
	}
	return r
}

// reroute starts afresh with a new committee, and moves on the senders whose governor is gone.
// Nothing that a governor can do by itself takes a sender back round the ring, or t of them could
// keep it from ever reaching a correct one.
func (f *forwarder) reroute(current ring) {
	isNew := !sameGovernors(current.committee, f.ring.committee) || current.voting != f.ring.voting
	lost := f.ring.linked.Without(current.linked)
	f.ring = current
	if !isNew && lost.Empty() {
		return
	}
	now := f.now()
	for _, a := range f.accounts {
		switch {
		case isNew:
			a.route.target, a.route.misses = noSlot, 0
		case a.route.target != noSlot && lost.Has(a.route.target):
			current.moveOn(a)
		default:
			continue
		}
		a.since = now
		f.resend(a)
	}
}

// sameGovernors overlooks changed endpoints and link keys.
func sameGovernors(a, b *finality.Committee) bool {
	return a == b || a != nil && b != nil && a.Hash() == b.Hash()
}

func (f *forwarder) collect() (out outbox) {
	for f.unsent.Len() > 0 {
		a := f.unsent.Front().Value.(*account)
		start, _ := a.find(a.route.from)
		for _, e := range a.txs[start:] {
			if out.bytes >= maxRoundBytes {
				a.route.from = e.nonce
				return out
			}
			e.sent = e.sent || f.address(&out, e)
		}
		f.markSent(a)
	}
	return out
}

// address decides who gets e, and returns false if it is too soon to say.
func (f *forwarder) address(out *outbox, e *entry) bool {
	a, r := e.account, f.ring
	if r.voting && !a.route.late {
		if e.nonce < a.next() || !e.kept {
			return true
		}
		// The missing nonces went to other nodes, and meet this one at the sender's home.
		home, isDue := r.home(a.address), a.hasLastingGap(time.Now())
		if isDue && r.linked.Has(home) {
			out.add(home, e.raw)
		}
		return isDue
	}
	target := r.target(a)
	out.add(target, e.raw)
	// Elections wait on these, so one slow governor should not cost them a timeout.
	if e.priority && a.route.misses == 0 && r.linked.Len() > 1 {
		out.add(r.linkedFrom(target+1), e.raw)
	}
	return true
}
