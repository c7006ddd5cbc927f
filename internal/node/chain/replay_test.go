package chain_test

import (
	"encoding/json"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/consensus"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/rawdb"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/core/vm/program"
	"github.com/ethereum/go-ethereum/params"
	"github.com/ethereum/go-ethereum/rlp"
	"github.com/holiman/uint256"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/chain"
	"github.com/socchain/socchain/internal/node/chain/chaintest"
)

// eventful returns a chain with every kind of transaction, dropped ones, ballots and a handover.
func eventful(t *testing.T) *chaintest.World {
	w := started(t, 4)
	logger := w.Deploy(chaintest.Logger())
	reverter := w.Deploy(program.New().Sstore(1, 1).Push(0).Push(0).Op(vm.REVERT))
	historian := w.Deploy(program.New().Push(1).Op(vm.BLOCKHASH).Push(0).Op(vm.SSTORE).Op(vm.PREVRANDAO).Push(1).Op(vm.SSTORE))
	load := func() {
		a, b, c, id := w.Users[0], w.Users[1], w.Users[2], w.Config().ChainID
		price, fresh := big.NewInt(chaintest.Price), common.BigToAddress(w.Head().Number)
		delegate := chaintest.NewAccount("delegate" + w.Head().Number.String())
		authorization, err := types.SignSetCode(delegate.Key, types.SetCodeAuthorization{Address: logger})
		w.Must(err)
		logged := w.Tx(a, types.DynamicFeeTx{To: &logger, Data: w.Head().Hash().Bytes()})
		pending := w.Decide(w.Proposals(
			txs{logged, w.Tx(a, types.DynamicFeeTx{To: &reverter}), w.Tx(a, types.DynamicFeeTx{To: &historian})},
			txs{
				logged, w.Transfer(chaintest.NewAccount("pauper"), somebody), w.Ballot(&chaintest.Account{Key: w.Members[8].Key}),
				w.Tx(&chaintest.Account{Key: w.Users[3].Key}, types.DynamicFeeTx{To: &logger, Gas: 20_000}),
			},
			txs{
				w.Sign(b, &types.LegacyTx{Nonce: b.Nonce, To: &fresh, Value: common.Big2, Gas: 50_000, GasPrice: price}),
				w.Sign(b, &types.AccessListTx{
					ChainID: id, Nonce: b.Nonce + 1, To: &logger, Gas: 90_000, GasPrice: price, AccessList: types.AccessList{{Address: logger}},
				}),
				w.Sign(b, &types.SetCodeTx{
					ChainID: uint256.MustFromBig(id), Nonce: b.Nonce + 2, To: delegate.Address, Gas: 200_000, Data: []byte{1},
					GasTipCap: uint256.MustFromBig(price), GasFeeCap: uint256.NewInt(params.Ether / 1e6),
					AuthList: []types.SetCodeAuthorization{authorization},
				}),
			},
			txs{
				w.Transfer(c, somebody), w.Transfer(c, c.Address), w.Transfer(c, contracts.GovernanceAddress),
				w.Tx(c, types.DynamicFeeTx{To: &common.Address{0xee}}), // touches an empty account
				w.Tx(c, types.DynamicFeeTx{Value: common.Big3, Data: program.New().Sstore(1, 1).Selfdestruct(somebody).Bytes()}),
			},
		))
		b.Nonce += 3
		if made := slices.DeleteFunc(slices.Clone(pending.Block.Transactions()), isAdvance); len(made) != 11 || len(pending.Dropped) != 3 {
			t.Fatalf("%d transactions ran; dropped: %v", len(made), pending.Dropped)
		}
	}
	load()
	w.Mine(w.Requests()...)
	load()
	w.Vote()
	w.Ready()
	for range 3 {
		load()
	}
	if phase := w.Election().Phase; phase != contracts.PhaseSwitched {
		t.Fatalf("no handover: phase %d", phase)
	}
	return w
}

func certified(w *chaintest.World, height uint64) (*types.Block, finality.Certificate) {
	encoded, certificate, err := w.Certified(height)
	w.Must(err)
	block := new(types.Block)
	w.Must(rlp.DecodeBytes(encoded, block))
	return block, certificate
}

// anyHeader is Ethereum's engine with only its header rules set aside.
type anyHeader struct{ consensus.Engine }

func (anyHeader) VerifyHeader(consensus.ChainHeaderReader, *types.Header) error { return nil }

func (anyHeader) VerifyHeaders(_ consensus.ChainHeaderReader, headers []*types.Header) (chan<- struct{}, <-chan error) {
	results := make(chan error, len(headers))
	for range headers {
		results <- nil
	}
	return make(chan struct{}), results
}

// stockChain is an untouched go-ethereum chain, built from the world's genesis.json.
func stockChain(w *chaintest.World) *core.BlockChain {
	var file core.Genesis
	w.Must(json.Unmarshal(w.Opened.Genesis.JSON(), &file))
	stock, err := core.NewBlockChain(rawdb.NewMemoryDatabase(), &file, anyHeader{w.Engine()}, nil)
	w.Must(err)
	w.T.Cleanup(stock.Stop)
	return stock
}

func TestStockGoEthereumReplaysTheChain(t *testing.T) {
	w := eventful(t)
	stock := stockChain(w)
	for height := uint64(1); height <= w.Head().Number.Uint64(); height++ {
		block, _ := certified(w, height)
		if height == 5 { // the importer does check roots
			header := block.Header()
			header.Root[0]++
			if _, err := stock.InsertChain(types.Blocks{block.WithSeal(header)}); err == nil || !strings.Contains(err.Error(), "merkle root") {
				t.Fatalf("a wrong state root gives %v", err)
			}
		}
		_, err := stock.InsertChain(types.Blocks{block})
		w.Must(err)
		record, err := w.Record(height)
		w.Must(err)
		wantSameReceipts(t, record.Receipts, stock.GetReceiptsByHash(block.Hash()))
	}
	if stock.CurrentBlock().Hash() != w.Head().Hash() {
		t.Fatal("the heads differ")
	}
}

