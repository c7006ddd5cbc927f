package chaos

import (
	"math/big"
	"slices"
	"testing"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/internal/testkit"
	"github.com/socchain/socchain/internal/voting"
	"github.com/socchain/socchain/pkg/client"
)

// elect has every voter cast one ranking, in the open election or a new one, and returns how it ended.
func (r *rig) elect(ranking ...string) contracts.ElectionRecord {
	r.t.Helper()
	chain := r.client()
	opening, err := voting.Open(r.ctx, chain, r.KeyOf)
	r.must(err)
	poll, err := voting.Load(r.ctx, chain, opening.Number)
	r.must(err)
	var ballots []voting.Ballot
	for _, voter := range poll.Voters {
		ballot, err := poll.Ballot(voter, ranking)
		r.must(err)
		ballots = append(ballots, ballot)
	}
	_, err = poll.Cast(r.ctx, ballots, r.KeyOf, "")
	r.must(err)
	election, err := chain.WaitElection(r.ctx, poll.Number, client.Ended)
	r.must(err)
	return election
}

func (r *rig) requireCommittee(names ...string) {
	r.t.Helper()
	if got := slices.Sorted(slices.Values(r.Status(r.ctx).Committee)); !slices.Equal(got, names) {
		r.t.Fatalf("the committee is %v, want %v", got, names)
	}
}

// set passes a motion that changes a setting.
func (r *rig) set(setting uint8, value int64) {
	r.t.Helper()
	chain, gov := r.client(), contracts.Gov
	governors := r.Status(r.ctx).Committee
	call := gov.PackProposeSettings([]contracts.Change{{Setting: setting, Value: big.NewInt(value)}})
	for _, governor := range governors[:quorum.Strong(len(governors))] {
		key, err := r.Key(governor)
		r.must(err)
		_, err = chain.Transact(r.ctx, key, call, nil)
		r.must(err)
		motion, err := client.Read(r.ctx, chain, gov.PackMotionCount(), gov.UnpackMotionCount)
		r.must(err)
		call = gov.PackApproveMotion(motion)
	}
}

func TestHandovers(t *testing.T) {
	// A registry electorate may re-elect its governors, so the committee can change by one member.
	r := startRig(t, calm+`electorate = "registry"
incumbents = "allowed"
ready_timeout = "2s"
[nodes]
voters = 4
`)
	r.step("winners without nodes do not take over", func(r *rig) {
		// An open election keeps its settings, so only this one is short of time.
		_, err := voting.Open(r.ctx, r.client(), r.KeyOf)
		r.must(err)
		r.set(contracts.SettingReadyTimeout, int64(testkit.Patience.Seconds()))
		absent := r.nodes("node7", "node8")
		r.must(r.Kill(r.ctx, absent...))
		election := r.elect("node5", "node6", "node7", "node8")
		if election.Phase != contracts.PhaseVoid || !slices.Contains(election.Absent, absent[0].Address) || !slices.Contains(election.Absent, absent[1].Address) {
			r.t.Fatalf("the election ended as %+v", election)
		}
		r.requireCommittee("node1", "node2", "node3", "node4")
		r.must(r.Start(r.ctx, absent...))
		r.awaitBlocks(1)
	})
	r.step("the old governors can all be killed", func(r *rig) {
		r.underLoad(func() { r.elect("node5", "node6", "node7", "node8") })
		r.requireCommittee("node5", "node6", "node7", "node8")
		r.audit()
		old := r.nodes("node1", "node2", "node3", "node4")
		r.must(r.Kill(r.ctx, old...))
		r.awaitBlocks(3, "node5", "node9")
		r.must(r.Start(r.ctx, old...))
	})
	r.step("a governor is added, then removed", func(r *rig) {
		r.underLoad(func() {
			r.set(contracts.SettingSeats, 5)
			r.elect("node5", "node6", "node7", "node8", "node9")
			r.requireCommittee("node5", "node6", "node7", "node8", "node9")
			r.set(contracts.SettingSeats, 4)
			r.elect("node6", "node7", "node8", "node9")
			r.requireCommittee("node6", "node7", "node8", "node9")
		})
		r.audit()
	})
	r.step("a wiped node syncs across the handovers", func(r *rig) {
		r.wipe("node1")
		r.must(r.Start(r.ctx, r.nodes("node1")...))
		if handovers := r.audit().audit().Handovers; handovers != 3 {
			r.t.Errorf("%d handovers, want 3", handovers)
		}
	})
}

func TestUnattendedRotationUnderLoad(t *testing.T) {
	r := startRig(t, `
[chain]
heartbeat = "200ms"
[governance]
auto_vote = "random"
election_period_blocks = 10
`)
	goal := r.Status(r.ctx).Epoch + 4
	r.underLoad(func() {
		r.await("node1", "four committees on", func(s *socrpc.Status) bool { return s.Epoch >= goal })
	})
	r.audit()
}
