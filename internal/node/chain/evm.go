package chain

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/lru"
	"github.com/ethereum/go-ethereum/consensus"
	"github.com/ethereum/go-ethereum/consensus/beacon"
	"github.com/ethereum/go-ethereum/consensus/ethash"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/state"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/params"
	"github.com/holiman/uint256"
)

const (
	cachedJumpTables = 256 // of at most 3 KiB each
	// callGas bounds a call that the node makes itself.
	callGas = 100_000_000
)

// Engine is Ethereum's rule set since the merge. It names a block's coinbase and pays no reward;
// it is never asked to verify a header.
func (c *Chain) Engine() consensus.Engine { return beacon.New(ethash.NewFaker()) }

// State returns a private copy of the state after a block.
func (c *Chain) State(header *types.Header) (*state.StateDB, error) {
	return state.New(header.Root, c.states)
}

// BlockContext is what the EVM sees of the block with that header.
func (c *Chain) BlockContext(header *types.Header) vm.BlockContext {
	return core.NewEVMBlockContext(header, ancestry{c}, &header.Coinbase)
}

// newEVM returns an EVM that the caller must release.
func (c *Chain) newEVM(header *types.Header, statedb *state.StateDB) *vm.EVM {
	evm := vm.NewEVM(c.BlockContext(header), statedb, c.config, vm.Config{})
	evm.SetJumpDestCache(c.jumpTables)
	return evm
}

// call runs a call and undoes its effects.
func call(evm *vm.EVM, msg ethereum.CallMsg) ([]byte, error) {
	if msg.To == nil {
		return nil, errors.New("a call needs a recipient")
	}
	value := new(uint256.Int)
	if msg.Value != nil {
		value.SetFromBig(msg.Value)
	}
	evm.SetTxContext(vm.TxContext{Origin: msg.From, GasPrice: new(uint256.Int)})
	evm.StateDB.Prepare(evm.GetRules(), msg.From, evm.Context.Coinbase, msg.To, vm.ActivePrecompiles(evm.GetRules()), nil)
	defer evm.StateDB.RevertToSnapshot(evm.StateDB.Snapshot())
	output, _, err := evm.Call(msg.From, *msg.To, msg.Data, vm.NewGasBudget(callGas, 0), value)
	return output, callError(output, err)
}

// CallContract runs a call on the state after a block, by default the head.
func (c *Chain) CallContract(_ context.Context, msg ethereum.CallMsg, height *big.Int) ([]byte, error) {
	header, err := c.headerOrHead(height)
	if err != nil {
		return nil, err
	}
	return c.callAfter(header, msg)
}

func (c *Chain) callAfter(header *types.Header, msg ethereum.CallMsg) ([]byte, error) {
	statedb, err := c.State(header)
	if err != nil {
		return nil, err
	}
	evm := c.newEVM(header, statedb)
	defer evm.Release()
	output, err := call(evm, msg)
	return output, cmp.Or(c.readFailure(statedb), err)
}

func (c *Chain) headerOrHead(height *big.Int) (*types.Header, error) {
	if height == nil || height.Sign() < 0 { // negative numbers stand for "latest" and the like
		return c.Head(), nil
	}
	header, err := c.Header(height.Uint64())
	if header == nil && err == nil {
		err = fmt.Errorf("block %d is past the head", height)
	}
	return header, err
}

// readFailure reports whether the EVM ran on data that could not be read, which it takes for zeros.
func (c *Chain) readFailure(statedb *state.StateDB) error {
	if err := statedb.Error(); err != nil {
		return c.store.fail(err)
	}
	return c.store.err()
}

// ancestry is the chain as go-ethereum's core asks for it. The store remembers a read that fails.
type ancestry struct{ *Chain }

func (a ancestry) CurrentHeader() *types.Header { return a.Head() }

func (a ancestry) GetHeaderByNumber(height uint64) *types.Header {
	header, _ := a.Header(height)
	return header
}

func (a ancestry) GetHeader(_ common.Hash, height uint64) *types.Header {
	return a.GetHeaderByNumber(height) // a height has only one block
}

func (a ancestry) GetHeaderByHash(hash common.Hash) *types.Header {
	if height, found, _ := a.HeightOf(hash); found {
		return a.GetHeaderByNumber(height)
	}
	return nil
}

// Config returns the chain's EVM rules. They are shared: never change them.
func (c *Chain) Config() *params.ChainConfig { return c.config }

// jumpTables spares analysing a contract's code again in each block.
type jumpTables struct {
	cache *lru.Cache[common.Hash, vm.BitVec]
}

func (j jumpTables) Load(code common.Hash) (vm.BitVec, bool) { return j.cache.Get(code) }
func (j jumpTables) Store(code common.Hash, table vm.BitVec) { j.cache.Add(code, table) }
