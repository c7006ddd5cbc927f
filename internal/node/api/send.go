package api

import (
	"context"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/internal/node/chain"
)

// send hands encoded transactions to the pool, and returns once those that it took are on disk.
func (b *backend) send(ctx context.Context, raws []hexutil.Bytes) ([]common.Hash, []error) {
	hashes, errs := make([]common.Hash, len(raws)), make([]error, len(raws))
	txs := make([]*types.Transaction, 0, len(raws))
	for i, raw := range raws {
		tx := new(types.Transaction)
		if len(raw) > 0 && raw[0] == types.BlobTxType {
			errs[i] = chain.ErrBlobTransaction // rather than a complaint about its size
		} else if errs[i] = tx.UnmarshalBinary(raw); errs[i] == nil {
			hashes[i], txs = tx.Hash(), append(txs, tx)
		}
	}
	if len(txs) == 0 {
		return hashes, errs
	}
	verdicts := b.pool.AddBatch(txs)
	time.Sleep(b.ethers.delay(ctx, b.chain.Signer(), txs))
	for i := range errs {
		if errs[i] == nil {
			errs[i], verdicts = verdicts[0], verdicts[1:]
		}
	}
	return hashes, errs
}

// sendService takes the sends that Server.answer leaves, such as notifications.
type sendService struct{ backend *backend }

func (s sendService) SendRawTransaction(ctx context.Context, raw hexutil.Bytes) (common.Hash, error) {
	hashes, errs := s.backend.send(ctx, []hexutil.Bytes{raw})
	return hashes[0], errs[0]
}
