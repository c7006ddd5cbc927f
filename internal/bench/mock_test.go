package bench

import (
	"errors"
	"math/big"
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/internal/ctxtime"
)

// mockChain is an endpoint that can be told to misbehave, as no real one can. Its hooks see only
// the load, not the funding.
type mockChain struct {
	refuse       func(tx *types.Transaction) error
	lose, fail   func(tx *types.Transaction) bool
	poolLimit    int
	oldFashioned bool // no eth_getBlockReceipts and no finalized tag
	balance      int64

	mu       sync.Mutex
	funder   common.Address
	nonces   map[common.Address]uint64
	pool     map[common.Address]map[uint64]*types.Transaction
	pooled   int
	fullest  int
	blocks   []block
	receipts map[common.Hash]receipt
}

// start serves the chain on that many nodes, each through wrap if it is not nil.
func (m *mockChain) start(t *testing.T, nodes int, wrap func(node int, next http.Handler) http.Handler) Target {
	key, _ := crypto.GenerateKey()
	m.funder = crypto.PubkeyToAddress(key.PublicKey)
	m.nonces, m.receipts = map[common.Address]uint64{}, map[common.Hash]receipt{}
	m.pool, m.blocks = map[common.Address]map[uint64]*types.Transaction{}, []block{{Hash: randomHash()}}
	service := rpc.NewServer()
	if err := service.RegisterName("eth", m); err != nil {
		t.Fatal(err)
	}
	target := Target{Funder: key}
	for node := range nodes {
		var handler http.Handler = service
		if wrap != nil {
			handler = wrap(node, service)
		}
		server := httptest.NewServer(handler)
		t.Cleanup(server.Close)
		target.Endpoints = append(target.Endpoints, Endpoint{URL: server.URL})
	}
	go func() {
		for ctxtime.Sleep(t.Context(), 5*time.Millisecond) == nil {
			m.mine()
		}
	}()
	return target
}

func (m *mockChain) mine() {
	m.mu.Lock()
	defer m.mu.Unlock()
	next := block{Number: hexutil.Uint64(len(m.blocks)), Hash: randomHash(), Parent: m.blocks[len(m.blocks)-1].Hash}
	for from, waiting := range m.pool {
		for tx := waiting[m.nonces[from]]; tx != nil; tx = waiting[m.nonces[from]] {
			delete(waiting, tx.Nonce())
			m.nonces[from]++
			m.pooled--
			outcome := receipt{Tx: tx.Hash(), Status: 1, GasUsed: 21000}
			if from != m.funder && m.fail != nil && m.fail(tx) {
				outcome.Status = 0
			}
			next.Txs, m.receipts[tx.Hash()] = append(next.Txs, tx.Hash()), outcome
		}
	}
	if len(next.Txs) > 0 {
		m.blocks = append(m.blocks, next)
	}
}

func (m *mockChain) SendRawTransaction(raw hexutil.Bytes) (common.Hash, error) {
	tx := new(types.Transaction)
	if err := tx.UnmarshalBinary(raw); err != nil {
		return common.Hash{}, err
	}
	from, err := types.Sender(types.LatestSignerForChainID(big.NewInt(7)), tx)
	if err != nil {
		return common.Hash{}, err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	isLoad := from != m.funder
	switch {
	case tx.Nonce() < m.nonces[from]:
		return common.Hash{}, errors.New("nonce too low")
	case m.pool[from][tx.Nonce()] != nil:
		return common.Hash{}, errors.New("already known")
	case isLoad && m.refuse != nil && m.refuse(tx) != nil:
		return common.Hash{}, m.refuse(tx)
	case isLoad && m.lose != nil && m.lose(tx):
		return tx.Hash(), nil
	case isLoad && m.poolLimit > 0 && m.pooled >= m.poolLimit && tx.Nonce() != m.nonces[from]:
		return common.Hash{}, errors.New("txpool is full")
	}
	if m.pool[from] == nil {
		m.pool[from] = map[uint64]*types.Transaction{}
	}
	m.pool[from][tx.Nonce()] = tx
	if m.pooled++; isLoad {
		m.fullest = max(m.fullest, m.pooled)
	}
	return tx.Hash(), nil
}

func (m *mockChain) ChainId() hexutil.Uint64                     { return 7 } //nolint:revive // the method's name on the wire
func (m *mockChain) GasPrice() hexutil.Uint64                    { return 1 }
func (m *mockChain) EstimateGas(_ any, _ *string) hexutil.Uint64 { return 21000 }
func (m *mockChain) GetBalance(_ common.Address, _ string) *hexutil.Big {
	if m.balance != 0 {
		return (*hexutil.Big)(big.NewInt(m.balance))
	}
	return (*hexutil.Big)(big.NewInt(1e18))
}

func (m *mockChain) GetTransactionCount(account common.Address, _ string) hexutil.Uint64 {
	m.mu.Lock()
	defer m.mu.Unlock()
	return hexutil.Uint64(m.nonces[account])
}

func (m *mockChain) BlockNumber() hexutil.Uint64 {
	m.mu.Lock()
	defer m.mu.Unlock()
	return hexutil.Uint64(len(m.blocks) - 1)
}

func (m *mockChain) GetBlockByNumber(number rpc.BlockNumber, _ bool) (*block, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	switch {
	case number == rpc.FinalizedBlockNumber && m.oldFashioned:
		return nil, errors.New("unknown tag")
	case number < 0:
		return new(m.blocks[len(m.blocks)-1]), nil
	case int(number) >= len(m.blocks):
		return nil, nil
	}
	return new(m.blocks[number]), nil
}

func (m *mockChain) GetBlockReceipts(number hexutil.Uint64) (receipts []receipt, err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.oldFashioned {
		return nil, errors.New("no such method")
	}
	for _, tx := range m.blocks[number].Txs {
		receipts = append(receipts, m.receipts[tx])
	}
	return receipts, nil
}

func (m *mockChain) GetTransactionReceipt(tx common.Hash) receipt {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.receipts[tx]
}
