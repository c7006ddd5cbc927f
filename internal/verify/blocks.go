package verify

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/internal/socrpc"
)

// blocksPerRequest keeps an answer to a few megabytes with the largest committee.
const blocksPerRequest = 64

// servedBlock is a header and a certificate as a node gave them: not even decoded yet, so that
// garbage in one block is that block's failure.
type servedBlock struct {
	header, certificate json.RawMessage
}

// fetchBlocks reads count blocks in one request.
func fetchBlocks(ctx context.Context, node *rpc.Client, first, count uint64) ([]servedBlock, error) {
	blocks := make([]servedBlock, count)
	var batch []rpc.BatchElem
	for i := range blocks {
		height := []any{hexutil.Uint64(first + uint64(i))}
		batch = append(batch,
			rpc.BatchElem{Method: "eth_getHeaderByNumber", Args: height, Result: &blocks[i].header},
			rpc.BatchElem{Method: "soc_certificate", Args: height, Result: &blocks[i].certificate})
	}
	if err := node.BatchCallContext(ctx, batch); err != nil {
		return nil, fmt.Errorf("reading from block %d: %w", first, err)
	}
	for i, call := range batch {
		if call.Error != nil {
			return nil, fmt.Errorf("%s of block %d: %w", call.Method, first+uint64(i/2), call.Error)
		}
	}
	return blocks, nil
}

// decodeHeader ignores the hash that the node states; the header's own is computed from its fields.
func (b servedBlock) decodeHeader(height uint64) (*types.Header, finality.Extra, error) {
	var header *types.Header
	if err := json.Unmarshal(b.header, &header); err != nil || header == nil {
		return nil, finality.Extra{}, errors.New("the node has no readable header for it")
	}
	if !header.Number.IsUint64() || header.Number.Uint64() != height {
		return nil, finality.Extra{}, fmt.Errorf("the node served block %d in its place", header.Number)
	}
	extra, err := finality.DecodeExtra(header.Extra)
	return header, extra, err
}

func (b servedBlock) decodeCertificate() (finality.Certificate, error) {
	var served *socrpc.Certificate
	if err := json.Unmarshal(b.certificate, &served); err != nil || served == nil {
		return finality.Certificate{}, errors.New("the node has no readable certificate for it")
	}
	certificate := finality.Certificate{Signatures: served.Signatures}
	for _, signer := range served.Signers {
		if signer.Slot < 0 || signer.Slot >= quorum.MaxMembers || !certificate.Signers.Add(signer.Slot) {
			return finality.Certificate{}, fmt.Errorf("its certificate has a repeated or impossible slot, %d", signer.Slot)
		}
	}
	return certificate, nil
}
