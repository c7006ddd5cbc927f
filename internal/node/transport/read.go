package transport

import (
	"context"
	"encoding/binary"

	"golang.org/x/time/rate"
)

// Read notes that the peer is alive, which a large frame on a slow link would not show in time.
func (l *link) Read(buffer []byte) (int, error) {
	n, err := l.conn.Read(buffer)
	l.quiet.Store(0)
	return n, err
}

func (l *link) frameLimit() int {
	if l.isObserver.Load() {
		return MaxObserverFrameBytes
	}
	return MaxFrameBytes
}

// read hands frames to the handler until the link fails. An observer waits its turn at allowance.
func (l *link) read(handler Handler, allowance *rate.Limiter) error {
	segments := decoder{source: l, limit: l.frameLimit}
	for l.isOpen() {
		l.quiet.Store(0)
		l.handling.Store(false)
		s, err := segments.next()
		if err != nil {
			return err
		}
		l.handling.Store(true)
		if l.isObserver.Load() {
			if err := allowance.WaitN(l.ctx, min(s.cost(), MaxObserverFrameBytes)); err != nil {
				return err
			}
		}
		switch s.kind {
		case kindFrame:
			handler.Frame(l.peer, s.body)
		case kindPing:
			l.send(Votes, segment{kindPong, s.body})
		case kindPong:
			l.mu.Lock()
			l.pings[binary.BigEndian.Uint64(s.body)].Raise()
			l.mu.Unlock()
		case kindWanted, kindUnwanted:
			l.wantedByPeer.Store(s.kind == kindWanted)
		}
	}
	return context.Cause(l.ctx)
}
