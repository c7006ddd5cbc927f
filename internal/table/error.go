package table

import (
	"fmt"
	"strconv"
)

// maxQuotedRunes is how much of a user's text an error repeats.
const maxQuotedRunes = 70

// Error is a fault in a user's file.
type Error struct {
	Line  int // from 1; 0 when the fault is in no one line
	Cause string
	Fix   string
}

// Errorf describes a fault at a line, or in the whole file if line is 0.
func Errorf(line int, format string, args ...any) *Error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}

// WithHint adds the next step to take.
func (e *Error) WithHint(format string, args ...any) *Error {
	e.Fix = fmt.Sprintf(format, args...)
	return e
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Cause
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
}

// Hint returns the next step to take.
func (e *Error) Hint() string {
	if e.Fix == "" {
		return "correct the file and try again"
	}
	return e.Fix
}

// Quote makes a user's text short and safe enough to repeat in a message.
func Quote(text string) string {
	runes := 0
	for offset := range text {
		if runes++; runes > maxQuotedRunes {
			return strconv.Quote(text[:offset] + "...")
		}
	}
	return strconv.Quote(text)
}
