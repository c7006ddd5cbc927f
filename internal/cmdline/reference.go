package cmdline

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

// Reference is the help of every command as Markdown: a table of contents, then a section each.
func Reference(root *cli.Command) string {
	var contents, sections strings.Builder
	contents.WriteString("| Command | Does |\n|---|---|\n")
	for _, p := range (path{root}).walk() {
		fmt.Fprintf(&contents, "| [`%s`](#%s) | %s |\n", p, strings.ReplaceAll(p.String(), " ", "-"), p.command().Usage)
		fmt.Fprintf(&sections, "\n%s %s\n\n```text\n%s```\n", strings.Repeat("#", max(len(p), 2)), p, p.help())
	}
	return contents.String() + sections.String()
}
