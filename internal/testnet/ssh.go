package testnet

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/socchain/socchain/internal/inventory"
	"github.com/socchain/socchain/internal/remote"
	"github.com/socchain/socchain/internal/ui"
)

// sshHost is another machine. The methods that it does not spell out are remote.Host's.
type sshHost struct {
	*remote.Host
	name     string
	binaries *binaries
}

// openMachines fills in Hosts from the machines on record.
func (n *Network) openMachines() error {
	if err := n.openPool(); err != nil {
		return err
	}
	shared := &binaries{read: map[string]*remote.Binary{}}
	for i, machine := range n.Machines {
		// The number keeps apart hosts that share a home folder, as in a cluster with NFS.
		host, err := n.pool.Host(login(machine), fmt.Sprintf("%s-%d", n.ID, i+1))
		if err != nil {
			return fmt.Errorf("host %s: %w", machine.Label(), err)
		}
		n.Hosts = append(n.Hosts, &sshHost{Host: host, name: machine.Label(), binaries: shared})
	}
	return nil
}

func (n *Network) openPool() (err error) {
	if n.pool == nil {
		settings := n.Manifest.SSH
		settings.AcceptNew = settings.AcceptNew || n.acceptNewHostKeys
		n.pool, err = remote.NewPool(settings, prompter{n})
	}
	return err
}

func login(machine inventory.Host) remote.Login {
	return remote.Login{Address: machine.Address, User: machine.User, Key: machine.Key, Jump: machine.Jump}
}

// prompter speaks through the network's UI of the moment, but never asks unseen through a quiet one.
type prompter struct{ network *Network }

func (p prompter) Notef(format string, args ...any) { p.network.UI.Notef(format, args...) }

func (prompter) Password(prompt string) (string, error) { return ui.New(false).Password(prompt) }

// binaries reads each binary once for all hosts.
type binaries struct {
	mu   sync.Mutex
	read map[string]*remote.Binary
}

func (b *binaries) get(path string) (binary *remote.Binary, err error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.read[path] == nil {
		b.read[path], err = remote.ReadBinary(path)
	}
	return b.read[path], err
}

func (h *sshHost) Name() string { return h.name }

func (h *sshHost) Check(ctx context.Context, path string) error {
	binary, err := h.binaries.get(path)
	if err != nil {
		return err
	}
	return h.Host.Check(ctx, binary)
}

func (h *sshHost) Install(ctx context.Context, path string) error {
	binary, err := h.binaries.get(path)
	if err != nil {
		return err
	}
	return h.Host.Install(ctx, binary)
}

// FreePorts gives each third from its own range, in the order in which assignPorts takes them.
func (h *sshHost) FreePorts(ctx context.Context, count int) ([]int, error) {
	link, rpc, admin, err := h.Ports(ctx, count/portsPerNode)
	return slices.Concat(rpc, link, admin), err
}

func (h *sshHost) Start(ctx context.Context, node string) (int, error) {
	return h.Host.Start(ctx, node, NodeCommand(node), LogPath(node))
}

func (h *sshHost) ReadLog(ctx context.Context, node string, offset int64) ([]byte, int64, error) {
	return h.Read(ctx, LogPath(node), offset, MaxLogChunk)
}

// Close leaves the connection to the network's pool, since other hosts may lie behind it.
func (h *sshHost) Close() error { return nil }
