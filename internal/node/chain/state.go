package chain

import (
	"errors"
	"sync"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/lru"
	"github.com/ethereum/go-ethereum/core/rawdb"
	"github.com/ethereum/go-ethereum/core/state"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/ethdb"
	"github.com/ethereum/go-ethereum/triedb"
)

const (
	trieCacheBytes = 4 << 20
	codeCacheBytes = 4 << 20
	cachedAccounts = 8192
	// cacheEntryBytes is what a cache spends on an entry besides its value.
	cacheEntryBytes = 128
)

// stateStore gives go-ethereum the state of every block. Trie nodes are keyed by hash and never
// pruned. Unlike the stock database it leaves writing to Commit, which stores the state and the
// block in one batch.
type stateStore struct {
	*state.MPTDatabase
	nodes, codes blobs

	mu       sync.Mutex
	root     common.Hash                                       // the state that accounts belong to
	accounts lru.BasicLRU[common.Address, *types.StateAccount] // nil: there is no such account
}

func newStateStore(s *store) *stateStore {
	nodes := newBlobs(s, trieTable, trieCacheBytes)
	tries := triedb.NewDatabase(trieSource{rawdb.NewMemoryDatabase(), nodes}, triedb.HashDefaults)
	return &stateStore{
		MPTDatabase: state.NewMPTDatabase(tries, nil),
		nodes:       nodes,
		codes:       newBlobs(s, codeTable, codeCacheBytes),
		accounts:    lru.NewBasicLRU[common.Address, *types.StateAccount](cachedAccounts),
	}
}

// Reader reads the state with that root.
func (s *stateStore) Reader(root common.Hash) (state.Reader, error) {
	open := func() (state.StateReader, error) { return s.StateReader(root) }
	return &stateReader{store: s, root: root, tries: sync.OnceValues(open)}, nil
}

// Commit stores nothing: see put.
func (s *stateStore) Commit(*state.StateUpdate) error { return nil }

// put adds a block's new trie nodes and code to a batch.
func (s *stateStore) put(put putFunc, update *state.StateUpdate) {
	for _, code := range update.Codes {
		s.codes.put(put, code.Hash, code.Blob)
	}
	for _, set := range update.Nodes.Sets {
		for _, node := range set.Nodes {
			if !node.IsDeleted() {
				s.nodes.put(put, node.Hash, node.Blob)
			}
		}
	}
}

// moveTo brings the cached accounts up to a stored update.
func (s *stateStore) moveTo(update *state.StateUpdate) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.root = update.Root
	for address := range update.AccountsOrigin {
		account := update.Accounts[crypto.Keccak256Hash(address[:])]
		if account != nil {
			account = account.Copy()
		}
		s.accounts.Add(address, account)
	}
}

// stateReader reads one state, from the cached accounts while that state is the newest.
type stateReader struct {
	store *stateStore
	root  common.Hash
	tries func() (state.StateReader, error)
}

func (r *stateReader) Account(address common.Address) (*types.StateAccount, error) {
	account, err := r.store.account(r.root, address, r.tries)
	if account == nil {
		return nil, err
	}
	return account.Copy(), nil
}

// account returns a shared account, or nil if there is none.
func (s *stateStore) account(
	root common.Hash, address common.Address, open func() (state.StateReader, error),
) (*types.StateAccount, error) {
	s.mu.Lock()
	account, cached := s.accounts.Get(address)
	cached = cached && s.root == root
	s.mu.Unlock()
	if cached {
		return account, nil
	}
	tries, err := open()
	if err != nil {
		return nil, err
	}
	if account, err = tries.Account(address); err != nil {
		return nil, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.root == root {
		s.accounts.Add(address, account)
	}
	return account, nil
}

func (r *stateReader) Storage(address common.Address, slot common.Hash) (common.Hash, error) {
	tries, err := r.tries()
	if err != nil {
		return common.Hash{}, err
	}
	return tries.Storage(address, slot)
}

func (r *stateReader) Code(_ common.Address, hash common.Hash) []byte {
	code, _ := r.store.codes.get(hash) // the caller reports code that is missing
	return code
}

func (r *stateReader) CodeSize(address common.Address, hash common.Hash) int {
	return len(r.Code(address, hash))
}

func (r *stateReader) Has(address common.Address, hash common.Hash) bool {
	return r.CodeSize(address, hash) > 0
}

// blobs is a table keyed by the hash of its values, behind a cache.
type blobs struct {
	store *store
	table table
	cache *lru.SizeConstrainedCache[common.Hash, []byte]
}

func newBlobs(s *store, t table, cacheBytes uint64) blobs {
	overhead := func(common.Hash) uint64 { return cacheEntryBytes }
	return blobs{s, t, lru.NewSizeConstrainedCacheWithKeySize[common.Hash, []byte](cacheBytes, overhead)}
}

func (b blobs) get(hash common.Hash) ([]byte, error) {
	if blob, ok := b.cache.Get(hash); ok {
		return blob, nil
	}
	blob, err := b.store.get(b.table.of(hash))
	if blob != nil {
		b.cache.Add(hash, blob)
	}
	return blob, err
}

func (b blobs) put(put putFunc, hash common.Hash, blob []byte) {
	put(b.table.of(hash), blob)
	b.cache.Add(hash, blob)
}

// trieSource is an empty database but for Get, the only method by which tries read their nodes.
type trieSource struct {
	ethdb.Database
	nodes blobs
}

func (t trieSource) Get(key []byte) ([]byte, error) {
	if len(key) != common.HashLength {
		return nil, errors.New("not a trie node")
	}
	return t.nodes.get(common.Hash(key))
}
