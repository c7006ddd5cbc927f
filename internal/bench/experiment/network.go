package experiment

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"net"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/socchain/socchain/internal/bench"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/manifest"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

const (
	downTimeout = 2 * time.Minute
	// Governors stands for the sitting governors in a list of nodes.
	Governors = "governors"
)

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
	governorsOnly := slices.Equal(names, []string{Governors})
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
	var governors, others, unwell []testnet.Node
	for i, node := range nodes {
		switch status := statuses[i]; {
		case status == nil, len(names) == 0 && (status.Stalled || !network.IsHonest(node)):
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
		network.UI.Warnf("sending nothing to nodes that are down, stalled or faulty: %s", strings.Join(testnet.Names(unwell), ", "))
	}
	return well, nil
}

// Networks makes networks that last for one measurement.
type Networks struct {
	Manifest   *manifest.Manifest // their hosts, regions and chain settings
	NodeBinary string             // by default this process's own
	UI         *ui.UI
}

func (n Networks) describe() string {
	if regions := n.Manifest.Nodes.Regions; len(regions) > 0 {
		return "Nodes are dealt out to the regions " + strings.Join(regions, ", ") + "."
	}
	return "Nodes have no regions but those of their hosts."
}

// manifest is the base with these sizes, and with elections only on request.
func (n Networks) manifest(governors, candidates, seats int) (*manifest.Manifest, error) {
	sized := *n.Manifest
	sized.Roster, sized.Node = "", nil
	sized.Nodes.Governors, sized.Nodes.Candidates, sized.Governance.Seats = governors, candidates, seats
	sized.Governance.ElectionPeriod, sized.Governance.ElectionPeriodBlocks = 0, 0
	sized.Governance.AutoVote = manifest.AutoVoteOff
	return &sized, sized.Validate()
}

// With starts a network in a temporary folder, uses it and removes it, even when ctx has ended.
func (n Networks) With(ctx context.Context, m *manifest.Manifest, use func(*testnet.Network) error) error {
	dir, err := os.MkdirTemp("", "socchain-bench-")
	if err != nil {
		return err
	}
	network, err := testnet.Up(ctx, testnet.UpOptions{Dir: dir, Manifest: m, NodeBinary: n.NodeBinary, UI: n.UI})
	if err == nil {
		err = use(network)
		network.Close()
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), downTimeout)
	defer cancel()
	if left := testnet.Down(ctx, dir, true); left != nil && !errors.Is(left, testnet.ErrNoNetwork) {
		return hint.Errorf("%w", errors.Join(err, left)).Hint("remove the network with 'socctl testnet down --purge --dir %s'", dir)
	}
	return cmp.Or(err, os.RemoveAll(dir))
}
