// Package admin holds the JSON shapes of a node's private RPC, and a client for it.
package admin

import (
	"errors"
	"time"

	"github.com/socchain/socchain/internal/finality"
)

// MaxDelay is the longest one-way delay, and the widest jitter, that a link can be given.
const MaxDelay = 10 * time.Second

// Shaping is the network that a node's traffic to one peer seems to cross. It acts in the sending
// direction only, so a round trip is the sum of both ends' delays.
type Shaping struct {
	Peer          finality.LinkKey `json:"peer"`
	Delay         time.Duration    `json:"delay_ns"`        // one way
	Jitter        time.Duration    `json:"jitter_ns"`       // the delay varies by up to this much either way
	Loss          float64          `json:"loss"`            // the share of packets lost: at least 0, below 1
	BitsPerSecond uint64           `json:"bits_per_second"` // 0: no limit
}

// Validate refuses values that no link could work with.
func (s Shaping) Validate() error {
	if s.Delay < 0 || s.Delay > MaxDelay || s.Jitter < 0 || s.Jitter > MaxDelay {
		return errors.New("delay and jitter must be between 0 and " + MaxDelay.String())
	}
	if s.Loss >= 0 && s.Loss < 1 {
		return nil
	}
	return errors.New("loss must be at least 0 and below 1; partition the nodes to lose everything")
}

// RoundTrip is one peer's part of the answer to admin_ping.
type RoundTrip struct {
	Peer  finality.LinkKey `json:"peer"`
	Time  time.Duration    `json:"time_ns"`         // the median of a few pings
	Error string           `json:"error,omitempty"` // why there is no Time
}
