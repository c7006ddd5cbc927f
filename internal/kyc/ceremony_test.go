package kyc

import (
	"bytes"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/memberdir"
	"github.com/socchain/socchain/internal/roster"
	"github.com/socchain/socchain/pkg/genesis"
)

var (
	today    = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	tomorrow = today.Add(24 * time.Hour)
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func refused(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

type ceremony struct {
	*Foundation
	t *testing.T
}

func newCeremony(t *testing.T, limits roster.Limits) ceremony {
	folder, terms := t.TempDir(), TermsOf(genesis.DefaultSpec())
	terms.Limits = limits
	password := func() (string, error) { return "password", nil }
	must(Init(t.Context(), folder, "test", terms, memberdir.Encryption{Password: password, Light: true}))
	return ceremony{must(Open(folder, password)), t}
}

func person(name string) roster.Member {
	return roster.Member{Name: name, Role: genesis.Governor, Identity: "Passport 4711 " + name, Organisation: "Acme", Endpoint: name + ".example:1"}
}

func (c ceremony) invitationOf(member roster.Member) *Invitation {
	entry := must(c.Approve(c.t.Context(), []roster.Member{member}, tomorrow))[0]
	return must(ReadInvitation(filepath.Join(c.folder, entry.InvitationFile())))
}

func (c ceremony) write(document any) string {
	path := filepath.Join(c.t.TempDir(), "file.json")
	if err := os.WriteFile(path, encode(document), 0o600); err != nil {
		c.t.Fatal(err)
	}
	return path
}

func answerWithNewKeys(invitation *Invitation) *Request {
	return must(invitation.answer(must(crypto.GenerateKey()), keys.NewLink(), invitation.Approval.Endpoint))
}

func (c ceremony) attest(request *Request) error {
	_, err := c.Attest(c.t.Context(), []string{c.write(request)}, today)
	return err
}

// admit takes a person through to an attestation, and returns a copy of it.
func (c ceremony) admit(member roster.Member) *Attestation {
	entry := must(c.Attest(c.t.Context(), []string{c.write(answerWithNewKeys(c.invitationOf(member)))}, today))[0]
	return must(ReadRegister(c.folder)).attestation(entry)
}

func (c ceremony) public() string { return filepath.Join(c.folder, PublicFolder) }

func build(paths ...string) (*genesis.Genesis, error) {
	founders, err := Assemble(paths)
	if err != nil {
		return nil, err
	}
	return founders.Genesis()
}

func TestGenesisIsTheSameInAnyOrderAndHoweverTheFilesTravelled(t *testing.T) {
	c := newCeremony(t, roster.Limits{})
	var files []string
	for _, name := range []string{"dee", "bob", "cy", "ann"} {
		files = append(files, c.write(c.admit(person(name))))
	}
	want := must(build(c.public()))
	mailed := "\ufeff" + strings.ReplaceAll(string(must(os.ReadFile(files[0]))), "\n", " \r\n")
	if err := os.WriteFile(files[0], []byte(mailed), 0o600); err != nil {
		t.Fatal(err)
	}
	files = append(files, files[1])
	shuffler := rand.New(rand.NewPCG(1, 2))
	for range 5 {
		shuffler.Shuffle(len(files), func(i, j int) { files[i], files[j] = files[j], files[i] })
		if !bytes.Equal(must(build(files...)).JSON(), want.JSON()) {
			t.Fatalf("the order %v gives another genesis", files)
		}
	}
	if members := want.Spec.Members; len(members) != 4 || members[0].Name != "ann" || members[0].Identity == (common.Hash{}) {
		t.Errorf("got %+v", members)
	}
}

func TestOneIdentityGetsOneKey(t *testing.T) {
	c := newCeremony(t, roster.Limits{})
	old := c.write(c.admit(person("ann")))
	again := person("annie")
	for _, again.Identity = range []string{"PASSPORT4711ANN", " passport-47 11\u00a0ann", "Passport ４７１１ Ann"} {
		_, err := c.Approve(t.Context(), []roster.Member{again}, tomorrow)
		refused(t, err, `has the identity of "ann"`)
	}

	// After a lost key, the old attestation cannot stand beside the new one.
	must(c.Revoke(t.Context(), "ann"))
	replacement := c.write(c.admit(again))
	if members := must(build(c.public(), old)).Spec.Members; len(members) != 1 || members[0].Name != "annie" {
		t.Errorf("got %+v", members)
	}
	_, err := build(old, replacement)
	refused(t, err, "same identity")
}

func TestRequestMustProveTheSecretAndBothKeys(t *testing.T) {
	c := newCeremony(t, roster.Limits{})
	account, link := must(crypto.GenerateKey()), keys.NewLink()
	if err := c.attest(must(c.invitationOf(person("bob")).answer(account, link, "bob.example:1"))); err != nil {
		t.Fatal(err)
	}
	invitation := c.invitationOf(person("ann"))
	edited := func(edit func(*Request)) *Request {
		request := answerWithNewKeys(invitation)
		edit(request)
		return request
	}
	answering := func(edit func(*Invitation)) *Request {
		changed := *invitation
		edit(&changed)
		return answerWithNewKeys(&changed)
	}
	other := answerWithNewKeys(invitation)
	for _, test := range []struct {
		want    string
		request *Request
	}{
		{"does not prove the invitation's secret", edited(func(r *Request) { r.Claim.Address = other.Claim.Address })},
		{"does not prove the invitation's secret", edited(func(r *Request) { r.Claim.Endpoint = "elsewhere:1" })},
		{"does not prove the invitation's secret", answering(func(i *Invitation) { i.Secret = "guess" })},
		{"not signed by the account key", edited(func(r *Request) { r.ByAccount = other.ByAccount })},
		{"not signed by the link key", edited(func(r *Request) { r.ByLink = nil })},
		{"not signed by the link key", must(invitation.answer(account, nil, "ann.example:1"))},
		{"never issued", answering(func(i *Invitation) { i.Secret, i.Approval.Lock = "own", lockOf("own") })},
		{"differs from what was approved", answering(func(i *Invitation) { i.Approval.Organisation = "Other" })},
		{"another ceremony", answering(func(i *Invitation) { i.Charter.Terms.Seats = 9 })},
		{`same account key as "bob"`, must(invitation.answer(account, keys.NewLink(), "ann.example:1"))},
		{`same link key as "bob"`, must(invitation.answer(must(crypto.GenerateKey()), link, "ann.example:1"))},
		{`same endpoint as "bob"`, must(invitation.answer(must(crypto.GenerateKey()), keys.NewLink(), "BOB.example:1"))},
		{"foundation's own key", must(invitation.answer(c.key, keys.NewLink(), "ann.example:1"))},
	} {
		refused(t, c.attest(test.request), test.want)
	}
	_, err := c.Attest(t.Context(), []string{c.write(other)}, tomorrow.Add(time.Second))
	refused(t, err, "expired")

	// A batch is all or nothing, and none of the refusals has spent the secret.
	_, err = c.Attest(t.Context(), []string{c.write(other), c.write(other)}, today)
	refused(t, err, "already been used")
	if err := c.attest(other); err != nil {
		t.Fatal(err)
	}
	refused(t, c.attest(other), "already been used")

	revoked := c.invitationOf(person("cy"))
	must(c.Revoke(t.Context(), "cy"))
	refused(t, c.attest(answerWithNewKeys(revoked)), "was revoked")
}

func TestMembersNeedNotTrustTheFiles(t *testing.T) {
	c, stranger := newCeremony(t, roster.Limits{PerOrganisation: 1}), newCeremony(t, roster.Limits{})
	genuine := c.admit(person("ann"))
	edited := func(edit func(*Attestation), signer ceremony) string {
		attestation := *genuine
		edit(&attestation)
		attestation.Signature = must(sign(attestation.digest(), signer.key))
		return c.write(&attestation)
	}
	// A foundation that breaks its own limit.
	second := must(c.invite(genuine.Charter, person("bob"), tomorrow))
	forged := &Revocation{Header: newHeader(KindRevocation), Serial: 1, Charter: genuine.Charter}
	forged.Signature = must(sign(forged.digest(), stranger.key))
	for want, path := range map[string]string{
		"not signed by the foundation that it names": edited(func(a *Attestation) { a.Serial = 2 }, stranger),
		"not the one that the member signed":         edited(func(a *Attestation) { a.Charter.Terms.Seats = 9 }, c),
		"does not prove the invitation's secret":     edited(func(a *Attestation) { a.Request.Claim.Endpoint = "elsewhere:1" }, c),
		"over the limit of 1: ann, bob":              edited(func(a *Attestation) { a.Serial, a.Request = 2, *answerWithNewKeys(second) }, c),
		"two attestations with the number 1":         edited(func(a *Attestation) { a.Request = *answerWithNewKeys(second) }, c),
		"different ceremonies":                       c.write(stranger.admit(person("eve"))),
		"not signed by the foundation":               c.write(forged),
		`of the kind "request"`:                      c.write(&genuine.Request),
	} {
		_, err := build(c.public(), path)
		refused(t, err, want)
	}
	refused(t, must(Assemble([]string{stranger.public()})).Include(&genuine.Request), "another charter")

	founders := must(Assemble([]string{edited(func(a *Attestation) { a.Serial = 3 }, c)}))
	if len(founders.Notes) != 1 || !strings.Contains(founders.Notes[0], "1 to 2 are missing") {
		t.Errorf("got the notes %q", founders.Notes)
	}
	founders.Charter.Contract = common.Hash{1}
	_, err := founders.Genesis()
	refused(t, err, "another governance contract")
}

func TestNothingKeptHoldsAnIdentityOrASpentSecret(t *testing.T) {
	c, member := newCeremony(t, roster.Limits{}), &memberdir.Folder{Path: t.TempDir()}
	invitation := c.invitationOf(person("ann"))
	request := must(invitation.Join(member, memberdir.Node{RPCPort: 1}))
	if again := must(invitation.Join(&memberdir.Folder{Path: member.Path}, memberdir.Node{RPCPort: 1})); !bytes.Equal(encode(again), encode(request)) {
		t.Error("joining twice gave two requests")
	}
	if err := c.attest(request); err != nil || member.SaveGenesis(must(build(c.public()))) != nil {
		t.Fatal(err)
	}
	files := 0
	for _, folder := range []string{c.folder, member.Path} {
		_ = filepath.WalkDir(folder, func(path string, entry fs.DirEntry, _ error) error {
			if entry.IsDir() {
				return nil
			}
			files++
			content := strings.ToLower(string(must(os.ReadFile(path))))
			for _, private := range []string{"passport", fmt.Sprintf("%x", "passport"), strings.ToLower(invitation.Secret)} {
				if strings.Contains(content, private) {
					t.Errorf("%s holds %q", path, private)
				}
			}
			return nil
		})
	}
	if files < 10 {
		t.Errorf("only %d files were searched", files)
	}
	if newCeremony(t, roster.Limits{}).invitationOf(person("ann")).Approval.Identity == invitation.Approval.Identity {
		t.Error("the identity's hash does not depend on the foundation's key")
	}
}

func TestCommandsAtOnce(t *testing.T) {
	const commands = 6
	c := newCeremony(t, roster.Limits{})
	invitation := c.invitationOf(person("ann"))
	var group sync.WaitGroup
	for i := range commands {
		sybil := person(fmt.Sprint("sybil", i))
		sybil.Identity = "one document"
		request := c.write(answerWithNewKeys(invitation))
		// Most must be refused; the register shows which were not.
		group.Go(func() { _, _ = c.Approve(t.Context(), []roster.Member{sybil}, tomorrow) })
		group.Go(func() { _, _ = c.Approve(t.Context(), []roster.Member{person(fmt.Sprint("honest", i))}, tomorrow) })
		group.Go(func() { _, _ = c.Attest(t.Context(), []string{request}, today) })
	}
	group.Wait()
	register := must(ReadRegister(c.folder))
	if got, want := len(register.Entries), 1+1+commands; got != want {
		t.Errorf("%d approvals, want %d: ann, one of the Sybils and every other", got, want)
	}
	if claims := must(Assemble([]string{c.public()})).Claims; len(claims) != 1 || claims[0].Address != register.Entries[0].Request.Claim.Address {
		t.Errorf("the published claims are %+v", claims)
	}
}

func TestInterruptedPublicationIsCompleted(t *testing.T) {
	c := newCeremony(t, roster.Limits{})
	attestation := c.admit(person("ann"))
	if err := os.RemoveAll(c.public()); err != nil {
		t.Fatal(err)
	}
	refused(t, c.attest(&attestation.Request), "for this same request")
	if _, err := build(c.public()); err != nil {
		t.Error(err)
	}
}

func TestContractsRulesApplyAtApproval(t *testing.T) {
	c := newCeremony(t, roster.Limits{})
	_, err := c.Approve(t.Context(), []roster.Member{person("ann"), person(strings.Repeat("x", 65))}, tomorrow)
	refused(t, err, "unusable name")
	if entries := must(ReadRegister(c.folder)).Entries; len(entries) != 0 {
		t.Errorf("%d were approved", len(entries))
	}
}

func TestNewerFilesAreRefusedUntouched(t *testing.T) {
	c := newCeremony(t, roster.Limits{})
	for _, kind := range []Kind{KindCharter, KindInvitation, KindRequest, KindAttestation, KindRevocation} {
		_, err := Describe(c.write(Header{Kind: kind, Version: Version + 1}))
		refused(t, err, "has format version 2")
	}
	path, newer := filepath.Join(c.folder, registerFile), encode(Header{Kind: kindRegister, Version: Version + 1})
	if err := os.WriteFile(path, newer, 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := c.Approve(t.Context(), []roster.Member{person("ann")}, tomorrow)
	refused(t, err, "has format version 2")
	if !bytes.Equal(must(os.ReadFile(path)), newer) {
		t.Error("the register was changed")
	}
}

// The signatures cover the files as this package encodes them, so the encoding may never change.
func TestFilesOfTheFirstReleaseStillVerify(t *testing.T) {
	for _, kind := range []Kind{KindInvitation, KindAttestation, KindRevocation} {
		if description, err := Describe("testdata/" + string(kind) + ".json"); err != nil || description.Kind != kind {
			t.Errorf("%s: %v", kind, err)
		}
	}
}

func FuzzDescribe(f *testing.F) {
	genuine := map[common.Hash]bool{}
	for _, path := range must(filepath.Glob("testdata/*.json")) {
		f.Add(must(os.ReadFile(path)))
		genuine[digest("test", must(Describe(path)))] = true
	}
	path := filepath.Join(f.TempDir(), "file.json")
	f.Fuzz(func(t *testing.T, content []byte) {
		if err := os.WriteFile(path, content, 0o600); err != nil {
			t.Fatal(err)
		}
		description, err := Describe(path)
		if err == nil && description.Kind != KindCharter && !genuine[digest("test", description)] {
			t.Fatalf("a changed file was accepted: %+v", description)
		}
	})
}
