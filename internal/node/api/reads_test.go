package api

import (
	"encoding/json"
	"math/big"
	"testing"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/core/vm/program"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/ethdb/memorydb"
	"github.com/ethereum/go-ethereum/params"
	"github.com/ethereum/go-ethereum/rpc"
	"github.com/ethereum/go-ethereum/trie"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/chain/chaintest"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/socrpc"
)

func TestIndicesAgreeWhenTransactionsAreDroppedBetweenLogs(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	logger, pauper := n.Deploy(chaintest.Logger()), chaintest.NewAccount("pauper")
	kept := []*types.Transaction{n.log(0, logger, 1), n.log(1, logger, 2), n.log(2, logger, 3)}
	starved := n.Tx(n.Users[3], types.DynamicFeeTx{To: &logger, Gas: 20_000})
	made := n.Mine(kept[0], n.Transfer(pauper, somebody), kept[1], kept[0], starved, kept[2]).Block

	logs, err := n.eth.FilterLogs(ctx, ethereum.FilterQuery{Addresses: []common.Address{logger}})
	n.Must(err)
	block := ask[struct{ Transactions []object }](n, "eth_getBlockByNumber", "latest", true)
	if len(logs) != 6 || len(block.Transactions) != 3 {
		t.Fatalf("%d logs in %d transactions", len(logs), len(block.Transactions))
	}
	for i, log := range logs {
		receipt, err := n.eth.TransactionReceipt(ctx, log.TxHash)
		n.Must(err)
		if log.Index != uint(i) || log.TxIndex != uint(i/2) || receipt.TransactionIndex != log.TxIndex ||
			log.TxHash != kept[i/2].Hash() || log.BlockHash != made.Hash() {
			t.Errorf("log %d: %+v", i, log)
		}
		wantJSON(t, receipt.Logs[i%2], &log)
		wantJSON(t, block.Transactions[i/2]["transactionIndex"], hexutil.Uint(i/2))
		wantJSON(t, ask[object](n, "eth_getTransactionByHash", log.TxHash), block.Transactions[i/2])
	}
}

func TestReceiptsAreThoseOfGoEthereum(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	logger := n.Deploy(chaintest.Logger())
	n.Mine(append(n.Requests(),
		n.log(0, logger, 1), n.Transfer(n.Users[0], common.Address{}),
		n.Tx(n.Users[0], types.DynamicFeeTx{Data: []byte{byte(vm.INVALID)}}),
		n.Sign(n.Users[1], &types.LegacyTx{Gas: 99_000, GasPrice: big.NewInt(3 * chaintest.Price)}),
	)...)
	services, err := stockServices(n.server.backend)
	n.Must(err)
	stock := rpc.NewServer()
	defer stock.Stop()
	for _, service := range services {
		n.Must(stock.RegisterName(service.Namespace, service.Service))
	}
	same := func(method string, argument any) (want any) {
		n.Must(rpc.DialInProc(stock).Call(&want, method, argument))
		wantJSON(t, ask[any](n, method, argument), want)
		return want
	}
	for _, block := range []any{"0x0", "0x1", "0x99", n.Head().Hash(), common.Hash{1}} {
		same("eth_getBlockReceipts", block)
	}
	for _, receipt := range same("eth_getBlockReceipts", "latest").([]any) {
		same("eth_getTransactionReceipt", receipt.(object)["transactionHash"])
		if receipt.(object)["effectiveGasPrice"] == nil {
			t.Errorf("no effectiveGasPrice in %v", receipt)
		}
	}
	same("eth_getTransactionReceipt", common.Hash{1})
}

func TestEveryTagIsTheLatestBlockFromGenesisOn(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	for range 2 {
		for _, tag := range []string{"latest", "safe", "finalized"} {
			wantJSON(t, ask[object](n, "eth_getBlockByNumber", tag, false)["hash"], n.Head().Hash())
		}
		wantJSON(t, ask[object](n, "eth_getBlockByNumber", "pending", false)["stateRoot"], n.Head().Root)
		wantJSON(t, ask[object](n, "eth_getBlockByNumber", "earliest", false)["hash"], n.Opened.Genesis.Hash())
		wantJSON(t, ask[any](n, "eth_getTransactionByHash", common.Hash{1}), nil)
		wantJSON(t, ask[any](n, "eth_getBlockByHash", common.Hash{1}, false), nil)
		wantJSON(t, ask[any](n, "eth_getBlockByNumber", "0x99", false), nil)
		n.Mine()
	}
}

