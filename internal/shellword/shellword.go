// Package shellword writes text so that a shell reads it as text.
package shellword

import "strings"

// escapes puts backslashes outside the quotes too, since fish reads them inside.
var escapes = strings.NewReplacer(`'`, `'\''`, `\`, `'\\'`)

// Quote makes each word one argument for a shell, whatever it holds.
func Quote(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = "'" + escapes.Replace(word) + "'"
	}
	return strings.Join(quoted, " ")
}
