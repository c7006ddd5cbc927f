// Package wakeup tells a goroutine that there may be work, without ever waiting for it.
package wakeup

// Signal wakes the goroutine that receives from it. Signals that it has not taken yet merge into one.
type Signal chan struct{}

// New returns a signal that is not raised.
func New() Signal { return make(Signal, 1) }

// Raise never blocks. On a nil Signal it does nothing.
func (s Signal) Raise() {
	select {
	case s <- struct{}{}:
	default:
	}
}
