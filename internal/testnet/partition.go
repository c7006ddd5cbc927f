package testnet

import (
	"context"
	"slices"

	"github.com/socchain/socchain/internal/admin"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/hint"
)

// Partition cuts the links between groups of nodes, replacing any earlier partition. Nodes in no
// group form one more. It returns all the groups.
func (n *Network) Partition(ctx context.Context, groups [][]Node) ([][]string, error) {
	var partition [][]string
	placed := make(map[string]bool)
	for _, group := range groups {
		for _, node := range group {
			if placed[node.Name] {
				return nil, hint.Inputf("%s is in two groups", node.Name).Hint("name each node once")
			}
			placed[node.Name] = true
		}
		partition = append(partition, Names(group))
	}
	if rest := slices.DeleteFunc(Names(n.Nodes), func(name string) bool { return placed[name] }); len(rest) > 0 {
		partition = append(partition, rest)
	}
	if len(partition) < 2 {
		return nil, hint.Inputf("every node is in one group, which cuts nothing").
			Hint("join a group's nodes with commas and part groups with spaces: node1,node2 node3,node4")
	}
	return partition, n.setPartition(ctx, partition)
}

// Heal ends a partition.
func (n *Network) Heal(ctx context.Context) error { return n.setPartition(ctx, nil) }

func (n *Network) setPartition(ctx context.Context, partition [][]string) error {
	return n.Exclusive(ctx, func() error {
		n.Faults.Partition = partition
		if err := n.Save(); err != nil {
			return err
		}
		return n.applyPartition(ctx, n.Nodes)
	})
}

// applyPartition tells each running node whom it cannot reach.
func (n *Network) applyPartition(ctx context.Context, nodes []Node) error {
	return n.withAdmins(ctx, nodes, func(node Node, client *admin.Client) error {
		return client.SetBlocked(ctx, n.cutOffFrom(node))
	})
}

func (n *Network) cutOffFrom(node Node) []finality.LinkKey {
	var blocked []finality.LinkKey
	for _, group := range n.Faults.Partition {
		if slices.Contains(group, node.Name) {
			continue
		}
		for _, peer := range n.Nodes {
			if slices.Contains(group, peer.Name) {
				blocked = append(blocked, peer.LinkKey)
			}
		}
	}
	return blocked
}
