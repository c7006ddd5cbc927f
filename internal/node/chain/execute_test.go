package chain_test

import (
	"bytes"
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/decred/dcrd/dcrec/secp256k1/v4"
	"github.com/decred/dcrd/dcrec/secp256k1/v4/ecdsa"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/txpool"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/core/vm/program"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/params"
	"github.com/holiman/uint256"
	"pgregory.net/rapid"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/node/chain"
	"github.com/socchain/socchain/internal/node/chain/chaintest"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/internal/testkit"
	"github.com/socchain/socchain/pkg/genesis"
)

type txs = []*types.Transaction

var (
	somebody = common.Address{0xaa}
	advancer = &chaintest.Account{Key: contracts.AdvanceKey(), Address: crypto.PubkeyToAddress(contracts.AdvanceKey().PublicKey)}
)

// started returns a chain after block 1, whose advance() starts the contract's clock.
func started(t testing.TB, users int, changes ...func(*genesis.Spec)) *chaintest.World {
	w := chaintest.New(t, users, changes...)
	w.Mine()
	return w
}

func isAdvance(tx *types.Transaction) bool {
	return bytes.Equal(tx.Data(), contracts.Gov.PackAdvance())
}

// wantOrder compares a block's transactions, less the node's own.
func wantOrder(t *testing.T, pending *chain.Pending, want ...*types.Transaction) {
	t.Helper()
	got := slices.DeleteFunc(slices.Clone(pending.Block.Transactions()), isAdvance)
	positions := make([]int, len(got))
	for i, tx := range got {
		positions[i] = slices.IndexFunc(want, func(w *types.Transaction) bool { return w.Hash() == tx.Hash() })
	}
	if len(got) != len(want) || slices.Contains(positions, -1) || !slices.IsSorted(positions) {
		t.Fatalf("the block has %v of the %d wanted, in that order; dropped: %v", positions, len(want), pending.Dropped)
	}
}

func TestProposalsTakeTurnsToGoFirst(t *testing.T) {
	w := started(t, 4)
	for height := 2; height < 7; height++ {
		var lists []txs
		var all txs
		for _, user := range w.Users {
			all = append(all, w.Transfer(user, somebody))
			lists = append(lists, txs{all[len(all)-1]})
		}
		proposals := w.Proposals(lists...)
		slices.Reverse(proposals) // the order in which they are given does not matter
		wantOrder(t, w.Decide(proposals), slices.Concat(all[height%4:], all[:height%4])...)
	}
}

func TestNonceOrderHoldsAcrossProposals(t *testing.T) {
	w := started(t, 3)
	var sent txs
	for i := range 12 {
		sent = append(sent, w.Transfer(w.Users[i%3], somebody))
	}
	testkit.Property(t, func(t *rapid.T) {
		lists, carried := make([]txs, 4), map[int]bool{}
		for slot := range lists {
			for _, i := range rapid.SliceOfN(rapid.IntRange(0, len(sent)-1), 0, 12).Draw(t, "proposal") {
				lists[slot], carried[i] = append(lists[slot], sent[i]), true
			}
		}
		pending, err := w.Execute(w.Proposals(lists...))
		if err != nil || len(pending.Dropped) > 0 {
			t.Fatal(err, pending.Dropped)
		}
		runnable := 0
		for user := range 3 {
			for i := user; carried[i]; i += 3 {
				runnable++
			}
		}
		if got := len(pending.Block.Transactions()); got != runnable {
			t.Fatalf("%d transactions ran, but %d follow without a gap", got, runnable)
		}
	})
}

func TestTheDearestOfOneNonceRuns(t *testing.T) {
	w := started(t, 1)
	cheap := w.Transfer(w.Users[0], somebody)
	w.Users[0].Nonce--
	dear := w.Tx(w.Users[0], types.DynamicFeeTx{To: &somebody, GasTipCap: big.NewInt(2 * chaintest.Price)})
	pending := w.Mine(cheap, dear)
	wantOrder(t, pending, dear)
	if !errors.Is(pending.Dropped[cheap.Hash()], core.ErrNonceTooLow) {
		t.Fatal(pending.Dropped)
	}
}

