package chaos

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/ethclient"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/keys"
)

// readTimeout bounds the reading of one block or one node's balances from a healed network.
const readTimeout = time.Minute

// balances are the wei of some accounts at one block.
type balances map[common.Address]*big.Int

// findings is all that the checks look at.
type findings struct {
	start        *types.Header
	blocks       []block // after start, as one node has them
	sightings    []sighting
	unsettled    []string // what was still wrong when the time to settle ran out
	evidence     []finality.Evidence
	acknowledged []promise
	opening      balances
	closing      map[string]balances // at the last block, by node
}

type block struct {
	header    *types.Header
	transfers []transfer
}

// transfer is a committed transaction, as far as it moves ether.
type transfer struct {
	hash       common.Hash
	from, to   common.Address
	value, fee *big.Int
	succeeded  bool
}

// accounts are those whose balances are checked: the senders', and the contract that takes the fees.
func (l *load) accounts() []common.Address {
	accounts := []common.Address{contracts.GovernanceAddress}
	for _, s := range l.senders {
		accounts = append(accounts, keys.Address(s.key))
	}
	return accounts
}

// gather gives the network some time to settle, and reads it. Sending must have stopped.
func (l *load) gather(ctx context.Context, patience time.Duration) (*findings, error) {
	f := &findings{start: l.start, acknowledged: l.acknowledged, opening: l.opening, closing: make(map[string]balances)}
	source, last, err := l.settle(ctx, patience, f)
	if err != nil {
		return nil, err
	}
	for height := l.start.Number.Uint64() + 1; height <= last; height++ {
		read, err := l.readBlock(ctx, source.eth, height)
		if err != nil {
			return nil, fmt.Errorf("reading block %d from %s: %w", height, source.Name, err)
		}
		f.blocks = append(f.blocks, read)
	}
	for _, p := range l.peers {
		if err := l.readNode(ctx, p, new(big.Int).SetUint64(last), f); err != nil {
			f.unsettled = append(f.unsettled, fmt.Sprintf("%s cannot show block %d: %v", p.Name, last, err))
		}
	}
	f.sightings = slices.Collect(maps.Keys(l.sightings))
	return f, ctx.Err()
}

// settle waits for a new block, for every promise to be kept, and for every node to have the block
// that keeps the last. It returns the node that is furthest along, and the height to check.
func (l *load) settle(ctx context.Context, patience time.Duration, f *findings) (source peer, last uint64, err error) {
	deadline := time.Now().Add(patience)
	var first uint64
	for kept := false; ; {
		heights := l.heights(ctx)
		if highest := slices.Max(heights); !kept {
			source, last = l.peers[slices.Index(heights, highest)], highest
			first = cmp.Or(first, last)
			kept = last > first && l.promisesKept(ctx, source, last)
		}
		if kept && slices.Min(heights) >= last {
			return source, last, nil
		}
		if time.Now().After(deadline) {
			if last <= first {
				f.unsettled = append(f.unsettled, fmt.Sprintf("no block came after %d in %s", last, patience))
			}
			return source, lastCommon(heights, last), nil
		}
		if err := ctxtime.Sleep(ctx, retryInterval); err != nil {
			return source, 0, err
		}
	}
}

// lastCommon steps back to a block that every node has, if they are only as far apart as nodes of
// a moving chain are, so that a lost transaction does not look like a lagging node too.
func lastCommon(heights []uint64, last uint64) uint64 {
	const inFlight = 2
	if lowest := slices.Min(heights); lowest < last && lowest+inFlight >= last {
		return lowest
	}
	return last
}

// heights has 0 for a node that does not answer.
func (l *load) heights(ctx context.Context) []uint64 {
	heights := make([]uint64, len(l.peers))
	for i, p := range l.peers {
		if status, err := l.network.Ask(ctx, p.Node); err == nil {
			heights[i] = status.Height
		}
	}
	return heights
}

func (l *load) promisesKept(ctx context.Context, p peer, height uint64) bool {
	ctx, cancel := context.WithTimeout(ctx, readTimeout)
	defer cancel()
	owed := make(map[common.Address]uint64)
	for _, promised := range l.acknowledged {
		owed[promised.from] = max(owed[promised.from], promised.nonce+1)
	}
	for account, want := range owed {
		if nonce, err := p.eth.NonceAt(ctx, account, new(big.Int).SetUint64(height)); err != nil || nonce < want {
			return false
		}
	}
	return true
}

func (l *load) readBlock(ctx context.Context, eth *ethclient.Client, height uint64) (block, error) {
	ctx, cancel := context.WithTimeout(ctx, readTimeout)
	defer cancel()
	body, err := eth.BlockByNumber(ctx, new(big.Int).SetUint64(height))
	if err != nil {
		return block{}, err
	}
	read := block{header: body.Header()}
	if len(body.Transactions()) == 0 {
		return read, nil
	}
	receipts, err := eth.BlockReceipts(ctx, rpc.BlockNumberOrHashWithNumber(rpc.BlockNumber(height)))
	if err != nil {
		return block{}, err
	}
	if len(receipts) != len(body.Transactions()) {
		return block{}, fmt.Errorf("it has %d transactions and %d receipts", len(body.Transactions()), len(receipts))
	}
	for i, tx := range body.Transactions() {
		moved := transfer{
			hash: tx.Hash(), value: tx.Value(), succeeded: receipts[i].Status == types.ReceiptStatusSuccessful,
			// With a base fee of 0 the price is the tip.
			fee: new(big.Int).Mul(tx.EffectiveGasTipValue(new(big.Int)), new(big.Int).SetUint64(receipts[i].GasUsed)),
		}
		if moved.from, err = types.Sender(l.signer, tx); err != nil {
			return block{}, err
		}
		if tx.To() != nil {
			moved.to = *tx.To()
		}
		read.transfers = append(read.transfers, moved)
	}
	return read, nil
}

// readNode adds one node's last block, balances, and evidence against honest nodes.
func (l *load) readNode(ctx context.Context, p peer, last *big.Int, f *findings) error {
	ctx, cancel := context.WithTimeout(ctx, readTimeout)
	defer cancel()
	status, err := l.network.Ask(ctx, p.Node)
	if err != nil {
		return err
	}
	for _, evidence := range status.Evidence {
		if slices.ContainsFunc(l.peers, func(honest peer) bool { return honest.Address == evidence.Governor }) {
			f.evidence = append(f.evidence, evidence)
		}
	}
	if err := l.sight(ctx, p, last); err != nil {
		return fmt.Errorf("it is at block %d: %w", status.Height, err)
	}
	closing, err := readBalances(ctx, p.eth, l.accounts(), last)
	if err == nil {
		f.closing[p.Name] = closing
	}
	return err
}

func readBalances(ctx context.Context, eth *ethclient.Client, accounts []common.Address, height *big.Int) (balances, error) {
	read := make(balances)
	for _, account := range accounts {
		var err error
		if read[account], err = eth.BalanceAt(ctx, account, height); err != nil {
			return nil, err
		}
	}
	return read, nil
}
