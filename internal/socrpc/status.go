// Package socrpc holds the JSON shapes of a node's own RPC methods, shared by nodes and clients.
package socrpc

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
)

// Roles that a node reports.
const (
	RoleGovernor  = "governor"
	RoleCandidate = "candidate"
	RoleObserver  = "observer"
)

// Status is the answer to soc_status.
type Status struct {
	Version string         `json:"version"`
	ChainID uint64         `json:"chain_id"`
	Genesis common.Hash    `json:"genesis"`
	Name    string         `json:"name"`
	Address common.Address `json:"address"`
	Role    string         `json:"role"`
	Height  uint64         `json:"height"`
	// Epoch is that of the committee which made the block at Height.
	Epoch uint64 `json:"epoch"`
	// Highest is the greatest height that peers credibly claim.
	Highest uint64 `json:"highest"`
	Syncing bool   `json:"syncing"`
	// Voting is false for followers, and for a governor that lost its log until it is safe to vote.
	Voting  bool `json:"voting"`
	Peers   int  `json:"peers"`
	Pending int  `json:"pending"`
	Stalled bool `json:"stalled"`
	// Problems says in words why the chain is stalled, or what else needs an operator.
	Problems []string `json:"problems"`
	// Missing names the governors that this node has no link to.
	Missing  []string            `json:"missing"`
	Evidence []finality.Evidence `json:"evidence"`
}
