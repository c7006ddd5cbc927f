package testnet

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/internal/admin"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/pkg/client"
)

const (
	loopback = "127.0.0.1"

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
		return "http://" + loopbackAddress(node.Ports.Tunnel)
	case n.IsRemote():
		return "http://" + joinPort(n.Machines[node.Host].PublicAddress, node.Ports.RPC)
	}
	return HostURL(node)
}

// HostURL is the node's JSON-RPC endpoint, as its host sees it.
func HostURL(node Node) string { return "http://" + loopbackAddress(node.Ports.RPC) }

// WSURL is RPCURL for WebSocket.
func (n *Network) WSURL(node Node) string { return strings.Replace(n.RPCURL(node), "http", "ws", 1) }

func loopbackAddress(port int) string { return fmt.Sprintf("%s:%d", loopback, port) }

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
	return admin.Dial("http://"+loopbackAddress(node.Ports.Admin), token, n.through(node, node.Ports.Admin))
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

// Best returns the node to read from and send to: of the honest nodes that answer, one that is
// furthest along. So a command sees what the one before it did, whichever node that one used.
func (n *Network) Best(ctx context.Context) (Node, error) {
	statuses := make([]*socrpc.Status, len(n.Nodes))
	// Once one node has answered, a lost host holds the command up no longer than a silent node.
	asking, stopAsking := context.WithCancel(ctx)
	defer stopAsking()
	answered := sync.OnceFunc(func() { time.AfterFunc(answerTimeout, stopAsking) })
	_ = each(n.Nodes, func(i int, node Node) error { // a node that fails is no choice
		if statuses[i] = n.askPatiently(asking, node); statuses[i] != nil {
			answered()
		}
		return nil
	})
	if best := n.best(statuses); best >= 0 {
		return n.Nodes[best], nil
	}
	if err := ctx.Err(); err != nil {
		return Node{}, err
	}
	if err := n.Hosts[0].Connect(ctx); err != nil {
		return Node{}, fmt.Errorf("no node answers; %s: %w", n.Hosts[0].Name(), err)
	}
	return Node{}, hint.Errorf("no node of the network in %s answers", n.Dir).Hint("start it with 'socctl testnet up'")
}

// askPatiently asks again while the node is only slow, as every node is on an overloaded machine.
func (n *Network) askPatiently(ctx context.Context, node Node) *socrpc.Status {
	for range maxAsks {
		if status, err := n.Ask(ctx, node); !errors.Is(err, context.DeadlineExceeded) {
			return status
		}
	}
	return nil
}

// Client returns a client of the best node.
func (n *Network) Client(ctx context.Context) (*client.Client, error) {
	node, err := n.Best(ctx)
	if err != nil {
		return nil, err
	}
	return n.ClientOf(node)
}

// ClientOf returns a client of one node.
func (n *Network) ClientOf(node Node) (*client.Client, error) {
	connection, err := n.RPC(node)
	if err != nil {
		return nil, err
	}
	return client.New(connection), nil
}

// best is the index of the best node among those with a status, or -1.
func (n *Network) best(statuses []*socrpc.Status) int {
	best := -1
	for i, status := range statuses {
		if status != nil && (best < 0 || slices.Compare(n.merit(i, status), n.merit(best, statuses[best])) > 0) {
			best = i
		}
	}
	return best
}

func (n *Network) merit(index int, status *socrpc.Status) []uint64 {
	var honest, moving uint64
	if n.IsHonest(n.Nodes[index]) {
		honest = 1
	}
	if !status.Stalled {
		moving = 1
	}
	return []uint64{honest, status.Height, moving}
}

// IsHonest reports whether the manifest leaves the node to follow the protocol.
func (n *Network) IsHonest(node Node) bool { return len(n.Manifest.Node[node.Name].Misbehave) == 0 }
