package main

import (
	"context"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

func testnetStopCommand() *cli.Command {
	return &cli.Command{
		Name:      "stop",
		Usage:     "Stop some nodes",
		ArgsUsage: "NODE...",
		UsageText: `socctl testnet stop node4
socctl testnet stop --kill node1 node2`,
		Flags: []cli.Flag{
			&cli.BoolFlag{Name: "kill", Usage: "use SIGKILL, as a crash would"},
			cmdline.TimeoutFlag(controlTimeout),
		},
		Action: withNetwork(func(c *cli.Context, network *testnet.Network, _ *ui.UI) error {
			if c.Bool("kill") {
				return controlNodes(c, network, network.Kill, "Killed")
			}
			return controlNodes(c, network, network.Stop, "Stopped")
		}),
	}
}

func testnetStartCommand() *cli.Command {
	return &cli.Command{
		Name:        "start",
		Usage:       "Start stopped nodes again",
		Description: "It returns once they answer. They keep their ports, and any partition or delay.",
		ArgsUsage:   "NODE...",
		UsageText:   "socctl testnet start node1 node2",
		Flags:       []cli.Flag{cmdline.TimeoutFlag(controlTimeout)},
		Action: withNetwork(func(c *cli.Context, network *testnet.Network, _ *ui.UI) error {
			return controlNodes(c, network, network.Start, "Started")
		}),
	}
}

func controlNodes(c *cli.Context, network *testnet.Network, control func(context.Context, ...testnet.Node) error, done string) error {
	nodes, err := network.Select(c.Args().Slice())
	if err != nil {
		return err
	}
	if err := control(c.Context, nodes...); err != nil {
		return err
	}
	result := struct {
		Nodes []string `json:"nodes"`
	}{testnet.Names(nodes)}
	return network.UI.Result(result, func() { network.UI.Paragraph(done, strings.Join(result.Nodes, ", ")+".") })
}

func testnetLogsCommand() *cli.Command {
	return &cli.Command{
		Name:        "logs",
		Usage:       "Print the logs of some nodes, or of all",
		Description: "With more than one node, each line starts with its node's name.",
		ArgsUsage:   "[NODE...]",
		UsageText: `socctl testnet logs node1
socctl testnet logs -f --tail 5`,
		Flags: []cli.Flag{
			&cli.BoolFlag{Name: "follow", Aliases: []string{"f"}, Usage: "print new lines too, until Ctrl-C or --timeout"},
			&cli.UintFlag{Name: "tail", Aliases: []string{"n"}, Usage: "start with the last `N` lines of each log"},
			cmdline.TimeoutFlag(0),
		},
		Action: withNetwork(testnetLogs),
	}
}

func testnetLogs(c *cli.Context, network *testnet.Network, out *ui.UI) error {
	nodes, err := network.Select(c.Args().Slice())
	if err != nil {
		return err
	}
	options := testnet.LogOptions{Tail: int(c.Uint("tail")), Follow: c.Bool("follow")}
	if options.Follow && out.JSON {
		return hint.Inputf("--follow does not end, so it cannot print one JSON document").Hint("leave out --follow or --json")
	}
	type logLine struct {
		Node string `json:"node"`
		Line string `json:"line"`
	}
	lines := []logLine{}
	err = network.Logs(c.Context, nodes, options, func(node testnet.Node, line string) {
		switch {
		case out.JSON:
			lines = append(lines, logLine{node.Name, line})
		case len(nodes) == 1:
			out.Linef("%s", line)
		default:
			out.Linef("%s | %s", node.Name, line)
		}
	})
	if err != nil && (!options.Follow || c.Err() == nil) {
		return err
	}
	return out.Result(lines, func() {})
}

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
