package api

import (
	"context"
	"errors"
	"math"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/state"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/internal/node/chain"
)

// nowhere is the height of an unknown block hash: past any head.
const nowhere = math.MaxUint64

var errHeaderNotFound = errors.New("header not found")

func (b *backend) height() uint64 { return b.chain.Head().Number.Uint64() }

// heightOf resolves a tag. Every block is final, so "pending", "safe" and "finalized" are "latest".
func heightOf(number rpc.BlockNumber, head uint64) uint64 {
	switch {
	case number == rpc.EarliestBlockNumber:
		return 0
	case number < 0:
		return head
	}
	return uint64(number)
}

func (b *backend) resolve(block rpc.BlockNumberOrHash) (uint64, error) {
	if hash, ok := block.Hash(); ok {
		height, found, err := b.chain.HeightOf(hash)
		if !found {
			return nowhere, err
		}
		return height, nil
	}
	number, ok := block.Number()
	if !ok {
		return nowhere, invalidParams("neither a block number nor a hash is given")
	}
	return heightOf(number, b.height()), nil
}

// record is nil for an unknown block.
func (b *backend) record(block rpc.BlockNumberOrHash) (*chain.Record, error) {
	height, err := b.resolve(block)
	if err != nil {
		return nil, err
	}
	return b.chain.Record(height)
}

func byHash(hash common.Hash) rpc.BlockNumberOrHash {
	return rpc.BlockNumberOrHashWithHash(hash, false)
}

func (b *backend) CurrentHeader() *types.Header { return b.chain.Head() }
func (b *backend) CurrentBlock() *types.Header  { return b.chain.Head() }

func (b *backend) HeaderByNumberOrHash(_ context.Context, block rpc.BlockNumberOrHash) (*types.Header, error) {
	height, err := b.resolve(block)
	if err != nil {
		return nil, err
	}
	return b.chain.Header(height)
}

func (b *backend) HeaderByNumber(ctx context.Context, number rpc.BlockNumber) (*types.Header, error) {
	return b.HeaderByNumberOrHash(ctx, rpc.BlockNumberOrHashWithNumber(number))
}

func (b *backend) HeaderByHash(ctx context.Context, hash common.Hash) (*types.Header, error) {
	return b.HeaderByNumberOrHash(ctx, byHash(hash))
}

func (b *backend) BlockByNumberOrHash(_ context.Context, block rpc.BlockNumberOrHash) (*types.Block, error) {
	record, err := b.record(block)
	if record == nil {
		return nil, err
	}
	return record.Block, nil
}

func (b *backend) BlockByNumber(ctx context.Context, number rpc.BlockNumber) (*types.Block, error) {
	return b.BlockByNumberOrHash(ctx, rpc.BlockNumberOrHashWithNumber(number))
}

func (b *backend) BlockByHash(ctx context.Context, hash common.Hash) (*types.Block, error) {
	return b.BlockByNumberOrHash(ctx, byHash(hash))
}

func (b *backend) StateAndHeaderByNumberOrHash(
	ctx context.Context, block rpc.BlockNumberOrHash,
) (*state.StateDB, *types.Header, error) {
	header, err := b.HeaderByNumberOrHash(ctx, block)
	if err != nil {
		return nil, nil, err
	}
	if header == nil {
		return nil, nil, errHeaderNotFound
	}
	statedb, err := b.chain.State(header)
	return statedb, types.CopyHeader(header), err // callers may apply overrides to it
}

func (b *backend) StateAndHeaderByNumber(
	ctx context.Context, number rpc.BlockNumber,
) (*state.StateDB, *types.Header, error) {
	return b.StateAndHeaderByNumberOrHash(ctx, rpc.BlockNumberOrHashWithNumber(number))
}

func (b *backend) GetReceipts(_ context.Context, block common.Hash) (types.Receipts, error) {
	record, err := b.record(byHash(block))
	if record == nil {
		return nil, err
	}
	return record.Receipts, nil
}

func (b *backend) GetCanonicalTransaction(
	hash common.Hash,
) (found bool, tx *types.Transaction, block common.Hash, height, index uint64) {
	record, at, _ := b.chain.Locate(hash) // a read that fails stops the node
	if record == nil {
		return false, nil, common.Hash{}, 0, 0
	}
	return true, record.Block.Transactions()[at], record.Block.Hash(), record.Block.NumberU64(), uint64(at)
}

func (b *backend) GetCanonicalReceipt(_ *types.Transaction, _ common.Hash, height, index uint64) (*types.Receipt, error) {
	record, err := b.chain.Record(height)
	if err != nil {
		return nil, err
	}
	return record.Receipts[index], nil
}

func (b *backend) GetEVM(
	_ context.Context, statedb *state.StateDB, header *types.Header, config *vm.Config, block *vm.BlockContext,
) *vm.EVM {
	if config == nil {
		config = new(vm.Config)
	}
	if block == nil {
		block = new(b.chain.BlockContext(header))
	}
	return vm.NewEVM(*block, statedb, b.chain.Config(), *config)
}
