package ballot

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/socchain/socchain/internal/table"
)

var (
	strayBallot = regexp.MustCompile(`^\d+([ ,]+[-=\d]+)*[ ,]+0$`)
	quotedParty = regexp.MustCompile(`^([^"]+) "([^"]+)"$`)
	curlyQuotes = strings.NewReplacer("“", `"`, "”", `"`, "„", `"`)
)

// nameLine is a line after the ballots, as the strings that it holds.
type nameLine struct {
	strings []string
	quoted  bool
}

// readNames reads the candidates' names and the title. Any text after them is ignored.
func (f *File) readNames(lines cursor) error {
	count := len(f.Candidates)
	var found []nameLine
	numbered := map[int]string{}
	for text, more := lines.next(); more && len(found) <= 2*count; text, more = lines.next() {
		if len(found) == 0 && strayBallot.MatchString(text) {
			return table.Errorf(lines.line, "a ballot comes after the lone 0 that ends the ballots").Hint("remove that 0")
		}
		if number, name, is := alternativeName(strings.Trim(text, `"`)); is && number >= 1 && number <= count {
			numbered[number] = name
		} else if text[0] != '#' {
			found = append(found, splitNameLine(text))
		}
	}
	if len(numbered) == count {
		names := make([]nameLine, count)
		for number, name := range numbered {
			names[number-1].strings = []string{name}
		}
		found = append(names, found...)
	}
	found = oneNameToALine(found, count)
	if len(found) < count {
		return table.Errorf(lines.line, "the file names %d of its %d candidates", max(len(found), len(numbered)), count).
			Hint("after the lone 0, give each name in quotation marks on its own line, then the title")
	}
	for i, line := range found[:count] {
		f.Candidates[i].Name, f.Candidates[i].Party = line.candidate(i + 1)
	}
	f.splitQuotedParties()
	if len(found) > count {
		f.Title = found[count].strings[0]
	} else {
		f.notef("the file has no title; if a name is missing instead, the last candidate's is wrong")
	}
	return nil
}

// splitNameLine returns a line's quoted strings, or the whole line if it has none.
func splitNameLine(text string) nameLine {
	if strings.HasPrefix(text, "“") || strings.HasPrefix(text, "„") {
		text = curlyQuotes.Replace(text)
	}
	if text[0] != '"' {
		name, _, _ := strings.Cut(text, " # ")
		return nameLine{strings: []string{table.Clean(name)}}
	}
	parts, rest := cutQuotedStrings(text)
	if len(parts) == 1 { // a spreadsheet quotes a line of quoted strings once more
		if inner, innerRest := cutQuotedStrings(parts[0]); len(inner) > 0 && innerRest == "" {
			parts = inner
		}
	}
	if rest != "" && rest[0] != '#' && (len(parts) < 2 || strings.Contains(rest, `"`)) {
		parts = []string{brokenlyQuoted(text, parts, rest)}
	}
	for i, part := range parts {
		parts[i] = table.Clean(part)
	}
	return nameLine{strings: parts, quoted: true}
}

// brokenlyQuoted makes one name of lines such as "Ann "Annie" Lee", ""Ward 1"" and "Ann Lee" (Ind).
func brokenlyQuoted(text string, parts []string, rest string) string {
	if len(parts) == 1 && !strings.Contains(rest, `"`) {
		return parts[0] + " " + rest
	}
	return strings.Trim(text, `"`)
}

func cutQuotedStrings(text string) (parts []string, rest string) {
	for strings.HasPrefix(text, `"`) {
		inside, after, closed := table.CutQuoted(text[1:])
		if !closed {
			break
		}
		parts, text = append(parts, inside), strings.TrimLeftFunc(after, isSeparator)
	}
	return parts, text
}

// oneNameToALine rearranges lines that hold several candidates each. Two strings on a line are
// usually a name and a party, so they are taken for two names only where nothing else adds up.
func oneNameToALine(lines []nameLine, count int) []nameLine {
	if len(lines) == 0 || count == 1 && len(lines) > 1 {
		return lines
	}
	first := lines[0].strings
	if !lines[0].quoted && len(lines) < count {
		for _, names := range [][]string{strings.Split(first[0], ","), strings.Fields(first[0])} {
			if len(names) == count {
				return append(regroup(names, 1), lines[1:]...)
			}
		}
	}
	if count > 1 && len(first)/2 == count {
		return append(regroup(first, 2), lines[1:]...)
	}
	var all []string
	for _, line := range lines {
		all = append(all, line.strings...)
	}
	crowded := len(first) > 2 && !isNumberLabel(first[0], 1)
	allQuoted := !slices.ContainsFunc(lines, func(line nameLine) bool { return !line.quoted })
	tooFewLines := len(lines) < count || len(lines) == count && len(all) == count+1 && allQuoted
	pairThenTitle := count == 2 && len(lines) > 1 && len(first) == 2 && len(lines[1].strings) == 1 &&
		(len(lines) == 2 || !lines[2].quoted)
	// Too few lines of names with parties are a file cut short, not twice the candidates.
	if crowded || pairThenTitle || tooFewLines && len(all) <= count+1 && !everyLineIsAPair(lines) {
		return regroup(all, 1)
	}
	return lines
}

func everyLineIsAPair(lines []nameLine) bool {
	return len(lines) > 1 && !slices.ContainsFunc(lines, func(line nameLine) bool { return len(line.strings) != 2 })
}

func regroup(all []string, size int) []nameLine {
	var lines []nameLine
	for group := range slices.Chunk(all, size) {
		lines = append(lines, nameLine{strings: group})
	}
	return lines
}

// isNumberLabel recognises the "Candidate 1" that comes before a name in the CSV form.
func isNumberLabel(text string, number int) bool { return text == numberLabel(number) }

func numberLabel(number int) string { return "Candidate " + strconv.Itoa(number) }

func (l nameLine) candidate(number int) (name, party string) {
	parts := l.strings
	if len(parts) > 2 && isNumberLabel(parts[0], number) {
		parts = parts[1:]
	}
	if name = strings.TrimSpace(parts[0]); name == "" {
		name = numberLabel(number)
	}
	return name, strings.TrimSpace(strings.Join(parts[1:], " "))
}

// splitQuotedParties splits names of the form Ann Lee "Party", if most have it: in one alone the
// quoted part is more likely a nickname.
func (f *File) splitQuotedParties() {
	split := slices.Clone(f.Candidates)
	matches := 0
	for i, candidate := range split {
		if match := quotedParty.FindStringSubmatch(candidate.Name); match != nil && candidate.Party == "" {
			split[i].Name, split[i].Party = match[1], match[2]
			matches++
		}
	}
	if 2*matches > len(split) {
		f.Candidates = split
	}
}
