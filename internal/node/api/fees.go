package api

import (
	"context"
	"fmt"
	"math/big"
	"slices"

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

// FeeHistory gives today's minimum as every reward. Wallets take their offer from these, and what
// a block really paid may be less: nothing when it is empty or holds only free calls.
func (b *backend) FeeHistory(ctx context.Context, count uint64, newest rpc.BlockNumber, percentiles []float64) (
	oldest *big.Int, rewards [][]*big.Int, baseFees []*big.Int, gasRatios []float64,
	blobFees []*big.Int, blobRatios []float64, err error,
) {
	last, err := b.checkFeeQuery(newest, percentiles)
	if err != nil {
		return nil, nil, nil, nil, nil, nil, err
	}
	blocks := int(min(count, maxFeeBlocks, last+1))
	first := last + 1 - uint64(blocks)
	gasRatios = make([]float64, blocks)
	for i := range gasRatios {
		header, err := b.chain.Header(first + uint64(i))
		if err != nil {
			return nil, nil, nil, nil, nil, nil, err
		}
		gasRatios[i] = float64(header.GasUsed) / float64(header.GasLimit)
	}
	if len(percentiles) > 0 {
		rewards = repeat(repeat(b.chain.MinGasPrice(), len(percentiles)), blocks)
	}
	return new(big.Int).SetUint64(first), rewards, repeat(b.BaseFee(ctx), blocks+1), gasRatios,
		repeat(b.BlobBaseFee(ctx), blocks+1), make([]float64, blocks), nil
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
