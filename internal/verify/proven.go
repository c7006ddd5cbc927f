package verify

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/state"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/ethclient/gethclient"
	"github.com/ethereum/go-ethereum/params"
	"github.com/ethereum/go-ethereum/rlp"
	"github.com/ethereum/go-ethereum/rpc"
	"github.com/ethereum/go-ethereum/trie"
	"github.com/ethereum/go-ethereum/trie/trienode"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/evm"
)

const (
	slotsPerProof = 256
	// maxSlots is the most that a call has the gas to read.
	maxSlots       = int(evm.CallGas / params.ColdSloadCostEIP2929)
	methodNotFound = -32601 // JSON-RPC's error code
)

// errUnproven marks state that the node served and that the block's root does not vouch for.
var errUnproven = errors.New("the node's state does not match the block's state root")

// nodeError is a request that went unanswered, which says nothing about the chain.
type nodeError struct{ error }

func (e nodeError) Unwrap() error { return e.error }

// provenState runs calls here, on the state after a verified block. The node only supplies trie
// nodes and code, which are looked up by their hashes, so it has no say in any result.
type provenState struct {
	node   *rpc.Client
	header *types.Header
	blobs  *trienode.ProofSet // by hash
}

func newProvenState(node *rpc.Client, header *types.Header) *provenState {
	return &provenState{node, header, trienode.NewProofSet()}
}

// CallContract runs a call on the proven state, whatever block it names.
func (s *provenState) CallContract(ctx context.Context, call ethereum.CallMsg, _ *big.Int) ([]byte, error) {
	if err := s.prefetch(ctx, call); err != nil {
		return nil, err
	}
	reader := &provenReader{ctx: ctx, provenState: s}
	accounts, err := state.NewWithReader(s.header.Root, state.NewDatabaseForTesting(), reader)
	if err != nil {
		return nil, err
	}
	result, err := evm.Over(accounts, s.header).CallContract(ctx, call, nil)
	if reader.failure != nil {
		return nil, reader.failure // the EVM went on with zeros, so its result means nothing
	}
	return result, err
}

// prefetch asks which slots a call will read, to fetch their proofs together. The answer is only a
// hint: whatever it leaves out is fetched when it is read.
func (s *provenState) prefetch(ctx context.Context, call ethereum.CallMsg) error {
	request := struct {
		To    *common.Address `json:"to"`
		Input hexutil.Bytes   `json:"input"`
	}{call.To, call.Data}
	var answer struct{ AccessList types.AccessList }
	err := s.node.CallContext(ctx, &answer, "eth_createAccessList", request, hexutil.EncodeBig(s.header.Number))
	if refusal, refused := errors.AsType[rpc.Error](err); refused && refusal.ErrorCode() == methodNotFound {
		return nil
	}
	if err != nil {
		return nodeError{fmt.Errorf("eth_createAccessList at block %d: %w", s.header.Number, err)}
	}
	if len(answer.AccessList) != 1 || answer.AccessList.StorageKeys() > maxSlots {
		return nil
	}
	for slots := range slices.Chunk(answer.AccessList[0].StorageKeys, slotsPerProof) {
		if err := s.fetchProof(ctx, contracts.GovernanceAddress, slots); err != nil {
			return err
		}
	}
	return nil
}

func (s *provenState) fetchProof(ctx context.Context, account common.Address, slots []common.Hash) error {
	keys := make([]string, len(slots))
	for i, slot := range slots {
		keys[i] = slot.Hex()
	}
	answer, err := gethclient.New(s.node).GetProof(ctx, account, keys, s.header.Number)
	if err != nil {
		return nodeError{fmt.Errorf("eth_getProof at block %d: %w", s.header.Number, err)}
	}
	blobs := answer.AccountProof
	for _, slot := range answer.StorageProof {
		blobs = append(blobs, slot.Proof...)
	}
	for _, blob := range blobs {
		s.keep(common.FromHex(blob))
	}
	return nil
}

func (s *provenState) keep(blob []byte) {
	_ = s.blobs.Put(crypto.Keccak256(blob), blob) // in memory
}

// provenReader is the state.Reader of one call. It keeps its first error, which the EVM would swallow.
type provenReader struct {
	*provenState
	ctx     context.Context
	failure error
}

// lookUp decodes the value at key in the trie with that root, and reports whether there is one.
func (r *provenReader) lookUp(root common.Hash, key []byte, value any, fetch func() error) (found bool) {
	if r.failure != nil || root == types.EmptyRootHash {
		return false
	}
	encoded, err := trie.VerifyProof(root, crypto.Keccak256(key), r.blobs)
	if err != nil {
		if r.failure = fetch(); r.failure != nil {
			return false
		}
		encoded, err = trie.VerifyProof(root, crypto.Keccak256(key), r.blobs)
	}
	if err != nil || encoded != nil && rlp.DecodeBytes(encoded, value) != nil {
		r.failure = errUnproven
	}
	return r.failure == nil && encoded != nil
}

func (r *provenReader) Account(address common.Address) (*types.StateAccount, error) {
	account := new(types.StateAccount)
	if !r.lookUp(r.header.Root, address[:], account, func() error { return r.fetchProof(r.ctx, address, nil) }) {
		return nil, r.failure
	}
	return account, nil
}

func (r *provenReader) Storage(address common.Address, slot common.Hash) (common.Hash, error) {
	account, err := r.Account(address)
	if account == nil {
		return common.Hash{}, err
	}
	var value []byte
	r.lookUp(account.Root, slot[:], &value, func() error { return r.fetchProof(r.ctx, address, []common.Hash{slot}) })
	return common.BytesToHash(value), r.failure
}

func (r *provenReader) Code(address common.Address, hash common.Hash) []byte {
	if held, _ := r.blobs.Has(hash[:]); !held && r.failure == nil {
		var code hexutil.Bytes
		if err := r.node.CallContext(r.ctx, &code, "eth_getCode", address, hexutil.EncodeBig(r.header.Number)); err != nil {
			r.failure = nodeError{fmt.Errorf("eth_getCode at block %d: %w", r.header.Number, err)}
		}
		r.keep(code)
	}
	code, err := r.blobs.Get(hash[:])
	if err != nil && r.failure == nil {
		r.failure = errUnproven
	}
	return code
}

func (r *provenReader) Has(address common.Address, hash common.Hash) bool {
	return r.CodeSize(address, hash) > 0
}

func (r *provenReader) CodeSize(address common.Address, hash common.Hash) int {
	return len(r.Code(address, hash))
}
