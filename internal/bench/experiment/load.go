package experiment

import (
	"context"
	"fmt"

	"github.com/socchain/socchain/internal/bench"
	"github.com/socchain/socchain/internal/bench/report"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

const loadMethod = "Transactions are signed beforehand and dealt out to the nodes. Only those with a successful " +
	"receipt count. Latency runs from when a transaction was due to be sent to when its block was read."

// faultColumns count the transactions of a load that were not committed.
var faultColumns = []report.Column{
	{Key: "failed", Label: "failed", Fault: true},
	{Key: "refused", Label: "refused", Fault: true},
	{Key: "lost", Label: "lost", Fault: true},
}

// LoadReport is an empty report on runs of a load, which differ in one setting.
func LoadReport(title string, setting report.Column) *report.Report {
	return &report.Report{
		Title: title, Method: loadMethod, Settings: []report.Column{setting},
		Measurements: append([]report.Column{
			{Key: "tps", Label: "tx/s", Plotted: true, HigherIsBetter: true},
			{Key: "p50_ms", Label: "p50 ms", Plotted: true},
			{Key: "p90_ms", Label: "p90 ms"},
			{Key: "p99_ms", Label: "p99 ms", Plotted: true},
			{Key: "committed", Label: "done", HigherIsBetter: true},
		}, faultColumns...),
	}
}

// LoadFigures are a run's figures in a LoadReport.
func LoadFigures(result bench.Result) report.Figures {
	return report.Figures{
		"tps": result.TPS, "p50_ms": result.Latency.P50, "p90_ms": result.Latency.P90, "p99_ms": result.Latency.P99,
		"sent": float64(result.Sent), "committed": float64(result.Committed),
		"failed": float64(result.Failed), "refused": float64(result.Refused), "lost": float64(result.Lost),
	}
}

// LoadCharts show the course of one run.
func LoadCharts(result bench.Result) []report.Chart {
	if result.Committed == 0 {
		return nil
	}
	course := report.Series{Dense: true}
	for _, moment := range result.Timeline {
		course.Marks = append(course.Marks, report.Mark{X: moment.Seconds, Y: float64(moment.Committed)})
	}
	spread := report.Series{Dense: true}
	for i, latency := range result.Percentiles {
		spread.Marks = append(spread.Marks, report.Mark{X: float64(i + 1), Y: latency})
	}
	return []report.Chart{
		{Title: "transactions committed", XLabel: "seconds", Series: []report.Series{course}},
		{Title: "latency ms", XLabel: "percentile", Series: []report.Series{spread}},
	}
}

// Bars shows a load's stages as one bar after another. Call done before printing anything.
func Bars(out *ui.UI) (progress bench.Progress, done func()) {
	shown, bar := "", &ui.Progress{}
	done = func() {
		bar.Done()
		shown = ""
	}
	return func(stage string, finished, total int) {
		if stage != shown {
			bar.Done()
			shown, bar = stage, out.Progress(stage, total)
		}
		bar.Set(finished)
	}, done
}

// RunLoad is bench.Run with bars.
func RunLoad(ctx context.Context, target bench.Target, config bench.Config, out *ui.UI) (bench.Result, error) {
	progress, done := Bars(out)
	defer done()
	config.Progress = progress
	return bench.Run(ctx, target, config)
}

// Scale measures one load on networks of several sizes, each made of governors alone.
type Scale struct {
	Networks     Networks
	Governors    []int
	Load         bench.Config
	LocalSenders bool
}

// Plan lists the networks to start.
func (s Scale) Plan() (Plan, error) {
	plan := Plan{Report: LoadReport("Throughput and latency by network size", report.Column{Key: "governors", Label: "governors", Plotted: true})}
	plan.Report.Method += " Each run has a new network, which must end with one chain on all its nodes. " + s.Networks.describe()
	for _, governors := range s.Governors {
		m, err := s.Networks.manifest(governors, 0, governors)
		if err != nil {
			return Plan{}, err
		}
		name := fmt.Sprintf("%d governors", governors)
		measure := func(ctx context.Context, _ int) (report.Figures, error) {
			var result bench.Result
			err := s.Networks.With(ctx, m, func(network *testnet.Network) (err error) {
				result, err = s.measure(ctx, network)
				return err
			})
			for _, warning := range result.Warnings {
				plan.Report.Warn(name + ": " + warning)
			}
			return LoadFigures(result), err
		}
		plan.Points = append(plan.Points, Point{name, report.Figures{"governors": float64(governors)}, measure})
	}
	return plan, nil
}

func (s Scale) measure(ctx context.Context, network *testnet.Network) (bench.Result, error) {
	target, err := TargetOf(ctx, network, testnet.Names(network.Nodes))
	if err != nil {
		return bench.Result{}, err
	}
	if s.LocalSenders {
		target.Sites = nil
	}
	result, err := RunLoad(ctx, target, s.Load, network.UI)
	if err != nil {
		return bench.Result{}, err
	}
	return result, bench.SameBlock(ctx, endpoints(network, network.Nodes), result.LastBlock, s.Load.Patience)
}