func TestInvalidTransactionsAreRefusedAndLeaveNoTrace(t *testing.T) {
	w := started(t, 1)
	user, id := w.Users[0], w.Config().ChainID
	first := func(tx types.DynamicFeeTx) *types.Transaction { return w.Tx(&chaintest.Account{Key: user.Key}, tx) }
	foreign, err := types.SignNewTx(user.Key, types.LatestSignerForChainID(common.Big1), &types.DynamicFeeTx{ChainID: common.Big1})
	w.Must(err)
	price := uint256.NewInt(chaintest.Price)
	cases := map[string]struct {
		tx   *types.Transaction
		want error
	}{
		"underpriced":   {first(types.DynamicFeeTx{To: &somebody, GasTipCap: big.NewInt(chaintest.Price - 1)}), txpool.ErrUnderpriced},
		"intrinsic gas": {first(types.DynamicFeeTx{To: &somebody, Gas: 20_999}), core.ErrIntrinsicGas},
		"above the cap": {first(types.DynamicFeeTx{To: &somebody, Gas: params.MaxTxGas + 1}), core.ErrGasLimitTooHigh},
		"oversized":     {first(types.DynamicFeeTx{To: &somebody, Data: make([]byte, 129<<10), Gas: 9e6}), txpool.ErrOversizedData},
		"free stranger": {w.Free(&chaintest.Account{Key: user.Key}, contracts.Gov.PackRequestElection()), txpool.ErrUnderpriced},
		"not free":      {w.Free(w.Members[0], contracts.Gov.PackAdvance()), txpool.ErrUnderpriced},
		"free revert":   {w.Ballot(w.Members[1]), vm.ErrExecutionReverted},
		"advance key":   {w.Transfer(&chaintest.Account{Key: advancer.Key, Nonce: 1}, somebody), txpool.ErrInvalidSender},
		"another chain": {foreign, types.ErrInvalidChainId},
		"blob": {w.Sign(user, &types.BlobTx{
			ChainID: uint256.MustFromBig(id), Gas: 21_000, GasTipCap: price, GasFeeCap: price, BlobHashes: []common.Hash{{1}},
		}), core.ErrTxTypeNotSupported},
		"free with an access list": {w.Tx(w.Members[2], types.DynamicFeeTx{
			To: &contracts.GovernanceAddress, Data: contracts.Gov.PackRequestElection(), GasTipCap: common.Big0,
			AccessList: types.AccessList{{Address: somebody}},
		}), txpool.ErrUnderpriced},
		"no funds": {w.Transfer(chaintest.NewAccount("pauper"), somebody), core.ErrInsufficientFunds},
	}
	empty, err := w.Execute(w.Proposals())
	w.Must(err)
	for name, c := range cases {
		pending, err := w.Execute(w.Proposals(txs{c.tx}))
		w.Must(err)
		if got := pending.Dropped[c.tx.Hash()]; !errors.Is(got, c.want) || pending.Block.Hash() != empty.Block.Hash() {
			t.Errorf("%s: dropped with %v, want %v and an empty block", name, got, c.want)
		}
		if from, err := types.Sender(w.Signer(), c.tx); err == nil && name != "no funds" { // those two are the pool's
			if _, err := w.Check(c.tx, from); !errors.Is(err, c.want) {
				t.Errorf("%s: admission says %v, want %v", name, err, c.want)
			}
		}
	}
}

func TestGovernanceCallsGoFirstAndAreFree(t *testing.T) {
	w := started(t, 1)
	payment, requests := w.Transfer(w.Users[0], somebody), w.Requests()
	if priority, err := w.Check(requests[0], w.Members[0].Address); !priority || err != nil {
		t.Fatal(priority, err)
	}
	if priority, err := w.Check(payment, w.Users[0].Address); priority || err != nil {
		t.Fatal(priority, err)
	}
	wantOrder(t, w.Decide(w.Proposals(nil, requests, txs{payment})), requests[0], requests[1], payment)
	if phase := w.Election().Phase; phase != contracts.PhaseVoting {
		t.Fatalf("phase %d", phase)
	}
	_, err := w.Check(w.Ballot(w.Members[8]), w.Members[8].Address)
	if err == nil || !strings.Contains(err.Error(), "is not a voter") {
		t.Fatalf("a candidate's ballot: %v", err)
	}
}

func TestAFreeCallWaitsForItsSendersEarlierPayment(t *testing.T) {
	w := started(t, 1)
	member := w.Members[0]
	w.Mine(w.Tx(w.Users[0], types.DynamicFeeTx{To: &member.Address, Value: big.NewInt(params.Ether)}))
	payment, request := w.Transfer(member, somebody), w.Free(member, contracts.Gov.PackRequestElection())
	wantOrder(t, w.Mine(request, payment), payment, request)
}

func TestRevertingFreeCallsWasteBoundedWorkAndCensorNobody(t *testing.T) {
	w := started(t, 0)
	w.Mine(w.Requests()...)
	voter := w.Members[0]
	var junk txs
	for number := range uint64(200) { // the voter's own old ballots, replayed by a Byzantine proposer
		junk = append(junk, w.Free(&chaintest.Account{Key: voter.Key, Nonce: voter.Nonce}, contracts.Gov.PackCastBallot(2+number, nil)))
	}
	ballot := w.Ballot(voter)
	pending := w.Decide(w.Proposals(txs{ballot}, nil, nil, append(junk, ballot))) // slot 3 goes first
	wantOrder(t, pending, ballot)
	executed := 0
	for _, err := range pending.Dropped {
		if errors.Is(err, vm.ErrExecutionReverted) {
			executed++
		}
	}
	if most := int(chain.MaxWastedGas/params.TxGas) + 1; executed == 0 || executed > most {
		t.Fatalf("%d reverting calls ran, want 1 to %d", executed, most)
	}
}

