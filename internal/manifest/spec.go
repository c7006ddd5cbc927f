package manifest

import (
	"bytes"
	"maps"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/netem"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/remote"
	"github.com/socchain/socchain/internal/wei"
	"github.com/socchain/socchain/pkg/genesis"
)

// withRules returns a manifest that has only the rules of spec.
func withRules(spec genesis.Spec) *Manifest {
	s := spec.Settings
	return &Manifest{
		ChainID: spec.ChainID,
		Governance: Governance{
			Seats: s.Seats, Electorate: s.Electorate, Incumbents: s.Incumbents, SealedBallots: s.SealedBallots,
			ElectionPeriodBlocks: s.ElectionPeriodBlocks, ElectionPeriod: s.ElectionPeriod,
			Grace: s.Grace, ReadyTimeout: s.ReadyTimeout, RevealTimeout: s.RevealTimeout,
			VotingTimeout: s.VotingTimeout, MotionLifetime: s.MotionLifetime,
		},
		Chain: Chain{
			Heartbeat: spec.Heartbeat, GasLimit: spec.GasLimit,
			MinGasPrice: (*wei.Amount)(s.MinGasPrice), BlockReward: (*wei.Amount)(s.BlockReward), RewardPool: (*wei.Amount)(spec.RewardPool),
		},
	}
}

// Spec returns the manifest's rules and funded addresses as a testnet's genesis, without members.
func (m *Manifest) Spec() genesis.Spec {
	g := m.Governance
	spec := genesis.Spec{
		ChainID: m.ChainID, GasLimit: m.Chain.GasLimit, Heartbeat: m.Chain.Heartbeat, Testnet: true,
		RewardPool: m.Chain.RewardPool.Int(),
		Settings: genesis.Settings{
			Seats: g.Seats, Electorate: g.Electorate, Incumbents: g.Incumbents, SealedBallots: g.SealedBallots,
			ElectionPeriodBlocks: g.ElectionPeriodBlocks, ElectionPeriod: g.ElectionPeriod,
			Grace: g.Grace, ReadyTimeout: g.ReadyTimeout, RevealTimeout: g.RevealTimeout,
			VotingTimeout: g.VotingTimeout, MotionLifetime: g.MotionLifetime,
			MinGasPrice: m.Chain.MinGasPrice.Int(), BlockReward: m.Chain.BlockReward.Int(),
		},
	}
	for _, address := range slices.Sorted(maps.Keys(m.Accounts.Fund)) {
		spec.Funded = append(spec.Funded, genesis.Account{Address: common.HexToAddress(address), Balance: m.Accounts.Fund[address].Int()})
	}
	return spec
}

// SameNetwork reports whether two manifests differ only in what a founded network can change: how
// its nodes are configured, but not who they are, where they run, or the genesis.
func (m *Manifest) SameNetwork(other *Manifest) bool {
	return m.foundation().Equal(other.foundation())
}

// Equal reports whether two manifests say the same.
func (m *Manifest) Equal(other *Manifest) bool {
	ours, errOurs := m.TOML()
	theirs, errTheirs := other.TOML()
	return errOurs == nil && errTheirs == nil && bytes.Equal(ours, theirs)
}

func (m *Manifest) foundation() *Manifest {
	fixed := *m
	fixed.Name, fixed.Node, fixed.RPC, fixed.DNS = "", nil, RPC{}, nodeconfig.DNS{}
	fixed.Governance.AutoVote, fixed.Governance.AutoVoteSeed, fixed.Nodes.LogLevel = "", 0, ""
	fixed.Delay = netem.Settings{}
	fixed.SSH = remote.Settings{RemoteDir: m.SSH.RemoteDir, LinkPort: m.SSH.LinkPort, RPCPort: m.SSH.RPCPort}
	return &fixed
}
