package testnet

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/voting"
)

// ownEntries is all that socctl makes in a network's folder, but for the lock. The state goes last,
// so that a purge which is cut short can be run again.
var ownEntries = []string{
	nodesFolder, keysFolder, accountsFolder, string(voting.SafeIn("")), path.Dir(BinaryPath),
	GenesisPath, manifestPath, statePath,
}

// Down stops every node of the network in dir and undoes its faults. With purge it deletes the
// network too. A host that cannot be reached holds up no other, and stays on record.
func Down(ctx context.Context, dir string, purge bool) error {
	if _, err := readState(dir); err != nil {
		return err
	}
	defer tidy(dir)
	return withLock(ctx, dir, func() error {
		state, err := readState(dir)
		if err != nil {
			return err
		}
		if !state.Founded { // nothing of it runs
			return abandonRecord(ctx, dir, state)
		}
		n, err := Open(dir)
		if err != nil {
			return err
		}
		defer n.Close()
		return n.down(ctx, purge)
	})
}

func (n *Network) down(ctx context.Context, purge bool) error {
	err := n.eachHost(func(host Host, nodes []*Node) error {
		stop := n.Stop
		if purge {
			stop = n.Kill // nobody will read what they would save
		}
		err := untilFailure(ctx, nodes, func(ctx context.Context, _ int, node *Node) error { return stop(ctx, *node) })
		if err == nil && len(n.Faults.Delays) > 0 {
			if err = n.clearTC(ctx, host); err != nil {
				err = fmt.Errorf("clearing delays on %s: %w", host.Name(), err)
			}
		}
		if err != nil || !purge {
			return err
		}
		if err := host.Remove(ctx); err != nil {
			return fmt.Errorf("removing the network from %s: %w", host.Name(), err)
		}
		return nil
	})
	if err != nil {
		return n.staysOnRecord(err)
	}
	if purge {
		return n.erase()
	}
	n.Faults = Faults{}
	return n.Save()
}

// erase deletes the network's files on this machine, and nothing else in its folder.
func (n *Network) erase() error {
	if n.IsRemote() {
		n.tunnelClaims().release()
	}
	for _, entry := range ownEntries {
		if err := os.RemoveAll(n.Path(entry)); err != nil {
			return err
		}
	}
	return nil
}

// tidy removes the lock of a folder that holds no network, and the folder if it is then empty.
func tidy(dir string) {
	if _, err := os.Stat(filepath.Join(dir, statePath)); !errors.Is(err, fs.ErrNotExist) {
		return
	}
	_ = os.Remove(filepath.Join(dir, lockPath))
	if info, err := os.Lstat(dir); err == nil && info.IsDir() {
		_ = os.Remove(dir) // fails if the user keeps anything there
	}
}

// abandon removes a network that was never founded, from its hosts too if it got that far.
func (n *Network) abandon(ctx context.Context) error {
	if n.OnHosts {
		remove := func(_ int, host Host) error { return host.Remove(ctx) }
		if err := n.onHosts("cannot remove the unfinished network from", remove); err != nil {
			return n.staysOnRecord(err)
		}
	}
	return n.erase()
}

// abandonRecord is abandon for what an earlier socctl left in dir.
func abandonRecord(ctx context.Context, dir string, state State) error {
	if !state.OnHosts {
		return (&Network{Dir: dir}).erase()
	}
	n, err := openRecord(dir)
	if err != nil {
		return err
	}
	defer n.Close()
	return n.abandon(ctx)
}

func (n *Network) staysOnRecord(err error) error {
	next := "the network stays on record; run 'socctl testnet down' again"
	if n.IsRemote() {
		next += ", or delete " + n.Dir + " if those hosts are gone for good"
	}
	return hint.Errorf("%w", err).Hint("%s", next)
}
