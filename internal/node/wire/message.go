// Package wire defines the messages that nodes exchange and their encoding: one byte for the kind,
// then RLP. The link's handshake carries the version.
package wire

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/dbft"
)

// Message is any of the pointer types below. A message is never changed once sent.
type Message interface{ kind() kind }

// Consensus is a message between the governors of one height.
type Consensus interface {
	Message
	At() uint64
}

// The values are part of the wire format and of the consensus log.
type kind byte

const (
	kindStatus kind = iota + 1
	kindProposal
	kindVotes
	kindSignature
	kindResend
	kindBodyRequest
	kindBody
	kindBlocksRequest
	kindBlocks
	kindTransactions
)

// Status announces the sender's last stored block.
type Status struct{ Committed uint64 }

// Proposal is the INIT of the sender's own slot.
type Proposal struct {
	Height uint64
	Body   []byte
}

// Votes is a batch of the sender's votes.
type Votes struct {
	Height uint64
	Votes  dbft.Votes
}

// Signature is the sender's share of a certificate.
type Signature struct {
	Height    uint64
	Block     common.Hash
	Signature finality.Signature
}

// Resend asks for everything that the receiver has said at a height.
type Resend struct{ Height uint64 }

// BodyRequest asks an echoer for a slot's body.
type BodyRequest struct {
	Height uint64
	Slot   uint8
}

// Body answers a BodyRequest.
type Body struct {
	Height uint64
	Slot   uint8
	Body   []byte
}

// BlocksRequest asks for blocks from a height on. The answer waits until there is one.
type BlocksRequest struct{ From uint64 }

// Blocks answers a BlocksRequest.
type Blocks struct {
	From   uint64
	Blocks []Certified
}

// Certified is an encoded block with its proof of finality.
type Certified struct {
	Hash        common.Hash
	Certificate finality.Certificate
	Block       []byte
}

// Transactions hands encoded transactions to a governor.
type Transactions struct{ Raw [][]byte }

func (*Status) kind() kind        { return kindStatus }
func (*Proposal) kind() kind      { return kindProposal }
func (*Votes) kind() kind         { return kindVotes }
func (*Signature) kind() kind     { return kindSignature }
func (*Resend) kind() kind        { return kindResend }
func (*BodyRequest) kind() kind   { return kindBodyRequest }
func (*Body) kind() kind          { return kindBody }
func (*BlocksRequest) kind() kind { return kindBlocksRequest }
func (*Blocks) kind() kind        { return kindBlocks }
func (*Transactions) kind() kind  { return kindTransactions }

// At returns the message's height.
func (m *Proposal) At() uint64 { return m.Height }

// At returns the message's height.
func (m *Votes) At() uint64 { return m.Height }

// At returns the message's height.
func (m *Signature) At() uint64 { return m.Height }

// At returns the message's height.
func (m *Resend) At() uint64 { return m.Height }

// At returns the message's height.
func (m *BodyRequest) At() uint64 { return m.Height }

// At returns the message's height.
func (m *Body) At() uint64 { return m.Height }
