// Package table reads tables as people save them: CSV, TSV and xlsx, in any common encoding, with
// any common separator, under a title or not. Every table that the product takes comes through here.
package table

import (
	"slices"
	"strings"

	"github.com/socchain/socchain/internal/boundedfile"
)

// Limits on a file. Anything larger is refused before it is held in memory.
const (
	MaxBytes     = 128 << 20
	MaxRows      = 2_000_000
	MaxCells     = 32_000_000
	MaxCellBytes = 32 << 10
	// MaxPreambleRows is how far down the header may be.
	MaxPreambleRows = 50
)

// Options says what a file does not.
type Options struct {
	Encoding string // such as windows-1251; by default it is detected
	Sheet    string // a workbook's sheet; by default the one with the most known column names
	// Known reports whether a cell is a column name that the caller expects. It settles the
	// separator, the sheet and the header.
	Known func(cell string) bool
}

// Table is the rows of a file that hold anything, the title and the header among them.
type Table struct {
	Rows  []Row
	Notes []string // what was assumed, for the user to see
}

// Row is a row's cells, cleaned, without the empty ones at its end.
type Row struct {
	Line  int // in the file or the sheet, from 1
	Cells []string
}

// Cell returns a column's text, which is empty for a column that the row does not have.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Count returns how many of the row's cells are not empty and pass the test.
func (r Row) Count(test func(cell string) bool) int {
	count := 0
	for _, cell := range r.Cells {
		if cell != "" && test(cell) {
			count++
		}
	}
	return count
}

// Filled returns how many of the row's cells are not empty.
func (r Row) Filled() int {
	return r.Count(func(string) bool { return true })
}

// Load returns a file's bytes, unless there are more than MaxBytes.
func Load(path string) ([]byte, error) { return boundedfile.Read(path, MaxBytes) }

// ReadFile reads the table in a file. Pass its errors, and the caller's own, through InFile.
func ReadFile(path string, options Options) (*Table, error) {
	data, err := Load(path)
	if err != nil {
		return nil, err
	}
	return Read(data, options)
}

// Read reads a workbook or separated text, whichever data holds.
func Read(data []byte, options Options) (*Table, error) {
	if IsWorkbook(data) {
		return readWorkbook(data, options)
	}
	text, err := Decode(data, options.Encoding)
	if err != nil {
		return nil, err
	}
	return text.Table(options.Known)
}

// Split returns the header, which is the first row with the most known column names, and the rows
// below it. Without any such row, found is false.
func (t *Table) Split(known func(cell string) bool) (header Row, body []Row, found bool) {
	index, matches := bestHeader(t.Rows, known)
	if matches == 0 {
		return Row{}, nil, false
	}
	return t.Rows[index], t.Below(index), true
}

// Below returns the rows under a header, less its repeats, which joining two exports leaves.
func (t *Table) Below(header int) []Row {
	return slices.DeleteFunc(slices.Clone(t.Rows[header+1:]), func(row Row) bool {
		return slices.EqualFunc(row.Cells, t.Rows[header].Cells, strings.EqualFold)
	})
}

func bestHeader(rows []Row, known func(string) bool) (index, matches int) {
	if known == nil {
		return 0, 0
	}
	for i, row := range rows[:min(len(rows), MaxPreambleRows)] {
		if count := row.Count(known); count > matches {
			index, matches = i, count
		}
	}
	return index, matches
}

// collector gathers rows within the limits.
type collector struct {
	rows  []Row
	cells int
}

// add keeps a cleaned copy of a row, unless it is empty or a comment.
func (c *collector) add(line int, cells []string) error {
	if c.cells += len(cells); c.cells > MaxCells || len(c.rows) >= MaxRows {
		return errTooManyCells(line)
	}
	end := 0
	for i, cell := range cells {
		if len(cell) > MaxCellBytes {
			return Errorf(line, "a cell is longer than the limit of %d KiB", MaxCellBytes>>10)
		}
		if cells[i] = Clean(cell); cells[i] != "" {
			end = i + 1
		}
	}
	if end > 0 && (end > 1 || !strings.HasPrefix(cells[0], "# ")) {
		c.rows = append(c.rows, Row{Line: line, Cells: slices.Clone(cells[:end])})
	}
	return nil
}

func errTooManyCells(line int) error {
	return Errorf(line, "the table is larger than the limit of %d rows or %d cells", MaxRows, MaxCells)
}

var errTooLarge = boundedfile.TooLarge(MaxBytes)
