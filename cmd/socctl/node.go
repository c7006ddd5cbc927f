package main

import (
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/node/nodecmd"
)

func nodeCommand() *cli.Command {
	return &cli.Command{
		Name:        "node",
		Usage:       "Run one node, as socnode does",
		UsageText:   "socctl node run --config node.toml",
		Subcommands: []*cli.Command{nodecmd.Run("socctl node")},
	}
}
