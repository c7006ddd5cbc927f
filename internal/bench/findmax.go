package bench

import (
	"context"
	"math"
	"time"
)

const (
	// maxBacklog is the growth in latency, in seconds a second, that still counts as keeping up.
	maxBacklog = 0.03
	// minAchieved is the part of its rate that a trial must commit at, with the wait for its last block.
	minAchieved = 0.8
	// searchPrecision is how near the sustained and unsustained rates must be for the search to end.
	searchPrecision = 0.05
	searchStep      = 1.5
	maxTrials       = 10
	minTrialTxs     = 10
)

// Trial is one run of a search.
type Trial struct {
	Result
	Sustained bool `json:"sustained"`
}

// FindMax searches for the highest rate at which everything is committed, latency does not grow
// and the p99 stays within maxP99, if that is set. A run of config without a rate gives the first
// guess. It returns the trials, each of which sends for duration, in the order they ran.
func FindMax(ctx context.Context, target Target, config Config, duration, maxP99 time.Duration, tried func(Trial)) ([]Trial, error) {
	config.Rate = 0
	flood, err := Run(ctx, target, config)
	if err != nil {
		return nil, err
	}
	if flood.Shortfall() != "" {
		return []Trial{{Result: flood}}, nil
	}
	var trials []Trial
	err = search(flood.TPS, func(rate float64) (bool, error) {
		config.Rate = rate
		config.Txs = min(max(int(rate*duration.Seconds()), minTrialTxs), MaxTxs)
		result, err := Run(ctx, target, config)
		if err != nil {
			return false, err
		}
		sustained := result.Shortfall() == "" && result.backlog <= maxBacklog &&
			result.TPS >= minAchieved*rate && Gates{MaxP99: maxP99}.Missed(result) == ""
		trials = append(trials, Trial{Result: result, Sustained: sustained})
		tried(trials[len(trials)-1])
		return sustained, nil
	})
	return trials, err
}

// search raises the rate until it is not sustained, then bisects.
func search(guess float64, sustains func(rate float64) (bool, error)) error {
	good, bad := 0.0, math.Inf(1)
	rate := math.Max(math.Round(guess), 1)
	for trial := 0; trial < maxTrials && good < rate && rate < bad && bad > good*(1+searchPrecision); trial++ {
		sustained, err := sustains(rate)
		if err != nil {
			return err
		}
		if sustained {
			good = rate
		} else {
			bad = rate
		}
		if rate = math.Round((good + bad) / 2); math.IsInf(bad, 1) {
			rate = math.Ceil(good * searchStep)
		}
	}
	return nil
}

// Best is the trial with the highest sustained rate or, if there is none, the last.
func Best(trials []Trial) Trial {
	best := trials[len(trials)-1]
	for _, trial := range trials {
		if trial.Sustained && (!best.Sustained || trial.Rate > best.Rate) {
			best = trial
		}
	}
	return best
}
