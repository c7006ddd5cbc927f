// Package founding makes a network's genesis from a roster, for one person who holds all its keys.
package founding

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"net"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/hostport"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/kyc"
	"github.com/socchain/socchain/internal/memberdir"
	"github.com/socchain/socchain/internal/roster"
	"github.com/socchain/socchain/pkg/genesis"
)

// Names in the output folder.
const (
	membersFolder   = "members"
	identityKeyFile = "identity.key"
)

// Plan is what a genesis is made from.
type Plan struct {
	Members    []roster.Member
	Terms      kyc.Terms
	Out        string
	Encryption memberdir.Encryption
	Replace    bool // see memberdir.Folder
	RPCPort    int  // of the first node on each machine
	LinkPort   int  // of the first node without an endpoint
}

// Folder returns where a member's keys go.
func (p Plan) Folder(name string) string {
	return filepath.Join(p.Out, membersFolder, roster.FileName(name))
}

// founder is a member with its folder.
type founder struct {
	genesis.Member
	folder    *memberdir.Folder
	generated bool // the folder holds at least one of its keys
}

// Create writes genesis.json, and a folder for each member whose keys the roster does not give.
// It takes up keys that an earlier run left, and writes nothing unless the genesis is valid.
func Create(plan Plan) (built *genesis.Genesis, notes []string, err error) {
	if err := plan.Terms.Limits.Check(plan.Members); err != nil {
		return nil, nil, err
	}
	out := &memberdir.Folder{Path: plan.Out, Replace: plan.Replace}
	identityKey, err := keys.ReadSecret(out.File(identityKeyFile))
	newIdentityKey := errors.Is(err, fs.ErrNotExist)
	if newIdentityKey {
		identityKey = rand.Text()
	} else if err != nil {
		return nil, nil, hint.Inputf("%w", err).Hint("give --out a folder that can be written")
	}
	founders, members := make([]founder, len(plan.Members)), make([]genesis.Member, len(plan.Members))
	anyIdentity := false
	for i, row := range plan.Members {
		if founders[i], err = plan.prepare(row); err != nil {
			return nil, nil, err
		}
		if members[i] = founders[i].Member; row.Identity != "" {
			members[i].Identity, anyIdentity = kyc.HashIdentity([]byte(identityKey), row.Identity), true
		}
	}
	if built, err = plan.Terms.Build(members); err != nil {
		return nil, nil, err
	}
	if err := out.CheckGenesis(built); err != nil {
		return nil, nil, err
	}
	for _, f := range founders {
		if err := f.folder.CheckGenesis(built); err != nil {
			return nil, nil, err
		}
	}
	if newIdentityKey && anyIdentity {
		if err := keys.SaveSecret(out.File(identityKeyFile), []byte(identityKey+"\n")); err != nil {
			return nil, nil, err
		}
	}
	if err := plan.save(founders, built); err != nil {
		return nil, nil, err
	}
	// Last, so that a genesis.json is never there without its keys.
	return built, notesOn(founders), out.SaveGenesis(built)
}

// notesOn says what is left to do before the nodes can start.
func notesOn(founders []founder) (notes []string) {
	var local, ownKey []string
	for _, f := range founders {
		if f.runsNode() && f.Endpoint == "" {
			local = append(local, f.Name)
		}
		if f.runsNode() && f.generated && !f.folder.Has(f.folder.AccountFile()) {
			ownKey = append(ownKey, f.Name)
		}
	}
	if local != nil {
		notes = append(notes, "nodes without an endpoint were set up to run together on one machine: "+strings.Join(local, ", "))
	}
	if ownKey != nil {
		notes = append(notes, "members with an address must set key in their node.toml to its key file: "+strings.Join(ownKey, ", "))
	}
	return notes
}

func (p Plan) prepare(row roster.Member) (founder, error) {
	f := founder{
		Member: genesis.Member{Name: row.Name, Role: row.Role, Address: row.Address, LinkKey: row.LinkKey, Endpoint: row.Endpoint},
		folder: &memberdir.Folder{Path: p.Folder(row.Name), Encryption: p.Encryption, Replace: p.Replace},
	}
	if f.Address == (common.Address{}) {
		key, err := f.folder.Account()
		if err != nil {
			return founder{}, err
		}
		f.Address, f.generated = keys.Address(key), true
	}
	if f.LinkKey == (common.Hash{}) && f.runsNode() {
		key, err := f.folder.Link()
		if err != nil {
			return founder{}, err
		}
		f.LinkKey, f.generated = keys.PublicLink(key), true
	}
	return f, nil
}

func (f founder) runsNode() bool { return f.Role != genesis.Voter || f.Endpoint != "" }

func (p Plan) save(founders []founder, built *genesis.Genesis) error {
	// Every key comes before any copy of the genesis: of two runs at once, only one gets past this.
	for _, f := range founders {
		if err := f.folder.SaveKeys(); err != nil {
			return err
		}
	}
	nodes := p.placeNodes(founders)
	for _, f := range founders {
		if !f.generated || !f.runsNode() {
			continue
		}
		if err := f.folder.SaveConfig(nodes[f.Name]); err != nil {
			return err
		}
		if err := f.folder.SaveGenesis(built); err != nil {
			return err
		}
	}
	return nil
}

// placeNodes gives the nodes of each machine ports that differ. Those without an endpoint are taken
// to share one machine, and find each other by routes, which keeps loopback out of the genesis.
func (p Plan) placeNodes(founders []founder) map[string]memberdir.Node {
	taken := map[string]bool{}
	for _, f := range founders {
		taken[machinePort(f.Endpoint, 0)] = true
	}
	claim := func(endpoint string, port int) int {
		for taken[machinePort(endpoint, port)] {
			port++
		}
		taken[machinePort(endpoint, port)] = true
		return port
	}
	nodes, routes := map[string]memberdir.Node{}, map[string]string{}
	for _, f := range founders {
		if !f.runsNode() {
			continue
		}
		node := memberdir.Node{Endpoint: f.Endpoint}
		if f.Endpoint == "" {
			node.Endpoint, node.Routes = hostport.Loopback(claim("", p.LinkPort)), routes
			routes[f.Name] = node.Endpoint
		}
		node.RPCPort, node.AdminPort = claim(f.Endpoint, p.RPCPort), claim(f.Endpoint, p.RPCPort)
		nodes[f.Name] = node
	}
	return nodes
}

// machinePort names a port on an endpoint's machine; 0 stands for the endpoint's own.
func machinePort(endpoint string, port int) string {
	host, own, _ := net.SplitHostPort(endpoint)
	if hostport.IsLoopback(endpoint) {
		host = ""
	}
	if port != 0 {
		own = strconv.Itoa(port)
	}
	return net.JoinHostPort(host, own)
}
