package engine

import (
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/dbft"
	"github.com/socchain/socchain/internal/node/wire"
)

// Engine is one node's consensus. Its methods only take note of events; Flush acts on them, so a
// busy node pays one disk sync and one frame per peer for many events.
type Engine struct {
	Config
	head    Head
	heights [2]*height // the next two; agreement on the second overlaps execution of the first
	recent  []*signatures
	peers   peerSet
	fetched fetchQueue

	ledgerBusy bool
	headIsNew  bool
	headAt     time.Duration
	outbox     []envelope // waits for the log
	now        time.Duration
	deadline   time.Duration
	failure    error
}

type envelope struct {
	message wire.Message
	to      []finality.LinkKey
}

// New returns an engine that continues from head and its log.
func New(config Config, head Head) *Engine {
	e := &Engine{Config: config, head: head, headIsNew: true}
	e.openHeights()
	return e
}

// openHeights starts whichever of the next two heights is not running.
func (e *Engine) openHeights() {
	for i := range e.heights {
		if e.heights[i] == nil {
			e.heights[i] = newHeight(e.head.Height+1+uint64(i), e.head.Committees[i])
		}
		if h := e.heights[i]; h.instance == nil {
			e.join(h)
		}
	}
}

// Executed answers Ledger.Execute.
func (e *Engine) Executed(block common.Hash) {
	e.ledgerBusy = false
	e.sign(e.heights[0], block)
}

// Committed answers Ledger.Commit and Ledger.Import.
func (e *Engine) Committed(head Head) {
	e.ledgerBusy, e.head, e.headIsNew = false, head, true
	e.remember(e.heights[0].signatures)
	e.heights = [2]*height{e.heights[1], nil}
	e.fetched.dropThrough(head.Height)
	e.fail(e.Log.Finish(head.Height))
	e.openHeights()
	e.prunePeers()
	e.replayEarly()
}

// Flush runs the protocol, syncs the log and then sends. now is any monotonic time. After an error
// the node must stop: nothing more is sent.
func (e *Engine) Flush(now time.Duration) error {
	e.now, e.deadline = now, dbft.Never
	if e.headIsNew {
		e.headIsNew, e.headAt = false, now
		e.send(&wire.Status{Committed: e.head.Height}, e.peers.linked()...)
	}
	e.findFloor()
	for _, h := range e.heights {
		if h.instance != nil {
			e.step(h)
		}
	}
	if e.failure == nil {
		e.failure = e.Log.Sync()
	}
	if e.failure != nil {
		return e.failure
	}
	// A decision counts our own votes, so it too holds only once they are logged.
	e.driveLedger()
	e.catchUp()
	e.servePeers()
	for _, letter := range e.outbox {
		e.Network.Send(letter.message, letter.to...)
	}
	clear(e.outbox)
	e.outbox = e.outbox[:0]
	return nil
}

// Deadline is when Flush must run again even if nothing happens.
func (e *Engine) Deadline() time.Duration { return e.deadline }

// reached reports whether a time has come, and otherwise asks for a Flush then.
func (e *Engine) reached(at time.Duration) bool {
	if e.now < at {
		e.deadline = min(e.deadline, at)
	}
	return e.now >= at
}

func (e *Engine) driveLedger() {
	if e.ledgerBusy {
		return
	}
	next := e.heights[0]
	if certificate, ok := e.certify(next); ok {
		e.ledgerBusy = true
		e.Ledger.Commit(certificate)
	} else if block, ok := e.nextFetched(); ok {
		e.ledgerBusy = true
		e.Ledger.Import(block)
	} else if next.superblock != nil && next.executed == nil {
		e.ledgerBusy = true
		e.Ledger.Execute(next.superblock)
	}
}

func (e *Engine) send(message wire.Message, to ...finality.LinkKey) {
	if len(to) > 0 {
		e.outbox = append(e.outbox, envelope{message, to})
	}
}

func (e *Engine) fail(err error) {
	if e.failure == nil {
		e.failure = err
	}
}

// Pace is the least time that the caller should leave between two Flushes that send. Every proposal
// that arrives earns an ECHO for every peer, so a large committee must gather them.
func (e *Engine) Pace() time.Duration {
	n := time.Duration(len(e.head.Committees[0].Members))
	return max(n-unpacedMembers, 0) * pacePerMember
}

const (
	unpacedMembers = 10
	pacePerMember  = 500 * time.Microsecond
)
