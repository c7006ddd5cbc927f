package dbft

import (
	"errors"
	"fmt"
	"reflect"
	"testing"

	"github.com/socchain/socchain/internal/quorum"
)

func upTo(n int) (all []int) {
	for i := range n {
		all = append(all, i)
	}
	return all
}

func TestTheGoodCaseTakesFourDelays(t *testing.T) {
	for _, n := range []int{4, 5, 6, 7, 10} {
		s := newScript(t, n)
		s.proposeCorrect() // INIT
		s.hop()            // ECHO
		s.hop()            // READY
		s.wantSuperblock()
		s.hop() // AUX
		s.wantSuperblock(upTo(n)...)
		if s.settle(); len(s.members[0].Sent().Rounds) != 1 {
			t.Fatalf("n=%d: members went on to round 2", n)
		}
	}
}

func TestASoleMemberDecidesAlone(t *testing.T) {
	s := newScript(t, 1)
	s.proposeCorrect()
	s.wantSuperblock(0)
}

func TestDeadSlotsAreLeftOutAfterTheCollectionTimer(t *testing.T) {
	for _, n := range []int{4, 5, 6, 7, 10} {
		live := quorum.Strong(n)
		s := newScript(t, n, upTo(n)[live:]...)
		s.proposeCorrect()
		s.settle()
		s.wantSuperblock()
		s.wait(minCollection)
		s.settle()
		s.wantSuperblock(upTo(live)...)
	}
}

func TestOneMemberShortOfAQuorumDecidesNothing(t *testing.T) {
	for _, n := range []int{4, 5, 6, 7, 10} {
		s := newScript(t, n, upTo(n)[quorum.Strong(n)-1:]...)
		s.proposeCorrect()
		s.finish()
		s.wantSuperblock()
	}
}

func TestAnEquivocatedBodyIsReplacedByAFetch(t *testing.T) {
	s := newScript(t, 4, 3)
	s.proposeCorrect()
	s.propose(3, bodyOf(3), 0, 1)
	s.propose(3, []byte("another"), 2)
	s.forge(3, 0, Votes{Echo: digests(3, bodyOf(3))})
	s.forge(3, 1, Votes{Echo: digests(3, bodyOf(3))})
	s.settle()
	s.wait(firstFetchDelay)
	s.wait(fetchRetry)
	if want := []Fetch{{3, 0}, {3, 1}}; !reflect.DeepEqual(s.fetches, want) {
		t.Fatalf("fetched %v, want each echoer in turn", s.fetches)
	}
	if s.members[2].Fetched(3, []byte("forged")) || !s.members[2].Fetched(3, s.members[0].Body(3)) {
		t.Fatal("a fetched body must be judged by its digest")
	}
	s.finish()
	s.wantSuperblock(0, 1, 2, 3)
}

func TestALateDeliveryCountsAfterAVoteForZero(t *testing.T) {
	s := newScript(t, 4, 3)
	s.proposeCorrect()
	s.settle()
	s.members[2].Step(s.now, quorum.SetOf(3)) // only this member gives up on slot 3
	if !s.members[2].sent.round(1).Est[0].Has(3) {
		t.Fatal("an absent member was waited for")
	}
	s.propose(3, bodyOf(3))
	s.settle()
	s.wantSuperblock(0, 1, 2, 3)
}

// Q can use X's AUX({0,1}) only if P, already in round 2, still relays an EST of round 1.
func TestEstimatesOfPastRoundsAreRelayed(t *testing.T) {
	const p, x, q, b, slot = 0, 1, 2, 3, 3
	s := newScript(t, 4, b)
	for member, input := range []int{p: 0, x: 0, q: 1} {
		s.members[member].enterRound(slot, 1, input)
		s.step(member)
	}
	s.forge(b, p, est(slot, 1, 0))
	s.deliver(x, p)
	s.deliver(p, x)
	s.forge(b, x, est(slot, 1, 1))
	s.deliver(q, x)
	s.forge(b, x, est(slot, 1, 0))
	s.forge(b, p, aux(slot, 1, 0))
	s.forge(b, x, aux(slot, 1, 0))
	s.deliver(p, q)
	s.forge(x, q, est(slot, 1, 0))
	s.deliver(q, p)
	if round := s.members[p].slots[slot].current; round != 2 || s.members[p].sent.round(1).Est[1].Has(slot) {
		t.Fatalf("the schedule should leave P in round 2 without EST(1,1); it is in round %d", round)
	}
	s.finish()
	for _, member := range []int{p, x, q} {
		if in := s.members[member]; in.slots[slot].decidedIn == 0 || in.decided != s.members[p].decided {
			t.Fatalf("member %d is stuck in round %d, or disagrees", member, in.slots[slot].current)
		}
	}
}

