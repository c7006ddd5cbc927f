package ballot

import (
	"cmp"
	"slices"
	"strings"

	"github.com/socchain/socchain/internal/table"
)

func (f *File) readTable(sheet *table.Table) error {
	found, err := f.findLayout(sheet)
	if err != nil {
		return err
	}
	if f.Format == RankTable {
		return f.readRanks(found)
	}
	return f.readPreferences(found)
}

// readRows adds a ballot for each row, whose ranking is left to rank.
func (f *File) readRows(found *layout, rank func(table.Row, *Ballot) error) (err error) {
	votedOn := map[string]int{}
	for _, row := range found.rows {
		ballot := Ballot{Voter: row.Cell(found.voter), Line: row.Line, Count: 1}
		if ballot.Voter != "" {
			voter := table.Fold(ballot.Voter)
			if line, voted := votedOn[voter]; voted {
				return table.Errorf(row.Line, "%s has already voted on line %d", table.Quote(ballot.Voter), line).
					Hint("keep one ballot for each voter; if this column is not the voters, head the table 1st,2nd,...")
			}
			votedOn[voter] = row.Line
		}
		if found.count != none {
			if ballot.Count, err = parseCount(row.Cell(found.count), row.Line); err != nil {
				return err
			}
		}
		if err := rank(row, &ballot); err != nil {
			return err
		}
		if err := f.add(ballot); err != nil {
			return err
		}
	}
	if found.count != none {
		f.notef("each row counts as many times as its column %s says", table.Quote(found.header.Cell(found.count)))
	}
	return nil
}

// readRanks reads a table with a column for each candidate.
func (f *File) readRanks(found *layout) error {
	named := map[string]bool{}
	for _, position := range found.columns {
		name := subject(found.header.Cell(position))
		if named[table.Fold(name)] {
			return table.Errorf(found.header.Line, "two columns are headed %s", table.Quote(name))
		}
		named[table.Fold(name)] = true
		f.Candidates = append(f.Candidates, Candidate{Name: name})
	}
	type mark struct{ rank, candidate int }
	var marks []mark
	zeros := false
	err := f.readRows(found, func(row table.Row, ballot *Ballot) error {
		if len(row.Cells) > len(found.header.Cells) {
			return table.Errorf(row.Line, "the row has more cells than the header has columns")
		}
		marks = marks[:0]
		for candidate, position := range found.columns {
			if position >= len(row.Cells) {
				break
			}
			cell := row.Cells[position]
			if isBlank(cell) {
				continue
			}
			rank, is := parseRank(cell)
			if !is || rank < 0 || rank > len(f.Candidates) {
				return table.Errorf(row.Line, "%s under %s is not a rank from 1 to %d",
					table.Quote(cell), table.Quote(f.Candidates[candidate].Name), len(f.Candidates)).
					Hint("leave the cell empty for a candidate who is not ranked")
			}
			if zeros = zeros || rank == 0; rank > 0 {
				marks = append(marks, mark{rank, candidate})
			}
		}
		slices.SortFunc(marks, func(a, b mark) int { return cmp.Compare(a.rank, b.rank) })
		for i, m := range marks {
			if ballot.Tied = i+1 < len(marks) && marks[i+1].rank == m.rank; ballot.Tied {
				break
			}
			ballot.Ranking = append(ballot.Ranking, m.candidate)
		}
		return nil
	})
	if zeros {
		f.notef("a rank of 0 was read as not ranked")
	}
	return err
}

// readPreferences reads a table whose rows name candidates in order.
func (f *File) readPreferences(found *layout) error {
	names := nameIndex{byText: map[string]*spelling{}, byFold: map[string]int{}}
	var builder rankingBuilder
	readPlace := func(place string, ballot *Ballot) error {
		if isBlank(place) {
			return nil
		}
		ballot.Tied = ballot.Tied || isTie(place)
		for name := range strings.SplitSeq(place, "=") {
			if name = strings.TrimSpace(name); isBlank(name) {
				continue
			}
			candidate := names.position(name)
			if err := checkCandidateCount(candidate+1, ballot.Line); err != nil {
				return err
			}
			if !ballot.Tied && !builder.add(candidate) {
				return table.Errorf(ballot.Line, "the ballot ranks %s twice", table.Quote(name))
			}
		}
		return nil
	}
	err := f.readRows(found, func(row table.Row, ballot *Ballot) error {
		for _, position := range found.columns {
			if position >= len(row.Cells) && position >= len(found.header.Cells) {
				break
			}
			for _, place := range places(row.Cell(position), len(found.columns)) {
				if err := readPlace(place, ballot); err != nil {
					return err
				}
			}
		}
		ballot.Ranking = builder.take()
		return nil
	})
	f.Candidates = names.candidates()
	return err
}

func isTie(place string) bool { return strings.Contains(strings.Trim(place, "= "), "=") }

// places splits a whole ranking that a table keeps in one column, as A > B or as forms do, A;B.
func places(cell string, columns int) []string {
	if columns > 1 {
		return []string{cell}
	}
	parts := strings.FieldsFunc(cell, func(r rune) bool { return r == '>' || r == ';' })
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
	}
	return parts
}

// nameIndex numbers candidates in the order in which they are first named, however they are spelt.
type nameIndex struct {
	byText    map[string]*spelling
	byFold    map[string]int
	spellings []*spelling
}

type spelling struct {
	text           string
	position, uses int
}

func (n *nameIndex) position(text string) int {
	spelt := n.byText[text]
	if spelt == nil {
		folded := table.Fold(text)
		if _, known := n.byFold[folded]; !known {
			n.byFold[folded] = len(n.byFold)
		}
		spelt = &spelling{text: text, position: n.byFold[folded]}
		n.byText[text], n.spellings = spelt, append(n.spellings, spelt)
	}
	spelt.uses++
	return spelt.position
}

// candidates gives each its commonest spelling.
func (n *nameIndex) candidates() []Candidate {
	candidates, uses := make([]Candidate, len(n.byFold)), make([]int, len(n.byFold))
	for _, spelt := range n.spellings {
		if spelt.uses > uses[spelt.position] {
			candidates[spelt.position].Name, uses[spelt.position] = spelt.text, spelt.uses
		}
	}
	return candidates
}
