// Package testnet starts, watches and disturbs networks of node processes, on this machine or on
// other hosts. It drives nodes only as processes and over RPC.
package testnet

import (
	"context"
	"crypto/ecdsa"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/gofrs/flock"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/manifest"
	"github.com/socchain/socchain/internal/remote"
	"github.com/socchain/socchain/internal/table"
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

// Node finds a node by name or address.
func (n *Network) Node(nameOrAddress string) (Node, error) {
	if i := slices.IndexFunc(n.Nodes, func(node Node) bool { return node.is(nameOrAddress) }); i >= 0 {
		return n.Nodes[i], nil
	}
	return Node{}, hint.Inputf("no node %q in this network", nameOrAddress).
		Hint("'socctl testnet status' lists the nodes").Suggest(nameOrAddress, Names(n.Nodes))
}

// Select finds nodes by name or address, each once. No names select every node.
func (n *Network) Select(names []string) ([]Node, error) {
	if len(names) == 0 {
		return n.Nodes, nil
	}
	var selected []Node
	for _, name := range names {
		node, err := n.Node(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(selected, node) {
			selected = append(selected, node)
		}
	}
	return selected, nil
}

// Names lists the names of nodes.
func Names(nodes []Node) []string {
	names := make([]string, len(nodes))
	for i, node := range nodes {
		names[i] = node.Name
	}
	return names
}

func (m Member) is(nameOrAddress string) bool {
	return table.Fold(m.Name) == table.Fold(nameOrAddress) ||
		m.hasAccount() && common.IsHexAddress(nameOrAddress) && m.Address == common.HexToAddress(nameOrAddress)
}

func (m Member) hasAccount() bool { return m.Address != common.Address{} }

// Members lists the founding members whose keys the folder holds: governors, candidates, then voters.
func (n *Network) Members() []Member {
	var members []Member
	for _, node := range n.Nodes {
		if node.hasAccount() {
			members = append(members, node.Member)
		}
	}
	return append(members, n.Voters...)
}

// HoldsKey reports whether Key has the key of an account.
func (n *Network) HoldsKey(account common.Address) bool {
	return slices.ContainsFunc(n.Members(), func(member Member) bool { return member.Address == account })
}

// Key returns the account key of a member, by name or address.
func (n *Network) Key(nameOrAddress string) (*ecdsa.PrivateKey, error) {
	var names []string
	for _, member := range n.Members() {
		if member.is(nameOrAddress) {
			return keys.LoadAccount(n.Path(keyPath(member.Name)), "")
		}
		names = append(names, member.Name)
	}
	return nil, hint.Inputf("this network has no key for %q", nameOrAddress).
		Hint("sign with --key FILE").Suggest(nameOrAddress, names)
}

// Accounts returns the keys of the funded test accounts.
func (n *Network) Accounts() ([]*ecdsa.PrivateKey, error) {
	accounts := make([]*ecdsa.PrivateKey, n.Manifest.Accounts.Count)
	for i := range accounts {
		var err error
		if accounts[i], err = keys.LoadAccount(n.AccountFile(i), ""); err != nil {
			return nil, err
		}
	}
	return accounts, nil
}

// AccountFile is the key file of a test account, counting from 0.
func (n *Network) AccountFile(index int) string { return n.Path(accountPath(index)) }

func accountPath(index int) string {
	return path.Join(accountsFolder, fmt.Sprintf("account%d.key", index+1))
}
