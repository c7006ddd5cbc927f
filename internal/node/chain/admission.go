package chain

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/txpool"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/quorum"
)

const (
	// MaxTransactionBytes is the largest transaction, as in go-ethereum's pool. A proposal has room for one.
	MaxTransactionBytes = 128 << 10
	// maxFreeCallBytes holds the largest free call, a motion that changes every setting: 900 bytes of
	// data, and under 200 for the rest of the transaction.
	maxFreeCallBytes = 1100

	acceptedTypes = 1<<types.LegacyTxType | 1<<types.AccessListTxType | 1<<types.DynamicFeeTxType |
		1<<types.SetCodeTxType
)

// ErrBlobTransaction refuses an EIP-4844 transaction.
var ErrBlobTransaction = fmt.Errorf("%w: SocChain takes no blob transactions; send the data as calldata",
	core.ErrTxTypeNotSupported)

var (
	errUnprotected   = errors.New("only replay-protected (EIP-155) transactions allowed over RPC")
	errAdvanceSender = fmt.Errorf("%w: this account is reserved for the chain's advance() calls", txpool.ErrInvalidSender)
)

// Check applies every admission rule but the nonce and the balance. Priority is for a member's
// free governance call, which is refused if it would revert now.
func (c *Chain) Check(tx *types.Transaction, from common.Address) (priority bool, err error) {
	head := c.tip.Load()
	free, err := head.classify(tx, from)
	if err != nil {
		return false, err
	}
	if !tx.Protected() {
		return false, errUnprotected
	}
	options := &txpool.ValidationOptions{
		Config: c.config, Accept: acceptedTypes, MaxSize: MaxTransactionBytes, MinTip: common.Big0,
	}
	if err := txpool.ValidateTransaction(tx, head.header, c.signer, options); err != nil {
		return false, err
	}
	if free {
		err = c.simulate(head, tx)
	}
	return free && err == nil, err
}

// CheckForm refuses what no block takes from any sender, and so needs no signature recovered.
func CheckForm(tx *types.Transaction) error {
	switch {
	case tx.Type() == types.BlobTxType:
		return ErrBlobTransaction
	case tx.Size() > MaxTransactionBytes:
		return fmt.Errorf("%w: transaction size %d, limit %d", txpool.ErrOversizedData, tx.Size(), MaxTransactionBytes)
	}
	return nil
}

// classify applies the rules that admission and execution share, and tells a free call.
func (t *tip) classify(tx *types.Transaction, from common.Address) (free bool, err error) {
	if err := CheckForm(tx); err != nil {
		return false, err
	}
	switch {
	case tx.Gas() > params.MaxTxGas:
		return false, fmt.Errorf("%w (cap: %d, tx: %d)", core.ErrGasLimitTooHigh, params.MaxTxGas, tx.Gas())
	case from == advanceSender:
		return false, errAdvanceSender
	case t.isFree(tx, from):
		return true, nil
	case tx.GasTipCapIntCmp(t.minGasPrice) < 0: // the base fee is 0, so the tip is the price
		return false, fmt.Errorf("%w: %w: gas tip cap %v, minimum needed %v",
			txpool.ErrUnderpriced, txpool.ErrTxGasPriceTooLow, tx.GasTipCap(), t.minGasPrice)
	}
	return false, nil
}

// isFree reports whether tx is a member's governance call at price 0 with nothing riding along:
// authorisations and access lists would be work that nobody pays for.
func (t *tip) isFree(tx *types.Transaction, from common.Address) bool {
	return tx.GasTipCapIntCmp(common.Big0) == 0 && t.members[from] &&
		tx.To() != nil && *tx.To() == contracts.GovernanceAddress && contracts.IsFreeCall(tx.Data()) &&
		tx.Size() <= maxFreeCallBytes && tx.Type() != types.SetCodeTxType && len(tx.AccessList()) == 0
}

// simulate runs tx as if it were first in the next block.
func (c *Chain) simulate(head *tip, tx *types.Transaction) error {
	msg, err := core.TransactionToMessage(tx, c.signer, head.header.BaseFee)
	if err != nil {
		return err
	}
	statedb, err := c.State(head.header)
	if err != nil {
		return err
	}
	evm := c.newEVM(childHeader(head, head.header.Time, quorum.Set{}), statedb)
	defer evm.Release()
	result, err := core.ApplyMessage(evm, msg.SkipNonceCheck(), nil)
	if err := c.readFailure(statedb); err != nil {
		return err
	}
	if err != nil {
		return err
	}
	return callError(result.ReturnData, result.Err)
}

// MinGasPrice is the least that a transaction in the next block must pay for gas.
func (c *Chain) MinGasPrice() *big.Int { return new(big.Int).Set(c.tip.Load().minGasPrice) }
