package engine

import (
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/dbft"
	"github.com/socchain/socchain/internal/node/wire"
	"github.com/socchain/socchain/internal/quorum"
)

// silentHeights is how long a governor may say nothing before we stop waiting for its proposals.
const silentHeights = 2

// height is one unfinished height. Where we do not vote, it has no instance.
type height struct {
	number    uint64
	committee *finality.Committee

	instance   *dbft.Instance
	governors  []*peer            // by slot; nil for our own
	others     []finality.LinkKey // of governors
	served     []quorum.Set       // by slot: the bodies it has been sent on its present link
	superblock []Proposal
	executed   *common.Hash
	signatures *signatures
}

func newHeight(number uint64, committee *finality.Committee) *height {
	return &height{number: number, committee: committee}
}

// join makes us a voter at h if we govern there and the log holds all we may have said there.
func (e *Engine) join(h *height) {
	self := h.committee.SlotOf(e.Address)
	if floor := e.Log.Floor(); self < 0 || h.committee.Members[self].LinkKey != e.LinkKey || floor == 0 || h.number < floor {
		return
	}
	config := dbft.Config{Height: h.number, Size: len(h.committee.Members), Self: self}
	if e.AuxQuorum != nil {
		config.AuxQuorum = e.AuxQuorum(config.Size)
	}
	h.instance, h.signatures = dbft.New(config), newSignatures(h.number, h.committee)
	h.governors, h.served = make([]*peer, config.Size), make([]quorum.Set, config.Size)
	if err := e.restore(h); err != nil {
		e.fail(fmt.Errorf("consensus log at height %d: %w", h.number, err))
	}
	for slot, member := range h.committee.Members {
		if slot != self {
			h.governors[slot] = e.peers.get(member.LinkKey)
			h.governors[slot].member = true
			h.others = append(h.others, member.LinkKey)
		}
	}
	e.askForDropped(h)
}

func (e *Engine) restore(h *height) error {
	entries := e.Log.Entries(h.number)
	for _, entry := range entries {
		switch entry := entry.(type) {
		case *wire.Body:
			if int(entry.Slot) >= h.instance.Size {
				return fmt.Errorf("slot %d in a committee of %d", entry.Slot, h.instance.Size)
			}
			h.instance.Proposal(int(entry.Slot), entry.Body)
		case *wire.Votes:
			if err := h.instance.Restore(&entry.Votes); err != nil {
				return err
			}
		case *wire.Signature:
			h.signatures.shares[h.instance.Self] = share{Signature: entry, checked: true}
		}
	}
	h.instance.Take() // all of it is logged already
	if len(entries) > 0 {
		for _, p := range e.peers.all {
			p.wantsResend = p.up
		}
	}
	return nil
}

func (e *Engine) step(h *height) {
	in := h.instance
	absent := h.absent()
	in.Step(e.now, absent)
	if e.shouldPropose(h) {
		in.Proposal(in.Self, e.Pool.Propose(h.number, wire.MaxProposalBytes(in.Size)).Encode())
		in.Step(e.now, absent)
	}
	e.deadline = min(e.deadline, in.Deadline())
	e.publish(h, in.Take())
	if h.superblock == nil {
		e.checkDecided(h)
	}
}

func (h *height) absent() quorum.Set {
	var absent quorum.Set
	for slot, p := range h.governors {
		if p != nil && (!p.up || p.spokeAt+silentHeights < h.number) {
			absent.Add(slot)
		}
	}
	return absent
}

// shouldPropose waits for the fate of our previous proposal, which this one continues. It joins on
// any member's proposal, even an empty one: that member has spent its slot and needs the height to end.
func (e *Engine) shouldPropose(h *height) bool {
	if h.instance.Proposed() || h.superblock != nil {
		return false
	}
	if previous := e.heights[0]; h != previous {
		if previous.instance == nil {
			return h.instance.Begun()
		}
		return previous.superblock != nil && (h.instance.Begun() || e.Pool.HasWork())
	}
	return h.instance.Begun() || e.head.Urgent || e.Pool.HasWork() || e.reached(e.headAt+e.Heartbeat)
}

func (e *Engine) publish(h *height, output dbft.Output) {
	for _, body := range output.Echoed {
		e.Log.Append(&wire.Body{Height: h.number, Slot: uint8(body.Slot), Body: body.Bytes})
		if body.Slot == h.instance.Self {
			e.send(&wire.Proposal{Height: h.number, Body: body.Bytes}, h.others...)
		}
	}
	if !output.Votes.Empty() {
		votes := &wire.Votes{Height: h.number, Votes: output.Votes}
		e.Log.Append(votes)
		e.send(votes, h.others...)
	}
	for _, fetch := range output.Fetches {
		e.send(&wire.BodyRequest{Height: h.number, Slot: uint8(fetch.Slot)}, h.committee.Members[fetch.From].LinkKey)
	}
}

func (e *Engine) checkDecided(h *height) {
	bodies, ok := h.instance.Superblock()
	if !ok {
		return
	}
	ownAccepted := false
	for _, body := range bodies {
		batch, err := wire.ParseBatch(body.Bytes, h.instance.Size)
		if err != nil {
			// Correct members echo only what parses, so more than t are faulty.
			e.fail(fmt.Errorf("the committee accepted a malformed proposal at height %d: %w", h.number, err))
		}
		h.superblock = append(h.superblock, Proposal{Slot: body.Slot, Batch: batch})
		ownAccepted = ownAccepted || body.Slot == h.instance.Self
	}
	if !ownAccepted {
		e.Pool.Release(h.number)
	}
}
