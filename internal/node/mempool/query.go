package mempool

import (
	"maps"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
)

// Len counts the waiting transactions.
func (p *Pool) Len() int {
	pending, queued := p.Stats()
	return pending + queued
}

// Stats counts the transactions that can run, and those behind a nonce gap.
func (p *Pool) Stats() (pending, queued int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.entries) - p.gapped, p.gapped
}

// Get returns a waiting transaction, or nil.
func (p *Pool) Get(hash common.Hash) *types.Transaction {
	p.mu.Lock()
	e := p.entries[hash]
	p.mu.Unlock()
	if e == nil {
		return nil
	}
	return p.decode(e)
}

// PendingNonce is the nonce that a sender's next transaction should have.
func (p *Pool) PendingNonce(address common.Address) (uint64, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	// Under the lock, or a block could take the sender's entries after an older nonce was read.
	nonce, _, err := p.chain.Account(address)
	if err != nil {
		return 0, err
	}
	return p.accountAt(address, nonce).next(), nil
}

// ContentFrom returns a sender's transactions that can run, and those behind a gap, in nonce order.
func (p *Pool) ContentFrom(address common.Address) (pending, queued []*types.Transaction) {
	var entries []*entry
	runnable := 0
	p.mu.Lock()
	if a := p.accounts[address]; a != nil {
		entries, runnable = slices.Clone(a.txs), a.runnable
	}
	p.mu.Unlock()
	txs := make([]*types.Transaction, len(entries))
	for i, e := range entries {
		txs[i] = p.decode(e)
	}
	return txs[:runnable:runnable], txs[runnable:]
}

// Content is ContentFrom for every sender. Admission goes on while it runs.
func (p *Pool) Content() (pending, queued map[common.Address][]*types.Transaction) {
	p.mu.Lock()
	senders := slices.Collect(maps.Keys(p.accounts))
	p.mu.Unlock()
	pending, queued = map[common.Address][]*types.Transaction{}, map[common.Address][]*types.Transaction{}
	for _, sender := range senders {
		runnable, gapped := p.ContentFrom(sender)
		if len(runnable) > 0 {
			pending[sender] = runnable
		}
		if len(gapped) > 0 {
			queued[sender] = gapped
		}
	}
	return pending, queued
}
