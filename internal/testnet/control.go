package testnet

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"syscall"
	"time"

	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/socrpc"
)

const (
	// stopPatience is how long a node has to stop by itself before it is killed.
	stopPatience = 20 * time.Second
	// cleanupTimeout bounds the undoing of a failed start.
	cleanupTimeout = 30 * time.Second
	// failureLines is how much of its log the error of a failed node shows.
	failureLines = 10
	// blockPatience is how long a node on a host may go without its first block before that is said.
	blockPatience = 20 * time.Second
)

// Start starts those of the nodes that are not running, and returns once they answer.
func (n *Network) Start(ctx context.Context, nodes ...Node) error {
	return n.Exclusive(ctx, func() error { return n.start(ctx, nodes, false, func() {}) })
}

// start runs nodes and waits until each answers, with a block if needBlock, calling ready for each.
// If that fails, it stops the nodes that it started.
func (n *Network) start(ctx context.Context, nodes []Node, needBlock bool, ready func()) error {
	started := make([]bool, len(nodes))
	err := untilFailure(ctx, nodes, func(ctx context.Context, i int, node Node) error {
		host := n.HostOf(node)
		pid, err := host.Alive(ctx, node.Name)
		if err == nil && pid == 0 {
			started[i] = true
			_, err = host.Start(ctx, node.Name)
		} else if err == nil {
			err = host.Signal(ctx, node.Name, syscall.SIGCONT) // a chaos run may have been killed in a pause
		}
		if err != nil {
			return fmt.Errorf("starting %s on %s: %w", node.Name, host.Name(), err)
		}
		if err := n.awaitNode(ctx, node, needBlock && n.IsHonest(node)); err != nil {
			return err
		}
		ready()
		return nil
	})
	if err == nil {
		err = n.afterStart(ctx, nodes)
	}
	if err == nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), cleanupTimeout)
	defer cancel()
	return errors.Join(err, each(nodes, func(i int, node Node) error {
		if !started[i] {
			return nil
		}
		return n.stop(ctx, node, syscall.SIGKILL)
	}))
}

// afterStart gives nodes that now answer the faults on record.
func (n *Network) afterStart(ctx context.Context, nodes []Node) error {
	if err := n.restoreDelays(ctx, nodes); err != nil || len(n.Faults.Partition) == 0 {
		return err
	}
	return n.applyPartition(ctx, nodes)
}

func (n *Network) awaitNode(ctx context.Context, node Node, needBlock bool) error {
	// Polling a hundred nodes at the usual pace would take the time that they need to start.
	interval := max(pollInterval, time.Duration(len(n.Nodes))*pollInterval/10)
	var last *socrpc.Status
	host := n.HostOf(node)
	for begun := time.Now(); ; {
		status, err := n.Ask(ctx, node)
		if err == nil && (status.Height > 0 || !needBlock) {
			return nil
		}
		if err == nil {
			if last = status; n.IsRemote() && time.Since(begun) > blockPatience {
				n.firewallWarning.Do(func() {
					n.UI.Warnf("%s has no block yet; check that the hosts' firewalls let them reach each other's link ports, such as %s",
						node.Name, n.endpoint(node))
				})
			}
		} else if pid, err := host.Alive(ctx, node.Name); err == nil && pid == 0 {
			return n.WithLog(ctx, node, hint.Errorf("%s stopped while starting; its log ends:", node.Name))
		} else if err != nil && ctx.Err() == nil {
			return fmt.Errorf("waiting for %s on %s: %w", node.Name, host.Name(), err)
		}
		if err := ctxtime.Sleep(ctx, interval); err != nil {
			return n.WithLog(ctx, node, notReady(node, last, err))
		}
	}
}

func notReady(node Node, last *socrpc.Status, cause error) *hint.Error {
	switch {
	case last == nil:
		return hint.Errorf("waiting for %s to answer: %w", node.Name, cause)
	case len(last.Problems) > 0:
		return hint.Errorf("waiting for %s to get a block (%s): %w", node.Name, strings.Join(last.Problems, "; "), cause)
	}
	return hint.Errorf("waiting for %s to get a block: %w", node.Name, cause)
}

// WithLog adds the end of a node's log to an error about it.
func (n *Network) WithLog(ctx context.Context, node Node, err *hint.Error) error {
	if errors.Is(err, context.Canceled) {
		return err
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), answerTimeout)
	defer cancel()
	lines, _, _ := n.tail(ctx, node, failureLines) // the error stands without them
	if len(lines) == 0 {
		lines = []string{"(nothing was logged)"}
	}
	return err.Detail(strings.Join(lines, "\n")).Hint("'socctl testnet logs %s' shows the whole log", node.Name)
}

// Stop ends nodes with SIGTERM, and returns once they are gone. One that lingers is killed.
func (n *Network) Stop(ctx context.Context, nodes ...Node) error {
	return each(nodes, func(_ int, node Node) error { return n.stop(ctx, node, syscall.SIGTERM) })
}

// Kill ends nodes with SIGKILL, as a crash would, and returns once they are gone.
func (n *Network) Kill(ctx context.Context, nodes ...Node) error {
	return each(nodes, func(_ int, node Node) error { return n.stop(ctx, node, syscall.SIGKILL) })
}

// Signal sends a signal to those of the nodes that are running.
func (n *Network) Signal(ctx context.Context, signal syscall.Signal, nodes ...Node) error {
	return each(nodes, func(_ int, node Node) error { return n.HostOf(node).Signal(ctx, node.Name, signal) })
}

func (n *Network) stop(ctx context.Context, node Node, signal syscall.Signal) error {
	host := n.HostOf(node)
	err := host.Signal(ctx, node.Name, signal)
	if err == nil && signal != syscall.SIGKILL {
		err = host.Signal(ctx, node.Name, syscall.SIGCONT) // a paused node would never see the signal
	}
	for killAt := time.Now().Add(stopPatience); err == nil; {
		var pid int
		if pid, err = host.Alive(ctx, node.Name); err == nil && pid == 0 {
			return nil
		}
		if err == nil && time.Now().After(killAt) {
			err = host.Signal(ctx, node.Name, syscall.SIGKILL)
		}
		if err == nil {
			err = ctxtime.Sleep(ctx, pollInterval)
		}
	}
	return fmt.Errorf("stopping %s on %s: %w", node.Name, host.Name(), err)
}
