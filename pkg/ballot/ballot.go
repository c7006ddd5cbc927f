// Package ballot reads ranked ballots from BLT files, PrefLib files and tables (CSV, TSV, xlsx), and
// writes them as BLT. It recognises the format from the content and takes files as people save them.
// Where a file is ambiguous, the error gives the line and the cause.
package ballot

import (
	"fmt"
	"strings"

	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/pkg/stv"
)

// Format is the kind of file that ballots came from.
type Format string

// The formats.
const (
	BLT             Format = "blt"
	PrefLib         Format = "preflib"
	PreferenceTable Format = "preference table" // a row holds candidates in order of preference
	RankTable       Format = "rank table"       // a column for each candidate holds ranks
)

// File is an election's candidates and ballots.
type File struct {
	Format     Format
	Title      string
	Seats      int // 0 if the file does not say
	Candidates []Candidate
	Ballots    []Ballot
	Notes      []string // what the reader assumed or left out, to be shown to the user
}

// Candidate is someone who can be ranked. Names read from a file hold no control characters.
type Candidate struct {
	Name      string
	Party     string // only where a BLT file gives it apart from the name
	Withdrawn bool
}

// Ballot is one line of a file: a ranking and the number of voters who cast it.
type Ballot struct {
	Voter   string // a table's voter or a BLT file's ballot id, if any
	Line    int    // from 1
	Count   uint64
	Ranking []int // positions in File.Candidates, best first, none twice; empty for a blank ballot
	Tied    bool  // the ballot went on with an equal rank, where Ranking ends
}

// Options says what a file does not. The zero value suits most files.
type Options struct {
	Encoding string // of a text file without a byte-order mark, such as windows-1251
	Sheet    string // of a workbook
}

// ReadFile reads a ballot file of any format.
func ReadFile(path string, options Options) (*File, error) {
	data, err := table.Load(path)
	if err != nil {
		return nil, table.InFile(path, err)
	}
	file, err := Parse(data, options)
	if err != nil {
		return nil, table.InFile(path, err)
	}
	return file, nil
}

// Parse reads the content of a ballot file of any format. The result has at least one ballot
// and one candidate.
func Parse(data []byte, options Options) (*File, error) {
	file := &File{}
	if err := file.read(data, options); err != nil {
		return nil, err
	}
	if len(file.Ballots) == 0 {
		return nil, table.Errorf(0, "the file holds no ballots").Hint(formatHint)
	}
	if len(file.Candidates) == 0 {
		return nil, table.Errorf(0, "no ballot names a candidate").Hint(formatHint)
	}
	var total uint64
	for _, ballot := range file.Ballots {
		if total += ballot.Count; total > stv.MaxBallots {
			return nil, errTooManyBallots(ballot.Line)
		}
	}
	if tied := file.Tied(); tied == 1 {
		file.notef("1 ballot has an equal rank and ends there")
	} else if tied > 1 {
		file.notef("%d ballots have an equal rank and end there", tied)
	}
	return file, nil
}

const formatHint = "a ballot file is BLT, PrefLib, or a table under a header such as voter,1st,2nd"

func (f *File) read(data []byte, options Options) error {
	if table.IsWorkbook(data) {
		sheet, err := table.Read(data, table.Options{Sheet: options.Sheet, Known: isKnownHeading})
		if err != nil {
			return err
		}
		f.Notes = sheet.Notes
		if content, isBLT := bltInSheet(sheet); isBLT {
			return f.readBLT(content)
		}
		return f.readTable(sheet)
	}
	text, err := table.Decode(data, options.Encoding)
	if err != nil {
		return err
	}
	if err := checkLineLengths(text.Content); err != nil {
		return err
	}
	f.Notes = text.Notes
	first, second := firstLines(text.Content)
	switch {
	case isPrefLib(text.Content, first, second):
		return f.readPrefLib(text.Content)
	case bltHeader.MatchString(unquoteNumbers(first)):
		return f.readBLT(text.Content)
	}
	sheet, err := text.Table(isKnownHeading)
	if err != nil {
		return err
	}
	return f.readTable(sheet)
}

// Election returns the file as pkg/stv counts it, with the rule and the seed left to the caller.
func (f *File) Election() stv.Election {
	election := stv.Election{Candidates: len(f.Candidates), Seats: f.Seats, Ballots: make([]stv.Ballot, len(f.Ballots))}
	for i, ballot := range f.Ballots {
		election.Ballots[i] = stv.Ballot{Ranking: ballot.Ranking, Count: ballot.Count}
	}
	for position, candidate := range f.Candidates {
		if candidate.Withdrawn {
			election.Withdrawn = append(election.Withdrawn, position)
		}
	}
	return election
}

// Tied returns the number of ballots that an equal rank ended.
func (f *File) Tied() (ballots uint64) {
	for _, ballot := range f.Ballots {
		if ballot.Tied {
			ballots += ballot.Count
		}
	}
	return ballots
}

// Names returns the candidates' names. If two share one, every name has its party in brackets.
func (f *File) Names() []string {
	names, distinct := make([]string, len(f.Candidates)), map[string]bool{}
	for i, candidate := range f.Candidates {
		names[i], distinct[candidate.Name] = candidate.Name, true
	}
	for i, candidate := range f.Candidates {
		if len(distinct) < len(names) && candidate.Party != "" {
			names[i] += " (" + candidate.Party + ")"
		}
	}
	return names
}

func (f *File) notef(format string, args ...any) {
	f.Notes = append(f.Notes, fmt.Sprintf(format, args...))
}

func (f *File) add(ballot Ballot) error {
	if len(f.Ballots) >= table.MaxRows {
		return table.Errorf(ballot.Line, "the file has more than the limit of %d ballot lines", table.MaxRows).
			Hint("give identical ballots one line with their count")
	}
	if ballot.Count > 0 {
		f.Ballots = append(f.Ballots, ballot)
	}
	return nil
}

// bltInSheet recovers a BLT file that was opened in a spreadsheet and saved as a workbook.
func bltInSheet(sheet *table.Table) (content string, isBLT bool) {
	if len(sheet.Rows) == 0 || !bltHeader.MatchString(strings.Join(sheet.Rows[0].Cells, ",")) {
		return "", false
	}
	var text strings.Builder
	line := 1
	for _, row := range sheet.Rows {
		text.WriteString(strings.Repeat("\n", row.Line-line))
		line = row.Line
		if len(row.Cells) == 1 {
			text.WriteString(row.Cells[0])
			continue
		}
		for _, cell := range row.Cells {
			text.WriteString(quote(cell) + ",")
		}
	}
	return text.String(), true
}
