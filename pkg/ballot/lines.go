package ballot

import (
	"strconv"
	"strings"

	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/pkg/stv"
)

// maxLineBytes has room for every candidate's name on one line.
const maxLineBytes = 256 << 10

func checkLineLengths(content string) error {
	number := 0
	for line := range strings.Lines(content) {
		if number++; len(line) > maxLineBytes {
			return table.Errorf(number, "the line is longer than the limit of %d KiB", maxLineBytes>>10).Hint(formatHint)
		}
	}
	return nil
}

// cursor walks over a text's lines that are not blank.
type cursor struct {
	rest string
	line int // the number of the line last returned
}

func (c *cursor) next() (text string, more bool) {
	for c.rest != "" {
		text, c.rest, _ = strings.Cut(c.rest, "\n")
		c.line++
		// A spreadsheet pads every line with separators.
		if text = strings.TrimRight(strings.TrimSpace(text), ",; \t"); text != "" {
			return text, true
		}
	}
	return "", false
}

// firstLines returns the first two lines that are not comments.
func firstLines(content string) (first, second string) {
	lines := cursor{rest: content}
	if strings.HasPrefix(strings.TrimSpace(content), "/*") {
		lines.rest = blankBlockComments(content)
	}
	for text, more := lines.next(); more; text, more = lines.next() {
		if text[0] == '#' {
			continue
		}
		if first != "" {
			return first, text
		}
		first = text
	}
	return first, ""
}

// parseCount reads a number of ballots.
func parseCount(text string, line int) (uint64, error) {
	count, err := strconv.ParseUint(trimZeroFraction(text), 10, 64)
	if count > stv.MaxBallots {
		return 0, errTooManyBallots(line)
	}
	if err != nil {
		return 0, table.Errorf(line, "%s is not a whole number of ballots", table.Quote(text))
	}
	return count, nil
}

// trimZeroFraction turns the 2.0 or 2,00 of a spreadsheet into 2. It leaves 2.000, which may be
// two thousand.
func trimZeroFraction(number string) string {
	if point := strings.IndexAny(number, ".,"); point > 0 {
		if fraction := number[point+1:]; fraction != "000" && strings.Trim(fraction, "0") == "" {
			return number[:point]
		}
	}
	return number
}

func checkCandidateCount(count, line int) error {
	if count > stv.MaxCandidates {
		return table.Errorf(line, "the file has more than the limit of %d candidates", stv.MaxCandidates).Hint(formatHint)
	}
	return nil
}

func errTooManyBallots(line int) error {
	return table.Errorf(line, "the file has more than the limit of %d ballots", uint64(stv.MaxBallots))
}

// rankingBuilder makes one ranking after another and notices a candidate ranked twice.
type rankingBuilder struct {
	ranking []int
	ranked  [stv.MaxCandidates]bool
}

// add appends a candidate, unless it is there already.
func (b *rankingBuilder) add(candidate int) (added bool) {
	if b.ranked[candidate] {
		return false
	}
	b.ranked[candidate] = true
	b.ranking = append(b.ranking, candidate)
	return true
}

// take returns the ranking and starts the next.
func (b *rankingBuilder) take() []int {
	for _, candidate := range b.ranking {
		b.ranked[candidate] = false
	}
	ranking := append([]int(nil), b.ranking...)
	b.ranking = b.ranking[:0]
	return ranking
}
