package main

import (
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/version"
)

func versionCommand() *cli.Command {
	return &cli.Command{
		Name:      "version",
		Usage:     "Show which build this is",
		UsageText: "socctl version --json",
		Action: func(c *cli.Context) error {
			out, info := output(c), version.Get()
			return out.Result(info, func() {
				out.Linef("socctl %s (%s, %s)", info.Version, info.Platform, info.Go)
				if info.Commit != "" {
					out.Linef("commit %s", info.Commit)
				}
				if !info.Cgo {
					out.Linef("built without cgo: checking signatures is slower")
				}
			})
		},
	}
}
