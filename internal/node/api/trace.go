package api

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/state"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/eth/tracers"
	"github.com/ethereum/go-ethereum/eth/tracers/logger"
	_ "github.com/ethereum/go-ethereum/eth/tracers/native" // registers callTracer and the like
	"github.com/ethereum/go-ethereum/rpc"
)

// traceService is go-ethereum's tracing within limits, less the methods that read or write files.
// Args, the arguments of a call, is a type that go-ethereum does not export.
type traceService[Args any] struct {
	enabled bool
	stock   *tracers.API
	call    func(context.Context, Args, *rpc.BlockNumberOrHash, *tracers.TraceCallConfig) (any, error)
}

func newTraceService(b *backend, enabled bool) any {
	stock := tracers.NewAPI(b)
	return bindTraceCall(enabled, stock, stock.TraceCall)
}

func bindTraceCall[Args any](enabled bool, stock *tracers.API,
	call func(context.Context, Args, *rpc.BlockNumberOrHash, *tracers.TraceCallConfig) (any, error),
) any {
	return traceService[Args]{enabled, stock, call}
}

// limit checks a client's options and bounds them.
func (s traceService[Args]) limit(asked *tracers.TraceConfig) (*tracers.TraceConfig, error) {
	if !s.enabled {
		return nil, errors.New("tracing is off on this node; set tracers = true under [rpc] in its configuration")
	}
	config := new(tracers.TraceConfig)
	if asked != nil {
		*config = *asked
	}
	if config.Tracer != nil && *config.Tracer == "" {
		config.Tracer = nil
	}
	if config.Tracer != nil && tracers.DefaultDirectory.IsJS(*config.Tracer) {
		return nil, invalidParams("unknown tracer: use a built-in one, such as callTracer; JavaScript is not run")
	}
	if config.Timeout != nil {
		if timeout, err := time.ParseDuration(*config.Timeout); err == nil && timeout > maxTraceTimeout {
			config.Timeout = new(maxTraceTimeout.String())
		}
	}
	if config.Config == nil {
		config.Config = new(logger.Config)
	}
	if config.Limit <= 0 || config.Limit > maxResponseBytes {
		config.Limit = maxResponseBytes
	}
	return config, nil
}

// limited runs one of go-ethereum's methods with bounded options.
func limited[Args, Target, Result any](ctx context.Context, s traceService[Args], target Target, config *tracers.TraceConfig,
	trace func(context.Context, Target, *tracers.TraceConfig) (Result, error),
) (any, error) {
	config, err := s.limit(config)
	if err != nil {
		return nil, err
	}
	return trace(ctx, target, config)
}

func (s traceService[Args]) TraceTransaction(ctx context.Context, tx common.Hash, config *tracers.TraceConfig) (any, error) {
	return limited(ctx, s, tx, config, s.stock.TraceTransaction)
}

func (s traceService[Args]) TraceBlockByHash(ctx context.Context, block common.Hash, config *tracers.TraceConfig) (any, error) {
	return limited(ctx, s, block, config, s.stock.TraceBlockByHash)
}

func (s traceService[Args]) TraceBlockByNumber(ctx context.Context, block rpc.BlockNumber, config *tracers.TraceConfig) (any, error) {
	return limited(ctx, s, block, config, s.stock.TraceBlockByNumber)
}

func (s traceService[Args]) TraceBlock(ctx context.Context, block hexutil.Bytes, config *tracers.TraceConfig) (any, error) {
	return limited(ctx, s, block, config, s.stock.TraceBlock)
}

func (s traceService[Args]) TraceCall(
	ctx context.Context, args Args, block *rpc.BlockNumberOrHash, config *tracers.TraceCallConfig,
) (any, error) {
	if config == nil {
		config = new(tracers.TraceCallConfig)
	}
	bounded, err := s.limit(&config.TraceConfig)
	if err != nil {
		return nil, err
	}
	config.TraceConfig = *bounded
	if block != nil && block.BlockNumber != nil && *block.BlockNumber == rpc.PendingBlockNumber {
		block = new(rpc.BlockNumberOrHashWithNumber(rpc.LatestBlockNumber)) // go-ethereum refuses "pending"
	}
	return s.call(ctx, args, block, config)
}

// StateAtBlock returns the state after a block. Every block's state is stored.
func (b *backend) StateAtBlock(
	_ context.Context, block *types.Block, _ *state.StateDB, _, _ bool,
) (*state.StateDB, tracers.StateReleaseFunc, error) {
	statedb, err := b.chain.State(block.Header())
	return statedb, func() {}, err
}

// StateAtTransaction returns the state just before a transaction.
func (b *backend) StateAtTransaction(
	ctx context.Context, block *types.Block, index int,
) (*types.Transaction, vm.BlockContext, *state.StateDB, tracers.StateReleaseFunc, error) {
	txs := block.Transactions()
	if index < 0 || index >= len(txs) {
		return nil, vm.BlockContext{}, nil, nil, fmt.Errorf("block %d has no transaction %d", block.Number(), index)
	}
	statedb, err := b.rerun(ctx, block, txs[:index])
	return txs[index], b.chain.BlockContext(block.Header()), statedb, func() {}, err
}

// rerun executes the first transactions of a block again.
func (b *backend) rerun(ctx context.Context, block *types.Block, txs types.Transactions) (*state.StateDB, error) {
	statedb, parent, err := b.StateAndHeaderByNumberOrHash(ctx, byHash(block.ParentHash()))
	if err != nil {
		return nil, err
	}
	header := block.Header()
	evm := b.GetEVM(ctx, statedb, header, nil, nil)
	defer evm.Release()
	core.PreExecution(ctx, header.ParentBeaconRoot, parent, b.chain.Config(), evm, header.Number, header.Time)
	gas := core.NewGasPool(header.GasLimit)
	for i, tx := range txs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		statedb.SetTxContext(tx.Hash(), i, uint32(i+1))
		if _, _, err := core.ApplyTransaction(ctx, evm, gas, statedb, header, tx); err != nil {
			return nil, fmt.Errorf("transaction %s: %w", tx.Hash(), err)
		}
	}
	return statedb, nil
}
