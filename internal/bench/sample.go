package bench

import "time"

// Counts says what became of a run's transactions. Sent is the sum of the next four.
type Counts struct {
	Sent      int `json:"sent"`
	Committed int `json:"committed"` // in a block, with a successful receipt
	Failed    int `json:"failed"`    // in a block, reverted or out of gas
	Refused   int `json:"refused"`   // never acknowledged, or behind such a nonce
	Lost      int `json:"lost"`      // acknowledged, and in no block when the run gave up
	Unsent    int `json:"unsent"`    // not tried, because the run ended or the sender was refused
}

func (c *Counts) add(other Counts) {
	c.Sent += other.Sent
	c.Committed += other.Committed
	c.Failed += other.Failed
	c.Refused += other.Refused
	c.Lost += other.Lost
	c.Unsent += other.Unsent
}

// sample is the raw outcome of a flight. Its times are durations, so hosts' clocks need not agree.
type sample struct {
	Counts
	Due        []time.Duration `json:"due"`     // of each committed transaction
	Latency    []time.Duration `json:"latency"` // of the same ones
	Late       int             `json:"late"`    // how many left more than lateAfter behind schedule
	WorstLag   time.Duration   `json:"worst_lag"`
	Refusals   map[string]int  `json:"refusals"`
	Broken     int64           `json:"broken"` // requests that got no answer
	GasUsed    uint64          `json:"gas_used"`
	FirstBlock uint64          `json:"first_block"`
	LastBlock  uint64          `json:"last_block"`
	Tentative  bool            `json:"tentative"` // the last block was not finalized yet
	Polled     bool            `json:"polled"`
	Nodes      int             `json:"nodes"`   // that were sent to
	Skipped    []string        `json:"skipped"` // why each of the others was not
}

// sample sums up the ledger, once nothing writes to it any more.
func (l *ledger) sample() sample {
	s := sample{Refusals: l.refusals, GasUsed: l.gasUsed, Broken: l.brokenRequests.Load()}
	for _, e := range l.entries {
		switch e.fate {
		case unsent:
			s.Unsent++
			continue
		case offered:
			s.Refused++
			s.Refusals[l.obstacle]++
		case refused:
			s.Refused++
		case accepted, included:
			s.Lost++
		case failed:
			s.Failed++
		case committed:
			s.Committed++
			s.Due, s.Latency = append(s.Due, e.due), append(s.Latency, e.final-e.due)
		}
		s.Sent++
		s.WorstLag = max(s.WorstLag, e.sent-e.due)
		if e.sent-e.due > lateAfter {
			s.Late++
		}
	}
	return s
}

// merge adds another site's sample.
func (s *sample) merge(other sample) {
	s.add(other.Counts)
	s.Due, s.Latency = append(s.Due, other.Due...), append(s.Latency, other.Latency...)
	s.Late += other.Late
	s.WorstLag = max(s.WorstLag, other.WorstLag)
	for reason, count := range other.Refusals {
		s.Refusals[reason] += count
	}
	s.Broken += other.Broken
	s.Nodes, s.Skipped = s.Nodes+other.Nodes, append(s.Skipped, other.Skipped...)
	s.GasUsed += other.GasUsed
	if other.FirstBlock != 0 && (s.FirstBlock == 0 || other.FirstBlock < s.FirstBlock) {
		s.FirstBlock = other.FirstBlock
	}
	s.LastBlock = max(s.LastBlock, other.LastBlock)
	s.Tentative, s.Polled = s.Tentative || other.Tentative, s.Polled || other.Polled
}
