package testnet

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/ui"
)

// each runs step on every item at once, and returns every error.
func each[T any](items []T, step func(index int, item T) error) error {
	return errors.Join(failuresOf(items, step)...)
}

// failuresOf runs step on every item at once, and returns each item's error, or nil, at its index.
func failuresOf[T any](items []T, step func(index int, item T) error) []error {
	failures := make([]error, len(items))
	var steps sync.WaitGroup
	for i, item := range items {
		steps.Go(func() { failures[i] = step(i, item) })
	}
	steps.Wait()
	return failures
}

// untilFailure runs step on every item at once. The first error cancels the rest and is returned.
func untilFailure[T any](ctx context.Context, items []T, step func(ctx context.Context, index int, item T) error) error {
	steps, ctx := errgroup.WithContext(ctx)
	for i, item := range items {
		steps.Go(func() error { return step(ctx, i, item) })
	}
	return steps.Wait()
}

// onHosts runs step for every host at once, and returns hostsError.
func (n *Network) onHosts(what string, step func(index int, host Host) error) error {
	return n.hostsError(what, failuresOf(n.Hosts, step))
}

// connectTo connects to the hosts of these nodes, and returns each host's failure. Lost hosts are
// waited for together, not one after another.
func (n *Network) connectTo(ctx context.Context, nodes []Node) []error {
	return failuresOf(n.Hosts, func(i int, host Host) error {
		if len(nodesOn(i, nodes)) == 0 {
			return nil
		}
		return host.Connect(ctx)
	})
}

// hostsError names the hosts whose step failed, with a line for each and their hints.
func (n *Network) hostsError(what string, failures []error) error {
	var names, lines, hints []string
	for i, err := range failures {
		if err == nil {
			continue
		}
		names, lines = append(names, n.Hosts[i].Name()), append(lines, n.Hosts[i].Name()+": "+err.Error())
		if next := hint.Of(err); next != "" && !slices.Contains(hints, next) {
			hints = append(hints, next)
		}
	}
	switch len(names) {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("%s %s: %w", what, names[0], cmp.Or(failures...))
	}
	return hint.Errorf("%s %d of the %d hosts: %s", what, len(names), len(n.Hosts), ui.List(names)).
		Detail(strings.Join(lines, "\n")).Hint("%s", strings.Join(hints[:min(len(hints), maxHints)], "; "))
}

// maxHints is how many different next steps one error gives.
const maxHints = 3

// eachHost runs step for every host that has nodes, all at once, and returns every error.
func (n *Network) eachHost(step func(host Host, nodes []*Node) error) error {
	hosted := make([][]*Node, len(n.Hosts))
	for i, node := range n.Nodes {
		hosted[node.Host] = append(hosted[node.Host], &n.Nodes[i])
	}
	return each(hosted, func(i int, nodes []*Node) error {
		if len(nodes) == 0 {
			return nil
		}
		return step(n.Hosts[i], nodes)
	})
}

func nodesOn(host int, nodes []Node) []Node {
	return slices.DeleteFunc(slices.Clone(nodes), func(node Node) bool { return node.Host != host })
}
