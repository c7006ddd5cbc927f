package kyc

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/roster"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/pkg/genesis"
)

const reissueHint = "for a new invitation, run 'socctl kyc revoke' and then 'socctl kyc approve'"

// Attest signs the requests in some files, all or none, and spends their secrets.
func (f *Foundation) Attest(ctx context.Context, paths []string, now time.Time) ([]*Entry, error) {
	var entries []*Entry
	err := f.update(ctx, func(register *Register) error {
		// An attestation whose command was killed before it published is published now.
		if err := register.save(f.folder); err != nil {
			return err
		}
		for _, path := range paths {
			request, err := ReadRequest(path)
			if err != nil {
				return err
			}
			entry, err := register.accept(request, now)
			if err != nil {
				return table.InFile(path, err)
			}
			if entry.Signature, err = sign(register.attestation(entry).digest(), f.key); err != nil {
				return err
			}
			entries = append(entries, entry)
		}
		var members []genesis.Member
		for _, entry := range register.standing() {
			if entry.Request != nil {
				members = append(members, entry.Request.Claim.Member())
			}
		}
		return register.Charter.Terms.tryMembers(members)
	})
	return entries, err
}

// accept enters a request, whose signatures are good, under its approval.
func (r *Register) accept(request *Request, now time.Time) (*Entry, error) {
	claim := request.Claim
	if claim.Charter != r.Charter.ID() {
		return nil, hint.Inputf("the request is for another ceremony").Hint("name that ceremony's folder with --foundation")
	}
	index := slices.IndexFunc(r.Entries, func(entry *Entry) bool { return entry.Approval.Lock == claim.Approval.Lock })
	if index < 0 {
		return nil, hint.Inputf("the request's secret was never issued").Hint("approve the person with 'socctl kyc approve'")
	}
	entry := r.Entries[index]
	name := table.Quote(entry.Approval.Name)
	switch state := entry.State(now); {
	case state == Revoked:
		return nil, hint.Inputf("the approval of %s was revoked", name).Hint("the person needs a new invitation, and must answer that one")
	case state == Attested && entry.Request.Claim.digest() == claim.digest():
		return nil, hint.Inputf("the secret of %s has already been used, for this same request", name).
			Hint("its attestation is %s in the foundation's folder", entry.PublicFile())
	case state == Attested:
		return nil, hint.Inputf("the secret of %s has already been used, for a different request", name).
			Hint("ask the person which is theirs; " + reissueHint)
	case state == Expired:
		return nil, hint.Inputf("the invitation of %s expired at %s", name, entry.Approval.Expires.Format(time.RFC3339)).Hint(reissueHint)
	case digest("approval", claim.Approval) != digest("approval", entry.Approval):
		return nil, hint.Inputf("the request differs from what was approved for %s", name).
			Hint("the person must answer the invitation as it was issued")
	}
	if err := r.checkKeys(claim); err != nil {
		return nil, err
	}
	serial := 0
	for _, other := range r.Entries {
		serial = max(serial, other.Serial)
	}
	entry.Serial, entry.Request = serial+1, request
	return entry, nil
}

func (r *Register) checkKeys(claim Claim) error {
	const again = "the member must run 'socctl kyc join' again, in a folder of its own"
	if claim.Endpoint != "" || claim.Approval.Role != genesis.Voter {
		if err := roster.CheckEndpoint(claim.Endpoint); err != nil {
			return err
		}
	}
	if claim.Address == r.Charter.Foundation {
		return hint.Inputf("the request names the foundation's own key").Hint(again)
	}
	for _, entry := range r.standing() {
		if entry.Request == nil {
			continue
		}
		shared := ""
		switch other := entry.Request.Claim; {
		case other.Address == claim.Address:
			shared = "account key"
		case other.LinkKey == claim.LinkKey && claim.LinkKey != (common.Hash{}):
			shared = "link key"
		case strings.EqualFold(other.Endpoint, claim.Endpoint) && claim.Endpoint != "":
			shared = "endpoint"
		default:
			continue
		}
		return hint.Inputf("%s has the same %s as %s", table.Quote(claim.Approval.Name), shared, table.Quote(entry.Approval.Name)).Hint(again)
	}
	return nil
}
