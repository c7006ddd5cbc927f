package chaos

import (
	"math/rand/v2"
	"time"

	"github.com/socchain/socchain/internal/quorum"
)

// Kind is a kind of fault.
type Kind string

// The faults.
const (
	Kill      Kind = "kill"      // SIGKILL, then a restart
	Pause     Kind = "pause"     // SIGSTOP, then SIGCONT
	Partition Kind = "partition" // the victims are cut off from the rest, then healed
)

// Each round's faults are held, and then the network is left alone, for a time within these.
const (
	shortestSpell = 300 * time.Millisecond
	longestHold   = 3 * time.Second
	longestCalm   = 2 * time.Second
)

// fault names its victims by rank: the sitting governors come first, so that faults keep finding
// the committee however it changes.
type fault struct {
	kind    Kind
	victims []int
}

// round is faults that overlap.
type round struct {
	faults     []fault
	hold, calm time.Duration
}

// schedule deals out rounds. They follow from the seed and the network's size alone.
type schedule struct {
	random           *rand.Rand
	nodes, governors int
	deck             []Kind
}

func newSchedule(seed uint64, nodes, governors int) *schedule {
	return &schedule{random: rand.New(rand.NewPCG(seed, 0)), nodes: nodes, governors: min(governors, nodes)}
}

func (s *schedule) next() round {
	r := round{hold: s.spell(longestHold), calm: s.spell(longestCalm)}
	switch kind := s.draw(); {
	case kind == Partition && s.nodes > 1:
		r.faults = append(r.faults, fault{Partition, s.side()})
		if s.random.IntN(2) == 0 {
			r.faults = append(r.faults, fault{Kill, s.random.Perm(s.nodes)[:1]})
		}
	case kind == Pause:
		r.faults = append(r.faults, fault{Pause, s.victims()})
	default:
		r.faults = append(r.faults, fault{Kill, s.victims()})
	}
	return r
}

// draw deals kinds from a shuffled deck, so that even a short run has each.
func (s *schedule) draw() Kind {
	if len(s.deck) == 0 {
		s.deck = []Kind{Kill, Pause, Partition}
		s.random.Shuffle(len(s.deck), func(i, j int) { s.deck[i], s.deck[j] = s.deck[j], s.deck[i] })
	}
	kind := s.deck[0]
	s.deck = s.deck[1:]
	return kind
}

// victims are as many governors as the chain tolerates, one more than that, any nodes, or all.
func (s *schedule) victims() []int {
	switch s.random.IntN(4) {
	case 0:
		return s.random.Perm(s.governors)[:max(quorum.Faults(s.governors), 1)]
	case 1:
		return s.random.Perm(s.governors)[:quorum.Weak(s.governors)]
	case 2:
		return s.random.Perm(s.nodes)[:1+s.random.IntN(s.nodes)]
	}
	return s.random.Perm(s.nodes)
}

// side is up to half of the governors, and about half of the other nodes.
func (s *schedule) side() []int {
	side := s.random.Perm(s.governors)[:1+s.random.IntN(max(s.governors/2, 1))]
	for rank := s.governors; rank < s.nodes && len(side) < s.nodes-1; rank++ {
		if s.random.IntN(2) == 0 {
			side = append(side, rank)
		}
	}
	return side
}

func (s *schedule) spell(longest time.Duration) time.Duration {
	return (shortestSpell + time.Duration(s.random.Int64N(int64(longest-shortestSpell)))).Round(time.Millisecond)
}
