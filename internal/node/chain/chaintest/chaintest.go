// Package chaintest drives a real chain by hand, without consensus, for tests.
package chaintest

import (
	"context"
	"crypto/ecdsa"
	"fmt"
	"log/slog"
	"math/big"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/core/vm/program"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/params"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/chain"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/pkg/genesis"
)

const (
	// Governors sit at first. They are followed in Members by five candidates.
	Governors = 4
	// StartTime is the proposers' clock.
	StartTime = 1_800_000_000
	// Price is the minimum gas price.
	Price = params.GWei
)

// Account is a key and its next nonce.
type Account struct {
	Key     *ecdsa.PrivateKey
	Address common.Address
	Nonce   uint64
}

// NewAccount derives an account from a name.
func NewAccount(name string) *Account {
	key := crypto.ToECDSAUnsafe(crypto.Keccak256([]byte(name)))
	return &Account{Key: key, Address: crypto.PubkeyToAddress(key.PublicKey)}
}

// World is a chain and the keys of its genesis.
type World struct {
	*chain.Chain
	T       testing.TB
	Opened  chain.Config
	Members []*Account // without ether
	Users   []*Account // with ether
}

// New opens a chain with that many funded users, on which elections open only when asked for.
func New(t testing.TB, users int, changes ...func(*genesis.Spec)) *World {
	w := Plan(t, users, changes...)
	w.Open()
	return w
}

// Plan is New without opening the chain.
func Plan(t testing.TB, users int, changes ...func(*genesis.Spec)) *World {
	w := &World{T: t}
	spec := genesis.DefaultSpec()
	spec.Settings.ElectionPeriodBlocks, spec.Settings.ElectionPeriod = 0, 0
	spec.Settings.MinGasPrice, spec.Settings.Grace = big.NewInt(Price), time.Minute
	for i := range Governors + 5 {
		name, role := fmt.Sprintf("node%d", i+1), genesis.Candidate
		if i < Governors {
			role = genesis.Governor
		}
		w.Members = append(w.Members, NewAccount(name))
		spec.Members = append(spec.Members, genesis.Member{
			Name: name, Role: role, Address: w.Members[i].Address, LinkKey: common.Hash{byte(i + 1)},
		})
	}
	wealth := new(big.Int).Mul(big.NewInt(1_000_000), big.NewInt(params.Ether))
	for i := range users {
		w.Users = append(w.Users, NewAccount(fmt.Sprint("user", i)))
		spec.Funded = append(spec.Funded, genesis.Account{Address: w.Users[i].Address, Balance: wealth})
	}
	for _, change := range changes {
		change(&spec)
	}
	built, err := genesis.Build(spec)
	w.Must(err)
	w.Opened = chain.Config{DataDir: t.TempDir(), Genesis: built, Log: slog.New(slog.DiscardHandler)}
	return w
}

// Open opens the chain until the test ends.
func (w *World) Open() {
	w.T.Helper()
	opened, err := chain.Open(w.Opened)
	w.Must(err)
	w.Chain = opened
	w.T.Cleanup(func() { w.Must(opened.Close()) })
}

// Must ends the test on an error.
func (w *World) Must(err error) {
	w.T.Helper()
	if err != nil {
		w.T.Fatal(err)
	}
}

// Sign signs a transaction as it is.
func (w *World) Sign(from *Account, data types.TxData) *types.Transaction {
	tx, err := types.SignNewTx(from.Key, w.Signer(), data)
	w.Must(err)
	return tx
}

// Tx signs the account's next transaction, by default a plain one at the minimum price.
func (w *World) Tx(from *Account, tx types.DynamicFeeTx) *types.Transaction {
	tx.ChainID, tx.Nonce = w.Config().ChainID, from.Nonce
	from.Nonce++
	if tx.Gas == 0 {
		tx.Gas = 1_000_000
	}
	if tx.GasTipCap == nil {
		tx.GasTipCap = big.NewInt(Price)
	}
	tx.GasFeeCap = tx.GasTipCap
	return w.Sign(from, &tx)
}

// Transfer signs a payment of one wei.
func (w *World) Transfer(from *Account, to common.Address) *types.Transaction {
	return w.Tx(from, types.DynamicFeeTx{To: &to, Value: common.Big1, Gas: params.TxGas})
}

