package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/bench"
	"github.com/socchain/socchain/internal/bench/experiment"
	"github.com/socchain/socchain/internal/hint"
)

const (
	defaultBenchTxs = 10_000
	// defaultBenchDuration is the length of a run at a fixed rate, and of each trial of a search.
	defaultBenchDuration = 10 * time.Second
)

func benchCommand() *cli.Command {
	return &cli.Command{
		Name:  "bench",
		Usage: "Measure throughput and latency, on this or any Ethereum chain",
		Description: "It funds new accounts, signs their transactions beforehand and sends them to every node at " +
			"once. Only a successful receipt counts, and latency runs from when a transaction was due. " +
			"The exit status is 3 if a gate is missed or any transaction is not committed.\n\n" +
			"With --rpc, which takes several URLs between commas, the account of --key pays for the run.",
		UsageText: `socctl bench --txs 5000
socctl bench --workload erc20 --rate 500 --duration 30s --max-p99 250ms
socctl bench --find-max --html report.html
socctl bench --rpc http://127.0.0.1:8545 --key funded.key --min-tps 100`,
		Flags: signFlags(0, slices.Concat(loadFlags(), gateFlags(), reportFlags("1"), []cli.Flag{
			&cli.BoolFlag{Name: "find-max", Usage: "search for the highest rate that the chain sustains"},
			&cli.StringFlag{Name: "nodes", Usage: "send only to the nodes in `LIST`, or to \"governors\""},
			&cli.BoolFlag{Name: "finalized", Usage: "count a block only once the endpoint calls it finalized"},
		})...),
		Subcommands: []*cli.Command{benchElectionCommand(), benchHandoverCommand(), benchScaleCommand(), {
			Name: "agent", Hidden: true, Usage: "Send one host's part of a benchmark", UsageText: "socctl bench agent",
			Action: func(c *cli.Context) error { return bench.Serve(c.Context, os.Stdin, os.Stdout) },
		}},
		Action: benchLoad,
	}
}

// loadFlags describe a load; loadConfig reads them.
func loadFlags() []cli.Flag {
	return []cli.Flag{
		workloadFlag(),
		&cli.IntFlag{Name: "txs", Usage: fmt.Sprintf("send `N` transactions; by default %d, or with --rate enough for --duration", defaultBenchTxs)},
		&cli.Float64Flag{Name: "rate", Usage: "send `R` a second, not as fast as the chain takes them"},
		&cli.DurationFlag{Name: "duration", Value: defaultBenchDuration, Usage: "how long to send at a fixed rate, as a `DURATION`"},
		&cli.IntFlag{Name: "accounts", Value: bench.DefaultAccounts, Usage: "send from `N` accounts"},
		&cli.IntFlag{Name: "in-flight", Usage: "without --rate, have at most `N` outstanding; by default 10000, or 5000 to one node"},
		&cli.IntFlag{Name: "batch", Value: bench.DefaultBatch, Usage: "put at most `N` in one request"},
		&cli.Uint64Flag{Name: "gas", Usage: "give each the gas limit `N`, not the endpoint's estimate"},
		patienceFlag(),
		&cli.BoolFlag{Name: "local-senders", Usage: "send from this machine, even to a network on other hosts"},
	}
}

func workloadFlag() cli.Flag {
	return &cli.StringFlag{Name: "workload", Value: string(bench.Transfer), Usage: "the kind of transaction, `W`: " + strings.Join(bench.Workloads, ", ")}
}

func patienceFlag() cli.Flag {
	return &cli.DurationFlag{Name: "patience", Value: bench.DefaultPatience, Usage: "call the rest lost after `DURATION` without a commit"}
}

func gateFlags() []cli.Flag {
	return []cli.Flag{
		&cli.Float64Flag{Name: "min-tps", Usage: "exit 3 below `N` transactions a second"},
		&cli.StringFlag{Name: "max-p99", Usage: "exit 3 if the p99 latency is above `TIME`, such as 250ms; a bare number is milliseconds"},
	}
}

