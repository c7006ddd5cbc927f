package contracts_test

import (
	"math/big"
	"testing"

	"github.com/ethereum/go-ethereum"

	. "github.com/socchain/socchain/contracts" //nolint:revive // the package under test
	"github.com/socchain/socchain/pkg/genesis"
)

func TestMotionNeedsNMinusTSittingGovernors(t *testing.T) {
	w := standard.start(t)
	admit := Gov.PackProposeAdmission(record(10, RoleCandidate))
	w.refuses("NotMember", node(10), admit)
	id := w.propose(node(9), admit)
	w.refuses("DuplicateMotion", node(1), admit)
	w.refuses("AlreadyApproved", node(9), Gov.PackApproveMotion(id))
	w.refuses("NotMember", outsider, Gov.PackApproveMotion(id))
	w.refuses("UnknownMotion", node(1), Gov.PackApproveMotion(id+1))
	w.approve(id, node(1), node(2), node(5), node(6))
	w.send(node(2), Gov.PackRevokeApproval(id))
	w.refuses("NotApproved", node(2), Gov.PackRevokeApproval(id))
	w.approve(id, node(3))
	m := w.motion(id)
	w.same("support", []any{m.State, len(m.Approvals), m.SittingApprovals, m.Needed}, []any{StateOpen, 5, 2, 3})
	before := w.status().Version
	w.approve(id, node(4))
	w.wantMotion(id, StatePassed)
	w.same("newcomer", w.member(node(10)), record(10, RoleCandidate))
	w.same("version grew", w.status().Version > before, true)
	w.refuses("MotionNotOpen", node(2), Gov.PackApproveMotion(id))
}

func TestASwitchPassesWhatWasApprovedAhead(t *testing.T) {
	w := standard.start(t)
	var ids []uint64
	for price := range int64(6) {
		ids = append(ids, w.propose(node(5), set(SettingMinGasPrice, price)))
		w.approve(ids[price], nodes(6, 6+int(price)%2)...) // every second one has three of the four winners
	}
	w.open()
	w.finish(nodes(5, 8)...)
	for i, id := range ids {
		w.wantMotion(id, []uint8{StateOpen, StatePassed}[i%2])
	}
	w.same("open motions", len(read(w, Gov.PackOpenMotions(), Gov.UnpackOpenMotions)), 3)
}

func TestMotionsExpireAndMakeRoom(t *testing.T) {
	w := standard.start(t)
	for grace := range int64(32) {
		w.propose(node(5), set(SettingGrace, 100+grace))
	}
	w.refuses("TooManyMotions", node(5), set(SettingGrace, 1))
	w.propose(node(6), set(SettingGrace, 1))
	w.approve(1, nodes(6, 8)...)
	w.wait(w.motion(1).Expires - w.Time)
	w.wantMotion(1, StateExpired)
	w.same("open motions", read(w, Gov.PackOpenMotions(), Gov.UnpackOpenMotions), []uint64{})
	w.refuses("MotionNotOpen", node(1), Gov.PackApproveMotion(1))
	w.open()
	w.finish(nodes(5, 8)...)
	w.same("no switch revives it", w.settings().Grace, 10)
	w.propose(node(5), set(SettingGrace, 100))
}

func TestAMotionOvertakenByEventsFails(t *testing.T) {
	w := standard.start(t)
	twin := record(11, RoleCandidate)
	twin.Identity = record(10, RoleCandidate).Identity
	id := w.propose(node(1), Gov.PackProposeAdmission(twin))
	w.pass(Gov.PackProposeAdmission(record(10, RoleCandidate)))
	w.approve(id, node(2), node(3))
	w.wantMotion(id, StateFailed)
	w.same("why", Explain(w.motion(id).Failure, nil).Name, "IdentityTaken")
}

func TestStarvingAdvanceCannotFailAMotion(t *testing.T) {
	w := shape{governors: 1}.start(t)
	id := w.propose(node(1), Gov.PackProposeAdmission(record(2, RoleCandidate)))
	for gas := uint64(25_000); w.motion(id).State == StateOpen; gas += 5_000 {
		_, _ = w.Transact(ethereum.CallMsg{From: outsider, To: &GovernanceAddress, Data: Gov.PackAdvance(), Gas: gas})
	}
	w.wantMotion(id, StatePassed)
}

