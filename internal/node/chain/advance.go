package chain

import (
	"context"
	"fmt"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/params"

	"github.com/socchain/socchain/contracts"
)

const (
	// maxAdvances bounds the steps of governance in one block. The rest follow in the next.
	maxAdvances = 8
	// advanceGas and advanceBytes are kept back in every block, so no load can hold up an election.
	advanceGas   = params.MaxTxGas
	advanceBytes = maxAdvances * 160
)

var (
	advanceKey    = contracts.AdvanceKey()
	advanceSender = crypto.PubkeyToAddress(advanceKey.PublicKey)
)

// advance ends the block with advance() calls for as long as the governance contract has a step due.
func (b *builder) advance() error {
	caller := callerFunc(func(msg ethereum.CallMsg) ([]byte, error) { return call(b.evm, msg) })
	for range maxAdvances {
		due, err := contracts.Read(context.Background(), caller, nil, contracts.Gov.PackDue(), contracts.Gov.UnpackDue)
		if err != nil {
			return fmt.Errorf("ask the governance contract what is due: %w", err)
		}
		if !due {
			return nil
		}
		// The key is public, so anyone can move this nonce with an EIP-7702 authorisation. Reading it
		// last makes that harmless. Signing is deterministic (RFC 6979), so all nodes get one hash.
		tx, err := types.SignNewTx(advanceKey, b.chain.signer, &types.LegacyTx{
			Nonce: b.state.GetNonce(advanceSender), To: &contracts.GovernanceAddress,
			Gas: advanceGas, Data: contracts.Gov.PackAdvance(),
		})
		if err != nil {
			return err
		}
		if !b.fits(tx, 0, 0) {
			return nil
		}
		if _, err := b.apply(tx, true); err != nil {
			// Every node meets the same failure, so the chain can go on with the sitting committee.
			b.chain.log.Error("advance() failed", "height", b.header.Number, "error", err)
			return nil
		}
	}
	return nil
}
