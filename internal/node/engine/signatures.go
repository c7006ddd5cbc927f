package engine

import (
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/wire"
	"github.com/socchain/socchain/internal/quorum"
)

// evidenceHeights is how many finished heights are still watched for a second signature.
const evidenceHeights = 16

// signatures holds each governor's first signature at one height.
type signatures struct {
	height    uint64
	committee *finality.Committee
	shares    []share
	settled   quorum.Set // accused, or caught sending a bad signature: nothing more is checked
}

// share is checked only when a certificate or evidence needs it.
type share struct {
	*wire.Signature
	checked bool
}

func newSignatures(height uint64, committee *finality.Committee) *signatures {
	return &signatures{height: height, committee: committee, shares: make([]share, len(committee.Members))}
}

func (e *Engine) claim(height uint64, block common.Hash) finality.Claim {
	return finality.Claim{Genesis: e.Genesis, Height: height, Block: block}
}

func (e *Engine) sign(h *height, block common.Hash) {
	h.executed = &block
	own := &h.signatures.shares[h.instance.Self]
	if own.Signature != nil {
		if own.Block != block {
			e.fail(fmt.Errorf("block %d came out as %s, but before a restart this node signed %s: its database is corrupt", h.number, block, own.Block))
		}
		return
	}
	signature, err := e.Signer.Sign(e.claim(h.number, block))
	e.fail(err)
	*own = share{Signature: &wire.Signature{Height: h.number, Block: block, Signature: signature}, checked: true}
	e.Log.Append(own.Signature)
	e.send(own.Signature, h.others...)
}

func (e *Engine) isGenuine(s *signatures, slot int, signature *wire.Signature) bool {
	return e.Signer.SignedBy(e.claim(s.height, signature.Block), s.committee.Members[slot].Address, signature.Signature)
}

func (e *Engine) addShare(s *signatures, slot int, signature *wire.Signature) {
	first := s.shares[slot].Signature
	switch {
	case s.settled.Has(slot):
	case first == nil:
		s.shares[slot].Signature = signature
	case first.Block != signature.Block:
		s.settled.Add(slot)
		if e.isGenuine(s, slot, first) && e.isGenuine(s, slot, signature) {
			member := s.committee.Members[slot]
			e.Accuse(finality.Evidence{
				Governor: member.Address, Name: member.Name, Height: s.height,
				Blocks:     [2]common.Hash{first.Block, signature.Block},
				Signatures: [2]finality.Signature{first.Signature, signature.Signature},
			})
		}
	}
}

// certify returns a certificate for the block that we executed, once n-t governors have signed it.
func (e *Engine) certify(h *height) (finality.Certificate, bool) {
	if h.executed == nil {
		return finality.Certificate{}, false
	}
	s := h.signatures
	var matching quorum.Set
	for slot, share := range s.shares {
		if share.Signature != nil && share.Block == *h.executed {
			matching.Add(slot)
		}
	}
	need := quorum.Strong(len(s.shares))
	if matching.Len() < need {
		return finality.Certificate{}, false
	}
	var certificate finality.Certificate
	for slot := range matching.All() {
		if !s.shares[slot].checked && !e.isGenuine(s, slot, s.shares[slot].Signature) {
			s.shares[slot] = share{}
			s.settled.Add(slot)
			continue
		}
		s.shares[slot].checked = true
		certificate.Signers.Add(slot)
		certificate.Signatures = append(certificate.Signatures, s.shares[slot].Signature.Signature)
		if len(certificate.Signatures) == need {
			return certificate, true
		}
	}
	return finality.Certificate{}, false
}

func (e *Engine) remember(s *signatures) {
	if s != nil {
		e.recent = append(e.recent, s)
		e.recent = slices.Delete(e.recent, 0, max(len(e.recent)-evidenceHeights, 0))
	}
}

func (e *Engine) receiveLateSignature(p *peer, signature *wire.Signature) {
	for _, s := range e.recent {
		if s.height != signature.Height {
			continue
		}
		if slot := slices.IndexFunc(s.committee.Members, func(m finality.Member) bool { return m.LinkKey == p.key }); slot >= 0 {
			e.addShare(s, slot, signature)
		}
	}
}
