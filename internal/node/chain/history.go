package chain

import (
	"fmt"
	"sync"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/lru"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/internal/finality"
)

const (
	cachedHeaders = 256 // as far back as BLOCKHASH sees
	cachedRecords = 64
	// recordCacheBytes bounds the cached records, but for the one used last.
	recordCacheBytes = 16 << 20
	// What a decoded transaction with its receipt, and a log, take beyond their data.
	transactionOverheadBytes = 1400
	logOverheadBytes         = 300
)

// Header returns the header at a height, or nil past the head. It is shared: never change it.
func (c *Chain) Header(height uint64) (*types.Header, error) {
	if height > c.height() {
		return nil, nil
	}
	if header, ok := c.headers.Get(height); ok {
		return header, nil
	}
	header := new(types.Header)
	if err := c.store.load(headerTable.at(height), header); err != nil {
		return nil, err
	}
	c.headers.Add(height, header)
	return header, nil
}

// Record returns the block at a height with its receipts, or nil past the head.
func (c *Chain) Record(height uint64) (*Record, error) {
	if height > c.height() {
		return nil, nil
	}
	if record := c.records.get(height); record != nil {
		return record, nil
	}
	record, err := c.loadRecord(height)
	if err != nil {
		return nil, err
	}
	c.records.add(record)
	return record, nil
}

// HeightOf finds a block by its hash.
func (c *Chain) HeightOf(block common.Hash) (height uint64, found bool, err error) {
	found, err = c.store.find(heightTable.of(block), &height)
	return height, found && err == nil && height <= c.height(), err
}

// Locate returns the record that holds a transaction and its index there, or nil.
func (c *Chain) Locate(tx common.Hash) (*Record, int, error) {
	var at position
	if found, err := c.store.find(positionTable.of(tx), &at); !found || err != nil {
		return nil, 0, err
	}
	record, err := c.Record(at.Height)
	return record, int(at.Index), err
}

// Certificate returns a block's certificate, which is empty for the genesis block.
func (c *Chain) Certificate(height uint64) (certificate finality.Certificate, err error) {
	if head := c.height(); height > head {
		return certificate, fmt.Errorf("block %d is past the head, %d", height, head)
	}
	err = c.store.load(certificateTable.at(height), &certificate)
	return certificate, err
}

// Certified returns an encoded block and its certificate, for a peer that is catching up.
func (c *Chain) Certified(height uint64) (blockRLP []byte, certificate finality.Certificate, err error) {
	if certificate, err = c.Certificate(height); err != nil {
		return nil, certificate, err
	}
	blockRLP, err = c.store.need(blockTable.at(height))
	return blockRLP, certificate, err
}

// recordCache keeps the records used last, bounded by their size in memory.
type recordCache struct {
	mu      sync.Mutex
	records lru.BasicLRU[uint64, sizedRecord]
	bytes   int
}

type sizedRecord struct {
	*Record
	bytes int
}

func newRecordCache() *recordCache {
	return &recordCache{records: lru.NewBasicLRU[uint64, sizedRecord](cachedRecords)}
}

func (r *recordCache) get(height uint64) *Record {
	r.mu.Lock()
	defer r.mu.Unlock()
	entry, _ := r.records.Get(height)
	return entry.Record
}

func (r *recordCache) add(record *Record) {
	bytes := 0
	for i, tx := range record.Block.Transactions() {
		bytes += int(tx.Size()) + transactionOverheadBytes
		for _, log := range record.Receipts[i].Logs {
			bytes += len(log.Data) + logOverheadBytes
		}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.records.Contains(record.Block.NumberU64()) {
		return
	}
	for r.records.Len() == cachedRecords || r.records.Len() > 0 && r.bytes+bytes > recordCacheBytes {
		_, oldest, _ := r.records.RemoveOldest()
		r.bytes -= oldest.bytes
	}
	r.records.Add(record.Block.NumberU64(), sizedRecord{record, bytes})
	r.bytes += bytes
}
