package hint

import (
	"context"
	"errors"
	"fmt"
	"io"
	"testing"
)

func TestAdviceSurvivesWrapping(t *testing.T) {
	inner := Inputf("bad: %w", io.EOF).Hint("inner").Detail("lines")
	for name, test := range map[string]struct {
		err          error
		status       int
		hint, detail string
	}{
		"none":           {nil, 0, "", ""},
		"plain":          {io.EOF, StatusFailed, "", ""},
		"deadline":       {fmt.Errorf("waiting: %w", context.DeadlineExceeded), StatusMissed, "", ""},
		"wrapped":        {fmt.Errorf("outer: %w", inner), StatusInput, "inner", "lines"},
		"joined":         {errors.Join(io.EOF, inner), StatusInput, "inner", "lines"},
		"another hint":   {Errorf("outer: %w", inner).Hint("outer"), StatusInput, "outer", "lines"},
		"has a hint":     {Errorf("outer: %w", inner).Otherwise("outer"), StatusInput, "inner", "lines"},
		"lacks a hint":   {Errorf("outer: %w", io.EOF).Otherwise("outer"), StatusFailed, "outer", ""},
		"another status": {Missedf("outer: %w", inner), StatusMissed, "inner", "lines"},
	} {
		if Status(test.err) != test.status || Of(test.err) != test.hint || DetailOf(test.err) != test.detail {
			t.Errorf("%s: got %d, %q, %q", name, Status(test.err), Of(test.err), DetailOf(test.err))
		}
	}
	if !errors.Is(inner, io.EOF) {
		t.Error("the cause is hidden")
	}
}

func TestNearest(t *testing.T) {
	known := []string{"status", "start", "stop", "up", "election_period"}
	for typed, want := range map[string]string{
		"stauts": "status", "STOP": "stop", "satrt": "start", "pu": "up", "elec": "election_period",
		"election-period": "election_period", "banana": "", "x": "", "": "",
	} {
		if got, near := Nearest(typed, known); near != (want != "") || near && got != want {
			t.Errorf("Nearest(%q) = %q, %v; want %q", typed, got, near, want)
		}
	}
	if got, near := Nearest("up", nil); got != "" || near {
		t.Errorf("found %q among no names", got)
	}
}
