// Command socnode runs a SocChain node.
package main

import (
	"os"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/node/nodecmd"
)

func main() {
	os.Exit(cmdline.Main(&cli.Command{
		Name:      "socnode",
		Usage:     "Run a SocChain node",
		UsageText: "socnode run --config node.toml",
		Flags:     []cli.Flag{&cli.BoolFlag{Name: "json", Usage: "print one JSON document on stdout"}},
		Subcommands: []*cli.Command{
			nodecmd.Run("socnode"),
			cmdline.VersionCommand("socnode"),
			// socctl starts every binary as `node run`, so that socnode can be deployed in its place.
			{Name: "node", Hidden: true, Subcommands: []*cli.Command{nodecmd.Run("socnode node")}},
		},
	}))
}
