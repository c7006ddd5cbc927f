// Package testkit holds what tests of any package share: waiting for a condition, and seeded properties.
package testkit

import (
	"flag"
	"fmt"
	"sync"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// Patience is how long a test waits unless it sets a limit. It only has to outlast a very busy machine.
const Patience = 3 * time.Minute

// A wait pauses for a twentieth of the time that it has taken, within these bounds.
const (
	shortestPause = 2 * time.Millisecond
	longestPause  = 200 * time.Millisecond
)

// Test is a testing.TB, or a script's test.
type Test interface {
	Fatalf(format string, args ...any)
}

// Eventually waits until check passes, and fails the test with its last error after Patience.
func Eventually(t Test, check func() error) {
	if helped, ok := t.(testing.TB); ok {
		helped.Helper()
	}
	within(t, Patience, check)
}

func within(t Test, limit time.Duration, check func() error) {
	if helped, ok := t.(testing.TB); ok {
		helped.Helper()
	}
	for start := time.Now(); ; {
		err := check()
		if err == nil {
			return
		}
		if time.Since(start) > limit {
			t.Fatalf("after %s: %v", limit, err)
		}
		time.Sleep(min(max(time.Since(start)/20, shortestPause), longestPause))
	}
}

// Await is Eventually for a condition. what says what is awaited.
func Await(t testing.TB, what string, condition func() bool) {
	t.Helper()
	AwaitWithin(t, Patience, what, condition)
}

// AwaitWithin is Await with a limit of its own.
func AwaitWithin(t testing.TB, limit time.Duration, what string, condition func() bool) {
	t.Helper()
	within(t, limit, func() error {
		if !condition() {
			return fmt.Errorf("still waiting for %s", what)
		}
		return nil
	})
}

var pinSeed = sync.OnceValue(func() error {
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == seed.DefValue {
		return seed.Value.Set("7707")
	}
	return nil
})

// Property checks a property on the same cases in every run. -rapid.seed tries others.
func Property(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if err := pinSeed(); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, property)
}
