// Package finality holds what proves a block final: committees, the header's commitment to the
// next one, and certificates. Nodes and light verifiers share it.
package finality

import (
	"encoding/binary"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
)

// LinkKey is the Ed25519 public key by which a node is known on links.
type LinkKey = common.Hash

// Member is a registered member as its peers need to know it.
type Member struct {
	Name     string         `json:"name"`
	Address  common.Address `json:"address"`
	LinkKey  LinkKey        `json:"link_key"`
	Endpoint string         `json:"endpoint"`
}

// Committee is the governors of a height, in slot order. It is never changed once shared.
type Committee struct {
	Epoch   uint64   `json:"epoch"`
	Members []Member `json:"members"`
}

// Hash commits to the epoch and the signers. Names, link keys and endpoints prove nothing about a
// block, so they are left out.
func (c *Committee) Hash() common.Hash {
	encoded := binary.BigEndian.AppendUint64(nil, c.Epoch)
	for _, member := range c.Members {
		encoded = append(encoded, member.Address[:]...)
	}
	return crypto.Keccak256Hash(encoded)
}

// SlotOf returns the slot of the governor with that address, or -1.
func (c *Committee) SlotOf(address common.Address) int {
	return slices.IndexFunc(c.Members, func(m Member) bool { return m.Address == address })
}
