package remote

import (
	"context"
	"errors"
	"fmt"
	"net/netip"
	"regexp"
	"strings"

	"github.com/socchain/socchain/internal/netem"
)

// statusUnavailable is the script's exit status for a tool or a right that the host lacks.
const statusUnavailable = 69

// Qdiscs implements netem.Machine.
func (h *Host) Qdiscs(ctx context.Context) (string, error) { return h.netemStep(ctx, "qdiscs") }

// TC implements netem.Machine.
func (h *Host) TC(ctx context.Context, lines []string) error {
	_, err := h.netemStep(ctx, "tc", strings.Join(lines, "\n"))
	if failed := (*stepError)(nil); errors.As(err, &failed) {
		return fmt.Errorf("tc failed: %w", err)
	}
	return err
}

// routeLine matches `ip -o route get`, whose address may follow a type such as "local".
var routeLine = regexp.MustCompile(`^(?:[a-z]+ )?(\S+) (?:.* )?dev (\S+)`)

// Routes implements netem.Machine.
func (h *Host) Routes(ctx context.Context, hosts []string) ([]netem.Route, error) {
	if len(hosts) == 0 {
		return nil, nil
	}
	output, err := h.netemStep(ctx, "routes", hosts...)
	if err != nil {
		return nil, err
	}
	var routes []netem.Route
	for line := range strings.Lines(output) {
		if parts := routeLine.FindStringSubmatch(line); parts != nil {
			if to, err := netip.ParseAddr(parts[1]); err == nil {
				routes = append(routes, netem.Route{To: to, Device: parts[2]})
			}
		}
	}
	if len(routes) != len(hosts) {
		return nil, fmt.Errorf("ip route gave the unexpected answer %.200q", output)
	}
	return routes, nil
}

func (h *Host) netemStep(ctx context.Context, name string, args ...string) (string, error) {
	output, err := h.step(ctx, name, args...)
	if failed := (*stepError)(nil); errors.As(err, &failed) && failed.status == statusUnavailable {
		return "", fmt.Errorf("%w: %s", netem.ErrUnavailable, failed.Error())
	}
	return output, err
}
