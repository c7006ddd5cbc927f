package main

import (
	"errors"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/manifest"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

const (
	upTimeout      = 10 * time.Minute // long enough to upload to far hosts
	controlTimeout = 2 * time.Minute
)

func testnetCommand() *cli.Command {
	return &cli.Command{
		Name:  "testnet",
		Usage: "Start, watch, disturb and stop a network",
		UsageText: `socctl testnet up
socctl testnet status
socctl testnet down --purge`,
		Subcommands: []*cli.Command{
			testnetUpCommand(),
			testnetStatusCommand(),
			testnetAccountsCommand(),
			testnetEnvCommand(),
			testnetLogsCommand(),
			testnetStopCommand(),
			testnetStartCommand(),
			testnetRestartCommand(),
			testnetPartitionCommand(),
			testnetHealCommand(),
			testnetChaosCommand(),
			testnetDelayCommand(),
			testnetTunnelCommand(),
			testnetCollectCommand(),
			testnetDownCommand(),
		},
	}
}

// withNetwork makes an action that works on the network in --dir.
func withNetwork(action func(c *cli.Context, network *testnet.Network, out *ui.UI) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		network, err := testnet.Open(c.String("dir"))
		if err != nil {
			return err
		}
		defer network.Close()
		network.UI = output(c)
		return action(c, network, network.UI)
	}
}

func testnetUpCommand() *cli.Command {
	return &cli.Command{
		Name:      "up",
		Usage:     "Start a network, or resume the one in --dir",
		ArgsUsage: "[MANIFEST]",
		Description: "Without a manifest it starts 4 governors and 5 candidates on this machine, each its own " +
			"process on free ports. It returns once every node has a block. If a node fails to start, " +
			"the end of its log is shown and the others are stopped again.\n\n" +
			"An election needs more candidates than seats; with fewer, the first committee stays.",
		UsageText: `socctl testnet up
socctl testnet up --governors 7 --candidates 0 --dir /tmp/seven
socctl testnet up testnets/rotating.toml`,
		Flags: []cli.Flag{
			&cli.IntFlag{Name: "governors", DefaultText: "4, or the manifest's", Usage: "start with `N` governors"},
			&cli.IntFlag{Name: "candidates", DefaultText: "5, or the manifest's", Usage: "start with `M` candidates"},
			nodeBinaryFlag(),
			&cli.BoolFlag{Name: "accept-new-host-keys", Usage: "add unknown hosts to known_hosts; a changed key is still an error"},
			cmdline.TimeoutFlag(upTimeout),
		},
		Action: testnetUp,
	}
}

func testnetUp(c *cli.Context) error {
	out := output(c)
	options := testnet.UpOptions{Dir: c.String("dir"), NodeBinary: c.String("node-binary"), UI: out}
	options.AcceptNewHostKeys = c.Bool("accept-new-host-keys")
	if c.IsSet("governors") {
		options.Governors = new(c.Int("governors"))
	}
	if c.IsSet("candidates") {
		options.Candidates = new(c.Int("candidates"))
	}
	if c.Args().Present() {
		var err error
		if options.Manifest, err = manifest.Load(c.Args().First()); err != nil {
			return err
		}
	}
	network, err := testnet.Up(c.Context, options)
	if err != nil {
		return err
	}
	defer network.Close()
	return printNetworkStatus(out, network.Status(c.Context))
}

func testnetDownCommand() *cli.Command {
	return &cli.Command{
		Name:  "down",
		Usage: "Stop every node and undo partitions and delays",
		Description: "Keys and data are kept, so 'socctl testnet up' resumes the chain. " +
			"With no network in the folder there is nothing to do, and that is no error.",
		UsageText: `socctl testnet down
socctl testnet down --purge`,
		Flags: []cli.Flag{
			&cli.BoolFlag{Name: "purge", Usage: "delete the network's keys, data and logs too"},
			cmdline.TimeoutFlag(controlTimeout),
		},
		Action: testnetDown,
	}
}

func testnetDown(c *cli.Context) error {
	out, dir := output(c), c.String("dir")
	err := testnet.Down(c.Context, dir, c.Bool("purge"))
	found := !errors.Is(err, testnet.ErrNoNetwork)
	if err != nil && found {
		return err
	}
	result := struct {
		Found  bool `json:"found"`
		Purged bool `json:"purged"`
	}{found, found && c.Bool("purge")}
	return out.Result(result, func() {
		switch {
		case !found:
			out.Linef("There is no network in %s.", dir)
		case result.Purged:
			out.Linef("Stopped the network and deleted it.")
		default:
			out.Linef("Stopped the network. 'socctl testnet up' resumes it.")
		}
	})
}
