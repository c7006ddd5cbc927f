package chain

import (
	"context"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/state"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/params"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/quorum"
)

// builder runs transactions into the block after a parent, just as stock go-ethereum would. It
// leaves choosing them to its caller.
type builder struct {
	chain  *Chain
	parent *tip
	header *types.Header
	state  *state.StateDB
	evm    *vm.EVM
	gas    core.GasPool
	bytes  uint64

	txs      types.Transactions
	receipts types.Receipts
}

// listEntryBytes is the most that a block adds around a transaction's own encoding.
const listEntryBytes = 4

// childHeader is the header of the next block, less what execution fills in.
func childHeader(parent *tip, time uint64, proposers quorum.Set) *types.Header {
	extra := finality.Extra{
		Epoch:         parent.committees[1].Epoch,
		NextCommittee: parent.committees[2].Hash(),
		Proposers:     proposers,
	}
	return &types.Header{
		ParentHash:       parent.hash,
		Number:           new(big.Int).Add(parent.header.Number, common.Big1),
		Time:             time,
		Coinbase:         contracts.GovernanceAddress,
		GasLimit:         parent.header.GasLimit,
		Extra:            extra.Encode(),
		MixDigest:        crypto.Keccak256Hash(parent.hash[:]),
		Difficulty:       new(big.Int),
		BaseFee:          new(big.Int),
		BlobGasUsed:      new(uint64),
		ExcessBlobGas:    new(uint64),
		ParentBeaconRoot: new(common.Hash),
	}
}

// begin starts a block. The caller must release the builder's EVM.
func (c *Chain) begin(parent *tip, time uint64, proposers quorum.Set) (*builder, error) {
	statedb, err := c.State(parent.header)
	if err != nil {
		return nil, err
	}
	header := childHeader(parent, time, proposers)
	evm := c.newEVM(header, statedb)
	core.PreExecution(context.Background(), header.ParentBeaconRoot, parent.header, c.config, evm, header.Number, time)
	return &builder{
		chain: c, parent: parent, header: header, state: statedb, evm: evm,
		gas: *core.NewGasPool(header.GasLimit),
	}, nil
}

// fits reports whether tx has room with that much gas and that many bytes kept back.
func (b *builder) fits(tx *types.Transaction, keepGas, keepBytes uint64) bool {
	left := b.header.GasLimit - b.gas.Used()
	return left >= keepGas && tx.Gas() <= left-keepGas &&
		b.bytes+tx.Size()+listEntryBytes+keepBytes <= maxBodyBytes
}

// apply adds tx to the block, or leaves no trace of it and says why. With mustSucceed a
// transaction that reverts is left out too; wasted is then the gas that it burnt.
func (b *builder) apply(tx *types.Transaction, mustSucceed bool) (wasted uint64, err error) {
	msg, err := core.TransactionToMessage(tx, b.chain.signer, b.header.BaseFee)
	if err != nil {
		return 0, err
	}
	index := len(b.txs)
	b.state.SetTxContext(tx.Hash(), index, uint32(index+1))
	result := &core.ExecutionResult{UsedGas: params.TxGas}
	if !b.transfer(msg) {
		if result, wasted, err = b.interpret(msg, mustSucceed); err != nil {
			return wasted, err
		}
	}
	receipt := core.MakeReceipt(b.evm, result, b.state, b.header.Number, common.Hash{}, b.header.Time,
		tx, b.gas.CumulativeUsed(), nil)
	receipt.EffectiveGasPrice = msg.GasPrice.ToBig()
	b.txs, b.receipts = append(b.txs, tx), append(b.receipts, receipt)
	b.bytes += tx.Size() + listEntryBytes
	return 0, nil
}

// interpret is apply's way through the EVM.
func (b *builder) interpret(msg *core.Message, mustSucceed bool) (result *core.ExecutionResult, wasted uint64, err error) {
	// Gas is bought before the last checks, so an invalid transaction must be undone as well.
	snapshot, gas := b.state.Snapshot(), b.gas
	result, err = core.ApplyMessage(b.evm, msg, &b.gas)
	if err == nil && mustSucceed && result.Failed() {
		wasted, err = result.MaxUsedGas, callError(result.ReturnData, result.Err)
	}
	if err != nil {
		b.state.RevertToSnapshot(snapshot)
		b.gas = gas
		return nil, wasted, err
	}
	b.state.Finalise(b.evm.GetRules())
	return result, 0, nil
}

// finish seals the block.
func (b *builder) finish() (*Pending, error) {
	var logs []*types.Log
	for _, receipt := range b.receipts {
		logs = append(logs, receipt.Logs...)
	}
	body := &types.Body{Transactions: b.txs, Withdrawals: types.Withdrawals{}}
	requests, _, postErr := core.PostExecution(context.Background(), b.chain.config, b.header.Number, b.header.Time,
		logs, body.Withdrawals, b.evm, uint32(len(b.txs)+1))
	requestsHash := types.CalcRequestsHash(requests)
	b.header.RequestsHash, b.header.GasUsed = &requestsHash, b.gas.Used()
	block := core.AssembleBlock(ancestry{b.chain}, b.header, b.state, body, b.receipts, nil)
	if err := b.chain.readFailure(b.state); err != nil {
		return nil, err
	}
	if postErr != nil {
		return nil, fmt.Errorf("finish block %d: %w", b.header.Number, postErr)
	}
	for _, receipt := range b.receipts {
		receipt.BlockHash = block.Hash()
	}
	for _, log := range logs {
		log.BlockHash = block.Hash()
	}
	return &Pending{Block: block, receipts: b.receipts, state: b.state}, nil
}
