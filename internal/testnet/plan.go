package testnet

import (
	"crypto/ecdsa"
	"crypto/ed25519"
	"fmt"
	"maps"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/manifest"
	"github.com/socchain/socchain/internal/roster"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/pkg/genesis"
)

// defaultVoters is the size of a registry electorate whose manifest gives none.
const defaultVoters = 7

// plan is a network's members and their new keys, before anything is written.
type plan struct {
	nodes    []Node
	voters   []Member
	outside  []genesis.Member             // voters who hold their own keys
	accounts map[string]*ecdsa.PrivateKey // by path
	links    map[string]ed25519.PrivateKey
	notes    []string
}

func newPlan(m *manifest.Manifest) (*plan, error) {
	members := &roster.Roster{Members: generatedMembers(m)}
	if m.Roster != "" {
		var err error
		if members, err = roster.ReadFile(m.Roster, table.Options{}); err != nil {
			return nil, err
		}
	}
	p := &plan{
		accounts: make(map[string]*ecdsa.PrivateKey),
		links:    make(map[string]ed25519.PrivateKey),
		notes:    members.Notes,
	}
	for _, role := range []genesis.Role{genesis.Governor, genesis.Candidate, genesis.Voter} {
		for _, member := range members.Members {
			if member.Role != role {
				continue
			}
			if err := p.add(member); err != nil {
				return nil, table.InFile(m.Roster, err)
			}
		}
	}
	for number, left := len(p.nodes)+1, m.Nodes.Observers; left > 0; number++ {
		if name := nodeName(number); !p.has(name) {
			p.addNode(Member{Name: name}, socrpc.RoleObserver)
			left--
		}
	}
	return p, nil
}

func nodeName(number int) string { return fmt.Sprintf("node%d", number) }

func generatedMembers(m *manifest.Manifest) []roster.Member {
	var members []roster.Member
	for i := range m.Nodes.Governors + m.Nodes.Candidates {
		role := genesis.Candidate
		if i < m.Nodes.Governors {
			role = genesis.Governor
		}
		members = append(members, roster.Member{Name: nodeName(i + 1), Role: role})
	}
	voters := m.Nodes.Voters
	if voters == 0 && m.Governance.Electorate == contracts.Electorates.Of(contracts.ElectorateRegistry) {
		voters = defaultVoters
	}
	for i := range voters {
		members = append(members, roster.Member{Name: fmt.Sprintf("voter%d", i+1), Role: genesis.Voter})
	}
	return members
}

func (p *plan) add(row roster.Member) error {
	if row.Address != (common.Address{}) {
		if row.Role != genesis.Voter {
			return table.Errorf(row.Line, "a testnet cannot run %s's node without the key of its address", table.Quote(row.Name)).
				Hint("empty the address to have a key made, or use 'socctl genesis create'")
		}
		p.outside = append(p.outside, genesis.Member{Name: row.Name, Role: genesis.Voter, Address: row.Address})
		return nil
	}
	const replaced = "the roster's endpoints and link keys are replaced by the testnet's own"
	if (row.Endpoint != "" || row.LinkKey != common.Hash{}) && !slices.Contains(p.notes, replaced) {
		p.notes = append(p.notes, replaced)
	}
	member := Member{Name: row.Name, Address: p.newAccount(keyPath(row.Name))}
	if row.Role == genesis.Voter {
		p.voters = append(p.voters, member)
	} else {
		p.addNode(member, string(row.Role))
	}
	return nil
}

func (p *plan) addNode(member Member, role string) {
	link := keys.NewLink()
	p.links[linkKeyPath(member.Name)] = link
	p.nodes = append(p.nodes, Node{Member: member, Role: role, LinkKey: keys.PublicLink(link)})
}

func (p *plan) has(name string) bool {
	return p.accounts[keyPath(name)] != nil || p.links[linkKeyPath(name)] != nil
}

func (p *plan) newAccount(path string) common.Address {
	key, err := crypto.GenerateKey()
	if err != nil {
		panic(err) // crypto/rand does not fail
	}
	p.accounts[path] = key
	return keys.Address(key)
}

// checkNodeSettings refuses a [node.NAME] section for a node that the network does not have.
func checkNodeSettings(m *manifest.Manifest, nodes []Node) error {
	names := Names(nodes)
	for _, name := range slices.Sorted(maps.Keys(m.Node)) {
		if !slices.Contains(names, name) {
			return hint.Inputf("the manifest has settings for %q, which is not one of its nodes", name).
				Hint("its nodes run from %s to %s", names[0], names[len(names)-1]).Suggest(name, names)
		}
	}
	return nil
}