func TestCallsAndProofsWorkAtOldBlocks(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	// It returns the word that it last stored, and stores its input.
	memo := n.Deploy(program.New().Push(0).Op(vm.SLOAD).Push(0).Op(vm.MSTORE).
		Push(0).Op(vm.CALLDATALOAD).Push(0).Op(vm.SSTORE).Return(0, 32))
	old := n.Mine(n.log(0, memo, 7)).Block
	n.Mine(n.log(0, memo, 8))
	for block, want := range map[string]byte{hexutil.EncodeBig(old.Number()): 7, old.Hash().Hex(): 7, "latest": 8, "pending": 8} {
		wantJSON(t, ask[string](n, "eth_call", object{"to": memo}, block), common.Hash{31: want})
		wantJSON(t, ask[string](n, "eth_getStorageAt", memo, "0x0", block), common.Hash{31: want})
	}
	proof := ask[struct {
		AccountProof []hexutil.Bytes
		StorageProof []struct{ Value string }
	}](n, "eth_getProof", memo, []string{"0x0"}, old.Hash())
	nodes := memorydb.New()
	for _, node := range proof.AccountProof {
		n.Must(nodes.Put(crypto.Keccak256(node), node))
	}
	if account, err := trie.VerifyProof(old.Root(), crypto.Keccak256(memo[:]), nodes); err != nil || account == nil || proof.StorageProof[0].Value != "0x7" {
		t.Fatal(account, err, proof.StorageProof)
	}
	n.wantRefusal("header not found", "eth_call", object{"to": memo}, "0x99")
}

func TestARevertHasCode3AndItsData(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	reverter := n.Deploy(program.New().Mstore([]byte{0xbe, 0xef}, 0).Push(2).Push(0).Op(vm.REVERT))
	for _, method := range []string{"eth_call", "eth_estimateGas"} {
		if code, data := n.wantRefusal("execution reverted", method, object{"to": reverter}); code != 3 || data != "0xbeef" {
			t.Errorf("%s: code %d, data %v", method, code, data)
		}
	}
	if code, data := n.wantRefusal("no election 1", sendMethod, raw(n.Ballot(n.Members[0]))); code != 3 || data == nil {
		t.Errorf("a free call: code %d, data %v", code, data)
	}
}

func TestTheStandardMethodsAnswer(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	user, tx := n.Users[0].Address, n.Transfer(n.Users[0], somebody)
	n.Mine()
	block := n.Mine(tx).Block
	payment := object{"from": user, "to": somebody, "value": "0x1"}
	for _, c := range []struct {
		want   any
		method string
		args   []any
	}{
		{"0x1e1b", "eth_chainId", nil},
		{"7707", "net_version", nil},
		{"0x3", "net_peerCount", nil},
		{true, "net_listening", nil},
		{false, "eth_syncing", nil},
		{"0x2", "eth_blockNumber", nil},
		{[]any{}, "eth_accounts", nil},
		{"0x1", "eth_blobBaseFee", nil},
		{crypto.Keccak256Hash(nil), "web3_sha3", []any{"0x"}},
		{"0x1", "eth_getBalance", []any{somebody, "latest"}},
		{"0x5208", "eth_estimateGas", []any{payment}},
		{"0x1", "eth_getBlockTransactionCountByHash", []any{block.Hash()}},
		{"0x0", "eth_getUncleCountByBlockNumber", []any{"latest"}},
		{raw(tx), "eth_getRawTransactionByBlockNumberAndIndex", []any{"0x2", "0x0"}},
		{raw(tx), "debug_getRawTransaction", []any{tx.Hash()}},
		{hexutil.Bytes(params.DeterministicFactoryCode), "eth_getCode", []any{params.DeterministicFactoryAddress, "0x0"}},
		{object{"accessList": []any{}, "gasUsed": "0x5208"}, "eth_createAccessList", []any{payment}},
	} {
		wantJSON(t, ask[any](n, c.method, c.args...), c.want)
	}
	simulated := ask[[]struct{ Calls []object }](n, "eth_simulateV1", object{"blockStateCalls": []object{{"calls": []object{payment}}}})
	wantJSON(t, simulated[0].Calls[0]["status"], "0x1")
	wantJSON(t, ask[struct{ Tx object }](n, "eth_fillTransaction", payment).Tx["nonce"], "0x1")
	wantJSON(t, ask[struct{ Current object }](n, "eth_config").Current["chainId"], "0x1e1b")
	wantJSON(t, ask[struct{ State object }](n, "eth_capabilities").State["oldestBlock"], "0x0")
	wantJSON(t, ask[string](n, "web3_clientVersion")[:15], "SocChain/1.2.3/")

	n.status.Store(&socrpc.Status{Syncing: true, Height: 2, Highest: 40})
	progress, err := n.eth.SyncProgress(ctx)
	if err != nil || progress.CurrentBlock != 2 || progress.HighestBlock != 40 {
		t.Fatal(progress, err)
	}
}

