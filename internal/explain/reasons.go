package explain

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/socchain/socchain/pkg/stv"
)

const (
	shownDecimals = 5
	shownLotChars = 10 // of a lot's hex, with its 0x
	// maxShownTied is the most candidates that a sentence about a tie names. The JSON has them all.
	maxShownTied = 8
)

// summary states the terms of the count.
func (r *Report) summary() []string {
	test := "exceeding"
	if r.Rule == stv.Scottish {
		test = "reaching"
	}
	lines := []string{
		fmt.Sprintf("%s, %s, %s, rule %s.", plural(r.Counted, "ballot"),
			plural(len(r.Candidates)-len(r.Withdrawn), "candidate"), plural(r.Seats, "seat"), r.Rule),
		fmt.Sprintf("A candidate is elected on %s the quota of %s.", test, short(r.Quota)),
	}
	if r.Blank > 0 {
		lines = append(lines, fmt.Sprintf("Not counted: %s with no standing candidate.", plural(r.Blank, "ballot")))
	}
	if len(r.Withdrawn) > 0 {
		lines = append(lines, fmt.Sprintf("Withdrawn and struck from the ballots: %s.", strings.Join(r.Withdrawn, ", ")))
	}
	drewLots := slices.ContainsFunc(r.Stages, func(stage Stage) bool {
		return slices.ContainsFunc(stage.Ties, func(tie Tie) bool { return tie.By == stv.ByLot })
	})
	if drewLots {
		lines = append(lines, fmt.Sprintf("Lots were drawn with the seed %s.", r.Seed))
	}
	return lines
}

// heading names what a stage did.
func (s Stage) heading() string {
	switch s.Action {
	case stv.Surplus:
		return fmt.Sprintf("Stage %d: surplus of %s", s.Number, s.From)
	case stv.Exclusion:
		return fmt.Sprintf("Stage %d: exclusion of %s", s.Number, s.From)
	default:
		return fmt.Sprintf("Stage %d: first preferences", s.Number)
	}
}

func (r *Report) reasons(stage stv.Stage) []string {
	var reasons []string
	moved := short(stage.Moved.String())
	switch stage.Action {
	case stv.Surplus:
		reasons = append(reasons, fmt.Sprintf("%s has the largest waiting surplus, %s, which is transferred.",
			r.Candidates[stage.From], moved))
	case stv.Exclusion:
		reasons = append(reasons, fmt.Sprintf("No surplus is waiting. %s has the lowest total, %s, and is excluded.",
			r.Candidates[stage.From], moved))
	}
	for _, tie := range stage.Ties {
		reasons = append(reasons, r.tieReason(stage, tie))
	}
	for _, winner := range stage.Elected {
		reasons = append(reasons, r.electionReason(winner, stage.Totals[winner]))
	}
	for _, winner := range stage.Remaining {
		reasons = append(reasons, fmt.Sprintf("%s is elected without the quota: the candidates left just fill the seats left.",
			r.Candidates[winner]))
	}
	if len(reasons) == 0 {
		return []string{"Nobody is elected on first preferences."}
	}
	return reasons
}

func (r *Report) electionReason(winner int, votes stv.Votes) string {
	name, total, quota := r.Candidates[winner], short(votes.String()), short(r.Quota)
	if votes.Cmp(r.result.Quota) == 0 {
		return fmt.Sprintf("%s is elected: %s is exactly the quota, so there is no surplus.", name, total)
	}
	if total == quota {
		total, quota = votes.String(), r.Quota // they differ only beyond the decimals shown
	}
	return fmt.Sprintf("%s is elected: %s exceeds the quota of %s.", name, total, quota)
}

// tieReason shows the values that were compared, the chosen candidate's first.
func (r *Report) tieReason(stage stv.Stage, tie stv.Tie) string {
	var values []string
	for i, candidate := range tie.Candidates {
		value := tie.Values[i]
		if tie.By == stv.ByLot {
			value = value[:shownLotChars]
		}
		if entry := r.Candidates[candidate] + " " + value; candidate == stage.From {
			values = slices.Insert(values, 0, entry)
		} else {
			values = append(values, entry)
		}
	}
	if more := len(values) - maxShownTied; more > 0 {
		values = append(values[:maxShownTied], fmt.Sprintf("and %d more", more))
	}
	measure := map[stv.TieRule]string{
		stv.ByEarlierStage: fmt.Sprintf("total at stage %d", tie.Stage),
		stv.ByBorda:        "Borda score",
		stv.ByLot:          "lot",
	}[tie.By]
	effect := "the lowest goes out"
	if stage.Action == stv.Surplus {
		effect = "the highest goes first"
	}
	return fmt.Sprintf("Tie of %d, by %s (%s): %s.", len(tie.Candidates), measure, effect, strings.Join(values, ", "))
}

// fixed rounds an exact decimal to the decimals shown.
func fixed(exact string) string { return rational(exact).FloatString(shownDecimals) }

// short is fixed without trailing zeros.
func short(exact string) string { return strings.TrimSuffix(strings.TrimRight(fixed(exact), "0"), ".") }

// change writes the difference between two exact decimals with its sign, or nothing if it does not show.
func change(before, after string) string {
	difference := new(big.Rat).Sub(rational(after), rational(before)).FloatString(shownDecimals)
	switch {
	case rational(difference).Sign() == 0:
		return ""
	case difference[0] != '-':
		return "+" + difference
	}
	return difference
}

func rational(exact string) *big.Rat {
	value, _ := new(big.Rat).SetString(exact) // stv.Votes wrote it
	return value
}

func plural[N int | uint64](count N, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