func TestAFullBlockDefersTheRestAndStillAdvances(t *testing.T) {
	w := started(t, 1, func(spec *genesis.Spec) { spec.GasLimit = 2 * params.MaxTxGas })
	burner := w.Deploy(program.New().Op(vm.INVALID))
	var load txs
	for range 40 {
		load = append(load, w.Tx(w.Users[0], types.DynamicFeeTx{To: &burner, Gas: 1_000_000}))
	}
	requests := w.Requests()
	pending := w.Mine(append(load, requests...)...)
	wantOrder(t, pending, append(requests, load[:16]...)...)
	if len(pending.Dropped) > 0 || w.Election().Phase != contracts.PhaseVoting {
		t.Fatal(pending.Dropped, w.Election().Phase)
	}
	wantOrder(t, w.Mine(load[16:]...), load[16:32]...)
}

func TestBlocksStayUnderEightMiBAndTheCacheUnderItsLimit(t *testing.T) {
	w := started(t, 1)
	var load txs
	for range 3 * 66 {
		load = append(load, w.Tx(w.Users[0], types.DynamicFeeTx{To: &somebody, Data: make([]byte, 127<<10), Gas: 1_400_000}))
	}
	for range 3 {
		block := w.Mine(load...).Block
		if size := block.Size(); size > params.MaxBlockSize || size < params.MaxBlockSize-chain.MaxTransactionBytes {
			t.Fatalf("a full block has %d bytes", size)
		}
		load = load[len(block.Transactions()):]
	}
	if cached := w.CachedRecordBytes(); cached > chain.RecordCacheBytes {
		t.Fatalf("%d bytes of blocks are cached", cached)
	}
}

func TestNobodyCanUpsetAdvanceWithItsPublicKey(t *testing.T) {
	w := started(t, 1)
	nonce, _, err := w.Account(advancer.Address)
	w.Must(err)
	creator := w.Deploy(program.New().Push(0).Push(0).Push(0).Op(vm.CREATE))
	authorization, err := types.SignSetCode(advancer.Key, types.SetCodeAuthorization{Address: creator, Nonce: nonce})
	w.Must(err)
	price := uint256.NewInt(chaintest.Price)
	hijack := w.Sign(w.Users[0], &types.SetCodeTx{ // moves the nonce twice, and gives the account code
		ChainID: uint256.MustFromBig(w.Config().ChainID), Nonce: w.Users[0].Nonce, To: advancer.Address, Gas: 200_000,
		GasTipCap: price, GasFeeCap: price, AuthList: []types.SetCodeAuthorization{authorization},
	})
	made := w.Mine(append(w.Requests(), hijack)...).Block.Transactions()
	if last := made[len(made)-1]; !isAdvance(last) || last.Nonce() != nonce+2 || w.Election().Phase != contracts.PhaseVoting {
		t.Fatalf("the last transaction has nonce %d, and the phase is %d", last.Nonce(), w.Election().Phase)
	}
}

// Builds with and without cgo sign with different libraries, and must make the same block.
func TestAdvanceIsSignedAsThePureGoLibraryWould(t *testing.T) {
	w := chaintest.New(t, 0)
	tx := w.Mine().Block.Transactions()[0]
	key := secp256k1.PrivKeyFromBytes(crypto.FromECDSA(advancer.Key))
	want := ecdsa.SignCompact(key, w.Signer().Hash(tx).Bytes(), false)[1:]
	_, r, s := tx.RawSignatureValues()
	if got := append(common.BigToHash(r).Bytes(), common.BigToHash(s).Bytes()...); !bytes.Equal(got, want) {
		t.Fatalf("signature %x, want %x", got, want)
	}
}

func TestLiarsCannotMoveTime(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 20).Draw(t, "n")
		count := rapid.IntRange(0, n).Draw(t, "proposals")
		liars := min(count, quorum.Faults(n))
		parent := rapid.Uint64Range(0, 1100).Draw(t, "parent")
		var proposals []chain.Proposal
		earliest, latest := uint64(math.MaxUint64), parent
		for i := range count {
			clock := rapid.SampledFrom([]uint64{0, 1, math.MaxUint64}).Draw(t, "lie")
			if i >= liars {
				clock = rapid.Uint64Range(1000, 1060).Draw(t, "clock")
				earliest, latest = min(earliest, clock), max(latest, clock)
			}
			proposals = append(proposals, chain.Proposal{Time: clock})
		}
		got := chain.BlockTime(proposals, n, parent)
		if got < parent || got > latest || count >= quorum.Strong(n) && got < earliest {
			t.Fatalf("time %d; parent %d; correct clocks from %d to %d", got, parent, earliest, latest)
		}
	})
}

func TestTimeIsTheMedianClock(t *testing.T) {
	w := chaintest.New(t, 0)
	block := w.Decide([]chain.Proposal{{Slot: 0, Time: 90}, {Slot: 1, Time: 10}, {Slot: 3, Time: 50}}).Block
	if block.Time() != 50 {
		t.Fatalf("time %d", block.Time())
	}
}

func callOf(contract common.Address, word byte) types.DynamicFeeTx {
	return types.DynamicFeeTx{To: &contract, Data: common.Hash{31: word}.Bytes()}
}
