package contracts_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"

	. "github.com/socchain/socchain/contracts" //nolint:revive // the package under test
	"github.com/socchain/socchain/pkg/genesis"
)

func TestAdmissionRefuses(t *testing.T) {
	w := standard.start(t)
	for _, test := range []struct {
		want  string
		spoil func(*Member)
	}{
		{"InvalidAccount", func(m *Member) { m.Account = common.Address{} }},
		{"InvalidAccount", func(m *Member) { m.Account = GovernanceAddress }},
		{"AlreadyMember", func(m *Member) { m.Account = node(1) }},
		{"InvalidRole", func(m *Member) { m.Role = RoleGovernor }},
		{"InvalidName", func(m *Member) { m.Name = "" }},
		{"InvalidName", func(m *Member) { m.Name = "node1 " }},
		{"InvalidName", func(m *Member) { m.Name = "a\x1b[2J" }},
		{"InvalidName", func(m *Member) { m.Name = node(1).Hex() }},
		{"InvalidName", func(m *Member) { m.Name = strings.Repeat("a", 65) }},
		{"NameTaken", func(m *Member) { m.Name = "Node2" }},
		{"LinkKeyMissing", func(m *Member) { m.LinkKey = [32]byte{} }},
		{"LinkKeyTaken", func(m *Member) { m.LinkKey = w.member(node(2)).LinkKey }},
		{"IdentityTaken", func(m *Member) { m.Identity = w.member(node(2)).Identity }},
	} {
		newcomer := record(10, RoleCandidate)
		test.spoil(&newcomer)
		w.refuses(test.want, node(1), Gov.PackProposeAdmission(newcomer))
	}
	w.pass(Gov.PackProposeAdmission(Member{Account: node(10), Name: "Zoë Müller", Role: RoleVoter}))
	w.pass(Gov.PackProposeAdmission(Member{Account: node(11), Name: "x", Role: RoleVoter}))
}

func TestAMemberChangesItsOwnRecord(t *testing.T) {
	w := standard.start(t)
	for _, endpoint := range []string{"", "10.0.0.4:1", "[2001:db8::1]:65535", "Node-1.example.org:7707"} {
		before := w.status().Version
		w.send(node(1), Gov.PackSetEndpoint(endpoint))
		w.same("endpoint", []any{w.member(node(1)).Endpoint, w.status().Version > before}, []any{endpoint, true})
	}
	for _, endpoint := range []string{
		"host", "host:", ":1", "7707", "host:0", "host:65536", "a b:1", "::1:1", "[]:1", "http://host:1",
		"host:" + strings.Repeat("9", 90), strings.Repeat("a", 258) + ":1",
	} {
		w.refuses("InvalidEndpoint", node(1), Gov.PackSetEndpoint(endpoint))
	}
	old, fresh, before := w.member(node(1)).LinkKey, [32]byte{9}, w.status().Version
	w.refuses("NotMember", outsider, Gov.PackSetLinkKey(fresh))
	w.refuses("LinkKeyMissing", node(1), Gov.PackSetLinkKey([32]byte{}))
	w.refuses("LinkKeyTaken", node(2), Gov.PackSetLinkKey(old))
	w.send(node(1), Gov.PackSetLinkKey(fresh))
	w.same("version grew", w.status().Version > before, true)
	w.same("committee's key", read(w, Gov.PackCommitteeAt(w.Number), Gov.UnpackCommitteeAt).Members[0].LinkKey, fresh)
	w.refuses("LinkKeyTaken", node(2), Gov.PackSetLinkKey(fresh))
	w.send(node(2), Gov.PackSetLinkKey(old))
}

