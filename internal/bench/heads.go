package bench

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/rpc"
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
			case <-subscription.Err(): //nolint:errcheck // the other nodes still announce blocks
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

// SameBlock checks that every node reaches the height within patience, and has the same block there.
func SameBlock(ctx context.Context, endpoints []Endpoint, height uint64, patience time.Duration) error {
	var first *block
	for _, endpoint := range endpoints {
		found, err := blockAt(ctx, endpoint, height, cmp.Or(patience, DefaultPatience))
		if err != nil {
			return err
		}
		if first = cmp.Or(first, found); found.Hash != first.Hash {
			return fmt.Errorf("the chain has forked: block %d is %s at %s, and %s at %s",
				height, first.Hash, hostOf(endpoints[0].URL), found.Hash, hostOf(endpoint.URL))
		}
	}
	return nil
}

func blockAt(ctx context.Context, endpoint Endpoint, height uint64, patience time.Duration) (*block, error) {
	node, err := dial(ctx, endpoint)
	if err != nil {
		return nil, err
	}
	defer node.close()
	if err := node.awaitHeight(ctx, height, patience); err != nil {
		return nil, err
	}
	return node.block(ctx, rpc.BlockNumber(height))
}
