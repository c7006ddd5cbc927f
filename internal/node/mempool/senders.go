package mempool

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/socchain/socchain/internal/node/chain"
)

const (
	// The cache remembers the last 50,000 to 100,000 senders: several full blocks, in 7 MB.
	cacheShards       = 256
	cacheShardEntries = 200
	// minPerWorker keeps small batches on the caller's goroutine.
	minPerWorker = 16
)

// senderCache maps transaction hashes to senders. A shard stays locked during a recovery, so two
// goroutines that meet the same transaction recover it once.
type senderCache [cacheShards]struct {
	sync.Mutex
	fresh, stale map[common.Hash]common.Address
}

func (c *senderCache) recover(signer types.Signer, tx *types.Transaction, hash common.Hash) (common.Address, error) {
	shard := &c[hash[0]]
	shard.Lock()
	defer shard.Unlock()
	if sender, found := shard.fresh[hash]; found {
		return sender, nil
	}
	if sender, found := shard.stale[hash]; found {
		return sender, nil
	}
	sender, err := types.Sender(signer, tx)
	if err != nil {
		return common.Address{}, err
	}
	if len(shard.fresh) >= cacheShardEntries {
		shard.fresh, shard.stale = shard.stale, shard.fresh
		clear(shard.fresh)
	}
	if shard.fresh == nil {
		shard.fresh = map[common.Hash]common.Address{}
	}
	shard.fresh[hash] = sender
	return sender, nil
}

// sender returns who signed tx, and leaves that cached in tx.
func (p *Pool) sender(tx *types.Transaction, hash common.Hash) (sender common.Address, err error) {
	sender, known := p.pooledSender(hash)
	if !known {
		if sender, err = p.senders.recover(p.signer, tx, hash); err != nil {
			return sender, err
		}
	}
	chain.CacheSender(p.signer, tx, sender)
	return sender, nil
}

func (p *Pool) pooledSender(hash common.Hash) (common.Address, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if e := p.entries[hash]; e != nil {
		return e.account.address, true
	}
	return common.Address{}, false
}

// Resolve decodes a proposal's transactions, in order and with their senders cached. It leaves out
// what is not a signed transaction, whatever the pool holds, so every node gets the same result.
func (p *Pool) Resolve(raws [][]byte) []*types.Transaction {
	txs := make([]*types.Transaction, len(raws))
	inParallel(len(raws), func(i int) {
		tx := new(types.Transaction)
		if tx.UnmarshalBinary(raws[i]) != nil {
			return
		}
		if _, err := p.sender(tx, crypto.Keccak256Hash(raws[i])); err == nil {
			txs[i] = tx
		}
	})
	return slices.DeleteFunc(txs, func(tx *types.Transaction) bool { return tx == nil })
}

// CacheSenders does for the transactions of a fetched block what Resolve does for a proposal.
func (p *Pool) CacheSenders(txs []*types.Transaction) {
	inParallel(len(txs), func(i int) {
		_, _ = p.sender(txs[i], txs[i].Hash()) // execution reports a bad signature
	})
}

// decode reads only the parts of an entry that never change, so it needs no lock.
func (p *Pool) decode(e *entry) *types.Transaction {
	tx := new(types.Transaction)
	if err := tx.UnmarshalBinary(e.raw); err != nil {
		panic(err) // it was decoded or encoded on its way in
	}
	chain.CacheSender(p.signer, tx, e.account.address)
	return tx
}

// inParallel calls do for 0 to count-1 on as many cores as the count is worth.
func inParallel(count int, do func(i int)) {
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
			do(i)
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), count/minPerWorker) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
}
