package bench

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"

	"golang.org/x/sync/errgroup"
)

// An agent reads a job as JSON on its input, and answers Ready. It starts on the next value that
// it reads, so that all sites start together, and gives up if its input closes.
const (
	agentVersion   = 1
	maxJobBytes    = 1 << 20
	maxReportBytes = 64*MaxTxs + 1<<20
)

// agentReport is one line of an agent's output.
type agentReport struct {
	Ready  bool    `json:"ready,omitempty"`
	Sample *sample `json:"sample,omitempty"`
	Error  string  `json:"error,omitempty"`
}

// Serve is the agent: it sends one job of a run that another process directs.
func Serve(ctx context.Context, input io.Reader, output io.Writer) error {
	orders, reports := json.NewDecoder(io.LimitReader(input, maxJobBytes)), json.NewEncoder(output)
	var j job
	if err := orders.Decode(&j); err != nil {
		return fmt.Errorf("reading the job: %w", err)
	}
	if err := j.check(); err != nil {
		return errors.Join(err, reports.Encode(agentReport{Error: err.Error()}))
	}
	ctx, abandon := context.WithCancel(ctx)
	defer abandon()
	started := make(chan struct{})
	go func() {
		defer abandon()
		var start bool
		if orders.Decode(&start) == nil {
			close(started)
			_ = orders.Decode(&start) // returns when the input closes
		}
	}()
	outcome, err := j.run(ctx, nil, nil, func() error {
		if err := reports.Encode(agentReport{Ready: true}); err != nil {
			return err
		}
		select {
		case <-started:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		}
	})
	if err != nil {
		return errors.Join(err, reports.Encode(agentReport{Error: err.Error()}))
	}
	return reports.Encode(agentReport{Sample: &outcome})
}

func (j job) check() error {
	if j.Version != agentVersion {
		return fmt.Errorf("the job has version %d, and this socctl knows version %d", j.Version, agentVersion)
	}
	if j.Senders < 1 || j.Pace.Batch < 1 || len(j.Pace.Endpoints) == 0 || j.Terms.ChainID == nil || j.Terms.ChainID.Sign() <= 0 {
		return errors.New("the job is incomplete")
	}
	return Config{Workload: j.Workload, Txs: j.Txs, Accounts: j.Senders, Batch: j.Pace.Batch}.Check()
}

// runOnSites has each site sign its job, starts them all at once and merges their samples.
func runOnSites(ctx context.Context, sites []Site, jobs []job, config Config) (sample, error) {
	group, ctx := errgroup.WithContext(ctx)
	start := make(chan struct{})
	var mu sync.Mutex
	ready, done, total := 0, 0, sample{Refusals: map[string]int{}}
	awaitOthers := func() error {
		mu.Lock()
		ready++
		config.Progress.report("signing on the hosts", ready, len(jobs))
		if ready == len(jobs) {
			config.announceStart()
			config.Progress.report("sending from the hosts", 0, len(jobs))
			close(start)
		}
		mu.Unlock()
		select {
		case <-start:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	for i, j := range jobs {
		group.Go(func() error {
			outcome, err := sites[i].run(ctx, j, awaitOthers)
			if err != nil {
				return fmt.Errorf("senders on %s: %w", sites[i].Name, err)
			}
			mu.Lock()
			defer mu.Unlock()
			total.merge(outcome)
			done++
			config.Progress.report("sending from the hosts", done, len(jobs))
			return nil
		})
	}
	err := group.Wait()
	return total, err
}

func (s Site) run(ctx context.Context, j job, ready func() error) (sample, error) {
	stdin, orders := io.Pipe()
	reports, stdout := io.Pipe()
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		err := cmp.Or(s.Agent(ctx, stdin, stdout), errors.New("the agent ended without a result"))
		stdin.CloseWithError(err)
		stdout.CloseWithError(err)
	}()
	outcome, err := direct(json.NewEncoder(orders), json.NewDecoder(io.LimitReader(reports, maxReportBytes)), j, ready)
	orders.Close()
	reports.Close()
	<-ended
	return outcome, err
}

// direct is the other side of Serve.
func direct(orders *json.Encoder, reports *json.Decoder, j job, ready func() error) (sample, error) {
	if err := orders.Encode(j); err != nil {
		return sample{}, err
	}
	for {
		var report agentReport
		switch err := reports.Decode(&report); {
		case err != nil:
			return sample{}, err
		case report.Ready && ready != nil:
			if err := ready(); err != nil {
				return sample{}, err
			}
			if err := orders.Encode(true); err != nil {
				return sample{}, err
			}
			ready = nil
		case report.Sample != nil && report.Sample.consistent():
			return *report.Sample, nil
		default:
			return sample{}, errors.New(cmp.Or(report.Error, "the agent's answer makes no sense"))
		}
	}
}

func (s sample) consistent() bool { return len(s.Due) == s.Committed && len(s.Latency) == s.Committed }
