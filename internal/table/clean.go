package table

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

var colourCodes = regexp.MustCompile("\x1b\\[[0-9;]*m")

// Clean returns text as a person sees it: on one line, with single spaces, composed accents and no
// control or invisible characters. The result is safe to print on a terminal.
func Clean(text string) string {
	if trimmed := strings.Trim(text, " "); isPlain(trimmed) {
		return trimmed
	}
	visible := strings.Map(func(r rune) rune {
		const nonJoiner, joiner = '\u200c', '\u200d' // part of the spelling in Persian and in emoji
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Cf, r) && r != joiner && r != nonJoiner:
			return -1
		}
		return r
	}, colourCodes.ReplaceAllString(text, ""))
	return norm.NFC.String(strings.Join(strings.Fields(visible), " "))
}

// Fold returns the form in which two spellings of one name are equal: cleaned, in one letter case,
// with one kind of apostrophe and hyphen.
func Fold(name string) string {
	name = Clean(name)
	if isPlain(name) {
		return strings.ToLower(name)
	}
	return plainMarks.Replace(norm.NFKC.String(cases.Fold().String(norm.NFKC.String(name))))
}

var plainMarks = strings.NewReplacer("’", "'", "‘", "'", "‐", "-", "–", "-", "\u200c", "", "\u200d", "")

// Key returns a column name's or a code's letters and digits, folded, so that "Link key",
// "link_key" and "LinkKey" are one.
func Key(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, Fold(text))
}

// isPlain reports whether text is printable ASCII with no two spaces together.
func isPlain(text string) bool {
	for i := range len(text) {
		c := text[i]
		if c < ' ' || c >= utf8.RuneSelf-1 || c == ' ' && i > 0 && text[i-1] == ' ' {
			return false
		}
	}
	return true
}
