package main

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/bench"
	"github.com/socchain/socchain/internal/bench/experiment"
	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/manifest"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

const (
	sweepRepeats = 3
	sizesHelp    = "A LIST is numbers and ranges, such as 4,7,10 or 4-9 or 50-150:25."

	defaultHandoverSize = 7
	defaultHandoverRate = 200
)

// tenRegions stand in for the ten countries that the paper's nodes were in.
var tenRegions = []string{
	"us-east-1", "eu-west-2", "ap-northeast-1", "sa-east-1", "ap-southeast-2",
	"ca-central-1", "eu-central-1", "ap-south-1", "ap-northeast-2", "ap-southeast-1",
}

func sweepFlags(own ...cli.Flag) []cli.Flag {
	return slices.Concat(own, reportFlags("3 in a sweep, and otherwise 1"), []cli.Flag{cmdline.TimeoutFlag(0)})
}

func networkFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "regions", Usage: "deal the nodes out to the AWS regions in `LIST`, with their delays"},
		&cli.StringFlag{Name: "manifest", TakesFile: true, Usage: "take the networks' hosts, regions and settings from `FILE`"},
		nodeBinaryFlag(),
	}
}

func benchElectionCommand() *cli.Command {
	return &cli.Command{
		Name:  "election",
		Usage: "Measure the gas and time of the count",
		Description: "It counts n-t random ballots with the real contract, on an EVM in this process, and needs no " +
			"network. By default it sweeps the paper's sizes. " + sizesHelp,
		UsageText: `socctl bench election --html election.html
socctl bench election --voters 150 --candidates 150 --seats 75 --json`,
		Flags: sweepFlags(
			&cli.StringFlag{Name: "voters", Value: "50-150:50", Usage: "the numbers of voters, as a `LIST`"},
			&cli.StringFlag{Name: "candidates", Value: "50-150:50", Usage: "the numbers of candidates, as a `LIST`"},
			&cli.StringFlag{Name: "seats", Usage: "the numbers of seats, as a `LIST`; by default half the candidates"},
			seedFlag()),
		Action: func(c *cli.Context) error {
			voters, badVoters := sizesOf(c, "voters", "")
			candidates, badCandidates := sizesOf(c, "candidates", "")
			seats, badSeats := sizesOf(c, "seats", "")
			if err := cmp.Or(badVoters, badCandidates, badSeats); err != nil {
				return err
			}
			plan, err := experiment.Election{Voters: voters, Candidates: candidates, Seats: seats, Seed: c.Uint64("seed")}.Plan()
			if err != nil {
				return err
			}
			return sweep(c, output(c), plan, bench.Gates{})
		},
	}
}

func seedFlag() cli.Flag {
	return &cli.Uint64Flag{Name: "seed", Value: 1, Usage: "draw the ballots from the number `S`"}
}

// sizesOf reads a LIST. Under --paper, paper replaces the flag's default.
func sizesOf(c *cli.Context, flag, paper string) ([]int, error) {
	text := c.String(flag)
	if !c.IsSet(flag) && c.Bool("paper") {
		text = paper
	}
	if text == "" && !c.IsSet(flag) {
		return nil, nil
	}
	sizes, err := experiment.ParseSizes(text)
	if err != nil {
		return nil, hint.Inputf("--%s: %w", flag, err).Hint("write it like 4,7,10 or 4-9 or 50-150:25")
	}
	return sizes, nil
}

func benchHandoverCommand() *cli.Command {
	return &cli.Command{
		Name:  "handover",
		Usage: "Measure an election and the switch to its winners, under load",
		Description: "It replaces the committee of the network in --dir. If there is none, or with --from, --to, " +
			"--regions, --manifest or --paper, it starts and removes networks of its own. " +
			"The exit status is 3 if any transaction is not committed. " + sizesHelp,
		UsageText: `socctl bench handover
socctl bench handover --from 7 --to 7 --repeats 5 --json
socctl bench handover --paper --html handover.html`,
		Flags: sweepFlags(append([]cli.Flag{
			&cli.IntFlag{Name: "from", Aliases: []string{"governors"}, Value: defaultHandoverSize, Usage: "start with `N` governors"},
			&cli.StringFlag{Name: "to", Usage: "the new committee's sizes, as a `LIST`; by default the same"},
			&cli.BoolFlag{Name: "paper", Usage: "go from 10 governors to 4 through 9, across ten regions"},
			workloadFlag(),
			&cli.Float64Flag{Name: "rate", Value: defaultHandoverRate, Usage: "send `R` transactions a second"},
			&cli.DurationFlag{Name: "duration", Value: time.Minute, Usage: "sign a load that lasts `DURATION`; it stops after the switch"},
			patienceFlag(), seedFlag(),
		}, networkFlags()...)...),
		Action: benchHandover,
	}
}

