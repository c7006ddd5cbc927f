package contracts_test

import (
	"math/big"
	"testing"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/tracing"
	"github.com/holiman/uint256"

	. "github.com/socchain/socchain/contracts" //nolint:revive // the package under test
)

// fullBlock ends a block that has room for only the one advance() for which nodes keep gas back.
func (w *world) fullBlock() {
	w.t.Helper()
	w.send(outsider, Gov.PackAdvance())
	w.NextBlock(1)
}

// waver has a member revoke and renew its approval, paying so that no allowance stops it.
func (w *world) waver(member common.Address, id uint64, times int) {
	w.t.Helper()
	w.State.SetBalance(member, uint256.NewInt(1e18), tracing.BalanceChangeUnspecified)
	for range times {
		for _, call := range [][]byte{Gov.PackRevokeApproval(id), Gov.PackApproveMotion(id)} {
			_, err := w.Transact(ethereum.CallMsg{From: member, To: &GovernanceAddress, Data: call, GasPrice: big.NewInt(1)})
			w.same("a paid call", err, nil)
		}
	}
}

func TestAnApprovalInEveryFullBlockHoldsUpNoElection(t *testing.T) {
	w := standard.start(t)
	id := w.propose(node(9), set(SettingGrace, 99))
	e := w.open()
	next := func() {
		w.waver(node(9), id, 1)
		w.fullBlock()
	}
	w.vote(e.Voters, nodes(5, 8)...)
	next()
	next()
	w.signal(w.wantPhase(PhaseAwaitingReady).Winners)
	next()
	next()
	w.wantPhase(PhaseSwitched)
}

func TestAnApprovalInTheLastFullBlockDoesNotKeepTheOldCommitteeInPower(t *testing.T) {
	w := standard.start(t)
	w.vote(w.open().Voters, nodes(5, 8)...)
	w.block(1)
	w.signal(nodes(5, 8))
	w.block(1)
	id := w.propose(node(1), Gov.PackProposeRemoval(node(5)))
	w.fullBlock()
	w.same("committee", w.governors(), nodes(5, 8))
	w.approve(id, node(2), node(3))
	w.wantMotion(id, StateOpen)
}

func TestAMemberCannotBuryItsOwnRemovalUnderApprovals(t *testing.T) {
	w := standard.start(t)
	own := w.propose(node(9), set(SettingGrace, 99))
	removal := w.propose(node(1), Gov.PackProposeRemoval(node(9)))
	w.block(1)
	w.send(node(2), Gov.PackApproveMotion(removal))
	w.send(node(3), Gov.PackApproveMotion(removal))
	w.waver(node(9), own, 1500)
	w.fullBlock()
	w.wantMotion(removal, StatePassed)
	w.same("anything left due", w.status().Due, false)
}

func TestMotionsApprovedInOneBlockPassInThatOrder(t *testing.T) {
	w := shape{governors: 1}.start(t)
	w.propose(node(1), set(SettingGrace, 20))
	w.propose(node(1), set(SettingGrace, 30))
	w.block(1)
	w.same("grace", w.settings().Grace, 30)
}
