// Package explain presents a count: as JSON for scripts, and as text or a web page for people.
package explain

import (
	"encoding/hex"
	"slices"

	"github.com/socchain/socchain/pkg/stv"
)

// Report is a count with names for its candidates. It is the JSON that commands print.
type Report struct {
	Title      string   `json:"title"`
	Rule       stv.Rule `json:"rule"`
	Seats      int      `json:"seats"`
	Candidates []string `json:"candidates"`
	Withdrawn  []string `json:"withdrawn"`
	Counted    uint64   `json:"valid_ballots"`
	Blank      uint64   `json:"blank_ballots"`
	Seed       string   `json:"seed"`
	Quota      string   `json:"quota"`
	// Winners and WinnerNumbers, which count from 1, are both in candidate order.
	Winners       []string `json:"winners"`
	WinnerNumbers []int    `json:"winner_numbers"`
	Stages        []Stage  `json:"stages"`
	// Notes are sentences that the caller adds to the end of the text and to the page.
	Notes []string `json:"notes"`

	result *stv.Result
}

// Stage is a stage of a Report.
type Stage struct {
	Number int        `json:"number"`
	Action stv.Action `json:"action"`
	// From is the candidate whose ballots moved; the first stage has none.
	From      string   `json:"from,omitempty"`
	Moved     string   `json:"moved"`
	Ties      []Tie    `json:"ties"`
	Totals    []string `json:"totals"`
	Exhausted string   `json:"exhausted"`
	Elected   []string `json:"elected"`
	// Reasons says in sentences what happened and why.
	Reasons []string `json:"reasons"`
}

// Tie is a comparison between candidates who were equal until then.
type Tie struct {
	By         stv.TieRule `json:"by"`
	Stage      int         `json:"stage,omitempty"`
	Candidates []string    `json:"candidates"`
	Values     []string    `json:"values"`
}

// New describes a result. There must be a name for each candidate.
func New(title string, names []string, result *stv.Result) *Report {
	r := &Report{
		Title:      title,
		Rule:       result.Rule,
		Seats:      result.Seats,
		Candidates: names,
		Counted:    result.Ballots,
		Blank:      result.Blank,
		Seed:       "0x" + hex.EncodeToString(result.Seed[:]),
		Quota:      result.Quota.String(),
		Notes:      []string{},
		result:     result,
	}
	winners := slices.Sorted(slices.Values(result.Winners))
	r.Withdrawn, r.Winners = r.names(result.Withdrawn), r.names(winners)
	for _, winner := range winners {
		r.WinnerNumbers = append(r.WinnerNumbers, winner+1)
	}
	for i, stage := range result.Stages {
		r.Stages = append(r.Stages, r.describe(i+1, stage))
	}
	return r
}

func (r *Report) describe(number int, stage stv.Stage) Stage {
	described := Stage{
		Number:    number,
		Action:    stage.Action,
		Moved:     stage.Moved.String(),
		Ties:      []Tie{},
		Exhausted: stage.Exhausted.String(),
		Elected:   r.names(slices.Concat(stage.Elected, stage.Remaining)),
		Reasons:   r.reasons(stage),
	}
	if stage.Action != stv.FirstPreferences {
		described.From = r.Candidates[stage.From]
	}
	for _, tie := range stage.Ties {
		described.Ties = append(described.Ties, Tie{tie.By, tie.Stage, r.names(tie.Candidates), tie.Values})
	}
	for _, total := range stage.Totals {
		described.Totals = append(described.Totals, total.String())
	}
	return described
}

func (r *Report) names(candidates []int) []string {
	names := make([]string, len(candidates))
	for i, candidate := range candidates {
		names[i] = r.Candidates[candidate]
	}
	return names
}

// fate is how and when a candidate left the contest.
type fate struct {
	outcome string // empty for one still continuing at the end
	stage   int    // from 1
}

// The outcomes of a fate.
const (
	elected   = "elected"
	excluded  = "excluded"
	withdrawn = "withdrawn"
)

func (r *Report) fates() []fate {
	fates := make([]fate, len(r.Candidates))
	for _, candidate := range r.result.Withdrawn {
		fates[candidate] = fate{withdrawn, 1}
	}
	for i, stage := range r.result.Stages {
		if stage.Action == stv.Exclusion {
			fates[stage.From] = fate{excluded, i + 1}
		}
		for _, candidate := range slices.Concat(stage.Elected, stage.Remaining) {
			fates[candidate] = fate{elected, i + 1}
		}
	}
	return fates
}

// asOf is the outcome if it is known by the end of that stage.
func (f fate) asOf(stage int) string {
	if stage < f.stage {
		return ""
	}
	return f.outcome
}
