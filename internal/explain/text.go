package explain

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/socchain/socchain/internal/ui"
)

// maxFullTable is the most candidates for which every stage lists them all. With more, stages after
// the first list only the totals that changed.
const maxFullTable = 20

// WriteText writes the count stage by stage for a terminal, with the winners last.
func (r *Report) WriteText(w io.Writer) error {
	buffered := bufio.NewWriter(w)
	out := &ui.UI{Out: buffered}
	paragraphs(out, "", r.Title)
	paragraphs(out, "", r.summary()...)
	fates := r.fates()
	for i, stage := range r.Stages {
		out.Linef("")
		out.Linef("%s", stage.heading())
		paragraphs(out, "  ", stage.Reasons...)
		out.Table(nil, r.totalRows(i, fates))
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

// totalRows lays out a stage's totals, with their decimal points in line.
func (r *Report) totalRows(index int, fates []fate) [][]string {
	stage, previous := r.Stages[index], r.Stages[max(index-1, 0)]
	width := len(fixed(fmt.Sprint(r.Counted)))
	row := func(name, before, after, outcome string) []string {
		return []string{"    " + name, fmt.Sprintf("%*s", width, fixed(after)), fmt.Sprintf("%*s", width+1, change(before, after)), outcome}
	}
	var rows [][]string
	for candidate, name := range r.Candidates {
		before, after := previous.Totals[candidate], stage.Totals[candidate]
		if index == 0 || len(r.Candidates) <= maxFullTable || before != after {
			rows = append(rows, row(name, before, after, fates[candidate].asOf(stage.Number)))
		}
	}
	if rational(stage.Exhausted).Sign() > 0 {
		rows = append(rows, row("(exhausted)", previous.Exhausted, stage.Exhausted, ""))
	}
	return rows
}
