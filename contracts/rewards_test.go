package contracts_test

import (
	"math/big"
	"testing"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/tracing"
	"github.com/ethereum/go-ethereum/core/vm"
	"pgregory.net/rapid"

	. "github.com/socchain/socchain/contracts" //nolint:revive // the package under test
	"github.com/socchain/socchain/internal/testkit"
	"github.com/socchain/socchain/pkg/genesis"
)

func (w *world) earned(account common.Address) int64 {
	return read(w, Gov.PackRewardsOf(account), Gov.UnpackRewardsOf).Int64()
}

func (w *world) treasury() Treasury { return read(w, Gov.PackTreasury(), Gov.UnpackTreasury) }

func (w *world) balance(account common.Address) int64 {
	return w.State.GetBalance(account).ToBig().Int64()
}

// pay sends a transaction from the outsider, and returns its fee.
func (w *world) pay(to common.Address, call []byte, value, gasPrice int64) int64 {
	w.t.Helper()
	receipt, err := w.Transact(ethereum.CallMsg{
		From: outsider, To: &to, Data: call, Value: big.NewInt(value), GasPrice: big.NewInt(gasPrice),
	})
	w.same("paid call", err, nil)
	return int64(receipt.GasUsed) * gasPrice
}

func (s shape) paying(pool, reward int64) shape {
	s.tune = func(spec *genesis.Spec) {
		spec.RewardPool, spec.Settings.BlockReward = big.NewInt(pool), big.NewInt(reward)
	}
	return s
}

func TestEachBlockPaysTheCommitteeThatMadeIt(t *testing.T) {
	w := standard.paying(1e9, 400).start(t)
	w.open()
	w.vote(nodes(1, 4))
	w.block(1)
	w.signal(nodes(5, 8))
	w.block(1)
	oldFee, oldBlocks := w.pay(outsider, nil, 0, 4), int64(w.Number)
	w.block(1)
	newFee := w.pay(outsider, nil, 0, 8)
	w.same("outgoing", w.earned(node(1)), oldBlocks*100+oldFee/4)
	w.same("incoming", w.earned(node(5)), 100+newFee/4)
	w.refuses("NoRewards", node(9), Gov.PackWithdrawRewards(node(9)))

	w.send(node(1), Gov.PackWithdrawMembership())
	w.send(node(9), Gov.PackWithdrawRewards(node(1)))
	w.same("balances", []int64{w.balance(node(1)), w.balance(node(9))}, []int64{oldBlocks*100 + oldFee/4, 0})
	w.refuses("NoRewards", node(9), Gov.PackWithdrawRewards(node(1)))
}

func TestThePoolPaysOnlyWhatItHolds(t *testing.T) {
	w := shape{governors: 1}.paying(250, 100).start(t)
	for range 8 {
		w.block(1)
	}
	w.same("from an empty pool", w.earned(node(1)), 250)
	w.pay(GovernanceAddress, Gov.PackFundRewards(), 1000, 0)
	w.same("no back pay", w.earned(node(1)), 250)
	w.block(1)
	w.pass(set(SettingBlockReward, 7))
	w.same("old rate, then new", w.earned(node(1)), 250+100+7)
}

func TestAPayeesCodeCannotTakeMoreOrRunForFree(t *testing.T) {
	w := shape{governors: 2}.paying(1e9, 100).start(t)
	w.State.SetCode(node(1), []byte{byte(vm.JUMPDEST), byte(vm.PUSH0), byte(vm.JUMP)}, tracing.CodeChangeUnspecified)
	if gas := w.refuses("PaymentRefused", outsider, Gov.PackWithdrawRewards(node(1))).GasUsed; gas > 300_000 {
		t.Errorf("an endless loop got %d gas", gas)
	}
	w.same("still owed", w.earned(node(1)), 100)

	// This code asks for its rewards again while it is being paid.
	again := Gov.PackWithdrawRewards(node(2))
	code := append(append([]byte{byte(vm.PUSH4)}, again[:4]...), byte(vm.PUSH0), byte(vm.MSTORE),
		byte(vm.ADDRESS), byte(vm.PUSH1), 32, byte(vm.MSTORE),
		byte(vm.PUSH0), byte(vm.PUSH0), byte(vm.PUSH1), 36, byte(vm.PUSH1), 28, byte(vm.PUSH0),
		byte(vm.CALLER), byte(vm.GAS), byte(vm.CALL))
	w.State.SetCode(node(2), code, tracing.CodeChangeUnspecified)
	w.send(outsider, again)
	w.same("paid once", w.balance(node(2)), 100)
}

func TestNoWeiIsMadeOrLost(t *testing.T) {
	const members = 9

	testkit.Property(t, func(t *rapid.T) {
		pool, reward := rapid.Int64Range(0, 1e7).Draw(t, "pool"), rapid.Int64Range(0, 1e6).Draw(t, "reward")
		w := shape{governors: 3, candidates: members - 3}.paying(pool, reward).start(t)
		paidIn, anyone := pool, rapid.SampledFrom(nodes(1, members))
		actions := []func(){
			func() { w.block(1) },
			func() { paidIn += w.pay(outsider, nil, 0, rapid.Int64Range(1, 99).Draw(t, "price")) },
			func() { w.try(anyone.Draw(t, "caller"), Gov.PackWithdrawRewards(anyone.Draw(t, "payee"))) },
			func() {
				gift := rapid.Int64Range(0, 1e6).Draw(t, "gift")
				paidIn += gift + w.pay(GovernanceAddress, Gov.PackFundRewards(), gift, 1)
			},
			func() { reward++; w.pass(set(SettingBlockReward, reward)) },
			func() {
				if seats := rapid.Int64Range(1, 4).Draw(t, "seats"); seats != int64(w.settings().Seats) {
					w.pass(set(SettingSeats, seats))
				}
				w.finish(rapid.Permutation(w.open().Candidates).Draw(t, "favourites")...)
			},
		}
		var before [members]int64
		for range rapid.IntRange(1, 10).Draw(t, "steps") {
			actions[rapid.IntRange(0, len(actions)-1).Draw(t, "action")]()
			var owed, withdrawn int64
			for i, account := range nodes(1, members) {
				earned, held := w.earned(account), w.balance(account)
				w.same("nobody's earnings shrink", earned+held >= before[i], true)
				before[i], owed, withdrawn = earned+held, owed+earned, withdrawn+held
			}
			parts := w.treasury()
			w.same("owed", parts.Owed, owed)
			w.same("every wei", parts.Pool.Int64()+owed+parts.Remainder.Int64()+withdrawn, paidIn)
			w.same("the balance covers it", w.balance(GovernanceAddress)+withdrawn, paidIn)
			w.same("less than a wei each is held back", parts.Remainder.Int64() < int64(len(w.governors())), true)
		}
	})
}
