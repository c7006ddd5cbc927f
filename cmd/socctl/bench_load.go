package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/bench"
	"github.com/socchain/socchain/internal/bench/experiment"
	"github.com/socchain/socchain/internal/bench/report"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/ui"
)

func repeatLoad(c *cli.Context, out *ui.UI, target bench.Target, config bench.Config, gates bench.Gates) error {
	figures := experiment.LoadReport("Throughput and latency: "+string(config.Workload), report.Column{Key: "txs", Label: "txs"})
	var runs []bench.Result
	for range repeats(c, 1) {
		result, err := experiment.RunLoad(c.Context, target, config, out)
		if err != nil {
			return err
		}
		runs = append(runs, result)
		figures.Add(report.Figures{"txs": float64(config.Txs)}, experiment.LoadFigures(result))
		figures.Warn(result.Warnings...)
		if result.Shortfall() != "" || c.Err() != nil {
			break
		}
	}
	// The run shown is the median one, unless the last fell short.
	shown := runs[len(runs)-1]
	if shown.Committed == config.Txs {
		slices.SortFunc(runs, func(a, b bench.Result) int { return cmp.Compare(a.TPS, b.TPS) })
		shown = runs[(len(runs)-1)/2]
	}
	figures.Charts = experiment.LoadCharts(shown)
	err := publish(c, out, figures, shown, func() {
		if len(runs) > 1 {
			out.Table(figures.Table())
			out.Linef("")
		}
		printLoad(out, shown)
	})
	return cmp.Or(err, judgeLoad(c, shown, gates))
}

func findMax(c *cli.Context, out *ui.UI, target bench.Target, config bench.Config, gates bench.Gates) error {
	progress, done := experiment.Bars(out)
	config.Progress = progress
	trials, err := bench.FindMax(c.Context, target, config, c.Duration("duration"), gates.MaxP99, func(trial bench.Trial) {
		done()
		verdict := map[bool]string{true: "sustained", false: "not sustained"}[trial.Sustained]
		out.Notef("%v a second: %s (p99 %v ms)", trial.Rate, verdict, trial.Latency.P99)
	})
	if done(); err != nil {
		return err
	}
	figures := experiment.LoadReport("The highest rate sustained: "+string(config.Workload), report.Column{Key: "rate", Label: "rate", Plotted: true})
	figures.Method += " A rate is sustained if everything is committed in good time and latency does not grow during the trial."
	for _, trial := range slices.SortedFunc(slices.Values(trials), func(a, b bench.Trial) int { return cmp.Compare(a.Rate, b.Rate) }) {
		figures.Add(report.Figures{"rate": trial.Rate}, experiment.LoadFigures(trial.Result))
	}
	best := bench.Best(trials)
	result := struct {
		bench.Result
		MaxRate float64       `json:"max_rate"`
		Trials  []bench.Trial `json:"trials"`
	}{Result: best.Result, Trials: trials}
	if best.Sustained {
		result.MaxRate = best.Rate
	}
	figures.Warn(best.Warnings...)
	err = publish(c, out, figures, result, func() {
		out.Table(figures.Table())
		out.Linef("")
		out.Linef("The highest rate sustained is %s a second.", report.Readable(result.MaxRate))
	})
	for _, trial := range trials {
		if trial.Lost > 0 {
			return cmp.Or(err, judgeLoad(c, trial.Result, gates))
		}
	}
	if err = cmp.Or(err, judgeLoad(c, best.Result, gates)); err == nil && !best.Sustained {
		return hint.Missedf("no rate was sustained").Hint("give each trial longer with --duration")
	}
	return err
}

func printLoad(out *ui.UI, r bench.Result) {
	figure := report.Readable
	rows := [][]string{
		{"Workload", fmt.Sprintf("%s (accounts: %d, nodes: %d)", r.Workload, r.Accounts, r.Nodes)},
		{"Transactions", fmt.Sprintf("%d sent: %d committed, %d failed, %d refused, %d lost", r.Sent, r.Committed, r.Failed, r.Refused, r.Lost)},
		{"Throughput", fmt.Sprintf("%s a second, over %s s (blocks %d to %d)", figure(r.TPS), figure(r.Seconds), r.FirstBlock, r.LastBlock)},
		{"Latency", fmt.Sprintf("p50 %s ms, p90 %s ms, p99 %s ms, most %s ms",
			figure(r.Latency.P50), figure(r.Latency.P90), figure(r.Latency.P99), figure(r.Latency.Max))},
	}
	if r.Committed == 0 {
		rows = append(rows[:2], []string{"Throughput", "0 a second"})
	}
	out.Table(nil, rows)
}

func judgeLoad(c *cli.Context, result bench.Result, gates bench.Gates) error {
	switch {
	case c.Err() != nil && result.Committed < result.Sent+result.Unsent:
		return fmt.Errorf("%d of %d transactions were committed: %w", result.Committed, result.Sent+result.Unsent, c.Err())
	case result.Lost > 0:
		return hint.Missedf("%s", result.Shortfall()).Hint("check the nodes ('socctl testnet status'), or allow longer with --patience")
	case result.Shortfall() != "":
		return hint.Missedf("%s", result.Shortfall()).Hint("check --gas, and the nodes' limits and logs")
	case gates.Missed(result) != "":
		return hint.Missedf("%s", gates.Missed(result)).Hint("--repeats 3 tells a slow chain from a busy machine")
	}
	return nil
}
