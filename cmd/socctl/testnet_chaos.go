package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/chaos"
	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

// maxDrawnSeed keeps a seed that was not given short enough to type.
const maxDrawnSeed = 1_000_000

func testnetChaosCommand() *cli.Command {
	return &cli.Command{
		Name:  "chaos",
		Usage: "Kill, pause and partition nodes under load, then audit the chain",
		Description: "Transfers and elections run all the while. Afterwards it checks that there is one chain, " +
			"that every acknowledged transaction is in it once, and that balances add up. It exits 1 if not.\n\n" +
			"It uses the network in --dir and leaves it running. If there is none, it starts the default one " +
			"and stops it at the end. A seed repeats the faults, though not the nodes' timing.",
		UsageText: "socctl testnet chaos --seed 7 --duration 1m",
		Flags: []cli.Flag{
			&cli.Uint64Flag{Name: "seed", DefaultText: "random", Usage: "draw faults, transfers and ballots from `S`"},
			&cli.DurationFlag{Name: "duration", Value: 30 * time.Second, Usage: "go on causing faults for `DURATION`"},
			&cli.IntFlag{Name: "rate", Value: 100, Usage: "send `R` transfers a second"},
			&cli.DurationFlag{Name: "settle", Value: 2 * time.Minute, Usage: "give the healed network `DURATION` to catch up"},
			cmdline.TimeoutFlag(0),
		},
		Action: testnetChaos,
	}
}

func testnetChaos(c *cli.Context) (err error) {
	out := output(c)
	config := chaos.Config{Seed: c.Uint64("seed"), Duration: c.Duration("duration"), Rate: c.Int("rate"), Settle: c.Duration("settle")}
	if config.Duration <= 0 || config.Rate <= 0 || config.Settle <= 0 {
		return hint.Inputf("--duration, --rate and --settle must be above 0").Hint("try --duration 30s --rate 100")
	}
	if !c.IsSet("seed") {
		config.Seed = rand.Uint64N(maxDrawnSeed)
	}
	network, err := testnet.Open(c.String("dir"))
	if errors.Is(err, testnet.ErrNoNetwork) {
		out.Notef("Starting the default network in %s.", c.String("dir"))
		if network, err = testnet.Up(c.Context, testnet.UpOptions{Dir: c.String("dir"), UI: out}); err == nil {
			defer func() {
				ctx, cancel := context.WithTimeout(context.WithoutCancel(c.Context), controlTimeout)
				defer cancel()
				err = errors.Join(err, testnet.Down(ctx, network.Dir, false))
			}()
		}
	}
	if err != nil {
		return err
	}
	defer network.Close()
	network.UI = out
	out.Notef("Seed %d.", config.Seed)
	report, err := chaos.Run(c.Context, network, config)
	if err != nil {
		return err
	}
	if err := out.Result(report, func() { describeChaos(out, report) }); err != nil || report.Passed {
		return err
	}
	return hint.Errorf("a check failed with seed %d", config.Seed).Hint("'socctl testnet logs' shows what the nodes did")
}

func describeChaos(out *ui.UI, report *chaos.Report) {
	out.Linef("Faults: %d. Blocks: %d. Handovers: %d.", len(report.Faults), report.Blocks, report.Handovers)
	for _, check := range report.Checks {
		verdict := "FAILED"
		if check.Passed {
			verdict = "ok"
		}
		out.Paragraph(fmt.Sprintf("%-6s %-18s", verdict, check.Name), check.Detail)
	}
}
