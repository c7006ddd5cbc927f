package api

import (
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/gorilla/websocket"

	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/internal/testkit"
)

const versionCall = `{"jsonrpc":"2.0","id":1,"method":"net_version"}`

func TestNothingCanRewindReconfigureOrSign(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{Tracers: true})
	for _, method := range []string{
		"debug_setHead", "debug_chaindbCompact", "debug_dbGet", "debug_traceBlockFromFile", "debug_standardTraceBlockToFile",
		"admin_setBlocked", "admin_setStanding", "admin_addPeer", "miner_setExtra", "personal_sign", "engine_forkchoiceUpdatedV3",
	} {
		n.wantRefusal("does not exist", method)
	}
	governor := n.Members[0].Address
	n.wantRefusal("unknown account", "eth_sign", governor, "0x00")
	n.wantRefusal("unknown account", "eth_sendTransaction", object{"from": governor, "to": somebody})
}

func TestHostsAndOrigins(t *testing.T) {
	strict := startNode(t, nodeconfig.RPC{})
	open := startNode(t, nodeconfig.RPC{Hosts: []string{"rpc.example"}, CORS: []string{"https://dapp.example"}})
	for _, c := range []struct {
		node         *testNode
		host, origin string
		served, read bool
	}{
		{strict, "localhost:1", "", true, true},
		{strict, "rpc.example", "", false, false},
		{strict, "", "https://dapp.example", true, false},
		{open, "rpc.example", "https://dapp.example", true, true},
		{open, "", "https://other.example", true, false},
	} {
		status, header, _ := c.node.fetch(http.MethodPost, "/", versionCall, "Host", c.host, "Origin", c.origin)
		served := status == http.StatusOK
		if readable := served && header.Get("Access-Control-Allow-Origin") == c.origin; served != c.served || readable != c.read {
			t.Errorf("host %q, origin %q: served %v, readable %v", c.host, c.origin, served, readable)
		}
		conn, upgrade, err := websocket.DefaultDialer.Dial(c.node.socketURL(), http.Header{"Host": {c.host}, "Origin": {c.origin}})
		if (err == nil) != c.read {
			t.Errorf("host %q, origin %q: WebSocket: %v", c.host, c.origin, err)
		}
		c.node.Must(upgrade.Body.Close())
		if err == nil {
			c.node.Must(conn.Close())
		}
	}
}

func TestOversizedMessagesAreRefused(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	padded := versionCall + strings.Repeat(" ", maxRequestBytes-len(versionCall))
	if _, _, answer := n.fetch(http.MethodPost, "/", padded); !strings.Contains(answer, "7707") {
		t.Errorf("at the limit: %s", answer)
	}
	if status, _, answer := n.fetch(http.MethodPost, "/", padded+" ", "Expect", "100-continue"); status != http.StatusRequestEntityTooLarge {
		t.Errorf("over the limit: %d %s", status, answer)
	}
	conn, upgrade, err := websocket.DefaultDialer.Dial(n.socketURL(), nil)
	n.Must(err)
	defer upgrade.Body.Close()
	defer conn.Close()
	_ = conn.WriteMessage(websocket.TextMessage, []byte(padded+" ")) // the node may hang up first
	if _, answer, err := conn.ReadMessage(); err == nil {
		t.Errorf("over the limit on a WebSocket: %s", answer)
	}
}

func TestConnectionsOverTheLimitAreToldSo(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	var held []net.Conn
	for range maxConnections {
		conn, upgrade, err := websocket.DefaultDialer.Dial(n.socketURL(), nil)
		n.Must(err)
		n.Must(upgrade.Body.Close())
		defer conn.Close()
		held = append(held, conn.UnderlyingConn())
	}
	n.wantRefusal("too many connections", "net_version")
	n.Must(held[0].Close())
	testkit.AwaitWithin(t, patience, "a closed connection to stop counting", func() bool {
		return n.eth.Client().Call(new(any), "net_version") == nil
	})
}

func TestHealthAndMetrics(t *testing.T) {
	n := startNode(t, nodeconfig.RPC{})
	for _, c := range []struct {
		status socrpc.Status
		code   int
		says   string
	}{
		{socrpc.Status{Height: 7}, http.StatusOK, `"height":7`},
		{socrpc.Status{Syncing: true}, http.StatusServiceUnavailable, `"syncing":true`},
		{socrpc.Status{Stalled: true, Problems: []string{"node2 is missing"}}, http.StatusServiceUnavailable, "node2 is missing"},
	} {
		n.status.Store(&c.status)
		if code, _, body := n.fetch(http.MethodGet, "/health", ""); code != c.code || !strings.Contains(body, c.says) {
			t.Errorf("%+v: %d %s", c.status, code, body)
		}
	}
	n.Must(n.eth.SendTransaction(ctx, n.Transfer(n.Users[0], somebody)))
	if _, _, body := n.fetch(http.MethodGet, "/metrics", "", "Host", "scraped.example"); !strings.Contains(body, "waiting 1") {
		t.Error(body)
	}
}
