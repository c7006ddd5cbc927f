package chain_test

import (
	"math/big"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/core/vm/program"
	"github.com/ethereum/go-ethereum/params"
	"github.com/holiman/uint256"
	"pgregory.net/rapid"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/node/chain/chaintest"
	"github.com/socchain/socchain/internal/testkit"
	"github.com/socchain/socchain/pkg/genesis"
)

// Payments skip the EVM. Stock go-ethereum must accept every block of them, with the same roots.
func TestPaymentsAtEveryEdgeMatchStockGoEthereum(t *testing.T) {
	w := chaintest.New(t, 2, func(spec *genesis.Spec) { spec.Settings.MinGasPrice = new(big.Int) })
	rich, delegated, poor, id := w.Users[0], w.Users[1], chaintest.NewAccount("poor"), w.Config().ChainID
	// It stores the balance and code hash of an account that payments may just have made.
	watcher := w.Deploy(program.New().Push(somebody).Op(vm.BALANCE).Push(0).Op(vm.SSTORE).
		Push(somebody).Op(vm.EXTCODEHASH).Push(1).Op(vm.SSTORE))
	authorization, err := types.SignSetCode(delegated.Key, types.SetCodeAuthorization{Address: watcher})
	w.Must(err)
	const purse = 50_000
	w.Mine(
		w.Tx(rich, types.DynamicFeeTx{To: &poor.Address, Value: big.NewInt(purse)}),
		w.Sign(rich, &types.SetCodeTx{
			ChainID: uint256.MustFromBig(id), Nonce: rich.Nonce, To: rich.Address, Gas: 99_000,
			AuthList: []types.SetCodeAuthorization{authorization},
		}),
	)
	rich.Nonce, delegated.Nonce = rich.Nonce+1, 1
	stock := stockChain(w)
	for height := range uint64(2) {
		block, _ := certified(w, height+1)
		_, err := stock.InsertChain(types.Blocks{block})
		w.Must(err)
	}

	huge := new(big.Int).Lsh(common.Big1, 255)
	recipients := []common.Address{
		somebody, rich.Address, poor.Address, delegated.Address, watcher, contracts.GovernanceAddress,
		{}, {19: 1}, {19: 3}, {19: 9}, {18: 1}, // the zero address and precompiles
	}
	values := []*big.Int{common.Big0, common.Big1, big.NewInt(purse - 21_000), big.NewInt(purse - 20_999), huge}
	prices := []*big.Int{common.Big0, common.Big1, common.Big1, common.Big2, huge}
	gases := []uint64{20_999, 21_000, 21_000, 21_001, 90_000, params.MaxTxGas}
	ran := 0
	testkit.Property(t, func(t *rapid.T) {
		var load txs
		for range 40 {
			from := rapid.SampledFrom([]*chaintest.Account{rich, delegated, poor}).Draw(t, "from")
			tx := types.DynamicFeeTx{
				ChainID: id, Nonce: from.Nonce + rapid.Uint64Range(0, 3).Draw(t, "ahead"),
				To: new(rapid.SampledFrom(recipients).Draw(t, "to")), Value: rapid.SampledFrom(values).Draw(t, "value"),
				GasTipCap: rapid.SampledFrom(prices).Draw(t, "tip"), GasFeeCap: rapid.SampledFrom(prices).Draw(t, "cap"),
				Gas: rapid.SampledFrom(gases).Draw(t, "gas"),
			}
			if rapid.Bool().Draw(t, "legacy") {
				load = append(load, w.Sign(from, &types.LegacyTx{Nonce: tx.Nonce, To: tx.To, Value: tx.Value, Gas: tx.Gas, GasPrice: tx.GasTipCap}))
			} else {
				load = append(load, w.Sign(from, &tx))
			}
		}
		pending, err := w.Execute(w.Proposals(load))
		if err == nil {
			_, err = stock.InsertBlockWithoutSetHead(t.Context(), pending.Block, false)
		}
		if err != nil {
			t.Fatal(err)
		}
		ran += len(pending.Block.Transactions())
	})
	if ran < 200 {
		t.Fatalf("only %d payments ran", ran)
	}
}
