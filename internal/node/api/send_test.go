package api

import (
	"encoding/json"
	"fmt"
	"math/big"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/internal/node/chain/chaintest"
	"github.com/socchain/socchain/internal/nodeconfig"
)

func TestRefusalsUseGoEthereumsWords(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	user := n.Users[0]
	spent := n.Transfer(user, somebody)
	n.Mine(spent)
	waiting := n.Transfer(user, somebody)
	n.Must(n.eth.SendTransaction(ctx, waiting))
	at := func(nonce uint64, tx types.DynamicFeeTx) hexutil.Bytes {
		tx.To = &somebody
		return raw(n.Tx(&chaintest.Account{Key: user.Key, Nonce: nonce}, tx))
	}
	unprotected, err := types.SignNewTx(user.Key, types.HomesteadSigner{}, &types.LegacyTx{Nonce: 2, Gas: 60_000, GasPrice: big.NewInt(chaintest.Price)})
	n.Must(err)
	foreign, err := types.SignNewTx(user.Key, types.LatestSignerForChainID(common.Big1), &types.DynamicFeeTx{ChainID: common.Big1})
	n.Must(err)
	for words, encoded := range map[string]hexutil.Bytes{
		"nonce too low":                       raw(spent),
		"already known":                       raw(waiting),
		"replacement transaction underpriced": at(1, types.DynamicFeeTx{}),
		"transaction underpriced":             at(2, types.DynamicFeeTx{GasTipCap: common.Big1}),
		"intrinsic gas too low":               at(2, types.DynamicFeeTx{Gas: 1}),
		"transaction gas limit too high":      at(2, types.DynamicFeeTx{Gas: 1 << 25}),
		"insufficient funds for gas * price":  raw(n.Transfer(chaintest.NewAccount("pauper"), somebody)),
		"only replay-protected (EIP-155)":     raw(unprotected),
		"invalid chain id":                    raw(foreign),
		"no blob transactions":                raw(n.Sign(user, &types.BlobTx{})),
		"rlp:":                                {0xc5, 1},
	} {
		n.wantRefusal(words, sendMethod, encoded)
	}
	n.wantRefusal("invalid argument 0", sendMethod, "nonsense")
	n.wantRefusal("missing value", sendMethod)
}

func TestThePoolIsVisibleAtOnce(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	user := n.Users[0]
	sent := []*types.Transaction{n.Transfer(user, somebody), n.Transfer(user, somebody), n.Transfer(user, somebody)}
	for _, step := range []struct{ tx, nonce, pending, queued int }{{0, 1, 1, 0}, {2, 1, 1, 1}, {1, 3, 3, 0}} {
		wantJSON(t, ask[string](n, sendMethod, raw(sent[step.tx])), sent[step.tx].Hash())
		wantJSON(t, ask[string](n, "eth_getTransactionCount", user.Address, "pending"), hexutil.Uint(step.nonce))
		wantJSON(t, ask[object](n, "txpool_status"), object{"pending": hexutil.Uint(step.pending), "queued": hexutil.Uint(step.queued)})
		if _, isPending, err := n.eth.TransactionByHash(ctx, sent[step.tx].Hash()); err != nil || !isPending {
			t.Fatal(isPending, err)
		}
	}
	content := ask[struct {
		Pending map[common.Address]map[string]object
	}](n, "txpool_content")
	wantJSON(t, content.Pending[user.Address]["2"]["hash"], sent[2].Hash())
	n.drain()
	wantJSON(t, ask[string](n, "eth_getTransactionCount", user.Address, "latest"), "0x3")
}

func TestASynchronousSendReturnsTheReceipt(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	tx, answered := n.Transfer(n.Users[0], somebody), make(chan error)
	var receipt types.Receipt
	go func() { answered <- n.eth.Client().Call(&receipt, "eth_sendRawTransactionSync", raw(tx)) }()
	receive(t, n.pool.Work())
	n.Mine()
	n.drain()
	if err := receive(t, answered); err != nil || receipt.TxHash != tx.Hash() || receipt.BlockNumber.Uint64() != 2 {
		t.Fatal(err, receipt)
	}
}

