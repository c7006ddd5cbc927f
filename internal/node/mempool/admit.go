package mempool

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/txpool"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/holiman/uint256"

	"github.com/socchain/socchain/internal/node/chain"
)

// applicant is a transaction on its way in. Everything costly is found before the lock is taken.
type applicant struct {
	raw    []byte
	hash   common.Hash
	tx     *types.Transaction
	sender common.Address
	err    error

	nonce    uint64
	balance  *uint256.Int
	priority bool
	broken   error // the rule that Chain.Check says it breaks
	isNew    bool
}

// Add admits a client's transaction and returns once it is on disk. So is a transaction for which
// the error is txpool.ErrAlreadyKnown, which tools take for success.
func (p *Pool) Add(tx *types.Transaction) error { return p.AddBatch([]*types.Transaction{tx})[0] }

// AddBatch is Add for many transactions, with one sync.
func (p *Pool) AddBatch(txs []*types.Transaction) []error {
	applicants := make([]applicant, len(txs))
	for i, tx := range txs {
		raw, err := tx.MarshalBinary()
		applicants[i] = applicant{raw: raw, hash: tx.Hash(), tx: tx, err: err}
	}
	p.admit(applicants, fromClient)
	syncErr := p.journal.sync()
	errs := make([]error, len(txs))
	for i := range applicants {
		if errs[i] = applicants[i].err; syncErr != nil && (errs[i] == nil || errors.Is(errs[i], txpool.ErrAlreadyKnown)) {
			errs[i] = syncErr
		}
	}
	return errs
}

// AddForwarded admits what a peer handed on. Refusals are silent: the peer keeps its copy, and tries
// another governor.
func (p *Pool) AddForwarded(raws [][]byte, isMember bool) {
	if isMember {
		p.addForwarded(raws, fromMember, earlyTries)
	} else {
		p.addForwarded(raws, fromObserver, earlyTries)
	}
}

func (p *Pool) addForwarded(raws [][]byte, from origin, triesLeft int) {
	var applicants []applicant
	for _, raw := range raws {
		hash := crypto.Keccak256Hash(raw)
		if _, known := p.pooledSender(hash); known || len(raw) > chain.MaxTransactionBytes {
			continue
		}
		if tx := new(types.Transaction); tx.UnmarshalBinary(raw) == nil {
			applicants = append(applicants, applicant{raw: bytes.Clone(raw), hash: hash, tx: tx})
		}
	}
	blocks := p.admit(applicants, from)
	if triesLeft > 0 {
		p.holdEarly(applicants, from, triesLeft, blocks)
	}
}

// admit leaves each applicant's outcome in its err. It returns the block count when it began.
func (p *Pool) admit(applicants []applicant, from origin) uint64 {
	p.mu.Lock()
	blocks := p.blocks
	p.mu.Unlock()
	inParallel(len(applicants), func(i int) {
		if applicants[i].err == nil {
			applicants[i].err = p.examine(&applicants[i])
		}
	})
	var admitted []*types.Transaction
	p.mu.Lock()
	for i := range applicants {
		in := &applicants[i]
		if in.err == nil && p.blocks != blocks {
			// A block came meanwhile, and Committed will not look at it again.
			in.nonce, in.balance, in.err = p.chain.Account(in.sender)
		}
		if in.err == nil {
			in.err = p.enter(in, from)
		}
		if in.isNew {
			admitted = append(admitted, in.tx)
		}
	}
	p.mu.Unlock()
	p.feed.send(admitted)
	return blocks
}

func (p *Pool) examine(in *applicant) (err error) {
	if err := chain.CheckForm(in.tx); err != nil {
		return err
	}
	if in.sender, err = p.sender(in.tx, in.hash); err != nil {
		return fmt.Errorf("%w: %w", txpool.ErrInvalidSender, err)
	}
	// The nonce is read last, so that a call which fails because it has just run is told so.
	in.priority, in.broken = p.chain.Check(in.tx, in.sender)
	in.nonce, in.balance, err = p.chain.Account(in.sender)
	return err
}

func (p *Pool) enter(in *applicant, from origin) error {
	a := p.accountAt(in.sender, in.nonce)
	if in.tx.Nonce() < a.nonce {
		return fmt.Errorf("%w: next nonce %d, tx nonce %d", core.ErrNonceTooLow, a.nonce, in.tx.Nonce())
	}
	if in.broken != nil {
		return in.broken
	}
	if known := p.entries[in.hash]; known != nil {
		return p.enterAgain(known, from)
	}
	e := newEntry(in.tx, in.raw, in.hash, in.priority)
	_, old := a.find(e.nonce)
	if err := checkFunds(a, in, old); err != nil {
		return err
	}
	if old != nil && !outbids(in.tx, p.decode(old)) {
		return txpool.ErrReplaceUnderpriced
	}
	if err := p.checkRoom(a, e, old, from); err != nil {
		return err
	}
	p.put(a, e)
	// A forwarded replacement takes over the promise made for the transaction that it removes.
	if from == fromClient || old != nil && old.kept {
		p.keep(e)
	}
	in.isNew = true
	return nil
}

// enterAgain answers for a transaction that is already here. A client that sends one again is
// missing it, so it is forwarded again too.
func (p *Pool) enterAgain(e *entry, from origin) error {
	if from != fromClient {
		return txpool.ErrAlreadyKnown
	}
	e.sent = false
	p.markUnsent(e.account, e.nonce)
	if e.kept {
		return txpool.ErrAlreadyKnown
	}
	p.keep(e)
	return nil
}

func (p *Pool) keep(e *entry) {
	p.count(e, -1)
	e.kept = true
	p.count(e, 1)
	p.journal.queue(recordOf(e))
}

// checkFunds refuses what the sender could not pay for after its other waiting transactions.
func checkFunds(a *account, in *applicant, old *entry) error {
	balance, cost, queued := in.balance.ToBig(), in.tx.Cost(), a.spent.ToBig()
	if over := new(big.Int).Sub(cost, balance); over.Sign() > 0 {
		return fmt.Errorf("%w: balance %v, tx cost %v, overshot %v", core.ErrInsufficientFunds, balance, cost, over)
	}
	if old != nil {
		queued.Sub(queued, old.cost.ToBig())
	}
	if need := new(big.Int).Add(queued, cost); cost.Sign() > 0 && need.Cmp(balance) > 0 {
		return fmt.Errorf("%w: balance %v, queued cost %v, tx cost %v, overshot %v",
			core.ErrInsufficientFunds, balance, queued, cost, need.Sub(need, balance))
	}
	return nil
}

func outbids(tx, old *types.Transaction) bool {
	isBumped := func(offer, before *big.Int) bool {
		least := new(big.Int).Mul(before, big.NewInt(100+priceBumpPercent))
		return offer.Cmp(before) > 0 && offer.Cmp(least.Div(least, big.NewInt(100))) >= 0
	}
	return isBumped(tx.GasFeeCap(), old.GasFeeCap()) && isBumped(tx.GasTipCap(), old.GasTipCap())
}
