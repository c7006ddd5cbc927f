package netem

import (
	_ "embed" // for the built-in table
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/table"
)

// MaxRegions is the most regions that a table may have.
const MaxRegions = 500

// awsTable holds round trips in milliseconds between 13 AWS regions. Each is the sum of the two
// directions in CometBFT v1.0.1's test/e2e/pkg/files/aws-latencies.csv (Apache-2.0).
//
//go:embed aws.csv
var awsTable []byte

// Table holds the round trip between each pair of regions.
type Table struct {
	regions []string
	trips   map[[2]string]time.Duration // by folded names, from and to
}

// Builtin returns the table of AWS regions.
func Builtin() *Table {
	t, err := parseTable(awsTable)
	if err != nil {
		panic(err)
	}
	return t
}

// LoadTable reads a user's table, or returns the built-in one if path is empty.
func LoadTable(path string) (*Table, error) {
	if path == "" {
		return Builtin(), nil
	}
	data, err := table.Load(path)
	var t *Table
	if err == nil {
		t, err = parseTable(data)
	}
	if err != nil {
		return nil, hint.Inputf("delay table %s: %w", path, err).
			Hint("name the regions in the first row and column, with round trips in milliseconds between")
	}
	return t, nil
}

// Regions lists the regions in the table's order.
func (t *Table) Regions() []string { return slices.Clone(t.regions) }

// Require reports a region that the table lacks.
func (t *Table) Require(region string) error {
	if slices.ContainsFunc(t.regions, func(r string) bool { return table.Fold(r) == table.Fold(region) }) {
		return nil
	}
	return hint.Inputf("the delay table has no region %q", region).
		Hint("use one of %s, give your own delay.table, or set delay.mode = \"off\"", strings.Join(t.regions, ", ")).
		Suggest(region, t.regions)
}

// RoundTrip returns the time there and back. Where the table gives the two directions different
// figures, it is their mean; where it gives none, as for a node without a region, zero.
func (t *Table) RoundTrip(from, to string) time.Duration {
	from, to = table.Fold(from), table.Fold(to)
	there, hasThere := t.trips[[2]string{from, to}]
	back, hasBack := t.trips[[2]string{to, from}]
	if hasThere && hasBack {
		return (there + back) / 2
	}
	return there + back
}

// parseTable reads a matrix, of which one triangle is enough.
func parseTable(data []byte) (*Table, error) {
	read, err := table.Read(data, table.Options{})
	if err != nil {
		return nil, err
	}
	header := findHeader(read.Rows)
	if header < 0 {
		return nil, table.Errorf(0, "no row names the regions that start the rows below it")
	}
	t := &Table{regions: read.Rows[header].Cells[1:], trips: map[[2]string]time.Duration{}}
	if len(t.regions) > MaxRegions {
		return nil, table.Errorf(read.Rows[header].Line, "more than %d regions", MaxRegions)
	}
	columns := map[string]int{}
	for i, region := range t.regions {
		if _, repeated := columns[table.Fold(region)]; repeated || region == "" {
			return nil, table.Errorf(read.Rows[header].Line, "column %d needs a region name of its own", i+2)
		}
		columns[table.Fold(region)] = i
	}
	if err := checkDecimalMarks(read.Below(header)); err != nil {
		return nil, err
	}
	unread := maps.Clone(columns)
	for _, row := range read.Below(header) {
		if _, expected := unread[table.Fold(row.Cell(0))]; !expected {
			return nil, table.Errorf(row.Line, "%s is not in the header, or has a row already", table.Quote(row.Cell(0)))
		}
		delete(unread, table.Fold(row.Cell(0)))
		if err := t.readRow(row); err != nil {
			return nil, err
		}
	}
	return t, t.requireEveryPair()
}

// findHeader passes over any title: the header is the row that names the next row's region.
func findHeader(rows []table.Row) int {
	for i := 0; i+1 < len(rows) && i < table.MaxPreambleRows; i++ {
		next := table.Fold(rows[i+1].Cell(0))
		if next != "" && slices.ContainsFunc(rows[i].Cells[1:], func(cell string) bool { return table.Fold(cell) == next }) {
			return i
		}
	}
	return -1
}

// checkDecimalMarks refuses figures with both marks, where 1.200 may well mean 1200.
func checkDecimalMarks(rows []table.Row) error {
	var point, comma bool
	for _, row := range rows {
		figures := strings.Join(row.Cells[1:], "")
		if point, comma = point || strings.Contains(figures, "."), comma || strings.Contains(figures, ","); point && comma {
			return table.Errorf(row.Line, "the figures have both points and commas; leave out thousands separators")
		}
	}
	return nil
}

func (t *Table) readRow(row table.Row) error {
	if len(row.Cells) > len(t.regions)+1 {
		return table.Errorf(row.Line, "there are more figures than regions")
	}
	for i, cell := range row.Cells[1:] {
		if cell == "" || cell == "-" {
			continue
		}
		number := strings.TrimSpace(strings.TrimSuffix(strings.ToLower(cell), "ms"))
		if whole, fraction, found := strings.Cut(number, ","); found && len(fraction) != 3 {
			number = whole + "." + fraction // 1,200 could be either, and is refused
		}
		ms, err := strconv.ParseFloat(number, 64)
		if inRange := ms >= 0 && ms <= float64(MaxRoundTrip.Milliseconds()); err != nil || !inRange {
			return table.Errorf(row.Line, "%s is not a plain number of milliseconds from 0 to %d",
				table.Quote(cell), MaxRoundTrip.Milliseconds())
		}
		t.trips[[2]string{table.Fold(row.Cell(0)), table.Fold(t.regions[i])}] = time.Duration(ms * float64(time.Millisecond))
	}
	return nil
}

func (t *Table) requireEveryPair() error {
	for i, from := range t.regions {
		for _, to := range t.regions[:i] {
			_, there := t.trips[[2]string{table.Fold(from), table.Fold(to)}]
			_, back := t.trips[[2]string{table.Fold(to), table.Fold(from)}]
			if !there && !back {
				return table.Errorf(0, "there is no round trip between %s and %s", table.Quote(to), table.Quote(from))
			}
		}
	}
	return nil
}
