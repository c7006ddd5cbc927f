package chain

import (
	"math"
	"slices"

	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/tracing"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/params"
	"github.com/holiman/uint256"
)

// transfer applies a valid payment between accounts without code, for which setting up the EVM is
// most of the cost. It changes nothing and returns false for anything else, so that go-ethereum
// alone judges and words every refusal. A property test holds the two to the same result.
func (b *builder) transfer(msg *core.Message) bool {
	if !b.isPlainTransfer(msg) {
		return false
	}
	var most, fee, total uint256.Int
	_, overflow := most.MulOverflow(msg.GasFeeCap, uint256.NewInt(msg.GasLimit))
	_, carry := most.AddOverflow(&most, msg.Value)
	if overflow || carry || b.state.GetBalance(msg.From).Lt(&most) || b.gas.CheckGasLegacy(msg.GasLimit) != nil {
		return false
	}
	_ = b.gas.ChargeGasLegacy(msg.GasLimit-params.TxGas, params.TxGas) // it returns less than it just took
	fee.Mul(msg.GasPrice, uint256.NewInt(params.TxGas))                // the base fee is 0, so none is burnt
	b.state.SetNonce(msg.From, msg.Nonce+1, tracing.NonceChangeEoACall)
	b.state.SubBalance(msg.From, total.Add(&fee, msg.Value), tracing.BalanceChangeTransfer)
	b.state.AddBalance(*msg.To, msg.Value, tracing.BalanceChangeTransfer)
	b.state.AddBalance(b.header.Coinbase, &fee, tracing.BalanceIncreaseRewardTransactionFee)
	return true
}

func (b *builder) isPlainTransfer(msg *core.Message) bool {
	return msg.To != nil && len(msg.Data) == 0 && len(msg.AccessList) == 0 &&
		msg.SetCodeAuthorizations == nil && msg.BlobGasFeeCap == nil &&
		msg.GasLimit >= params.TxGas && msg.GasLimit <= params.MaxTxGas && !msg.GasFeeCap.Lt(msg.GasTipCap) &&
		msg.Nonce == b.state.GetNonce(msg.From) && msg.Nonce < math.MaxUint64 &&
		// Paying nothing to an empty account would leave one that only Finalise removes.
		(!msg.Value.IsZero() || !b.state.Empty(*msg.To)) &&
		b.state.GetCodeSize(msg.From) == 0 && b.state.GetCodeSize(*msg.To) == 0 &&
		!slices.Contains(vm.ActivePrecompiles(b.evm.GetRules()), *msg.To)
}
