package chain_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/txpool"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/params"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/node/chain/chaintest"
)

const freeCallLimit = 1100 // as docs/rpc.md gives it

func TestTheLargestGovernanceCallsAreFree(t *testing.T) {
	w := started(t, 1)
	member, gov := w.Members[0], contracts.Gov
	ranking, endpoint := make([]byte, 255), strings.Repeat("h", 253)+":65535"
	var changes []contracts.Change
	for setting := range contracts.SettingBlockReward + 1 {
		changes = append(changes, contracts.Change{Setting: setting, Value: common.Big1})
	}
	for name, data := range map[string][]byte{
		"ballot":    gov.PackCastBallot(1, ranking),
		"reveal":    gov.PackRevealBallot(1, ranking, common.Hash{}),
		"endpoint":  gov.PackSetEndpoint(endpoint),
		"admission": gov.PackProposeAdmission(contracts.Member{Name: strings.Repeat("n", 64), Endpoint: endpoint}),
		"settings":  gov.PackProposeSettings(changes),
	} {
		tx := w.Sign(member, &types.DynamicFeeTx{
			ChainID: w.Config().ChainID, Nonce: math.MaxUint64 - 1, To: &contracts.GovernanceAddress, Data: data,
			Gas: params.MaxTxGas, GasTipCap: common.Big0, GasFeeCap: common.Big0,
		})
		// Only a free call gets as far as the contract, which may refuse these contents.
		if free, err := w.Check(tx, member.Address); !free && !errors.Is(err, vm.ErrExecutionReverted) {
			t.Errorf("%s, of %d bytes: %v", name, tx.Size(), err)
		}
		if room := uint64(32 + 32); tx.Size()+room > freeCallLimit {
			t.Errorf("%s, of %d bytes, leaves no room for the longest chain id and fee cap", name, tx.Size())
		}
	}
}

func TestACallPaddedPastTheLimitIsNotFree(t *testing.T) {
	w := started(t, 1)
	member := w.Members[0]
	padded := func(size uint64) *types.Transaction {
		for data := contracts.Gov.PackRequestElection(); len(data) < freeCallLimit; data = append(data, 0) {
			if tx := w.Free(&chaintest.Account{Key: member.Key, Nonce: member.Nonce}, data); tx.Size() == size {
				return tx
			}
		}
		t.Fatalf("no padding gives %d bytes", size)
		return nil
	}
	fits, over := padded(freeCallLimit), padded(freeCallLimit+1)
	if free, err := w.Check(fits, member.Address); !free || err != nil {
		t.Errorf("at the limit: free %t, %v", free, err)
	}
	if _, err := w.Check(over, member.Address); !errors.Is(err, txpool.ErrUnderpriced) {
		t.Errorf("a byte over: %v", err)
	}
	pending := w.Mine(over, fits)
	wantOrder(t, pending, fits)
	if err := pending.Dropped[over.Hash()]; !errors.Is(err, txpool.ErrUnderpriced) {
		t.Errorf("a byte over, in a proposal: %v", err)
	}
}
