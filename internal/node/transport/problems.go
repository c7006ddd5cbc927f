package transport

import (
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"time"
)

const (
	// problemLife is how long a problem is shown after the last attempt that met it.
	problemLife = 30 * time.Second
	// Strangers get few places, so that they can neither hide members' problems nor fill the log.
	maxProblems         = 512
	maxStrangerProblems = 8
)

// errIncompatible marks a failure that a quick retry will not mend.
var errIncompatible = errors.New("link refused")

type problem struct {
	text string
	seen time.Time
}

// problems holds the latest lasting refusal for each peer.
type problems struct {
	log    *slog.Logger
	mu     sync.Mutex
	byPeer map[LinkKey]problem
}

// report records a problem, logs it if it is new, and returns it as an error.
func (p *problems) report(peer LinkKey, isKnown bool, format string, args ...any) error {
	text, limit := fmt.Sprintf(format, args...), maxStrangerProblems
	if isKnown {
		limit = maxProblems
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.expire()
	if _, isOld := p.byPeer[peer]; isOld || len(p.byPeer) < limit {
		p.byPeer[peer] = problem{text, time.Now()}
		if !isOld {
			p.log.Warn("link refused", "reason", text)
		}
	}
	return fmt.Errorf("%w: %s", errIncompatible, text)
}

func (p *problems) clear(peer LinkKey) {
	p.mu.Lock()
	defer p.mu.Unlock()
	delete(p.byPeer, peer)
}

func (p *problems) list() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.expire()
	var texts []string
	for _, known := range p.byPeer {
		texts = append(texts, known.text)
	}
	slices.Sort(texts)
	return texts
}

func (p *problems) expire() {
	maps.DeleteFunc(p.byPeer, func(_ LinkKey, known problem) bool { return time.Since(known.seen) > problemLife })
}
