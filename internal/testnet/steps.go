package testnet

import (
	"context"
	"errors"
	"sync"

	"golang.org/x/sync/errgroup"
)

// each runs step on every item at once, and returns every error.
func each[T any](items []T, step func(index int, item T) error) error {
	failures := make([]error, len(items))
	var steps sync.WaitGroup
	for i, item := range items {
		steps.Go(func() { failures[i] = step(i, item) })
	}
	steps.Wait()
	return errors.Join(failures...)
}

// untilFailure runs step on every item at once. The first error cancels the rest and is returned.
func untilFailure[T any](ctx context.Context, items []T, step func(ctx context.Context, index int, item T) error) error {
	steps, ctx := errgroup.WithContext(ctx)
	for i, item := range items {
		steps.Go(func() error { return step(ctx, i, item) })
	}
	return steps.Wait()
}
