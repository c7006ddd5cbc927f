package transport

import (
	"context"
	"errors"
	"net"

	"github.com/socchain/socchain/internal/ctxtime"
)

func (t *Transport) accept() {
	for {
		raw, err := t.listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err != nil { // most likely out of file descriptors, which may pass
			t.config.Log.Warn("cannot accept a link", "error", err)
			_ = ctxtime.Sleep(t.ctx, maxRedial) // closing also ends the next Accept
			continue
		}
		ctx, giveUp := context.WithCancel(t.ctx)
		t.mu.Lock()
		if t.handshakes.Len() >= maxHandshakes {
			t.handshakes.Remove(t.handshakes.Front()).(context.CancelFunc)()
		}
		place := t.handshakes.PushBack(giveUp)
		t.mu.Unlock()
		t.running.Go(func() {
			defer giveUp()
			if _, err := t.establish(ctx, raw, nil); err != nil {
				t.config.Log.Debug("refused a connection", "from", raw.RemoteAddr(), "error", err)
			}
			t.mu.Lock()
			defer t.mu.Unlock()
			t.handshakes.Remove(place)
		})
	}
}
