package genesis

import (
	"encoding/binary"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/params"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/finality"
)

// Build makes the genesis of a spec. The same spec always gives the same bytes. Members and settings
// are checked by the governance contract itself, and the error wraps its *contracts.Refusal.
func Build(spec Spec) (*Genesis, error) {
	if err := spec.checkChain(); err != nil {
		return nil, err
	}
	alloc, err := spec.alloc()
	if err != nil {
		return nil, err
	}
	block := spec.header()
	block.Alloc = alloc
	return newGenesis(spec, block)
}

// header returns the genesis block without its state. It needs the chain's rules and the members.
func (s Spec) header() *core.Genesis {
	var first finality.Committee
	for _, member := range s.Members {
		if member.Role == Governor {
			first.Members = append(first.Members, finality.Member{Address: member.Address})
		}
	}
	return &core.Genesis{
		Config:        ChainConfig(s.ChainID),
		ExtraData:     finality.Extra{NextCommittee: first.Hash()}.Encode(),
		GasLimit:      s.GasLimit,
		Difficulty:    new(big.Int),
		Mixhash:       s.rulesHash(),
		Coinbase:      contracts.GovernanceAddress,
		BaseFee:       new(big.Int),
		ExcessBlobGas: new(uint64),
		BlobGasUsed:   new(uint64),
	}
}

// rulesHash goes in the header, so that the genesis hash covers the rules which are not in the state.
func (s Spec) rulesHash() common.Hash {
	encoded := []byte("SocChain genesis")
	for _, number := range []uint64{formatVersion, s.ChainID, uint64(s.Heartbeat)} {
		encoded = binary.BigEndian.AppendUint64(encoded, number)
	}
	if s.Testnet {
		encoded = append(encoded, "testnet"...)
	}
	return crypto.Keccak256Hash(encoded)
}

// ChainConfig returns the EVM rules of every SocChain network: Osaka from the first block. It is
// written out because go-ethereum's presets move on.
func ChainConfig(chainID uint64) *params.ChainConfig {
	block, time := new(big.Int), new(uint64)
	return &params.ChainConfig{
		ChainID:        new(big.Int).SetUint64(chainID),
		HomesteadBlock: block, EIP150Block: block, EIP155Block: block, EIP158Block: block,
		ByzantiumBlock: block, ConstantinopleBlock: block, PetersburgBlock: block, IstanbulBlock: block,
		MuirGlacierBlock: block, BerlinBlock: block, LondonBlock: block, ArrowGlacierBlock: block,
		GrayGlacierBlock: block, MergeNetsplitBlock: block,
		ShanghaiTime: time, CancunTime: time, PragueTime: time, OsakaTime: time,
		TerminalTotalDifficulty: new(big.Int),
		BlobScheduleConfig: &params.BlobScheduleConfig{
			Cancun: params.DefaultCancunBlobConfig,
			Prague: params.DefaultPragueBlobConfig,
		},
	}
}

func (s Spec) alloc() (types.GenesisAlloc, error) {
	governance, err := s.governance()
	if err != nil {
		return nil, err
	}
	alloc := types.GenesisAlloc{contracts.GovernanceAddress: governance}
	system := core.SystemContractAllocs() // also has those of later forks
	for _, address := range []common.Address{
		params.BeaconRootsAddress, params.HistoryStorageAddress, params.WithdrawalQueueAddress,
		params.ConsolidationQueueAddress, params.DeterministicFactoryAddress,
	} {
		alloc[address] = system[address]
	}
	for _, account := range s.Funded {
		if err := checkWei(account.Balance); err != nil {
			return nil, fmt.Errorf("the balance of %s %w", account.Address, err)
		}
		if existing, taken := alloc[account.Address]; len(existing.Code) > 0 {
			return nil, fmt.Errorf("%s is a system contract and cannot be funded", account.Address)
		} else if taken {
			return nil, fmt.Errorf("%s is funded twice", account.Address)
		}
		if account.Balance.Sign() > 0 {
			alloc[account.Address] = types.Account{Balance: new(big.Int).Set(account.Balance)}
		}
	}
	return alloc, nil
}

// governance returns the contract's account as its constructor leaves it.
func (s Spec) governance() (types.Account, error) {
	if err := checkWei(s.RewardPool); err != nil {
		return types.Account{}, fmt.Errorf("the reward pool %w", err)
	}
	settings, err := s.Settings.record()
	if err != nil {
		return types.Account{}, err
	}
	records := make([]contracts.Member, len(s.Members))
	names := make(map[common.Address]string)
	for i, member := range s.Members {
		if records[i], err = member.Record(); err != nil {
			return types.Account{}, err
		}
		if other, taken := names[member.Address]; taken {
			return types.Account{}, fmt.Errorf("%q has the same address as %s", member.Name, other)
		}
		names[member.Address] = fmt.Sprintf("%q", member.Name)
	}
	// The published ABI is an interface's, which has no constructor, but its views have the same types.
	views := contracts.Gov.GetABI().Methods
	arguments, err := abi.Arguments{views["settings"].Outputs[0], views["members"].Outputs[0]}.Pack(settings, records)
	if err != nil {
		return types.Account{}, err
	}
	creation := types.Account{Nonce: 1, Balance: s.RewardPool, Code: append(contracts.GovernanceCode(), arguments...)}
	return construct(creation, func(address common.Address) string { return names[address] })
}
