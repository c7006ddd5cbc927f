package engine

import (
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/wire"
)

const (
	// voterPatience lets a governor that is a moment behind finish the height by itself.
	voterPatience = 200 * time.Millisecond
	// followerPatience lets the peer that holds our standing request answer first.
	followerPatience = 50 * time.Millisecond
	replyTimeout     = time.Second
	// lateReplyTimeout is how long a peer that owes a reply is not asked again. On a slow link each
	// further copy would only hold up the next blocks.
	lateReplyTimeout = 30 * time.Second
	// maxQueuedToAsk is how many fetched blocks may still be waiting when we ask for more.
	maxQueuedToAsk = 2

	unknownCost = 100 * time.Millisecond
	maxCost     = 4 * time.Second
	// guessDecay divides the time spent waiting for one peer into the fall of our guess about another.
	guessDecay = 4
)

// source is a peer as a supplier of blocks. Its claims are never trusted, only its certificates,
// and we turn to whoever has delivered fastest: one that lies or stalls costs a single timeout.
type source struct {
	cost      time.Duration // its recent time per block
	timed     bool          // cost is no longer a guess
	askedFrom uint64        // of our open request, or 0
	dueSince  time.Duration // when it first claimed to have what we asked; 0 before that
	mayReply  bool
	restUntil time.Duration
}

type fetchedBlock struct {
	wire.Certified
	height uint64
	from   *peer
}

// fetchQueue holds unchecked blocks for consecutive heights from the next one on.
type fetchQueue struct {
	blocks []fetchedBlock
	// Since behindSince, some peer has claimed to have the block at behindAt.
	behindAt    uint64
	behindSince time.Duration
}

func (q *fetchQueue) dropThrough(height uint64) {
	for len(q.blocks) > 0 && q.blocks[0].height <= height {
		q.blocks[0] = fetchedBlock{}
		q.blocks = q.blocks[1:]
	}
}

func (e *Engine) wantedBlock() uint64 { return e.head.Height + 1 + uint64(len(e.fetched.blocks)) }

func (e *Engine) catchUp() {
	if len(e.fetched.blocks) > maxQueuedToAsk {
		return
	}
	want := e.wantedBlock()
	var holder, idle *peer
	standing := false
	for _, p := range e.peers.all {
		if p.askedFrom == want && p.committed >= want && e.awaitReply(p) {
			return
		}
		switch {
		case !p.up || !e.reached(p.restUntil):
		case p.askedFrom == want:
			standing = true
		case p.committed >= want:
			holder = cheaper(holder, p)
		case p.committed+1 >= e.head.Height:
			idle = cheaper(idle, p)
		}
	}
	voting := e.votesAt(want)
	if holder == nil {
		// A follower leaves a request standing, so that the block is pushed as soon as it exists.
		if !voting && !standing && idle != nil {
			e.ask(idle, want)
		}
		return
	}
	if e.fetched.behindAt != want {
		e.fetched.behindAt, e.fetched.behindSince = want, e.now
	}
	switch {
	case voting && e.highest() <= want+1 && (e.ledgerBusy || !e.reached(e.fetched.behindSince+voterPatience)):
	case !voting && standing && !e.reached(e.fetched.behindSince+followerPatience):
	default:
		e.ask(holder, want)
	}
}

func (e *Engine) votesAt(number uint64) bool {
	index := number - e.head.Height - 1
	return e.heights[min(index, 1)].instance != nil
}

func cheaper(best, p *peer) *peer {
	if best == nil || p.rank() < best.rank() {
		return p
	}
	return best
}

// rank puts untried strangers last, since anyone can make any number of them.
func (p *peer) rank() time.Duration {
	if !p.member && p.cost >= unknownCost {
		return p.cost + maxCost
	}
	return p.cost
}

func (e *Engine) ask(p *peer, from uint64) {
	p.askedFrom, p.dueSince, p.mayReply = from, 0, true
	e.send(&wire.BlocksRequest{From: from}, p.key)
	if p.committed >= from {
		e.awaitReply(p)
	}
}

// awaitReply reports whether a peer that claims to have the blocks still has time to send them.
func (e *Engine) awaitReply(p *peer) bool {
	if p.dueSince == 0 {
		p.dueSince = max(e.now, 1)
	}
	if !e.reached(p.dueSince + replyTimeout) {
		return true
	}
	e.penalise(p)
	p.restUntil = e.now + lateReplyTimeout
	return false
}

func (e *Engine) penalise(p *peer) {
	p.askedFrom, p.timed, p.cost = 0, true, min(max(2*p.cost, replyTimeout), maxCost)
	p.restUntil = e.now + p.cost/2
}

func (e *Engine) receiveBlocks(p *peer, reply *wire.Blocks) {
	if p.mayReply {
		p.restUntil = 0
	}
	want := e.wantedBlock()
	if !p.mayReply || len(e.fetched.blocks) > maxQueuedToAsk || reply.From > want || want-reply.From >= uint64(len(reply.Blocks)) {
		if reply.From == p.askedFrom && reply.From < want {
			p.askedFrom = 0 // it has answered, even if the blocks that came first turn out false
		}
		return
	}
	fresh := reply.Blocks[want-reply.From:]
	for _, block := range fresh {
		e.fetched.blocks = append(e.fetched.blocks, fetchedBlock{block, e.wantedBlock(), p})
	}
	if p.askedFrom != 0 {
		var waited time.Duration
		if p.dueSince != 0 {
			waited = e.now - p.dueSince
		}
		p.timed, p.cost = true, (p.cost+waited/time.Duration(len(fresh)))/2
		e.lowerGuess(waited)
	}
	p.askedFrom, p.mayReply = 0, false
	for _, outrun := range e.peers.all {
		if outrun.askedFrom == want {
			outrun.cost = min(outrun.cost+followerPatience, maxCost)
		}
	}
}

// lowerGuess gives one untried member its turn after a while. Otherwise a peer could trickle blocks
// for ever, just faster than our guess about the others.
func (e *Engine) lowerGuess(waited time.Duration) {
	for _, p := range e.peers.all {
		if p.member && !p.timed && p.committed >= e.wantedBlock() {
			p.cost = max(p.cost-waited/guessDecay, 0)
			return
		}
	}
}

// nextFetched returns the next block if its certificate is that of the committee in our own state.
func (e *Engine) nextFetched() (wire.Certified, bool) {
	if len(e.fetched.blocks) == 0 {
		return wire.Certified{}, false
	}
	next := e.fetched.blocks[0]
	claim := e.claim(next.height, next.Hash)
	err := next.Certificate.VerifyWith(e.head.Committees[0], func(governor common.Address, signature finality.Signature) bool {
		return e.Signer.SignedBy(claim, governor, signature)
	})
	if err != nil {
		e.discardFetched()
		return wire.Certified{}, false
	}
	return next.Certified, true
}

// Rejected answers Ledger.Import.
func (e *Engine) Rejected() {
	e.ledgerBusy = false
	e.discardFetched()
}

func (e *Engine) discardFetched() {
	liar := e.fetched.blocks[0].from
	liar.cost, liar.mayReply = maxCost, false
	e.penalise(liar)
	e.fetched.blocks = nil
}
