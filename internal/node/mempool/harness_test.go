package mempool

import (
	"crypto/ecdsa"
	"errors"
	"fmt"
	"log/slog"
	"math/big"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/holiman/uint256"
	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m, goleak.IgnoreCurrent()) }

const (
	rich       = 1 << 60
	transferAt = 21_000 // the cost of a transfer at price 1
)

var chainSigner = types.LatestSignerForChainID(big.NewInt(7707))

// countingSigner counts signature recoveries.
type countingSigner struct {
	types.Signer
	recoveries atomic.Int64
}

func (s *countingSigner) Sender(tx *types.Transaction) (common.Address, error) {
	s.recoveries.Add(1)
	return s.Signer.Sender(tx)
}

func (s *countingSigner) Equal(other types.Signer) bool { return other == types.Signer(s) }

// ledger is a head state that tests can set at will. A transaction at price 0 is a governance call.
// The governor package's tests run the pool on the real chain.
type ledger struct {
	signer   countingSigner
	mu       sync.Mutex
	height   uint64
	nonces   map[common.Address]uint64
	balances map[common.Address]uint64 // absent: rich
	refused  map[common.Hash]error
	onRead   func() // runs once, after an account has been read
}

func (l *ledger) Signer() types.Signer { return &l.signer }

func (l *ledger) Account(address common.Address) (uint64, *uint256.Int, error) {
	l.mu.Lock()
	nonce, hook := l.nonces[address], l.onRead
	balance, isSet := l.balances[address]
	l.onRead = nil
	l.mu.Unlock()
	if !isSet {
		balance = rich
	}
	if hook != nil {
		hook()
	}
	return nonce, uint256.NewInt(balance), nil
}

func (l *ledger) Check(tx *types.Transaction, _ common.Address) (bool, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return tx.GasPrice().Sign() == 0, l.refused[tx.Hash()]
}

func (l *ledger) edit(change func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	change()
}

type fixture struct {
	*Pool
	t      testing.TB
	ledger *ledger
	dir    string
}

func newFixture(t testing.TB) *fixture {
	f := &fixture{t: t, dir: t.TempDir(), ledger: &ledger{
		signer: countingSigner{Signer: chainSigner},
		nonces: map[common.Address]uint64{}, balances: map[common.Address]uint64{}, refused: map[common.Hash]error{},
	}}
	f.must(f.open())
	t.Cleanup(func() { f.Close() })
	return f
}

func (f *fixture) open() error {
	pool, err := Open(Config{Dir: f.dir, Chain: f.ledger, GasLimit: 300_000_000, Log: slog.New(slog.DiscardHandler)})
	if err == nil {
		f.Pool = pool
	}
	return err
}

// crash reopens the pool without writing what it has only queued.
func (f *fixture) crash() {
	f.t.Helper()
	f.stopUpkeep()
	f.upkeepDone.Wait()
	f.must(f.journal.file.Close())
	f.must(f.open())
}

func (f *fixture) must(errs ...error) {
	f.t.Helper()
	if err := errors.Join(errs...); err != nil {
		f.t.Fatal(err)
	}
}

func (f *fixture) add(txs ...*types.Transaction) {
	f.t.Helper()
	f.must(f.AddBatch(txs)...)
}

func (f *fixture) refuses(tx *types.Transaction, words string) {
	f.t.Helper()
	if err := f.Add(tx); err == nil || !strings.Contains(err.Error(), words) {
		f.t.Fatalf("nonce %d: got %v, want %q", tx.Nonce(), err, words)
	}
}

// commit makes the next block of those transactions whose nonces are in turn.
func (f *fixture) commit(txs ...*types.Transaction) { f.commitDropping(nil, txs...) }

func (f *fixture) commitDropping(dropped map[common.Hash]error, txs ...*types.Transaction) {
	var body types.Body
	f.CacheSenders(txs)
	l := f.ledger
	l.edit(func() {
		l.height++
		for _, tx := range txs {
			if sender, _ := types.Sender(&l.signer, tx); l.nonces[sender] == tx.Nonce() {
				l.nonces[sender]++
				body.Transactions = append(body.Transactions, tx)
			}
		}
	})
	f.Committed(types.NewBlockWithHeader(&types.Header{Number: new(big.Int).SetUint64(l.height)}).WithBody(body), dropped)
}

func (f *fixture) propose(height uint64, count int) []*types.Transaction {
	const transferBytes = 103 + framingBytes // the most that these tests' transfers take
	return f.Resolve(f.Propose(height, count*transferBytes))
}

func (f *fixture) expect(txs []*types.Transaction, want string) {
	f.t.Helper()
	if got := describe(txs); got != want {
		f.t.Fatalf("got %q, want %q", got, want)
	}
}

func (f *fixture) holds(pending, queued int) {
	f.t.Helper()
	if gotPending, gotQueued := f.Stats(); gotPending != pending || gotQueued != queued {
		f.t.Fatalf("%d pending and %d queued, want %d and %d", gotPending, gotQueued, pending, queued)
	}
}

// user is a sender, named by one letter.
type user byte

const alice, bob, carol user = 'a', 'b', 'c'

var userKeys sync.Map

func (u user) key() *ecdsa.PrivateKey {
	key, found := userKeys.Load(u)
	if !found {
		key, _ = userKeys.LoadOrStore(u, crypto.ToECDSAUnsafe(crypto.Keccak256([]byte{byte(u)})))
	}
	return key.(*ecdsa.PrivateKey)
}

func (u user) address() common.Address { return crypto.PubkeyToAddress(u.key().PublicKey) }

func (u user) tx(nonce uint64) *types.Transaction     { return u.priced(nonce, 1) }
func (u user) ballot(nonce uint64) *types.Transaction { return u.priced(nonce, 0) }

func (u user) priced(nonce uint64, price int64) *types.Transaction {
	return u.sign(&types.LegacyTx{Nonce: nonce, GasPrice: big.NewInt(price), Gas: 21_000, To: &common.Address{byte(u)}})
}

func (u user) sized(nonce uint64, size int) *types.Transaction {
	return u.sign(&types.LegacyTx{Nonce: nonce, GasPrice: big.NewInt(1), To: &common.Address{byte(u)}, Data: make([]byte, size)})
}

func (u user) sign(tx types.TxData) *types.Transaction {
	return types.MustSignNewTx(u.key(), chainSigner, tx)
}

func (u user) txs(from, to uint64) (txs []*types.Transaction) {
	for nonce := from; nonce < to; nonce++ {
		txs = append(txs, u.tx(nonce))
	}
	return txs
}

// describe writes "a0 a1 b0".
func describe(txs []*types.Transaction) string {
	var words []string
	for _, tx := range txs {
		words = append(words, fmt.Sprintf("%c%d", tx.To()[0], tx.Nonce()))
	}
	return strings.Join(words, " ")
}

func encode(txs ...*types.Transaction) (raws [][]byte) {
	for _, tx := range txs {
		raw, _ := tx.MarshalBinary()
		raws = append(raws, raw)
	}
	return raws
}
