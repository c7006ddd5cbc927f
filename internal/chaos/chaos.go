// Package chaos puts a testnet under load and elections while it kills, pauses and partitions its
// nodes, and then checks that nothing was lost.
package chaos

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/testnet"
)

// undoTimeout bounds the undoing of faults, which goes on after Ctrl-C.
const undoTimeout = 2 * time.Minute

// Config describes a run.
type Config struct {
	Seed     uint64
	Duration time.Duration // after which no new fault begins
	Rate     int           // transfers a second
	Settle   time.Duration // how long the healed network has to commit what it acknowledged
}

// Event is a fault as it happened.
type Event struct {
	AtMs   int64    `json:"at_ms"`
	Kind   Kind     `json:"kind"`
	Nodes  []string `json:"nodes"`
	HeldMs int64    `json:"held_ms"`
}

// Report is the outcome of a run.
type Report struct {
	Seed         uint64  `json:"seed"`
	Passed       bool    `json:"passed"`
	Checks       []Check `json:"checks"`
	Acknowledged int     `json:"acknowledged"`
	Blocks       int     `json:"blocks"`
	Handovers    uint64  `json:"handovers"`
	Faults       []Event `json:"faults"`
}

type run struct {
	network *testnet.Network
	began   time.Time
	events  []Event
}

// Run disturbs a network, leaves it running and healed, and audits it. An error means that the run
// could not be made, or that a node died by itself; a failed check is in the report.
func Run(ctx context.Context, network *testnet.Network, config Config) (*Report, error) {
	setup, cancel := context.WithTimeout(ctx, config.Settle)
	defer cancel()
	if err := errors.Join(network.Heal(setup), network.Start(setup, network.Nodes...)); err != nil {
		return nil, err
	}
	load, err := newLoad(setup, network, config.Seed)
	if err != nil {
		return nil, err
	}
	defer load.close()

	r := &run{network: network, began: time.Now(), events: []Event{}}
	background, stop := context.WithCancel(ctx)
	var workers sync.WaitGroup
	workers.Go(func() { load.run(background, background, config.Rate) })
	workers.Go(func() { load.watchHeads(background) })
	workers.Go(func() { holdElections(background, network, config.Seed) })
	err = r.disturb(ctx, config)
	stop()
	workers.Wait()
	if err != nil {
		return nil, err
	}

	network.UI.Notef("Faults are over. Waiting for the chain to settle.")
	found, err := load.gather(ctx, config.Settle)
	if err != nil {
		return nil, err
	}
	report := found.audit()
	report.Seed, report.Faults = config.Seed, r.events
	return report, nil
}

func (r *run) disturb(ctx context.Context, config Config) error {
	governors := len(r.network.Status(ctx).Committee)
	rounds := newSchedule(config.Seed, len(r.network.Nodes), max(governors, 1))
	for time.Since(r.began) < config.Duration {
		next := rounds.next()
		if err := r.play(ctx, next); err != nil {
			return err
		}
		if err := ctxtime.Sleep(ctx, next.calm); err != nil {
			return err
		}
	}
	_, err := r.rank(ctx)
	return err
}

// rank orders the nodes with the sitting governors first. Between rounds all must be running.
func (r *run) rank(ctx context.Context) ([]testnet.Node, error) {
	status := r.network.Status(ctx)
	var governors, others []testnet.Node
	for i, node := range r.network.Nodes {
		if status.Nodes[i].State == testnet.StateDown {
			return nil, r.network.WithLog(ctx, node, hint.Errorf("%s stopped by itself; its log ends:", node.Name))
		}
		if slices.Contains(status.Committee, node.Name) {
			governors = append(governors, node)
		} else {
			others = append(others, node)
		}
	}
	return append(governors, others...), ctx.Err()
}

// play causes a round's faults, holds them, and undoes them in reverse whatever went wrong.
func (r *run) play(ctx context.Context, next round) (err error) {
	ranked, err := r.rank(ctx)
	if err != nil {
		return err
	}
	for _, f := range next.faults {
		var victims []testnet.Node
		for _, rank := range slices.Sorted(slices.Values(f.victims)) {
			victims = append(victims, ranked[rank])
		}
		event := Event{time.Since(r.began).Milliseconds(), f.kind, testnet.Names(victims), next.hold.Milliseconds()}
		r.events = append(r.events, event)
		r.network.UI.Notef("%6.1fs  %s %s for %s", time.Since(r.began).Seconds(), f.kind, strings.Join(event.Nodes, ","), next.hold)
		defer func() { err = errors.Join(err, r.undo(ctx, f.kind, victims)) }()
		if err := r.cause(ctx, f.kind, victims); err != nil {
			return fmt.Errorf("causing a %s: %w", f.kind, err)
		}
	}
	return ctxtime.Sleep(ctx, next.hold)
}

func (r *run) cause(ctx context.Context, kind Kind, victims []testnet.Node) error {
	switch kind {
	case Kill:
		return r.network.Kill(ctx, victims...)
	case Pause:
		return r.network.Signal(ctx, syscall.SIGSTOP, victims...)
	}
	_, err := r.network.Partition(ctx, [][]testnet.Node{victims})
	return err
}

func (r *run) undo(ctx context.Context, kind Kind, victims []testnet.Node) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), undoTimeout)
	defer cancel()
	switch kind {
	case Kill:
		return r.network.Start(ctx, victims...)
	case Pause:
		return r.network.Signal(ctx, syscall.SIGCONT, victims...)
	}
	return r.network.Heal(ctx)
}
