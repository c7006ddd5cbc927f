package main

import (
	"time"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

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
