package sim

import (
	"fmt"
	"time"
)

const (
	maxOutage = 400 * time.Millisecond
	// resubmitAfter stands in for the pool's forwarding, which is not part of the engine.
	resubmitAfter = 2 * time.Second
)

func (w *world) planFaults() {
	for range w.Crashes {
		w.at(w.upTo(w.Calm), w.crashSome)
	}
	for range w.Outages {
		w.at(w.upTo(w.Calm), w.partition)
	}
	if w.Wipe {
		w.at(w.upTo(w.Calm), w.nodes[w.Nodes-1].wipe)
	}
}

// crashSome kills one node or all of them, at once or in the middle of their next write.
func (w *world) crashSome() {
	victims := w.nodes
	if w.random.IntN(2) == 0 {
		victims = victims[w.random.IntN(w.Nodes):][:1]
	}
	for _, n := range victims {
		if w.random.IntN(2) == 0 {
			n.crash()
		} else {
			n.disk.failNext = true
		}
	}
}

// partition splits the nodes in two, or drops links at random.
func (w *world) partition() {
	side, duration, scattered := w.random.Uint64(), w.upTo(maxOutage), w.random.IntN(2) == 0
	for a := range w.Nodes {
		for b := range a {
			if scattered && w.random.IntN(3) == 0 {
				w.cut(a, b, w.upTo(duration))
			} else if !scattered && side>>a&1 != side>>b&1 {
				w.cut(a, b, duration)
			}
		}
	}
}

func (w *world) planTransactions() {
	for i := range w.Transactions {
		w.at(w.upTo(w.Calm), func() { w.submit(fmt.Sprintf("%s%04d", transactionPrefix, i)) })
	}
}

func (w *world) submit(transaction string) {
	governors := w.correctAmong(w.governorsOf(w.checker.highest + 1))
	n := w.nodes[governors[w.random.IntN(len(governors))]]
	if !n.included[transaction] {
		n.waiting = append(n.waiting, waiting{transaction: transaction})
		n.wake(w.now)
		w.at(w.now+resubmitAfter, func() { w.submit(transaction) })
	}
}
