package main

import (
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

type partitionResult struct {
	Partition [][]string `json:"partition"`
}

func testnetPartitionCommand() *cli.Command {
	return &cli.Command{
		Name:      "partition",
		Usage:     "Cut the links between groups of nodes",
		ArgsUsage: "GROUP...",
		Description: "A group is node names joined by commas. Nodes in no group form one more. " +
			"It needs no root, replaces any earlier partition, and lasts until 'heal' or 'down'.",
		UsageText: `socctl testnet partition node1,node2 node3,node4
socctl testnet partition node1    # cuts node1 off from the rest`,
		Flags:  []cli.Flag{cmdline.TimeoutFlag(controlTimeout)},
		Action: withNetwork(testnetPartition),
	}
}

func testnetPartition(c *cli.Context, network *testnet.Network, out *ui.UI) error {
	var groups [][]testnet.Node
	for _, group := range c.Args().Slice() {
		nodes, err := network.Select(strings.Split(group, ","))
		if err != nil {
			return err
		}
		groups = append(groups, nodes)
	}
	partition, err := network.Partition(c.Context, groups)
	if err != nil {
		return err
	}
	return out.Result(partitionResult{partition}, func() { out.Paragraph("Partition:", describePartition(partition)) })
}

func testnetHealCommand() *cli.Command {
	return &cli.Command{
		Name:      "heal",
		Usage:     "End a partition",
		UsageText: "socctl testnet heal",
		Flags:     []cli.Flag{cmdline.TimeoutFlag(controlTimeout)},
		Action: withNetwork(func(c *cli.Context, network *testnet.Network, out *ui.UI) error {
			if err := network.Heal(c.Context); err != nil {
				return err
			}
			return out.Result(partitionResult{[][]string{}}, func() { out.Linef("Every node can reach every other.") })
		}),
	}
}

func describePartition(groups [][]string) string {
	sides := make([]string, len(groups))
	for i, group := range groups {
		sides[i] = strings.Join(group, ", ")
	}
	return strings.Join(sides, " | ")
}
