package netem

import (
	"context"
	"errors"
	"fmt"
	"net/netip"
	"slices"
	"strings"
)

// ErrUnavailable means that a host cannot use netem at all, as opposed to a command that failed.
var ErrUnavailable = errors.New("netem is not available")

// Machine runs commands on the host whose traffic is shaped. An error carries the command's
// standard error.
type Machine interface {
	// Qdiscs returns the output of `tc qdisc show`. Without tc, the error is ErrUnavailable.
	Qdiscs(ctx context.Context) (string, error)
	// TC runs tc as root on each line until one fails. Without the right to, the error is
	// ErrUnavailable.
	TC(ctx context.Context, lines []string) error
	// Routes returns how the host reaches each of these names or addresses.
	Routes(ctx context.Context, hosts []string) ([]Route, error)
}

// Route is a destination's address and the interface that leads to it.
type Route struct {
	To     netip.Addr
	Device string
}

// missingModule holds what kernels answer when they lack a qdisc or classifier, newest first.
var missingModule = []string{
	"qdisc kind is unknown", "qdisc not found", "TC classifier not found",
	"RTNETLINK answers: No such file or directory",
}

// Shaper keeps one network's delays on one host.
type Shaper struct {
	Machine Machine
	Handle  Handle
}

// Plan returns the commands that Apply would run: those that remove our old qdiscs, then those for
// the paths. It refuses if one of their devices has someone else's qdisc.
func (s Shaper) Plan(ctx context.Context, paths []Path) ([]string, error) {
	listing, err := s.Machine.Qdiscs(ctx)
	if err != nil {
		return nil, err
	}
	var lines []string
	for _, q := range parseQdiscs(listing) {
		needed := slices.ContainsFunc(paths, func(p Path) bool { return p.Device == q.device })
		switch {
		case q.is(s.Handle):
			lines = append(lines, fmt.Sprintf("qdisc del dev %s root handle %s", q.device, s.Handle))
		case q.configured() && needed:
			return nil, fmt.Errorf("%s already has a qdisc that is not this network's (%s %s), and it is left as it is",
				q.device, q.kind, q.handle)
		}
	}
	return append(lines, Commands(s.Handle, paths)...), nil
}

// Present reports whether the host has a qdisc of this network's.
func (s Shaper) Present(ctx context.Context) (bool, error) {
	removals, err := s.Plan(ctx, nil)
	return len(removals) > 0, err
}

// Apply replaces the network's delays on the host. If it fails, it takes back the part it made.
func (s Shaper) Apply(ctx context.Context, paths []Path) error {
	lines, err := s.Plan(ctx, paths)
	if err != nil || len(lines) == 0 {
		return err
	}
	if err = s.Machine.TC(ctx, lines); err == nil || errors.Is(err, ErrUnavailable) {
		return err
	}
	if undoErr := s.Clear(ctx); undoErr != nil {
		return fmt.Errorf("%w; and undoing it failed: %s", err, undoErr.Error())
	}
	if slices.ContainsFunc(missingModule, func(text string) bool { return strings.Contains(err.Error(), text) }) {
		return fmt.Errorf("%w: the kernel lacks sch_netem, sch_htb or cls_u32", ErrUnavailable)
	}
	return err
}

// Clear removes the network's delays, wherever and by whichever run they were set, and nothing
// else. With none there it needs no root.
func (s Shaper) Clear(ctx context.Context) error {
	lines, err := s.Plan(ctx, nil)
	if errors.Is(err, ErrUnavailable) {
		return nil // without tc, nothing was set
	}
	if err != nil || len(lines) == 0 {
		return err
	}
	return s.Machine.TC(ctx, lines)
}
