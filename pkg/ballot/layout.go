package ballot

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/socchain/socchain/internal/table"
)

const (
	none = -1 // of a column or a row
	// sampleRows is how many ballots decide what a column holds.
	sampleRows = 200
	// maxOtherColumns is how many columns a table may have beyond one for each candidate.
	maxOtherColumns = 100

	layoutHint = "head the columns voter,1st,2nd,... over names, or voter and the candidates' names over ranks"
)

// layout says where a table keeps what.
type layout struct {
	header       table.Row
	rows         []table.Row
	voter, count int
	columns      []int // of the candidates, or of the preferences in order
}

// column is a heading and what a sample of the cells below it hold.
type column struct {
	position     int
	heading      string
	ranks, texts int
}

func (f *File) layoutUnder(sheet *table.Table, header int) (*layout, error) {
	found := &layout{header: sheet.Rows[header], rows: sheet.Below(header)}
	if header > 0 && sheet.Rows[0].Filled() == 1 {
		f.Title = strings.TrimSpace(strings.Join(sheet.Rows[0].Cells, " "))
	}
	if last := len(found.rows) - 1; last >= 0 && slices.Contains([]string{"total", "totals", "sum"}, table.Key(found.rows[last].Cell(0))) {
		f.notef("line %d was taken for a row of totals and left out", found.rows[last].Line)
		found.rows = found.rows[:last]
	}
	found.voter, found.count = found.headed(voterHeadings), found.headed(countHeadings)
	if err := checkCandidateCount(len(found.header.Cells)-maxOtherColumns, found.header.Line); err != nil {
		return nil, err
	}
	columns := f.otherColumns(found)
	rankColumns, textColumns := 0, 0
	for _, c := range columns {
		if c.ranks > c.texts {
			rankColumns++
		} else if c.texts > 0 && c.position != columns[0].position {
			textColumns++
		}
	}
	headsFirst := slices.ContainsFunc(columns, func(c column) bool { return ordinal(c.heading) == 1 })
	if !headsFirst && rankColumns > 0 && rankColumns >= textColumns {
		return found, f.chooseRankColumns(found, columns)
	}
	return found, f.choosePreferenceColumns(found, columns, headsFirst)
}

// headed returns the column under the earliest of the headings.
func (l *layout) headed(headings []string) int {
	for _, heading := range headings {
		if position := slices.IndexFunc(l.header.Cells, func(cell string) bool { return table.Key(cell) == heading }); position != none {
			return position
		}
	}
	return none
}

// otherColumns returns the columns whose headings do not show them to be about the voter.
func (f *File) otherColumns(l *layout) []column {
	var columns []column
	for position, heading := range l.header.Cells {
		if position == l.voter || position == l.count {
			continue
		}
		c := column{position: position, heading: subject(heading)}
		for _, row := range l.rows[:min(len(l.rows), sampleRows)] {
			if cell := row.Cell(position); isRank(cell) {
				c.ranks++
			} else if !isBlank(cell) {
				c.texts++
			}
		}
		if namesVoters(heading) || heading == "#" || slices.Contains(asideHeadings, table.Key(heading)) {
			if c.ranks > 0 { // it might be a candidate with such a name
				f.noteIgnored(c)
			}
		} else if c.heading != "" || c.ranks+c.texts > 0 {
			columns = append(columns, c)
		}
	}
	return columns
}

func (f *File) chooseRankColumns(found *layout, columns []column) error {
	f.Format = RankTable
	if first := columns[0]; found.voter == none && (first.heading == "" || first.texts > first.ranks) {
		found.voter, columns = first.position, columns[1:]
	}
	bareNumbers := true
	for _, c := range columns {
		if c.texts > 0 && found.holdsRemarks(c.position) {
			f.noteIgnored(c)
			continue
		}
		if c.heading == "" {
			return table.Errorf(found.header.Line, "column %d holds ranks but names no candidate", c.position+1)
		}
		found.columns = append(found.columns, c.position)
		bareNumbers = bareNumbers && c.heading == strconv.Itoa(len(found.columns))
	}
	if bareNumbers {
		return table.Errorf(found.header.Line, "numbers under numbers may be ranks or candidates").Hint(layoutHint)
	}
	return checkCandidateCount(len(found.columns), found.header.Line)
}

// holdsRemarks reports whether a column has words and no rank. A lone x or a 1.5 is more likely a
// mark for a candidate, which must be refused and not dropped.
func (l *layout) holdsRemarks(position int) bool {
	words := false
	for _, row := range l.rows {
		cell := row.Cell(position)
		if isRank(cell) {
			return false
		}
		words = words || !isBlank(cell) && len([]rune(strings.Trim(cell, "0123456789.,"))) > 1
	}
	return words
}

func (f *File) choosePreferenceColumns(found *layout, columns []column, headsFirst bool) error {
	f.Format = PreferenceTable
	place := func(c column) int { return headingNumber(c.heading) }
	if headsFirst {
		place = func(c column) int { return ordinal(c.heading) }
	}
	numbered := slices.ContainsFunc(columns, func(c column) bool { return place(c) == 1 })
	if found.voter == none && numbered && place(columns[0]) == 0 {
		found.voter, columns = columns[0].position, columns[1:]
	}
	if numbered {
		var kept []column
		for _, c := range columns {
			if place(c) > 0 {
				kept = append(kept, c)
			} else if table.Key(c.heading) != "" {
				f.noteIgnored(c)
			}
		}
		columns = kept
		slices.SortStableFunc(columns, func(a, b column) int { return cmp.Compare(place(a), place(b)) })
	}
	for i, c := range columns {
		if numbered && place(c) != i+1 {
			return table.Errorf(found.header.Line, "the column %s should be preference %d", table.Quote(c.heading), i+1).Hint(layoutHint)
		}
		found.columns = append(found.columns, c.position)
	}
	if len(columns) == 0 {
		return table.Errorf(found.header.Line, "no column holds preferences").Hint(layoutHint)
	}
	// A header may stop short, as in voter,1st,2nd,...
	next := columns[len(columns)-1].position + 1
	if !slices.ContainsFunc(found.header.Cells[next:], func(cell string) bool { return table.Key(cell) != "" }) {
		found.extendToLastCell(next)
	}
	return nil
}

func (l *layout) extendToLastCell(position int) {
	for _, row := range l.rows {
		for ; position < len(row.Cells); position++ {
			l.columns = append(l.columns, position)
		}
	}
}

func (f *File) noteIgnored(c column) {
	if len(f.Notes) < maxNotes {
		f.notef("column %d, %s, was ignored", c.position+1, table.Quote(c.heading))
	}
}
