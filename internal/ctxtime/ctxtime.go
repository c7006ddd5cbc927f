// Package ctxtime waits in a way that a context can cut short.
package ctxtime

import (
	"context"
	"time"
)

// Sleep waits for a while, or returns the error of ctx if that ends first.
func Sleep(ctx context.Context, length time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(length):
		return nil
	}
}
