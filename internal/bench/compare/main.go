// Command compare is `make bench`. It measures this machine's signature rate, one geth --dev node
// and four SocChain governors with the same load, and prints the ratios, which depend far less on
// the machine than the figures do.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/crypto"
	"github.com/shirou/gopsutil/process"
	"github.com/urfave/cli/v2"
	"golang.org/x/sync/errgroup"

	"github.com/socchain/socchain/internal/bench"
	"github.com/socchain/socchain/internal/bench/experiment"
	"github.com/socchain/socchain/internal/bench/report"
	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/manifest"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

const (
	governors     = 4
	signatureTime = 2 * time.Second
	// The idle load is slow enough for each transaction to find the chain at rest.
	idleRate, idleTxs = 5, 50
)

func main() {
	os.Exit(cmdline.Main(&cli.Command{
		Name:      "compare",
		Usage:     "Measure SocChain beside the signature rate and geth --dev",
		UsageText: "compare --socctl bin/socctl --geth .tools/geth",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "socctl", Required: true, Usage: "the `FILE` that runs SocChain's nodes"},
			&cli.StringFlag{Name: "geth", Required: true, Usage: "go-ethereum's binary, `FILE`"},
			&cli.IntFlag{Name: "txs", Value: 180_000, Usage: "send `N` transfers to each"},
			&cli.BoolFlag{Name: "json", Usage: "print one JSON document on stdout"},
		},
		Action: compare,
	}))
}

// figures are those of one chain. Memory is the resident size of its largest node.
type figures struct {
	Load     bench.Result `json:"load"`
	Idle     bench.Result `json:"idle"`
	IdleMB   float64      `json:"idle_mb"`
	LoadedMB float64      `json:"loaded_mb"`
}

type comparison struct {
	Hardware   report.Hardware `json:"hardware"`
	Recoveries float64         `json:"recoveries_per_second"`
	Geth       figures         `json:"geth"`
	SocChain   figures         `json:"socchain"`
}

func compare(c *cli.Context) (err error) {
	out, result := ui.New(c.Bool("json")), comparison{Hardware: report.ThisMachine()}
	out.Notef("Recovering signatures")
	if result.Recoveries, err = recoveriesPerSecond(); err != nil {
		return err
	}
	out.Notef("Measuring geth --dev")
	err = withGeth(c.Context, c.String("geth"), func(target bench.Target, pid int) (err error) {
		result.Geth, err = measure(c.Context, target, []int{pid}, c.Int("txs"), out)
		return err
	})
	if err != nil {
		return fmt.Errorf("geth: %w", err)
	}
	out.Notef("Measuring %d SocChain governors", governors)
	if result.SocChain, err = measureSocChain(c, out); err != nil {
		return fmt.Errorf("SocChain: %w", err)
	}
	return out.Result(result, func() { result.print(out) })
}

// recoveriesPerSecond keeps every core recovering signers, which no node can avoid doing.
func recoveriesPerSecond() (float64, error) {
	key, err := crypto.GenerateKey()
	if err != nil {
		return 0, err
	}
	digest := crypto.Keccak256([]byte("SocChain"))
	signature, err := crypto.Sign(digest, key)
	if err != nil {
		return 0, err
	}
	var group errgroup.Group
	var recovered atomic.Int64
	start := time.Now()
	for range runtime.GOMAXPROCS(0) {
		group.Go(func() (err error) {
			for ; err == nil && time.Since(start) < signatureTime; recovered.Add(1) {
				_, err = crypto.Ecrecover(digest, signature)
			}
			return err
		})
	}
	err = group.Wait()
	return float64(recovered.Load()) / time.Since(start).Seconds(), err
}

func measureSocChain(c *cli.Context, out *ui.UI) (measured figures, err error) {
	fixed := manifest.Default()
	fixed.Nodes.Governors, fixed.Nodes.Candidates = governors, 0
	networks := experiment.Networks{NodeBinary: c.String("socctl"), UI: out}
	err = networks.With(c.Context, fixed, func(network *testnet.Network) error {
		target, err := experiment.TargetOf(c.Context, network, testnet.Names(network.Nodes))
		if err != nil {
			return err
		}
		var pids []int
		for _, node := range network.Status(c.Context).Nodes {
			pids = append(pids, node.PID)
		}
		measured, err = measure(c.Context, target, pids, c.Int("txs"), out)
		return err
	})
	return measured, err
}

func measure(ctx context.Context, target bench.Target, pids []int, txs int, out *ui.UI) (f figures, err error) {
	run := func(config bench.Config) (bench.Result, error) {
		result, err := experiment.RunLoad(ctx, target, config, out)
		if shortfall := result.Shortfall(); shortfall != "" {
			err = errors.New(shortfall)
		}
		for _, warning := range result.Warnings {
			out.Warnf("%s", warning)
		}
		return result, err
	}
	if f.Idle, err = run(bench.Config{Workload: bench.Transfer, Txs: idleTxs, Rate: idleRate}); err != nil {
		return f, err
	}
	if f.IdleMB, err = largestMB(pids); err != nil {
		return f, err
	}
	if f.Load, err = run(bench.Config{Workload: bench.Transfer, Txs: txs}); err != nil {
		return f, err
	}
	f.LoadedMB, err = largestMB(pids)
	return f, err
}

func largestMB(pids []int) (float64, error) {
	var largest uint64
	for _, pid := range pids {
		memory, err := (&process.Process{Pid: int32(pid)}).MemoryInfo()
		if err != nil {
			return 0, fmt.Errorf("reading the memory of process %d: %w", pid, err)
		}
		largest = max(largest, memory.RSS)
	}
	return float64(largest) / 1e6, nil
}

func (c comparison) print(out *ui.UI) {
	row := func(label string, of func(figures) float64) []string {
		geth, ours := of(c.Geth), of(c.SocChain)
		return []string{label, report.Readable(geth), report.Readable(ours), fmt.Sprintf("%.2f", ours/geth)}
	}
	out.Linef("%s", c.Hardware)
	out.Linef("%s signature recoveries a second", report.Readable(c.Recoveries))
	out.Linef("")
	out.Table([]string{"", "geth --dev", fmt.Sprintf("%d governors", governors), "ratio"}, [][]string{
		row("transfers a second", func(f figures) float64 { return f.Load.TPS }),
		row("  as % of the recoveries", func(f figures) float64 { return 100 * f.Load.TPS / c.Recoveries }),
		row("idle latency, median ms", func(f figures) float64 { return f.Idle.Latency.P50 }),
		row("MB a node, idle", func(f figures) float64 { return f.IdleMB }),
		row(fmt.Sprintf("MB a node after %d transfers", c.SocChain.Load.Committed), func(f figures) float64 { return f.LoadedMB }),
	})
}
