package bench

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"
)

const (
	// The generator fell behind when over one transaction in lateOneIn left later than lateAfter.
	lateAfter = 100 * time.Millisecond
	lateOneIn = 100

	timelinePoints = 50
)

// Latency is in milliseconds, from when a transaction was due to when its block was read.
type Latency struct {
	P50 float64 `json:"p50"`
	P90 float64 `json:"p90"`
	P99 float64 `json:"p99"`
	Max float64 `json:"max"`
}

// Moment is the state of a run at one time.
type Moment struct {
	Seconds   float64 `json:"seconds"`
	Committed int     `json:"committed"`
}

// Result is the outcome of a run.
type Result struct {
	Workload Workload `json:"workload"`
	Rate     float64  `json:"rate"` // asked for; zero is as fast as the chain takes them
	Nodes    int      `json:"nodes"`
	Accounts int      `json:"accounts"`
	Counts
	TPS        float64        `json:"tps"`
	Seconds    float64        `json:"seconds"` // from the start to the last commit
	Latency    Latency        `json:"latency_ms"`
	GasUsed    uint64         `json:"gas_used"`
	FirstBlock uint64         `json:"first_block"`
	LastBlock  uint64         `json:"last_block"`
	FellBehind bool           `json:"fell_behind"`
	Refusals   map[string]int `json:"refusals"`
	Warnings   []string       `json:"warnings"`

	Timeline    []Moment  `json:"-"`
	Percentiles []float64 `json:"-"` // of latency in milliseconds, from the 1st to the 100th
	// backlog is the seconds of latency gained in each second of the run.
	backlog float64
}

// Milliseconds rounds a duration to a hundredth of a millisecond.
func Milliseconds(d time.Duration) float64 { return hundredths(d.Seconds() * 1000) }

func hundredths(value float64) float64 { return math.Round(value*100) / 100 }

// percentile is the nearest-rank percentile of sorted values.
func percentile(sorted []time.Duration, percent int) time.Duration {
	return sorted[(len(sorted)*percent+99)/100-1]
}

func summarise(config Config, s sample) Result {
	result := Result{
		Workload: config.Workload, Rate: config.Rate, Nodes: s.Nodes, Accounts: config.Accounts,
		Counts: s.Counts, GasUsed: s.GasUsed, FirstBlock: s.FirstBlock, LastBlock: s.LastBlock,
		FellBehind: s.Late*lateOneIn > s.Sent, Refusals: s.Refusals,
	}
	result.Warnings = warnings(result, s)
	if s.Committed == 0 {
		return result
	}
	latencies := slices.Sorted(slices.Values(s.Latency))
	at := func(percent int) float64 { return Milliseconds(percentile(latencies, percent)) }
	result.Latency = Latency{P50: at(50), P90: at(90), P99: at(99), Max: at(100)}
	for percent := 1; percent <= 100; percent++ {
		result.Percentiles = append(result.Percentiles, at(percent))
	}
	commits := make([]time.Duration, len(s.Due))
	for i, due := range s.Due {
		commits[i] = due + s.Latency[i]
	}
	slices.Sort(commits)
	elapsed := commits[len(commits)-1]
	if config.Rate > 0 { // the last transaction's slot counts in full, or a short run would beat its rate
		elapsed = max(elapsed, time.Duration(float64(s.Sent)/config.Rate*float64(time.Second)))
	}
	result.Seconds = elapsed.Round(time.Millisecond).Seconds()
	result.TPS = hundredths(float64(s.Committed) / elapsed.Seconds())
	result.Timeline, result.backlog = timeline(commits), backlog(s)
	return result
}

func timeline(commits []time.Duration) []Moment {
	moments := make([]Moment, timelinePoints+1)
	for i := range moments {
		at := commits[len(commits)-1] * time.Duration(i) / timelinePoints
		committed, _ := slices.BinarySearch(commits, at+1)
		moments[i] = Moment{Seconds: at.Seconds(), Committed: committed}
	}
	return moments
}

// backlog is the least-squares slope of latency against the time due.
func backlog(s sample) float64 {
	var meanDue float64
	for _, due := range s.Due {
		meanDue += due.Seconds() / float64(len(s.Due))
	}
	var covariance, variance float64
	for i, due := range s.Due {
		offset := due.Seconds() - meanDue
		covariance += offset * s.Latency[i].Seconds()
		variance += offset * offset
	}
	if variance == 0 {
		return 0
	}
	return covariance / variance
}

func warnings(result Result, s sample) []string {
	found := []string{}
	if result.FellBehind {
		found = append(found, fmt.Sprintf(
			"the generator fell behind: %d of %d transactions left late, by up to %v; "+
				"it was short of CPU, or the nodes were slow to take them",
			s.Late, s.Sent, s.WorstLag.Round(time.Millisecond)))
	}
	for _, reason := range s.Skipped {
		found = append(found, "sent nothing to a node that did not answer: "+reason)
	}
	if s.Broken > 0 {
		found = append(found, fmt.Sprintf("%d requests got no answer and were sent again, to another node if need be", s.Broken))
	}
	if s.Tentative {
		found = append(found, fmt.Sprintf(
			"the endpoint does not call block %d finalized yet, so these figures are for inclusion, not finality",
			s.LastBlock))
	}
	if s.Polled {
		found = append(found, "blocks were found by polling, which can add a tenth of the time between them to latency")
	}
	return found
}

// Shortfall says why not every transaction sent was committed, or is empty if each was.
func (r Result) Shortfall() string {
	if r.Committed == r.Sent {
		return ""
	}
	text := fmt.Sprintf("%d of %d transactions were not committed: %d failed, %d lost, %d refused",
		r.Sent-r.Committed, r.Sent, r.Failed, r.Lost, r.Refused)
	if r.Refused > 0 && len(r.Refusals) > 0 {
		text += fmt.Sprintf(" (%s)", commonest(r.Refusals))
	}
	return text
}

func commonest(reasons map[string]int) string {
	return slices.MaxFunc(slices.Sorted(maps.Keys(reasons)), func(a, b string) int {
		return cmp.Compare(reasons[a], reasons[b])
	})
}

// Gates are the figures that a run must reach. A zero gate is open.
type Gates struct {
	MinTPS float64
	MaxP99 time.Duration
}

// Missed says which gate the result misses, or is empty if it passes.
func (g Gates) Missed(r Result) string {
	switch {
	case r.TPS < g.MinTPS:
		return fmt.Sprintf("%v transactions a second is below the gate of %v", r.TPS, g.MinTPS)
	case g.MaxP99 > 0 && r.Latency.P99 > g.MaxP99.Seconds()*1000:
		return fmt.Sprintf("a p99 latency of %v ms is above the gate of %v", r.Latency.P99, g.MaxP99)
	}
	return ""
}
