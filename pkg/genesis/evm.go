package genesis

import (
	"fmt"
	"maps"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/state"
	"github.com/ethereum/go-ethereum/core/tracing"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/core/vm/runtime"
	"github.com/holiman/uint256"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
)

// callGas pays for the largest membership several times over, and bounds the code of a foreign file.
const callGas = 2_000_000_000

// call runs the governance account's code once, at block 0, and returns its result and what it stored.
func call(account types.Account, input []byte) ([]byte, map[common.Hash]common.Hash, error) {
	db, err := state.New(types.EmptyRootHash, state.NewDatabaseForTesting())
	if err != nil {
		return nil, nil, err
	}
	balance, _ := uint256.FromBig(account.Balance)
	db.SetBalance(contracts.GovernanceAddress, balance, tracing.BalanceIncreaseGenesisBalance)
	db.SetCode(contracts.GovernanceAddress, account.Code, tracing.CodeChangeGenesis)
	for slot, value := range account.Storage {
		db.SetState(contracts.GovernanceAddress, slot, value)
	}
	stored := make(map[common.Hash]common.Hash)
	env := runtime.NewEnv(&runtime.Config{
		ChainConfig: ChainConfig(1), State: db, GasLimit: callGas, Random: new(common.Hash),
		BlockNumber: new(big.Int), GasPrice: new(big.Int), BaseFee: new(big.Int), BlobBaseFee: new(big.Int),
	})
	env.StateDB = state.NewHookedState(db, &tracing.Hooks{
		OnStorageChange: func(_ common.Address, slot, _, value common.Hash) { stored[slot] = value },
	})
	db.AddAddressToAccessList(contracts.GovernanceAddress)
	result, _, err := env.Call(common.Address{}, contracts.GovernanceAddress, input, vm.NewGasBudget(callGas, 0), new(uint256.Int))
	return result, stored, err
}

// construct runs creation code in place, since no deployment could reach the contract's fixed address.
func construct(creation types.Account, name func(common.Address) string) (types.Account, error) {
	code, stored, err := call(creation, nil)
	if err != nil {
		if refusal := contracts.Explain(code, name); refusal != nil {
			return types.Account{}, hint.Errorf("%w", refusal).Hint("%s", refusal.Advice)
		}
		return types.Account{}, fmt.Errorf("the governance contract cannot hold these members: %w", err)
	}
	maps.DeleteFunc(stored, func(_, value common.Hash) bool { return value == common.Hash{} })
	return types.Account{Nonce: creation.Nonce, Balance: new(big.Int).Set(creation.Balance), Code: code, Storage: stored}, nil
}

// view reads from the governance contract in its genesis state.
func view[T any](account types.Account, input []byte, unpack func([]byte) (T, error)) (T, error) {
	result, _, err := call(account, input)
	if err != nil {
		var none T
		return none, err
	}
	return unpack(result)
}
