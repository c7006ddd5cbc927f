package chain

import "sync"

// watchers are the channels that wait for new heads.
type watchers struct {
	mu       sync.Mutex
	channels map[chan struct{}]struct{}
}

// Heads signals after the head has changed. Signals coalesce, so a slow reader delays nobody.
func (c *Chain) Heads() (signal <-chan struct{}, cancel func()) {
	w, channel := &c.watchers, make(chan struct{}, 1)
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.channels == nil {
		w.channels = map[chan struct{}]struct{}{}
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
		select {
		case channel <- struct{}{}:
		default:
		}
	}
}
