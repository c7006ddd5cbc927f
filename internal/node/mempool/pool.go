// Package mempool holds transactions between their arrival and their block.
//
// A transaction that a client was told is accepted is "kept": it is in the journal, is never
// evicted, and leaves only by commit, replacement, becoming invalid, or GapWait behind a nonce gap.
// A copy forwarded by a peer is not journalled, because the node it came from keeps it.
package mempool

import (
	"container/list"
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/holiman/uint256"

	"github.com/socchain/socchain/internal/wakeup"
)

// Chain is what the pool asks of the head state. It must be safe for concurrent use.
type Chain interface {
	Signer() types.Signer
	Account(common.Address) (nonce uint64, balance *uint256.Int, err error)
	// Check applies every admission rule but nonce and balance, and says whether tx goes first.
	Check(tx *types.Transaction, from common.Address) (priority bool, err error)
}

// Config is what Open needs.
type Config struct {
	Dir      string // holds the journal
	Chain    Chain
	GasLimit uint64 // of a block, and so of a proposal
	Log      *slog.Logger
}

// Pool is safe for concurrent use.
type Pool struct {
	chain    Chain
	signer   types.Signer
	gasLimit uint64
	log      *slog.Logger
	limits   limits
	senders  senderCache
	journal  *journal
	feed     feed

	work, forwardDue, rerouteDue, upkeepDue wakeup.Signal

	stopUpkeep context.CancelFunc
	upkeepDone sync.WaitGroup

	mu        sync.Mutex
	entries   map[common.Hash]*entry
	accounts  map[common.Address]*account
	usage     usage
	gapped    int
	urgent    map[*account]struct{} // accounts that hold a governance call
	turns     list.List             // accounts with something to propose, next first
	unsent    list.List             // accounts that the forwarder has yet to look at
	flights   map[uint64][]*account // by height, the accounts in our proposal
	early     []earlyTx
	blocks    uint64        // committed since Open
	clock     time.Duration // runs only while blocks are made
	lastBlock time.Time
	latency   time.Duration // how long a sender's next transaction lately took to commit
}

// Open restores the pool from its journal. Close the pool before its chain.
func Open(config Config) (*Pool, error) {
	p := &Pool{
		chain: config.Chain, signer: config.Chain.Signer(), gasLimit: config.GasLimit, log: config.Log,
		limits: defaultLimits,
		work:   wakeup.New(), forwardDue: wakeup.New(), rerouteDue: wakeup.New(), upkeepDue: wakeup.New(),
		entries:   map[common.Hash]*entry{},
		accounts:  map[common.Address]*account{},
		urgent:    map[*account]struct{}{},
		flights:   map[uint64][]*account{},
		lastBlock: time.Now(),
	}
	journal, records, err := openJournal(config.Dir)
	if err != nil {
		return nil, err
	}
	p.journal = journal
	if err := p.restore(records); err != nil {
		return nil, errors.Join(err, journal.close())
	}
	if len(p.entries) > 0 {
		p.log.Info("restored waiting transactions", "count", len(p.entries))
	}
	ctx, cancel := context.WithCancel(context.Background())
	p.stopUpkeep = cancel
	p.upkeepDone.Go(func() { p.runUpkeep(ctx) })
	return p, nil
}

// Close stops the pool. What it acknowledged is already on disk.
func (p *Pool) Close() error {
	p.stopUpkeep()
	p.upkeepDone.Wait()
	return p.journal.close()
}

// Failed delivers an error once the journal cannot be written. The node must then stop.
func (p *Pool) Failed() <-chan error { return p.journal.failed }
