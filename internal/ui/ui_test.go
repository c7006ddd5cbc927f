package ui

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/socchain/socchain/internal/hint"
)

func capture(asJSON bool, write func(*UI)) (stdout, stderr string) {
	var out, err strings.Builder
	write(&UI{Out: &out, Err: &err, JSON: asJSON})
	return out.String(), err.String()
}

func TestTableAlignsAndKeepsTextInert(t *testing.T) {
	got, _ := capture(false, func(u *UI) {
		u.Table([]string{"NAME", "N"}, [][]string{{"日本", "1"}, {"a\x1b[2J\nb", "22"}, {"", "3"}})
	})
	want := `NAME         N
日本         1
a\x1b[2J\nb  22
             3
`
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestJSONIsAloneOnStdout(t *testing.T) {
	stdout, stderr := capture(true, func(u *UI) {
		u.Linef("line")
		u.Paragraph("label", "text")
		u.Table(nil, [][]string{{"cell"}})
		u.Notef("note")
		bar := u.Progress("bar", 2)
		bar.Add(1)
		bar.Done()
		if err := u.Result([]string{"<a>"}, func() { t.Error("wrote for people") }); err != nil {
			t.Error(err)
		}
	})
	if stdout != "[\n  \"<a>\"\n]\n" || stderr != "note\n" {
		t.Errorf("stdout %q, stderr %q", stdout, stderr)
	}
}

func TestFailIsOneLineThenDetailAndHint(t *testing.T) {
	_, got := capture(false, func(u *UI) {
		u.Fail(errors.Join(hint.Errorf("first").Detail("a\nb\n").Hint("next"), io.EOF))
	})
	if want := "error: first; EOF\n  a\n  b\nhint: next\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestParagraphFitsTheWidth(t *testing.T) {
	got, _ := capture(false, func(u *UI) { u.Paragraph("Label:", strings.Repeat("word ", 17)) })
	if want := "Label:" + strings.Repeat(" word", 14) + "\n       word word word\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
