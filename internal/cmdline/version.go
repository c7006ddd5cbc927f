package cmdline

import (
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/ui"
	"github.com/socchain/socchain/internal/version"
)

// VersionCommand is the version command of the named program.
func VersionCommand(program string) *cli.Command {
	return &cli.Command{
		Name:      "version",
		Usage:     "Show which build this is",
		UsageText: program + " version --json",
		Action: func(c *cli.Context) error {
			out, info := ui.New(c.Bool("json")), version.Get()
			return out.Result(info, func() {
				out.Linef("%s %s (%s, %s)", program, info.Version, info.Platform, info.Go)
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
