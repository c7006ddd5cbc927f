package explain

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/socchain/socchain/internal/ui"
)

// maxFullTable is the most candidates for which every stage lists them all. With more, stages after
// the first list only the totals that changed.
const maxFullTable = 20

// exhaustedLabel names the row of the votes that no candidate holds any more.
const exhaustedLabel = "(exhausted)"

// WriteText writes the count stage by stage for a terminal, with the winners last.
func (r *Report) WriteText(w io.Writer) error {
	buffered := bufio.NewWriter(w)
	out := &ui.UI{Out: buffered}
	paragraphs(out, "", r.Title)
	paragraphs(out, "", r.summary()...)
	fates, nameWidth := r.fates(), len(exhaustedLabel)
	for _, name := range r.Candidates {
		nameWidth = max(nameWidth, twwidth.Width(ui.Clean(name)))
	}
	for i, stage := range r.Stages {
		out.Linef("")
		out.Linef("%s", stage.heading())
		paragraphs(out, "  ", stage.Reasons...)
		r.writeTotals(out, i, fates, nameWidth)
	}
	out.Linef("")
	paragraphs(out, "", "Elected: "+strings.Join(r.Winners, ", "))
	paragraphs(out, "", r.Notes...)
	return buffered.Flush()
}

func paragraphs(out *ui.UI, indent string, texts ...string) {
	for _, text := range texts {
		for _, line := range ui.Wrap(ui.Clean(text), ui.Width-len(indent)) {
			out.Linef("%s%s", indent, line)
		}
	}
}

// writeTotals lists a stage's totals with their decimal points in line, and in the same columns as
// every other stage's.
func (r *Report) writeTotals(out *ui.UI, index int, fates []fate, nameWidth int) {
	stage, previous := r.Stages[index], r.Stages[max(index-1, 0)]
	totalWidth := len(fixed(fmt.Sprint(r.Counted)))
	row := func(name, before, after, outcome string) {
		padding := strings.Repeat(" ", nameWidth-twwidth.Width(name))
		line := fmt.Sprintf("    %s%s  %*s  %*s  %s", name, padding, totalWidth, fixed(after), totalWidth+1, change(before, after), outcome)
		out.Linef("%s", strings.TrimRight(line, " "))
	}
	for candidate, name := range r.Candidates {
		before, after := previous.Totals[candidate], stage.Totals[candidate]
		if index == 0 || len(r.Candidates) <= maxFullTable || before != after {
			row(ui.Clean(name), before, after, fates[candidate].asOf(stage.Number))
		}
	}
	if short(stage.Exhausted) != "0" {
		row(exhaustedLabel, previous.Exhausted, stage.Exhausted, "")
	}
}