func TestEverySettingCanChange(t *testing.T) {
	w := shape{governors: 4, candidates: 5, voters: 1}.start(t)
	var changes []Change
	for setting, value := range []int64{3, 1, 1, 1, 50, 60, 70, 80, 90, 100, 3600, 120, 130} {
		changes = append(changes, Change{Setting: uint8(setting), Value: big.NewInt(value)})
	}
	w.same("settings covered", len(changes), len(SettingNames))
	w.pass(Gov.PackProposeSettings(changes))
	w.same("settings", w.settings(), "{3 1 1 true 50 60 70 80 90 100 3600 120 130}")
	w.same("status", w.status().MinGasPrice, 120)
}

func TestBreakingValuesAreRefused(t *testing.T) {
	w := standard.start(t)
	for _, call := range [][]byte{
		set(SettingSeats, 0), set(SettingSeats, 256), set(SettingSeats, 1<<16+3), set(SettingElectorate, 2),
		set(SettingSealedBallots, 2), set(SettingElectionPeriodBlocks, 1<<32), set(SettingGrace, 31*86400),
		set(SettingReadyTimeout, 0), set(SettingRevealTimeout, 0), set(SettingVotingTimeout, 0),
		set(SettingMotionLifetime, 60), set(SettingMinGasPrice, 1e18),
		Gov.PackProposeSettings([]Change{{Setting: SettingBlockReward, Value: new(big.Int).Lsh(big.NewInt(1), 200)}}),
	} {
		w.refuses("SettingOutOfRange", node(1), call)
	}
	w.refuses("TooFewCandidates", node(1), set(SettingSeats, 5))
	w.refuses("NoVoters", node(1), set(SettingElectorate, int64(ElectorateRegistry)))
	w.refuses("NoChanges", node(1), set(SettingSeats, 4))
	w.refuses("NoChanges", node(1), Gov.PackProposeSettings(nil))
	twice := Change{Setting: SettingGrace, Value: big.NewInt(1)}
	w.refuses("RepeatedSetting", node(1), Gov.PackProposeSettings([]Change{twice, twice}))
	w.same("motions", read(w, Gov.PackMotionCount(), Gov.UnpackMotionCount), 0)
}

func TestAMotionCannotAlterAnOpenElection(t *testing.T) {
	w := shape{governors: 4, candidates: 5, voters: 2}.with(func(s *genesis.Settings) { s.Electorate = "registry" }).start(t)
	opened := w.open()
	w.pass(set(SettingSeats, 2))
	w.pass(set(SettingSealedBallots, 1))
	w.pass(Gov.PackProposeAdmission(record(12, RoleCandidate)))
	w.pass(Gov.PackProposeRemoval(node(9)))
	w.pass(Gov.PackProposeRemoval(node(10)))
	w.same("election", w.latest(), opened)
	w.same("a removed voter still votes for free", read(w, Gov.PackIsMember(node(10)), Gov.UnpackIsMember), true)
	w.same("winners", w.finish().Winners, nodes(5, 8))
	w.same("members", accounts(w.members()), append(nodes(1, 8), node(11), node(12)))
}

func TestCancellingAnElection(t *testing.T) {
	w := standard.with(func(s *genesis.Settings) { s.ElectionPeriodBlocks = 50 }).start(t)
	w.refuses("UnknownElection", node(1), Gov.PackProposeCancellation(1))
	w.open()
	w.pass(Gov.PackProposeCancellation(1))
	void := w.wantPhase(PhaseVoid)
	w.same("why", void.VoidReason, VoidCancelled)
	w.same("a new period runs", w.outlook().OpensAtBlock, void.DecidedBlock+50)

	w.open()
	late := w.propose(node(5), Gov.PackProposeCancellation(2))
	w.approve(late, node(6), node(7))
	w.finish()
	w.wantMotion(late, StateFailed)
	w.refuses("WrongPhase", node(5), Gov.PackProposeCancellation(2))
}
