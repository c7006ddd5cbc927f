package mempool

import (
	"cmp"
	"container/list"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/holiman/uint256"
)

// entry is a waiting transaction. It stays encoded, at a third of the decoded size.
type entry struct {
	raw     []byte // never changed
	hash    common.Hash
	cost    uint256.Int
	nonce   uint64
	gas     uint64
	account *account
	arrived time.Duration // on the pool's clock

	priority bool // a free governance call
	kept     bool // journalled, or about to be
	sent     bool // the forwarder has dealt with it
	struck   bool // execution dropped it once, though it is valid now
}

// newEntry takes over raw. A cost beyond 256 bits is more than any balance, so it saturates.
func newEntry(tx *types.Transaction, raw []byte, hash common.Hash, priority bool) *entry {
	e := &entry{raw: raw, hash: hash, nonce: tx.Nonce(), gas: tx.Gas(), priority: priority}
	if e.cost.SetFromBig(tx.Cost()) {
		e.cost.SetAllOne()
	}
	return e
}

// account is one sender's waiting transactions.
type account struct {
	address  common.Address
	nonce    uint64   // at the head
	txs      []*entry // by rising nonce, none below the head's
	runnable int      // how many follow the head's nonce without a gap
	gapped   int      // the rest, as last counted into the pool's total
	usage    usage
	spent    uint256.Int // the sum of the costs

	movedAt time.Duration // on the pool's clock: when it entered, or its runnable ones last shrank
	since   moment        // when the first runnable transaction began its current wait
	gapFrom time.Time     // since when some have been behind a gap
	flights []flight
	turn    *list.Element // in Pool.turns
	route   route
}

// moment is a time, and how many blocks had come by then.
type moment struct {
	time.Time
	blocks uint64
}

func (p *Pool) now() moment { return moment{time.Now(), p.blocks} }

// next is the nonce after the runnable transactions.
func (a *account) next() uint64 { return a.nonce + uint64(a.runnable) }

// find returns the index at which nonce is or would be, and the entry if it is there.
func (a *account) find(nonce uint64) (int, *entry) {
	index, found := slices.BinarySearchFunc(a.txs, nonce, func(e *entry, nonce uint64) int { return cmp.Compare(e.nonce, nonce) })
	if !found {
		return index, nil
	}
	return index, a.txs[index]
}

// accountAt returns the sender's account, brought up to the head's nonce. A new one joins the pool
// with its first entry.
func (p *Pool) accountAt(address common.Address, nonce uint64) *account {
	if a := p.accounts[address]; a != nil {
		p.advance(a, nonce)
		return a
	}
	return &account{address: address, nonce: nonce, movedAt: p.clock, route: route{target: noSlot}}
}

// put inserts e, in place of any entry with its nonce.
func (p *Pool) put(a *account, e *entry) {
	e.account, e.arrived = a, p.clock
	if index, old := a.find(e.nonce); old != nil {
		p.forget(old)
		a.txs[index] = e
		a.rewind(e.nonce)
	} else {
		a.txs = slices.Insert(a.txs, index, e)
	}
	p.entries[e.hash] = e
	p.accounts[a.address] = a
	p.count(e, 1)
	a.spent.Add(&a.spent, &e.cost)
	p.markUnsent(a, e.nonce)
	p.settle(a)
}

// advance removes what lies below the head's nonce.
func (p *Pool) advance(a *account, nonce uint64) {
	if nonce <= a.nonce {
		return
	}
	used, _ := a.find(nonce)
	for _, e := range a.txs[:used] {
		p.forget(e)
	}
	clear(a.txs[:used])
	a.txs = a.txs[used:]
	a.runnable = max(a.runnable-used, 0)
	a.nonce, a.movedAt, a.since = nonce, p.clock, p.now()
	a.route.misses = 0
	p.settle(a)
}

// drop removes e, if it is still there, for a reason other than its nonce being used.
func (p *Pool) drop(e *entry, reason error) {
	if p.entries[e.hash] != e {
		return
	}
	p.remove(e)
	if e.kept {
		p.journal.queue(record{kind: kindDropped, hash: e.hash})
		p.log.Info("dropped a transaction", "hash", e.hash, "from", e.account.address, "nonce", e.nonce, "reason", reason)
	}
}

func (p *Pool) remove(e *entry) {
	a := e.account
	index, _ := a.find(e.nonce)
	a.txs = slices.Delete(a.txs, index, index+1)
	if index < a.runnable {
		a.runnable, a.movedAt = index, p.clock // those after it begin their wait behind a gap
	}
	a.rewind(e.nonce)
	p.forget(e)
	p.settle(a)
}

func (p *Pool) forget(e *entry) {
	delete(p.entries, e.hash)
	p.count(e, -1)
	e.account.spent.Sub(&e.account.spent, &e.cost)
}

func (p *Pool) count(e *entry, sign int) {
	p.usage.add(e, sign)
	e.account.usage.add(e, sign)
}

// settle brings the pool's indexes in line with a changed account.
func (p *Pool) settle(a *account) {
	wasIdle := a.runnable == 0
	for a.runnable < len(a.txs) && a.txs[a.runnable].nonce == a.next() {
		a.runnable++
	}
	if wasIdle && a.runnable > 0 {
		a.since = p.now()
	}
	if a.gapped == 0 && a.runnable < len(a.txs) {
		a.gapFrom = time.Now()
	}
	p.gapped += len(a.txs) - a.runnable - a.gapped
	a.gapped = len(a.txs) - a.runnable

	if hasWork := a.unproposed() != nil; hasWork && a.turn == nil {
		a.turn = p.turns.PushBack(a)
		p.work.Raise()
	} else if !hasWork && a.turn != nil {
		p.turns.Remove(a.turn)
		a.turn = nil
	}
	if a.usage.priority > 0 {
		p.urgent[a] = struct{}{}
	} else {
		delete(p.urgent, a)
	}
	if len(a.txs) == 0 && p.accounts[a.address] == a {
		delete(p.accounts, a.address)
		p.markSent(a)
	}
}
