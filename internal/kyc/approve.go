package kyc

import (
	"context"
	"crypto/rand"
	"os"
	"path/filepath"
	"time"

	"github.com/socchain/socchain/internal/atomicfile"
	"github.com/socchain/socchain/internal/roster"
	"github.com/socchain/socchain/internal/table"
)

// Approve records people whom the foundation has verified, all or none, and writes an invitation
// for each. The rows' addresses and link keys are not used: members bring their own.
func (f *Foundation) Approve(ctx context.Context, people []roster.Member, expires time.Time) ([]*Entry, error) {
	var entries []*Entry
	err := f.update(ctx, func(register *Register) error {
		var rows []roster.Member
		var approvals []Approval
		for _, entry := range register.standing() {
			rows, approvals = append(rows, entry.Approval.row()), append(approvals, entry.Approval)
		}
		invitations := make([]*Invitation, len(people))
		for i, person := range people {
			invitation, err := f.invite(register.Charter, person, expires)
			if err != nil {
				return err
			}
			if err := checkNew(invitation.Approval, person.Line, approvals); err != nil {
				return err
			}
			invitations[i], approvals = invitation, append(approvals, invitation.Approval)
			entries = append(entries, &Entry{Approval: invitation.Approval})
		}
		if err := register.Charter.Terms.Limits.Check(append(rows, people...)); err != nil {
			return err
		}
		if err := register.Charter.Terms.try(approvals); err != nil {
			return err
		}
		// Invitations go first: one that the register never learns of opens nothing.
		if err := os.MkdirAll(filepath.Join(f.folder, invitationsFolder), 0o700); err != nil {
			return err
		}
		for i, entry := range entries {
			if err := atomicfile.Write(filepath.Join(f.folder, entry.InvitationFile()), encode(invitations[i]), 0o600); err != nil {
				return err
			}
		}
		register.Entries = append(register.Entries, entries...)
		return nil
	})
	return entries, err
}

func (f *Foundation) invite(charter Charter, person roster.Member, expires time.Time) (invitation *Invitation, err error) {
	if person.Identity == "" {
		return nil, table.Errorf(person.Line, "%s has no identity", table.Quote(person.Name)).
			Hint("give the number of the document by which the person was verified")
	}
	if err := person.Check(); err != nil {
		return nil, err
	}
	secret := rand.Text()
	invitation = &Invitation{Header: newHeader(KindInvitation), Charter: charter, Secret: secret, Approval: Approval{
		Name: person.Name, Role: person.Role, Identity: HashIdentity(f.identityKey(), person.Identity),
		Organisation: person.Organisation, Jurisdiction: person.Jurisdiction, Endpoint: person.Endpoint,
		Lock: lockOf(secret), Expires: expires.UTC().Truncate(time.Second),
	}}
	invitation.Signature, err = sign(invitation.digest(), f.key)
	return invitation, err
}

func checkNew(approval Approval, line int, standing []Approval) error {
	for _, other := range standing {
		if other.Identity == approval.Identity {
			return table.Errorf(line, "%s has the identity of %s, who is already approved", table.Quote(approval.Name), table.Quote(other.Name)).
				Hint("one identity gets one key; to replace an invitation or a key, first run 'socctl kyc revoke'")
		}
		if table.Fold(other.Name) == table.Fold(approval.Name) {
			return table.Errorf(line, "the name %s is taken", table.Quote(approval.Name)).
				Hint("names must differ by more than letter case and spacing")
		}
	}
	return nil
}
