// Package evm runs contracts in process under the chain's gas rules, without a node, keys or disk.
package evm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/state"
	"github.com/ethereum/go-ethereum/core/tracing"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/params"
	"github.com/holiman/uint256"

	"github.com/socchain/socchain/pkg/genesis"
)

// CallGas is what a read-only call may spend. As over RPC, the cap on a transaction does not bind it.
const CallGas = 50_000_000

// Machine is a state and the block being built on it. It is not safe for concurrent use.
type Machine struct {
	// Number and Time are those of the current block. Callers move them on as they please.
	Number, Time uint64
	State        *state.StateDB

	rules        *core.Genesis
	transactions int64
}

// Receipt is the outcome of a transaction. GasUsed is what its sender would pay for.
type Receipt struct {
	Return  []byte
	Logs    []*types.Log
	GasUsed uint64
}

// RevertError is a call that its contract refused.
type RevertError struct{ Data []byte }

func (e *RevertError) Error() string { return fmt.Sprintf("execution reverted: %#x", e.Data) }

// New returns a machine in block 1 of a chain with this genesis.
func New(block *core.Genesis) (*Machine, error) {
	accounts, err := state.New(types.EmptyRootHash, state.NewDatabaseForTesting())
	if err != nil {
		return nil, err
	}
	Allocate(accounts, block.Alloc)
	m := &Machine{Number: 1, Time: block.Timestamp + 1, State: accounts, rules: block}
	m.endTransaction()
	return m, nil
}

// Allocate puts the accounts of a genesis into a state.
func Allocate(accounts *state.StateDB, alloc types.GenesisAlloc) {
	for address, account := range alloc {
		if account.Balance != nil {
			accounts.SetBalance(address, uint256.MustFromBig(account.Balance), tracing.BalanceIncreaseGenesisBalance)
		}
		accounts.SetNonce(address, account.Nonce, tracing.NonceChangeGenesis)
		accounts.SetCode(address, account.Code, tracing.CodeChangeGenesis)
		for key, value := range account.Storage {
			accounts.SetState(address, key, value)
		}
	}
}

// Over returns a machine in that block of a SocChain network, working on the given state.
func Over(accounts *state.StateDB, header *types.Header) *Machine {
	// No contract of ours reads the chain id, which a header does not hold.
	rules := &core.Genesis{Config: genesis.ChainConfig(1), Coinbase: header.Coinbase, GasLimit: header.GasLimit}
	return &Machine{Number: header.Number.Uint64(), Time: header.Time, State: accounts, rules: rules}
}

// NextBlock moves on one block and some seconds.
func (m *Machine) NextBlock(seconds uint64) {
	m.Number++
	m.Time += seconds
}

// Deploy runs creation code and returns the new contract's address.
func (m *Machine) Deploy(from common.Address, code []byte) (common.Address, error) {
	address := crypto.CreateAddress(from, m.State.GetNonce(from))
	_, err := m.Transact(ethereum.CallMsg{From: from, Data: code})
	return address, err
}

// Send runs a transaction with the most gas that one may have, at gas price 0.
func (m *Machine) Send(from, to common.Address, data []byte) (Receipt, error) {
	return m.Transact(ethereum.CallMsg{From: from, To: &to, Data: data})
}

// Transact is Send with a value, a gas limit and a gas price, each of which may be left out.
func (m *Machine) Transact(call ethereum.CallMsg) (Receipt, error) {
	defer m.endTransaction()
	return m.apply(m.message(call, params.MaxTxGas))
}

// CallContract runs a call on the current state and keeps nothing of it. The block is ignored.
func (m *Machine) CallContract(_ context.Context, call ethereum.CallMsg, _ *big.Int) ([]byte, error) {
	defer m.State.RevertToSnapshot(m.State.Snapshot())
	receipt, err := m.apply(m.message(call, CallGas).SkipGasLimitCapCheck())
	return receipt.Return, err
}

func (m *Machine) message(call ethereum.CallMsg, defaultGas uint64) *core.Message {
	price := amount(call.GasPrice)
	return &core.Message{
		From: call.From, To: call.To, Nonce: m.State.GetNonce(call.From), Data: call.Data, Value: amount(call.Value),
		GasLimit: cmp.Or(call.Gas, defaultGas), GasPrice: price, GasFeeCap: price, GasTipCap: price,
	}
}

func (m *Machine) apply(message *core.Message) (Receipt, error) {
	m.transactions++
	hash := common.BigToHash(big.NewInt(m.transactions)) // only a key for the logs
	m.State.SetTxContext(hash, 0, 0)
	result, err := core.ApplyMessage(vm.NewEVM(m.block(), m.State, m.rules.Config, vm.Config{}), message, nil)
	if err != nil {
		return Receipt{}, err
	}
	receipt := Receipt{result.Return(), slices.Clone(m.State.GetLogs(hash, m.Number, blockHash(m.Number), m.Time)), result.UsedGas}
	if errors.Is(result.Err, vm.ErrExecutionReverted) {
		return receipt, &RevertError{result.Revert()}
	}
	return receipt, result.Err
}

// endTransaction makes what was written the starting point for the next transaction's storage costs.
func (m *Machine) endTransaction() {
	m.State.Finalise(m.rules.Config.Rules(new(big.Int).SetUint64(m.Number), true, m.Time))
}

func (m *Machine) block() vm.BlockContext {
	random := blockHash(m.Number - 1)
	return vm.BlockContext{
		CanTransfer: core.CanTransfer,
		Transfer:    core.Transfer,
		GetHash:     blockHash,
		Coinbase:    m.rules.Coinbase,
		GasLimit:    m.rules.GasLimit,
		BlockNumber: new(big.Int).SetUint64(m.Number),
		Time:        m.Time,
		Difficulty:  new(big.Int),
		BaseFee:     new(big.Int),
		BlobBaseFee: big.NewInt(1),
		Random:      &random,
	}
}

// blockHash makes up a hash for each height, since the machine keeps no blocks.
func blockHash(number uint64) common.Hash {
	return crypto.Keccak256Hash(uint256.NewInt(number).Bytes())
}

func amount(wei *big.Int) *uint256.Int {
	if wei == nil {
		return new(uint256.Int)
	}
	return uint256.MustFromBig(wei)
}