// Free signs a governance call at gas price 0.
func (w *World) Free(from *Account, data []byte) *types.Transaction {
	return w.Tx(from, types.DynamicFeeTx{To: &contracts.GovernanceAddress, Data: data, GasTipCap: common.Big0, Gas: 3_000_000})
}

// Deploy puts code on the chain.
func (w *World) Deploy(code *program.Program) common.Address {
	from := w.Users[0]
	address := crypto.CreateAddress(from.Address, from.Nonce)
	w.Mine(w.Tx(from, types.DynamicFeeTx{Data: program.New().ReturnViaCodeCopy(code.Bytes()).Bytes()}))
	return address
}

// Logger is a contract that stores the first word of its input, and logs it twice as a topic.
func Logger() *program.Program {
	code := program.New().Push(0).Op(vm.CALLDATALOAD).Push(0).Op(vm.SSTORE)
	for range 2 {
		code.Push(0).Op(vm.CALLDATALOAD).Push(32).Push(0).Op(vm.LOG1)
	}
	return code
}

// Proposals gives slot i the ith list, and every other slot an empty proposal.
func (w *World) Proposals(lists ...[]*types.Transaction) []chain.Proposal {
	committee, err := w.Committee(w.Head().Number.Uint64() + 1)
	w.Must(err)
	proposals := make([]chain.Proposal, len(committee.Members))
	for slot := range proposals {
		proposals[slot] = chain.Proposal{Slot: slot, Time: StartTime}
		if slot < len(lists) {
			proposals[slot].Txs = lists[slot]
		}
	}
	return proposals
}

// Mine commits a block from one proposal.
func (w *World) Mine(txs ...*types.Transaction) *chain.Pending { return w.Decide(w.Proposals(txs)) }

// Decide executes proposals and commits the block.
func (w *World) Decide(proposals []chain.Proposal) *chain.Pending {
	w.T.Helper()
	pending, err := w.Execute(proposals)
	w.Must(err)
	w.Must(w.Commit(pending, w.Certify(pending.Block)))
	return pending
}

// Certify has the last n-t governors of a block sign it.
func (w *World) Certify(block *types.Block) (certificate finality.Certificate) {
	committee, err := w.Committee(block.NumberU64())
	w.Must(err)
	claim := finality.Claim{Genesis: w.Opened.Genesis.Hash(), Height: block.NumberU64(), Block: block.Hash()}
	for slot := quorum.Faults(len(committee.Members)); slot < len(committee.Members); slot++ {
		signature, err := claim.Sign(w.member(committee.Members[slot].Address).Key)
		w.Must(err)
		certificate.Signers.Add(slot)
		certificate.Signatures = append(certificate.Signatures, signature)
	}
	return certificate
}

func (w *World) member(address common.Address) *Account {
	for _, member := range w.Members {
		if member.Address == address {
			return member
		}
	}
	w.T.Fatalf("%s is not a member", address)
	return nil
}

// Election returns the latest election.
func (w *World) Election() contracts.ElectionRecord {
	record, err := contracts.Read(context.Background(), w, nil, contracts.Gov.PackElection(0), contracts.Gov.UnpackElection)
	w.Must(err)
	return record
}

// Requests signs the calls that open the first election.
func (w *World) Requests() []*types.Transaction {
	request := contracts.Gov.PackRequestElection()
	return []*types.Transaction{w.Free(w.Members[0], request), w.Free(w.Members[1], request)}
}

// Ballot signs a ballot for the first four candidates of the first election.
func (w *World) Ballot(voter *Account) *types.Transaction {
	return w.Free(voter, contracts.Gov.PackCastBallot(1, []byte{0, 1, 2, 3}))
}

// Vote casts every governor's ballot and mines until the election is counted.
func (w *World) Vote() {
	var ballots []*types.Transaction
	for _, voter := range w.Members[:Governors] {
		ballots = append(ballots, w.Ballot(voter))
	}
	w.Mine(ballots...)
	for w.Urgent() {
		w.Mine()
	}
}

// Ready commits the winners' ready signals, which schedules the switch.
func (w *World) Ready() {
	var signals []*types.Transaction
	for _, winner := range w.Election().Winners {
		signals = append(signals, w.Free(w.member(winner), contracts.Gov.PackSignalReady(1)))
	}
	w.Mine(signals...)
}
