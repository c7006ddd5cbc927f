package kyc

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/hint"
)

// Description is what a file of the ceremony says, less any secret. Each kind has only some parts.
type Description struct {
	Kind      Kind        `json:"kind"`
	CharterID common.Hash `json:"charter_id"`
	Charter   *Charter    `json:"charter,omitempty"`
	Serial    int         `json:"serial,omitempty"`
	Name      string      `json:"name,omitempty"`
	Approval  *Approval   `json:"approval,omitempty"`
	Claim     *Claim      `json:"claim,omitempty"`
}

// Describe reads a file of any kind that changes hands, and checks its signatures.
func Describe(path string) (*Description, error) {
	opened, err := open(path)
	if err != nil {
		return nil, err
	}
	d := &Description{Kind: opened.Kind}
	switch opened.Kind {
	case KindCharter:
		d.Charter = new(Charter)
		err = opened.decode(d.Kind, d.Charter)
	case KindInvitation:
		var invitation Invitation
		err = opened.decode(d.Kind, &invitation)
		d.Charter, d.Approval = &invitation.Charter, &invitation.Approval
	case KindRequest:
		var request Request
		err = opened.decode(d.Kind, &request)
		d.Claim = &request.Claim
	case KindAttestation:
		var attestation Attestation
		err = opened.decode(d.Kind, &attestation)
		d.Charter, d.Serial, d.Claim = &attestation.Charter, attestation.Serial, &attestation.Request.Claim
	case KindRevocation:
		var revocation Revocation
		err = opened.decode(d.Kind, &revocation)
		d.Charter, d.Serial, d.Name = &revocation.Charter, revocation.Serial, revocation.Name
	default:
		err = hint.Inputf("%s is not a charter, an invitation, a request, an attestation or a revocation", path).
			Hint("'socctl genesis inspect' reads a genesis, and 'socctl keys show' a key")
	}
	if err != nil {
		return nil, err
	}
	if d.Claim != nil {
		d.CharterID, d.Approval = d.Claim.Charter, &d.Claim.Approval
	} else {
		d.CharterID = d.Charter.ID()
	}
	if d.Approval != nil {
		d.Name = d.Approval.Name
	}
	return d, nil
}
