package testnet

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/inventory"
	"github.com/socchain/socchain/internal/tomlfile"
	"github.com/socchain/socchain/internal/ui"
)

// IsRemote reports whether the nodes run on other machines.
func (n *Network) IsRemote() bool { return len(n.Machines) > 0 }

// findMachines lists the manifest's hosts, then those of its inventories, with their addresses.
func (n *Network) findMachines(ctx context.Context) error {
	if !n.Manifest.IsRemote() {
		return nil
	}
	if err := n.openPool(); err != nil {
		return err
	}
	machines := slices.Clone(n.Manifest.Hosts)
	for i, source := range n.Manifest.Inventory {
		n.UI.Notef("Finding hosts in inventory %d of %d: %s", i+1, len(n.Manifest.Inventory), source)
		found, err := n.readInventory(ctx, source)
		if err != nil {
			return err
		}
		machines = append(machines, found...)
	}
	for i, machine := range machines {
		name, err := n.pool.HostName(login(machine))
		if err != nil {
			return hint.Inputf("host %s: %w", machine.Label(), err)
		}
		machines[i].PublicAddress = cmp.Or(machine.PublicAddress, name)
	}
	if spare := len(machines) - len(n.Nodes); spare > 0 {
		n.UI.Notef("%d of the %d hosts get no node, and are left alone.", spare, len(machines))
		machines = machines[:len(n.Nodes)]
	}
	n.Machines = machines
	return nil
}

func (n *Network) readInventory(ctx context.Context, source inventory.Source) ([]inventory.Host, error) {

	found, stopped, err := source.Hosts(ctx)
	if len(stopped) > 0 {
		n.UI.Notef("Skipping what is not running: %s.", ui.List(stopped))
	}
	for i, host := range found {
		found[i].Key = tomlfile.ResolvePath(source.Folder(), host.Key)
		if len(n.Manifest.Nodes.Regions) > 0 {
			// The manifest's regions are played on machines that stay where they are.
			found[i].Network, found[i].Region = cmp.Or(host.Network, host.Region), ""
		}
	}
	return found, err
}

// checkHosts tries every host, and reports all that stands in the way in one error. withDelays
// adds what stands in the way of the manifest's delays.
func (n *Network) checkHosts(ctx context.Context, binary string, withDelays bool) error {
	if n.IsRemote() {
		n.UI.Notef("Checking %d hosts.", len(n.Hosts))
	}
	failures := make([]error, len(n.Hosts))
	err := n.onHosts("cannot use", func(i int, host Host) error {
		failures[i] = host.Check(ctx, binary)
		if !withDelays || host.Connect(ctx) != nil {
			return failures[i]
		}
		if err := n.checkTC(ctx, i); err != nil && failures[i] != nil {
			failures[i] = fmt.Errorf("%w; %s", failures[i], err.Error())
		} else if err != nil {
			failures[i] = hint.Errorf("%w", err).Hint(tcAdvice)
		}
		return failures[i]
	})
	if err := ctx.Err(); err != nil {
		return fmt.Errorf("checking the hosts: %w", err)
	}
	if i := slices.IndexFunc(failures, func(err error) bool { return hint.Status(err) == hint.StatusInput }); i >= 0 {
		return failures[i] // a mistake here, which no host is to blame for
	}
	return err
}
