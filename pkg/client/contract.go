package client

import (
	"context"
	"crypto/ecdsa"
	"errors"
	"fmt"
	"math/big"
	"regexp"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/ethclient"
	"github.com/ethereum/go-ethereum/params"

	"github.com/socchain/socchain/contracts"
)

// gasMargin covers what a call costs more when others' calls land before it.
const gasMargin = 200_000

// A member's node signs with the member's key too, so it may take a nonce first.
var (
	errNonceTaken = errors.New("another transaction took the nonce")
	nonceTaken    = regexp.MustCompile(`nonce too low|replacement transaction underpriced|already known`)
)

// Read calls a view of the governance contract at the latest block:
//
//	settings, err := client.Read(ctx, c, contracts.Gov.PackSettings(), contracts.Gov.UnpackSettings)
func Read[T any](ctx context.Context, c *Client, call []byte, unpack func([]byte) (T, error)) (T, error) {
	result, err := contracts.Read(ctx, c.eth, nil, call, unpack)
	return result, c.explain(ctx, err)
}

// Members returns every member, in order of admission.
func (c *Client) Members(ctx context.Context) ([]contracts.Member, error) {
	return Read(ctx, c, contracts.Gov.PackMembers(), contracts.Gov.UnpackMembers)
}

// explain turns the contract's revert data into a refusal that calls members by name.
func (c *Client) explain(ctx context.Context, err error) error {
	data, _ := ethclient.RevertErrorData(err)
	refusal := contracts.Explain(data, func(account common.Address) string {
		// Without a name, the refusal gives the address.
		member, _ := contracts.Read(ctx, c.eth, nil, contracts.Gov.PackMember(account), contracts.Gov.UnpackMember)
		return member.Name
	})
	if refusal != nil {
		return refusal
	}
	return err
}

// Transact sends a call, packed by [contracts.Gov], to the governance contract and returns its
// receipt once it is final. A call that the contract would refuse is not sent. A member's free
// calls go at gas price 0, so its account needs no ether. value may be nil.
func (c *Client) Transact(ctx context.Context, key *ecdsa.PrivateKey, call []byte, value *big.Int) (*types.Receipt, error) {
	message := ethereum.CallMsg{
		From: crypto.PubkeyToAddress(key.PublicKey), To: &contracts.GovernanceAddress, Data: call, Value: value,
	}
	var receipt *types.Receipt
	err := poll(ctx, func() error {
		tx, err := c.send(ctx, key, &message)
		if err == nil {
			receipt, err = c.awaitReceipt(ctx, tx, message)
		}
		if errors.Is(err, errNonceTaken) {
			return errNotYet
		}
		return err
	})
	return receipt, c.explain(ctx, err)
}

// send fills in the message's price, then signs and sends it.
func (c *Client) send(ctx context.Context, key *ecdsa.PrivateKey, message *ethereum.CallMsg) (*types.Transaction, error) {
	chainID, err := c.eth.ChainID(ctx)
	if err != nil {
		return nil, err
	}
	if message.GasPrice, err = c.price(ctx, *message); err != nil {
		return nil, err
	}
	gas, err := c.eth.EstimateGas(ctx, *message)
	if err != nil {
		return nil, err
	}
	nonce, err := c.eth.PendingNonceAt(ctx, message.From)
	if err != nil {
		return nil, err
	}
	tx, err := types.SignNewTx(key, types.LatestSignerForChainID(chainID), &types.LegacyTx{
		Nonce: nonce, GasPrice: message.GasPrice, Gas: min(gas+gas/2+gasMargin, params.MaxTxGas),
		To: message.To, Value: message.Value, Data: message.Data,
	})
	if err != nil {
		return nil, err
	}
	if err = c.eth.SendTransaction(ctx, tx); err != nil && nonceTaken.MatchString(err.Error()) {
		return nil, errNonceTaken
	}
	if err != nil { // the state may have moved on since the estimate, which the contract words better
		if _, refusal := c.eth.CallContract(ctx, *message, nil); isRevert(refusal) {
			return nil, refusal
		}
	}
	return tx, err
}

func isRevert(err error) bool {
	_, reverted := ethclient.RevertErrorData(err)
	return reverted
}

// price is zero for a member's free call while its allowance lasts, and otherwise the node's advice.
func (c *Client) price(ctx context.Context, message ethereum.CallMsg) (*big.Int, error) {
	message.GasPrice = nil
	_, err := c.eth.CallContract(ctx, message, nil)
	refusal, refused := errors.AsType[*contracts.Refusal](c.explain(ctx, err))
	if refused && refusal.Name == "FreeCallsSpent" {
		if balance, err := c.eth.BalanceAt(ctx, message.From, nil); err == nil && balance.Sign() > 0 {
			return c.eth.SuggestGasPrice(ctx)
		}
	}
	if err != nil {
		return nil, err
	}
	member, err := Read(ctx, c, contracts.Gov.PackIsMember(message.From), contracts.Gov.UnpackIsMember)
	if err != nil || member && contracts.IsFreeCall(message.Data) {
		return new(big.Int), err
	}
	return c.eth.SuggestGasPrice(ctx)
}

// awaitReceipt also notices a transaction that will never have one: the chain drops a free call
// that would revert.
func (c *Client) awaitReceipt(ctx context.Context, tx *types.Transaction, message ethereum.CallMsg) (*types.Receipt, error) {
	var receipt *types.Receipt
	err := poll(ctx, func() error {
		// The receipt is asked for last, so that the transaction's own effect is not taken for its doom.
		_, doom := c.eth.CallContract(ctx, message, nil)
		nonce, err := c.eth.NonceAt(ctx, message.From, nil)
		if err != nil {
			return err
		}
		receipt, err = c.eth.TransactionReceipt(ctx, tx.Hash())
		switch {
		case err == nil && receipt.Status == types.ReceiptStatusSuccessful:
			return nil
		case err == nil:
			if _, refusal := c.eth.CallContract(ctx, message, receipt.BlockNumber); isRevert(refusal) {
				return refusal
			}
			return fmt.Errorf("transaction %s failed in block %d", tx.Hash(), receipt.BlockNumber)
		case !errors.Is(err, ethereum.NotFound):
			return err
		case isRevert(doom):
			return doom
		case nonce > tx.Nonce():
			return errNonceTaken
		}
		return errNotYet
	})
	return receipt, err
}
