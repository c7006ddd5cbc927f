package experiment

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"net"
	"slices"
	"strings"
	"sync"

	"github.com/socchain/socchain/internal/bench"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/internal/testnet"
)

// allGovernors stands for the sitting governors in a list of nodes.
const allGovernors = "governors"

// TargetOf aims a load at the named nodes of a testnet or, with no names, at all that are well.
// The last test account pays, which leaves the first ones to the user.
func TargetOf(ctx context.Context, network *testnet.Network, names []string) (bench.Target, error) {
	nodes, err := wellNodes(ctx, network, names)
	if err != nil {
		return bench.Target{}, err
	}
	accounts, err := network.Accounts()
	if err != nil {
		return bench.Target{}, err
	}
	target := bench.Target{Endpoints: endpoints(network, nodes)}
	if len(accounts) > 0 {
		target.Funder = accounts[len(accounts)-1]
	}
	if !network.IsRemote() {
		return target, nil
	}
	siteOf := map[testnet.Host]int{}
	for i, node := range nodes {
		host := network.HostOf(node)
		if _, known := siteOf[host]; !known {
			siteOf[host] = len(target.Sites)
			target.Sites = append(target.Sites, bench.Site{Name: host.Name(), Agent: agentOn(host)})
		}
		site := &target.Sites[siteOf[host]]
		site.Endpoints = append(site.Endpoints, bench.Endpoint{URL: target.Endpoints[i].URL})
	}
	return target, nil
}

// endpoints gives each node's URL on its own host, and a way there from this machine.
func endpoints(network *testnet.Network, nodes []testnet.Node) []bench.Endpoint {
	reached := make([]bench.Endpoint, len(nodes))
	for i, node := range nodes {
		reached[i] = bench.Endpoint{
			URL:  testnet.HostURL(node),
			Dial: func(ctx context.Context) (net.Conn, error) { return network.HostOf(node).Dial(ctx, node.Ports.RPC) },
		}
	}
	return reached
}

func agentOn(host testnet.Host) func(context.Context, io.Reader, io.Writer) error {
	return func(ctx context.Context, stdin io.Reader, stdout io.Writer) error {
		var stderr bytes.Buffer
		if err := host.Exec(ctx, []string{"bench", "agent"}, stdin, stdout, &stderr); err != nil {
			return hint.Errorf("%w", err).Detail(stderr.String()).Hint("--local-senders sends from this machine instead")
		}
		return nil
	}
}

// wellNodes leaves out, with a warning, nodes that could only distort a measurement. Governors
// come first, since the first node is the one whose blocks stop the clock.
func wellNodes(ctx context.Context, network *testnet.Network, names []string) ([]testnet.Node, error) {
	governorsOnly := slices.Equal(names, []string{allGovernors})
	if governorsOnly {
		names = nil
	}
	nodes, err := network.Select(names)
	if err != nil {
		return nil, err
	}
	statuses := make([]*socrpc.Status, len(nodes))
	var asking sync.WaitGroup
	for i, node := range nodes {
		asking.Go(func() { statuses[i], _ = network.Ask(ctx, node) }) // one that fails is left out
	}
	asking.Wait()
	side := largestSide(network.Faults.Partition, statuses)
	var governors, others, unwell []testnet.Node
	for i, node := range nodes {
		switch status := statuses[i]; {
		case status == nil, len(names) == 0 && (status.Stalled || !network.IsHonest(node) || side != nil && !slices.Contains(side, node.Name)):
			unwell = append(unwell, node)
		case status.Role == socrpc.RoleGovernor:
			governors = append(governors, node)
		case !governorsOnly:
			others = append(others, node)
		}
	}
	well := append(governors, others...)
	if len(well) == 0 {
		return nil, cmp.Or[error](ctx.Err(), hint.Errorf("no node to send to is running and making blocks").
			Hint("'socctl testnet status' says why"))
	}
	if len(unwell) > 0 {
		network.UI.Warnf("sending nothing to nodes that are down, stalled, cut off or faulty: %s", strings.Join(testnet.Names(unwell), ", "))
	}
	return well, nil
}

// largestSide is the group of a partition that has the most governors, or nil if there is none.
func largestSide(partition [][]string, statuses []*socrpc.Status) (largest []string) {
	most := 0
	for _, group := range partition {
		governors := 0
		for _, status := range statuses {
			if status != nil && status.Role == socrpc.RoleGovernor && slices.Contains(group, status.Name) {
				governors++
			}
		}
		if governors > most {
			largest, most = group, governors
		}
	}
	return largest
}