func benchHandover(c *cli.Context) error {
	out := output(c)
	handover := experiment.Handover{From: c.Int("from"), Seed: c.Uint64("seed")}
	if c.Float64("rate") == 0 {
		return hint.Inputf("a handover is measured at a fixed rate").Hint("give a --rate above zero")
	}
	if c.Bool("paper") && !c.IsSet("from") {
		handover.From = 10
	}
	var badLoad, badSizes, badNetworks error
	handover.Load, badLoad = loadConfig(c)
	handover.To, badSizes = sizesOf(c, "to", "4-9")
	handover.Networks, badNetworks = networksOf(c, out)
	if err := cmp.Or(badLoad, badSizes, badNetworks); err != nil {
		return err
	}
	if handover.To == nil {
		handover.To = []int{handover.From}
	}
	if !slices.ContainsFunc([]string{"from", "to", "regions", "manifest", "paper"}, c.IsSet) {
		network, err := testnet.Open(c.String("dir"))
		switch {
		case errors.Is(err, testnet.ErrNoNetwork):
			out.Notef("There is no network in %s, so this starts one of %d governors.", c.String("dir"), handover.From)
		case err != nil:
			return err
		default:
			defer network.Close()
			handover.Network, network.UI = network, out
		}
	}
	plan, err := handover.Plan(c.Context)
	if err != nil {
		return err
	}
	return adviseOnLoad(sweep(c, out, plan, bench.Gates{}))
}

func benchScaleCommand() *cli.Command {
	return &cli.Command{
		Name:  "scale",
		Usage: "Measure throughput and latency by network size",
		Description: "It starts and removes a network for each run, with a process for each governor, and checks " +
			"that all end on one chain. Gates apply to every size's median. " + sizesHelp,
		UsageText: `socctl bench scale --governors 4,7,10 --csv scale.csv
socctl bench scale --governors 100 --txs 3000 --patience 5m
socctl bench scale --paper --manifest testnets/aws.toml --html scale.html`,
		Flags: sweepFlags(slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "governors", Value: "4,10,20", Usage: "the networks' sizes, as a `LIST`"},
			&cli.BoolFlag{Name: "paper", Usage: "use 20, 40, 60, 80 and 100 governors, across ten regions"},
		}, loadFlags(), gateFlags(), networkFlags())...),
		Action: func(c *cli.Context) error {
			out := output(c)
			governors, badSizes := sizesOf(c, "governors", "20-100:20")
			load, badLoad := loadConfig(c)
			gates, badGates := gatesOf(c)
			networks, badNetworks := networksOf(c, out)
			if err := cmp.Or(badSizes, badLoad, badGates, badNetworks); err != nil {
				return err
			}
			plan, err := experiment.Scale{Networks: networks, Governors: governors, Load: load, LocalSenders: c.Bool("local-senders")}.Plan()
			if err != nil {
				return err
			}
			return adviseOnLoad(sweep(c, out, plan, gates))
		},
	}
}

func networksOf(c *cli.Context, out *ui.UI) (networks experiment.Networks, err error) {
	networks = experiment.Networks{Manifest: manifest.Default(), NodeBinary: c.String("node-binary"), UI: out}
	if c.IsSet("manifest") {
		if networks.Manifest, err = manifest.Load(c.String("manifest")); err != nil {
			return networks, err
		}
	} else if c.Bool("paper") {
		networks.Manifest.Nodes.Regions = tenRegions
	}
	if c.IsSet("regions") {
		networks.Manifest.Nodes.Regions = splitList(c.String("regions"))
	}
	return networks, nil
}

// sweep runs a plan and publishes it. If a run fails, those before it are published all the same.
func sweep(c *cli.Context, out *ui.UI, plan experiment.Plan, gates bench.Gates) error {
	if err := checkReportFlags(c); err != nil {
		return err
	}
	count := 1
	if len(plan.Points) > 1 {
		count = sweepRepeats
	}
	figures := plan.Report
	failure := plan.Run(c.Context, repeats(c, count), out)
	if len(figures.Points) == 0 {
		return failure
	}
	if failure != nil {
		figures.Warn("the sweep did not finish")
	}
	worst := figures.Headline()
	if err := cmp.Or(publish(c, out, figures, worst, func() { out.Table(figures.Table()) }), failure); err != nil {
		return err
	}
	if worst["failed"]+worst["refused"]+worst["lost"] > 0 {
		return hint.Missedf("not every transaction was committed: %v failed, %v lost, %v refused", worst["failed"], worst["lost"], worst["refused"]).
			Hint("a slow network may need a longer --patience")
	}
	return judgeLoad(c, bench.Result{TPS: worst["tps"], Latency: bench.Latency{P99: worst["p99_ms"]}}, gates)
}
