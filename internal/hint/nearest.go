package hint

import "strings"

// maxComparedRunes bounds the quadratic comparison when a name comes from a file.
const maxComparedRunes = 128

// Nearest returns the known name closest to name, ignoring case, and whether it is close enough to
// be what was meant. The first of equals wins. With no known names it returns "".
func Nearest(name string, known []string) (nearest string, near bool) {
	typed := fold(name)
	best := 0
	for i, candidate := range known {
		meant := fold(candidate)
		cost := distance(typed, meant)
		if len(typed) >= 3 && strings.HasPrefix(string(meant), string(typed)) {
			cost = min(cost, 1)
		}
		if i == 0 || cost < best {
			nearest, best = candidate, cost
		}
	}
	return nearest, len(known) > 0 && best < len(typed) && best <= max(1, (len(typed)+1)/3)
}

func fold(name string) []rune {
	runes := []rune(strings.ToLower(name))
	return runes[:min(len(runes), maxComparedRunes)]
}

// distance counts the insertions, deletions, substitutions and swaps that turn a into b.
func distance(a, b []rune) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, previous, row = previous, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			substitution := previous[j-1]
			if a[i-1] != b[j-1] {
				substitution++
			}
			row[j] = min(substitution, previous[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
