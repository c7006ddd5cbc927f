package api

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/eth/filters"
	"github.com/ethereum/go-ethereum/rpc"
)

const (
	maxTopics = 4
	// logBytes is about the JSON of a log without its data.
	logBytes = 600
)

// logQuery is a checked log filter. An empty list of addresses or topics matches any.
type logQuery struct {
	filters.FilterCriteria
	// terms holds the lists that are not empty, as a block's bloom filter takes them.
	terms [][][]byte
}

func newLogQuery(criteria filters.FilterCriteria) (*logQuery, error) {
	if len(criteria.Topics) > maxTopics {
		return nil, invalidParams("exceed max topics: a log has at most %d", maxTopics)
	}
	lists := [][][]byte{termsOf(criteria.Addresses)}
	for _, topics := range criteria.Topics {
		lists = append(lists, termsOf(topics))
	}
	if slices.ContainsFunc(lists, func(terms [][]byte) bool { return len(terms) > maxLogTerms }) {
		return nil, limitExceeded("exceed max addresses or topics per search position: the limit is %d", maxLogTerms)
	}
	return &logQuery{criteria, slices.DeleteFunc(lists, func(terms [][]byte) bool { return len(terms) == 0 })}, nil
}

func termsOf[T interface{ Bytes() []byte }](values []T) [][]byte {
	terms := make([][]byte, len(values))
	for i, value := range values {
		terms[i] = value.Bytes()
	}
	return terms
}

func (q *logQuery) mayBeIn(header *types.Header) bool {
	if header.Bloom == (types.Bloom{}) {
		return false
	}
	for _, terms := range q.terms {
		if !slices.ContainsFunc(terms, header.Bloom.Test) {
			return false
		}
	}
	return true
}

func (q *logQuery) matches(log *types.Log) bool {
	if len(q.Addresses) > 0 && !slices.Contains(q.Addresses, log.Address) || len(q.Topics) > len(log.Topics) {
		return false
	}
	return slices.EqualFunc(q.Topics, log.Topics[:len(q.Topics)], func(wanted []common.Hash, topic common.Hash) bool {
		return len(wanted) == 0 || slices.Contains(wanted, topic)
	})
}

// bound resolves an end of the query's range. An end that is left out is the head.
func bound(number *big.Int, head uint64) uint64 {
	if number == nil {
		return head
	}
	return heightOf(rpc.BlockNumber(number.Int64()), head)
}

// logs answers a query in full, or says how to narrow it.
func (b *backend) logs(ctx context.Context, query *logQuery) ([]*types.Log, error) {
	head := b.height()
	first, last := bound(query.FromBlock, head), bound(query.ToBlock, head)
	if query.BlockHash != nil {
		height, err := b.resolve(byHash(*query.BlockHash))
		if height == nowhere {
			return nil, errors.Join(errors.New("unknown block"), err)
		}
		first, last = height, height
	}
	switch {
	case first > last && query.ToBlock != nil && query.ToBlock.Sign() >= 0:
		return nil, invalidParams("invalid block range params")
	case first > last: // a poller that is ahead of "latest"
		return []*types.Log{}, nil
	case last-first >= maxLogBlocks:
		return nil, limitExceeded("exceed maximum block range: %d; ask for it in parts", maxLogBlocks)
	case last > head:
		return nil, invalidParams("block range extends beyond current head block")
	}
	logs, next, err := b.scan(ctx, query, first, last)
	if err == nil && next <= last {
		return nil, limitExceeded("query returned more than %d results or %d bytes; try this block range: [%#x, %#x]",
			maxLogs, maxResponseBytes, first, next-1)
	}
	return logs, err
}

// scan gathers logs from whole blocks, and returns the first height that it left out. The first
// block with any is taken whatever its size, so that no log is out of reach.
func (b *backend) scan(ctx context.Context, query *logQuery, first, last uint64) ([]*types.Log, uint64, error) {
	logs, bytes := []*types.Log{}, 0
	for height := first; height <= last; height++ {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		found, err := b.logsOf(query, height)
		if err != nil {
			return nil, 0, err
		}
		for _, log := range found {
			bytes += logBytes + 2*len(log.Data)
		}
		if len(logs) > 0 && len(found) > 0 && (len(logs)+len(found) > maxLogs || bytes > maxResponseBytes) {
			return logs, height, nil
		}
		logs = append(logs, found...)
	}
	return logs, max(first, last+1), nil
}

func (b *backend) logsOf(query *logQuery, height uint64) ([]*types.Log, error) {
	header, err := b.chain.Header(height)
	if err != nil || !query.mayBeIn(header) {
		return nil, err
	}
	record, err := b.chain.Record(height)
	if err != nil {
		return nil, err
	}
	var found []*types.Log
	for _, receipt := range record.Receipts {
		for _, log := range receipt.Logs {
			if query.matches(log) {
				found = append(found, log)
			}
		}
	}
	return found, nil
}
