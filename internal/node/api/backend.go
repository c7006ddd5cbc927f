package api

import (
	"context"
	"math/big"
	"time"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/accounts"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/consensus"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/filtermaps"
	"github.com/ethereum/go-ethereum/core/state"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/ethdb"
	"github.com/ethereum/go-ethereum/event"
	"github.com/ethereum/go-ethereum/params"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/internal/node/chain"
	"github.com/socchain/socchain/internal/node/mempool"
	"github.com/socchain/socchain/internal/socrpc"
)

// backend is our chain and pool as go-ethereum's RPC services ask for them. Its methods for blocks
// and state are in history.go, and those for fees in fees.go.
type backend struct {
	unreached
	chain   *chain.Chain
	pool    *mempool.Pool
	status  func() socrpc.Status
	wallets *accounts.Manager // empty: the node signs for nobody
	ethers  ethersNonces
}

// unreached is the part of go-ethereum's backend that only methods which we replace or leave out
// would call. It stays nil.
type unreached interface {
	SetHead(uint64) error
	ChainDb() ethdb.Database
	FeeHistory(context.Context, uint64, rpc.BlockNumber, []float64) (
		*big.Int, [][]*big.Int, []*big.Int, []float64, []*big.Int, []float64, error)
	Pending() (*types.Block, types.Receipts, *state.StateDB)
	GetBody(context.Context, common.Hash, rpc.BlockNumber) (*types.Body, error)
	GetLogs(context.Context, common.Hash, uint64) ([][]*types.Log, error)
	CurrentView() *filtermaps.ChainView
	NewMatcherBackend() filtermaps.MatcherBackend
	SubscribeChainHeadEvent(chan<- core.ChainHeadEvent) event.Subscription
	SubscribeLogsEvent(chan<- []*types.Log) event.Subscription
	SubscribeRemovedLogsEvent(chan<- core.RemovedLogsEvent) event.Subscription
	SubscribeNewTxsEvent(chan<- core.NewTxsEvent) event.Subscription
}

func (b *backend) ChainConfig() *params.ChainConfig     { return b.chain.Config() }
func (b *backend) Engine() consensus.Engine             { return b.chain.Engine() }
func (b *backend) AccountManager() *accounts.Manager    { return b.wallets }
func (*backend) ExtRPCEnabled() bool                    { return true }
func (*backend) UnprotectedAllowed() bool               { return false }
func (*backend) RPCGasCap() uint64                      { return maxCallGas }
func (*backend) RPCEVMTimeout() time.Duration           { return callTimeout }
func (*backend) RPCTxFeeCap() float64                   { return 0 }
func (*backend) RPCTxSyncDefaultTimeout() time.Duration { return syncSendTimeout }
func (*backend) RPCTxSyncMaxTimeout() time.Duration     { return maxSyncSendWait }
func (*backend) HistoryPruningCutoff() uint64           { return 0 }
func (*backend) TxIndexDone() bool                      { return true }

func (b *backend) SyncProgress(context.Context) ethereum.SyncProgress {
	status := b.status()
	if !status.Syncing {
		return ethereum.SyncProgress{}
	}
	return ethereum.SyncProgress{CurrentBlock: status.Height, HighestBlock: max(status.Highest, status.Height+1)}
}

func (b *backend) SendTx(_ context.Context, tx *types.Transaction) error { return b.pool.Add(tx) }

// GetPoolTransaction is asked after the chain. It asks the chain again, since a transaction may
// move there between the two questions, and a client takes "unknown" for "dropped".
func (b *backend) GetPoolTransaction(hash common.Hash) *types.Transaction {
	if tx := b.pool.Get(hash); tx != nil {
		return tx
	}
	_, tx, _, _, _ := b.GetCanonicalTransaction(hash)
	return tx
}

// GetPoolTransactions serves only eth_pendingTransactions and eth_resend, which pick out those of
// the node's own wallets. It has none.
func (*backend) GetPoolTransactions() (types.Transactions, error) { return nil, nil }

func (b *backend) GetPoolNonce(ctx context.Context, address common.Address) (uint64, error) {
	b.ethers.given(ctx, address)
	return b.pool.PendingNonce(address)
}

func (b *backend) Stats() (pending, queued int) { return b.pool.Stats() }

func (b *backend) TxPoolContent() (pending, queued map[common.Address][]*types.Transaction) {
	return b.pool.Content()
}

func (b *backend) TxPoolContentFrom(address common.Address) (pending, queued []*types.Transaction) {
	return b.pool.ContentFrom(address)
}

// SubscribeChainEvent serves eth_sendRawTransactionSync.
func (b *backend) SubscribeChainEvent(events chan<- core.ChainEvent) event.Subscription {
	heads, cancel := b.chain.Heads()
	next := b.height() + 1
	return event.NewSubscription(func(quit <-chan struct{}) error {
		defer cancel()
		for {
			record, err := b.chain.Record(next)
			if err != nil {
				return err
			}
			var ready chan<- core.ChainEvent // nil, so never ready, while there is no block to send
			var news core.ChainEvent
			if record != nil {
				ready = events
				news = core.ChainEvent{
					Header: record.Block.Header(), Receipts: record.Receipts, Transactions: record.Block.Transactions(),
				}
			}
			select {
			case ready <- news:
				next++
			case <-heads:
			case <-quit:
				return nil
			}
		}
	})
}
