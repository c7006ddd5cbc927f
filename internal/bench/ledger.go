package bench

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/wakeup"
)

// fate is how far a transaction has come.
type fate uint8

const (
	unsent   fate = iota
	offered       // sent, and not acknowledged yet
	accepted      // acknowledged by a node
	refused
	included // in a block whose receipts have not been read
	committed
	failed
)

func (f fate) inFlight() bool { return f == offered || f == accepted }

// entry is one transaction's record. Times run from the start of the run.
type entry struct {
	due, sent, final time.Duration
	fate             fate
}

// ledger records what became of each transaction. Lanes and the follower share it.
type ledger struct {
	txs     []signed
	indexOf map[common.Hash]int32
	senders int
	start   time.Time
	freed   []wakeup.Signal // by lane: some of its transactions are no longer in flight
	drained wakeup.Signal   // nothing is in flight

	brokenRequests atomic.Int64

	mu       sync.Mutex
	entries  []entry
	inFlight []int // by lane
	waiting  int   // in flight on all lanes
	landed   int   // in a block
	moved    time.Duration
	blocked  map[int]bool // senders with a refused nonce, whose later ones cannot run
	refusals map[string]int
	obstacle string // why the last attempt to send had to be repeated
	gasUsed  uint64
}

func newLedger(txs []signed, senders, lanes int) *ledger {
	l := &ledger{
		txs: txs, senders: senders, indexOf: make(map[common.Hash]int32, len(txs)),
		entries: make([]entry, len(txs)), inFlight: make([]int, lanes), drained: wakeup.New(),
		blocked: map[int]bool{}, refusals: map[string]int{}, obstacle: "no answer from the node",
	}
	for i, tx := range txs {
		l.indexOf[tx.hash] = int32(i)
	}
	for range lanes {
		l.freed = append(l.freed, wakeup.New())
	}
	return l
}

func (l *ledger) now() time.Duration { return time.Since(l.start) }

// laneOf keeps all of a sender's transactions on one lane, and so in nonce order on one node.
func (l *ledger) laneOf(tx int) int { return tx % l.senders % len(l.freed) }

// offer records that tx is being sent, unless its sender is blocked.
func (l *ledger) offer(tx int, due, now time.Duration) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.blocked[tx%l.senders] {
		return false
	}
	if l.waiting == 0 {
		l.moved = now
	}
	l.entries[tx] = entry{due: due, sent: now, fate: offered}
	l.inFlight[l.laneOf(tx)]++
	l.waiting++
	return true
}

func (l *ledger) accept(tx int) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.entries[tx].fate == offered {
		l.entries[tx].fate = accepted
	}
}

// postpone notes why a transaction has to be sent again.
func (l *ledger) postpone(reason string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.obstacle = reason
}

// refuse gives up tx, and with it the sender's later nonces, which can never run.
func (l *ledger) refuse(tx int, reason string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.entries[tx].fate != offered {
		return
	}
	l.blocked[tx%l.senders] = true
	for ; tx < len(l.entries) && l.entries[tx].fate != unsent; tx += l.senders {
		if l.entries[tx].fate.inFlight() {
			l.settle(tx, refused)
			l.refusals[reason]++
		}
	}
}

func (l *ledger) settle(tx int, outcome fate) {
	if l.entries[tx].fate.inFlight() {
		lane := l.laneOf(tx)
		l.inFlight[lane]--
		l.freed[lane].Raise()
		if l.waiting--; l.waiting == 0 {
			l.drained.Raise()
		}
	}
	l.entries[tx].fate = outcome
}

// ours picks this run's transactions out of a block's.
func (l *ledger) ours(hashes []common.Hash) []int32 {
	var found []int32
	for _, hash := range hashes {
		if tx, ok := l.indexOf[hash]; ok {
			found = append(found, tx)
		}
	}
	return found
}

// include records that txs are in a block as of now.
func (l *ledger) include(txs []int32) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.moved = l.now()
	l.landed += len(txs)
	for _, tx := range txs {
		l.settle(int(tx), included)
		l.entries[tx].final = l.moved
	}
}

// judge tells the included transactions that succeeded from those that failed.
func (l *ledger) judge(receipts []receipt) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, receipt := range receipts {
		tx, ok := l.indexOf[receipt.Tx]
		if !ok || l.entries[tx].fate != included {
			continue
		}
		l.entries[tx].fate = failed
		if receipt.Status == 1 {
			l.entries[tx].fate = committed
			l.gasUsed += uint64(receipt.GasUsed)
		}
	}
}

func (l *ledger) inFlightOn(lane int) int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.inFlight[lane]
}

// state says how many are in blocks, how many in flight, and for how long those have seen no commit.
func (l *ledger) state() (landed, waiting int, stuck time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.waiting > 0 {
		stuck = l.now() - l.moved
	}
	return l.landed, l.waiting, stuck
}
