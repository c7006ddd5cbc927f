// Package engine drives dbft over many heights: it logs votes before they are sent, gathers
// certificates, catches up from peers and follows the committee. Like dbft it has no goroutine or
// clock, and it reaches the world only through the interfaces here, so the simulator runs all of it.
package engine

import (
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/wal"
	"github.com/socchain/socchain/internal/node/wire"
)

// Network never blocks. It may lose a message only by taking the link down.
type Network interface {
	Send(message wire.Message, to ...finality.LinkKey)
}

// Ledger executes and stores blocks in the background. The engine gives it one job at a time.
type Ledger interface {
	// Execute builds the next block from a superblock, and is answered by Engine.Executed.
	Execute(proposals []Proposal)
	// Commit stores the executed block, and is answered by Engine.Committed.
	Commit(certificate finality.Certificate)
	// Import stores a block whose hash is certified. It is answered by Engine.Committed, or by
	// Engine.Rejected if the bytes are not that block.
	Import(block wire.Certified)
}

// Archive answers a peer with stored blocks, without blocking.
type Archive interface {
	Serve(peer finality.LinkKey, from uint64)
}

// Pool supplies our proposals.
type Pool interface {
	HasWork() bool
	// Propose returns a batch that encodes to at most maxBytes.
	Propose(height uint64, maxBytes int) wire.Batch
	// Release takes back a proposal that was left out.
	Release(height uint64)
	// Prefetch announces a batch that will probably be executed.
	Prefetch(batch wire.Batch)
}

// Signer makes and checks the signatures of certificates.
type Signer interface {
	Sign(claim finality.Claim) (finality.Signature, error)
	SignedBy(claim finality.Claim, governor common.Address, signature finality.Signature) bool
}

// Proposal is an accepted slot of a superblock.
type Proposal struct {
	Slot int
	wire.Batch
}

// Head describes the last stored block.
type Head struct {
	Height uint64
	// Committees are those of the next two heights.
	Committees [2]*finality.Committee
	// Urgent asks for the next block at once, as during a handover.
	Urgent bool
}

// Config is everything that an engine needs.
type Config struct {
	Genesis   common.Hash
	Heartbeat time.Duration
	Address   common.Address
	LinkKey   finality.LinkKey

	Log     *wal.Log
	Network Network
	Ledger  Ledger
	Archive Archive
	Pool    Pool
	Signer  Signer
	// Accuse is called for each height at which a governor is seen to sign two blocks.
	Accuse func(finality.Evidence)

	// AuxQuorum replaces n-t. Only the simulator sets it, to prove that it can find a fork.
	AuxQuorum func(n int) int
}
