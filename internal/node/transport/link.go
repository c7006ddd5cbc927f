package transport

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/socchain/socchain/internal/admin"
	"github.com/socchain/socchain/internal/wakeup"
)

// errLimit marks a link closed because its peer broke a limit or the protocol.
var errLimit = errors.New("limit exceeded")

// link is one connection. One goroutine reads it and one writes it.
type link struct {
	conn     *tls.Conn
	peer     LinkKey
	dialled  bool
	opened   time.Time
	preamble []byte // the end of the handshake, for the writer to send first

	ctx      context.Context // ends when the link is closed
	cancel   context.CancelCauseFunc
	finished chan struct{} // closed after LinkDown

	isObserver           atomic.Bool
	shaping              atomic.Pointer[admin.Shaping]
	wanted, wantedByPeer atomic.Bool
	handling             atomic.Bool  // the reader is waiting for the handler, not the peer
	quiet                atomic.Int64 // checks since bytes last arrived
	unwantedChecks       int          // the watcher's own

	mu     sync.Mutex
	queue  queue
	queued wakeup.Signal
	pings  map[uint64]wakeup.Signal // unanswered, by number
}

func newLink(conn *tls.Conn, peer LinkKey, dialled bool) *link {
	l := &link{
		conn: conn, peer: peer, dialled: dialled, opened: time.Now(),
		finished: make(chan struct{}), queued: wakeup.New(), pings: map[uint64]wakeup.Signal{},
	}
	l.handling.Store(true) // until LinkUp has returned
	l.ctx, l.cancel = context.WithCancelCause(context.Background())
	return l
}

func (l *link) isOpen() bool { return l.ctx.Err() == nil }

// close keeps the first reason. It closes the socket under TLS, whose own goodbye could block.
func (l *link) close(reason error) {
	l.cancel(reason)
	l.conn.NetConn().Close()
}

func (l *link) send(class Class, s segment) bool {
	limit := maxQueueBytes
	if l.isObserver.Load() {
		limit = maxObserverQueueBytes
	}
	l.mu.Lock()
	fits := l.queue.bytes+s.cost() <= limit
	if fits {
		l.queue.push(class, s)
	}
	l.mu.Unlock()
	if !fits {
		l.close(fmt.Errorf("%w: the peer is %d MiB behind", errLimit, limit>>20))
		return false
	}
	l.queued.Raise()
	return true
}

// buffers are shared by all links, so an idle one holds none.
var buffers = sync.Pool{New: func() any { return new([]byte) }}

// write sends what is queued, several frames at a time, until the link closes.
func (l *link) write() {
	l.transmit(l.preamble)
	var line delayLine
	timer := time.NewTimer(time.Hour)
	defer timer.Stop()
	for l.isOpen() {
		for line.hasArrived() {
			l.transmit(line.pop())
		}
		if line.hasRoom() && l.writeBatch(&line) {
			continue
		}
		timer.Stop()
		if at, isWaiting := line.nextEvent(); isWaiting {
			timer.Reset(time.Until(at))
		}
		select {
		case <-l.queued:
		case <-timer.C:
		case <-l.ctx.Done():
		}
	}
}

// writeBatch reports whether anything was queued.
func (l *link) writeBatch(line *delayLine) bool {
	shaping := l.shaping.Load()
	buffer := buffers.Get().(*[]byte)
	l.mu.Lock()
	batch := l.queue.fill((*buffer)[:0], batchBytes(shaping))
	l.mu.Unlock()
	if shaping == nil && line.isEmpty() {
		l.transmit(batch)
	} else if len(batch) > 0 {
		line.push(batch, shaping, time.Now())
	}
	if cap(batch) <= 4*maxBatchBytes {
		*buffer = batch
	}
	buffers.Put(buffer)
	return len(batch) > 0
}

func (l *link) transmit(data []byte) {
	if len(data) == 0 {
		return
	}
	if _, err := l.conn.Write(data); err != nil {
		l.close(err)
	}
}
