package transport

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/socchain/socchain/internal/admin"
	"github.com/socchain/socchain/internal/wakeup"
)

const (
	pingsPerPeer = 5
	// pingAttempts covers a link that is replaced because the peer is measuring us too.
	pingAttempts = 3
	pingTimeout  = 2 * time.Minute
)

// Ping measures the round trip to each peer over the link that its frames take, shaping included.
// It dials a peer to which there is no link.
func (t *Transport) Ping(ctx context.Context, peers []Target) []admin.RoundTrip {
	ctx, cancel := context.WithTimeout(ctx, pingTimeout)
	defer cancel()
	trips := make([]admin.RoundTrip, len(peers))
	var measuring sync.WaitGroup
	for i, peer := range peers {
		measuring.Go(func() {
			median, err := t.measure(ctx, peer)
			for attempt := 1; err != nil && attempt < pingAttempts && ctx.Err() == nil; attempt++ {
				time.Sleep(minRedial)
				median, err = t.measure(ctx, peer)
			}
			trips[i] = admin.RoundTrip{Peer: peer.Key, Time: median}
			if err != nil {
				trips[i].Error = err.Error()
			}
		})
	}
	measuring.Wait()
	return trips
}

func (t *Transport) measure(ctx context.Context, peer Target) (time.Duration, error) {
	err := errors.New("no endpoint is known")
	if !t.Connected(peer.Key) && peer.Endpoint != "" {
		if _, err = t.dial(ctx, peer); err == nil {
			err = errors.New("it closed at once")
		}
	}
	l := t.linkTo(peer.Key)
	if l == nil {
		return 0, fmt.Errorf("no link: %w", err)
	}
	number, answered := rand.Uint64(), wakeup.New()
	l.mu.Lock()
	l.pings[number] = answered
	l.mu.Unlock()
	defer func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		delete(l.pings, number)
	}()
	var times []time.Duration
	for range pingsPerPeer {
		start := time.Now()
		l.send(Votes, segment{kindPing, binary.BigEndian.AppendUint64(nil, number)})
		select {
		case <-answered:
			times = append(times, time.Since(start))
		case <-l.ctx.Done():
			return 0, fmt.Errorf("link closed: %w", context.Cause(l.ctx))
		case <-ctx.Done():
			return 0, fmt.Errorf("no answer: %w", ctx.Err())
		}
	}
	slices.Sort(times)
	return times[len(times)/2], nil
}

func (l *link) isMeasuring() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return len(l.pings) > 0
}
