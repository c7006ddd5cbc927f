package bench

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/socchain/socchain/internal/ctxtime"
)

const fundingAttempts = 3

// Run funds new senders, signs their transactions, sends them and reports what became of them.
// Transactions that are refused, fail or are lost are part of the result, not an error.
func Run(ctx context.Context, target Target, config Config) (Result, error) {
	if err := config.Check(); err != nil {
		return Result{}, err
	}
	if target.Funder == nil {
		return Result{}, fmt.Errorf("%w: there is no such account", ErrFunds)
	}
	config = config.withDefaults(len(target.Endpoints))
	jobs, err := prepare(ctx, target, 0, config)
	// A node may have been restarting, or another program may have taken the funder's nonce.
	for attempt := 1; attempt < fundingAttempts && isPassing(err) && ctxtime.Sleep(ctx, longestBackOff) == nil; attempt++ {
		jobs, err = prepare(ctx, target, attempt%len(target.Endpoints), config)
	}
	if err != nil {
		return Result{}, err
	}
	var outcome sample
	if len(target.Sites) > 0 {
		outcome, err = runOnSites(ctx, target.Sites, jobs, config)
	} else {
		outcome, err = jobs[0].run(ctx, config.Progress, config.Stop, func() error {
			config.announceStart()
			return nil
		})
	}
	if err != nil {
		return Result{}, err
	}
	return summarise(config, outcome), nil
}

func isPassing(err error) bool {
	return err != nil && !errors.Is(err, ErrFunds) && !errors.Is(err, ErrStalled)
}

func (c Config) announceStart() {
	if c.Started != nil {
		c.Started()
	}
}

// prepare does, through one of the nodes, everything on the chain that must precede the measurement.
func prepare(ctx context.Context, target Target, node int, config Config) ([]job, error) {
	funder, err := newFunder(ctx, target.Endpoints[node], target.Funder, config)
	if err != nil {
		return nil, err
	}
	defer funder.node.close()
	if err := funder.afford(ctx, nil); err != nil {
		return nil, err
	}
	whole := job{Version: agentVersion, Workload: config.Workload, Gas: config.Gas, Terms: funder.terms}
	if whole.Contract, err = funder.deploy(ctx, config.Workload); err != nil {
		return nil, err
	}
	if whole.Gas == 0 {
		whole.Gas, err = funder.estimate(ctx, config.Workload.call(whole.Contract, stranger(), randomHash()))
		if err != nil {
			return nil, err
		}
	}
	jobs := divide(whole, target, config)
	funded, err := funder.fund(ctx, jobs)
	for i := range jobs {
		jobs[i].Funded = funded
	}
	return jobs, err
}

// divide deals the senders, transactions and rate out to the sites in equal parts.
func divide(whole job, target Target, config Config) []job {
	sites := target.Sites
	if len(sites) == 0 {
		sites = []Site{{Endpoints: target.Endpoints}}
	}
	jobs := make([]job, min(len(sites), config.Accounts))
	for i := range jobs {
		jobs[i] = whole
		jobs[i].Seed = randomHash()
		jobs[i].Senders = share(config.Accounts, len(jobs), i)
		jobs[i].Txs = share(config.Txs, len(jobs), i)
		jobs[i].Pace = pace{
			Endpoints: sites[i].Endpoints, Rate: config.Rate / float64(len(jobs)),
			InFlight: share(config.InFlight, len(jobs), i),
			Batch:    config.Batch, Patience: config.Patience, Finalized: config.Finalized,
		}
		if config.Rate > 0 {
			jobs[i].Pace.Offset = time.Duration(float64(i) / config.Rate * float64(time.Second))
		}
	}
	return jobs
}

// run signs the job and connects, then sends it as soon as ready returns.
func (j job) run(ctx context.Context, progress Progress, stop <-chan struct{}, ready func() error) (sample, error) {
	txs, err := j.sign(ctx, progress)
	if err != nil {
		return sample{}, err
	}
	flight, err := board(ctx, txs, j.Senders, j.Pace, j.Funded)
	if err != nil {
		return sample{}, err
	}
	defer flight.close()
	if err := ready(); err != nil {
		return sample{}, err
	}
	outcome, err := flight.fly(ctx, stop, "committing", progress)
	outcome.Nodes, outcome.Skipped = min(len(flight.nodes), j.Senders), flight.skipped
	return outcome, err
}
