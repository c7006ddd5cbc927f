package mempool

import (
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/core/txpool"
	"github.com/ethereum/go-ethereum/core/txpool/legacypool"
)

const (

	// GapWait is how long a transaction waits for a missing earlier nonce. Only time in which the
	// chain makes blocks counts.
	GapWait = 30 * time.Minute

	// priceBumpPercent is how much dearer a replacement must be, as in go-ethereum.
	priceBumpPercent = 10
)

// limits bounds the pool. Governance calls have room of their own, outside the other limits.
type limits struct {
	count, bytes, gapped                   int
	senderCount, senderBytes, senderGapped int
	priority, senderPriority               int
}

var defaultLimits = limits{
	count: 1 << 18, bytes: 128 << 20, gapped: 1 << 16,
	senderCount: 1 << 14, senderBytes: 16 << 20, senderGapped: 1 << 12,
	priority: 1 << 14, senderPriority: 32,
}

// origin is where a transaction came from.
type origin int

const (
	fromClient origin = iota
	fromMember
	fromObserver
)

// share is the part of a pool-wide limit that an origin may fill, so that observers cannot crowd
// out members, nor peers the node's own clients.
func (o origin) share(limit int) int { return limit * (4 - int(o)) / 4 }

// usage is what a set of entries takes up.
type usage struct {
	count, bytes    int
	priority        int
	kept, keptBytes int
}

// add counts e in (sign 1) or out (sign -1).
func (u *usage) add(e *entry, sign int) {
	u.count += sign
	u.bytes += sign * len(e.raw)
	if e.priority {
		u.priority += sign
	}
	if e.kept {
		u.kept += sign
		u.keptBytes += sign * len(e.raw)
	}
}

// checkRoom refuses e if it does not fit. old is the entry that it replaces, or nil.
func (p *Pool) checkRoom(a *account, e, old *entry, from origin) error {
	all, own, limit := p.usage, a.usage, p.limits
	if old != nil {
		all.add(old, -1)
		own.add(old, -1)
	}
	isGapped := old == nil && e.nonce > a.next()
	size := len(e.raw)
	switch {
	case e.priority && own.priority >= limit.senderPriority:
		return senderFull("%d governance calls are waiting", own.priority)
	case e.priority && all.priority >= limit.priority:
		return poolFull("%d governance calls are waiting", all.priority)
	case e.priority:
		return nil
	case isGapped && len(a.txs)-a.runnable >= limit.senderGapped:
		return senderFull("%d transactions wait for nonce %d", len(a.txs)-a.runnable, a.next())
	case own.count-own.priority >= limit.senderCount:
		return senderFull("%d transactions are waiting", own.count)
	// Waiting behind a gap costs nothing, so such transactions get only half of the bytes. That
	// also leaves room for the one that fills the gap.
	case own.bytes+size > limit.senderBytes || isGapped && own.bytes+size > limit.senderBytes/2:
		return senderFull("%d bytes are waiting", own.bytes)
	case isGapped && (p.gapped >= from.share(limit.gapped) || all.bytes+size > from.share(limit.bytes)/2):
		return poolFull("no room behind nonce gaps, and this sender's next nonce is %d", a.next())
	case old == nil && all.count-all.priority >= from.share(limit.count) || all.bytes+size > from.share(limit.bytes):
		return poolFull("%d transactions of %d bytes are waiting", all.count, all.bytes)
	}
	return nil
}

func senderFull(format string, args ...any) error {
	return fmt.Errorf("%w: %s; send it again later", txpool.ErrAccountLimitExceeded, fmt.Sprintf(format, args...))
}

func poolFull(format string, args ...any) error {
	return fmt.Errorf("%w: %s; send it again later", legacypool.ErrTxPoolOverflow, fmt.Sprintf(format, args...))
}
