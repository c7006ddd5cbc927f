// Package manifest reads the TOML file that describes a testnet.
package manifest

import (
	"time"

	"github.com/socchain/socchain/internal/inventory"
	"github.com/socchain/socchain/internal/netem"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/remote"
	"github.com/socchain/socchain/internal/wei"
)

// Version is the newest manifest format that this build knows.
const Version = 1

// Manifest describes a testnet. After Load every path in it is absolute.
type Manifest struct {
	Version int    `toml:"version"`
	Name    string `toml:"name"`
	ChainID uint64 `toml:"chain_id"`
	// Roster is a table of members, which replaces the generated governors, candidates and voters.
	Roster string `toml:"roster,omitempty"`

	Governance Governance      `toml:"governance"`
	Chain      Chain           `toml:"chain"`
	Nodes      Nodes           `toml:"nodes"`
	Node       map[string]Node `toml:"node,omitempty"` // by name
	Accounts   Accounts        `toml:"accounts"`
	RPC        RPC             `toml:"rpc"`
	DNS        nodeconfig.DNS  `toml:"dns,omitempty"`

	SSH       remote.Settings    `toml:"ssh,omitempty"`
	Hosts     []inventory.Host   `toml:"hosts,omitempty"`
	Inventory []inventory.Source `toml:"inventory,omitempty"`
	Delay     netem.Settings     `toml:"delay,omitempty"`
}

// Governance holds the rules of elections.
type Governance struct {
	Seats                int           `toml:"seats"` // 0: the size of the first committee
	Electorate           string        `toml:"electorate"`
	Incumbents           string        `toml:"incumbents"`
	ElectionPeriodBlocks uint64        `toml:"election_period_blocks"`
	ElectionPeriod       time.Duration `toml:"election_period"`
	Grace                time.Duration `toml:"grace"`
	ReadyTimeout         time.Duration `toml:"ready_timeout"`
	RevealTimeout        time.Duration `toml:"reveal_timeout"`
	VotingTimeout        time.Duration `toml:"voting_timeout"`
	MotionLifetime       time.Duration `toml:"motion_lifetime"`
	SealedBallots        bool          `toml:"sealed_ballots"`
	AutoVote             string        `toml:"auto_vote"`
	AutoVoteSeed         int64         `toml:"auto_vote_seed"`
}

// Chain holds the rules of blocks.
type Chain struct {
	Heartbeat   time.Duration `toml:"heartbeat"`
	GasLimit    uint64        `toml:"gas_limit"`
	MinGasPrice *wei.Amount   `toml:"min_gas_price"`
	BlockReward *wei.Amount   `toml:"block_reward"`
	RewardPool  *wei.Amount   `toml:"reward_pool"`
}

// Nodes says how many members to generate.
type Nodes struct {
	Governors  int      `toml:"governors"`
	Candidates int      `toml:"candidates"`
	Observers  int      `toml:"observers"`
	Voters     int      `toml:"voters"` // run no node
	Regions    []string `toml:"regions,omitempty"`
	LogLevel   string   `toml:"log_level"`
}

// Node holds the settings of one node.
type Node struct {
	Misbehave []string `toml:"misbehave"`
}

// Accounts says who has ether at genesis.
type Accounts struct {
	Count   int         `toml:"count"` // test accounts to generate
	Balance *wei.Amount `toml:"balance"`
	// Fund gives ether to accounts whose keys are elsewhere, by address.
	Fund map[string]*wei.Amount `toml:"fund,omitempty"`
}

// RPC configures every node's public port.
type RPC struct {
	CORS    []string `toml:"cors,omitempty"`
	Hosts   []string `toml:"hosts,omitempty"`
	Tracers bool     `toml:"tracers"`
}
