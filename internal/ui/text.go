package ui

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/olekukonko/tablewriter/pkg/twwidth"
)

// Clean makes text safe to show: control characters, which could drive a terminal or forge a
// line, become visible escapes.
func Clean(text string) string {
	var clean strings.Builder
	for _, r := range text {
		switch {
		case r == '\t':
			clean.WriteByte(' ')
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			clean.WriteString(strings.Trim(fmt.Sprintf("%+q", r), "'"))
		default:
			clean.WriteRune(r)
		}
	}
	return clean.String()
}

// Wrap breaks text at spaces into lines of at most width columns. A longer word stays whole.
func Wrap(text string, width int) []string {
	var lines []string
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && twwidth.Width(lines[last]+word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// maxListed is how many items a sentence lists.
const maxListed = 10

// List joins items with commas, and only counts those that would make the sentence too long.
func List(items []string) string {
	if more := len(items) - maxListed; more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:maxListed], ", "), more)
	}
	return strings.Join(items, ", ")
}
