package bench

import (
	"context"
	"crypto/ecdsa"
	"encoding/binary"
	"math/big"
	"runtime"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"golang.org/x/sync/errgroup"
)

// signingChunk is how many transactions are signed between two reports of progress.
const signingChunk = 4096

// job is the part of a run that one process sends.
type job struct {
	Version  int            `json:"version"`
	Seed     common.Hash    `json:"seed"` // secret: the senders' keys follow from it
	Senders  int            `json:"senders"`
	Txs      int            `json:"txs"`
	Workload Workload       `json:"workload"`
	Contract common.Address `json:"contract"`
	Gas      uint64         `json:"gas"`
	Terms    terms          `json:"terms"`
	Funded   uint64         `json:"funded"` // the height from which every sender has its money
	Pace     pace           `json:"pace"`
}

// pace says where and how fast transactions go.
type pace struct {
	Endpoints []Endpoint    `json:"endpoints"`
	Rate      float64       `json:"rate"`
	Offset    time.Duration `json:"offset"` // when the first is due, so that sites take turns
	InFlight  int           `json:"in_flight"`
	Batch     int           `json:"batch"`
	Patience  time.Duration `json:"patience"`
	Finalized bool          `json:"finalized"`
}

// terms are what a chain asks of every transaction.
type terms struct {
	ChainID *big.Int `json:"chain_id"`
	Price   *big.Int `json:"price"` // the most paid for a unit of gas
	Tip     *big.Int `json:"tip"`   // nil where there is no base fee
}

// signed is a transaction ready to send.
type signed struct {
	raw  []byte
	hash common.Hash
}

func (t terms) sign(signer types.Signer, key *ecdsa.PrivateKey, nonce, gas uint64, c call) (signed, error) {
	var content types.TxData = &types.LegacyTx{
		Nonce: nonce, GasPrice: t.Price, Gas: gas, To: c.to, Value: c.value, Data: c.data,
	}
	if t.Tip != nil {
		content = &types.DynamicFeeTx{
			ChainID: t.ChainID, Nonce: nonce, GasTipCap: t.Tip, GasFeeCap: t.Price,
			Gas: gas, To: c.to, Value: c.value, Data: c.data,
		}
	}
	tx, err := types.SignNewTx(key, signer, content)
	if err != nil {
		return signed{}, err
	}
	raw, err := tx.MarshalBinary()
	return signed{raw: raw, hash: crypto.Keccak256Hash(raw)}, err
}

func (j job) derive(purpose string, index int) common.Hash {
	return crypto.Keccak256Hash(j.Seed[:], []byte(purpose), binary.BigEndian.AppendUint64(nil, uint64(index)))
}

// accounts derives the senders. They are new in every run, so their nonces start at zero and
// nothing that an earlier run left in a pool can get in their way.
func (j job) accounts() ([]*ecdsa.PrivateKey, []common.Address, error) {
	keys := make([]*ecdsa.PrivateKey, j.Senders)
	addresses := make([]common.Address, j.Senders)
	for i := range keys {
		key, err := crypto.ToECDSA(j.derive("sender", i).Bytes())
		if err != nil {
			return nil, nil, err
		}
		keys[i], addresses[i] = key, crypto.PubkeyToAddress(key.PublicKey)
	}
	return keys, addresses, nil
}

// sign signs the whole job on every core. Transaction i belongs to sender i mod Senders.
func (j job) sign(ctx context.Context, progress Progress) ([]signed, error) {
	keys, addresses, err := j.accounts()
	if err != nil {
		return nil, err
	}
	signer := types.LatestSignerForChainID(j.Terms.ChainID)
	txs := make([]signed, j.Txs)
	signOne := func(i int) (err error) {
		sender, nonce := i%j.Senders, i/j.Senders
		peer := addresses[(sender+1+nonce%max(j.Senders-1, 1))%j.Senders]
		content := j.Workload.call(j.Contract, peer, j.derive("unique", i))
		txs[i], err = j.Terms.sign(signer, keys[sender], uint64(nonce), j.Gas, content)
		return err
	}
	workers := runtime.GOMAXPROCS(0)
	for first := 0; first < j.Txs && ctx.Err() == nil; first += signingChunk {
		end := min(first+signingChunk, j.Txs)
		var group errgroup.Group
		for worker := range workers {
			group.Go(func() (err error) {
				for i := first + worker; i < end && err == nil; i += workers {
					err = signOne(i)
				}
				return err
			})
		}
		if err := group.Wait(); err != nil {
			return nil, err
		}
		progress.report("signing", end, j.Txs)
	}
	return txs, ctx.Err()
}