func wantSameReceipts(t *testing.T, got, want types.Receipts) {
	t.Helper()
	encode := func(receipt *types.Receipt) string {
		copied := *receipt
		copied.Logs, copied.BlobGasPrice = append([]*types.Log{}, receipt.Logs...), nil
		encoded, err := json.Marshal(&copied)
		if err != nil {
			t.Fatal(err)
		}
		return string(encoded)
	}
	if len(got) != len(want) {
		t.Fatalf("%d receipts, want %d", len(got), len(want))
	}
	for i := range want {
		if encode(got[i]) != encode(want[i]) {
			t.Fatalf("receipt\n%s, want\n%s", encode(got[i]), encode(want[i]))
		}
	}
}

// The follower restarts before every block, so it also shows that nothing depends on a cache.
func TestAFollowerReachesTheSameChainFromCertificates(t *testing.T) {
	w := eventful(t)
	follower := chaintest.New(t, 4)
	for height := uint64(1); height <= w.Head().Number.Uint64(); height++ {
		block, certificate := certified(w, height)
		committee, err := follower.Committee(height)
		w.Must(err)
		w.Must(certificate.Verify(finality.Claim{Genesis: w.Opened.Genesis.Hash(), Height: height, Block: block.Hash()}, committee))
		if extra, _ := finality.DecodeExtra(follower.Head().Extra); extra.NextCommittee != committee.Hash() {
			t.Fatalf("block %d does not commit to the next committee", height-1)
		}
		if old, err := w.Committee(height); err != nil || old.Hash() != committee.Hash() {
			t.Fatalf("the committee of block %d has changed since: %v", height, err)
		}
		pending, err := follower.Replay(block)
		w.Must(err)
		w.Must(follower.Commit(pending, certificate))
		w.Must(follower.Close())
		follower.Open()

		stored, err := follower.Record(height)
		w.Must(err)
		executed, err := w.Record(height)
		w.Must(err)
		wantSameReceipts(t, stored.Receipts, executed.Receipts)
	}
	for _, user := range w.Users {
		nonce, balance, err := w.Account(user.Address)
		w.Must(err)
		if n, b, err := follower.Account(user.Address); err != nil || n != nonce || !b.Eq(balance) {
			t.Fatalf("cached account %d, %s; stored %d, %s, %v", nonce, balance, n, b, err)
		}
	}
}

func TestReplayRefusesABlockThatExecutesDifferently(t *testing.T) {
	w := started(t, 1)
	pending, err := w.Execute(w.Proposals(txs{w.Transfer(w.Users[0], somebody)}))
	w.Must(err)
	for name, change := range map[string]func(*types.Header){
		"state":     func(h *types.Header) { h.Root[0]++ },
		"parent":    func(h *types.Header) { h.ParentHash[0]++ },
		"coinbase":  func(h *types.Header) { h.Coinbase = somebody },
		"committee": func(h *types.Header) { h.Extra[5]++ },
		"extra":     func(h *types.Header) { h.Extra = nil },
	} {
		header := pending.Block.Header()
		change(header)
		if _, err := w.Replay(pending.Block.WithSeal(header)); err == nil {
			t.Errorf("a block with another %s is accepted", name)
		}
	}
	w.Mine()
	if err := w.Commit(pending, finality.Certificate{}); err == nil {
		t.Error("an abandoned block is committed on top of its rival")
	}
}

func TestTheCommitteeSwitchesTwoBlocksAfterItIsScheduled(t *testing.T) {
	w := started(t, 0)
	at := func(offset uint64) *finality.Committee {
		committee, err := w.Committee(w.Head().Number.Uint64() + offset)
		w.Must(err)
		return committee
	}
	first, roster := at(0), w.Roster()
	w.Mine(w.Requests()...)
	if w.Roster() != roster || len(roster.Members) != len(w.Members) {
		t.Fatal("the roster changed without cause")
	}
	w.Vote()
	if at(2) != first || w.Urgent() || len(w.Roster().Elect) != 4 {
		t.Fatalf("while the winners get ready: urgent %v, elect %v", w.Urgent(), w.Roster().Elect)
	}
	w.Ready()
	second := at(2)
	if at(1) != first || second.Epoch != 1 || second.SlotOf(w.Members[4].Address) < 0 || !w.Urgent() {
		t.Fatalf("once scheduled: urgent %v, %+v", w.Urgent(), second)
	}
	if _, err := w.Committee(w.Head().Number.Uint64() + 3); err == nil {
		t.Fatal("a committee is given before it is final")
	}
	w.Mine()
	if at(1) != second || !w.Urgent() {
		t.Fatal("the new committee's first block is not next, or not urgent")
	}
	extra, err := finality.DecodeExtra(w.Decide([]chain.Proposal{{Slot: 1}, {Slot: 2}, {Slot: 3}}).Block.Extra())
	w.Must(err)
	if extra.Epoch != 1 || extra.Proposers.Has(0) || extra.Proposers.Len() != 3 || at(2) != second || w.Urgent() || len(w.Roster().Elect) > 0 {
		t.Fatalf("after the switch: urgent %v, %+v", w.Urgent(), extra)
	}

	w.Mine(w.Free(w.Members[4], contracts.Gov.PackSetEndpoint("example.org:1")))
	if moved := at(2); at(1) != second || moved.Members[moved.SlotOf(w.Members[4].Address)].Endpoint != "example.org:1" {
		t.Fatalf("after a change of endpoint: %+v", moved)
	}
}
