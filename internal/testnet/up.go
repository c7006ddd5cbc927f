package testnet

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/manifest"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/internal/ui"
)

// UpOptions says which network to start.
type UpOptions struct {
	Dir string
	// Manifest describes the network. Nil means the one in Dir, or else the default.
	Manifest *manifest.Manifest
	// Governors and Candidates replace the manifest's numbers.
	Governors, Candidates *int
	// NodeBinary is the socctl that runs the nodes; by default this process's own binary.
	NodeBinary string
	// AcceptNewHostKeys records the keys of hosts that known_hosts does not list.
	AcceptNewHostKeys bool
	UI                *ui.UI // nil is quiet
}

// Up creates the network in a folder, or resumes the one that is there, and returns once every
// node has a block. If it fails, no node that it started is left running.
func Up(ctx context.Context, options UpOptions) (*Network, error) {
	binary, err := nodeBinary(options.NodeBinary)
	if err != nil {
		return nil, err
	}
	dir, err := filepath.Abs(options.Dir)
	if err == nil {
		err = os.MkdirAll(dir, folderMode)
	}
	if err != nil {
		return nil, hint.Inputf("cannot make the network's folder: %w", err).Hint("name another with --dir")
	}
	n := &Network{Dir: dir, UI: cmp.Or(options.UI, quiet()), acceptNewHostKeys: options.AcceptNewHostKeys}
	err = withLock(ctx, dir, func() error {
		if err := n.prepare(ctx, options, binary); err != nil {
			return err
		}
		if err := n.deploy(ctx, binary); err != nil {
			return err
		}
		if err := n.recordDelays(ctx); err != nil {
			return err
		}
		expectBlocks := n.toleratesByzantine()
		progress := n.UI.Progress("starting nodes", len(n.Nodes))
		defer progress.Done()
		return n.start(ctx, n.Nodes, expectBlocks, func() { progress.Add(1) })
	})
	if err != nil {
		n.Close()
		tidy(dir)
		return nil, err
	}
	return n, nil
}

// toleratesByzantine reports whether the first committee is sure to make blocks, and warns if not.
func (n *Network) toleratesByzantine() bool {
	governors := slices.DeleteFunc(slices.Clone(n.Nodes), func(node Node) bool { return node.Role != socrpc.RoleGovernor })
	size, tolerated := len(governors), quorum.Faults(len(governors))
	byzantine := len(slices.DeleteFunc(governors, n.IsHonest))
	if byzantine > tolerated {
		n.UI.Warnf("%d of the %d first governors misbehave, and the chain tolerates %d", byzantine, size, tolerated)
	}
	return byzantine <= tolerated
}

func nodeBinary(named string) (string, error) {
	if named == "" {
		return os.Executable()
	}
	if info, err := os.Stat(named); err != nil || !info.Mode().IsRegular() {
		return "", hint.Inputf("the node binary %s is not a file", named).Hint("name a socctl built for the hosts")
	}
	return named, nil
}

// prepare leaves the network founded, with its hosts open and checked.
func (n *Network) prepare(ctx context.Context, options UpOptions, binary string) error {
	state, err := readState(options.Dir)
	if err != nil && !errors.Is(err, ErrNoNetwork) {
		return err
	}
	exists := err == nil
	recorded := manifest.Default()
	if _, missing := os.Stat(n.Path(manifestPath)); state.Founded || exists && missing == nil {
		if recorded, err = manifest.Load(n.Path(manifestPath)); err != nil {
			return err
		}
	}
	if n.Manifest, err = options.wanted(recorded); err != nil {
		return err
	}
	if n.State = state; state.Founded {
		return n.resume(ctx, recorded, binary)
	}
	if exists { // socctl was killed while founding it
		if err := abandonRecord(ctx, n.Dir, state); err != nil {
			return err
		}
	}
	return n.found(ctx, binary)
}

func (o UpOptions) wanted(recorded *manifest.Manifest) (*manifest.Manifest, error) {
	wanted := *cmp.Or(o.Manifest, recorded)
	if wanted.Roster != "" && (o.Governors != nil || o.Candidates != nil) {
		return nil, hint.Inputf("the manifest's roster says who the governors and candidates are").
			Hint("leave out --governors and --candidates, or edit the roster")
	}
	if o.Governors != nil {
		wanted.Nodes.Governors = *o.Governors
	}
	if o.Candidates != nil {
		wanted.Nodes.Candidates = *o.Candidates
	}
	return &wanted, wanted.Validate()
}

func (n *Network) resume(ctx context.Context, recorded *manifest.Manifest, binary string) error {
	if !n.Manifest.SameNetwork(recorded) {
		return hint.Inputf("%s holds a network with other members, hosts or rules", n.Dir).
			Hint("resume it with a plain 'socctl testnet up', remove it with 'socctl testnet down --purge', or use another --dir")
	}
	if err := checkNodeSettings(n.Manifest, n.Nodes); err != nil {
		return err
	}
	if err := n.checkDelays(); err != nil {
		return err
	}
	if err := n.openHosts(); err != nil {
		return err
	}
	if err := n.checkHosts(ctx, binary, true); err != nil {
		return err
	}
	if n.Manifest.Equal(recorded) {
		return nil
	}
	n.UI.Notef("The manifest has changed. A running node takes its new settings when it next starts.")
	return n.saveManifest()
}
