package sim

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/rlp"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/engine"
	"github.com/socchain/socchain/internal/node/wire"
)

const (
	transactionPrefix = "transaction "
	executeTime       = 2 * time.Millisecond
	blocksPerReply    = 4
)

// block holds a whole superblock, so that any difference in a decision changes its hash.
type block struct {
	Parent  common.Hash
	Slots   []uint
	Batches []wire.Batch
}

// ledger is a node's chain and pool.
type ledger struct {
	blocks   []wire.Certified
	executed []byte
	included map[string]bool
	waiting  []waiting
}

type waiting struct {
	transaction string
	proposedAt  uint64
}

func (l *ledger) height() uint64 { return uint64(len(l.blocks)) }

func (w *world) committee(height uint64) *finality.Committee {
	epoch := w.epochOf(height)
	if w.committees[epoch] == nil {
		committee := &finality.Committee{Epoch: epoch}
		for _, index := range w.governorsOf(height) {
			member := finality.Member{Name: fmt.Sprint("node", index), Address: addressOf(index), LinkKey: keyOf(index)}
			committee.Members = append(committee.Members, member)
		}
		w.committees[epoch] = committee
	}
	return w.committees[epoch]
}

func (n *node) head() engine.Head {
	height := n.height()
	return engine.Head{Height: height, Committees: [2]*finality.Committee{n.world.committee(height + 1), n.world.committee(height + 2)}}
}

// Execute chains the superblock to the last block.
func (n *node) Execute(proposals []engine.Proposal) {
	var next block
	if len(n.blocks) > 0 {
		next.Parent = n.blocks[len(n.blocks)-1].Hash
	}
	for _, proposal := range proposals {
		next.Slots, next.Batches = append(next.Slots, uint(proposal.Slot)), append(next.Batches, proposal.Batch)
	}
	encoded, err := rlp.EncodeToBytes(next)
	n.world.fail(err)
	n.executed = encoded
	hash := common.Hash(sha256.Sum256(encoded))
	if n.correct {
		height := n.height() + 1
		n.world.fail(checkSuperblock(height, len(proposals), len(n.world.governorsOf(height))))
		n.world.fail(n.world.checker.decided(n.index, height, hash))
	}
	n.later(executeTime, func() { n.engine.Executed(hash) })
}

// Commit stores the executed block.
func (n *node) Commit(certificate finality.Certificate) {
	n.Import(wire.Certified{Hash: sha256.Sum256(n.executed), Certificate: certificate, Block: n.executed})
}

// Import stores a block.
func (n *node) Import(certified wire.Certified) {
	n.later(syncTime, func() {
		var next block
		if sha256.Sum256(certified.Block) != certified.Hash || rlp.DecodeBytes(certified.Block, &next) != nil {
			n.engine.Rejected()
			return
		}
		n.blocks = append(n.blocks, certified)
		for _, batch := range next.Batches {
			for _, raw := range batch.Transactions {
				if strings.HasPrefix(string(raw), transactionPrefix) {
					n.included[string(raw)] = true
				}
			}
		}
		n.waiting = slices.DeleteFunc(n.waiting, func(w waiting) bool { return n.included[w.transaction] })
		n.Release(n.height())
		if n.correct {
			n.world.fail(n.world.checker.stored(n.index, n.height(), certified.Hash))
		}
		n.engine.Committed(n.head())
	})
}

// Serve sends a few stored blocks.
func (n *node) Serve(peer finality.LinkKey, from uint64) {
	blocks := n.blocks[from-1:]
	n.network.Send(&wire.Blocks{From: from, Blocks: blocks[:min(len(blocks), blocksPerReply)]}, peer)
}

// HasWork reports a transaction that is in no proposal.
func (n *node) HasWork() bool {
	return slices.ContainsFunc(n.waiting, func(w waiting) bool { return w.proposedAt == 0 })
}

// Propose takes every such transaction.
func (n *node) Propose(height uint64, _ int) wire.Batch {
	batch := wire.Batch{Time: uint64(n.world.now)}
	for i, w := range n.waiting {
		if w.proposedAt == 0 {
			n.waiting[i].proposedAt = height
			batch.Transactions = append(batch.Transactions, []byte(w.transaction))
		}
	}
	return batch
}

// Release makes a proposal's transactions wait again.
func (n *node) Release(height uint64) {
	for i, w := range n.waiting {
		if w.proposedAt == height {
			n.waiting[i].proposedAt = 0
		}
	}
}

// Prefetch has nothing to prepare here.
func (n *node) Prefetch(wire.Batch) {}
