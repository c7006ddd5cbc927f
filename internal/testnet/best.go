package testnet

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/pkg/client"
)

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
