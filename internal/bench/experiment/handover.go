package experiment

import (
	"context"
	"errors"
	"fmt"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/bench"
	"github.com/socchain/socchain/internal/bench/report"
	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/voting"
	"github.com/socchain/socchain/pkg/client"
)

// settling is how long the load runs before the election opens, and again after the switch.
const settling = time.Second

// Handover measures an election and the switch to its winners, under load.
type Handover struct {
	// Network is a running testnet to use. Without it each run has a new one, which goes from
	// From governors to each size in To.
	Network  *testnet.Network
	Networks Networks
	From     int
	To       []int

	Load bench.Config // at a fixed rate, and long enough to outlast the handover
	Seed uint64
}

// Plan lists the handovers to make.
func (h Handover) Plan(ctx context.Context) (Plan, error) {
	plan := Plan{Report: &report.Report{
		Title: "Handover to a new committee under load",
		Method: fmt.Sprintf("Under %v transactions a second, every voter casts a random ballot. The total runs from the block "+
			"that closes the election to the new committee's first block, and the gap is the longest pause between two "+
			"blocks of the load. A block's time is when the first node announces it. ", h.Load.Rate),
		Settings: []report.Column{{Key: "from", Label: "from"}, {Key: "to", Label: "new governors", Plotted: true}},
		Measurements: append([]report.Column{
			{Key: "total_ms", Label: "total ms", Plotted: true},
			{Key: "gap_ms", Label: "gap ms", Plotted: true},
			{Key: "committed", Label: "done", HigherIsBetter: true},
		}, faultColumns...),
	}}
	add := func(from, to int, with func(context.Context, func(*testnet.Network) error) error) {
		name := fmt.Sprintf("%d governors to %d", from, to)
		measure := func(ctx context.Context, repeat int) (figures report.Figures, err error) {
			err = with(ctx, func(network *testnet.Network) (err error) {
				figures, err = h.measure(ctx, network, h.Seed+uint64(repeat), func(warning string) { plan.Report.Warn(name + ": " + warning) })
				return err
			})
			return figures, err
		}
		plan.Points = append(plan.Points, Point{name, report.Figures{"from": float64(from), "to": float64(to)}, measure})
	}
	if h.Network != nil {
		from, to, err := sizes(ctx, h.Network)
		add(from, to, func(_ context.Context, use func(*testnet.Network) error) error { return use(h.Network) })
		return plan, err
	}
	plan.Report.Method += "Each run has a new network, with one candidate more than there are seats. " + h.Networks.describe()
	for _, to := range h.To {
		m, err := h.Networks.manifest(h.From, to+1, to)
		if err != nil {
			return Plan{}, err
		}
		add(h.From, to, func(ctx context.Context, use func(*testnet.Network) error) error { return h.Networks.With(ctx, m, use) })
	}
	return plan, nil
}

// sizes gives the present committee's size and the next one's, if an election can open.
func sizes(ctx context.Context, network *testnet.Network) (from, to int, err error) {
	chain, err := network.Client(ctx)
	if err != nil {
		return 0, 0, err
	}
	defer chain.Close()
	committee, err := chain.Committee(ctx, nil)
	if err != nil {
		return 0, 0, err
	}
	outlook, err := voting.Outlook(ctx, chain)
	if err != nil {
		return 0, 0, err
	}
	return len(committee.Members), int(outlook.Seats), voting.Obstacle(outlook)
}

func (h Handover) measure(ctx context.Context, network *testnet.Network, seed uint64, warn func(string)) (report.Figures, error) {
	target, err := TargetOf(ctx, network, nil)
	if err != nil {
		return nil, err
	}
	target.Sites = nil // senders on the hosts cannot be stopped early
	heads, err := bench.WatchHeads(ctx, target.Endpoints)
	if err != nil {
		return nil, err
	}
	defer heads.Close()

	started, stop := make(chan struct{}), make(chan struct{})
	config := h.Load
	config.Started, config.Stop = func() { close(started) }, stop
	var load bench.Result
	var election contracts.ElectionRecord
	group, running := errgroup.WithContext(ctx)
	group.Go(func() (err error) {
		load, err = RunLoad(running, target, config, network.UI)
		return err
	})
	group.Go(func() (err error) {
		defer close(stop)
		select {
		case <-started:
		case <-running.Done():
		}
		if err := ctxtime.Sleep(running, settling); err != nil {
			return err
		}
		if election, err = elect(running, network, seed); err != nil {
			return err
		}
		return ctxtime.Sleep(running, settling)
	})
	if err := group.Wait(); err != nil {
		return nil, err
	}
	for _, warning := range load.Warnings {
		warn(warning)
	}
	if load.Unsent == 0 && load.LastBlock < election.SwitchBlock {
		warn("the load ran out before the switch, so the gap may be an idle chain's heartbeat; raise --duration")
	}
	return handoverFigures(heads, election, load)
}

func handoverFigures(heads *bench.Heads, election contracts.ElectionRecord, load bench.Result) (report.Figures, error) {
	total, _, err := heads.Span(election.ClosedBlock, election.SwitchBlock)
	if err != nil {
		return nil, err
	}
	first := election.ClosedBlock
	if load.FirstBlock > 0 {
		first = min(first, load.FirstBlock)
	}
	_, gap, err := heads.Span(first, max(load.LastBlock, election.SwitchBlock))
	figures := LoadFigures(load)
	figures["total_ms"], figures["gap_ms"] = bench.Milliseconds(total), bench.Milliseconds(gap)
	figures["epoch"], figures["blocks"] = float64(election.Epoch), float64(election.SwitchBlock-election.ClosedBlock)
	return figures, err
}

// elect sees one election through, from before its close to its winners' first block.
func elect(ctx context.Context, network *testnet.Network, seed uint64) (contracts.ElectionRecord, error) {
	chain, err := network.Client(ctx)
	if err != nil {
		return contracts.ElectionRecord{}, err
	}
	defer chain.Close()
	// One that has closed already would be measured from the middle.
	_, err = chain.WaitElection(ctx, 0, func(e contracts.ElectionRecord) bool {
		return e.Phase < contracts.PhaseCounting || client.Ended(e)
	})
	if err != nil {
		return contracts.ElectionRecord{}, err
	}
	opening, err := voting.Open(ctx, chain, network.KeyOf)
	if err != nil {
		return contracts.ElectionRecord{}, err
	}
	if !opening.Open {
		return contracts.ElectionRecord{}, errors.New("the network's folder has the keys of too few governors to open an election")
	}
	poll, err := voting.Load(ctx, chain, opening.Number)
	if err == nil {
		err = castAll(ctx, poll, seed, network.KeyOf, voting.SafeIn(network.Dir))
	}
	if err != nil {
		return contracts.ElectionRecord{}, err
	}
	if poll.ElectionRecord, err = chain.WaitElection(ctx, opening.Number, client.Ended); poll.Phase == contracts.PhaseVoid {
		err = hint.Errorf("election %d is void: %s", poll.Number, poll.Describe()).Hint("'socctl testnet status' shows which nodes are down")
	}
	return poll.ElectionRecord, err
}

func castAll(ctx context.Context, poll *voting.Poll, seed uint64, keyring voting.Keyring, safe voting.Safe) error {
	if poll.TakesBallots() == nil {
		if _, err := poll.Cast(ctx, poll.Random(poll.Waiting(), seed), keyring, safe); err != nil {
			return err
		}
	}
	_, err := poll.RevealKept(ctx, keyring, safe)
	return err
}
