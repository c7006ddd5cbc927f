// Package hint lets any package attach a next step and an exit status to an error.
//
//	return hint.Inputf("unknown voter %q", name).Hint("run 'socctl committee' to see the voters")
package hint

import (
	"context"
	"errors"
	"fmt"
)

// Exit statuses of every command.
const (
	StatusFailed = 1
	StatusInput  = 2 // bad usage or input
	StatusMissed = 3 // a wait timed out or a gate was missed
)

// Error is an error with advice. Wrapping it with %w keeps the advice; the outermost wins.
type Error struct {
	cause  error
	status int
	hint   string
	detail string
}

// Errorf formats an error like fmt.Errorf. It keeps the exit status of any error that it wraps.
func Errorf(format string, args ...any) *Error {
	return &Error{cause: fmt.Errorf(format, args...)}
}

// Inputf formats an error caused by bad usage or input.
func Inputf(format string, args ...any) *Error {
	return &Error{cause: fmt.Errorf(format, args...), status: StatusInput}
}

// Missedf formats an error for a wait that timed out or a gate that was missed.
func Missedf(format string, args ...any) *Error {
	return &Error{cause: fmt.Errorf(format, args...), status: StatusMissed}
}

// Hint sets the next step, in one line.
func (e *Error) Hint(format string, args ...any) *Error {
	e.hint = fmt.Sprintf(format, args...)
	return e
}

// Otherwise is Hint for when the wrapped error has no next step of its own.
func (e *Error) Otherwise(format string, args ...any) *Error {
	if Of(e.cause) != "" {
		return e
	}
	return e.Hint(format, args...)
}

// Suggest sets the hint to the known name nearest to a mistyped one, if any is near.
// Otherwise it keeps the hint set before.
func (e *Error) Suggest(name string, known []string) *Error {
	if nearest, ok := Nearest(name, known); ok {
		return e.Hint("did you mean %q?", nearest)
	}
	return e
}

// Detail sets lines to show under the error, such as the end of a log.
func (e *Error) Detail(lines string) *Error {
	e.detail = lines
	return e
}

func (e *Error) Error() string { return e.cause.Error() }

func (e *Error) Unwrap() error { return e.cause }

// Of returns the next step attached to err, or "".
func Of(err error) string { return outermost(err, func(e *Error) string { return e.hint }) }

// DetailOf returns the lines attached to err, or "".
func DetailOf(err error) string { return outermost(err, func(e *Error) string { return e.detail }) }

// Status returns the exit status for err. An expired context counts as a wait that timed out.
func Status(err error) int {
	if err == nil {
		return 0
	}
	if status := outermost(err, func(e *Error) int { return e.status }); status != 0 {
		return status
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return StatusMissed
	}
	return StatusFailed
}

func outermost[T comparable](err error, field func(*Error) T) T {
	var unset T
	for advised := (*Error)(nil); errors.As(err, &advised); err = advised.cause {
		if value := field(advised); value != unset {
			return value
		}
	}
	return unset
}
