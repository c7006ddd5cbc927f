package testnet

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/internal/admin"
	"github.com/socchain/socchain/internal/hostport"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/pkg/client"
)

const (

	// answerTimeout is how long a node may take to answer before it counts as silent.
	answerTimeout = 3 * time.Second
	maxAsks       = 10

	maxIdleConnections = 16
	idleTimeout        = 5 * time.Second
)

// RPCURL is the node's JSON-RPC endpoint for other tools on this machine. See NeedsTunnel.
func (n *Network) RPCURL(node Node) string {
	switch {
	case n.NeedsTunnel():
		return "http://" + hostport.Loopback(node.Ports.Tunnel)
	case n.IsRemote():
		return "http://" + hostport.Join(n.Machines[node.Host].PublicAddress, node.Ports.RPC)
	}
	return HostURL(node)
}

// HostURL is the node's JSON-RPC endpoint, as its host sees it.
func HostURL(node Node) string { return "http://" + hostport.Loopback(node.Ports.RPC) }

// WSURL is RPCURL for WebSocket.
func (n *Network) WSURL(node Node) string { return strings.Replace(n.RPCURL(node), "http", "ws", 1) }

// RPC returns a client of the node's public port. It connects on the first call.
func (n *Network) RPC(node Node) (*rpc.Client, error) {
	return rpc.DialOptions(context.Background(), HostURL(node), n.through(node, node.Ports.RPC))
}

// Admin returns a client of the node's private port. It connects on the first call.
func (n *Network) Admin(node Node) (*admin.Client, error) {
	token, err := admin.ReadToken(n.Path(tokenPath(node.Name)))
	if err != nil {
		return nil, err
	}
	return admin.Dial("http://"+hostport.Loopback(node.Ports.Admin), token, n.through(node, node.Ports.Admin))
}

// withAdmins changes the links of each of the nodes that is running.
func (n *Network) withAdmins(ctx context.Context, nodes []Node, change func(Node, *admin.Client) error) error {
	return each(nodes, func(_ int, node Node) error {
		if pid, err := n.HostOf(node).Alive(ctx, node.Name); pid == 0 {
			return err
		}
		client, err := n.Admin(node)
		if err != nil {
			return err
		}
		defer client.Close()
		if err := change(node, client); err != nil {
			return fmt.Errorf("setting the links of %s: %w", node.Name, err)
		}
		return nil
	})
}

// through sends a client's calls by way of the node's host, and so past any HTTP proxy.
func (n *Network) through(node Node, port int) rpc.ClientOption {
	return rpc.WithHTTPClient(&http.Client{Transport: &http.Transport{
		DialContext: func(ctx context.Context, _, _ string) (net.Conn, error) {
			return n.HostOf(node).Dial(ctx, port)
		},
		MaxIdleConnsPerHost: maxIdleConnections,
		IdleConnTimeout:     idleTimeout,
	}})
}

// call makes one call to a node, which has answerTimeout to answer.
func (n *Network) call(ctx context.Context, node Node, result any, method string, args ...any) error {
	if err := n.HostOf(node).Connect(ctx); err != nil {
		return err
	}
	connection, err := n.RPC(node)
	if err != nil {
		return err
	}
	defer connection.Close()
	ctx, cancel := context.WithTimeout(ctx, answerTimeout)
	defer cancel()
	return connection.CallContext(ctx, result, method, args...)
}

// Ask returns what a node says about itself.
func (n *Network) Ask(ctx context.Context, node Node) (*socrpc.Status, error) {
	status := new(socrpc.Status)
	if err := n.call(ctx, node, status, "soc_status"); err != nil {
		return nil, err
	}
	if status.Genesis != n.Genesis {
		return nil, fmt.Errorf("the node on port %d has another genesis, %s", node.Ports.RPC, status.Genesis)
	}
	return status, nil
}

// ClientOf returns a client of one node.
func (n *Network) ClientOf(node Node) (*client.Client, error) {
	connection, err := n.RPC(node)
	if err != nil {
		return nil, err
	}
	return client.New(connection), nil
}
