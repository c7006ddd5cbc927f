package mempool

import (
	"container/list"
	"encoding/binary"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/quorum"
)

const noSlot = -1

// route is how far the forwarder has got with an account.
type route struct {
	place  *list.Element // in Pool.unsent
	from   uint64        // no unsent entry has a lower nonce
	target int           // the slot that last got its transactions
	misses int           // how often it has been late since its nonce rose
	late   bool          // a governor's own proposals have not got it through
}

// markUnsent shows the forwarder a's unsent entries from nonce on.
func (p *Pool) markUnsent(a *account, nonce uint64) {
	if a.route.place == nil {
		a.route.place, a.route.from = p.unsent.PushBack(a), nonce
	}
	a.route.from = min(a.route.from, nonce)
	if a.usage.priority > 0 {
		p.unsent.MoveToFront(a.route.place)
	}
	p.forwardDue.Raise()
}

func (p *Pool) markSent(a *account) {
	if a.route.place != nil {
		p.unsent.Remove(a.route.place)
	}
	a.route.place, a.route.late = nil, false
}

// resend makes all of a's entries unsent.
func (p *Pool) resend(a *account) {
	for _, e := range a.txs {
		e.sent = false
	}
	p.markUnsent(a, 0)
}

// ring is the governors in slot order, as this node can reach them.
type ring struct {
	committee *finality.Committee
	linked    quorum.Set // never holds this node
	voting    bool
}

// home is the governor that every node sends a sender's transactions to first, which keeps its
// nonces together.
func (r ring) home(sender common.Address) int {
	return int(binary.BigEndian.Uint32(sender[16:]) % uint32(len(r.committee.Members)))
}

// linkedFrom returns the first slot with a link, going round from slot. There must be one.
func (r ring) linkedFrom(slot int) int {
	n := len(r.committee.Members)
	for !r.linked.Has(slot % n) {
		slot++
	}
	return slot % n
}

// target returns the governor that a's transactions go to now.
func (r ring) target(a *account) int {
	if a.route.target == noSlot {
		a.route.target = r.home(a.address)
	}
	a.route.target = r.linkedFrom(a.route.target)
	return a.route.target
}

// moveOn leaves the governor that last got a's transactions, if one has.
func (r ring) moveOn(a *account) {
	if a.route.target != noSlot {
		a.route.target = (a.route.target + 1) % len(r.committee.Members)
	}
}

// outbox gathers one round's transactions into batches.
type outbox struct {
	batches []*batch
	open    map[int]*batch // by slot
	bytes   int
}

type batch struct {
	slot  int
	raws  [][]byte
	bytes int
}

func (o *outbox) add(slot int, raw []byte) {
	b := o.open[slot]
	if b == nil || b.bytes+len(raw) > maxBatchBytes {
		if o.open == nil {
			o.open = map[int]*batch{}
		}
		b = &batch{slot: slot}
		o.open[slot] = b
		o.batches = append(o.batches, b)
	}
	b.raws = append(b.raws, raw)
	b.bytes += len(raw)
	o.bytes += len(raw)
}
