package contracts_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	. "github.com/socchain/socchain/contracts" //nolint:revive // the package under test
	"github.com/socchain/socchain/internal/evm"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/pkg/genesis"
)

// failer is what testing.T and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// world is the governance contract of a real genesis, driven as a node drives it.
type world struct {
	*evm.Machine
	t           failer
	dearestStep uint64
}

var outsider = common.HexToAddress("0xabcdef")

// node is the account of the nth member, from 1.
func node(n int) common.Address { return common.BigToAddress(big.NewInt(1<<32 + int64(n))) }

func nodes(first, last int) []common.Address {
	var accounts []common.Address
	for n := first; n <= last; n++ {
		accounts = append(accounts, node(n))
	}
	return accounts
}

func record(n int, role uint8) Member {
	key := common.BigToHash(big.NewInt(int64(n)))
	return Member{Account: node(n), Name: fmt.Sprint("node", n), Role: role, LinkKey: key, Identity: key, Endpoint: "localhost:1"}
}

// shape is a genesis whose members are numbered governors first, then candidates, then voters.
// Its elections open only on request, unless tune says otherwise.
type shape struct {
	governors, candidates, voters int
	tune                          func(*genesis.Spec)
}

func (s shape) start(t failer) *world {
	t.Helper()
	spec := genesis.DefaultSpec()
	spec.Settings.ElectionPeriod, spec.Settings.ElectionPeriodBlocks = 0, 0
	spec.Funded = []genesis.Account{{Address: outsider, Balance: new(big.Int).Lsh(big.NewInt(1), 100)}}
	for role, count := range []int{RoleGovernor: s.governors, RoleCandidate: s.candidates, RoleVoter: s.voters} {
		for range count {
			spec.Members = append(spec.Members, genesis.MemberOf(record(len(spec.Members)+1, uint8(role))))
		}
	}
	if s.tune != nil {
		s.tune(&spec)
	}
	w := newWorld(t, spec)
	w.block(1)
	return w
}

func newWorld(t failer, spec genesis.Spec) *world {
	t.Helper()
	built, err := genesis.Build(spec)
	if err != nil {
		t.Fatalf("genesis: %v", err)
	}
	machine, err := evm.New(built.Core())
	if err != nil {
		t.Fatalf("machine: %v", err)
	}
	return &world{Machine: machine, t: t}
}

func read[T any](w *world, call []byte, unpack func([]byte) (T, error)) T {
	w.t.Helper()
	value, err := Read(context.Background(), w, nil, call, unpack)
	if err != nil {
		w.t.Fatalf("view %x: %v", call[:4], err)
	}
	return value
}

func (w *world) status() Status         { return read(w, Gov.PackStatus(), Gov.UnpackStatus) }
func (w *world) settings() Settings     { return read(w, Gov.PackSettings(), Gov.UnpackSettings) }
func (w *world) outlook() Outlook       { return read(w, Gov.PackOutlook(), Gov.UnpackOutlook) }
func (w *world) members() []Member      { return read(w, Gov.PackMembers(), Gov.UnpackMembers) }
func (w *world) latest() ElectionRecord { return w.election(0) }

func (w *world) election(number uint64) ElectionRecord {
	return read(w, Gov.PackElection(number), Gov.UnpackElection)
}

func (w *world) motion(id uint64) Motion { return read(w, Gov.PackMotion(id), Gov.UnpackMotion) }

func (w *world) member(account common.Address) Member {
	return read(w, Gov.PackMember(account), Gov.UnpackMember)
}

func (w *world) committeeAt(height uint64) []common.Address {
	return accounts(read(w, Gov.PackCommitteeAt(height), Gov.UnpackCommitteeAt).Members)
}

func (w *world) governors() []common.Address { return w.committeeAt(w.Number) }

func accounts(members []Member) []common.Address {
	var list []common.Address
	for _, member := range members {
		list = append(list, member.Account)
	}
	return list
}

// try returns the name of the error that refuses a call, or "". A refusal must come with its words.
func (w *world) try(from common.Address, call []byte) (evm.Receipt, string) {
	w.t.Helper()
	receipt, err := w.Send(from, GovernanceAddress, call)
	if err == nil {
		return receipt, ""
	}
	revert, reverted := errors.AsType[*evm.RevertError](err)
	if !reverted || Explain(revert.Data, nil) == nil {
		w.t.Fatalf("call %x failed without a published error: %v", call[:4], err)
	}
	refusal := Explain(revert.Data, nil)
	if strings.Contains(refusal.Message+refusal.Advice, "{") {
		w.t.Fatalf("%s is not filled in: %+v", refusal.Name, refusal)
	}
	return receipt, refusal.Name
}

