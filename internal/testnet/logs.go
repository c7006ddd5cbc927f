package testnet

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/socchain/socchain/internal/ctxtime"
)

const (
	followInterval = 200 * time.Millisecond
	// tailBytesPerLine is the first guess at a line's length when reading a log from its end.
	tailBytesPerLine = 512
)

// LogOptions says which lines of the logs to read.
type LogOptions struct {
	Tail   int  // only this many of each log's last lines; 0 is all
	Follow bool // go on until the context ends
}

// Logs passes each line of the nodes' logs to emit: what is there, node by node, then what follows.
// A host that fails is left out from then on, and named in the error.
func (n *Network) Logs(ctx context.Context, nodes []Node, options LogOptions, emit func(node Node, line string)) error {
	offsets, failures := make([]int64, len(nodes)), n.connectTo(ctx, nodes)
	if ctx.Err() != nil {
		return fmt.Errorf("connecting to the hosts: %w", ctx.Err())
	}
	if err := n.hostsError("not following the logs on", failures); err != nil && options.Follow {
		n.UI.Warnf("%v", err)
	}
	readable := func(node Node) bool { return failures[node.Host] == nil }
	for first := true; ; first = false {
		for i, node := range nodes {
			if !readable(node) {
				continue
			}
			var err error
			if first && options.Tail > 0 {
				var lines []string
				lines, offsets[i], err = n.tail(ctx, node, options.Tail)
				for _, line := range lines {
					emit(node, line)
				}
			} else {
				offsets[i], err = n.readLines(ctx, node, offsets[i], func(line string) { emit(node, line) })
			}
			if ctx.Err() != nil {
				return fmt.Errorf("reading the log of %s: %w", node.Name, ctx.Err())
			}
			if failures[node.Host] = err; err != nil && options.Follow {
				n.UI.Warnf("no longer following the logs on %s: %v", n.HostOf(node).Name(), err)
			}
		}
		if !options.Follow || !slices.ContainsFunc(nodes, readable) {
			return n.hostsError("cannot read logs on", failures)
		}
		if err := ctxtime.Sleep(ctx, followInterval); err != nil {
			return err
		}
	}
}

// readLines emits the whole lines from offset on, and returns the offset after them.
func (n *Network) readLines(ctx context.Context, node Node, offset int64, emit func(string)) (int64, error) {
	for {
		chunk, next, err := n.HostOf(node).ReadLog(ctx, node.Name, offset)
		if err != nil {
			return offset, err
		}
		whole := bytes.LastIndexByte(chunk, '\n') + 1
		if whole == 0 && len(chunk) == MaxLogChunk {
			whole = len(chunk)
		}
		for line := range strings.Lines(string(chunk[:whole])) {
			emit(strings.TrimRight(line, "\r\n"))
		}
		offset = next - int64(len(chunk)-whole)
		if len(chunk) < MaxLogChunk {
			return offset, nil
		}
	}
}

// tail returns the last lines of a node's log, and the offset after them.
func (n *Network) tail(ctx context.Context, node Node, count int) ([]string, int64, error) {
	for window := int64(min(count, MaxLogChunk)+1) * tailBytesPerLine; ; window *= 4 {
		var lines []string
		next, err := n.readLines(ctx, node, -window, func(line string) { lines = append(lines, line) })
		// The first line may be cut, unless the window holds the whole log.
		if err != nil || len(lines) > count || next < window && len(lines) > 0 || next == 0 {
			return slices.Clip(lines[max(len(lines)-count, 0):]), next, err
		}
	}
}
