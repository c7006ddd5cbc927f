package verify

import (
	"crypto/ecdsa"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/rawdb"
	"github.com/ethereum/go-ethereum/core/state"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/rpc"
	"github.com/ethereum/go-ethereum/trie"
	"github.com/ethereum/go-ethereum/trie/trienode"
	"github.com/ethereum/go-ethereum/triedb"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/evm"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/pkg/genesis"
)

// history is a chain made with the real governance contract by a test that holds every key, so it
// can be forged in ways that no real node would go along with.
type history struct {
	t       *testing.T
	genesis *genesis.Genesis
	keys    map[common.Address]*ecdsa.PrivateKey
	tries   *triedb.Database
	states  state.Database

	headers      []*types.Header
	certificates map[uint64]*socrpc.Certificate
	committee    *finality.Committee // signs the block being built
	block        *evm.Machine
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newHistory(t *testing.T, governors, candidates int, adjust func(*genesis.Settings)) *history {
	h := &history{t: t, keys: map[common.Address]*ecdsa.PrivateKey{}, certificates: map[uint64]*socrpc.Certificate{}}
	spec := genesis.DefaultSpec()
	spec.Settings.ElectionPeriod, spec.Settings.ElectionPeriodBlocks = 0, 0
	adjust(&spec.Settings)
	for i := range governors + candidates {
		name := fmt.Sprint("node", i+1)
		key := must(crypto.ToECDSA(crypto.Keccak256([]byte(name))))
		member := genesis.Member{Name: name, Role: genesis.Candidate, Address: crypto.PubkeyToAddress(key.PublicKey), LinkKey: common.Hash{1, byte(i)}}
		if i < governors {
			member.Role = genesis.Governor
		}
		h.keys[member.Address], spec.Members = key, append(spec.Members, member)
	}
	h.genesis = must(genesis.Build(spec))
	disk := rawdb.NewMemoryDatabase()
	h.tries = triedb.NewDatabase(disk, &triedb.Config{Preimages: true})
	h.states = state.NewDatabase(h.tries, nil)
	h.headers = []*types.Header{h.genesis.Core().MustCommit(disk, h.tries).Header()}
	h.begin()
	h.committee = h.committeeAt(1)
	return h
}

// fork returns a history that shares the blocks up to height, and goes its own way from there.
func (h *history) fork(t *testing.T, height uint64) *history {
	fork := *h
	fork.t, fork.headers, fork.certificates = t, slices.Clone(h.headers[:height+1]), maps.Clone(h.certificates)
	fork.begin()
	fork.committee = fork.committeeAt(height + 1)
	return &fork
}

func (h *history) head() Checkpoint {
	return Checkpoint{uint64(len(h.headers) - 1), h.headers[len(h.headers)-1].Hash()}
}

func (h *history) begin() {
	parent := h.headers[h.head().Height]
	h.block = evm.Over(must(state.New(parent.Root, h.states)), parent)
	h.block.NextBlock(1)
}

func read[T any](h *history, call []byte, unpack func([]byte) (T, error)) T {
	return must(contracts.Read(h.t.Context(), h.block, nil, call, unpack))
}

func (h *history) committeeAt(height uint64) *finality.Committee {
	return signers(read(h, contracts.Gov.PackCommitteeAt(height), contracts.Gov.UnpackCommitteeAt))
}

func (h *history) election() contracts.ElectionRecord {
	return read(h, contracts.Gov.PackElection(0), contracts.Gov.UnpackElection)
}

func (h *history) send(from common.Address, call []byte) error {
	_, err := h.block.Send(from, contracts.GovernanceAddress, call)
	return err
}

func (h *history) mustSend(from common.Address, call []byte) {
	h.t.Helper()
	if err := h.send(from, call); err != nil {
		h.t.Fatal(err)
	}
}

func (h *history) advance() {
	for read(h, contracts.Gov.PackDue(), contracts.Gov.UnpackDue) {
		h.mustSend(common.Address{0xad}, contracts.Gov.PackAdvance())
	}
}

// seal ends the block as honest governors would.
func (h *history) seal() {
	h.advance()
	h.sealNaming(h.committeeAt(h.block.Number + 1))
}

// sealNaming ends the block with any committee as the next.
func (h *history) sealNaming(next *finality.Committee) {
	header := types.CopyHeader(h.headers[h.head().Height])
	header.ParentHash, header.Number, header.Time = header.Hash(), new(big.Int).SetUint64(h.block.Number), h.block.Time
	header.Extra = finality.Extra{Epoch: h.committee.Epoch, NextCommittee: next.Hash()}.Encode()
	header.Root = must(h.block.State.Commit(h.genesis.Core().Config.Rules(header.Number, true, header.Time), h.block.Number))
	h.headers = append(h.headers, header)
	h.certify(h.block.Number, h.committee)
	h.committee = next
	h.begin()
}

func (h *history) certify(height uint64, committee *finality.Committee) {
	claim := finality.Claim{Genesis: h.genesis.Hash(), Height: height, Block: h.headers[height].Hash()}
	certificate := new(socrpc.Certificate)
	for slot, member := range committee.Members[:quorum.Strong(len(committee.Members))] {
		certificate.Signers = append(certificate.Signers, socrpc.Governor{Slot: slot})
		certificate.Signatures = append(certificate.Signatures, must(claim.Sign(h.keys[member.Address])))
	}
	h.certificates[height] = certificate
}

func (h *history) open() contracts.ElectionRecord {
	for _, member := range h.committee.Members[:quorum.Weak(len(h.committee.Members))] {
		h.mustSend(member.Address, contracts.Gov.PackRequestElection())
	}
	h.seal()
	return h.election()
}

// vote has every voter cast the same ballot. The count follows when the block is sealed.
func (h *history) vote(ranking ...byte) {
	election := h.election()
	for _, voter := range election.Voters {
		h.mustSend(voter, contracts.Gov.PackCastBallot(election.Number, ranking))
	}
}

// getReady leaves the outgoing committee's last block to be built.
func (h *history) getReady() {
	election := h.election()
	for _, winner := range election.Winners {
		h.mustSend(winner, contracts.Gov.PackSignalReady(election.Number))
	}
	h.seal()
}

// rotate runs an election through to its winners' first block.
func (h *history) rotate() contracts.ElectionRecord {
	h.open()
	h.vote(3, 2, 1, 0)
	h.seal()
	h.getReady()
	h.seal()
	h.seal()
	return h.election()
}

// swapBallots rewrites the ballots of sealed blocks in the contract's storage.
func (h *history) swapBallots(from, to []byte) {
	stored := func(ranking []byte) (word common.Hash) {
		for i, rank := range ranking {
			word[i] = ^rank
		}
		return word
	}
	dump := must(state.New(h.headers[h.head().Height].Root, h.states)).RawDump(&state.DumpConfig{SkipCode: true})
	for slot := range dump.Accounts[contracts.GovernanceAddress.Hex()].Storage {
		if h.block.State.GetState(contracts.GovernanceAddress, slot) == stored(from) {
			h.block.State.SetState(contracts.GovernanceAddress, slot, stored(to))
		}
	}
}

// node serves a history as a real node would, unless a test spoils its answers.
type node struct {
	*history
	spoilProof func(*proof) error
	spoilCode  func([]byte) []byte
}

type proof struct {
	AccountProof []hexutil.Bytes `json:"accountProof"`
	StorageProof []slotProof     `json:"storageProof"`
}

type slotProof struct {
	Proof []hexutil.Bytes `json:"proof"`
}

func (n node) GetHeaderByNumber(height hexutil.Uint64) any {
	if n.headers[height] == nil {
		return nil
	}
	return n.headers[height]
}

func (n node) Certificate(height hexutil.Uint64) *socrpc.Certificate {
	return n.certificates[uint64(height)]
}

func (n node) GetCode(account common.Address, height hexutil.Uint64) hexutil.Bytes {
	code := must(state.New(n.headers[height].Root, n.states)).GetCode(account)
	if n.spoilCode != nil {
		return n.spoilCode(slices.Clone(code))
	}
	return code
}

func (n node) GetProof(account common.Address, slots []common.Hash, height hexutil.Uint64) (*proof, error) {
	root := n.headers[height].Root
	storageRoot := must(state.New(root, n.states)).GetStorageRoot(account)
	answer := &proof{AccountProof: n.prove(trie.StateTrieID(root), account[:])}
	for _, slot := range slots {
		id := trie.StorageTrieID(root, crypto.Keccak256Hash(account[:]), storageRoot)
		answer.StorageProof = append(answer.StorageProof, slotProof{n.prove(id, slot[:])})
	}
	if n.spoilProof != nil {
		return answer, n.spoilProof(answer)
	}
	return answer, nil
}

func (n node) prove(id *trie.ID, key []byte) (blobs []hexutil.Bytes) {
	var list trienode.ProofList
	if err := must(trie.New(id, n.tries)).Prove(crypto.Keccak256(key), &list); err != nil {
		panic(err)
	}
	for _, blob := range list {
		blobs = append(blobs, hexutil.Bytes(slices.Clone(blob)))
	}
	return blobs
}

func (n node) verify(from Checkpoint) (Report, error) {
	server := rpc.NewServer()
	defer server.Stop()
	if err := errors.Join(server.RegisterName("eth", n), server.RegisterName("soc", n)); err != nil {
		n.t.Fatal(err)
	}
	client := rpc.DialInProc(server)
	defer client.Close()
	return Run(n.t.Context(), client, Request{Genesis: n.genesis.Hash(), From: from, To: n.head().Height})
}
