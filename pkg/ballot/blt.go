package ballot

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/socchain/socchain/internal/table"
)

// bltHeader matches the number of candidates, a separator, the number of seats and what else follows.
var bltHeader = regexp.MustCompile(`^(\d+)([\s\x{a0},;]+)(\d+)(\s*(?:#|/\*).*|\s+[-\[(\d].*)?$`)

// bltReader reads the part of a BLT file that comes before the names.
type bltReader struct {
	file      *File
	lines     cursor
	builder   rankingBuilder
	nicknames map[string]int
	// separated marks the CSV form of BLT, in which a line's end stands for its closing 0.
	separated bool
	// unweighted marks the dialect in which a ballot's (id) replaces its count.
	unweighted bool
}

func (f *File) readBLT(content string) error {
	f.Format = BLT
	r := &bltReader{file: f, lines: cursor{rest: blankBlockComments(content)}}
	text, err := r.readHeader()
	if err != nil {
		return err
	}
	r.unweighted = f.idsReplaceCounts(r.lines)
	for more := true; more; text, more = r.lines.next() {
		names, ended, err := r.readLine(unquoteNumbers(text))
		if err != nil {
			return err
		}
		if ended {
			return f.readNames(cursor{rest: names + "\n" + r.lines.rest, line: r.lines.line - 1})
		}
	}
	return table.Errorf(r.lines.line, "the file ends before the line with a lone 0 and the candidates' names").
		Hint("it may have been cut short: fetch it again")
}

func (r *bltReader) readHeader() (rest string, err error) {
	text, _ := r.lines.next()
	for strings.HasPrefix(text, "#") {
		text, _ = r.lines.next()
	}
	header := bltHeader.FindStringSubmatch(unquoteNumbers(text))
	if header == nil {
		return "", table.Errorf(r.lines.line, "want the numbers of candidates and seats, not %s", table.Quote(text))
	}
	// A number out of range comes back as the largest int, which the checks refuse.
	candidates, _ := strconv.Atoi(header[1])
	seats, _ := strconv.Atoi(header[3])
	if err := checkCandidateCount(candidates, r.lines.line); err != nil {
		return "", err
	}
	if candidates == 0 || seats > candidates {
		return "", table.Errorf(r.lines.line, "%s candidates cannot fill %s seats", header[1], header[3]).
			Hint("a BLT file starts with the number of candidates, then the number of seats")
	}
	r.file.Candidates, r.file.Seats = make([]Candidate, candidates), seats
	r.separated = strings.ContainsAny(header[2], ",;")
	return header[4], nil
}

// readLine reads a line's options, withdrawals and ballots. If the ballots end in it, names is what
// follows them.
func (r *bltReader) readLine(text string) (names string, ended bool, err error) {
	if strings.Contains(text, "=") {
		text = spacedEquals.ReplaceAllString(text, "=")
	}
	for err == nil {
		text = strings.TrimLeftFunc(text, isSeparator)
		token, rest := cutToken(text)
		switch {
		case token == "":
			return "", false, nil
		case token == "0" && !startsWithDigit(strings.TrimLeftFunc(rest, isSeparator)):
			return strings.TrimLeftFunc(rest, isSeparator), true, nil
		case token[0] == '[':
			text, err = r.readOption(text)
		case token[0] == '-':
			err = r.withdraw(token[1:])
			if text = rest; strings.TrimLeftFunc(rest, isSeparator) == "0" {
				text = ""
			}
		case token[0] == '(' || startsWithDigit(token):
			text, err = r.readBallot(text)
		case r.separated:
			return text, true, nil
		default:
			err = table.Errorf(r.lines.line, "want a ballot, not %s", table.Quote(text)).
				Hint("a line with a lone 0 must come between the ballots and the names")
		}
	}
	return "", false, err
}

var spacedEquals = regexp.MustCompile(` *= *`)

