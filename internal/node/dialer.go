package node

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/chain"
	"github.com/socchain/socchain/internal/node/transport"
	"github.com/socchain/socchain/internal/quorum"
)

const (
	dialReview = 500 * time.Millisecond
	// linger keeps links to outgoing governors, who still hold blocks and transactions for us.
	linger = 10 * time.Second
	// widenAfter is how long we go without a quorum of governors before trying every member: a node
	// that is far behind knows only of governors who may have left.
	widenAfter = 2 * time.Second
)

// dialer decides whom the node links to: the governors of the next two heights, the winners who will
// follow them, and the configured peers.
type dialer struct {
	*node
	configured []transport.Target
	wanted     map[finality.LinkKey]wantedLink
	quorumAt   time.Time

	roster     *chain.Roster
	committees [2]*finality.Committee
}

type wantedLink struct {
	endpoint string
	until    time.Time
}

func newDialer(n *node) (*dialer, error) {
	d := &dialer{node: n, wanted: map[finality.LinkKey]wantedLink{}, quorumAt: time.Now()}
	peers, err := n.config.Link.ParsePeers()
	for _, peer := range peers {
		d.configured = append(d.configured, transport.Target{Key: peer.Key, Endpoint: peer.Endpoint})
	}
	if err == nil {
		err = d.review(true)
	}
	return d, err
}

func (d *dialer) run(ctx context.Context) error {
	heads, cancel := d.chain.Heads()
	defer cancel()
	ticker := time.NewTicker(dialReview)
	defer ticker.Stop()
	for {
		var err error
		select {
		case <-ctx.Done():
			return nil
		case <-heads:
			err = d.review(false)
		case <-ticker.C:
			err = d.review(true)
		}
		if err != nil {
			return err
		}
	}
}

func (d *dialer) review(due bool) error {
	head, err := headOf(d.chain)
	if err != nil {
		return err
	}
	roster := d.chain.Roster()
	changed := roster != d.roster || head.Committees != d.committees
	if !changed && !due {
		return nil
	}
	d.roster, d.committees = roster, head.Committees
	governors := slices.Concat(head.Committees[0].Members, head.Committees[1].Members, roster.Elect)
	if changed {
		var members []finality.LinkKey
		for _, member := range slices.Concat(governors, roster.Members) {
			members = append(members, member.LinkKey)
		}
		d.links.SetMembers(members)
	}

	now, n := time.Now(), len(head.Committees[0].Members)
	if d.consensus.report().Unlinked.Len() <= quorum.Faults(n) {
		d.quorumAt = now
	}
	if now.Sub(d.quorumAt) >= widenAfter {
		governors = append(governors, roster.Members...)
	}
	if d.want(governors, now) || changed {
		targets := slices.Clone(d.configured)
		for key, link := range d.wanted {
			targets = append(targets, transport.Target{Key: key, Endpoint: link.endpoint})
		}
		d.links.SetTargets(targets)
	}
	return nil
}

// want renews links to these members, lets old ones lapse, and reports whether the set has changed.
func (d *dialer) want(members []finality.Member, now time.Time) (changed bool) {
	// The registry at the head has a member's newest endpoint; a committee's is two blocks old.
	endpoints := map[finality.LinkKey]string{}
	for _, member := range slices.Concat(members, d.roster.Members) {
		endpoints[member.LinkKey] = d.endpointOf(member)
	}
	for _, member := range members {
		if endpoint := endpoints[member.LinkKey]; endpoint != "" && member.LinkKey != d.identity.linkKey {
			changed = changed || d.wanted[member.LinkKey].endpoint != endpoint
			d.wanted[member.LinkKey] = wantedLink{endpoint, now.Add(linger)}
		}
	}
	before := len(d.wanted)
	maps.DeleteFunc(d.wanted, func(_ finality.LinkKey, link wantedLink) bool { return now.After(link.until) })
	return changed || len(d.wanted) != before
}

func (n *node) endpointOf(member finality.Member) string {
	if route, ok := n.config.Link.Routes[member.Name]; ok {
		return route
	}
	return member.Endpoint
}

// targetsOf says where each of these keys is reached. An unregistered one has no endpoint.
func (n *node) targetsOf(peers []finality.LinkKey) []transport.Target {
	members := n.chain.Roster().Members
	targets := make([]transport.Target, len(peers))
	for i, key := range peers {
		targets[i].Key = key
		if found := slices.IndexFunc(members, func(m finality.Member) bool { return m.LinkKey == key }); found >= 0 {
			targets[i].Endpoint = n.endpointOf(members[found])
		}
	}
	return targets
}
