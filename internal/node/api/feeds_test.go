package api

import (
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/core/vm/program"
	"github.com/gorilla/websocket"

	"github.com/socchain/socchain/internal/node/chain/chaintest"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/testkit"
)

func TestLogsAreSelectedByRangeAddressAndTopic(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	a, b := n.Deploy(chaintest.Logger()), n.Deploy(chaintest.Logger())
	third := n.Mine(n.log(0, a, 1), n.log(0, b, 1)).Block
	n.Mine()
	n.Mine(n.log(0, a, 2))
	one, two := common.Hash{31: 1}, common.Hash{31: 2}
	for _, c := range []struct {
		calls int
		query object
	}{
		{1, object{}},
		{3, object{"fromBlock": "0x3"}},
		{2, object{"fromBlock": "0x3", "toBlock": "0x4"}},
		{2, object{"fromBlock": "earliest", "toBlock": "pending", "address": a}},
		{3, object{"fromBlock": "0x0", "address": []any{a, b}, "topics": []any{nil}}},
		{2, object{"fromBlock": "0x0", "topics": []any{one}}},
		{3, object{"fromBlock": "0x0", "topics": []any{[]any{one, two}}}},
		{0, object{"fromBlock": "0x0", "topics": []any{one, nil}}},
		{1, object{"blockHash": third.Hash(), "address": b}},
		{0, object{"fromBlock": "0x6"}},
	} {
		if logs := ask[[]types.Log](n, "eth_getLogs", c.query); logs == nil || len(logs) != 2*c.calls {
			t.Errorf("%v gives %d logs, want %d", c.query, len(logs), 2*c.calls)
		}
	}
	n.wantRefusal("invalid block range", "eth_getLogs", object{"fromBlock": "0x4", "toBlock": "0x3"})
	n.wantRefusal("beyond current head", "eth_getLogs", object{"toBlock": "0x6"})
	n.wantRefusal("maximum block range", "eth_getLogs", object{"fromBlock": "0x0", "toBlock": hexutil.Uint64(maxLogBlocks)})
	n.wantRefusal("unknown block", "eth_getLogs", object{"blockHash": one})
	n.wantRefusal("max topics", "eth_getLogs", object{"topics": make([]any, 5)})
	n.wantRefusal("max addresses", "eth_getLogs", object{"address": make([]common.Address, maxLogTerms+1)})
}

func TestTooManyLogsComeInParts(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	code, loop := program.New().Jumpdest()
	chatty := n.Deploy(code.Push(0).Push(0).Op(vm.LOG0).Push(1000).Op(vm.GAS, vm.GT).Push(loop).Op(vm.JUMPI))
	filter := ask[string](n, "eth_newFilter", object{"address": chatty})
	n.Mine(n.Tx(n.Users[0], types.DynamicFeeTx{To: &chatty, Gas: 30_000}))
	n.Mine(n.Tx(n.Users[0], types.DynamicFeeTx{To: &chatty, Gas: 8_300_000}))
	n.wantRefusal("try this block range: [0x0, 0x2]", "eth_getLogs", object{"fromBlock": "0x0"})
	first, second := ask[[]struct{}](n, "eth_getFilterChanges", filter), ask[[]struct{}](n, "eth_getFilterChanges", filter)
	if len(first) == 0 || len(first) > 30 || len(second) <= maxLogs {
		t.Fatalf("polls give %d and %d logs", len(first), len(second))
	}
}

func TestPolledFiltersGiveEachChangeOnce(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	logger := n.Deploy(chaintest.Logger())
	n.Mine(n.log(0, logger, 1))
	blocks, pending := ask[string](n, "eth_newBlockFilter"), ask[string](n, "eth_newPendingTransactionFilter")
	logs := ask[string](n, "eth_newFilter", object{"fromBlock": "0x0", "address": logger})
	tx, arrived := n.log(0, logger, 2), n.server.feeds.arrivals.signal()
	n.Must(n.eth.SendTransaction(ctx, tx))
	receive(t, arrived)
	made := []common.Hash{n.drain().Block.Hash(), n.Mine().Block.Hash()}

	wantJSON(t, ask[any](n, "eth_getFilterChanges", blocks), made)
	wantJSON(t, ask[any](n, "eth_getFilterChanges", pending), []common.Hash{tx.Hash()})
	all := ask[[]any](n, "eth_getFilterLogs", logs)
	wantJSON(t, ask[any](n, "eth_getFilterChanges", logs), all[2:4])
	for _, id := range []string{blocks, pending, logs} {
		wantJSON(t, ask[any](n, "eth_getFilterChanges", id), []any{})
		wantJSON(t, ask[bool](n, "eth_uninstallFilter", id), true)
		n.wantRefusal("filter not found", "eth_getFilterChanges", id)
	}
}

