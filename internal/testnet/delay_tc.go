package testnet

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/socchain/socchain/internal/netem"
)

// shaper returns what runs tc on a host. This machine has none: its network is not ours to change.
func (n *Network) shaper(host Host) (netem.Shaper, bool) {
	machine, canShape := host.(netem.Machine)
	return netem.Shaper{Machine: machine, Handle: netem.HandleFor(n.ID)}, canShape
}

func (n *Network) clearTC(ctx context.Context, host Host) error {
	if shaper, canShape := n.shaper(host); canShape {
		return shaper.Clear(ctx)
	}
	return nil
}

// shapeHost sets up tc on a host, or sees that it has none of ours if its nodes are to do the work.
func (p *delayPlan) shapeHost(ctx context.Context, host int) (HostDelay, error) {
	shaper, _ := p.shaper(p.Hosts[host])
	switch p.Faults.Delays[host] {
	case netem.Userspace:
		return HostDelay{Mode: netem.Userspace}, nil
	case netem.TC:
		// Replacing a queue drops what other nodes have in it, so only a reboot is made up for.
		if present, err := shaper.Present(ctx); present || err != nil {
			return HostDelay{Mode: netem.TC}, err
		}
	}
	result, err := p.tryTC(ctx, host, func(paths []netem.Path) error { return shaper.Apply(ctx, paths) })
	if err == nil && result.Mode == netem.Userspace {
		err = p.clearTC(ctx, p.Hosts[host])
	}
	return result, err
}

// checkTC reports what is sure to keep tc from working on a host, and changes nothing.
func (n *Network) checkTC(ctx context.Context, host int) error {
	shaper, canShape := n.shaper(n.Hosts[host])
	if !canShape || !n.wantsDelays() {
		return nil
	}
	plan, err := n.planDelays()
	if err != nil {
		return err
	}
	_, err = plan.tryTC(ctx, host, func(paths []netem.Path) error {
		if lines, err := shaper.Plan(ctx, paths); err != nil || len(lines) == 0 {
			return err
		}
		return shaper.Machine.TC(ctx, nil) // tries only the right to run it
	})
	return err
}

// rehearse finds the commands that shapeHost would run, and changes nothing.
func (p *delayPlan) rehearse(ctx context.Context, host int) (HostDelay, error) {
	shaper, _ := p.shaper(p.Hosts[host])
	var lines []string
	result, err := p.tryTC(ctx, host, func(paths []netem.Path) (err error) {
		lines, err = shaper.Plan(ctx, paths)
		return err
	})
	for _, line := range lines {
		result.Commands = append(result.Commands, "tc "+line)
	}
	return result, err
}

// tryTC passes a host's paths to use if the mode calls for tc. In auto mode a host that cannot run
// it falls back to userspace; a command that merely fails is an error in any mode.
func (p *delayPlan) tryTC(ctx context.Context, host int, use func([]netem.Path) error) (HostDelay, error) {
	shaper, canShape := p.shaper(p.Hosts[host])
	mode := p.Manifest.DelayMode()
	if !canShape || mode == netem.Userspace {
		return HostDelay{Mode: netem.Userspace}, nil
	}
	mixed := p.mixedHost()
	err := mixed
	if err == nil {
		var paths []netem.Path
		if paths, err = p.paths(ctx, shaper.Machine, host); err == nil {
			err = use(paths)
		}
	}
	if mode == netem.Auto && (mixed != nil || errors.Is(err, netem.ErrUnavailable)) {
		return HostDelay{Mode: netem.Userspace, Fallback: err.Error()}, nil //nolint:nilerr // the fallback is reported aloud
	}
	return HostDelay{Mode: netem.TC}, err
}

// mixedHost reports a host with nodes in two regions. A packet has a node's port at one end only,
// so tc cannot tell which node of a host is at the other. It also reports a machine that is listed
// twice, whose entries would replace each other's qdisc.
func (p *delayPlan) mixedHost() error {
	listed := map[[2]string]string{}
	for _, machine := range p.Machines {
		addresses := [2]string{machine.PublicAddress, cmp.Or(machine.PrivateAddress, machine.PublicAddress)}
		if other, met := listed[addresses]; met {
			return fmt.Errorf("tc cannot tell apart the hosts %s and %s, which are one machine", other, machine.Label())
		}
		listed[addresses] = machine.Label()
	}
	first := map[int]Node{}
	for _, node := range p.Nodes {
		if other, met := first[node.Host]; !met {
			first[node.Host] = node
		} else if other.Region != node.Region {
			return fmt.Errorf("tc cannot tell apart %s and %s, which share a host but not a region", other.Name, node.Name)
		}
	}
	return nil
}

// paths lists the node traffic that a host must delay, by destination.
func (p *delayPlan) paths(ctx context.Context, machine netem.Machine, host int) ([]netem.Path, error) {
	local := nodesOn(host, p.Nodes)
	var paths []netem.Path
	var addresses []string
	for other := range p.Hosts {
		peers := nodesOn(other, p.Nodes)
		path := netem.Path{LocalPorts: linkPorts(local), PeerPorts: linkPorts(peers), Shape: p.shape(local[0], peers[0])}
		if path.Shape != (netem.Shape{}) && (other != host || len(local) > 1) {
			paths, addresses = append(paths, path), append(addresses, p.addressBetween(host, other))
		}
	}
	routes, err := machine.Routes(ctx, addresses)
	for i, route := range routes {
		paths[i].Device, paths[i].To = route.Device, route.To
	}
	return paths, err
}

func linkPorts(nodes []Node) []int {
	ports := make([]int, len(nodes))
	for i, node := range nodes {
		ports[i] = node.Ports.Link
	}
	return ports
}