func TestARoundsOutcome(t *testing.T) {
	for i, c := range []struct {
		bin  bits
		aux  []bits
		want bits
	}{
		{only(1), []bits{only(1), only(1), only(0)}, 0},                  // the AUX outside bin is pending
		{bothBits, []bits{only(1), only(1), only(0)}, bothBits},          // and counts once bin grows
		{bothBits, []bits{only(1), bothBits, only(1), only(1)}, only(1)}, // one odd AUX spoils nothing
	} {
		r := round{bin: c.bin}
		for from, values := range c.aux {
			r.addAux(from, values)
			r.addAux(from, only(1)) // a second AUX is ignored
		}
		if got := r.values(3); got != c.want {
			t.Errorf("case %d: got %b, want %b", i, got, c.want)
		}
	}
}

func TestTheCoordinatorBreaksATie(t *testing.T) {
	const slot, number = 0, 3
	for bit := range 2 {
		s := newScript(t, 4, 1, 2, 3)
		in := s.members[0]
		in.enterRound(slot, number, 0)
		for from := 1; from <= 2; from++ {
			s.forge(from, 0, est(slot, number, 0))
			s.forge(from, 0, est(slot, number, 1))
		}
		for from, says := range map[int]int{1: 1 - bit, in.coordinator(slot, number): bit} {
			votes := RoundVotes{Round: number}
			votes.Coord[says].Add(slot)
			s.forge(from, 0, Votes{Rounds: []RoundVotes{votes}})
		}
		if sent := in.sent.round(number).aux(slot); sent != 0 || in.Deadline() != roundTimer(number) {
			t.Fatalf("AUX %b went out before the timer", sent)
		}
		s.wait(roundTimer(number))
		if sent := in.sent.round(number).aux(slot); sent != only(bit) {
			t.Fatalf("AUX %b, want the coordinator's %d", sent, bit)
		}
	}
}

func TestARestoredMemberRepeatsItself(t *testing.T) {
	s := newScript(t, 4)
	s.proposeCorrect()
	s.settle()
	before := s.members[0].Sent()

	restored := New(s.members[0].Config)
	for slot := range 4 {
		restored.Proposal(slot, bodyOf(slot))
	}
	if err := restored.Restore(&before); err != nil {
		t.Fatal(err)
	}
	s.members[0] = restored
	s.propose(1, []byte("another"), 0)
	for from := 1; from < 4; from++ {
		s.forge(from, 0, Votes{Ready: digests(1, []byte("another"))})
		s.forge(from, 0, est(1, 1, 0))
	}
	after := restored.Sent()
	if !reflect.DeepEqual(after.Echo, before.Echo) || !reflect.DeepEqual(after.Ready, before.Ready) || after.Rounds[0].Aux != before.Rounds[0].Aux {
		t.Fatalf("said %+v, then %+v", before, after)
	}
}

func TestFutureRoundsTakeNoMemory(t *testing.T) {
	in := New(Config{Size: 4})
	for number := uint64(RoundWindow + 1); number < 1<<62; number *= 2 {
		if votes := est(2, number, 1); !errors.Is(in.Receive(1, &votes), ErrAhead) {
			t.Fatalf("round %d was taken", number)
		}
	}
	if rounds := len(in.slots[2].rounds); rounds != 0 {
		t.Fatalf("%d rounds are stored", rounds)
	}
}

func TestMalformedVotesAreRefused(t *testing.T) {
	for i, votes := range []Votes{
		est(4, 1, 0), est(0, 0, 0), {Echo: digests(4, nil)}, {Ready: Digests{Slots: quorum.SetOf(1)}},
		{Rounds: make([]RoundVotes, MaxRoundsPerBatch+1)},
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			if err := New(Config{Size: 4}).Receive(1, &votes); !errors.Is(err, ErrMalformed) {
				t.Fatal(err)
			}
		})
	}
}
