package wire

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/rlp"

	"github.com/socchain/socchain/internal/node/dbft"
)

// Limits on messages. They are checked before decoding, which would multiply the size of a frame
// made of many tiny items.
const (
	// MaxBlocksPerReply and MaxBlocksBytes limit Blocks; a single larger block is sent alone.
	MaxBlocksPerReply = 128
	MaxBlocksBytes    = 1 << 20
	// MaxForwarded limits the transactions in one message.
	MaxForwarded = 1 << 14
	// MaxVotesBytes fits every vote of the largest committee, at dbft.MaxRoundsPerBatch rounds.
	MaxVotesBytes = 80 << 10
)

// Encode returns the message's frame.
func Encode(message Message) []byte {
	frame := bytes.NewBuffer(append(make([]byte, 0, 128), byte(message.kind())))
	if err := rlp.Encode(frame, message); err != nil {
		panic(err) // every message has encodable types only
	}
	return frame.Bytes()
}

// Decode reads a frame from anyone.
func Decode(frame []byte) (Message, error) {
	if len(frame) == 0 {
		return nil, errors.New("empty frame")
	}
	var message Message
	var err error
	payload := frame[1:]
	switch kind(frame[0]) {
	case kindStatus:
		message = new(Status)
	case kindProposal:
		message = new(Proposal)
	case kindVotes:
		message, err = new(Votes), checkVotes(payload)
	case kindSignature:
		message = new(Signature)
	case kindResend:
		message = new(Resend)
	case kindBodyRequest:
		message = new(BodyRequest)
	case kindBody:
		message = new(Body)
	case kindBlocksRequest:
		message = new(BlocksRequest)
	case kindBlocks:
		message, err = new(Blocks), checkLastList(payload, MaxBlocksPerReply)
	case kindTransactions:
		message, err = new(Transactions), checkLastList(payload, MaxForwarded)
	default:
		err = fmt.Errorf("unknown message kind %d", frame[0])
	}
	if err != nil {
		return nil, err
	}
	if err := rlp.DecodeBytes(payload, message); err != nil {
		return nil, err
	}
	return message, nil
}

func checkVotes(payload []byte) error {
	if len(payload) > MaxVotesBytes {
		return fmt.Errorf("votes of %d bytes, at most %d allowed", len(payload), MaxVotesBytes)
	}
	votes, err := lastField(payload)
	if err != nil {
		return err
	}
	return checkLastList(votes, dbft.MaxRoundsPerBatch)
}

// checkLastList limits the items in the list that ends an encoded struct.
func checkLastList(encoded []byte, limit int) error {
	list, err := lastField(encoded)
	if err != nil {
		return err
	}
	items, _, err := rlp.SplitList(list)
	if err != nil {
		return err
	}
	count, err := rlp.CountValues(items)
	if err == nil && count > limit {
		return fmt.Errorf("list of %d items, at most %d allowed", count, limit)
	}
	return err
}

// maxFields is the most fields that a message with a list has.
const maxFields = 3

func lastField(encoded []byte) ([]byte, error) {
	fields, _, err := rlp.SplitList(encoded)
	for range maxFields {
		var rest []byte
		if err == nil {
			_, _, rest, err = rlp.Split(fields)
		}
		if err != nil || len(rest) == 0 {
			return fields, err
		}
		fields = rest
	}
	return nil, errors.New("too many fields")
}

// Size is about the memory that a decoded consensus message holds.
func Size(message Consensus) int {
	const overhead, roundBytes = 256, 256
	switch m := message.(type) {
	case *Proposal:
		return overhead + len(m.Body)
	case *Body:
		return overhead + len(m.Body)
	case *Votes:
		digests := len(m.Votes.Echo.Digests) + len(m.Votes.Ready.Digests)
		return overhead + digests*len(dbft.Digest{}) + len(m.Votes.Rounds)*roundBytes
	}
	return overhead
}
