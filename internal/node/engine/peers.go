package engine

import (
	"slices"
	"time"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/wire"
)

// resendInterval spaces out what a peer can make us repeat, and how often we ask it to.
const resendInterval = 100 * time.Millisecond

// maxRememberedPeers bounds what is kept about link keys, which a member can change at every block.
const maxRememberedPeers = 1024

// peer is what we know of another node. That of a member outlives its links.
type peer struct {
	key    finality.LinkKey
	member bool
	up     bool

	committed  uint64  // its claim
	firstClaim *uint64 // its first claim since we started
	spokeAt    uint64  // the highest height of its votes

	early      []wire.Consensus // for heights that we have not opened
	earlyBytes int
	droppedAt  uint64 // the highest height of a message of its that we dropped
	missedVote bool   // we dropped votes for a future round
	nextAsk    time.Duration

	wantsResend bool
	nextResend  time.Duration
	wantsBlocks uint64 // from this height, or 0

	source
}

// peerSet keeps a slice beside the map so that the engine never depends on map order.
type peerSet struct {
	byKey      map[finality.LinkKey]*peer
	all        []*peer
	earlyBytes int
}

func (s *peerSet) get(key finality.LinkKey) *peer {
	p := s.byKey[key]
	if p == nil {
		if s.byKey == nil {
			s.byKey = map[finality.LinkKey]*peer{}
		}
		p = &peer{key: key, source: source{cost: unknownCost}}
		s.byKey[key], s.all = p, append(s.all, p)
	}
	return p
}

func (s *peerSet) forget(unwanted func(*peer) bool) {
	s.all = slices.DeleteFunc(s.all, func(p *peer) bool {
		if !unwanted(p) {
			return false
		}
		delete(s.byKey, p.key)
		return true
	})
}

func (s *peerSet) linked() []finality.LinkKey {
	keys := make([]finality.LinkKey, 0, len(s.all))
	for _, p := range s.all {
		if p.up {
			keys = append(keys, p.key)
		}
	}
	return keys
}

// LinkUp starts a link. Whatever we said before may have been lost, so we say it again.
func (e *Engine) LinkUp(key finality.LinkKey) {
	p := e.peers.get(key)
	p.up, p.wantsResend = true, true
	e.send(&wire.Status{Committed: e.head.Height}, key)
	for _, h := range e.heights {
		if slot := slices.Index(h.governors, p); slot >= 0 {
			clear(h.served[slot][:])
		}
	}
}

// LinkDown ends a link.
func (e *Engine) LinkDown(key finality.LinkKey) {
	p := e.peers.get(key)
	e.peers.earlyBytes -= p.earlyBytes
	if p.askedFrom != 0 && p.dueSince != 0 {
		e.penalise(p) // or it could relink just before each timeout
	}
	*p = peer{key: key, member: p.member, firstClaim: p.firstClaim, spokeAt: p.spokeAt, source: source{cost: p.cost, timed: p.timed}}
	if !p.member {
		e.peers.forget(func(other *peer) bool { return other == p })
	}
}

// prunePeers makes room by forgetting those that have neither a link nor a vote at an open height.
func (e *Engine) prunePeers() {
	if len(e.peers.all) > maxRememberedPeers {
		e.peers.forget(func(p *peer) bool {
			return !p.up && !slices.Contains(e.heights[0].governors, p) && !slices.Contains(e.heights[1].governors, p)
		})
	}
}

func (e *Engine) servePeers() {
	for _, p := range e.peers.all {
		if p.wantsBlocks != 0 && p.wantsBlocks <= e.head.Height {
			e.Archive.Serve(p.key, p.wantsBlocks)
			p.wantsBlocks = 0
		}
		if p.wantsResend && e.reached(p.nextResend) {
			p.wantsResend, p.nextResend = false, e.now+resendInterval
			e.resend(p)
		}
		if p.missedVote && e.reached(p.nextAsk) {
			p.missedVote, p.nextAsk = false, e.now+resendInterval
			// The later height, since a peer that has finished the one we name repeats nothing.
			e.send(&wire.Resend{Height: e.heights[1].number}, p.key)
		}
	}
}

// resend repeats our state, not our history, so a returning peer is never flooded.
func (e *Engine) resend(p *peer) {
	for _, h := range e.heights {
		if !slices.Contains(h.governors, p) {
			continue
		}
		in := h.instance
		if in.Proposed() {
			e.send(&wire.Proposal{Height: h.number, Body: in.Body(in.Self)}, p.key)
		}
		if votes := in.Sent(); !votes.Empty() {
			e.send(&wire.Votes{Height: h.number, Votes: votes}, p.key)
		}
		if own := h.signatures.shares[in.Self].Signature; own != nil {
			e.send(own, p.key)
		}
	}
}
