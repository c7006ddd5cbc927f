package table

import (
	"regexp"
	"strings"
)

// separators is in order of preference: a cell often holds a comma, seldom a semicolon or a tab.
const separators = "\t;,|"

var separatorLine = regexp.MustCompile(`^(?i)\s*"?sep=([[:ascii:]])"?[ ,;\t]*\n`)

// Table reads the text as separated values. See Options.Known.
func (t Text) Table(known func(cell string) bool) (*Table, error) {
	scanner := rowScanner{rest: t.Content, line: 1}
	if declared := separatorLine.FindStringSubmatch(t.Content); declared != nil {
		scanner.separator = declared[1][0]
		scanner.skip(len(declared[0]))
	} else {
		scanner.separator = sniffSeparator(t.Content, known)
	}
	rows, err := scanner.read(MaxRows + 1)
	if err != nil {
		return nil, err
	}
	return &Table{Rows: rows, Notes: t.Notes}, nil
}

// sniffSeparator picks the separator that shows the most known column names, then the one that
// splits the most rows.
func sniffSeparator(content string, known func(string) bool) byte {
	const sampleRows, sampleBytes = 2 * MaxPreambleRows, 1 << 20
	best, bestScore := byte(','), 0
	for _, separator := range []byte(separators) {
		scanner := rowScanner{rest: content[:min(len(content), sampleBytes)], line: 1, separator: separator}
		// A wrong separator may well break the quoting; the rows before that still count.
		rows, _ := scanner.read(sampleRows)
		var split []Row
		for _, row := range rows {
			if len(row.Cells) > 1 {
				split = append(split, row)
			}
		}
		_, matches := bestHeader(split, known)
		if score := matches*(sampleRows+1) + len(split); score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

// rowScanner splits text into cells. encoding/csv does not serve: strict, it refuses a quote inside
// a bare name and a space beside a quoted one; lazy, it lets an unclosed quote swallow the rows below.
type rowScanner struct {
	rest      string
	line      int
	separator byte
}

// read returns up to limit rows, and with an error the rows before it.
func (s *rowScanner) read(limit int) ([]Row, error) {
	const maxColumns = 16_384 // as in a spreadsheet
	var collected collector
	var cells []string
	for s.rest != "" && len(collected.rows) < limit {
		line := s.line
		cells = cells[:0]
		for more := true; more; {
			cell, err := s.cell()
			if err != nil {
				return collected.rows, err
			}
			if cells = append(cells, cell); len(cells) > maxColumns {
				return collected.rows, Errorf(line, "the row is wider than the limit of %d columns", maxColumns)
			}
			more = s.rest != "" && s.rest[0] == s.separator
			s.skip(min(1, len(s.rest)))
		}
		if err := collected.add(line, cells); err != nil {
			return collected.rows, err
		}
	}
	return collected.rows, nil
}

// cell consumes a cell, up to its separator or line end.
func (s *rowScanner) cell() (string, error) {
	quoted, isQuoted := strings.CutPrefix(strings.TrimLeft(s.rest, " \u00a0"), `"`)
	if !isQuoted {
		return s.bare(), nil
	}
	inside, after, closed := CutQuoted(quoted)
	line := s.line
	if closed {
		s.skip(len(s.rest) - len(after))
		tail := s.bare()
		if strings.TrimSpace(tail) == "" {
			return inside, nil
		}
		if s.line == line { // as in: "Bud" Abbott
			return `"` + inside + `"` + tail, nil
		}
	}
	return "", Errorf(line, "a quotation mark is never closed").Hint("close it or remove it")
}

func (s *rowScanner) bare() string {
	end := 0
	for end < len(s.rest) && s.rest[end] != s.separator && s.rest[end] != '\n' {
		end++
	}
	cell := s.rest[:end]
	s.rest = s.rest[end:]
	return cell
}

func (s *rowScanner) skip(bytes int) {
	s.line += strings.Count(s.rest[:bytes], "\n")
	s.rest = s.rest[bytes:]
}

// CutQuoted splits what follows an opening quotation mark at the closing one. A doubled mark stands
// for itself.
func CutQuoted(text string) (inside, after string, closed bool) {
	for end := 0; ; end += 2 {
		next := strings.IndexByte(text[end:], '"')
		if next < 0 {
			return "", "", false
		}
		end += next
		if !strings.HasPrefix(text[end+1:], `"`) {
			return strings.ReplaceAll(text[:end], `""`, `"`), text[end+1:], true
		}
	}
}
