package transport

import (
	"context"
	"errors"
	"time"

	"github.com/socchain/socchain/internal/ctxtime"
)

const (
	// raceWindow tells two nodes dialling each other at once from one that has lost its link.
	raceWindow = time.Second

	// Links are checked each period, which grows with their number to keep the pings few.
	minCheckPeriod     = time.Second
	checkPeriodPerLink = 50 * time.Millisecond
	// A quiet link is pinged at each check, and given up after this many.
	maxQuietChecks = 6
	// An unwanted link stays for this many checks, so that its last frames get through.
	lingerChecks = 5
)

var (
	errReplaced = errors.New("replaced by a new link")
	errSilent   = errors.New("the peer stopped answering")
	errUnwanted = errors.New("no longer needed")
)

// answerFor needs the lock.
func (t *Transport) answerFor(peer LinkKey, dialled bool) answer {
	if t.blocked[peer] {
		return answerBlocked
	}
	if dialled || t.members[peer] || t.targeted()[peer] {
		return answerYes
	}
	observers := 0
	for other, l := range t.links {
		if other != peer && l.isObserver.Load() {
			observers++
		}
	}
	if observers >= MaxObservers {
		return answerFull
	}
	return answerYes
}

func (t *Transport) targeted() map[LinkKey]bool {
	peers := make(map[LinkKey]bool, len(t.dialers))
	for _, d := range t.dialers {
		peers[d.peer] = true
	}
	return peers
}

// adopt makes l the link to its peer and starts it.
func (t *Transport) adopt(l *link) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.ctx.Err() != nil {
		return errStopping
	}
	if err := t.answerFor(l.peer, l.dialled).err(); err != nil {
		return err
	}
	var previous chan struct{}
	if old := t.links[l.peer]; old != nil {
		if choosing := l.preamble != nil; choosing && old.isOpen() && old.dialled != l.dialled && time.Since(old.opened) < raceWindow {
			return errDuplicate
		}
		old.close(errReplaced)
		previous = old.finished
	}
	t.links[l.peer] = l
	t.configure(l, t.targeted()[l.peer])
	t.running.Go(l.write)
	t.running.Go(func() { t.serve(l, previous) })
	return nil
}

// serve makes the handler's calls for l, after the last one for the link before it.
func (t *Transport) serve(l *link, previous <-chan struct{}) {
	defer close(l.finished)
	if previous != nil {
		<-previous
	}
	t.config.Log.Debug("link up", "peer", l.peer, "address", l.conn.RemoteAddr())
	t.config.Handler.LinkUp(l.peer)
	l.close(l.read(t.config.Handler, t.observers))
	if cause := context.Cause(l.ctx); errors.Is(cause, errLimit) && !l.isObserver.Load() {
		t.config.Log.Warn("link closed", "peer", l.peer, "reason", cause)
	} else {
		t.config.Log.Debug("link down", "peer", l.peer, "reason", cause)
	}
	t.config.Handler.LinkDown(l.peer)
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.links[l.peer] == l {
		delete(t.links, l.peer)
	}
}

// refresh applies changed settings to the live links. It needs the lock.
func (t *Transport) refresh() {
	targeted, observers := t.targeted(), 0
	for peer, l := range t.links {
		t.configure(l, targeted[peer])
		if l.isObserver.Load() {
			if observers++; observers > MaxObservers {
				l.close(errFull)
			}
		}
	}
}

func (t *Transport) configure(l *link, isTarget bool) {
	if t.blocked[l.peer] {
		l.close(errBlocked)
	}
	l.isObserver.Store(!t.members[l.peer] && !isTarget && !l.dialled)
	l.shaping.Store(t.shaping[l.peer])
	// Only the end that dialled closes an unwanted link, so only the other end has to say.
	if was := l.wanted.Swap(isTarget); was != isTarget && !l.dialled {
		kind := kindUnwanted
		if isTarget {
			kind = kindWanted
		}
		l.send(Votes, segment{kind: kind})
	}
}

// watch finds dead and unwanted links. It counts checks instead of reading the clock, so a process
// that was paused does not blame its peers.
func (t *Transport) watch() {
	for period := minCheckPeriod; ctxtime.Sleep(t.ctx, period) == nil; {
		t.mu.RLock()
		for _, l := range t.links {
			l.check(period)
		}
		period = max(minCheckPeriod, time.Duration(len(t.links))*checkPeriodPerLink)
		t.mu.RUnlock()
	}
}

func (l *link) check(period time.Duration) {
	allowed := int64(maxQuietChecks)
	if s := l.shaping.Load(); s != nil {
		allowed += int64(4 * (s.Delay + s.Jitter) / period)
	}
	// While our handler holds up reading, the pings go on, and tell the peer that we are alive.
	quiet := l.quiet.Add(1)
	if quiet > allowed && !l.handling.Load() {
		l.close(errSilent)
	} else if quiet > 1 {
		l.send(Votes, segment{kindPing, make([]byte, pingBytes)})
	}
	if !l.dialled || l.wanted.Load() || l.wantedByPeer.Load() || l.isMeasuring() {
		l.unwantedChecks = 0
	} else if l.unwantedChecks++; l.unwantedChecks > lingerChecks {
		l.close(errUnwanted)
	}
}
