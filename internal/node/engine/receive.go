package engine

import (
	"errors"
	"slices"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/dbft"
	"github.com/socchain/socchain/internal/node/wire"
)

// Limits on messages for heights that we have not opened. What exceeds them is asked for again.
const (
	earlyHeights      = 2
	maxEarlyPeerBytes = 3 << 20
	maxEarlyBytes     = 32 << 20
)

// Receive takes a message from a linked peer. registered tells whether its key is a member's.
func (e *Engine) Receive(from finality.LinkKey, registered bool, message wire.Message) {
	p := e.peers.byKey[from]
	if p == nil || !p.up {
		return
	}
	p.member = p.member || registered
	switch m := message.(type) {
	case *wire.Status:
		p.committed = m.Committed
		if p.firstClaim == nil {
			p.firstClaim = &m.Committed
		}
	case *wire.BlocksRequest:
		p.wantsBlocks = m.From
	case *wire.Blocks:
		e.receiveBlocks(p, m)
	case *wire.Resend:
		p.wantsResend = p.wantsResend || m.Height > e.head.Height
	case wire.Consensus:
		e.receiveConsensus(p, m)
	}
}

func (e *Engine) receiveConsensus(p *peer, message wire.Consensus) {
	p.spokeAt = max(p.spokeAt, min(message.At(), e.head.Height+uint64(len(e.heights))))
	if message.At() <= e.head.Height {
		if signature, ok := message.(*wire.Signature); ok {
			e.receiveLateSignature(p, signature)
		}
		return
	}
	index := message.At() - e.head.Height - 1
	if index >= uint64(len(e.heights)) || e.heights[index].instance == nil {
		e.keepEarly(p, message, index)
		return
	}
	h := e.heights[index]
	// Only the keys of this height's governors can vote.
	if slot := slices.Index(h.governors, p); slot >= 0 {
		e.receiveFromGovernor(h, slot, message)
	}
}

func (e *Engine) receiveFromGovernor(h *height, slot int, message wire.Consensus) {
	in, p := h.instance, h.governors[slot]
	switch m := message.(type) {
	case *wire.Proposal:
		if batch, err := wire.ParseBatch(m.Body, in.Size); err == nil && in.Proposal(slot, m.Body) {
			e.Pool.Prefetch(batch)
		}
	case *wire.Votes:
		if errors.Is(in.Receive(slot, &m.Votes), dbft.ErrAhead) {
			p.missedVote = true
		}
	case *wire.Signature:
		e.addShare(h.signatures, slot, m)
	case *wire.BodyRequest:
		if body := in.Body(int(m.Slot)); body != nil && h.served[slot].Add(int(m.Slot)) {
			e.send(&wire.Body{Height: h.number, Slot: m.Slot, Body: body}, p.key)
		}
	case *wire.Body:
		in.Fetched(int(m.Slot), m.Body)
	}
}

func (e *Engine) keepEarly(p *peer, message wire.Consensus, index uint64) {
	size := wire.Size(message)
	if !p.member || index < uint64(len(e.heights)) || index >= uint64(len(e.heights)+earlyHeights) ||
		p.earlyBytes+size > maxEarlyPeerBytes || e.peers.earlyBytes+size > maxEarlyBytes {
		p.droppedAt = max(p.droppedAt, message.At())
		return
	}
	p.early = append(p.early, message)
	p.earlyBytes += size
	e.peers.earlyBytes += size
}

// replayEarly takes up the kept messages again after the head has moved.
func (e *Engine) replayEarly() {
	for _, p := range e.peers.all {
		early := p.early
		e.peers.earlyBytes -= p.earlyBytes
		p.early, p.earlyBytes = nil, 0
		for _, message := range early {
			e.receiveConsensus(p, message)
		}
	}
}

// askForDropped has governors repeat what we dropped before we joined h.
func (e *Engine) askForDropped(h *height) {
	for _, p := range h.governors {
		if p != nil && p.droppedAt >= h.number {
			e.send(&wire.Resend{Height: h.number}, p.key)
		}
	}
}
