package stv

import "slices"

type status uint8

const (
	continuing status = iota
	elected
	excluded
	withdrawn
)

// paper is a ballot in a candidate's pile.
type paper struct {
	later  []int  // its preferences after that candidate
	weight uint64 // in units, for each of its voters
	count  uint64
}

// counter is a count in progress.
type counter struct {
	terms
	election         Election
	quota, threshold units
	status           []status
	hopefuls         []int // the continuing candidates, in ascending order
	surpluses        []int // the elected whose surplus waits
	piles            [][]paper
	totals           []units
	lots             []string
	borda            []uint64 // nil until a tie needs it
	result           Result
}

func newCounter(e Election) *counter {
	c := &counter{
		terms:    rules[e.Rule],
		election: e,
		status:   make([]status, e.Candidates),
		piles:    make([][]paper, e.Candidates),
		totals:   make([]units, e.Candidates),
		lots:     make([]string, e.Candidates),
		result:   Result{Rule: e.Rule, Seats: e.Seats, Seed: e.Seed},
	}
	for _, candidate := range e.Withdrawn {
		c.status[candidate] = withdrawn
	}
	for candidate, status := range c.status {
		if status == withdrawn {
			c.result.Withdrawn = append(c.result.Withdrawn, candidate)
			continue
		}
		c.lots[candidate] = lot(e.Seed, len(c.hopefuls))
		c.hopefuls = append(c.hopefuls, candidate)
	}
	return c
}

func (c *counter) run() *Result {
	c.finish(c.countFirstPreferences())
	for len(c.result.Winners) < c.election.Seats {
		if len(c.surpluses) > 0 {
			c.finish(c.transferSurplus())
		} else {
			c.finish(c.excludeLowest())
		}
	}
	result := c.result // a copy, so that the piles can be freed
	return &result
}

func (c *counter) countFirstPreferences() Stage {
	vote := powerOfTen(c.decimals)
	for _, ballot := range c.election.Ballots {
		if c.place(paper{ballot.Ranking, vote, ballot.Count}) {
			c.result.Ballots += ballot.Count
		} else {
			c.result.Blank += ballot.Count
		}
	}
	c.quota, c.threshold = c.terms.quota(c.result.Ballots, uint64(c.election.Seats))
	c.result.Quota = c.votes(&c.quota)
	c.result.Quota.minDigits = 0
	return Stage{Action: FirstPreferences, From: -1}
}

func (c *counter) transferSurplus() Stage {
	from, ties := c.choose(c.surpluses, highest)
	c.surpluses = without(c.surpluses, from)
	total := c.totals[from]
	var surplus units
	surplus.Sub(&total, &c.quota)

	// Papers arrive in runs of one weight, so a run needs only one division.
	var before uint64
	var after units
	for _, p := range c.piles[from] {
		if p.weight != before {
			before = p.weight
			after.Div(after.Mul(after.SetUint64(before), &surplus), &total)
		}
		p.weight = after.Uint64()
		c.place(p)
	}
	c.piles[from], c.totals[from] = nil, c.quota
	return Stage{Action: Surplus, From: from, Moved: c.votes(&surplus), Ties: ties}
}

func (c *counter) excludeLowest() Stage {
	from, ties := c.choose(c.hopefuls, lowest)
	c.hopefuls, c.status[from] = without(c.hopefuls, from), excluded
	moved := c.votes(&c.totals[from])
	for _, p := range c.piles[from] {
		c.place(p)
	}
	c.piles[from], c.totals[from] = nil, units{}
	return Stage{Action: Exclusion, From: from, Moved: moved, Ties: ties}
}

// place gives a paper to its first continuing preference, and reports whether it has one.
func (c *counter) place(p paper) bool {
	for i, candidate := range p.later {
		if c.status[candidate] == continuing {
			p.later = p.later[i+1:]
			c.piles[candidate] = append(c.piles[candidate], p)
			value := product(p.weight, p.count)
			c.totals[candidate].Add(&c.totals[candidate], &value)
			return true
		}
	}
	return false
}

// finish records a stage's totals and elects whoever they elect.
func (c *counter) finish(stage Stage) {
	exhausted := product(c.result.Ballots, powerOfTen(c.decimals))
	stage.Totals = make([]Votes, len(c.totals))
	for candidate := range c.totals {
		stage.Totals[candidate] = c.votes(&c.totals[candidate])
		exhausted.Sub(&exhausted, &c.totals[candidate])
	}
	stage.Exhausted = c.votes(&exhausted)

	stage.Elected = c.elect(slices.DeleteFunc(slices.Clone(c.hopefuls), func(candidate int) bool {
		return c.totals[candidate].Lt(&c.threshold)
	}))
	for _, candidate := range stage.Elected {
		if c.totals[candidate].Gt(&c.quota) {
			c.surpluses = append(c.surpluses, candidate)
		}
	}
	if len(c.hopefuls) == c.election.Seats-len(c.result.Winners) {
		stage.Remaining = c.elect(slices.Clone(c.hopefuls))
	}
	c.result.Stages = append(c.result.Stages, stage)
}

// elect seats the candidates, and returns them highest first.
func (c *counter) elect(candidates []int) (order []int) {
	for len(candidates) > 0 {
		winner, _ := c.choose(candidates, highest)
		candidates = without(candidates, winner)
		c.hopefuls, c.status[winner] = without(c.hopefuls, winner), elected
		order = append(order, winner)
	}
	c.result.Winners = append(c.result.Winners, order...)
	return order
}

// without removes a candidate from a list, in place.
func without(candidates []int, candidate int) []int {
	return slices.DeleteFunc(candidates, func(other int) bool { return other == candidate })
}
