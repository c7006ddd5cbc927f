package genesis

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core"

	"github.com/socchain/socchain/contracts"
)

// formatVersion is the newest genesis format that this package reads, and the one it writes.
const formatVersion = 1

// Genesis is a network's first block. Treat it as read-only.
type Genesis struct {
	// Spec is read back from the block's state, so it says what the network will really do.
	// Its Funded accounts are in order of address.
	Spec Spec

	block   *core.Genesis
	hash    common.Hash
	encoded []byte
}

// section is what SocChain adds to go-ethereum's format.
type section struct {
	Version   uint64 `json:"version"`
	Heartbeat string `json:"heartbeat"`
	Testnet   bool   `json:"testnet"`
}

// Hash is the hash of block 0. It covers everything in the file, and is what members compare.
func (g *Genesis) Hash() common.Hash { return g.hash }

// Core returns the genesis as go-ethereum takes it.
func (g *Genesis) Core() *core.Genesis { return g.block }

// JSON returns the content of genesis.json.
func (g *Genesis) JSON() []byte { return slices.Clone(g.encoded) }

// newGenesis takes the chain's rules from spec, and everything else from the block.
func newGenesis(spec Spec, block *core.Genesis) (*Genesis, error) {
	governance := block.Alloc[contracts.GovernanceAddress]
	settings, err := view(governance, contracts.Gov.PackSettings(), contracts.Gov.UnpackSettings)
	if err != nil {
		return nil, fmt.Errorf("its governance contract gives no settings: %w", err)
	}
	records, err := view(governance, contracts.Gov.PackMembers(), contracts.Gov.UnpackMembers)
	if err != nil {
		return nil, fmt.Errorf("its governance contract gives no members: %w", err)
	}
	spec.Settings, spec.RewardPool, spec.Members, spec.Funded = SettingsOf(settings), governance.Balance, nil, nil
	for _, record := range records {
		spec.Members = append(spec.Members, MemberOf(record))
	}
	for _, address := range slices.SortedFunc(maps.Keys(block.Alloc), common.Address.Cmp) {
		if account := block.Alloc[address]; address != contracts.GovernanceAddress && account.Balance.Sign() > 0 {
			spec.Funded = append(spec.Funded, Account{Address: address, Balance: account.Balance})
		}
	}
	encoded, err := encode(spec, block)
	if err != nil {
		return nil, err
	}
	return &Genesis{Spec: spec, block: block, hash: block.ToBlock().Hash(), encoded: encoded}, nil
}

// encode writes SocChain's section first, where a reader finds it, and then go-ethereum's fields.
func encode(spec Spec, block *core.Genesis) ([]byte, error) {
	ours, err := json.Marshal(section{Version: formatVersion, Heartbeat: spec.Heartbeat.String(), Testnet: spec.Testnet})
	if err != nil {
		return nil, err
	}
	stock, err := json.Marshal(block)
	if err != nil {
		return nil, err
	}
	var indented bytes.Buffer
	err = json.Indent(&indented, fmt.Appendf(nil, "{\"socchain\":%s,%s\n", ours, stock[1:]), "", "  ")
	return indented.Bytes(), err
}
