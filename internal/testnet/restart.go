package testnet

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/internal/socrpc"
)

// linkPatience is how long a governor gets to link up with one that has just come back.
const linkPatience = 10 * time.Second

// RestartOptions says how to restart nodes.
type RestartOptions struct {
	NodeBinary string // by default this process's own
	// Rolling restarts the running nodes one at a time, and only while the chain can spare each.
	Rolling bool
}

// Restart installs a binary and restarts nodes with it. It returns the nodes that it restarted.
func (n *Network) Restart(ctx context.Context, nodes []Node, options RestartOptions) (restarted []Node, err error) {
	binary, err := nodeBinary(options.NodeBinary)
	if err != nil {
		return nil, err
	}
	err = n.Exclusive(ctx, func() (err error) {
		if err := n.checkHosts(ctx, binary, false); err != nil {
			return err
		}
		if options.Rolling {
			if nodes, err = n.rollingOrder(ctx, nodes); err != nil {
				return err
			}
		}
		if err := n.deploy(ctx, binary); err != nil {
			return err
		}
		if options.Rolling {
			return n.roll(ctx, nodes)
		}
		if err := n.Stop(ctx, nodes...); err != nil {
			return err
		}
		return n.start(ctx, nodes, false, func() {})
	})
	return nodes, err
}

// rollingOrder leaves out stopped nodes and puts governors last, so that a binary that does not
// work shows on a node that the chain does not need.
func (n *Network) rollingOrder(ctx context.Context, nodes []Node) ([]Node, error) {
	var others, governors []Node
	for _, node := range nodes {
		pid, err := n.HostOf(node).Alive(ctx, node.Name)
		if err != nil {
			return nil, err
		}
		if pid == 0 {
			n.UI.Notef("%s is stopped, and stays so.", node.Name)
			continue
		}
		governs, err := n.awaitSpare(ctx, node)
		if err != nil {
			return nil, err
		}
		if governs {
			governors = append(governors, node)
		} else {
			others = append(others, node)
		}
	}
	return slices.Concat(others, governors), nil
}

func (n *Network) roll(ctx context.Context, nodes []Node) error {
	for i, node := range nodes {
		if _, err := n.awaitSpare(ctx, node); err != nil {
			return err
		}
		n.UI.Notef("Restarting %s (%d of %d).", node.Name, i+1, len(nodes))
		if err := n.Stop(ctx, node); err != nil {
			return err
		}
		err := n.start(ctx, []Node{node}, false, func() {})
		if err == nil && n.IsHonest(node) {
			err = n.awaitRejoin(ctx, node)
		}
		if err != nil {
			return hint.Errorf("%w", err).
				Hint("the nodes after it run on untouched; 'socctl testnet restart %s --node-binary OLD' puts it back", node.Name)
		}
	}
	return nil
}

// awaitSpare returns once the chain can do without a node, and says whether it is a governor.
func (n *Network) awaitSpare(ctx context.Context, node Node) (governs bool, err error) {
	for giveUp := time.Now().Add(linkPatience); ; {
		var committee socrpc.Committee
		status, err := n.Ask(ctx, node)
		if err == nil {
			err = n.call(ctx, node, &committee, "soc_committee")
		}
		size := len(committee.Members)
		switch {
		case err != nil:
			err = hint.Errorf("%s does not answer: %s", node.Name, cause(err))
		case committee.SlotOf(node.Address) < 0:
			return false, nil
		case quorum.Faults(size) == 0:
			return true, hint.Errorf("a committee of %d needs every governor, so restarting %s would stop the chain", size, node.Name).
				Hint("leave out --rolling to accept a pause")
		case size-1-len(status.Missing) >= quorum.Strong(size):
			return true, nil
		default:
			err = fmt.Errorf("restarting %s would stop the chain, which is already without %s", node.Name, strings.Join(status.Missing, ", "))
		}
		if time.Now().After(giveUp) {
			return true, hint.Errorf("%w", err).Hint("bring that node back first, or leave out --rolling to accept a pause")
		}
		if err := ctxtime.Sleep(ctx, followInterval); err != nil {
			return true, err
		}
	}
}

// awaitRejoin returns once a node has caught up, got a new block and, as a governor, votes again.
func (n *Network) awaitRejoin(ctx context.Context, node Node) error {
	var first *socrpc.Status
	for {
		status, err := n.Ask(ctx, node)
		switch {
		case err != nil:
			if err := n.awaitNode(ctx, node, false); err != nil {
				return err
			}
		case first == nil:
			first = status
		case status.Height > first.Height && status.Height >= status.Highest && !status.Syncing &&
			(status.Voting || status.Role != socrpc.RoleGovernor):
			return nil
		}
		if err := ctxtime.Sleep(ctx, pollInterval); err != nil {
			return fmt.Errorf("waiting for %s to catch up: %w", node.Name, err)
		}
	}
}
