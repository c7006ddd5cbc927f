// Package genesis builds and reads a network's genesis.json: go-ethereum's format, with the governance
// contract in its state and a "socchain" section for the rules that live outside the EVM.
package genesis

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/params"

	"github.com/socchain/socchain/contracts"
)

// Role is what a member starts as.
type Role string

// The roles. Governors form the first committee, and are candidates once they leave it.
const (
	Governor  Role = "governor"
	Candidate Role = "candidate"
	Voter     Role = "voter"
)

// Member is a founding member.
type Member struct {
	Name     string         `json:"name"`
	Role     Role           `json:"role"`
	Address  common.Address `json:"address"`
	LinkKey  common.Hash    `json:"link_key"` // may be zero for a voter
	Endpoint string         `json:"endpoint"` // host:port, or empty
	Identity common.Hash    `json:"identity"` // keyed hash of the verified identity, or zero
}

// Account is an address that starts with ether.
type Account struct {
	Address common.Address `json:"address"`
	Balance *big.Int       `json:"balance"` // wei
}

// Spec is everything that a genesis follows from. Start from DefaultSpec: zero is a real value for
// most fields.
type Spec struct {
	ChainID    uint64
	GasLimit   uint64        // of every block
	Heartbeat  time.Duration // between the empty blocks of an idle chain
	Testnet    bool          // lets nodes inject faults
	Settings   Settings
	RewardPool *big.Int // wei, for block rewards
	Members    []Member // the governors' order is the first committee's
	Funded     []Account
}

const (
	maxChainID   = 1<<52 - 1 // wallets hold it, doubled, in a JavaScript number
	minGasLimit  = 2 * params.MaxTxGas
	maxGasLimit  = 10_000_000_000
	minHeartbeat = 10 * time.Millisecond
	maxHeartbeat = time.Hour
	maxWeiBits   = 128 // of one balance, so that no sum of them overflows
)

// DefaultSpec returns the default of every field, and no members.
func DefaultSpec() Spec {
	return Spec{
		ChainID:    7707,
		GasLimit:   300_000_000,
		Heartbeat:  time.Second,
		Settings:   DefaultSettings(),
		RewardPool: new(big.Int).Mul(big.NewInt(100_000_000), big.NewInt(params.Ether)),
	}
}

// checkChain checks the rules outside the contract, whose constructor checks the rest.
func (s Spec) checkChain() error {
	switch {
	case s.ChainID == 0 || s.ChainID > maxChainID:
		return fmt.Errorf("chain_id cannot be %d: it must be from 1 to %d", s.ChainID, maxChainID)
	case s.GasLimit < minGasLimit || s.GasLimit > maxGasLimit:
		return fmt.Errorf("gas_limit cannot be %d: it must be from %d to %d", s.GasLimit, minGasLimit, maxGasLimit)
	case s.Heartbeat < minHeartbeat || s.Heartbeat > maxHeartbeat:
		return fmt.Errorf("heartbeat cannot be %s: it must be from %s to %s", s.Heartbeat, minHeartbeat, maxHeartbeat)
	}
	return nil
}

func checkWei(amount *big.Int) error {
	if amount == nil || amount.Sign() < 0 || amount.BitLen() > maxWeiBits {
		return errors.New("must be from 0 to 2^128-1 wei")
	}
	return nil
}

// Record returns the member as the governance contract takes it.
func (m Member) Record() (contracts.Member, error) {
	role := slices.Index(contracts.Roles, string(m.Role))
	if role <= int(contracts.RoleNone) {
		return contracts.Member{}, fmt.Errorf("%q has the role %q, not governor, candidate or voter", m.Name, m.Role)
	}
	return contracts.Member{
		Account: m.Address, Name: m.Name, Role: uint8(role), LinkKey: m.LinkKey, Endpoint: m.Endpoint, Identity: m.Identity,
	}, nil
}

// MemberOf is the inverse of Member.Record.
func MemberOf(record contracts.Member) Member {
	return Member{
		Name: record.Name, Role: Role(contracts.Roles.Of(record.Role)), Address: record.Account,
		LinkKey: record.LinkKey, Endpoint: record.Endpoint, Identity: record.Identity,
	}
}
