package testnet

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/socchain/socchain/internal/admin"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/netem"
	"github.com/socchain/socchain/internal/ui"
)

const tcAdvice = `put that right and run the command again, or set delay.mode = "userspace"`

// HostDelay says how one host's nodes are delayed.
type HostDelay struct {
	Host     string     `json:"host"`
	Mode     netem.Mode `json:"mode"`
	Fallback string     `json:"fallback,omitempty"` // why it is not tc
	Commands []string   `json:"commands"`           // in a dry run
}

// delayPlan is what the manifest asks of the links.
type delayPlan struct {
	*Network
	table *netem.Table
}

// planDelays reads the table and checks that it has every node's region.
func (n *Network) planDelays() (*delayPlan, error) {
	table, err := netem.LoadTable(n.Manifest.Delay.Table)
	if err != nil {
		return nil, err
	}
	if !n.hasRegions() {
		return nil, hint.Inputf("no node of this network has a region").Hint("name some in the manifest's nodes.regions")
	}
	for _, node := range n.Nodes {
		if node.Region != "" {
			if err := table.Require(node.Region); err != nil {
				return nil, err
			}
		}
	}
	return &delayPlan{n, table}, nil
}

func (n *Network) hasRegions() bool {
	return slices.ContainsFunc(n.Nodes, func(node Node) bool { return node.Region != "" })
}

func (n *Network) wantsDelays() bool { return n.Manifest.DelayMode() != netem.Off && n.hasRegions() }

// checkDelays refuses, before anything is done, delays that cannot be applied.
func (n *Network) checkDelays() error {
	if !n.wantsDelays() {
		return nil
	}
	plan, err := n.planDelays()
	if err != nil {
		return err
	}
	if mixed := plan.mixedHost(); mixed != nil && n.Manifest.DelayMode() == netem.TC {
		return hint.Inputf("%w", mixed).Hint(`list each host once and give it a region, or set delay.mode = "userspace"`)
	}
	return nil
}

// recordDelays has the nodes that start next delayed as the manifest says.
func (n *Network) recordDelays(ctx context.Context) error {
	if !n.wantsDelays() {
		return n.clearDelays(ctx)
	}
	n.Faults.Delays = slices.Repeat([]netem.Mode{netem.Auto}, len(n.Hosts))
	return n.Save()
}

// ApplyDelays puts the manifest's delays on every link. A dry run only says how.
func (n *Network) ApplyDelays(ctx context.Context, dryRun bool) (hosts []HostDelay, err error) {
	plan, err := n.planDelays()
	if err != nil {
		return nil, err
	}
	if !n.wantsDelays() {
		return nil, hint.Inputf("the manifest leaves delays off").Hint(`set delay.mode = "auto" in it, and run 'socctl testnet up MANIFEST'`)
	}
	if dryRun {
		return plan.shapeHosts(n.Nodes, func(host int, _ []Node) (HostDelay, error) { return plan.rehearse(ctx, host) })
	}
	err = n.Exclusive(ctx, func() error {
		if err = n.recordDelays(ctx); err == nil {
			hosts, err = plan.apply(ctx, n.Nodes)
		}
		return err
	})
	return hosts, err
}

// restoreDelays gives nodes that have just started the delays on record.
func (n *Network) restoreDelays(ctx context.Context, nodes []Node) error {
	if len(n.Faults.Delays) == 0 {
		return nil
	}
	plan, err := n.planDelays()
	if err == nil {
		_, err = plan.apply(ctx, nodes)
	}
	return err
}