func TestEveryFeeSuggestionIsAccepted(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	accepted := func(price *hexutil.Big) {
		t.Helper()
		n.Must(n.eth.SendTransaction(ctx, n.Tx(n.Users[0], types.DynamicFeeTx{To: &somebody, GasTipCap: price.ToInt()})))
	}
	for blocks := 1; blocks <= 4; blocks++ { // the genesis, a block with only advance(), and empty ones
		accepted(ask[*hexutil.Big](n, "eth_gasPrice"))
		accepted(ask[*hexutil.Big](n, "eth_maxPriorityFeePerGas"))
		history := ask[struct {
			Reward                         [][]*hexutil.Big
			BaseFeePerGas                  []string
			GasUsedRatio, BlobGasUsedRatio []*float64
		}](n, "eth_feeHistory", 10, "latest", []float64{0, 20})
		if len(history.Reward) != blocks || len(history.GasUsedRatio) != blocks || history.GasUsedRatio[0] == nil || history.BlobGasUsedRatio[0] == nil {
			t.Fatalf("%+v", history)
		}
		wantJSON(t, history.BaseFeePerGas, repeat("0x0", blocks+1))
		for _, rewards := range history.Reward {
			accepted(rewards[0])
		}
		n.Mine()
	}
	n.wantRefusal("beyond head", "eth_feeHistory", "0x1", "0x99", nil)
	n.wantRefusal("percentile", "eth_feeHistory", "0x1", "latest", []float64{50, 20})
}

func TestTracing(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{Tracers: true})
	logger := n.Deploy(chaintest.Logger())
	second := n.log(1, logger, 2)
	block := n.Mine(append(n.Requests(), n.log(0, logger, 1), second)...).Block
	calls, before := object{"tracer": "callTracer"}, object{"tracer": "prestateTracer"}

	prestate := ask[map[common.Address]struct{ Storage object }](n, "debug_traceTransaction", second.Hash(), before)
	wantJSON(t, prestate[logger].Storage[common.Hash{}.Hex()], common.Hash{31: 1})
	receipts := ask[[]object](n, "eth_getBlockReceipts", "latest")
	for method, target := range map[string]any{
		"debug_traceBlockByNumber": "latest", "debug_traceBlockByHash": block.Hash(),
		"debug_traceBlock": ask[string](n, "debug_getRawBlock", "latest"),
	} {
		traces := ask[[]struct{ Result object }](n, method, target, calls)
		for i, receipt := range receipts {
			wantJSON(t, traces[i].Result["gasUsed"], receipt["gasUsed"])
		}
	}
	if steps := ask[struct{ StructLogs []object }](n, "debug_traceCall", object{"to": logger}, "pending").StructLogs; len(steps) < 10 {
		t.Errorf("%d steps", len(steps))
	}
	n.wantRefusal("unknown tracer", "debug_traceBlockByNumber", "latest", object{"tracer": "{result: function() {}}"})
	startNode(t, nodeconfig.RPC{}).wantRefusal("tracers = true", "debug_traceCall", object{"to": logger}, "latest")
}

func TestTheSocNamespaceFollowsAHandover(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	wantJSON(t, ask[any](n, "soc_election"), nil)
	n.Mine()
	n.Mine(n.Requests()...)
	if open := ask[socrpc.Election](n, "soc_election"); open.Phase != "voting" || open.Seats != 4 || open.Candidates[4].Name != "node9" {
		t.Fatalf("%+v", open)
	}
	n.Vote()
	n.Ready()
	n.Mine()
	first := n.Mine().Block.NumberU64()
	if done := ask[socrpc.Election](n, "soc_election", 1); done.Phase != "switched" || len(done.Voted) != 4 || len(done.Ready) != 4 {
		t.Fatalf("%+v", done)
	}
	wantJSON(t, ask[any](n, "soc_election", "0x2"), nil)
	if now := ask[socrpc.Committee](n, "soc_committee"); now.Epoch != 1 || now.Since != first || now.Height != first {
		t.Fatalf("%+v", now)
	}
	for height := uint64(1); height <= first; height++ {
		committee := ask[socrpc.Committee](n, "soc_committee", height)
		answer := ask[socrpc.Certificate](n, "soc_certificate", hexutil.Uint64(height))
		certificate := finality.Certificate{Signatures: answer.Signatures}
		for _, signer := range answer.Signers {
			certificate.Signers.Add(signer.Slot)
		}
		n.Must(certificate.Verify(finality.Claim{Genesis: n.Opened.Genesis.Hash(), Height: height, Block: answer.Hash}, &committee.Committee))
		if answer.Epoch != committee.Epoch || len(answer.Proposers) != 4 || answer.Proposers[0].Name != committee.Members[0].Name {
			t.Fatalf("block %d: %+v", height, answer)
		}
	}
	wantJSON(t, ask[struct{ Signers json.RawMessage }](n, "soc_certificate", "earliest").Signers, []any{})
	wantJSON(t, ask[any](n, "soc_certificate", first+1), nil)
	n.wantRefusal("not known", "soc_committee", first+3)
	wantJSON(t, ask[socrpc.Status](n, "soc_status").Peers, 3)
}