func (w *world) refuses(want string, from common.Address, call []byte) evm.Receipt {
	w.t.Helper()
	receipt, got := w.try(from, call)
	if got != want {
		w.t.Fatalf("call %x from %s: refusal %q, want %q", call[:4], from, got, want)
	}
	return receipt
}

func (w *world) send(from common.Address, call []byte) evm.Receipt {
	w.t.Helper()
	return w.refuses("", from, call)
}

// settle appends advance() while it is due, under the cap of one transaction.
func (w *world) settle() {
	w.t.Helper()
	for steps := 0; read(w, Gov.PackDue(), Gov.UnpackDue); steps++ {
		if steps == 100 {
			w.t.Fatalf("advance() stays due: %+v", w.status())
		}
		w.dearestStep = max(w.dearestStep, w.send(outsider, Gov.PackAdvance()).GasUsed)
	}
}

// block ends the current block, and starts the next some seconds later.
func (w *world) block(seconds uint64) {
	w.t.Helper()
	w.settle()
	w.NextBlock(seconds)
}

// wait lets a block end some seconds from now.
func (w *world) wait(seconds uint64) {
	w.t.Helper()
	w.block(seconds)
	w.settle()
}

func (w *world) wantPhase(want uint8) ElectionRecord {
	w.t.Helper()
	e := w.latest()
	if e.Phase != want {
		w.t.Fatalf("election %d is in phase %s, want %s", e.Number, Phases.Of(e.Phase), Phases.Of(want))
	}
	return e
}

func (w *world) open() ElectionRecord {
	w.t.Helper()
	governors := w.governors()
	for _, governor := range governors[:quorum.Weak(len(governors))] {
		w.send(governor, Gov.PackRequestElection())
	}
	w.block(1)
	return w.latest()
}

// ranking puts favourites first and then the other candidates, less the voter.
func ranking(e ElectionRecord, voter common.Address, favourites ...common.Address) []byte {
	var ranked []byte
	for _, candidate := range slices.Concat(favourites, e.Candidates) {
		position := byte(slices.Index(e.Candidates, candidate))
		if candidate != voter && !slices.Contains(ranked, position) {
			ranked = append(ranked, position)
		}
	}
	return ranked
}

func (w *world) vote(voters []common.Address, favourites ...common.Address) {
	w.t.Helper()
	e := w.latest()
	for _, voter := range voters {
		w.send(voter, Gov.PackCastBallot(e.Number, ranking(e, voter, favourites...)))
	}
}

func (w *world) signal(winners []common.Address) {
	w.t.Helper()
	number := w.status().Election
	for _, winner := range winners {
		w.send(winner, Gov.PackSignalReady(number))
	}
}

// finish takes the open election to its winners' first block.
func (w *world) finish(favourites ...common.Address) ElectionRecord {
	w.t.Helper()
	w.vote(w.latest().Voters, favourites...)
	w.block(1)
	w.signal(w.wantPhase(PhaseAwaitingReady).Winners)
	w.block(1)
	w.block(1)
	return w.wantPhase(PhaseSwitched)
}

func (w *world) propose(proposer common.Address, call []byte) uint64 {
	w.t.Helper()
	return new(big.Int).SetBytes(w.send(proposer, call).Return).Uint64()
}

func (w *world) approve(id uint64, members ...common.Address) {
	w.t.Helper()
	for _, member := range members {
		w.send(member, Gov.PackApproveMotion(id))
	}
	w.block(1)
}

func (w *world) pass(call []byte) {
	w.t.Helper()
	governors := w.governors()
	id := w.propose(governors[0], call)
	w.approve(id, governors[1:quorum.Strong(len(governors))]...)
	w.wantMotion(id, StatePassed)
}

func (w *world) wantMotion(id uint64, want uint8) {
	w.t.Helper()
	if got := w.motion(id).State; got != want {
		w.t.Fatalf("motion %d is %s, want %s", id, MotionStates.Of(got), MotionStates.Of(want))
	}
}

func (w *world) same(what string, got, want any) {
	w.t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		w.t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

func set(setting uint8, value int64) []byte {
	return Gov.PackProposeSettings([]Change{{Setting: setting, Value: big.NewInt(value)}})
}
