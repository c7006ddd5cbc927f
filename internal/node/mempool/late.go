package mempool

import (
	"time"

	"github.com/socchain/socchain/internal/quorum"
)

// A transaction that two governors hold takes room in both their proposals, so sending it again
// too soon slows a busy chain further. Lateness is judged by a sender's progress, not by age.
const (
	// Patience is a few times the usual commit latency, within these bounds.
	minPatience    = 500 * time.Millisecond
	maxPatience    = 10 * time.Second
	patienceFactor = 3
	maxDoublings   = 5
	// lateBlocks is one more than a transaction needs to pass the heights already under way.
	lateBlocks = 4
	// patiencePerWaiting is how long each waiting transaction excuses a lack of blocks.
	patiencePerWaiting = time.Millisecond
	// gapPatience lets a client's parallel requests arrive before a gap is believed.
	gapPatience = 200 * time.Millisecond
	// resendsPerSecond bounds the transactions sent again for being late. Ballots are exempt.
	resendsPerSecond = 4096
)

// resendLate moves each late sender on to the next governor.
func (f *forwarder) resendLate() {
	now := f.now()
	for _, a := range f.accounts {
		if f.ring.voting && a.usage.kept == 0 {
			continue
		}
		if f.ring.voting && a.hasLastingGap(now.Time) {
			f.markUnsent(a, a.next())
		}
		if !f.isLate(a, now) || a.usage.priority == 0 && !f.resends.AllowN(now.Time, min(len(a.txs), resendsPerSecond)) {
			continue
		}
		f.ring.moveOn(a)
		f.resend(a)
		a.route.misses++
		a.route.late, a.since = true, now
	}
}

func (f *forwarder) isLate(a *account, now moment) bool {
	patience := max(patienceFactor*f.latency, minPatience)
	switch {
	case a.runnable == 0:
		return false
	case a.usage.priority > 0:
		patience = minPatience
	case now.blocks-a.since.blocks >= lateBlocks:
	case f.ring.voting:
		return false // our own proposals have not had their chance
	default: // either the chain is busy, or our governor ignores us while it idles
		patience = max(patience, time.Duration(len(f.entries))*patiencePerWaiting)
	}
	// Once t+1 governors have had the transactions a correct one has, so there is less hurry.
	doublings := min(max(a.route.misses-quorum.Faults(len(f.ring.committee.Members)), 0), maxDoublings)
	return now.Sub(a.since.Time) >= min(patience<<doublings, maxPatience)
}

func (a *account) hasLastingGap(now time.Time) bool {
	return a.gapped > 0 && now.Sub(a.gapFrom) >= gapPatience
}
