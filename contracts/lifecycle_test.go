package contracts_test

import (
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	. "github.com/socchain/socchain/contracts" //nolint:revive // the package under test
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/pkg/genesis"
)

var standard = shape{governors: 4, candidates: 5}

func (s shape) with(tune func(*genesis.Settings)) shape {
	s.tune = func(spec *genesis.Spec) { tune(&spec.Settings) }
	return s
}

func TestElectionFromRequestToSwitch(t *testing.T) {
	w := standard.start(t)
	w.send(node(1), Gov.PackRequestElection())
	w.block(1)
	w.same("one request of two", w.outlook().Requests, nodes(1, 1))
	w.wantPhase(PhaseNone)
	w.refuses("AlreadyRequested", node(1), Gov.PackRequestElection())
	w.refuses("NotGovernor", node(5), Gov.PackRequestElection())
	w.send(node(2), Gov.PackRequestElection())
	w.block(1)
	e := w.wantPhase(PhaseVoting)
	w.same("rolls", [][]common.Address{e.Voters, e.Candidates}, [][]common.Address{nodes(1, 4), nodes(5, 9)})
	w.refuses("ElectionInProgress", node(3), Gov.PackRequestElection())

	w.vote(nodes(1, 4), nodes(6, 9)...)
	w.wantPhase(PhaseVoting) // casting never runs the count
	before := w.status().Version
	w.block(1)
	w.same("elect", accounts(read(w, Gov.PackElect(), Gov.UnpackElect)), nodes(6, 9))
	w.refuses("NotWinner", node(5), Gov.PackSignalReady(1))
	w.signal(nodes(6, 9))
	w.refuses("AlreadyReady", node(6), Gov.PackSignalReady(1))
	scheduled := w.Number
	for range 2 {
		w.settle()
		w.wantPhase(PhaseScheduled)
		w.same("switch block", w.status().SwitchBlock, scheduled+2)
		w.same("last of the old", w.committeeAt(scheduled+1), nodes(1, 4))
		w.same("first of the new", w.committeeAt(scheduled+2), nodes(6, 9))
		w.same("version grew", w.status().Version > before, true)
		before = w.status().Version
		w.NextBlock(1)
	}
	e = w.wantPhase(PhaseSwitched)
	w.same("version grew", w.status().Version > before, true)
	w.same("elect", len(read(w, Gov.PackElect(), Gov.UnpackElect)), 0)
	w.same("blocks", []uint64{e.OpenedBlock, e.ClosedBlock, e.CountedBlock, e.DecidedBlock, e.SwitchBlock}, []uint64{3, 4, 4, 5, 7})
	w.same("epoch and count gas", []any{e.Epoch, e.CountGas > 0}, []any{1, true})
	w.same("roles", []uint8{w.member(node(1)).Role, w.member(node(6)).Role}, []uint8{RoleCandidate, RoleGovernor})
	w.same("former governors stand", w.open().Candidates, nodes(1, 5))
	w.same("the past stays readable", w.election(1), e)
	w.same("a past ballot", read(w, Gov.PackBallots(1), Gov.UnpackBallots)[3], Ballot{Voter: node(4), Ranking: []byte{1, 2, 3, 4, 0}})
}

func TestBadBallotsChangeNothing(t *testing.T) {
	w := standard.with(func(s *genesis.Settings) { s.Incumbents = "allowed" }).start(t)
	w.refuses("UnknownElection", node(1), Gov.PackCastBallot(1, []byte{1, 2, 3, 4}))
	w.same("incumbents stand", w.open().Candidates, nodes(1, 9))
	for want, ranking := range map[string][]byte{
		"BallotTooShort": {4, 5, 6}, "BallotUnknownCandidate": {4, 5, 6, 9},
		"BallotRepeatsCandidate": {4, 5, 6, 4}, "BallotRanksVoter": {4, 5, 6, 1},
	} {
		w.refuses(want, node(2), Gov.PackCastBallot(1, ranking))
	}
	good := Gov.PackCastBallot(1, []byte{4, 5, 6, 0})
	w.refuses("NotVoter", node(9), good)
	w.refuses("NotVoter", outsider, good)
	w.refuses("WrongPhase", node(2), Gov.PackCommitBallot(1, [32]byte{1}))
	w.refuses("NotCommitted", node(2), Gov.PackRevealBallot(1, []byte{4, 5, 6, 0}, [32]byte{}))
	w.refuses("WrongPhase", node(5), Gov.PackSignalReady(1))
	w.send(node(2), good)
	w.refuses("AlreadyVoted", node(2), good)
	w.same("voted", w.latest().Voted, nodes(2, 2))
}

func TestPeriodsOpenElections(t *testing.T) {
	w := standard.with(func(s *genesis.Settings) { s.ElectionPeriodBlocks, s.ElectionPeriod = 5, time.Minute }).start(t)
	for w.status().Election == 0 {
		w.block(1)
	}
	w.same("opened by block count", w.latest().OpenedBlock, 5)
	switched := w.finish()
	w.same("next by block count", w.outlook().OpensAtBlock, switched.SwitchBlock+5)
	w.wait(58) // the period began a second ago, in the old committee's last block
	w.wantPhase(PhaseSwitched)
	w.wait(1)
	w.wantPhase(PhaseVoting)
}

func TestTimeRunsFromTheFirstBlock(t *testing.T) {
	spec := genesis.DefaultSpec()
	for n := 1; n <= 3; n++ {
		spec.Members = append(spec.Members, genesis.MemberOf(record(n, min(uint8(n), RoleCandidate))))
	}
	w := newWorld(t, spec)
	w.Time = 1_800_000_000
	w.settle()
	w.same("opens at", w.outlook().OpensAtTime, w.Time+240)
}