// shapeHosts runs step for the hosts of nodes, with those of nodes that each has.
func (p *delayPlan) shapeHosts(nodes []Node, step func(host int, nodes []Node) (HostDelay, error)) ([]HostDelay, error) {
	results := make([]HostDelay, len(p.Hosts))
	err := p.onHosts("cannot apply delays on", func(i int, host Host) (err error) {
		if hosted := nodesOn(i, nodes); len(hosted) > 0 {
			results[i], err = step(i, hosted)
			results[i].Host, results[i].Commands = host.Name(), append([]string{}, results[i].Commands...)
		}
		return err
	})
	fellBack := map[string][]string{}
	for _, result := range results {
		if result.Fallback != "" {
			fellBack[result.Fallback] = append(fellBack[result.Fallback], result.Host)
		}
	}
	for _, reason := range slices.Sorted(maps.Keys(fellBack)) {
		p.UI.Warnf("falling back to userspace delays on %s: %s", ui.List(fellBack[reason]), reason)
	}
	if err != nil {
		return nil, hint.Errorf("%w", err).Hint(tcAdvice)
	}
	return results, nil
}

// apply delays what nodes send, and records how. The caller is inside Exclusive.
func (p *delayPlan) apply(ctx context.Context, nodes []Node) ([]HostDelay, error) {
	results, err := p.shapeHosts(nodes, func(host int, hosted []Node) (HostDelay, error) {
		result, err := p.shapeHost(ctx, host)
		if err != nil {
			return result, err
		}
		if result.Mode != p.Faults.Delays[host] {
			hosted = nodesOn(host, p.Nodes) // none may be delayed twice, or not at all
		}
		err = p.withAdmins(ctx, hosted, func(node Node, client *admin.Client) error {
			if result.Mode == netem.TC {
				return client.SetShaping(ctx, nil)
			}
			return client.SetShaping(ctx, p.shaping(node))
		})
		if err == nil {
			p.Faults.Delays[host] = result.Mode
		}
		return result, err
	})
	return results, errors.Join(err, p.Save())
}

// shaping is a node's side of each of its links, for userspace.
func (p *delayPlan) shaping(node Node) []admin.Shaping {
	var links []admin.Shaping
	for _, peer := range p.Nodes {
		if shape := p.shape(node, peer); peer.Name != node.Name && shape != (netem.Shape{}) {
			links = append(links, admin.Shaping{
				Peer: peer.LinkKey, Delay: shape.Delay, Jitter: shape.Jitter,
				Loss: float64(shape.Loss) / 100, BitsPerSecond: uint64(shape.Bandwidth),
			})
		}
	}
	return links
}

func (p *delayPlan) shape(from, to Node) netem.Shape {
	return p.Manifest.Delay.Shape(p.table.RoundTrip(from.Region, to.Region))
}

// ClearDelays removes the network's delays, whatever the record says of them.
func (n *Network) ClearDelays(ctx context.Context) error {
	return n.Exclusive(ctx, func() error {
		onRecord := len(n.Faults.Delays) > 0
		n.Faults.Delays = slices.Repeat([]netem.Mode{netem.Auto}, len(n.Hosts))
		if onRecord { // if this is cut short, they are no longer whole
			if err := n.Save(); err != nil {
				return err
			}
		}
		return n.clearDelays(ctx)
	})
}

func (n *Network) clearDelays(ctx context.Context) error {
	if len(n.Faults.Delays) == 0 {
		return nil
	}
	err := n.onHosts("cannot clear delays on", func(i int, host Host) error {
		if err := n.clearTC(ctx, host); err != nil {
			return err
		}
		return n.withAdmins(ctx, nodesOn(i, n.Nodes), func(_ Node, client *admin.Client) error { return client.SetShaping(ctx, nil) })
	})
	if err != nil {
		return err
	}
	n.Faults.Delays = nil
	return n.Save()
}

// describeDelays says what imposes the delays on record.
func describeDelays(modes []netem.Mode) string {
	switch {
	case len(modes) == 0:
		return string(netem.Off)
	case slices.Contains(modes, netem.Auto):
		return "incomplete"
	case slices.Contains(modes, netem.TC) && slices.Contains(modes, netem.Userspace):
		return fmt.Sprintf("%s and %s", netem.TC, netem.Userspace)
	}
	return string(modes[0])
}
