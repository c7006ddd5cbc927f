package ballot

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

func isSeparator(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }

func startsWithDigit(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }

// cutToken returns a line's next word, which is empty at the line's end or at a comment.
func cutToken(text string) (token, rest string) {
	text = strings.TrimLeftFunc(text, isSeparator)
	end := strings.IndexFunc(text, func(r rune) bool { return r == '#' || isSeparator(r) })
	if end < 0 {
		return text, ""
	}
	return text[:end], text[end:]
}

// unquoteNumbers undoes a spreadsheet's quoting of a line of numbers.
func unquoteNumbers(text string) string {
	if !strings.HasPrefix(text, `"`) || strings.Trim(text, "0123456789-=\",; \t") != "" {
		return text
	}
	return strings.TrimRightFunc(strings.ReplaceAll(text, `"`, ""), isSeparator)
}

// blankBlockComments removes /* comments */ that start a word outside a name, and keeps their lines.
func blankBlockComments(content string) string {
	if !strings.Contains(content, "/*") {
		return content
	}
	var kept strings.Builder
	depth, quoted, remark := 0, false, false
	for i := 0; i < len(content); i++ {
		c, startsWord := content[i], i == 0 || content[i-1] <= ' '
		switch {
		case c == '\n':
			quoted, remark = false, false
			kept.WriteByte(c)
		case !quoted && !remark && startsWord && strings.HasPrefix(content[i:], "/*"):
			depth++
			i++
		case depth > 0 && strings.HasPrefix(content[i:], "*/"):
			depth--
			i++
		case depth == 0:
			quoted = quoted != (c == '"')
			remark = remark || c == '#' && !quoted
			kept.WriteByte(c)
		}
	}
	return kept.String()
}

// idsReplaceCounts tells two dialects apart. After an (id), OpenSTV writes the ballot's count, nearly
// always 1, and droop goes straight to the first preference. Where both readings are possible, a
// note says which was taken.
func (f *File) idsReplaceCounts(lines cursor) bool {
	// With counts, this many lines are all but sure to have one whose count is also a candidate on it.
	const convincingLines = 10
	ballots, allOnes, anyBlank := 0, true, false
	for text, more := lines.next(); more; text, more = lines.next() {
		if token, _ := cutToken(text); token == "0" {
			break
		} else if startsWithDigit(token) {
			return false
		}
		_, numbers, closed := strings.Cut(text, ")")
		if text[0] != '(' || !closed {
			continue
		}
		numbers, _, _ = strings.Cut(numbers, "#")
		words := strings.FieldsFunc(numbers, isSeparator)
		if len(words) < 2 {
			continue
		}
		first, err := strconv.Atoi(words[0])
		if err != nil && !strings.Contains(words[0], ".") {
			return true // a nickname, a skipped rank or a tie
		}
		if first < 1 || first > len(f.Candidates) || slices.Contains(words[1:], words[0]) {
			return false
		}
		ballots++
		allOnes = allOnes && first == 1
		anyBlank = anyBlank || len(words) == 2 && first > 1
	}
	if allOnes {
		return false
	}
	if ballots >= convincingLines || anyBlank {
		f.notef("the number after each ballot's (id) was read as its first preference, not as a count")
		return true
	}
	f.notef("the number after each ballot's (id) was read as its count, not as a first preference")
	return false
}