func TestTooFewCandidatesKeepTheCommittee(t *testing.T) {
	w := shape{governors: 4, candidates: 4}.with(func(s *genesis.Settings) { s.ElectionPeriodBlocks = 1 }).start(t)
	w.wait(1000)
	w.wantPhase(PhaseNone)
	w.same("obstacle", w.outlook().Obstacle, ObstacleTooFewCandidates)
	w.refuses("TooFewCandidates", node(1), Gov.PackRequestElection())
	w.same("idle advance", len(w.send(outsider, Gov.PackAdvance()).Logs), 0)
	w.pass(Gov.PackProposeAdmission(record(9, RoleCandidate)))
	w.wantPhase(PhaseVoting)
}

func TestClosingNeedsNMinusTBallots(t *testing.T) {
	for n := 1; n <= 10; n++ {
		w := shape{governors: n, candidates: n + 1}.with(func(s *genesis.Settings) { s.Grace = 0 }).start(t)
		w.same("requests needed", w.outlook().RequestsNeeded, quorum.Weak(n))
		e, needed := w.open(), quorum.Strong(n)
		w.vote(nodes(2, needed))
		w.wait(3600)
		w.wantPhase(PhaseVoting)
		w.vote(nodes(1, 1))
		if needed < n { // without grace, not even in the same block
			w.refuses("WrongPhase", node(n), Gov.PackCastBallot(1, ranking(e, node(n))))
		}
		w.settle()
		w.same("counted", len(w.wantPhase(PhaseAwaitingReady).Voted), needed)
	}
}

func TestGraceWaitsForTheRest(t *testing.T) {
	w := shape{governors: 7, candidates: 8}.start(t)
	w.open()
	w.vote(nodes(1, 5))
	w.wait(9)
	w.vote(nodes(6, 6))
	w.settle()
	w.wantPhase(PhaseVoting)
	w.wait(1)
	w.same("counted", w.wantPhase(PhaseAwaitingReady).Voted, nodes(1, 6))
}

func TestTooFewBallotsVoidTheElection(t *testing.T) {
	w := standard.start(t)
	e := w.open()
	w.vote(nodes(1, 2))
	w.wait(e.Deadline - w.Time - 1)
	w.same("still open", w.latest().Number, 1)
	w.wait(1)
	w.same("why void", w.election(1).VoidReason, VoidTooFewBallots)
	w.same("the next is open", w.wantPhase(PhaseVoting).Number, 2)
	w.refuses("WrongPhase", node(3), Gov.PackCastBallot(1, ranking(e, node(3))))
}

func TestAbsentWinners(t *testing.T) {
	w := standard.start(t)
	w.open()
	w.vote(nodes(1, 4))
	w.block(0)
	w.signal(nodes(5, 6))
	w.wait(30)
	void := w.election(1)
	w.same("void", []any{void.Phase, void.VoidReason, void.Absent}, []any{PhaseVoid, VoidWinnersAbsent, nodes(7, 8)})
	w.same("committee stays", w.committeeAt(w.Number+2), nodes(1, 4))

	w.vote(nodes(1, 4))
	w.block(0)
	w.signal(nodes(5, 7))
	w.wait(29)
	w.wantPhase(PhaseAwaitingReady)
	w.wait(1)
	w.same("absent", w.wantPhase(PhaseScheduled).Absent, nodes(8, 8))
	w.same("no runner-up takes the seat", w.committeeAt(w.Number+2), nodes(5, 8))
}

func TestRegistryVotes(t *testing.T) {
	registry := func(s *genesis.Settings) { s.Electorate = "registry" }
	standard.with(registry).start(t).refuses("NoVoters", node(1), Gov.PackRequestElection())
	w := shape{governors: 4, candidates: 5, voters: 3}.with(registry).start(t)
	e := w.open()
	w.same("rolls", [][]common.Address{e.Voters, e.Candidates}, [][]common.Address{nodes(10, 12), nodes(5, 9)})
	w.refuses("NotVoter", node(1), Gov.PackCastBallot(1, ranking(e, node(1))))
	w.same("winners", w.finish(nodes(6, 9)...).Winners, nodes(6, 9))
}

func TestResizingKeepsEveryCommitteeOnRecord(t *testing.T) {
	w := shape{governors: 4, candidates: 8}.with(func(s *genesis.Settings) { s.Incumbents = "allowed" }).start(t)
	history := map[uint64][]common.Address{0: nodes(1, 4)}
	for _, seats := range []int64{7, 1, 10, 2, 5} {
		w.pass(set(SettingSeats, seats))
		outgoing := w.governors()
		favourites := slices.Clone(w.open().Candidates)
		slices.Reverse(favourites)
		e := w.finish(favourites...)
		w.same("size", len(w.governors()), seats)
		history[e.SwitchBlock-1], history[e.SwitchBlock] = outgoing, e.Winners
	}
	for height, want := range history {
		w.same("committee", w.committeeAt(height), want)
	}
}

// A wallet estimates before the other ballots land, so no later ballot may cost more than the first.
func TestTheLastCallCostsNoMoreThanTheFirst(t *testing.T) {
	w := standard.start(t)
	e := w.open()
	id := w.propose(node(9), set(SettingGrace, 1))
	w.block(1)
	level := func(senders []common.Address, call []byte) {
		first := w.send(senders[0], call).GasUsed
		for _, sender := range senders[1:] {
			if gas := w.send(sender, call).GasUsed; gas > first {
				t.Errorf("call %x: %d gas after the first's %d", call[:4], gas, first)
			}
		}
		w.block(1)
	}
	level(nodes(1, 4), Gov.PackApproveMotion(id))
	level(nodes(1, 4), Gov.PackCastBallot(1, ranking(e, outsider)))
	level(nodes(5, 8), Gov.PackSignalReady(1))
}
