package wire

import (
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/rlp"
)

const (
	superblockBytes  = 4 << 20
	minProposalBytes = 160 << 10 // fits the largest transaction
	// minTransactionBytes is less than any signed transaction. It bounds the items in a proposal.
	minTransactionBytes = 8
)

// MaxProposalBytes limits a proposal's body in a committee of n. It is a consensus rule.
func MaxProposalBytes(n int) int { return max(superblockBytes/max(n, 4), minProposalBytes) }

// Batch is the content of a proposal's body.
type Batch struct {
	Time         uint64 // the proposer's clock, in seconds
	Transactions [][]byte
}

// Encode returns the body.
func (b Batch) Encode() []byte {
	body, err := rlp.EncodeToBytes(b)
	if err != nil {
		panic(err) // every field has an encodable type
	}
	return body
}

// ParseBatch checks a body's size and shape, with the same result on every node. It does not look
// into the transactions, which share the body's memory.
func ParseBatch(body []byte, n int) (Batch, error) {
	if limit := MaxProposalBytes(n); len(body) > limit {
		return Batch{}, fmt.Errorf("proposal of %d bytes, at most %d allowed", len(body), limit)
	}
	fields, trailing, err := rlp.SplitList(body)
	if err != nil {
		return Batch{}, err
	}
	var batch Batch
	if batch.Time, fields, err = rlp.SplitUint64(fields); err != nil {
		return Batch{}, err
	}
	items, fields, err := rlp.SplitList(fields)
	if err != nil {
		return Batch{}, err
	}
	if len(trailing)+len(fields) > 0 {
		return Batch{}, errors.New("bytes after the proposal's transactions")
	}
	for len(items) > 0 {
		var raw []byte
		if raw, items, err = rlp.SplitString(items); err != nil {
			return Batch{}, err
		}
		if len(raw) < minTransactionBytes {
			return Batch{}, fmt.Errorf("transaction of %d bytes", len(raw))
		}
		batch.Transactions = append(batch.Transactions, raw)
	}
	return batch, nil
}
