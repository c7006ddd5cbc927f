package chain

import (
	"encoding/binary"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/rlp"

	"github.com/socchain/socchain/internal/finality"
)

// table is the first byte of a database key. Blocks are final, so they are keyed by height alone.
type table byte

const (
	headerTable      table = 'h' // height: header
	blockTable       table = 'b' // height: block, as peers get it
	outcomeTable     table = 'r' // height: outcome
	certificateTable table = 'c' // height: certificate
	heightTable      table = 'n' // block hash: height
	positionTable    table = 't' // transaction hash: position
	trieTable        table = 's' // hash: trie node
	codeTable        table = 'k' // hash: contract code
)

var headKey = []byte("Head")

func (t table) at(height uint64) []byte {
	return binary.BigEndian.AppendUint64(append(make([]byte, 0, 9), byte(t)), height)
}

func (t table) of(hash common.Hash) []byte {
	return append(append(make([]byte, 0, 1+len(hash)), byte(t)), hash[:]...)
}

// outcome is what executing a block found out. Storing senders spares recovering them again.
type outcome struct {
	Receipts []*types.ReceiptForStorage
	Senders  []common.Address
}

// position is where a transaction is.
type position struct {
	Height uint64
	Index  uint
}

// Record is a final block with its receipts and its senders cached. It is shared: never change it.
type Record struct {
	Block    *types.Block
	Receipts types.Receipts
}

// putRecord adds a block, with all that leads to it, and makes it the head.
func (c *Chain) putRecord(put putFunc, record *Record, certificate finality.Certificate) error {
	block, height := record.Block, record.Block.NumberU64()
	result := outcome{
		Receipts: make([]*types.ReceiptForStorage, len(record.Receipts)),
		Senders:  make([]common.Address, len(record.Receipts)),
	}
	var encoded []byte
	for i, tx := range block.Transactions() {
		sender, err := types.Sender(c.signer, tx)
		if err != nil {
			return err
		}
		result.Senders[i], result.Receipts[i] = sender, (*types.ReceiptForStorage)(record.Receipts[i])
		if encoded, err = rlp.EncodeToBytes(&position{height, uint(i)}); err != nil {
			return err
		}
		put(positionTable.of(tx.Hash()), encoded)
	}
	for _, entry := range []struct {
		key   []byte
		value any
	}{
		{headerTable.at(height), block.Header()},
		{blockTable.at(height), block},
		{outcomeTable.at(height), &result},
		{certificateTable.at(height), &certificate},
		{heightTable.of(block.Hash()), height},
		{headKey, height},
	} {
		encoded, err := rlp.EncodeToBytes(entry.value)
		if err != nil {
			return err
		}
		put(entry.key, encoded)
	}
	return nil
}

// load decodes a record that a sound database has.
func (s *store) load(key []byte, into any) error {
	encoded, err := s.need(key)
	if err != nil {
		return err
	}
	return s.decode(key, encoded, into)
}

// find decodes a record if it is there.
func (s *store) find(key []byte, into any) (found bool, err error) {
	encoded, err := s.get(key)
	if encoded == nil {
		return false, err
	}
	return true, s.decode(key, encoded, into)
}

func (s *store) decode(key, encoded []byte, into any) error {
	if err := rlp.DecodeBytes(encoded, into); err != nil {
		return s.fail(fmt.Errorf("record %c/%x: %w", key[0], key[1:], err))
	}
	return nil
}

func (c *Chain) loadRecord(height uint64) (*Record, error) {
	block, result := new(types.Block), new(outcome)
	if err := c.store.load(blockTable.at(height), block); err != nil {
		return nil, err
	}
	if err := c.store.load(outcomeTable.at(height), result); err != nil {
		return nil, err
	}
	txs := block.Transactions()
	if len(result.Receipts) != len(txs) || len(result.Senders) != len(txs) {
		return nil, c.store.fail(fmt.Errorf("the receipts of block %d do not match it", height))
	}
	receipts := make(types.Receipts, len(txs))
	for i, tx := range txs {
		CacheSender(c.signer, tx, result.Senders[i])
		receipts[i] = (*types.Receipt)(result.Receipts[i])
	}
	err := receipts.DeriveFields(c.config, block.Hash(), height, block.Time(), block.BaseFee(), nil, txs)
	return &Record{Block: block, Receipts: receipts}, err
}
