package experiment

import (
	"cmp"
	"context"
	"errors"
	"os"
	"strings"
	"time"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/manifest"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

const downTimeout = 2 * time.Minute

// Networks makes networks that last for one measurement.
type Networks struct {
	Manifest   *manifest.Manifest // their hosts, regions and chain settings
	NodeBinary string             // by default this process's own
	UI         *ui.UI
}

func (n Networks) describe() string {
	if regions := n.Manifest.Nodes.Regions; len(regions) > 0 {
		return "Nodes are dealt out to the regions " + strings.Join(regions, ", ") + "."
	}
	return "Nodes have no regions but those of their hosts."
}

// manifest is the base with these sizes, and with elections only on request.
func (n Networks) manifest(governors, candidates, seats int) (*manifest.Manifest, error) {
	sized := *n.Manifest
	sized.Roster, sized.Node = "", nil
	sized.Nodes.Governors, sized.Nodes.Candidates, sized.Governance.Seats = governors, candidates, seats
	sized.Governance.ElectionPeriod, sized.Governance.ElectionPeriodBlocks = 0, 0
	sized.Governance.AutoVote = nodeconfig.AutoVoteOff
	return &sized, sized.Validate()
}

// With starts a network in a temporary folder, uses it and removes it, even when ctx has ended.
func (n Networks) With(ctx context.Context, m *manifest.Manifest, use func(*testnet.Network) error) error {
	dir, err := os.MkdirTemp("", "socchain-bench-")
	if err != nil {
		return err
	}
	network, err := testnet.Up(ctx, testnet.UpOptions{Dir: dir, Manifest: m, NodeBinary: n.NodeBinary, UI: n.UI})
	if err == nil {
		err = use(network)
		network.Close()
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), downTimeout)
	defer cancel()
	if left := testnet.Down(ctx, dir, true); left != nil && !errors.Is(left, testnet.ErrNoNetwork) {
		return hint.Errorf("%w", errors.Join(err, left)).Hint("remove the network with 'socctl testnet down --purge --dir %s'", dir)
	}
	return cmp.Or(err, os.RemoveAll(dir))
}
