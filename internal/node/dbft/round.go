package dbft

import (
	"time"

	"github.com/socchain/socchain/internal/quorum"
)

// bits is a subset of {0, 1}.
type bits uint8

const bothBits bits = 3

func only(bit int) bits { return 1 << bit }

func (b bits) has(bit int) bool { return b&only(bit) != 0 }

// round is what one slot has seen in one round of binary consensus.
type round struct {
	est     [2]quorum.Set
	bin     bits // the bits that BV-broadcast has accepted
	first   int  // the first of them
	coord   bits // the coordinator's bit, once it has arrived
	aux     [bothBits + 1]quorum.Set
	auxFrom quorum.Set
}

func (r *round) accept(bit int) {
	if r.bin == 0 {
		r.first = bit
	}
	r.bin |= only(bit)
}

// addAux keeps each sender's first AUX. One outside bin is pending, not invalid.
func (r *round) addAux(from int, values bits) {
	if r.auxFrom.Add(from) {
		r.aux[values].Add(from)
	}
}

// values is the outcome of the round, or 0 while too few AUXs lie within bin. It prefers a single
// bit, since otherwise one Byzantine AUX could spoil a good round.
func (r *round) values(threshold int) bits {
	admissible := 0
	for values := bits(1); values <= bothBits; values++ {
		if values&^r.bin != 0 {
			continue
		}
		senders := r.aux[values].Len()
		if senders >= threshold {
			return values
		}
		admissible += senders
	}
	if admissible >= threshold {
		return bothBits
	}
	return 0
}

const (
	untimedRounds   = 2 // a live proposer needs one round and a dead one two
	firstRoundTimer = 20 * time.Millisecond
	// maxRoundTimer is the synchrony assumption: in the end, seven message delays fit into it.
	maxRoundTimer = 4 * time.Second
)

func roundTimer(number int) time.Duration {
	if number <= untimedRounds {
		return 0
	}
	return min(firstRoundTimer<<min(number-untimedRounds-1, 16), maxRoundTimer)
}
