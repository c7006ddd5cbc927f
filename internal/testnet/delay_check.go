package testnet

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/socchain/socchain/internal/finality"
)

const (
	// By default a round trip may be off by a tenth, or by minTolerance, and by the jitter too.
	minTolerance = 5 * time.Millisecond
	// measureRounds is how often a link that seems slow is measured. A busy machine only ever adds
	// time, so the least counts.
	measureRounds = 6
	// maxPingers is how many nodes measure at once. More would slow each other down.
	maxPingers = 8
)

// Link is the round trip that one node measured to another.
type Link struct {
	From   string  `json:"from"`
	To     string  `json:"to"`
	WantMS float64 `json:"want_ms"`
	GotMS  float64 `json:"got_ms"`
	OK     bool    `json:"ok"`
	Error  string  `json:"error,omitempty"` // why nothing was measured

	peer        finality.LinkKey
	toleranceMS float64
}

// CheckDelays has every node measure its round trip to every member's node over their real link.
// A tolerance of zero is the default one.
func (n *Network) CheckDelays(ctx context.Context, tolerance time.Duration) ([]Link, error) {
	plan, err := n.planDelays()
	if err != nil {
		return nil, err
	}
	progress := n.UI.Progress("measuring", len(n.Nodes))
	defer progress.Done()
	links := make([][]Link, len(n.Nodes))
	var pingers errgroup.Group
	pingers.SetLimit(maxPingers)
	for i, node := range n.Nodes {
		links[i] = plan.linksOf(node, tolerance)
		pingers.Go(func() error {
			n.measure(ctx, node, links[i])
			progress.Add(1)
			return ctx.Err()
		})
	}
	if err := pingers.Wait(); err != nil {
		return nil, fmt.Errorf("measuring the links: %w", err)
	}
	return append([]Link{}, slices.Concat(links...)...), nil
}

func (p *delayPlan) linksOf(node Node, tolerance time.Duration) []Link {
	var links []Link
	for _, peer := range p.Nodes {
		if peer.Name == node.Name || !peer.hasAccount() { // nobody dials an observer
			continue
		}
		want, allowed := p.table.RoundTrip(node.Region, peer.Region), tolerance
		if allowed == 0 {
			allowed = max(minTolerance, want/10) + 2*p.shape(node, peer).Jitter
		}
		links = append(links, Link{
			From: node.Name, To: peer.Name, WantMS: milliseconds(want), peer: peer.LinkKey, toleranceMS: milliseconds(allowed),
		})
	}
	return links
}

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }

// measure fills in the links from one node.
func (n *Network) measure(ctx context.Context, node Node, links []Link) {
	open := make([]*Link, len(links))
	for i := range links {
		open[i] = &links[i]
	}
	for round := 0; round < measureRounds && len(open) > 0; round++ {
		if err := n.ping(ctx, node, open); err != nil {
			for _, link := range open {
				link.Error = fmt.Sprintf("%s does not answer: %s", node.Name, cause(err))
			}
			return
		}
		open = slices.DeleteFunc(open, func(link *Link) bool { return link.OK || link.Error != "" || link.GotMS < link.WantMS })
	}
}

func (n *Network) ping(ctx context.Context, node Node, links []*Link) error {
	client, err := n.Admin(node)
	if err != nil {
		return err
	}
	defer client.Close()
	peers := make([]finality.LinkKey, len(links))
	for i, link := range links {
		peers[i] = link.peer
	}
	ctx, cancel := context.WithTimeout(ctx, pingTimeout)
	defer cancel()
	trips, err := client.Ping(ctx, peers)
	if err != nil {
		return err
	}
	if len(trips) != len(links) {
		return fmt.Errorf("it measured %d links of %d", len(trips), len(links))
	}
	for i, link := range links {
		if got := milliseconds(trips[i].Time); link.GotMS == 0 || got < link.GotMS {
			link.GotMS = got
		}
		link.Error = trips[i].Error
		link.OK = link.Error == "" && math.Abs(link.GotMS-link.WantMS) <= link.toleranceMS
	}
	return nil
}

// pingTimeout outlasts a node's own limit on measuring, so that only a paused node meets it.
const pingTimeout = 150 * time.Second
