package main

import (
	"math"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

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
