package testnet

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"math/big"
	"os"
	"strings"

	"github.com/ethereum/go-ethereum/params"
	"golang.org/x/sync/errgroup"

	"github.com/socchain/socchain/internal/admin"
	"github.com/socchain/socchain/internal/atomicfile"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/pkg/genesis"
)

const (
	portsPerNode      = 3
	idLength          = 10
	maxParallelWrites = 16
	// memberEther lets members vote from wallets, which pay for calls that could be free.
	memberEther = 1000
)

// found creates the network's keys, ports and genesis. Nothing runs yet, so a failure undoes it all.
func (n *Network) found(ctx context.Context, binary string) error {
	p, err := newPlan(n.Manifest)
	if err != nil {
		return err
	}
	for _, note := range p.notes {
		n.UI.Notef("%s: %s", n.Manifest.Roster, note)
	}
	if err := checkNodeSettings(n.Manifest, p.nodes); err != nil {
		return err
	}
	if err := n.checkVacant(); err != nil {
		return err
	}
	n.State = State{Version: stateFormat.Version, ID: strings.ToLower(rand.Text()[:idLength]), Nodes: p.nodes, Voters: p.voters}
	if err := n.findMachines(ctx); err != nil {
		return err
	}
	if err := n.openHosts(); err != nil {
		return err
	}
	n.place()
	if err := n.checkDelays(); err != nil {
		return err
	}
	if err := n.create(ctx, p, binary); err != nil {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), cleanupTimeout)
		defer cancel()
		return errors.Join(err, n.abandon(ctx))
	}
	return nil
}

// checkVacant keeps a purge from ever deleting what socctl did not make.
func (n *Network) checkVacant() error {
	for _, entry := range ownEntries {
		if _, err := os.Lstat(n.Path(entry)); err == nil {
			return hint.Inputf("%s is in the way of a new network", n.Path(entry)).Hint("name a new or empty folder with --dir")
		}
	}
	return nil
}

// place deals the nodes out to hosts in turn, and regions to those whose host names none.
func (n *Network) place() {
	regions, dealt := n.Manifest.Nodes.Regions, 0
	for i := range n.Nodes {
		n.Nodes[i].Host = i % len(n.Hosts)
		if n.IsRemote() {
			n.Nodes[i].Region = n.Machines[n.Nodes[i].Host].Region
		}
		if n.Nodes[i].Region == "" && len(regions) > 0 {
			n.Nodes[i].Region = regions[dealt%len(regions)]
			dealt++
		}
	}
}

func (n *Network) create(ctx context.Context, p *plan, binary string) error {
	if err := errors.Join(n.Save(), n.saveManifest()); err != nil {
		return err
	}
	if err := n.checkHosts(ctx, binary, true); err != nil {
		return err
	}
	if n.OnHosts = n.IsRemote(); n.OnHosts {
		if err := n.Save(); err != nil {
			return err
		}
	}
	if err := n.eachHost(func(host Host, nodes []*Node) error { return assignPorts(ctx, host, nodes) }); err != nil {
		return err
	}
	if err := n.assignTunnelPorts(); err != nil {
		return err
	}
	built, err := n.buildGenesis(p)
	if err != nil {
		return err
	}
	if err := n.saveKeys(p); err != nil {
		return err
	}
	if err := atomicfile.Write(n.Path(GenesisPath), built.JSON(), publicMode); err != nil {
		return err
	}
	n.Founded, n.Genesis = true, built.Hash()
	return n.Save()
}

func (n *Network) saveManifest() error {
	text, err := n.Manifest.TOML()
	if err != nil {
		return err
	}
	return atomicfile.Write(n.Path(manifestPath), text, secretMode) // an inventory's command may hold a password
}

func assignPorts(ctx context.Context, host Host, nodes []*Node) error {
	ports, err := host.FreePorts(ctx, portsPerNode*len(nodes))
	if err != nil {
		return fmt.Errorf("finding ports on %s: %w", host.Name(), err)
	}
	for i, node := range nodes {
		node.Ports = Ports{RPC: ports[i], Link: ports[len(nodes)+i], Admin: ports[2*len(nodes)+i]}
	}
	return nil
}

func (n *Network) buildGenesis(p *plan) (*genesis.Genesis, error) {
	spec := n.Manifest.Spec()
	for _, node := range n.Nodes {
		if node.hasAccount() {
			spec.Members = append(spec.Members, genesis.Member{
				Name: node.Name, Role: genesis.Role(node.Role), Address: node.Address,
				LinkKey: node.LinkKey, Endpoint: n.endpoint(node),
			})
		}
	}
	for _, voter := range n.Voters {
		spec.Members = append(spec.Members, genesis.Member{Name: voter.Name, Role: genesis.Voter, Address: voter.Address})
	}
	allowance := new(big.Int).Mul(big.NewInt(memberEther), big.NewInt(params.Ether))
	for _, member := range spec.Members {
		spec.Funded = append(spec.Funded, genesis.Account{Address: member.Address, Balance: allowance})
	}
	spec.Members = append(spec.Members, p.outside...)
	for i := range n.Manifest.Accounts.Count {
		spec.Funded = append(spec.Funded, genesis.Account{Address: p.newAccount(accountPath(i)), Balance: n.Manifest.Accounts.Balance.Int()})
	}
	built, err := genesis.Build(spec)
	if err != nil {
		return nil, hint.Inputf("cannot found this network: %w", err).Otherwise("see docs/manifest.md for the keys and their limits")
	}
	return built, nil
}

// saveKeys writes in parallel, since each file waits for the disk.
func (n *Network) saveKeys(p *plan) error {
	var writes errgroup.Group
	writes.SetLimit(maxParallelWrites)
	for path, key := range p.accounts {
		writes.Go(func() error { return keys.SaveAccount(n.Path(path), key) })
	}
	for path, key := range p.links {
		writes.Go(func() error { return keys.SaveLink(n.Path(path), key) })
	}
	for _, node := range n.Nodes {
		writes.Go(func() error { return keys.SaveSecret(n.Path(tokenPath(node.Name)), []byte(admin.NewToken()+"\n")) })
	}
	return writes.Wait()
}
