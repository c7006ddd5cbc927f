package main

import (
	"context"
	"strings"
	"time"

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
	return printNodes(network.UI, done, nodes)
}

const restartTimeout = 30 * time.Minute // an upload, then a hundred nodes in turn

func testnetRestartCommand() *cli.Command {
	return &cli.Command{
		Name:      "restart",
		Usage:     "Restart some nodes, or all, with this or another binary",
		ArgsUsage: "[NODE...]",
		Description: "With --rolling the chain does not stop: the running nodes go one at a time, governors last, " +
			"each once the one before has caught up. It ends at the first node that does not come back.",
		UsageText: `socctl testnet restart --rolling
socctl testnet restart --rolling --node-binary ./socctl-next
socctl testnet restart node3`,
		Flags: []cli.Flag{
			&cli.BoolFlag{Name: "rolling", Usage: "go one node at a time, and refuse if the chain would stop"},
			nodeBinaryFlag(),
			cmdline.TimeoutFlag(restartTimeout),
		},
		Action: withNetwork(testnetRestart),
	}
}

func nodeBinaryFlag() cli.Flag {
	return &cli.StringFlag{Name: "node-binary", TakesFile: true, Usage: "run the nodes with this socctl `FILE`, not the running one"}
}

func testnetRestart(c *cli.Context, network *testnet.Network, out *ui.UI) error {
	nodes, err := network.Select(c.Args().Slice())
	if err != nil {
		return err
	}
	nodes, err = network.Restart(c.Context, nodes, testnet.RestartOptions{NodeBinary: c.String("node-binary"), Rolling: c.Bool("rolling")})
	if err != nil {
		return err
	}
	if len(nodes) == 0 {
		return hint.Errorf("none of those nodes is running").Hint("leave out --rolling to start them")
	}
	return printNodes(out, "Restarted", nodes)
}

func printNodes(out *ui.UI, done string, nodes []testnet.Node) error {
	result := struct {
		Nodes []string `json:"nodes"`
	}{testnet.Names(nodes)}
	return out.Result(result, func() { out.Paragraph(done, strings.Join(result.Nodes, ", ")+".") })
}
