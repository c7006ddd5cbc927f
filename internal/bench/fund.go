package bench

import (
	"context"
	"crypto/ecdsa"
	"crypto/rand"
	"errors"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/ethclient"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/contracts"
)

// baseFeeHeadroom lets the base fee rise through a dozen full blocks.
const baseFeeHeadroom = 4

// ErrFunds says that the funding account cannot pay for the run.
var ErrFunds = errors.New("the funding account has too little ether")

// funder prepares a run from one rich account: the workload's contract, and each sender's money.
type funder struct {
	node     *conn
	eth      *ethclient.Client
	key      *ecdsa.PrivateKey
	address  common.Address
	terms    terms
	pace     pace
	progress Progress
}

// order is a call with its gas limit.
type order struct {
	call
	gas uint64
}

func newFunder(ctx context.Context, endpoint Endpoint, key *ecdsa.PrivateKey, config Config) (*funder, error) {
	node, err := dial(ctx, endpoint)
	if err != nil {
		return nil, err
	}
	f := &funder{
		node: node, eth: ethclient.NewClient(node.Client), progress: config.Progress,
		key: key, address: crypto.PubkeyToAddress(key.PublicKey),
		pace: pace{Endpoints: []Endpoint{endpoint}, InFlight: inFlightPerNode, Batch: config.Batch, Patience: config.Patience},
	}
	if err := f.learnTerms(ctx); err != nil {
		node.close()
		return nil, withoutURL(err)
	}
	return f, nil
}

func (f *funder) learnTerms(ctx context.Context) error {
	head, err := f.node.block(ctx, rpc.LatestBlockNumber)
	if err != nil {
		return err
	}
	if f.terms.ChainID, err = f.eth.ChainID(ctx); err != nil {
		return err
	}
	if head.BaseFee == nil || head.BaseFee.ToInt().Sign() == 0 {
		f.terms.Price, err = f.eth.SuggestGasPrice(ctx)
		return err
	}
	if f.terms.Tip, err = f.eth.SuggestGasTipCap(ctx); err != nil {
		return err
	}
	f.terms.Price = times(head.BaseFee.ToInt(), baseFeeHeadroom)
	f.terms.Price.Add(f.terms.Price, f.terms.Tip)
	return nil
}

func times(amount *big.Int, factor uint64) *big.Int {
	return new(big.Int).Mul(amount, new(big.Int).SetUint64(factor))
}

func randomHash() (hash common.Hash) {
	_, _ = rand.Read(hash[:]) // never fails
	return hash
}

// stranger is an account that does not exist, and so the dearest one to pay.
func stranger() common.Address { return common.BytesToAddress(randomHash().Bytes()) }

// estimate asks the endpoint for a gas limit, since chains and forks price calls differently.
func (f *funder) estimate(ctx context.Context, c call) (uint64, error) {
	gas, err := f.eth.EstimateGas(ctx, ethereum.CallMsg{From: f.address, To: c.to, Value: c.value, Data: c.data})
	if err != nil {
		return 0, fmt.Errorf("estimating gas: %w", withoutURL(err))
	}
	if c.data != nil {
		gas += gas / 10
	}
	return gas, nil
}

// deploy creates the workload's contract, if it has one.
func (f *funder) deploy(ctx context.Context, workload Workload) (common.Address, error) {
	creation := call{data: workload.contractCode()}
	if creation.data == nil {
		return common.Address{}, nil
	}
	gas, err := f.estimate(ctx, creation)
	if err != nil {
		return common.Address{}, err
	}
	nonce, _, err := f.execute(ctx, "deploying", []order{{creation, gas}})
	return crypto.CreateAddress(f.address, nonce), err
}

// grants are the payments that prepare a sender for txs transactions.
func (j job) grants(sender common.Address, wei *big.Int, txs uint64) []call {
	calls := []call{payment(sender, wei)}
	if j.Workload == ERC20 { // a spare token keeps the balance's slot from being cleared
		calls = append(calls, tokenPayment(j.Contract, sender, new(big.Int).SetUint64(txs+1)))
	}
	return calls
}

// fund gives each sender of the jobs what its transactions can cost, and returns the height at
// which all have it.
func (f *funder) fund(ctx context.Context, jobs []job) (uint64, error) {
	var limits []uint64
	for _, trial := range jobs[0].grants(stranger(), common.Big1, 1) {
		gas, err := f.estimate(ctx, trial)
		if err != nil {
			return 0, err
		}
		limits = append(limits, gas)
	}
	dearest := times(f.terms.Price, jobs[0].Gas)
	dearest.Add(dearest, common.Big1) // the wei that a transfer moves
	var orders []order
	for _, j := range jobs {
		_, senders, err := j.accounts()
		if err != nil {
			return 0, err
		}
		for i, sender := range senders {
			txs := uint64(share(j.Txs, j.Senders, i))
			for kind, grant := range j.grants(sender, times(dearest, txs), txs) {
				orders = append(orders, order{grant, limits[kind]})
			}
		}
	}
	_, height, err := f.execute(ctx, "funding", orders)
	return height, err
}

// afford checks the balance before anything is spent.
func (f *funder) afford(ctx context.Context, orders []order) error {
	need := new(big.Int)
	for _, o := range orders {
		need.Add(need, times(f.terms.Price, o.gas))
		if o.value != nil {
			need.Add(need, o.value)
		}
	}
	balance, err := f.eth.BalanceAt(ctx, f.address, nil)
	switch {
	case err != nil:
		return withoutURL(err)
	case balance.Sign() == 0:
		return fmt.Errorf("%w: %s has none", ErrFunds, f.address)
	case balance.Cmp(need) < 0:
		return fmt.Errorf("%w: %s has %s, and the run needs %s", ErrFunds, f.address, contracts.FormatWei(balance), contracts.FormatWei(need))
	}
	return nil
}

// execute commits the orders, and returns the first one's nonce and the last one's height.
func (f *funder) execute(ctx context.Context, stage string, orders []order) (nonce, height uint64, err error) {
	if err := f.afford(ctx, orders); err != nil {
		return 0, 0, err
	}
	if nonce, err = f.eth.PendingNonceAt(ctx, f.address); err != nil {
		return 0, 0, withoutURL(err)
	}
	signer := types.LatestSignerForChainID(f.terms.ChainID)
	txs := make([]signed, len(orders))
	for i, o := range orders {
		if txs[i], err = f.terms.sign(signer, f.key, nonce+uint64(i), o.gas, o.call); err != nil {
			return 0, 0, err
		}
	}
	flight, err := board(ctx, txs, 1, f.pace, 0)
	if err != nil {
		return 0, 0, err
	}
	defer flight.close()
	outcome, err := flight.fly(ctx, nil, stage, f.progress)
	switch shortfall := (Result{Counts: outcome.Counts, Refusals: outcome.Refusals}).Shortfall(); {
	case err != nil:
		return 0, 0, err
	case ctx.Err() != nil:
		return 0, 0, fmt.Errorf("%s: %w", stage, ctx.Err())
	case outcome.Lost > 0:
		return 0, 0, fmt.Errorf("%w: %s had no commit for %v", ErrStalled, stage, f.pace.Patience)
	case shortfall != "":
		return 0, 0, fmt.Errorf("%s from %s: %s", stage, f.address, shortfall)
	}
	return nonce, outcome.LastBlock, nil
}
