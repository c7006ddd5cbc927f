package testnet

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/inventory"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/tomlfile"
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
	for _, source := range n.Manifest.Inventory {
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
	n.UI.Notef("Finding hosts: %s", source)
	found, stopped, err := source.Hosts(ctx)
	if len(stopped) > 0 {
		n.UI.Notef("Skipping what is not running: %s.", abridge(stopped))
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

// onHosts runs step for every host at once, and returns hostsError.
func (n *Network) onHosts(what string, step func(index int, host Host) error) error {
	failures := make([]error, len(n.Hosts))
	_ = each(n.Hosts, func(i int, host Host) error {
		failures[i] = step(i, host)
		return nil
	})
	return n.hostsError(what, failures)
}

// hostsError names the hosts whose step failed, with a line for each and their hints.
func (n *Network) hostsError(what string, failures []error) error {
	var names, lines, hints []string
	for i, err := range failures {
		if err == nil {
			continue
		}
		names, lines = append(names, n.Hosts[i].Name()), append(lines, n.Hosts[i].Name()+": "+err.Error())
		if next := hint.Of(err); next != "" && !slices.Contains(hints, next) {
			hints = append(hints, next)
		}
	}
	switch len(names) {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("%s %s: %w", what, names[0], cmp.Or(failures...))
	}
	return hint.Errorf("%s %d of the %d hosts: %s", what, len(names), len(n.Hosts), abridge(names)).
		Detail(strings.Join(lines, "\n")).Hint("%s", strings.Join(hints[:min(len(hints), maxHints)], "; "))
}

// maxHints is how many different next steps one error gives.
const maxHints = 3

// endpoint is where the registry says that a node's peers can reach it.
func (n *Network) endpoint(node Node) string {
	if !n.IsRemote() {
		return loopbackAddress(node.Ports.Link)
	}
	return joinPort(n.Machines[node.Host].PublicAddress, node.Ports.Link)
}

// addressBetween is the address by which nodes on one host reach those on another.
func (n *Network) addressBetween(from, to int) string {
	if from == to {
		return loopback // a cloud host often cannot reach its own public address
	}
	return n.Machines[to].AddressFrom(n.Machines[from])
}

func joinPort(host string, port int) string { return net.JoinHostPort(host, strconv.Itoa(port)) }

// openToPeers changes the config of a node on another machine: it listens on every interface, and
// takes the short way to the members nearby.
func (n *Network) openToPeers(node Node, config *nodeconfig.Config) {
	config.Link.Listen = joinPort("", node.Ports.Link)
	config.Link.Routes = map[string]string{}
	for _, peer := range n.Nodes {
		route := joinPort(n.addressBetween(node.Host, peer.Host), peer.Ports.Link)
		if peer.hasAccount() && peer.Name != node.Name && route != n.endpoint(peer) {
			config.Link.Routes[peer.Name] = route
		}
	}
	if !n.Manifest.SSH.ExposeRPC {
		return
	}
	config.RPC.Listen = joinPort("", node.Ports.RPC)
	public := n.Machines[node.Host].PublicAddress
	if _, err := netip.ParseAddr(public); err != nil && len(config.RPC.Hosts) == 0 {
		config.RPC.Hosts = []string{"localhost", public} // an IP address needs no listing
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