func TestFiltersAreLimitedAndExpire(t *testing.T) {
	service := newFilterService(startNode(t, nodeconfig.RPC{}).server.feeds)
	for range maxFilters {
		if _, err := service.NewBlockFilter(); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := service.NewBlockFilter(); err == nil || !strings.Contains(err.Error(), "too many filters") {
		t.Fatal(err)
	}
	for _, f := range service.filters {
		f.used = f.used.Add(-filterLifetime - time.Second)
	}
	if _, err := service.NewBlockFilter(); err != nil || len(service.filters) != 1 {
		t.Fatal(err, len(service.filters))
	}
}

func TestSubscriptions(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	logger, socket := n.Deploy(chaintest.Logger()), n.dial(n.socketURL())
	heads, logs, pending := make(chan object, 99), make(chan types.Log, 99), make(chan *types.Transaction, 99)
	_, err := socket.Client().EthSubscribe(ctx, heads, "newHeads")
	n.Must(err)
	_, err = socket.Client().EthSubscribe(ctx, pending, "newPendingTransactions", true)
	n.Must(err)
	_, err = socket.SubscribeFilterLogs(ctx, ethereum.FilterQuery{Addresses: []common.Address{logger}}, logs)
	n.Must(err)
	for word := range byte(5) {
		tx := n.log(0, logger, word)
		n.Must(socket.SendTransaction(ctx, tx))
		wantJSON(t, receive(t, pending).Hash(), tx.Hash())
		n.drain()
		head := receive(t, heads)
		wantJSON(t, ask[object](n, "eth_getBlockByNumber", head["number"], false)["hash"], head["hash"])
		for range 2 {
			log := receive(t, logs)
			wantJSON(t, []any{log.Topics[0], log.BlockHash}, []any{common.Hash{31: word}, head["hash"]})
		}
	}
	if _, err := socket.Client().EthSubscribe(ctx, heads, "gossip"); err == nil || !strings.Contains(err.Error(), "newHeads") {
		t.Fatal(err)
	}
	n.wantRefusal("notifications not supported", "eth_subscribe", "newHeads")
}

func TestSubscriptionsAreLimitedOnAConnection(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	socket, heads := n.dial(n.socketURL()), make(chan *types.Header)
	var last ethereum.Subscription
	var err error
	for range maxSubscriptions {
		last, err = socket.SubscribeNewHead(ctx, heads)
		n.Must(err)
	}
	if _, err := socket.SubscribeNewHead(ctx, heads); err == nil || !strings.Contains(err.Error(), "too many subscriptions") {
		t.Fatal(err)
	}
	last.Unsubscribe()
	_, err = socket.SubscribeNewHead(ctx, heads)
	n.Must(err)
}

// backlogBlocks make 20 MB of notifications, which is more than the kernel buffers.
const backlogBlocks = 40

// stall subscribes to logs without reading them, and commits blocks that another subscriber must see.
func stall(t *testing.T, timeout time.Duration) *websocket.Conn {
	n := startNode(t, nodeconfig.RPC{})
	n.server.socketTimeout = timeout
	bulky := n.Deploy(program.New().Push(256 << 10).Push(0).Op(vm.LOG0))
	stuck, upgrade, err := websocket.DefaultDialer.Dial(n.socketURL(), nil)
	n.Must(err)
	n.Must(upgrade.Body.Close())
	t.Cleanup(func() { _ = stuck.Close() })
	n.Must(stuck.WriteJSON(object{"jsonrpc": "2.0", "id": 1, "method": "eth_subscribe", "params": []any{"logs", object{}}}))
	n.Must(stuck.ReadJSON(new(response)))
	heads := make(chan *types.Header)
	_, err = n.dial(n.socketURL()).SubscribeNewHead(ctx, heads)
	n.Must(err)
	for range backlogBlocks {
		made := n.Mine(n.Tx(n.Users[0], types.DynamicFeeTx{To: &bulky, Gas: 3_000_000})).Block
		wantJSON(t, receive(t, heads).Hash(), made.Hash())
	}
	return stuck
}

func TestASubscriberThatStopsReadingHoldsUpNobodyAndMissesNothing(t *testing.T) {
	stuck := stall(t, time.Hour)
	for height := range backlogBlocks {
		var message struct {
			Params struct{ Result struct{ BlockNumber string } }
		}
		if err := stuck.ReadJSON(&message); err != nil {
			t.Fatal(err)
		}
		wantJSON(t, message.Params.Result.BlockNumber, hexutil.Uint(2+height))
	}
}

func TestASubscriberThatStaysStuckIsDropped(t *testing.T) {
	stuck := stall(t, 2*time.Second)
	testkit.AwaitWithin(t, patience, "the node to hang up", func() bool { return stuck.WriteMessage(websocket.PongMessage, nil) != nil })
}
