package api

import (
	"encoding/hex"
	"encoding/json"
	"strconv"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/internal/node/chain"
)

// receiptBytes is about the size of a receipt without logs.
const receiptBytes = 1100

// receiptService gives the same JSON as go-ethereum's, which builds a map for each receipt and
// takes longer over it than executing the transaction did.
type receiptService struct{ backend *backend }

func (s receiptService) GetTransactionReceipt(hash common.Hash) (json.RawMessage, error) {
	record, index, err := s.backend.chain.Locate(hash)
	if record == nil {
		return nil, err
	}
	return s.appendReceipt(make([]byte, 0, receiptBytes), record, index)
}

func (s receiptService) GetBlockReceipts(block rpc.BlockNumberOrHash) (json.RawMessage, error) {
	record, err := s.backend.record(block)
	if record == nil {
		return nil, err
	}
	list := append(make([]byte, 0, 2+receiptBytes*len(record.Receipts)), '[')
	for index := range record.Receipts {
		if index > 0 {
			list = append(list, ',')
		}
		if list, err = s.appendReceipt(list, record, index); err != nil {
			return nil, err
		}
	}
	return append(list, ']'), nil
}

func (s receiptService) appendReceipt(out []byte, record *chain.Record, index int) ([]byte, error) {
	tx, receipt := record.Block.Transactions()[index], record.Receipts[index]
	from, err := types.Sender(s.backend.chain.Signer(), tx)
	if err != nil {
		return nil, err
	}
	var to, created []byte
	if recipient := tx.To(); recipient != nil {
		to = recipient[:]
	} else {
		created = receipt.ContractAddress[:]
	}
	out = appendData(out, `{"blockHash":`, receipt.BlockHash[:])
	out = appendQuantity(out, `,"blockNumber":`, record.Block.NumberU64())
	out = appendData(out, `,"contractAddress":`, created)
	out = appendQuantity(out, `,"cumulativeGasUsed":`, receipt.CumulativeGasUsed)
	out = append(receipt.EffectiveGasPrice.Append(append(out, `,"effectiveGasPrice":"0x`...), 16), '"')
	out = appendData(out, `,"from":`, from[:])
	out = appendQuantity(out, `,"gasUsed":`, receipt.GasUsed)
	if len(receipt.Logs) == 0 {
		out = append(out, `,"logs":[]`...)
	} else {
		out = append(append(out, `,"logs":`...), mustEncode(receipt.Logs)...)
	}
	out = appendData(out, `,"logsBloom":`, receipt.Bloom[:])
	out = appendQuantity(out, `,"status":`, receipt.Status)
	out = appendData(out, `,"to":`, to)
	out = appendData(out, `,"transactionHash":`, receipt.TxHash[:])
	out = appendQuantity(out, `,"transactionIndex":`, uint64(index))
	out = appendQuantity(out, `,"type":`, uint64(tx.Type()))
	return append(out, '}'), nil
}

func appendData(out []byte, key string, data []byte) []byte {
	out = append(out, key...)
	if data == nil {
		return append(out, "null"...)
	}
	return append(hex.AppendEncode(append(out, `"0x`...), data), '"')
}

func appendQuantity(out []byte, key string, value uint64) []byte {
	return append(strconv.AppendUint(append(append(out, key...), `"0x`...), value, 16), '"')
}
