package ballot

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/socchain/socchain/internal/table"
)

var (
	prefLibOrder     = regexp.MustCompile(`^\d+\s*:[\d\s,{}]*$`)
	prefLibField     = regexp.MustCompile(`(?im)^\s*#\s*(NUMBER ALTERNATIVES|DATA TYPE)\s*:`)
	oldPrefLibName   = regexp.MustCompile(`^(\d+)\s*,(.*)$`)
	alternativeField = regexp.MustCompile(`(?i)^#\s*ALTERNATIVE NAME\s+(\d+)\s*:(.*)$`)
)

// headerBytes is how far into a file a PrefLib header is looked for.
const headerBytes = 64 << 10

// isPrefLib takes a text and its first two lines that are not comments.
func isPrefLib(content, first, second string) bool {
	start := content[:min(len(content), headerBytes)]
	if prefLibField.MatchString(start) && !bltHeader.MatchString(first) {
		return true
	}
	if prefLibOrder.MatchString(first) && strings.HasPrefix(strings.TrimSpace(start), "#") {
		return true
	}
	return isOldPrefLib(first, second)
}

func isOldPrefLib(first, second string) bool {
	_, err := strconv.ParseUint(first, 10, 32)
	return err == nil && (strings.HasPrefix(second, "1,") || strings.HasPrefix(second, "0,"))
}

func alternativeName(text string) (number int, name string, is bool) {
	match := alternativeField.FindStringSubmatch(text)
	if match == nil {
		return 0, "", false
	}
	number, err := strconv.Atoi(match[1])
	return number, plainName(match[2]), err == nil
}

// plainName drops the quotation marks that some files put around a whole name.
func plainName(text string) string {
	name := table.Clean(text)
	if parts, rest := cutQuotedStrings(name); len(parts) == 1 && rest == "" {
		return strings.TrimSpace(parts[0])
	}
	return name
}

// prefLibReader reads the ordinal formats: soc, soi, toc and toi.
type prefLibReader struct {
	file    *File
	lines   cursor
	builder rankingBuilder
	names   map[int]string // by the file's number, which starts at 0 in some
	// What the header declares; 0 where it does not.
	alternatives, voters, orders int

	positions map[int]int
	repeats   uint64
}

func (f *File) readPrefLib(content string) error {
	f.Format = PrefLib
	r := &prefLibReader{file: f, lines: cursor{rest: content}, names: map[int]string{}}
	readHeader, separator := r.readFields, ":"
	if isOldPrefLib(firstLines(content)) {
		readHeader, separator = r.readOldHeader, ","
	}
	if err := readHeader(); err != nil {
		return err
	}
	if err := r.listCandidates(); err != nil {
		return err
	}
	orders := 0
	for text, more := r.lines.next(); more; text, more = r.lines.next() {
		if text[0] == '#' {
			continue
		}
		count, order, _ := strings.Cut(text, separator)
		if err := r.readOrder(strings.TrimSpace(count), order); err != nil {
			return err
		}
		orders++
	}
	if r.repeats > 0 {
		f.notef("ballots that name a candidate again, where only the first mention counts: %d", r.repeats)
	}
	return r.checkTotals(orders)
}

// readFields reads the # lines at the start.
func (r *prefLibReader) readFields() error {
	for {
		before := r.lines
		text, _ := r.lines.next()
		if !strings.HasPrefix(text, "#") {
			r.lines = before
			return nil
		}
		if number, name, is := alternativeName(text); is {
			r.names[number] = name
		}
		field, value, _ := strings.Cut(text, ":")
		value = table.Clean(value)
		// A count that is no number is as good as absent, and one out of range is the largest int.
		number, _ := strconv.Atoi(value)
		switch table.Key(field) {
		case "title":
			r.file.Title = value
		case "numberalternatives":
			r.alternatives = number
		case "numbervoters":
			r.voters = number
		case "numberuniqueorders":
			r.orders = number
		case "datatype":
			if !slices.Contains([]string{"", "soc", "soi", "toc", "toi"}, strings.ToLower(value)) {
				return table.Errorf(r.lines.line, "PrefLib data of type %s are not rankings", table.Quote(value)).
					Hint("use a .soc, .soi, .toc or .toi file")
			}
		}
		if err := checkCandidateCount(max(r.alternatives, len(r.names)), r.lines.line); err != nil {
			return err
		}
	}
}

