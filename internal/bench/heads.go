package bench

import (
	"context"
	"fmt"
	"sync"
	"time"
)

// Heads records when each block first appears on any of several nodes.
type Heads struct {
	sockets   []*conn
	listening sync.WaitGroup

	mu   sync.Mutex
	seen map[uint64]time.Time
}

// WatchHeads subscribes to every node's new blocks until Close.
func WatchHeads(ctx context.Context, endpoints []Endpoint) (*Heads, error) {
	h := &Heads{seen: map[uint64]time.Time{}}
	for _, endpoint := range endpoints {
		if err := h.listen(ctx, endpoint); err != nil {
			h.Close()
			return nil, fmt.Errorf("subscribing to blocks at %s: %w", hostOf(endpoint.URL), err)
		}
	}
	return h, nil
}

func (h *Heads) listen(ctx context.Context, endpoint Endpoint) error {
	socket, err := dial(ctx, endpoint.socket())
	if err != nil {
		return err
	}
	h.sockets = append(h.sockets, socket)
	heads := make(chan announcement)
	subscription, err := socket.EthSubscribe(ctx, heads, "newHeads")
	if err != nil {
		return err
	}
	h.listening.Go(func() {
		for {
			select {
			case head := <-heads:
				h.record(uint64(head.Number))
			case <-subscription.Err():
				return
			}
		}
	})
	return nil
}

func (h *Heads) record(height uint64) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if _, known := h.seen[height]; !known {
		h.seen[height] = time.Now()
	}
}

// Close ends the subscriptions.
func (h *Heads) Close() {
	for _, socket := range h.sockets {
		socket.close()
	}
	h.listening.Wait()
}

// Span gives the time from one block to a later one, and the longest pause between two in a row.
func (h *Heads) Span(from, to uint64) (total, gap time.Duration, err error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	for height := from; height <= to; height++ {
		if h.seen[height].IsZero() {
			return 0, 0, fmt.Errorf("no node announced block %d", height)
		}
		if height > from {
			gap = max(gap, h.seen[height].Sub(h.seen[height-1]))
		}
	}
	return h.seen[to].Sub(h.seen[from]), gap, nil
}