// readOption reads an option of the droop counter, such as [withdrawn 2 3].
func (r *bltReader) readOption(text string) (rest string, err error) {
	option, rest, closed := strings.Cut(text[1:], "]")
	words := strings.Fields(option)
	if !closed || len(words) == 0 {
		return "", table.Errorf(r.lines.line, "want an option such as [withdrawn 2], not %s", table.Quote(text))
	}
	switch words[0] {
	case "withdrawn":
		for _, word := range words[1:] {
			if err := r.withdraw(word); err != nil {
				return "", err
			}
		}
	case "nick":
		if len(words)-1 != len(r.file.Candidates) {
			return "", table.Errorf(r.lines.line, "%d nicknames for %d candidates", len(words)-1, len(r.file.Candidates))
		}
		r.nicknames = map[string]int{}
		for position, nickname := range words[1:] {
			r.nicknames[nickname] = position
		}
	default:
		if len(r.file.Notes) < maxNotes {
			r.file.notef("line %d: the option %s was ignored", r.lines.line, table.Quote(option))
		}
	}
	return rest, nil
}

// maxNotes stops a file from making a note of every line.
const maxNotes = 20

func (r *bltReader) withdraw(token string) error {
	if len(r.file.Ballots) > 0 {
		return table.Errorf(r.lines.line, "a negative number comes after the first ballot").
			Hint("withdrawn candidates go on the second line, and a ballot's count is never negative")
	}
	candidate, err := r.candidate(token)
	if err == nil {
		r.file.Candidates[candidate].Withdrawn = true
	}
	return err
}

func (r *bltReader) readBallot(text string) (rest string, err error) {
	ballot := Ballot{Line: r.lines.line, Count: 1}
	var token string
	if text[0] == '(' {
		id, after, closed := strings.Cut(text[1:], ")")
		if !closed {
			return "", table.Errorf(ballot.Line, "the ballot's (id) is never closed")
		}
		ballot.Voter, text = table.Clean(id), after
	}
	if !r.unweighted {
		token, text = cutToken(text)
		if ballot.Count, err = parseCount(token, ballot.Line); err != nil {
			return "", err
		}
	}
	for token, text = cutToken(text); token != "0"; token, text = cutToken(text) {
		if token == "" && r.separated {
			break
		}
		if token == "" {
			return "", table.Errorf(ballot.Line, "the ballot does not end with 0").
				Hint("a ballot is its count, the candidates' numbers and 0, as in: 12 3 1 0")
		}
		if err := r.readRank(token, &ballot); err != nil {
			return "", err
		}
	}
	ballot.Ranking = r.builder.take()
	return text, r.file.add(ballot)
}

// readRank reads one place on a ballot: a candidate, - for none, or equals such as 2=3.
func (r *bltReader) readRank(token string, ballot *Ballot) error {
	if token == "-" {
		return nil
	}
	equals := make([]int, 0, 1)
	for part := range strings.SplitSeq(token, "=") {
		candidate, err := r.candidate(part)
		if err != nil {
			return err
		}
		equals = append(equals, candidate)
	}
	if len(equals) > 1 { // being level with a withdrawn candidate is no tie
		equals = slices.DeleteFunc(equals, func(c int) bool { return r.file.Candidates[c].Withdrawn })
	}
	if ballot.Tied = ballot.Tied || len(equals) > 1; ballot.Tied || len(equals) == 0 {
		return nil
	}
	if !r.builder.add(equals[0]) {
		return table.Errorf(ballot.Line, "the ballot ranks candidate %d twice", equals[0]+1)
	}
	return nil
}

func (r *bltReader) candidate(token string) (int, error) {
	if position, known := r.nicknames[token]; known {
		return position, nil
	}
	number, err := strconv.Atoi(token)
	if err != nil || number < 1 || number > len(r.file.Candidates) {
		return 0, table.Errorf(r.lines.line, "there is no candidate %s: they are numbered 1 to %d",
			table.Quote(token), len(r.file.Candidates))
	}
	return number - 1, nil
}
