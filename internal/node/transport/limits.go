package transport

import "time"

// Version is the wire protocol's. Nodes link only if theirs are equal.
const Version = 1

// Limits on links.
const (
	MaxFrameBytes = 10 << 20
	// MaxObserverFrameBytes fits the largest transaction; an observer sends nothing larger.
	MaxObserverFrameBytes = 256 << 10
	MaxObservers          = 64

	// observerBytesPerSecond is shared, since keys are free and each transaction costs a recovery.
	observerBytesPerSecond = 2 << 20
	// minSegmentCost makes small segments count against the rate and the queue as well.
	minSegmentCost = 256

	maxQueueBytes         = 64 << 20
	maxObserverQueueBytes = 24 << 20

	// maxHandshakes bounds unauthenticated connections. The oldest makes way for a new one.
	maxHandshakes    = 256
	handshakeTimeout = 20 * time.Second
	dialTimeout      = 3 * time.Second
)
