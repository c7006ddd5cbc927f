package chain

import (
	"errors"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/vm"

	"github.com/socchain/socchain/contracts"
)

// revertCode is the JSON-RPC error code by which clients know to decode revert data.
const revertCode = 3

// revertError is a call that reverted. Over RPC it looks like a reverted eth_call.
type revertError struct{ data []byte }

// callError is the error of a call with that output, or nil.
func callError(output []byte, err error) error {
	if errors.Is(err, vm.ErrExecutionReverted) {
		return &revertError{output}
	}
	return err
}

func (e *revertError) Error() string {
	if refusal := contracts.Explain(e.data, nil); refusal != nil {
		return vm.ErrExecutionReverted.Error() + ": " + refusal.Message
	}
	return vm.ErrExecutionReverted.Error()
}

func (e *revertError) Unwrap() error  { return vm.ErrExecutionReverted }
func (e *revertError) ErrorCode() int { return revertCode }
func (e *revertError) ErrorData() any { return hexutil.Encode(e.data) }
