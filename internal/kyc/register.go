package kyc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/gofrs/flock"

	"github.com/socchain/socchain/internal/atomicfile"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/roster"
	"github.com/socchain/socchain/internal/table"
)

// Names in the foundation's folder. Only PublicFolder is for others to see.
const (
	PublicFolder      = "public"
	invitationsFolder = "invitations"
	charterFile       = "charter.json"
	keyFile           = "foundation.json"
	registerFile      = "register.json"
	lockFile          = "register.lock"
)

// State is how far an approval has come.
type State string

// The states.
const (
	Invited  State = "invited"
	Expired  State = "expired"
	Attested State = "attested"
	Revoked  State = "revoked"
)

// Register is the foundation's record. It holds no secret and no document's number. The public
// folder follows from it, so one atomic write decides each step.
type Register struct {
	Header
	Charter Charter  `json:"charter"`
	Entries []*Entry `json:"entries"`
}

// Entry is an approval and what became of it.
type Entry struct {
	Approval Approval `json:"approval"`
	Revoked  bool     `json:"revoked"`

	// Set once attested.
	Serial     int           `json:"serial,omitempty"`
	Request    *Request      `json:"request,omitempty"`
	Signature  hexutil.Bytes `json:"signature,omitempty"`
	Revocation hexutil.Bytes `json:"revocation,omitempty"`
}

// State returns the entry's state at a time.
func (e *Entry) State(now time.Time) State {
	switch {
	case e.Revoked:
		return Revoked
	case e.Request != nil:
		return Attested
	case now.After(e.Approval.Expires):
		return Expired
	}
	return Invited
}

// ReadRegister reads the register in a foundation's folder.
func ReadRegister(folder string) (*Register, error) {
	path := filepath.Join(folder, registerFile)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, hint.Inputf("%s is not a foundation's folder", folder).
			Hint("name it with --foundation, or set one up with 'socctl kyc init'")
	}
	register := new(Register)
	return register, read(path, kindRegister, register)
}

func (r *Register) verify() error {
	if slices.Contains(r.Entries, nil) {
		return errors.New("an entry is empty")
	}
	return nil
}

// standing returns the entries that are not revoked.
func (r *Register) standing() []*Entry {
	return slices.DeleteFunc(slices.Clone(r.Entries), func(entry *Entry) bool { return entry.Revoked })
}

func (r *Register) named(name string) (*Entry, error) {
	var names []string
	for _, entry := range r.standing() {
		if table.Fold(entry.Approval.Name) == table.Fold(name) {
			return entry, nil
		}
		names = append(names, entry.Approval.Name)
	}
	return nil, hint.Inputf("no standing approval has the name %s", table.Quote(name)).
		Hint("'socctl kyc list' shows the approvals").Suggest(name, names)
}

func (r *Register) attestation(entry *Entry) *Attestation {
	return &Attestation{
		Header: newHeader(KindAttestation), Serial: entry.Serial, Request: *entry.Request,
		Charter: r.Charter, Signature: entry.Signature,
	}
}

func (r *Register) revocation(entry *Entry) *Revocation {
	return &Revocation{
		Header: newHeader(KindRevocation), Serial: entry.Serial, Name: entry.Approval.Name,
		Charter: r.Charter, Signature: entry.Revocation,
	}
}

// PublicFile is where, in the foundation's folder, an attested entry's attestation is, or the
// revocation that replaced it.
func (e *Entry) PublicFile() string {
	return filepath.Join(PublicFolder, fmt.Sprintf("%03d-%s.json", e.Serial, roster.FileName(e.Approval.Name)))
}

// InvitationFile is where, in the foundation's folder, the entry's invitation waits to be handed over.
func (e *Entry) InvitationFile() string {
	return filepath.Join(invitationsFolder, roster.FileName(e.Approval.Name)+".json")
}

// save writes the register, and then the files that follow from it. Every change does this, so the
// next one completes any that was interrupted.
func (r *Register) save(folder string) error {
	if err := os.MkdirAll(filepath.Join(folder, PublicFolder), 0o755); err != nil {
		return err
	}
	if err := atomicfile.Write(filepath.Join(folder, registerFile), encode(r), 0o600); err != nil {
		return err
	}
	err := publish(filepath.Join(folder, PublicFolder, charterFile), r.Charter)
	waiting := map[string]bool{}
	for _, entry := range r.Entries {
		waiting[entry.InvitationFile()] = waiting[entry.InvitationFile()] || !entry.Revoked && entry.Request == nil
		if path := filepath.Join(folder, entry.PublicFile()); entry.Revocation != nil {
			err = cmp.Or(err, publish(path, r.revocation(entry)))
		} else if entry.Request != nil {
			err = cmp.Or(err, publish(path, r.attestation(entry)))
		}
	}
	for invitation, waits := range waiting {
		if !waits {
			_ = os.Remove(filepath.Join(folder, invitation)) // spent, and usually handed over long ago
		}
	}
	return err
}

func publish(path string, document any) error {
	content := encode(document)
	if existing, err := os.ReadFile(path); err == nil && slices.Equal(existing, content) {
		return nil
	}
	return atomicfile.Write(path, content, 0o644)
}

// lock waits until no other command is changing the foundation's folder.
func lock(ctx context.Context, folder string) (*flock.Flock, error) {
	const retry = 20 * time.Millisecond
	held := flock.New(filepath.Join(folder, lockFile))
	if _, err := held.TryLockContext(ctx, retry); err != nil {
		return nil, hint.Errorf("locking %s: %w", folder, err).Hint("let any other command on that folder end first")
	}
	return held, nil
}
