// Command socctl starts SocChain networks, runs their elections and measures them.
package main

import (
	"os"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/ui"
)

func main() { os.Exit(cmdline.Main(rootCommand())) }

func rootCommand() *cli.Command {
	return &cli.Command{
		Name:  "socctl",
		Usage: "Run SocChain networks, their elections and their benchmarks",
		Description: "Exit status: 0 done; 1 failed; 2 bad usage or input; " +
			"3 a wait timed out or a gate was missed.",
		UsageText: `socctl testnet up
socctl election start
socctl vote --all --random
socctl election wait
socctl testnet down`,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "dir", Value: ".socchain", EnvVars: []string{"SOCCTL_DIR"}, Usage: "use the network in `DIR`"},
			&cli.BoolFlag{Name: "json", Usage: "print one JSON document on stdout"},
		},
		Subcommands: []*cli.Command{
			// Networks.
			testnetCommand(),

			// Elections.
			electionCommand(),
			voteCommand(),
			committeeCommand(),

			// Ballot files and audits.
			tallyCommand(),
			verifyCommand(),

			// Benchmarks.
			benchCommand(),

			// Founding a consortium.
			keysCommand(),
			kycCommand(),
			genesisCommand(),

			// Governing it.
			motionCommand(), memberCommand(), rewardsCommand(),

			// Nodes.
			nodeCommand(),

			// About socctl.
			cmdline.VersionCommand("socctl"),
			completionCommand(),
		},
	}
}

// output returns the writer of a command's results and progress. Call it once per command.
func output(c *cli.Context) *ui.UI { return ui.New(c.Bool("json")) }