// readOldHeader reads the layout used until 2022: the number of candidates, a line for each, and
// the numbers of voters, ballots and distinct orders.
func (r *prefLibReader) readOldHeader() error {
	if err := r.readFields(); err != nil {
		return err
	}
	text, _ := r.lines.next()
	r.alternatives, _ = strconv.Atoi(text) // isOldPrefLib has seen a number
	if err := checkCandidateCount(r.alternatives, r.lines.line); err != nil {
		return err
	}
	for range r.alternatives {
		text, _ = r.lines.next()
		match := oldPrefLibName.FindStringSubmatch(text + ",") // the cursor trims an empty name's comma
		if match == nil {
			return table.Errorf(r.lines.line, "want a candidate's number and name, not %s", table.Quote(text))
		}
		number, _ := strconv.Atoi(match[1])
		r.names[number] = plainName(strings.TrimSuffix(match[2], ","))
	}
	text, _ = r.lines.next()
	totals := strings.FieldsFunc(text, isSeparator)
	if len(totals) != 3 || strings.Trim(text, "0123456789, ") != "" {
		return table.Errorf(r.lines.line, "want the numbers of voters, ballots and orders, not %s", table.Quote(text))
	}
	r.voters, _ = strconv.Atoi(totals[1])
	r.orders, _ = strconv.Atoi(totals[2])
	return nil
}

func (r *prefLibReader) listCandidates() error {
	for number := 1; len(r.names) < r.alternatives; number++ {
		if _, named := r.names[number]; !named {
			r.names[number] = ""
		}
	}
	if len(r.names) == 0 {
		return table.Errorf(r.lines.line, "the header names no candidates").Hint(`add lines such as "# ALTERNATIVE NAME 1: Ann"`)
	}
	r.positions = map[int]int{}
	for position, number := range slices.Sorted(maps.Keys(r.names)) {
		r.positions[number] = position
		r.file.Candidates = append(r.file.Candidates, Candidate{Name: cmp.Or(r.names[number], numberLabel(number))})
	}
	return nil
}

// readOrder reads an order such as 3,{1,2},4.
func (r *prefLibReader) readOrder(count, order string) (err error) {
	ballot := Ballot{Line: r.lines.line}
	if ballot.Count, err = parseCount(count, ballot.Line); err != nil {
		return err
	}
	repeats := false
	for order = strings.TrimLeftFunc(order, isSeparator); order != ""; order = strings.TrimLeftFunc(order, isSeparator) {
		var place string
		if order[0] == '{' {
			var closed bool
			if place, order, closed = strings.Cut(order[1:], "}"); !closed {
				return table.Errorf(ballot.Line, "a { is never closed")
			}
		} else {
			place, order, _ = strings.Cut(order, ",")
		}
		if ballot.Tied = ballot.Tied || strings.Contains(place, ","); ballot.Tied {
			continue
		}
		if place = strings.TrimSpace(place); place == "" {
			continue
		}
		number, err := strconv.Atoi(place)
		position, known := r.positions[number]
		if err != nil || !known {
			return table.Errorf(ballot.Line, "the header names no candidate %s", table.Quote(place))
		}
		// Some published records keep a voter's repeated marks.
		repeats = !r.builder.add(position) || repeats
	}
	if repeats {
		r.repeats += ballot.Count
	}
	ballot.Ranking = r.builder.take()
	return r.file.add(ballot)
}

// checkTotals notices a file that was cut short, which has no end mark to miss.
func (r *prefLibReader) checkTotals(orders int) error {
	voters := 0
	for _, ballot := range r.file.Ballots {
		voters += int(ballot.Count)
	}
	if voters < r.voters && orders < r.orders {
		return table.Errorf(r.lines.line, "the file ends after %d of the %d ballots that its header declares", voters, r.voters).
			Hint("it may have been cut short: fetch it again, or correct the header")
	}
	if r.voters > 0 && voters != r.voters {
		r.file.notef("the header declares %d voters, but the file holds %d ballots", r.voters, voters)
	}
	return nil
}
