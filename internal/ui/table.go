package ui

import (
	"fmt"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
)

// Table prints rows in aligned columns under header, which may be nil. It prints nothing under
// --json. Cells are never wrapped, so that each row is one line for grep and awk.
func (u *UI) Table(header []string, rows [][]string) {
	if u.JSON {
		return
	}
	var rendered strings.Builder
	table := tablewriter.NewTable(&rendered,
		tablewriter.WithRenderer(renderer.NewBlueprint(tw.Rendition{
			Borders:  tw.BorderNone,
			Symbols:  tw.NewSymbols(tw.StyleNone),
			Settings: tw.Settings{Separators: tw.SeparatorsNone, Lines: tw.LinesNone},
		})),
		tablewriter.WithPadding(tw.Padding{Right: "  ", Overwrite: true}),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithRowAlignment(tw.AlignLeft),
	)
	if header != nil {
		rows = append([][]string{header}, rows...)
	}
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = Clean(cell)
		}
		_ = table.Append(cells) // strings always convert
	}
	_ = table.Render() // a strings.Builder never fails
	for line := range strings.Lines(rendered.String()) {
		line = strings.TrimRight(line, " \n")
		if header != nil {
			line, header = paint(u.Out, bold, line), nil
		}
		fmt.Fprintln(u.Out, line)
	}
}
