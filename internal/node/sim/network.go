package sim

import (
	"encoding/binary"
	"time"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/wire"
)

// link is one direction of a connection.
type link struct {
	up          bool
	session     int // a message in flight is lost if this changes
	cuts        int // outages now in force
	lastArrival time.Duration
}

func keyOf(index int) finality.LinkKey {
	var key finality.LinkKey
	binary.BigEndian.PutUint32(key[:], uint32(index+1))
	return key
}

func indexOf(key finality.LinkKey) int { return int(binary.BigEndian.Uint32(key[:])) - 1 }

// Send is the node's honest network.
func (n *node) Send(message wire.Message, to ...finality.LinkKey) {
	w := n.world
	if n.correct && !w.NoLog {
		w.fail(w.checker.said(n.index, message))
	}
	size := 0
	if w.CountBytes {
		size = len(wire.Encode(message))
	}
	for _, key := range to {
		receiver := w.nodes[indexOf(key)]
		l := &w.links[n.index][receiver.index]
		if !l.up {
			continue
		}
		w.result.Messages++
		w.result.Bytes += size
		arrival := max(w.now, n.busyUntil) + w.delay(n.index, receiver.index)
		if !w.Reorder {
			arrival = max(arrival, l.lastArrival)
		}
		l.lastArrival = arrival
		session := l.session
		w.at(arrival, func() {
			if l.session == session {
				receiver.engine.Receive(n.key, true, message)
				receiver.wake(w.now)
			}
		})
	}
}

// delay has a heavy tail until the network is calm, so that slots and rounds split.
func (w *world) delay(from, to int) time.Duration {
	delay := w.Delay(from, to)
	if w.now >= w.Calm {
		return delay
	}
	if w.random.IntN(8) == 0 {
		return w.upTo(30 * delay)
	}
	return w.upTo(delay)
}

// reconnect brings the link between a and b into line with their lives and outages.
func (w *world) reconnect(a, b int) {
	possible := a != b && w.nodes[a].engine != nil && w.nodes[b].engine != nil && w.links[a][b].cuts == 0
	if possible == w.links[a][b].up {
		return
	}
	for _, ends := range [][2]int{{a, b}, {b, a}} {
		l, n := &w.links[ends[0]][ends[1]], w.nodes[ends[0]]
		l.up, l.lastArrival = possible, 0
		l.session++
		switch {
		case n.engine == nil:
			continue
		case possible:
			n.engine.LinkUp(keyOf(ends[1]))
		default:
			n.engine.LinkDown(keyOf(ends[1]))
		}
		n.wake(w.now)
	}
}

func (w *world) cut(a, b int, duration time.Duration) {
	change := func(by int) {
		w.links[a][b].cuts += by
		w.links[b][a].cuts += by
		w.reconnect(a, b)
	}
	change(1)
	w.at(w.now+duration, func() { change(-1) })
}
