package misbehave

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/dbft"
	"github.com/socchain/socchain/internal/node/engine"
	"github.com/socchain/socchain/internal/node/wire"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/quorum"
)

const (
	falseLead      = 1000 // how many blocks a liar claims beyond its own
	floodRounds    = 32
	floodHeights   = 6
	floodBodyBytes = 32 << 10
)

type network struct {
	honest  engine.Network
	way     string
	genesis common.Hash
	signer  engine.Signer
}

func (n network) Send(message wire.Message, to ...finality.LinkKey) {
	switch n.way {
	case nodeconfig.Silent:
	case nodeconfig.Equivocate:
		n.equivocate(message, to)
	case nodeconfig.Withhold:
		n.withhold(message, to)
	case nodeconfig.Garbage:
		n.honest.Send(garble(message), to...)
	case nodeconfig.Flood:
		n.honest.Send(message, to...)
		n.flood(message, to)
	default:
		n.honest.Send(message, to...)
	}
}

func (n network) equivocate(message wire.Message, to []finality.LinkKey) {
	opposite, half := message, len(to)/2
	switch m := message.(type) {
	case *wire.Proposal:
		opposite = &wire.Proposal{Height: m.Height, Body: wire.Batch{Time: m.Height}.Encode()}
		half = int(m.Height % uint64(len(to)+1))
	case *wire.Votes:
		opposite = &wire.Votes{Height: m.Height, Votes: invert(m.Votes)}
	case *wire.Signature:
		other := finality.Claim{Genesis: n.genesis, Height: m.Height, Block: m.Block}
		other.Block[0]++
		if signature, err := n.signer.Sign(other); err == nil {
			opposite = &wire.Signature{Height: m.Height, Block: other.Block, Signature: signature}
		}
		defer n.honest.Send(message, to[:half]...)
		defer n.honest.Send(opposite, to[half:]...)
	}
	n.honest.Send(opposite, to[:half]...)
	n.honest.Send(message, to[half:]...)
}

func invert(votes dbft.Votes) dbft.Votes {
	for _, list := range []*dbft.Digests{&votes.Echo, &votes.Ready} {
		list.Digests = slices.Clone(list.Digests)
		for i := range list.Digests {
			list.Digests[i][0]++
		}
	}
	votes.Rounds = slices.Clone(votes.Rounds)
	for i := range votes.Rounds {
		r := &votes.Rounds[i]
		r.Est[0], r.Est[1] = r.Est[1].Union(r.Aux[1]), r.Est[0].Union(r.Aux[0])
		r.Coord[0], r.Coord[1] = r.Coord[1], r.Coord[0]
		r.Aux[0], r.Aux[1] = r.Aux[1], r.Aux[0]
	}
	return votes
}

func (n network) withhold(message wire.Message, to []finality.LinkKey) {
	switch m := message.(type) {
	case *wire.Proposal:
		// Just enough members for the slot to be accepted; the others must fetch.
		if len(to) > 1 {
			n.honest.Send(m, to[:quorum.Strong(len(to)+1)-1]...)
		}
	case *wire.Status:
		n.honest.Send(&wire.Status{Committed: m.Committed + falseLead}, to...)
	case *wire.Body, *wire.Blocks:
	default:
		n.honest.Send(m, to...)
	}
}

func garble(message wire.Message) wire.Message {
	nonsense := []byte("nonsense")
	switch m := message.(type) {
	case *wire.Proposal:
		if m.Height%2 == 0 {
			return &wire.Proposal{Height: m.Height, Body: nonsense}
		}
	case *wire.Body:
		return &wire.Body{Height: m.Height, Slot: m.Slot, Body: nonsense}
	case *wire.Blocks:
		blocks := slices.Clone(m.Blocks)
		if m.From%2 == 0 {
			blocks[0].Block = nonsense
		} else {
			blocks[0].Hash[0]++
		}
		return &wire.Blocks{From: m.From, Blocks: blocks}
	}
	return message
}

func (n network) flood(message wire.Message, to []finality.LinkKey) {
	proposal, ok := message.(*wire.Proposal)
	if !ok {
		return
	}
	var votes dbft.Votes
	everySlot := [2]quorum.Set{}
	for slot := range to {
		everySlot[0].Add(slot)
		everySlot[1].Add(slot)
	}
	for round := range uint64(floodRounds) {
		votes.Rounds = append(votes.Rounds, dbft.RoundVotes{Round: 2 << round, Est: everySlot, Aux: everySlot})
	}
	body := make([]byte, floodBodyBytes)
	for ahead := range uint64(floodHeights) {
		n.honest.Send(&wire.Votes{Height: proposal.Height + ahead, Votes: votes}, to...)
		n.honest.Send(&wire.Proposal{Height: proposal.Height + ahead*ahead, Body: body}, to...)
	}
}
