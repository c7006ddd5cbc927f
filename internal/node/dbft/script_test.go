package dbft

import (
	"fmt"
	"testing"
	"time"

	"github.com/socchain/socchain/internal/quorum"
)

// script runs one height by hand: nothing is delivered unless the test says so. A nil member is
// faulty, and says only what the test forges.
type script struct {
	t       *testing.T
	members []*Instance
	queues  map[[2]int][]Votes
	fetches []Fetch
	now     time.Duration
}

func newScript(t *testing.T, n int, faulty ...int) *script {
	s := &script{t: t, members: make([]*Instance, n), queues: map[[2]int][]Votes{}}
	for i := range n {
		if !quorum.SetOf(faulty...).Has(i) {
			s.members[i] = New(Config{Height: 0, Size: n, Self: i})
		}
	}
	return s
}

func bodyOf(slot int) []byte { return fmt.Appendf(nil, "proposal of %d", slot) }

func (s *script) step(member int) {
	in := s.members[member]
	in.Step(s.now, quorum.Set{})
	output := in.Take()
	s.fetches = append(s.fetches, output.Fetches...)
	for to, receiver := range s.members {
		if to != member && receiver != nil && !output.Votes.Empty() {
			s.queues[[2]int{member, to}] = append(s.queues[[2]int{member, to}], output.Votes)
		}
	}
}

// propose hands a slot's body to some members, or to all.
func (s *script) propose(slot int, body []byte, to ...int) {
	for member, in := range s.members {
		if in != nil && (len(to) == 0 || quorum.SetOf(to...).Has(member)) {
			in.Proposal(slot, body)
			s.step(member)
		}
	}
}

func (s *script) proposeCorrect() {
	for slot, in := range s.members {
		if in != nil {
			s.propose(slot, bodyOf(slot))
		}
	}
}

func (s *script) forge(from, to int, votes Votes) {
	s.t.Helper()
	if err := s.members[to].Receive(from, &votes); err != nil {
		s.t.Fatal(err)
	}
	s.step(to)
}

func (s *script) deliver(from, to int) {
	queue := s.queues[[2]int{from, to}]
	delete(s.queues, [2]int{from, to})
	for _, votes := range queue {
		s.forge(from, to, votes)
	}
}

// hop delivers everything that is in flight, but not the answers to it.
func (s *script) hop() {
	inFlight := s.queues
	s.queues = map[[2]int][]Votes{}
	for from := range s.members {
		for to := range s.members {
			for _, votes := range inFlight[[2]int{from, to}] {
				s.forge(from, to, votes)
			}
		}
	}
}

func (s *script) settle() {
	for len(s.queues) > 0 {
		s.hop()
	}
}

func (s *script) wait(d time.Duration) {
	s.now += d
	for member, in := range s.members {
		if in != nil {
			s.step(member)
		}
	}
}

// finish lets time pass until no member waits for a timer.
func (s *script) finish() {
	for range 20 {
		s.settle()
		s.wait(maxRoundTimer)
	}
}

func (s *script) wantSuperblock(slots ...int) {
	s.t.Helper()
	for member, in := range s.members {
		if in == nil {
			continue
		}
		bodies, decided := in.Superblock()
		var got quorum.Set
		for _, body := range bodies {
			got.Add(body.Slot)
			if string(body.Bytes) != string(bodyOf(body.Slot)) {
				s.t.Fatalf("member %d has %q in slot %d", member, body.Bytes, body.Slot)
			}
		}
		if decided != (len(slots) > 0) || got != quorum.SetOf(slots...) {
			s.t.Fatalf("member %d: decided %v with slots %08b, want %v", member, decided, got.Bytes(), slots)
		}
	}
}

func est(slot int, number uint64, bit int) Votes {
	votes := RoundVotes{Round: number}
	votes.Est[bit].Add(slot)
	return Votes{Rounds: []RoundVotes{votes}}
}

func aux(slot int, number uint64, values ...int) Votes {
	votes := RoundVotes{Round: number}
	for _, bit := range values {
		votes.Aux[bit].Add(slot)
	}
	return Votes{Rounds: []RoundVotes{votes}}
}

func digests(slot int, body []byte) Digests {
	return Digests{Slots: quorum.SetOf(slot), Digests: []Digest{DigestOf(0, slot, body)}}
}
