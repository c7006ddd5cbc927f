// Package testnet starts, watches and disturbs networks of node processes, on this machine or on
// other hosts. It drives nodes only as processes and over RPC.
package testnet

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/manifest"
	"github.com/socchain/socchain/internal/remote"
	"github.com/socchain/socchain/internal/ui"
)

const (
	publicMode = 0o644
	secretMode = 0o600
	folderMode = 0o700

	// pollInterval paces every wait for a process or a block.
	pollInterval = 50 * time.Millisecond
)

// Network is a testnet's folder, opened. Its methods are safe for concurrent use.
type Network struct {
	State
	Dir      string // absolute
	Manifest *manifest.Manifest
	Hosts    []Host
	UI       *ui.UI // where steps and warnings go; nowhere unless replaced

	pool              *remote.Pool // the connections to other machines
	acceptNewHostKeys bool
	firewallWarning   sync.Once
}

// Open opens the network in dir, without connecting to anything.
func Open(dir string) (*Network, error) {
	n, err := openRecord(dir)
	if err == nil && !n.Founded {
		n.Close()
		return nil, hint.Inputf("the network in %s was only partly created", dir).
			Hint("'socctl testnet up' finishes it; 'socctl testnet down --purge' removes it")
	}
	return n, err
}

// openRecord is Open for a network that may not be founded yet.
func openRecord(dir string) (*Network, error) {
	state, err := readState(dir)
	if err != nil {
		return nil, err
	}
	n := &Network{State: state, UI: quiet()}
	if n.Dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	if n.Manifest, err = manifest.Load(n.Path(manifestPath)); err != nil {
		return nil, err
	}
	return n, n.openHosts()
}

func quiet() *ui.UI { return &ui.UI{Out: io.Discard, Err: io.Discard} }

// openHosts fills in Hosts.
func (n *Network) openHosts() error {
	if n.IsRemote() {
		return n.openMachines()
	}
	n.Hosts = []Host{newLocalHost(n.Dir)}
	return nil
}

// Close releases the network's connections. Its nodes keep running.
func (n *Network) Close() {
	for _, host := range n.Hosts {
		_ = host.Close() // nothing is lost with a connection
	}
	if n.pool != nil {
		n.pool.Close()
	}
}

// Path is where one of the network's files is on this machine.
func (n *Network) Path(file string) string { return filepath.Join(n.Dir, filepath.FromSlash(file)) }

// HostOf returns the host that runs node.
func (n *Network) HostOf(node Node) Host { return n.Hosts[node.Host] }

// Exclusive runs change while no other socctl is changing the network, with Faults freshly read.
func (n *Network) Exclusive(ctx context.Context, change func() error) error {
	return withLock(ctx, n.Dir, func() error {
		recorded, err := readState(n.Dir)
		if err != nil {
			return err
		}
		n.Faults = recorded.Faults
		return change()
	})
}

func withLock(ctx context.Context, dir string, change func() error) error {
	lock := flock.New(filepath.Join(dir, lockPath))
	if _, err := lock.TryLockContext(ctx, pollInterval); err != nil {
		if ctx.Err() != nil {
			return fmt.Errorf("waiting for another socctl to finish with %s: %w", dir, err)
		}
		return hint.Errorf("cannot lock the network: %w", err).Hint("name a folder that you can write to with --dir")
	}
	defer lock.Close()
	return change()
}
