// Package dbft is leaderless DBFT with superblocks for one height, as a pure state machine: it has
// no goroutine, clock, disk or network. The caller feeds it messages, calls Step, logs what Take
// returns, and only then sends it. docs/consensus.md describes the protocol.
package dbft

import (
	"math"
	"time"

	"github.com/socchain/socchain/internal/quorum"
)

// Never is the deadline of an instance that waits for messages alone.
const Never = time.Duration(math.MaxInt64)

// The collection timer waits for late proposals as long as the others took, within these bounds.
const (
	minCollection = 20 * time.Millisecond
	maxCollection = time.Second
)

// Config places an instance in its committee.
type Config struct {
	Height uint64
	Size   int
	Self   int
	// AuxQuorum is n-t when left 0. Only the simulator sets it, to prove that it can find a fork.
	AuxQuorum int
}

// Body is a slot's proposal.
type Body struct {
	Slot  int
	Bytes []byte
}

// Fetch asks a member for a slot's body.
type Fetch struct{ Slot, From int }

// Output is the work that an instance hands to its caller.
type Output struct {
	// Echoed and Votes must be on disk before Votes, or our own body among Echoed, is sent.
	Echoed  []Body
	Votes   Votes
	Fetches []Fetch
}

type slot struct {
	broadcast
	binaryConsensus
}

// Instance is one member's view of one height: a reliable broadcast and a binary consensus per slot.
type Instance struct {
	Config
	slots   []slot
	decided [2]quorum.Set

	now           time.Duration
	absent        quorum.Set
	started       bool
	startedAt     time.Duration
	collectionEnd time.Duration // Never until n-t slots have decided 1
	collected     bool

	changed  quorum.Set // slots with news
	timed    quorum.Set // slots that wait for a timer
	deadline time.Duration

	sent, unsent voteList
	echoedBodies []Body
	fetches      []Fetch
}

// New returns an instance that has seen nothing.
func New(config Config) *Instance {
	if config.AuxQuorum == 0 {
		config.AuxQuorum = quorum.Strong(config.Size)
	}
	return &Instance{Config: config, slots: make([]slot, config.Size), collectionEnd: Never, deadline: Never}
}

// Proposed reports whether our own slot has its proposal.
func (in *Instance) Proposed() bool { return in.sent.echo.Has(in.Self) }

// Begun reports whether any member is known to have proposed.
func (in *Instance) Begun() bool { return !in.sent.echo.Empty() || !in.sent.ready.Empty() }

// Step applies the rules to everything received. now is any monotonic time. absent holds the
// members not worth waiting for; it affects only speed.
func (in *Instance) Step(now time.Duration, absent quorum.Set) {
	in.now, in.absent = now, absent
	if !in.started && in.Begun() {
		in.started, in.startedAt = true, now
	}
	if now >= in.deadline {
		in.changed, in.timed, in.deadline = in.changed.Union(in.timed), quorum.Set{}, Never
	}
	for k := range in.changed.All() {
		in.stepBroadcast(k)
		in.stepBinary(k)
	}
	in.changed = quorum.Set{}
	in.collect()
}

// collect votes 0 for the slots still missing, once n-t are in and the others have had their time.
func (in *Instance) collect() {
	if in.collected || in.decided[1].Len() < quorum.Strong(in.Size) {
		return
	}
	if in.collectionEnd == Never {
		in.collectionEnd = in.now + min(max(in.now-in.startedAt, minCollection), maxCollection)
	}
	in.collected = true
	for k := range in.slots {
		switch {
		case in.slots[k].phase != awaitInput:
		case in.now >= in.collectionEnd || in.absent.Has(k):
			in.enterRound(k, 1, 0)
			in.stepBinary(k)
		default:
			in.collected = false
		}
	}
}

func (in *Instance) wakeAt(k int, at time.Duration) {
	in.timed.Add(k)
	in.deadline = min(in.deadline, at)
}

// Deadline is when Step must run again even if nothing arrives.
func (in *Instance) Deadline() time.Duration {
	if in.collected {
		return in.deadline
	}
	return min(in.deadline, in.collectionEnd)
}

// Take returns what is new since the last Take.
func (in *Instance) Take() Output {
	output := Output{Echoed: in.echoedBodies, Votes: in.unsent.batch(in.slots), Fetches: in.fetches}
	in.unsent, in.echoedBodies, in.fetches = voteList{}, nil, nil
	return output
}

// Sent returns every vote of ours, for a peer that missed some. Call it only after Take is logged.
func (in *Instance) Sent() Votes { return in.sent.batch(in.slots) }

// Superblock returns the accepted proposals in slot order, once every slot has decided and all their
// bodies are here.
func (in *Instance) Superblock() ([]Body, bool) {
	if in.decided[0].Len()+in.decided[1].Len() < in.Size {
		return nil, false
	}
	var accepted []Body
	for k := range in.decided[1].All() {
		if !in.slots[k].delivered {
			return nil, false
		}
		accepted = append(accepted, Body{Slot: k, Bytes: in.slots[k].body})
	}
	return accepted, true
}
