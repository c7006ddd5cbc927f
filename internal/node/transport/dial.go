package transport

import (
	"context"
	"errors"
	"math/rand/v2"
	"net"
	"time"

	"github.com/socchain/socchain/internal/wakeup"
)

const (
	minRedial = 50 * time.Millisecond
	maxRedial = time.Second
	// incompatibleRedial spares both ends handshakes that must fail until an operator acts.
	incompatibleRedial = 3 * time.Second
)

// Target is a peer to keep a link to.
type Target struct {
	Key      LinkKey // zero: whoever answers
	Endpoint string  // host:port; a name is resolved at each attempt
}

type dialer struct {
	peer  LinkKey // the target's key, or whoever last answered; guarded by Transport.mu
	stop  context.CancelFunc
	retry wakeup.Signal
}

// SetTargets names the peers to keep dialling. A link that we dialled is closed a little after
// neither end has it as a target.
func (t *Transport) SetTargets(targets []Target) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.ctx.Err() != nil {
		return
	}
	former := t.dialers
	t.dialers = make(map[Target]*dialer, len(targets))
	for _, target := range targets {
		if target.Key == t.self || t.dialers[target] != nil {
			continue
		}
		d := former[target]
		delete(former, target)
		if d == nil {
			ctx, stop := context.WithCancel(t.ctx)
			d = &dialer{peer: target.Key, stop: stop, retry: wakeup.New()}
			t.running.Go(func() { t.keepLinked(ctx, target, d) })
		}
		t.dialers[target] = d
	}
	for _, d := range former {
		d.stop()
	}
	t.refresh()
}

func (t *Transport) keepLinked(ctx context.Context, target Target, d *dialer) {
	select {
	case <-t.started:
	case <-ctx.Done():
	}
	peer, backoff := target.Key, minRedial
	for ctx.Err() == nil {
		var err error
		if !t.Connected(peer) {
			var answered LinkKey
			if answered, err = t.dial(ctx, target); answered != (LinkKey{}) && answered != peer {
				peer = answered
				t.mu.Lock()
				d.peer = peer
				t.refresh()
				t.mu.Unlock()
			}
		}
		if l := t.linkTo(peer); l != nil {
			select {
			case <-l.ctx.Done():
			case <-ctx.Done():
			}
			if time.Since(l.opened) > maxRedial {
				backoff = minRedial
			}
		} else if err != nil && backoff < maxRedial {
			t.config.Log.Debug("cannot link", "endpoint", target.Endpoint, "error", err)
		}
		pause := backoff/2 + rand.N(backoff/2)
		if errors.Is(err, errIncompatible) || errors.Is(err, errSelf) {
			pause = incompatibleRedial
		}
		backoff = min(2*backoff, maxRedial)
		select {
		case <-ctx.Done():
		case <-d.retry:
		case <-time.After(pause):
		}
	}
}

func (t *Transport) dial(ctx context.Context, target Target) (LinkKey, error) {
	t.mu.RLock()
	isBlocked := t.blocked[target.Key]
	t.mu.RUnlock()
	if isBlocked {
		return LinkKey{}, errBlocked
	}
	raw, err := (&net.Dialer{Timeout: dialTimeout}).DialContext(ctx, "tcp", target.Endpoint)
	if err != nil {
		return LinkKey{}, err
	}
	return t.establish(ctx, raw, &target)
}