func TestAMixedBatchIsAnsweredInOrder(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	user := n.Users[0]
	first, second, silent := n.Transfer(user, somebody), n.Transfer(user, somebody), n.Transfer(user, somebody)
	_, _, body := n.fetch(http.MethodPost, "/", fmt.Sprintf(` [
		{"jsonrpc": "2.0", "id": "a", "method": "net_version"},
		{"jsonrpc": "2.0", "id": 18446744073709551615, "method": %[1]q, "params": [%[2]q]},
		{"jsonrpc": "2.0", "id": 3, "method": %[1]q, "params": [%[2]q]},
		{"jsonrpc": "2.0", "id": 4, "method": %[1]q, "params": ["0x"]},
		{"jsonrpc": "2.0", "id": 5, "method": "eth_nothing"},
		{"jsonrpc": "2.0", "id": 6, "method": %[1]q, "params": [%[3]q]},
		{"jsonrpc": "2.0", "method": %[1]q, "params": [%[4]q]}
	] `, sendMethod, raw(second), raw(first), raw(silent)))
	var answers []response
	n.Must(json.Unmarshal([]byte(body), &answers))
	var got []string
	for _, answer := range answers {
		if answer.Error != nil {
			answer.Result = answer.Error.Code
		}
		got = append(got, fmt.Sprintf("%s %v", answer.ID, answer.Result))
	}
	wantJSON(t, got, []string{`"a" 7707`, "18446744073709551615 " + second.Hash().Hex(), "3 -32000", "4 -32000", "5 -32601", "6 " + first.Hash().Hex()})
	if n.pool.Len() != 3 {
		t.Fatalf("the pool has %d", n.pool.Len())
	}
}

// The pool announces each batch that it admits, and syncs once for each.
func TestABatchOfSendsReachesThePoolAsOne(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	events := make(chan core.NewTxsEvent, 1000)
	defer n.pool.SubscribeTransactions(events).Unsubscribe()
	for _, url := range []string{n.url, n.socketURL()} {
		batch := []rpc.BatchElem{{Method: "eth_blockNumber", Result: new(any)}}
		for range 50 {
			batch = append(batch, rpc.BatchElem{Method: sendMethod, Args: []any{raw(n.Transfer(n.Users[0], somebody))}, Result: new(any)})
		}
		n.Must(n.dial(url).Client().BatchCall(batch))
		for _, call := range batch {
			n.Must(call.Error)
		}
		if got := len(receive(t, events).Txs); got != 50 {
			t.Errorf("%s: the first batch has %d", url, got)
		}
	}
}

func TestABatchOverTheLimitChangesNothing(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	call := fmt.Sprintf(`{"jsonrpc":"2.0","id":1,"method":%q,"params":[%q]}`, sendMethod, raw(n.Transfer(n.Users[0], somebody)))
	for body, want := range map[string]string{
		"[" + strings.Repeat(call+",", maxBatchCalls) + call + "]": "batch too large",
		"[" + call + "] junk": "parse error",
		"[" + call:            "parse error",
	} {
		if _, _, answer := n.fetch(http.MethodPost, "/", body); !strings.Contains(answer, want) || n.pool.Len() > 0 {
			t.Errorf("got %s and a pool of %d, want %q", answer, n.pool.Len(), want)
		}
	}
}

func TestOnlyEthersWaitsForItsNonceCache(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	user := n.Users[0]
	tx, began := n.Transfer(user, somebody), time.Now()
	for _, call := range []request{
		{protocolVersion, []byte("1"), "eth_getTransactionCount", mustEncode([]any{user.Address, "pending"})},
		{protocolVersion, []byte("2"), sendMethod, mustEncode([]any{raw(tx)})},
	} {
		n.fetch(http.MethodPost, "/", string(mustEncode(call)), "User-Agent", "", "Accept-Encoding", "gzip")
	}
	if took := time.Since(began); took < ethersCacheTime || n.pool.Len() != 1 {
		t.Fatalf("answered after %v, with a pool of %d", took, n.pool.Len())
	}
	nonces := n.server.backend.ethers
	nonces.expiry.Add(user.Address, time.Now().Add(time.Hour))
	for _, header := range []http.Header{
		{}, {"Accept-Encoding": {"identity"}}, {"Accept-Encoding": {"gzip"}, "User-Agent": {"Go-http-client/1.1"}},
	} {
		if delay := nonces.delay(markEthers(&http.Request{Header: header}), n.Signer(), []*types.Transaction{tx}); delay != 0 {
			t.Errorf("a client with headers %v waits %v", header, delay)
		}
	}
}

func FuzzAnswer(f *testing.F) {
	n := startNode(f, nodeconfig.RPC{})
	send := fmt.Sprintf(`{"jsonrpc":"2.0","id":1,"method":%q,"params":[%q]}`, sendMethod, raw(n.Transfer(n.Users[0], somebody)))
	for _, seed := range []string{send, "[" + send + ",1,null,{}]", "[" + send + ",{}]", "[]", `[{"method":"eth_sendRawTransaction"}]`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		if answer := n.server.answer(ctx, body, nil); len(answer) > 0 && !json.Valid(answer) {
			t.Fatalf("the answer is %s", answer)
		}
	})
}
