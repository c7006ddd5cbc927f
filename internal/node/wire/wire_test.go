package wire

import (
	"bytes"
	"encoding/hex"
	"reflect"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/dbft"
	"github.com/socchain/socchain/internal/quorum"
)

func fullVotes(rounds int) *Votes {
	var everyone quorum.Set
	for slot := range quorum.MaxMembers {
		everyone.Add(slot)
	}
	digests := dbft.Digests{Slots: everyone, Digests: make([]dbft.Digest, quorum.MaxMembers)}
	votes := &Votes{Height: 1 << 60, Votes: dbft.Votes{Echo: digests, Ready: digests}}
	both := [2]quorum.Set{everyone, everyone}
	for round := range uint64(rounds) {
		votes.Votes.Rounds = append(votes.Votes.Rounds, dbft.RoundVotes{Round: round + 1, Est: both, Coord: both, Aux: both})
	}
	return votes
}

func samples() []Message {
	certificate := finality.Certificate{Signers: quorum.SetOf(0, 9), Signatures: []finality.Signature{{1}, {2}}}
	return []Message{
		&Status{Committed: 7}, &Proposal{Height: 8, Body: []byte("body")}, fullVotes(1),
		&Signature{Height: 8, Block: common.Hash{3}, Signature: finality.Signature{4}}, &Resend{Height: 8},
		&BodyRequest{Height: 8, Slot: 255}, &Body{Height: 8, Slot: 2, Body: []byte("body")}, &BlocksRequest{From: 5},
		&Blocks{From: 5, Blocks: []Certified{{Hash: common.Hash{5}, Certificate: certificate, Block: []byte("block")}}},
		&Transactions{Raw: [][]byte{[]byte("one"), []byte("two")}},
	}
}

func TestEveryMessageSurvivesTheWire(t *testing.T) {
	for _, message := range append(samples(), fullVotes(dbft.MaxRoundsPerBatch)) {
		if decoded, err := Decode(Encode(message)); err != nil || !reflect.DeepEqual(decoded, message) {
			t.Errorf("%T: %v", message, err)
		}
	}
}

// Released nodes and their logs hold these bytes.
func TestTheEncodingIsFixed(t *testing.T) {
	votes := &Votes{Height: 9, Votes: dbft.Votes{Rounds: []dbft.RoundVotes{{Round: 1, Aux: [2]quorum.Set{1: quorum.SetOf(0, 1, 8)}}}}}
	if got, want := hex.EncodeToString(Encode(votes)), "03d609d4c280c0c280c0cdcc01c28080c28080c480820301"; got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
}

func TestOversizedListsAreRefused(t *testing.T) {
	for _, message := range []Message{
		&Votes{Votes: dbft.Votes{Rounds: make([]dbft.RoundVotes, dbft.MaxRoundsPerBatch+1)}},
		&Votes{Votes: dbft.Votes{Echo: dbft.Digests{Digests: make([]dbft.Digest, MaxVotesBytes/32)}}},
		&Blocks{Blocks: make([]Certified, MaxBlocksPerReply+1)},
		&Transactions{Raw: make([][]byte, MaxForwarded+1)},
	} {
		if _, err := Decode(Encode(message)); err == nil {
			t.Errorf("%T was accepted", message)
		}
	}
}

func TestAProposalIsLimitedByItsCommittee(t *testing.T) {
	body := Batch{Transactions: [][]byte{make([]byte, minProposalBytes)}}.Encode()
	if _, err := ParseBatch(body, 4); err != nil {
		t.Fatal(err)
	}
	if _, err := ParseBatch(body, 100); err == nil {
		t.Fatal("an oversized proposal was accepted")
	}
}

func FuzzDecode(f *testing.F) {
	for _, message := range samples() {
		f.Add(Encode(message))
	}
	f.Fuzz(func(t *testing.T, frame []byte) {
		message, err := Decode(frame)
		if err != nil {
			return
		}
		if again, err := Decode(Encode(message)); err != nil || !reflect.DeepEqual(again, message) {
			t.Fatalf("%T does not survive a second trip: %v", message, err)
		}
		if votes, ok := message.(*Votes); ok {
			in := dbft.New(dbft.Config{Size: 4})
			_ = in.Receive(1, &votes.Votes) // any error will do, but no panic
			in.Step(0, quorum.Set{})
		}
	})
}

func FuzzParseBatch(f *testing.F) {
	f.Add(Batch{Time: 1_800_000_000, Transactions: [][]byte{[]byte("a transaction")}}.Encode())
	f.Fuzz(func(t *testing.T, body []byte) {
		if batch, err := ParseBatch(body, 4); err == nil && !bytes.Equal(batch.Encode(), body) {
			t.Fatal("two bodies give the same batch")
		}
	})
}
