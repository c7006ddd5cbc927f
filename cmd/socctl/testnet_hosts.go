package main

import (
	"math"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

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
	result := struct {
		Nodes []string `json:"nodes"`
	}{testnet.Names(nodes)}
	return out.Result(result, func() { out.Paragraph("Restarted", strings.Join(result.Nodes, ", ")+".") })
}

func testnetTunnelCommand() *cli.Command {
	return &cli.Command{
		Name:      "tunnel",
		Usage:     "Let other tools reach the nodes' RPC through SSH",
		ArgsUsage: "[NODE...]",
		Description: "It listens on this machine's loopback, at the URLs that 'testnet status --json' and " +
			"'testnet env' give, until Ctrl-C or --timeout. socctl's own commands need no tunnel.",
		UsageText: `socctl testnet tunnel
socctl testnet tunnel node1 --port 8545`,
		Flags: []cli.Flag{
			&cli.UintFlag{Name: "port", Usage: "give the first node this `PORT`, and the others the next ones"},
			cmdline.TimeoutFlag(0),
		},
		Action: withNetwork(testnetTunnel),
	}
}

func testnetTunnel(c *cli.Context, network *testnet.Network, out *ui.UI) error {
	nodes, err := network.Select(c.Args().Slice())
	if err != nil {
		return err
	}
	if last := math.MaxUint16 + 1 - len(nodes); c.Uint("port") > uint(last) {
		return hint.Inputf("--port is too high for %d nodes", len(nodes)).Hint("use one up to %d", last)
	}
	return network.Tunnel(c.Context, nodes, int(c.Uint("port")), func(tunnels []testnet.Tunnel) error {
		defer out.Notef("The tunnels are open, for HTTP and WebSocket, until Ctrl-C.")
		result := struct {
			Tunnels []testnet.Tunnel `json:"tunnels"`
		}{tunnels}
		return out.Result(result, func() {
			var rows [][]string
			for _, tunnel := range tunnels {
				rows = append(rows, []string{tunnel.Node, tunnel.RPC})
			}
			out.Table([]string{"NODE", "RPC"}, rows)
		})
	})
}

func testnetCollectCommand() *cli.Command {
	return &cli.Command{
		Name:      "collect",
		Usage:     "Copy the nodes' logs into a folder",
		ArgsUsage: "[NODE...]",
		Description: "The status, the genesis and the manifest go with them, and no key. " +
			"A host that cannot be reached is named, and holds up no other.",
		UsageText: `socctl testnet collect
socctl testnet collect --out run-3 node1 node2`,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "out", TakesFile: true, Usage: "write to the new or empty `DIR`, not logs-DATE-TIME"},
			cmdline.TimeoutFlag(upTimeout),
		},
		Action: withNetwork(testnetCollect),
	}
}

func testnetCollect(c *cli.Context, network *testnet.Network, out *ui.UI) error {
	nodes, err := network.Select(c.Args().Slice())
	if err != nil {
		return err
	}
	result := struct {
		Dir   string   `json:"dir"`
		Files []string `json:"files"`
	}{Dir: c.String("out")}
	if result.Dir == "" {
		result.Dir = time.Now().Format("logs-20060102-150405")
	}
	result.Files, err = network.Collect(c.Context, nodes, result.Dir)
	if len(result.Files) == 0 {
		return err
	}
	if printErr := out.Result(result, func() { out.Linef("Wrote %d files to %s.", len(result.Files), result.Dir) }); err == nil {
		return printErr
	}
	return err
}
