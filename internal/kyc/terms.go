package kyc

import (
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/math"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/roster"
	"github.com/socchain/socchain/pkg/genesis"
)

// Terms is all of a genesis but its members, with every default spelt out. Amounts are in wei.
type Terms struct {
	ChainID   uint64   `json:"chain_id"`
	GasLimit  uint64   `json:"gas_limit"`
	Heartbeat Duration `json:"heartbeat"`

	Seats                int              `json:"seats"` // 0: the size of the first committee
	Electorate           string           `json:"electorate"`
	Incumbents           string           `json:"incumbents"`
	SealedBallots        bool             `json:"sealed_ballots"`
	ElectionPeriodBlocks uint64           `json:"election_period_blocks"`
	ElectionPeriod       Duration         `json:"election_period"`
	Grace                Duration         `json:"grace"`
	ReadyTimeout         Duration         `json:"ready_timeout"`
	RevealTimeout        Duration         `json:"reveal_timeout"`
	VotingTimeout        Duration         `json:"voting_timeout"`
	MotionLifetime       Duration         `json:"motion_lifetime"`
	MinGasPrice          *math.Decimal256 `json:"min_gas_price"`
	BlockReward          *math.Decimal256 `json:"block_reward"`

	RewardPool    *math.Decimal256 `json:"reward_pool"`
	Funded        []Funded         `json:"funded"`
	MemberBalance *math.Decimal256 `json:"member_balance,omitempty"` // of each member that Funded leaves out
	Limits        roster.Limits    `json:"limits,omitzero"`
}

// Funded is an account that starts with ether.
type Funded struct {
	Address common.Address   `json:"address"`
	Balance *math.Decimal256 `json:"balance"`
}

// Duration is written as in a manifest.
type Duration time.Duration

func (d Duration) String() string { return time.Duration(d).String() }

// MarshalText writes a duration such as 4m0s.
func (d Duration) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (d *Duration) UnmarshalText(text []byte) error {
	length, err := time.ParseDuration(string(text))
	*d = Duration(length)
	return err
}

// TermsOf returns the terms of a spec.
func TermsOf(spec genesis.Spec) Terms {
	s := spec.Settings
	terms := Terms{
		ChainID: spec.ChainID, GasLimit: spec.GasLimit, Heartbeat: Duration(spec.Heartbeat),
		Seats: s.Seats, Electorate: s.Electorate, Incumbents: s.Incumbents, SealedBallots: s.SealedBallots,
		ElectionPeriodBlocks: s.ElectionPeriodBlocks, ElectionPeriod: Duration(s.ElectionPeriod),
		Grace: Duration(s.Grace), ReadyTimeout: Duration(s.ReadyTimeout), RevealTimeout: Duration(s.RevealTimeout),
		VotingTimeout: Duration(s.VotingTimeout), MotionLifetime: Duration(s.MotionLifetime),
		MinGasPrice: (*math.Decimal256)(s.MinGasPrice), BlockReward: (*math.Decimal256)(s.BlockReward),
		RewardPool: (*math.Decimal256)(spec.RewardPool), Funded: []Funded{},
	}
	for _, account := range spec.Funded {
		terms.Funded = append(terms.Funded, Funded{Address: account.Address, Balance: (*math.Decimal256)(account.Balance)})
	}
	return terms
}

// Build makes the genesis that has these terms and members. It is never a testnet's.
func (t Terms) Build(members []genesis.Member) (*genesis.Genesis, error) {
	spec := genesis.Spec{
		ChainID: t.ChainID, GasLimit: t.GasLimit, Heartbeat: time.Duration(t.Heartbeat),
		RewardPool: (*big.Int)(t.RewardPool), Members: members,
		Settings: genesis.Settings{
			Seats: t.Seats, Electorate: t.Electorate, Incumbents: t.Incumbents, SealedBallots: t.SealedBallots,
			ElectionPeriodBlocks: t.ElectionPeriodBlocks, ElectionPeriod: time.Duration(t.ElectionPeriod),
			Grace: time.Duration(t.Grace), ReadyTimeout: time.Duration(t.ReadyTimeout), RevealTimeout: time.Duration(t.RevealTimeout),
			VotingTimeout: time.Duration(t.VotingTimeout), MotionLifetime: time.Duration(t.MotionLifetime),
			MinGasPrice: (*big.Int)(t.MinGasPrice), BlockReward: (*big.Int)(t.BlockReward),
		},
	}
	for _, account := range t.Funded {
		spec.Funded = append(spec.Funded, genesis.Account{Address: account.Address, Balance: (*big.Int)(account.Balance)})
	}
	for _, member := range members {
		funded := slices.ContainsFunc(t.Funded, func(account Funded) bool { return account.Address == member.Address })
		if t.MemberBalance != nil && !funded {
			spec.Funded = append(spec.Funded, genesis.Account{Address: member.Address, Balance: (*big.Int)(t.MemberBalance)})
		}
	}
	built, err := genesis.Build(spec)
	if err != nil {
		return nil, hint.Inputf("%w", err).Otherwise("correct the members or the settings")
	}
	return built, nil
}

// tryMembers has the governance contract judge the terms and the members so far, so that a mistake
// shows on the day it is made and not on the day of the genesis.
func (t Terms) tryMembers(members []genesis.Member) error {
	for _, role := range []genesis.Role{genesis.Governor, genesis.Voter} {
		if !slices.ContainsFunc(members, func(member genesis.Member) bool { return member.Role == role }) {
			members = append(members, keyless(len(members), Approval{Name: "(a " + string(role) + " to come)", Role: role}))
		}
	}
	_, err := t.Build(members)
	return err
}

// try is tryMembers for people who have not made their keys yet.
func (t Terms) try(people []Approval) error {
	members := make([]genesis.Member, len(people))
	for i, person := range people {
		members[i] = keyless(i, person)
	}
	return t.tryMembers(members)
}

func keyless(index int, person Approval) genesis.Member {
	const firstPlaceholder = 1 << 32 // clear of the precompiles
	number := big.NewInt(firstPlaceholder + int64(index))
	return Claim{Approval: person, Address: common.BigToAddress(number), LinkKey: common.BigToHash(number), Endpoint: person.Endpoint}.Member()
}
