// Package ui is the one home of terminal output: results on stdout, everything else on stderr.
package ui

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"golang.org/x/term"

	"github.com/socchain/socchain/internal/hint"
)

// Width is the number of columns that help and prose fit in.
const Width = 80

// UI writes one command's output. Its stderr methods are safe for concurrent use.
type UI struct {
	Out  io.Writer
	Err  io.Writer
	JSON bool // stdout carries one JSON document and nothing else

	mu  sync.Mutex
	bar *Progress // the bar on the screen, if any
}

// New returns a UI on the process's own streams.
func New(asJSON bool) *UI { return &UI{Out: os.Stdout, Err: os.Stderr, JSON: asJSON} }

// Result prints value as JSON if that was asked for, and otherwise calls forPeople.
func (u *UI) Result(value any, forPeople func()) error {
	if !u.JSON {
		forPeople()
		return nil
	}
	encoder := json.NewEncoder(u.Out)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// Linef prints a line for people on stdout, and nothing under --json.
func (u *UI) Linef(format string, args ...any) {
	if !u.JSON {
		fmt.Fprintln(u.Out, Clean(fmt.Sprintf(format, args...)))
	}
}

// Paragraph prints text for people after a label, wrapped to line up under its own start.
func (u *UI) Paragraph(label, text string) {
	indent := len([]rune(label))
	for _, line := range Wrap(Clean(text), Width-indent-1) {
		u.Linef("%-*s %s", indent, label, line)
		label = ""
	}
}

// Notef reports a step on stderr.
func (u *UI) Notef(format string, args ...any) { u.stderr(u.fit(Clean(fmt.Sprintf(format, args...)))) }

// Warnf reports on stderr something that the user should not miss.
func (u *UI) Warnf(format string, args ...any) {
	const label = "warning:"
	text := u.fit(label + " " + Clean(fmt.Sprintf(format, args...)))
	u.stderr(paint(u.Err, yellow, label) + strings.TrimPrefix(text, label))
}

// fit breaks a long line at spaces on a terminal. In a log it stays whole, for grep.
func (u *UI) fit(line string) string {
	if !isTerminal(u.Err) || len([]rune(line)) <= Width {
		return line
	}
	const indent = "  "
	return strings.Join(Wrap(line, Width-len(indent)), "\n"+indent)
}

// Fail prints err as one line, then its detail and its hint.
func (u *UI) Fail(err error) {
	u.stderr(paint(u.Err, red, "error:") + " " + Clean(strings.ReplaceAll(err.Error(), "\n", "; ")))
	for line := range strings.Lines(hint.DetailOf(err)) {
		u.stderr("  " + Clean(strings.TrimRight(line, "\r\n")))
	}
	if next := hint.Of(err); next != "" {
		u.stderr(paint(u.Err, cyan, "hint:") + " " + Clean(next))
	}
}

// Redraw clears the screen for the next frame of a live view. Off a terminal it ends the last
// frame with an empty line.
func (u *UI) Redraw() {
	if isTerminal(u.Out) && !u.JSON {
		fmt.Fprint(u.Out, "\x1b[H\x1b[2J")
		return
	}
	u.Linef("")
}

func (u *UI) stderr(line string) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.bar != nil {
		if _, err := fmt.Fprintln(u.bar.container, line); err == nil {
			return
		}
	}
	fmt.Fprintln(u.Err, line)
}

type colour string

const (
	bold   colour = "1"
	red    colour = "1;31"
	yellow colour = "1;33"
	cyan   colour = "36"
)

func paint(w io.Writer, c colour, text string) string {
	if !isDecorated(w) {
		return text
	}
	return "\x1b[" + string(c) + "m" + text + "\x1b[0m"
}

// isDecorated reports whether w may carry colour and bars.
func isDecorated(w io.Writer) bool { return isTerminal(w) && os.Getenv("NO_COLOR") == "" }

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}
