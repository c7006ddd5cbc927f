package ballot

import (
	"slices"

	"github.com/socchain/socchain/internal/table"
)

// findLayout sets f.Format too.
func (f *File) findLayout(sheet *table.Table) (*layout, error) {
	header := findHeader(sheet.Rows)
	if header == none {
		return f.layoutWithoutKnownHeader(sheet)
	}
	return f.layoutUnder(sheet, header)
}

// findHeader returns the widest row that can be a header, since titles and export details are narrow.
func findHeader(rows []table.Row) int {
	best, bestScore := none, 0
	for i, row := range rows[:min(len(rows), table.MaxPreambleRows)] {
		score := 2 * len(row.Cells)
		switch {
		case row.Filled() < 2:
			continue
		case row.Count(namesVoters) > 0:
			score++
		case row.Count(isKnownHeading) < 2 && !headsRanks(row, rows[i+1:]):
			continue
		}
		if score > bestScore {
			best, bestScore = i, score
		}
	}
	return best
}

func headsRanks(row table.Row, below []table.Row) bool {
	if len(below) == 0 || row.Count(isRank) > 0 {
		return false
	}
	ranks, filled := 0, 0
	for _, next := range below[:min(len(below), 3)] {
		ranks += next.Count(isRank)
		filled += next.Count(func(cell string) bool { return !isBlank(cell) })
	}
	return ranks > 0 && 3*ranks >= filled
}

// layoutWithoutKnownHeader reads rows of a voter and its preferences, with no header or under one
// that numbers the places in its own words.
func (f *File) layoutWithoutKnownHeader(sheet *table.Table) (*layout, error) {
	start := slices.IndexFunc(sheet.Rows, func(row table.Row) bool { return row.Filled() > 1 })
	if start == none || start >= table.MaxPreambleRows {
		return nil, table.Errorf(0, "the file holds no ballots").Hint(formatHint)
	}
	first, rest := sheet.Rows[start], sheet.Rows[start+1:]
	later := map[string]bool{}
	for _, row := range rest[:min(len(rest), sampleRows)] {
		for _, cell := range row.Cells[1:] {
			later[table.Fold(cell)] = cell != ""
		}
	}
	recurs := slices.ContainsFunc(first.Cells[1:], func(cell string) bool { return later[table.Fold(cell)] })
	switch {
	case !recurs && len(rest) > 0 && slices.ContainsFunc(first.Cells, func(cell string) bool { return headingNumber(cell) == 1 }):
		return f.layoutUnder(sheet, start)
	case !recurs && len(rest) > 0:
		return nil, table.Errorf(first.Line, "cannot tell whether this row is a header or a ballot").Hint(layoutHint)
	case first.Count(isRank) >= first.Filled()-1:
		return nil, table.Errorf(first.Line, "without a header, these numbers may be ranks or candidates").Hint(layoutHint)
	}
	f.Format = PreferenceTable
	f.notef("the table has no header: each row was read as a voter and then its preferences")
	found := &layout{rows: sheet.Rows[start:], voter: 0, count: none}
	found.extendToLastCell(1)
	return found, nil
}
