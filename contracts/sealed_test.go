package contracts_test

import (
	"testing"

	"github.com/ethereum/go-ethereum/common"

	. "github.com/socchain/socchain/contracts" //nolint:revive // the package under test
	"github.com/socchain/socchain/pkg/genesis"
)

var (
	sealed       = standard.with(func(s *genesis.Settings) { s.SealedBallots = true })
	sealedBallot = []byte{4, 3, 2, 1}
	salt         = common.Hash{7}
)

func (w *world) commit(voters []common.Address) {
	w.t.Helper()
	for _, voter := range voters {
		w.send(voter, Gov.PackCommitBallot(1, Commitment(1, voter, sealedBallot, salt)))
	}
}

func (w *world) reveal(voters []common.Address) {
	w.t.Helper()
	for _, voter := range voters {
		w.send(voter, Gov.PackRevealBallot(1, sealedBallot, salt))
	}
}

func TestSealedBallotsStayHiddenUntilTheClose(t *testing.T) {
	w := sealed.start(t)
	w.open()
	w.refuses("WrongPhase", node(1), Gov.PackCastBallot(1, sealedBallot))
	w.refuses("EmptyCommitment", node(1), Gov.PackCommitBallot(1, [32]byte{}))
	w.commit(nodes(1, 3))
	w.refuses("AlreadyCommitted", node(1), Gov.PackCommitBallot(1, salt))
	w.refuses("WrongPhase", node(1), Gov.PackRevealBallot(1, sealedBallot, salt))
	w.block(1)
	copied := read(w, Gov.PackCommitmentOf(1, node(1)), Gov.UnpackCommitmentOf)
	w.send(node(4), Gov.PackCommitBallot(1, copied))
	w.block(0)
	w.same("committed", w.wantPhase(PhaseRevealing).Committed, nodes(1, 4))
	w.refuses("CommitmentMismatch", node(1), Gov.PackRevealBallot(1, []byte{0, 1, 2, 3}, salt))
	w.refuses("CommitmentMismatch", node(1), Gov.PackRevealBallot(1, sealedBallot, common.Hash{}))
	w.reveal(nodes(1, 3))
	w.refuses("AlreadyVoted", node(1), Gov.PackRevealBallot(1, sealedBallot, salt))
	w.refuses("CommitmentMismatch", node(4), Gov.PackRevealBallot(1, sealedBallot, salt)) // a copy is useless
	w.wait(29)
	w.wantPhase(PhaseRevealing)
	w.wait(1)
	w.same("winners", w.wantPhase(PhaseAwaitingReady).Winners, nodes(6, 9))
}

func TestSealedElectionIsCountedOnceAllHaveRevealed(t *testing.T) {
	w := sealed.start(t)
	w.open()
	w.commit(nodes(1, 3))
	w.wait(10)
	w.refuses("WrongPhase", node(4), Gov.PackCommitBallot(1, salt))
	w.refuses("WrongPhase", node(4), Gov.PackCastBallot(1, sealedBallot))
	w.reveal(nodes(1, 3))
	w.settle()
	w.wantPhase(PhaseAwaitingReady)
}

func TestSilentVotersCannotBlockASealedElection(t *testing.T) {
	for name, rescue := range map[string]func(*world){
		"open ballot": func(w *world) { w.vote(nodes(4, 4)) },
		"late reveal": func(w *world) { w.reveal(nodes(3, 3)) },
	} {
		t.Run(name, func(t *testing.T) {
			w := standard.with(func(s *genesis.Settings) { s.SealedBallots, s.Grace = true, 0 }).start(t)
			w.open()
			w.commit(nodes(1, 3))
			w.refuses("WrongPhase", node(4), Gov.PackCommitBallot(1, salt))
			w.block(1)
			w.reveal(nodes(1, 2))
			w.wait(30)
			w.wantPhase(PhaseVoting)
			w.refuses("AlreadyCommitted", node(3), Gov.PackCastBallot(1, sealedBallot))
			rescue(w)
			w.settle()
			w.same("ballots", len(w.wantPhase(PhaseAwaitingReady).Voted), 3)
		})
	}
}
