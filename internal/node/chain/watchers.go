package chain

import (
	"sync"

	"github.com/socchain/socchain/internal/wakeup"
)

// watchers are the channels that wait for new heads.
type watchers struct {
	mu       sync.Mutex
	channels map[wakeup.Signal]struct{}
}

// Heads signals after the head has changed. Signals coalesce, so a slow reader delays nobody.
func (c *Chain) Heads() (signal <-chan struct{}, cancel func()) {
	w, channel := &c.watchers, wakeup.New()
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.channels == nil {
		w.channels = map[wakeup.Signal]struct{}{}
	}
	w.channels[channel] = struct{}{}
	return channel, func() {
		w.mu.Lock()
		defer w.mu.Unlock()
		delete(w.channels, channel)
	}
}

func (w *watchers) signal() {
	w.mu.Lock()
	defer w.mu.Unlock()
	for channel := range w.channels {
		channel.Raise()
	}
}
