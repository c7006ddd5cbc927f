package dbft

import (
	"errors"
	"slices"

	"github.com/socchain/socchain/internal/quorum"
)

// MaxRoundsPerBatch limits the rounds in one batch of votes.
const MaxRoundsPerBatch = 256

// Digest names a proposal's body at one height and slot.
type Digest [32]byte

// Votes is a batch of one member's votes at one height, for any number of slots. Sending one batch
// per peer keeps the number of frames quadratic, though the number of votes is cubic.
type Votes struct {
	Echo   Digests
	Ready  Digests
	Rounds []RoundVotes
}

// Digests gives a digest for each of some slots.
type Digests struct {
	Slots   quorum.Set
	Digests []Digest // in slot order
}

// RoundVotes holds, for bit 0 and bit 1, the slots in which the sender votes for it. A slot in both
// Aux sets means AUX({0,1}).
type RoundVotes struct {
	Round uint64
	Est   [2]quorum.Set
	Coord [2]quorum.Set
	Aux   [2]quorum.Set
}

// Empty reports whether the batch holds no vote.
func (v *Votes) Empty() bool {
	return v.Echo.Slots.Empty() && v.Ready.Slots.Empty() && len(v.Rounds) == 0
}

// ErrMalformed marks votes that no correct member sends.
var ErrMalformed = errors.New("malformed votes")

func (v *Votes) validate(size int) error {
	if !v.Echo.fits(size) || !v.Ready.fits(size) || len(v.Rounds) > MaxRoundsPerBatch {
		return ErrMalformed
	}
	for i := range v.Rounds {
		if votes := &v.Rounds[i]; votes.Round == 0 || !votes.slots().Within(size) {
			return ErrMalformed
		}
	}
	return nil
}

func (d Digests) fits(size int) bool {
	return d.Slots.Within(size) && d.Slots.Len() == len(d.Digests)
}

func (d Digests) each(visit func(slot int, digest Digest)) {
	next := 0
	for slot := range d.Slots.All() {
		visit(slot, d.Digests[next])
		next++
	}
}

func (r *RoundVotes) slots() quorum.Set {
	var all quorum.Set
	for bit := range 2 {
		all = all.Union(r.Est[bit]).Union(r.Coord[bit]).Union(r.Aux[bit])
	}
	return all
}

// voteList gathers our own votes. The digests stay in the slots until a batch is built.
type voteList struct {
	echo, ready quorum.Set
	rounds      []RoundVotes
}

func (l *voteList) round(number int) *RoundVotes {
	for i := range l.rounds {
		if l.rounds[i].Round == uint64(number) {
			return &l.rounds[i]
		}
	}
	l.rounds = append(l.rounds, RoundVotes{Round: uint64(number)})
	return &l.rounds[len(l.rounds)-1]
}

func (l *voteList) batch(slots []slot) Votes {
	votes := Votes{Echo: Digests{Slots: l.echo}, Ready: Digests{Slots: l.ready}, Rounds: slices.Clone(l.rounds)}
	for k := range l.echo.All() {
		votes.Echo.Digests = append(votes.Echo.Digests, slots[k].echoed)
	}
	for k := range l.ready.All() {
		votes.Ready.Digests = append(votes.Ready.Digests, slots[k].readied)
	}
	return votes
}
