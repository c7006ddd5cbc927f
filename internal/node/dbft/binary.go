package dbft

import (
	"time"

	"github.com/socchain/socchain/internal/quorum"
)

// RoundWindow is how many rounds ahead of its own a slot stores votes for.
const RoundWindow = 4

// phase is what a slot's binary consensus waits for.
type phase uint8

const (
	awaitInput phase = iota
	awaitBin
	awaitCoordinator // the round's first timer
	awaitAux
	awaitValues // the second timer, and enough admissible AUXs
	parked      // decided; goes on only if another member may not have
	halted      // everyone has decided
)

// binaryConsensus decides whether one slot's proposal enters the superblock.
type binaryConsensus struct {
	rounds    []round // round r at r-1
	current   int
	phase     phase
	timerEnd  time.Duration
	decidedIn int // the round, or 0
}

func (b *binaryConsensus) round(number int) *round {
	for len(b.rounds) < number {
		b.rounds = append(b.rounds, round{})
	}
	return &b.rounds[number-1]
}

// coordinator is offset by height and slot, so that one dead member does not spoil a round everywhere.
func (in *Instance) coordinator(k, number int) int {
	return int((in.Height + uint64(k+number-1)) % uint64(in.Size))
}

// deliver is the fast path: reliable broadcast already guarantees what BV-broadcast would, so 1
// enters the first round's bin directly, even after a vote for 0.
func (in *Instance) deliver(k int) {
	s := &in.slots[k]
	s.round(1).accept(1)
	if s.phase == awaitInput {
		s.current, s.phase = 1, awaitBin
	}
}

func (in *Instance) enterRound(k, number, estimate int) {
	in.slots[k].current, in.slots[k].phase = number, awaitBin
	in.sendEst(k, number, estimate)
}

func (in *Instance) sendEst(k, number, bit int) {
	if in.slots[k].round(number).est[bit].Add(in.Self) {
		in.sent.round(number).Est[bit].Add(k)
		in.unsent.round(number).Est[bit].Add(k)
	}
}

func (in *Instance) sendCoord(k, number, bit int) {
	if r := in.slots[k].round(number); r.coord == 0 {
		r.coord = only(bit)
		in.sent.round(number).Coord[bit].Add(k)
		in.unsent.round(number).Coord[bit].Add(k)
	}
}

func (in *Instance) sendAux(k, number int, values bits) {
	r := in.slots[k].round(number)
	if r.auxFrom.Has(in.Self) {
		return // sent before a restart
	}
	r.addAux(in.Self, values)
	for bit := range 2 {
		if values.has(bit) {
			in.sent.round(number).Aux[bit].Add(k)
			in.unsent.round(number).Aux[bit].Add(k)
		}
	}
}

func (in *Instance) stepBinary(k int) {
	for moved := true; moved; moved = in.stepRound(k) {
		in.stepEstimates(k)
	}
}

// stepEstimates is BV-broadcast. It runs for every round in every phase: a slow member may need a
// relay from a round that we left long ago.
func (in *Instance) stepEstimates(k int) {
	s := &in.slots[k]
	for i := range s.rounds {
		for bit := range 2 {
			if s.rounds[i].est[bit].Len() >= quorum.Weak(in.Size) {
				in.sendEst(k, i+1, bit)
			}
			if s.rounds[i].est[bit].Len() >= quorum.Amplified(in.Size) {
				s.rounds[i].accept(bit)
			}
		}
	}
}

// stepRound takes the slot's next step, if it can.
func (in *Instance) stepRound(k int) bool {
	s := &in.slots[k]
	r := s.round(max(s.current, 1))
	switch {
	case s.phase == awaitInput && r.bin.has(0):
		// A correct member's collection timer has run out, so ours need not.
		in.enterRound(k, 1, 0)
	case s.phase == awaitBin && r.bin != 0:
		if in.coordinator(k, s.current) == in.Self {
			in.sendCoord(k, s.current, r.first)
		}
		s.phase, s.timerEnd = awaitCoordinator, in.now+roundTimer(s.current)
	case s.phase == awaitCoordinator && in.timerDone(k):
		values := r.bin
		if r.coord&r.bin != 0 {
			values = r.coord
		}
		in.sendAux(k, s.current, values)
		s.phase = awaitAux
	case s.phase == awaitAux && r.auxFrom.Len() >= in.AuxQuorum:
		s.phase, s.timerEnd = awaitValues, in.now+roundTimer(s.current)
	case s.phase == awaitValues && in.timerDone(k) && r.values(in.AuxQuorum) != 0:
		in.endRound(k, r.values(in.AuxQuorum))
	case s.phase == parked && r.bin == bothBits:
		in.enterRound(k, s.current+1, s.decidedIn%2)
	default:
		return false
	}
	return true
}

func (in *Instance) endRound(k int, values bits) {
	s := &in.slots[k]
	parity := s.current % 2
	switch {
	case s.decidedIn == 0 && values == only(parity):
		s.decidedIn, s.phase = s.current, parked
		in.decided[parity].Add(k)
	case s.decidedIn != 0 && s.current >= s.decidedIn+2:
		s.phase = halted
	case values.has(parity):
		in.enterRound(k, s.current+1, parity)
	default:
		in.enterRound(k, s.current+1, 1-parity)
	}
}

// timerDone also cuts a timer short once t+1 members are past it: one of them is correct, and we
// are only catching up.
func (in *Instance) timerDone(k int) bool {
	s := &in.slots[k]
	if in.now >= s.timerEnd {
		return true
	}
	var ahead quorum.Set
	if s.phase == awaitCoordinator {
		ahead = s.round(s.current).auxFrom
	}
	for _, later := range s.rounds[s.current:] {
		ahead = ahead.Union(later.est[0]).Union(later.est[1]).Union(later.auxFrom)
	}
	if ahead.Len() >= quorum.Weak(in.Size) {
		return true
	}
	in.wakeAt(k, s.timerEnd)
	return false
}
