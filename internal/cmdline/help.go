package cmdline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/socchain/socchain/internal/ui"
)

// maxTermWidth is the widest command or flag that has its explanation on the same line.
const maxTermWidth = 26

// entry is a command or flag with its explanation.
type entry struct{ term, text string }

func (p path) help() string {
	command := p.command()
	var page strings.Builder
	page.WriteString(paragraphs(command.Usage + "\n\n" + command.Description))
	page.WriteString("Usage:\n")
	if command.Action != nil {
		fmt.Fprintf(&page, "  %s\n", strings.TrimSpace(p.String()+" [flags] "+command.ArgsUsage))
	}
	var commands, flags []entry
	for _, below := range command.VisibleCommands() {
		commands = append(commands, entry{below.Name, below.Usage})
	}
	if len(commands) > 0 {
		fmt.Fprintf(&page, "  %s COMMAND\n\nCommands:\n%s", p, columns(commands))
	}
	for _, flag := range visibleFlags(p.flags()) {
		flags = append(flags, describe(flag))
	}
	if len(flags) > 0 {
		fmt.Fprintf(&page, "\nFlags:\n%s", columns(flags))
	}
	if command.UsageText != "" {
		page.WriteString("\nExamples:\n")
		for line := range strings.Lines(strings.TrimSpace(command.UsageText)) {
			page.WriteString(strings.TrimRight("  "+line, " \n") + "\n")
		}
	}
	return page.String()
}

// paragraphs fills each paragraph to the page's width. An indented one is kept as it is.
func paragraphs(text string) string {
	var filled strings.Builder
	for paragraph := range strings.SplitSeq(strings.TrimSpace(text), "\n\n") {
		if !strings.HasPrefix(paragraph, "  ") {
			paragraph = strings.Join(ui.Wrap(paragraph, ui.Width), "\n")
		}
		filled.WriteString(paragraph + "\n\n")
	}
	return filled.String()
}

func columns(entries []entry) string {
	width := 0
	for _, e := range entries {
		if len(e.term) <= maxTermWidth {
			width = max(width, len(e.term))
		}
	}
	var list strings.Builder
	for _, e := range entries {
		term := e.term
		if len(term) > width {
			fmt.Fprintf(&list, "  %s\n", term)
			term = ""
		}
		for _, line := range ui.Wrap(e.text, ui.Width-width-len("    ")) {
			fmt.Fprintf(&list, "  %-*s  %s\n", width, term, line)
			term = ""
		}
	}
	return list.String()
}

// describe explains a flag. A word in backquotes in its usage names its value.
func describe(flag option) entry {
	var names []string
	for _, name := range flag.Names() {
		names = append(names, dashed(name))
	}
	e := entry{strings.Join(names, ", "), strings.ReplaceAll(flag.GetUsage(), "`", "")}
	if flag.TakesValue() {
		e.term += " " + placeholder(flag)
	}
	var notes []string
	if flag.IsRequired() {
		notes = append(notes, "required")
	}
	if value := defaultText(flag); value != "" {
		notes = append(notes, "default "+value)
	}
	for _, variable := range flag.GetEnvVars() {
		notes = append(notes, "or $"+variable)
	}
	if len(notes) > 0 {
		e.text += " (" + strings.Join(notes, "; ") + ")"
	}
	return e
}

func placeholder(flag option) string {
	if parts := strings.Split(flag.GetUsage(), "`"); len(parts) > 2 {
		return parts[1]
	}
	return "VALUE"
}

func defaultText(flag option) string {
	value := strings.Trim(flag.GetDefaultText(), `"`)
	if slices.Contains([]string{"0", "0s", "false"}, value) {
		return ""
	}
	if strings.HasSuffix(value, "m0s") {
		return strings.TrimSuffix(value, "0s")
	}
	return value
}
