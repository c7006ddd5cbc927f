package chaos

import (
	"context"
	"crypto/ecdsa"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/ethclient"
	"github.com/ethereum/go-ethereum/params"
	"golang.org/x/time/rate"

	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/testnet"
)

const (
	senderCount = 16
	maxValue    = params.GWei // of one transfer
	// callTimeout gives up on a paused node.
	callTimeout   = time.Second
	retryInterval = 100 * time.Millisecond
)

// peer is an honest node. Byzantine ones are neither sent to nor believed.
type peer struct {
	testnet.Node
	eth *ethclient.Client
}

// sender is an account that one goroutine signs for.
type sender struct {
	key    *ecdsa.PrivateKey
	nonce  uint64
	random *rand.Rand
}

// load sends transfers among its own accounts, and remembers what nodes promised and showed.
type load struct {
	network  *testnet.Network
	peers    []peer
	signer   types.Signer
	gasPrice *big.Int
	senders  []*sender
	start    *types.Header // the block before the first transfer
	opening  balances      // at start

	mu           sync.Mutex
	acknowledged []promise
	sightings    map[sighting]bool
}

// promise is a transaction that a node acknowledged.
type promise struct {
	hash  common.Hash
	from  common.Address
	nonce uint64
	node  string
}

// sighting is a block that a node showed as final.
type sighting struct {
	node   string
	height uint64
	hash   common.Hash
}

// newLoad makes the senders' accounts and funds them from the first test account.
func newLoad(ctx context.Context, network *testnet.Network, seed uint64) (*load, error) {
	l := &load{
		network: network, sightings: make(map[sighting]bool),
		signer: types.LatestSignerForChainID(new(big.Int).SetUint64(network.Manifest.ChainID)),
	}
	for _, node := range network.Nodes {
		if !network.IsHonest(node) {
			continue
		}
		connection, err := network.RPC(node)
		if err != nil {
			return nil, err
		}
		l.peers = append(l.peers, peer{node, ethclient.NewClient(connection)})
	}
	funders, err := network.Accounts()
	if err != nil {
		return nil, err
	}
	if len(funders) == 0 || len(l.peers) == 0 {
		return nil, hint.Inputf("chaos needs a test account and an honest node").Hint("check accounts.count and misbehave in the manifest")
	}
	for i := range senderCount {
		key, err := crypto.GenerateKey()
		if err != nil {
			return nil, err
		}
		l.senders = append(l.senders, &sender{key: key, random: rand.New(rand.NewPCG(seed, uint64(i+1)))})
	}
	if err := l.fund(ctx, funders[0]); err != nil {
		return nil, fmt.Errorf("funding the senders: %w", err)
	}
	return l, nil
}

// fund shares a hundredth of the funder's ether among the senders.
func (l *load) fund(ctx context.Context, key *ecdsa.PrivateKey) error {
	chain, err := l.network.Client(ctx)
	if err != nil {
		return err
	}
	defer chain.Close()
	eth, funder := chain.Eth(), &sender{key: key}
	if l.gasPrice, err = eth.SuggestGasPrice(ctx); err != nil {
		return err
	}
	if funder.nonce, err = eth.PendingNonceAt(ctx, keys.Address(key)); err != nil {
		return err
	}
	wealth, err := eth.BalanceAt(ctx, keys.Address(key), nil)
	if err != nil {
		return err
	}
	share := wealth.Div(wealth, big.NewInt(100*senderCount))
	var last *types.Transaction
	for _, s := range l.senders {
		last = l.sign(funder, keys.Address(s.key), share)
		if err := eth.SendTransaction(ctx, last); err != nil {
			return err
		}
	}
	for {
		if receipt, err := eth.TransactionReceipt(ctx, last.Hash()); err == nil {
			if l.start, err = eth.HeaderByNumber(ctx, receipt.BlockNumber); err != nil {
				return err
			}
			l.opening, err = readBalances(ctx, eth, l.accounts(), l.start.Number)
			return err
		}
		if err := ctxtime.Sleep(ctx, retryInterval); err != nil {
			return err
		}
	}
}

func (l *load) close() {
	for _, p := range l.peers {
		p.eth.Close()
	}
}

func (l *load) sign(from *sender, to common.Address, value *big.Int) *types.Transaction {
	from.nonce++
	return types.MustSignNewTx(from.key, l.signer, &types.LegacyTx{
		Nonce: from.nonce - 1, To: &to, Value: value, Gas: params.TxGas, GasPrice: l.gasPrice,
	})
}

// transfer signs a sender's next payment, of a random amount to a random sender.
func (l *load) transfer(from *sender) *types.Transaction {
	to := l.senders[from.random.IntN(len(l.senders))]
	return l.sign(from, keys.Address(to.key), big.NewInt(1+from.random.Int64N(maxValue)))
}

// run sends transfers to random nodes until stop is done, and then places those in hand, for as
// long as ctx lasts. An acknowledged one is never sent again.
func (l *load) run(ctx, stop context.Context, perSecond int) {
	pace := rate.NewLimiter(rate.Limit(perSecond), 1)
	var senders sync.WaitGroup
	for _, from := range l.senders {
		senders.Go(func() {
			for pace.Wait(stop) == nil {
				l.place(ctx, from, l.transfer(from))
			}
		})
	}
	senders.Wait()
}

// place offers tx until a node acknowledges it or it turns out to be committed, since the sender's
// later transfers could not run without it.
func (l *load) place(ctx context.Context, from *sender, tx *types.Transaction) {
	for {
		call, cancel := context.WithTimeout(ctx, callTimeout)
		err := l.offer(call, l.peers[from.random.IntN(len(l.peers))], from, tx)
		cancel()
		if err == nil || strings.Contains(err.Error(), "nonce too low") || ctxtime.Sleep(ctx, retryInterval) != nil {
			return
		}
	}
}

// offer sends tx to one node, and records its promise.
func (l *load) offer(ctx context.Context, to peer, from *sender, tx *types.Transaction) error {
	if err := to.eth.SendTransaction(ctx, tx); err != nil {
		return err
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.acknowledged = append(l.acknowledged, promise{tx.Hash(), keys.Address(from.key), tx.Nonce(), to.Name})
	return nil
}

// watchHeads samples every node's latest block, to catch one that is shown and later replaced.
func (l *load) watchHeads(ctx context.Context) {
	var watchers sync.WaitGroup
	for _, p := range l.peers {
		watchers.Go(func() {
			for ctxtime.Sleep(ctx, retryInterval*time.Duration(len(l.peers))/2) == nil {
				_ = l.sight(ctx, p, nil) // the node may be a fault's victim
			}
		})
	}
	watchers.Wait()
}

// sight records a node's block at a height, or its latest.
func (l *load) sight(ctx context.Context, p peer, height *big.Int) error {
	header, err := p.eth.HeaderByNumber(ctx, height)
	if err != nil {
		return err
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.sightings[sighting{p.Name, header.Number.Uint64(), header.Hash()}] = true
	return nil
}
