package testnet

import (
	"crypto/ecdsa"
	"fmt"
	"path"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/table"
)

// Node finds a node by name or address.
func (n *Network) Node(nameOrAddress string) (Node, error) {
	if i := slices.IndexFunc(n.Nodes, func(node Node) bool { return node.is(nameOrAddress) }); i >= 0 {
		return n.Nodes[i], nil
	}
	return Node{}, hint.Inputf("no node %q in this network", nameOrAddress).
		Hint("'socctl testnet status' lists the nodes").Suggest(nameOrAddress, Names(n.Nodes))
}

// Select finds nodes by name or address, each once. No names select every node.
func (n *Network) Select(names []string) ([]Node, error) {
	if len(names) == 0 {
		return n.Nodes, nil
	}
	var selected []Node
	for _, name := range names {
		node, err := n.Node(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(selected, node) {
			selected = append(selected, node)
		}
	}
	return selected, nil
}

// Names lists the names of nodes.
func Names(nodes []Node) []string {
	names := make([]string, len(nodes))
	for i, node := range nodes {
		names[i] = node.Name
	}
	return names
}

func (m Member) is(nameOrAddress string) bool {
	return table.Fold(m.Name) == table.Fold(nameOrAddress) ||
		m.hasAccount() && common.IsHexAddress(nameOrAddress) && m.Address == common.HexToAddress(nameOrAddress)
}

func (m Member) hasAccount() bool { return m.Address != common.Address{} }

// Members lists the founding members whose keys the folder holds: governors, candidates, then voters.
func (n *Network) Members() []Member {
	var members []Member
	for _, node := range n.Nodes {
		if node.hasAccount() {
			members = append(members, node.Member)
		}
	}
	return append(members, n.Voters...)
}

// HoldsKey reports whether Key has the key of an account.
func (n *Network) HoldsKey(account common.Address) bool {
	return slices.ContainsFunc(n.Members(), func(member Member) bool { return member.Address == account })
}

// Key returns the account key of a member, by name or address.
func (n *Network) Key(nameOrAddress string) (*ecdsa.PrivateKey, error) {
	var names []string
	for _, member := range n.Members() {
		if member.is(nameOrAddress) {
			return keys.LoadAccount(n.Path(keyPath(member.Name)), "")
		}
		names = append(names, member.Name)
	}
	return nil, hint.Inputf("this network has no key for %q", nameOrAddress).
		Hint("sign with --key FILE").Suggest(nameOrAddress, names)
}

// KeyOf is Key for an account. It serves as a voting.Keyring.
func (n *Network) KeyOf(account common.Address) (*ecdsa.PrivateKey, error) {
	return n.Key(account.Hex())
}

// Accounts returns the keys of the funded test accounts.
func (n *Network) Accounts() ([]*ecdsa.PrivateKey, error) {
	accounts := make([]*ecdsa.PrivateKey, n.Manifest.Accounts.Count)
	for i := range accounts {
		var err error
		if accounts[i], err = keys.LoadAccount(n.AccountFile(i), ""); err != nil {
			return nil, err
		}
	}
	return accounts, nil
}

// AccountFile is the key file of a test account, counting from 0.
func (n *Network) AccountFile(index int) string { return n.Path(accountPath(index)) }

func accountPath(index int) string {
	return path.Join(accountsFolder, fmt.Sprintf("account%d.key", index+1))
}

// IsHonest reports whether the manifest leaves the node to follow the protocol.
func (n *Network) IsHonest(node Node) bool { return len(n.Manifest.Node[node.Name].Misbehave) == 0 }