func loadConfig(c *cli.Context) (bench.Config, error) {
	workload, err := bench.ParseWorkload(c.String("workload"))
	if err != nil {
		return bench.Config{}, hint.Inputf("%w", err).Hint("name one of those").Suggest(c.String("workload"), bench.Workloads)
	}
	config := bench.Config{
		Workload: workload, Txs: defaultBenchTxs, Rate: c.Float64("rate"), Accounts: c.Int("accounts"), InFlight: c.Int("in-flight"),
		Batch: c.Int("batch"), Gas: c.Uint64("gas"), Patience: c.Duration("patience"), Finalized: c.Bool("finalized"),
	}
	switch duration := c.Duration("duration"); {
	case duration <= 0:
		err = errors.New("--duration must be above zero")
	case c.IsSet("duration") && !c.Bool("find-max") && (c.IsSet("txs") || config.Rate == 0):
		err = errors.New("--duration goes with --rate, in place of --txs")
	case c.IsSet("txs"):
		config.Txs = c.Int("txs")
	case config.Rate > 0:
		config.Txs = int(max(min(config.Rate*duration.Seconds(), bench.MaxTxs+1), 1))
	}
	if err = cmp.Or(err, config.Check()); err != nil {
		return config, hint.Inputf("%w", err).Hint("'socctl bench --help' lists the flags")
	}
	return config, nil
}

func gatesOf(c *cli.Context) (bench.Gates, error) {
	gates := bench.Gates{MinTPS: c.Float64("min-tps")}
	if !(gates.MinTPS >= 0) {
		return gates, hint.Inputf("--min-tps cannot be %v", gates.MinTPS).Hint("give transactions a second, such as 1000")
	}
	if text := c.String("max-p99"); c.IsSet("max-p99") {
		var err error
		if gates.MaxP99, err = time.ParseDuration(text); err != nil {
			gates.MaxP99, err = time.ParseDuration(text + "ms")
		}
		if err != nil || gates.MaxP99 <= 0 {
			return gates, hint.Inputf("--max-p99 cannot be %q", text).Hint("give a time above zero, such as 250ms or 2s")
		}
	}
	return gates, nil
}

func benchLoad(c *cli.Context) error {
	config, err := loadConfig(c)
	if err != nil {
		return err
	}
	gates, err := gatesOf(c)
	if err = cmp.Or(err, checkReportFlags(c)); err != nil {
		return err
	}
	for _, pair := range [][2]string{{"find-max", "rate"}, {"find-max", "repeats"}, {"nodes", "rpc"}} {
		if c.IsSet(pair[0]) && c.IsSet(pair[1]) {
			return hint.Inputf("--%s and --%s do not go together", pair[0], pair[1]).Hint("leave one out")
		}
	}
	urls := strings.Split(c.String("rpc"), ",")
	if len(urls) > 1 {
		if err := c.Set("rpc", urls[0]); err != nil {
			return err
		}
	}
	return withChain(func(c *cli.Context, s *session) error {
		target, err := benchTarget(c, s, urls)
		if err != nil {
			return err
		}
		if c.Bool("find-max") {
			return adviseOnLoad(findMax(c, s.out, target, config, gates))
		}
		return adviseOnLoad(repeatLoad(c, s.out, target, config, gates))
	})(c)
}

func benchTarget(c *cli.Context, s *session, urls []string) (target bench.Target, err error) {
	if s.network != nil {
		if target, err = experiment.TargetOf(c.Context, s.network, splitList(c.String("nodes"))); err != nil {
			return target, err
		}
	}
	if c.IsSet("rpc") || c.Bool("local-senders") {
		target.Sites = nil
	}
	if c.IsSet("rpc") {
		target.Endpoints = nil
		for _, url := range urls {
			target.Endpoints = append(target.Endpoints, bench.Endpoint{URL: strings.TrimSpace(url)})
		}
	}
	if target.Funder = cmp.Or(s.key, target.Funder); target.Funder == nil {
		return target, hint.Inputf("no account to pay for the run").Hint("give a funded account's key with --key FILE")
	}
	return target, nil
}

func splitList(text string) []string {
	items := strings.Split(text, ",")
	for i := range items {
		items[i] = strings.TrimSpace(items[i])
	}
	return slices.DeleteFunc(items, func(item string) bool { return item == "" })
}

func adviseOnLoad(err error) error {
	switch {
	case errors.Is(err, bench.ErrFunds):
		return hint.Inputf("%w", err).Hint("give a funded account's key with --key FILE, or send fewer --txs")
	case errors.Is(err, bench.ErrStalled):
		return hint.Missedf("%w", err).Hint("check the nodes ('socctl testnet status'), or allow longer with --patience")
	case errors.Is(err, bench.ErrReorganised):
		return hint.Errorf("%w", err).Hint("count only final blocks with --finalized")
	case hint.Of(err) == "" && hint.Status(err) == hint.StatusFailed && !errors.Is(err, context.Canceled):
		return hint.Errorf("%w", err).Hint("check that the nodes are running and take transactions")
	}
	return err
}