func TestAGovernorThatLeavesServesOutItsTerm(t *testing.T) {
	w := shape{governors: 4, candidates: 6}.with(func(s *genesis.Settings) { s.Incumbents = "allowed" }).start(t)
	w.send(node(1), Gov.PackWithdrawMembership())
	w.send(node(10), Gov.PackWithdrawMembership())
	w.refuses("AlreadyLeaving", node(1), Gov.PackWithdrawMembership())
	w.refuses("NotMember", node(10), Gov.PackWithdrawMembership())
	w.same("leaving", []any{w.member(node(1)).Role, w.member(node(1)).Leaving}, []any{RoleGovernor, true})
	heir := record(1, RoleCandidate)
	heir.Account = node(11)
	w.refuses("NameTaken", node(2), Gov.PackProposeAdmission(heir))
	e := w.open()
	w.same("rolls", [][]common.Address{e.Voters, e.Candidates}, [][]common.Address{nodes(1, 4), nodes(2, 9)})
	w.finish(nodes(5, 8)...)
	w.same("members", accounts(w.members()), nodes(2, 9))
	w.same("its name stays on record", []any{w.member(node(1)).Name, w.member(node(1)).Role}, []any{"node1", RoleNone})

	w.pass(Gov.PackProposeAdmission(heir)) // a lost key is replaced this way
	w.refuses("NameTaken", node(2), Gov.PackProposeAdmission(record(1, RoleCandidate)))
	back := record(12, RoleVoter)
	back.Account = node(1)
	w.pass(Gov.PackProposeAdmission(back))
	w.refuses("LinkKeyTaken", node(2), Gov.PackSetLinkKey(heir.LinkKey))
}

func TestRepeatableFreeCallsAreMetered(t *testing.T) {
	w := shape{governors: 4, tune: func(s *genesis.Spec) {
		s.Funded = []genesis.Account{{Address: node(1), Balance: big.NewInt(1e18)}}
	}}.start(t)
	id, began := w.propose(node(1), set(SettingGrace, 1)), w.Time
	for range 63 {
		w.send(node(1), Gov.PackSetEndpoint("host:1"))
	}
	for _, call := range [][]byte{
		Gov.PackSetEndpoint(""), Gov.PackSetLinkKey([32]byte{1}), Gov.PackRevokeApproval(id), Gov.PackWithdrawRewards(node(1)),
		set(SettingGrace, 2), Gov.PackProposeRemoval(node(2)), Gov.PackProposeCancellation(1),
		Gov.PackProposeAdmission(record(5, RoleVoter)),
	} {
		w.same("listed as free", IsFreeCall(call), true)
		w.refuses("FreeCallsSpent", node(1), call)
	}
	_, err := w.Transact(ethereum.CallMsg{From: node(1), To: &GovernanceAddress, Data: Gov.PackSetEndpoint(""), GasPrice: big.NewInt(1)})
	w.same("a paid call", err, nil)
	w.send(node(2), Gov.PackSetEndpoint(""))
	w.wait(began + 3600 - w.Time)
	w.send(node(1), Gov.PackSetEndpoint(""))
}

func TestNoMemberCanFailAnAdmissionByTakingItsLinkKey(t *testing.T) {
	w := shape{governors: 4, voters: 1}.start(t)
	newcomer, refused := record(6, RoleCandidate), record(7, RoleCandidate)
	id := w.propose(node(1), Gov.PackProposeAdmission(newcomer))
	w.refuses("LinkKeyTaken", node(5), Gov.PackSetLinkKey(newcomer.LinkKey))
	w.approve(id, node(2), node(3))
	w.wantMotion(id, StatePassed)
	w.send(node(6), Gov.PackSetLinkKey([32]byte{1}))
	w.send(node(6), Gov.PackSetLinkKey(newcomer.LinkKey))

	keyless := record(8, RoleVoter)
	keyless.LinkKey = [32]byte{}
	w.propose(node(1), Gov.PackProposeAdmission(keyless))
	w.send(node(5), Gov.PackSetLinkKey([32]byte{}))

	id = w.propose(node(1), Gov.PackProposeAdmission(refused))
	w.wait(w.motion(id).Expires - w.Time)
	w.send(node(5), Gov.PackSetLinkKey(refused.LinkKey))
}
