package api

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/common/math"
	"github.com/ethereum/go-ethereum/params"
	"github.com/ethereum/go-ethereum/rpc"
)

// Paying more than the minimum gas price buys no priority, so every suggestion is that minimum.

func (b *backend) SuggestGasTipCap(context.Context) (*big.Int, error) {
	return b.chain.MinGasPrice(), nil
}

func (*backend) BaseFee(context.Context) *big.Int { return new(big.Int) }

func (*backend) BlobBaseFee(context.Context) *big.Int {
	return big.NewInt(params.BlobTxMinBlobGasprice)
}

// feeService is eth_feeHistory.
type feeService struct{ backend *backend }

type feeHistory struct {
	OldestBlock      hexutil.Uint64   `json:"oldestBlock"`
	Reward           [][]*hexutil.Big `json:"reward,omitempty"`
	BaseFee          []hexutil.Uint64 `json:"baseFeePerGas"`
	GasUsedRatio     []float64        `json:"gasUsedRatio"`
	BlobBaseFee      []hexutil.Uint64 `json:"baseFeePerBlobGas"`
	BlobGasUsedRatio []float64        `json:"blobGasUsedRatio"`
}

// FeeHistory gives today's minimum as every reward. Wallets take their offer from these, and what
// a block really paid may be less: nothing when it is empty or holds only free calls.
func (s feeService) FeeHistory(count math.HexOrDecimal64, newest rpc.BlockNumber, percentiles *[]float64) (*feeHistory, error) {
	if percentiles == nil {
		percentiles = new([]float64)
	}
	last, err := s.backend.checkFeeQuery(newest, *percentiles)
	if err != nil {
		return nil, err
	}
	blocks := int(min(uint64(count), maxFeeBlocks, last+1))
	first := last + 1 - uint64(blocks)
	history := &feeHistory{
		OldestBlock:      hexutil.Uint64(first),
		BaseFee:          make([]hexutil.Uint64, blocks+1),
		GasUsedRatio:     make([]float64, blocks),
		BlobBaseFee:      repeat[hexutil.Uint64](params.BlobTxMinBlobGasprice, blocks+1),
		BlobGasUsedRatio: make([]float64, blocks),
	}
	for i := range blocks {
		header, err := s.backend.chain.Header(first + uint64(i))
		if err != nil {
			return nil, err
		}
		history.GasUsedRatio[i] = float64(header.GasUsed) / float64(header.GasLimit)
	}
	if len(*percentiles) > 0 {
		history.Reward = repeat(repeat((*hexutil.Big)(s.backend.chain.MinGasPrice()), len(*percentiles)), blocks)
	}
	return history, nil
}

func (b *backend) checkFeeQuery(newest rpc.BlockNumber, percentiles []float64) (last uint64, err error) {
	head := b.height()
	last = heightOf(newest, head)
	switch n := len(percentiles); {
	case last > head:
		return 0, fmt.Errorf("request beyond head block: requested %d, head %d", last, head)
	case n > maxPercentiles:
		return 0, limitExceeded("%d reward percentiles; the limit is %d", n, maxPercentiles)
	case n > 0 && (!slices.IsSorted(percentiles) || percentiles[0] < 0 || percentiles[n-1] > 100):
		return 0, invalidParams("invalid reward percentile: they must rise from 0 to 100")
	}
	return last, nil
}

func repeat[T any](value T, count int) []T { return slices.Repeat([]T{value}, count) }
