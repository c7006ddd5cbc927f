package api

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/ethclient"
	"github.com/ethereum/go-ethereum/rpc"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/socchain/socchain/internal/node/chain"
	"github.com/socchain/socchain/internal/node/chain/chaintest"
	"github.com/socchain/socchain/internal/node/mempool"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/socrpc"
)

// patience is below idleTimeout, so that a connection closed for idling cannot pass a test.
const patience = time.Minute

type object = map[string]any

var (
	ctx      = context.Background()
	somebody = common.Address{0xaa}
)

// testNode is a real chain, pool and port, with the test in place of consensus.
type testNode struct {
	*chaintest.World
	server *Server
	pool   *mempool.Pool
	status atomic.Pointer[socrpc.Status]
	url    string
	eth    *ethclient.Client
}

func startNode(t testing.TB, settings nodeconfig.RPC) *testNode {
	n := &testNode{World: chaintest.New(t, 4)}
	n.status.Store(&socrpc.Status{Version: "1.2.3", Peers: 3})
	var err error
	n.pool, err = mempool.Open(mempool.Config{Dir: t.TempDir(), Chain: n.Chain, GasLimit: n.Head().GasLimit, Log: n.Opened.Log})
	n.Must(err)
	t.Cleanup(func() { n.Must(n.pool.Close()) })
	metrics := prometheus.NewRegistry()
	metrics.MustRegister(prometheus.NewGaugeFunc(prometheus.GaugeOpts{Name: "waiting"}, func() float64 { return float64(n.pool.Len()) }))
	settings.Listen = "127.0.0.1:0"
	n.server, err = Start(Config{
		RPC: settings, Chain: n.Chain, Pool: n.pool, Metrics: metrics, Log: n.Opened.Log,
		Status: func() socrpc.Status { return *n.status.Load() },
	})
	n.Must(err)
	t.Cleanup(func() { n.Must(n.server.Close()) })
	n.url = "http://" + n.server.Addr().String()
	n.eth = n.dial(n.url)
	return n
}

func (n *testNode) socketURL() string { return "ws://" + n.server.Addr().String() }

func (n *testNode) dial(url string) *ethclient.Client {
	client, err := ethclient.Dial(url)
	n.Must(err)
	n.T.Cleanup(client.Close)
	return client
}

// drain commits what the pool proposes.
func (n *testNode) drain() *chain.Pending {
	pending := n.Mine(n.pool.Resolve(n.pool.Propose(n.Head().Number.Uint64()+1, 1<<20))...)
	n.pool.Committed(pending.Block, pending.Dropped)
	return pending
}

func (n *testNode) log(from int, logger common.Address, word byte) *types.Transaction {
	return n.Tx(n.Users[from], types.DynamicFeeTx{To: &logger, Data: common.Hash{31: word}.Bytes()})
}

func ask[T any](n *testNode, method string, args ...any) (result T) {
	n.T.Helper()
	if err := n.eth.Client().Call(&result, method, args...); err != nil {
		n.T.Fatalf("%s: %v", method, err)
	}
	return result
}

// wantRefusal returns the error's code and data.
func (n *testNode) wantRefusal(words, method string, args ...any) (code int, data any) {
	n.T.Helper()
	err := n.eth.Client().Call(new(any), method, args...)
	if err == nil || !strings.Contains(err.Error(), words) {
		n.T.Errorf("%s: got %v, want an error that says %q", method, err, words)
	}
	var coded rpc.Error
	var detailed rpc.DataError
	if !errors.As(err, &coded) || !errors.As(err, &detailed) {
		return 0, nil
	}
	return coded.ErrorCode(), detailed.ErrorData()
}

// fetch makes one HTTP request. headers alternates names and values.
func (n *testNode) fetch(method, path, body string, headers ...string) (status int, header http.Header, text string) {
	n.T.Helper()
	r, err := http.NewRequest(method, n.url+path, strings.NewReader(body))
	n.Must(err)
	r.Header.Set("Content-Type", jsonType)
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	r.Host = r.Header.Get("Host")
	answer, err := http.DefaultClient.Do(r)
	n.Must(err)
	defer answer.Body.Close()
	content, err := io.ReadAll(answer.Body)
	n.Must(err)
	return answer.StatusCode, answer.Header, string(content)
}

func raw(tx *types.Transaction) hexutil.Bytes {
	encoded, _ := tx.MarshalBinary()
	return encoded
}

// wantJSON compares two values by their encodings.
func wantJSON(t testing.TB, got, want any) {
	t.Helper()
	canonical := func(value any) string {
		var plain any
		if err := json.Unmarshal(mustEncode(value), &plain); err != nil {
			t.Fatal(err)
		}
		return string(mustEncode(plain))
	}
	if canonical(got) != canonical(want) {
		t.Errorf("got\n%s\nwant\n%s", canonical(got), canonical(want))
	}
}

func receive[T any](t *testing.T, from <-chan T) T {
	t.Helper()
	select {
	case value := <-from:
		return value
	case <-time.After(patience):
		t.Fatal("nothing arrived")
		panic("unreachable")
	}
}
