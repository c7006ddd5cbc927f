package kyc

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/roster"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/pkg/genesis"
)

// Founders is a ceremony's outcome, as anyone can work it out from the public files.
type Founders struct {
	Charter Charter
	Claims  []Claim  // attested and not revoked, in order of name
	Notes   []string // on attestations that are revoked or missing
}

// dossier collects attestations and revocations by serial.
type dossier struct {
	charter     *Charter
	charterPath string
	attested    map[int]Claim
	revoked     map[int]string
}

// Assemble reads attestations and revocations from files and folders. Their order, their names and
// copies among them make no difference.
func Assemble(paths []string) (*Founders, error) {
	d := dossier{attested: map[int]Claim{}, revoked: map[int]string{}}
	for _, path := range paths {
		if err := d.addPath(path); err != nil {
			return nil, err
		}
	}
	founders := &Founders{}
	serials := slices.Concat(slices.Collect(maps.Keys(d.attested)), slices.Collect(maps.Keys(d.revoked)))
	slices.Sort(serials)
	previous := 0
	for _, serial := range slices.Compact(serials) {
		if serial != previous+1 {
			founders.Notes = append(founders.Notes, missing(previous+1, serial-1))
		}
		previous = serial
		if name, revoked := d.revoked[serial]; revoked {
			founders.Notes = append(founders.Notes, fmt.Sprintf("attestation %d, of %s, is revoked and left out", serial, name))
		} else {
			founders.Claims = append(founders.Claims, d.attested[serial])
		}
	}
	if len(founders.Claims) == 0 {
		return nil, hint.Inputf("there is no standing attestation in %s", strings.Join(paths, ", ")).
			Hint("name a copy of the foundation's %s folder", PublicFolder)
	}
	founders.Charter = *d.charter
	slices.SortStableFunc(founders.Claims, func(a, b Claim) int { return cmp.Compare(a.Approval.Name, b.Approval.Name) })
	return founders, nil
}

func missing(first, last int) string {
	if first == last {
		return fmt.Sprintf("attestation %d is missing, so this genesis will differ from the others'", first)
	}
	return fmt.Sprintf("attestations %d to %d are missing, so this genesis will differ from the others'", first, last)
}

func (d *dossier) addPath(path string) error {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return d.addFile(path, true)
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return table.InFile(path, err)
	}
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || strings.HasPrefix(name, ".") || !strings.EqualFold(filepath.Ext(name), ".json") {
			continue
		}
		if err := d.addFile(filepath.Join(path, name), false); err != nil {
			return err
		}
	}
	return nil
}

// addFile passes over a file of another kind, unless the user named it.
func (d *dossier) addFile(path string, named bool) error {
	opened, err := open(path)
	if err != nil {
		return err
	}
	switch {
	case opened.Kind == KindRevocation:
		var revocation Revocation
		if err := opened.decode(KindRevocation, &revocation); err != nil {
			return err
		}
		d.revoked[revocation.Serial] = revocation.Name
		return d.agree(path, revocation.Charter)
	case opened.Kind == KindAttestation || named && opened.Kind != KindCharter:
		var attestation Attestation
		if err := opened.decode(KindAttestation, &attestation); err != nil {
			return err
		}
		if err := d.agree(path, attestation.Charter); err != nil {
			return err
		}
		claim := attestation.Request.Claim
		if other, seen := d.attested[attestation.Serial]; seen && other.digest() != claim.digest() {
			return hint.Inputf("the foundation signed two attestations with the number %d: of %s and, in %s, of %s",
				attestation.Serial, other.Approval.Name, path, claim.Approval.Name).Hint("ask the foundation why")
		}
		d.attested[attestation.Serial] = claim
	}
	return nil
}

func (d *dossier) agree(path string, charter Charter) error {
	if d.charter == nil {
		d.charter, d.charterPath = &charter, path
	}
	if charter.ID() != d.charter.ID() {
		return hint.Inputf("%s and %s belong to different ceremonies", d.charterPath, path).
			Hint("'socctl kyc show FILE' prints a file's charter; remove the one that is not yours")
	}
	return nil
}

// Genesis builds the founders' genesis. It checks the limits, and the contract checks that no
// identity or key comes twice, so the foundation is not taken at its word on either.
func (f *Founders) Genesis() (*genesis.Genesis, error) {
	if f.Charter.Contract != contractHash() {
		return nil, hint.Inputf("the charter names another governance contract than this socctl has").
			Hint("build the genesis with the release that the foundation used, %s", f.Charter.Release)
	}
	rows, members := make([]roster.Member, len(f.Claims)), make([]genesis.Member, len(f.Claims))
	for i, claim := range f.Claims {
		rows[i], members[i] = claim.Approval.row(), claim.Member()
	}
	if err := f.Charter.Terms.Limits.Check(rows); err != nil {
		return nil, err
	}
	return f.Charter.Terms.Build(members)
}

// Include fails unless the founders have a member's own request, which also pins their charter to
// the one that the member agreed to.
func (f *Founders) Include(request *Request) error {
	if request.Claim.Charter != f.Charter.ID() {
		return hint.Errorf("the attestations are under another charter than the one that %s agreed to", request.Claim.Approval.Name).
			Hint("do not use them; get the attestations from your own foundation")
	}
	if !slices.ContainsFunc(f.Claims, func(claim Claim) bool { return claim.digest() == request.Claim.digest() }) {
		return hint.Errorf("the request of %s is not among the standing attestations", request.Claim.Approval.Name).
			Hint("ask the foundation whether it was attested, and get its latest files")
	}
	return nil
}
