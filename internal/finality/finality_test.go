package finality

import (
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/socchain/socchain/internal/quorum"
)

func TestACertificateNeedsNMinusTSignaturesOnItsClaim(t *testing.T) {
	claim := Claim{Genesis: common.Hash{1}, Height: 2, Block: common.Hash{3}}
	committee := new(Committee)
	var all []Signature
	for i := range 6 {
		key := crypto.ToECDSAUnsafe(common.Hash{31: byte(i + 1)}.Bytes())
		committee.Members = append(committee.Members, Member{Address: crypto.PubkeyToAddress(key.PublicKey)})
		signature, err := claim.Sign(key)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, signature)
	}
	sound := Certificate{quorum.SetOf(0, 1, 2, 3, 4), all[:5]}
	if err := sound.Verify(claim, committee); err != nil {
		t.Fatal(err)
	}
	for name, certificate := range map[string]Certificate{
		"too few":            {quorum.SetOf(0, 1, 2, 3), all[:4]},
		"a repeated signer":  {sound.Signers, append(all[:4:4], all[0])},
		"an outsider":        {quorum.SetOf(0, 1, 2, 3, 6), all[:5]},
		"missing signatures": {quorum.SetOf(0, 1, 2, 3, 4, 5), all[:5]},
	} {
		if certificate.Verify(claim, committee) == nil {
			t.Errorf("%s was accepted", name)
		}
	}
	for _, other := range []Claim{{Height: 2, Block: claim.Block}, {claim.Genesis, 3, claim.Block}, {Genesis: claim.Genesis, Height: 2}} {
		if sound.Verify(other, committee) == nil {
			t.Errorf("it also proves %+v", other)
		}
	}
}

func TestExtraDataKeepsEverySlot(t *testing.T) {
	for slot := range quorum.MaxMembers {
		extra := Extra{Epoch: 3, NextCommittee: common.Hash{4}, Proposers: quorum.SetOf(slot)}
		if decoded, err := DecodeExtra(extra.Encode()); err != nil || decoded != extra {
			t.Fatalf("slot %d: got %+v, %v", slot, decoded, err)
		}
	}
}
