// Package kyc is the ceremony by which organisations that do not trust each other found a network.
//
// A foundation publishes a Charter, verifies each person off line and hands them an Invitation with
// a one-time secret. The member makes its own keys and answers with a Request, signed by the secret
// and by both keys. The foundation answers with an Attestation, which a Revocation can cancel. Anyone
// can build the genesis from the attestations, and no private key ever changes hands.
package kyc

import (
	"bytes"
	"crypto/ecdsa"
	"encoding/json"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/socchain/socchain/internal/boundedfile"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/internal/versioned"
)

const (
	// Version is the newest format of the ceremony's files that this build knows.
	Version = 1
	// maxFileBytes holds a register of some 5,000 members.
	maxFileBytes = 16 << 20
)

// Kind says what a file of the ceremony is.
type Kind string

// The kinds of file.
const (
	KindCharter     Kind = "charter"
	KindInvitation  Kind = "invitation"
	KindRequest     Kind = "request"
	KindAttestation Kind = "attestation"
	KindRevocation  Kind = "revocation"
	kindRegister    Kind = "register"
)

// Header starts every file.
type Header struct {
	Kind    Kind `json:"socchain_kyc"`
	Version int  `json:"version"`
}

func newHeader(kind Kind) Header { return Header{Kind: kind, Version: Version} }

// digest is what a signature covers: the value as it was parsed, so that a file's spacing, line ends
// and order of keys do not matter. The prefix keeps it apart from any transaction or block.
func digest(purpose string, value any) common.Hash {
	return crypto.Keccak256Hash([]byte("\x19SocChain KYC "+purpose+"\n"), mustEncode(json.Marshal(value)))
}

func encode(document any) []byte {
	return append(mustEncode(json.MarshalIndent(document, "", "  ")), '\n')
}

func mustEncode(encoded []byte, err error) []byte {
	if err != nil {
		panic(err) // the ceremony's types all encode
	}
	return encoded
}

func sign(hash common.Hash, key *ecdsa.PrivateKey) ([]byte, error) { return crypto.Sign(hash[:], key) }

func signedBy(hash common.Hash, signature []byte, signer common.Address) bool {
	key, err := crypto.SigToPub(hash[:], signature)
	return err == nil && crypto.PubkeyToAddress(*key) == signer
}

// file is a file of the ceremony whose header has been checked.
type file struct {
	Header
	path    string
	content []byte
}

const damagedHint = "get the file again from whoever made it"

// open returns a file without a Kind for JSON that belongs to something else.
func open(path string) (file, error) {
	data, err := boundedfile.Read(path, maxFileBytes)
	if err != nil {
		return file{}, table.InFile(path, err)
	}
	text, err := table.Decode(data, "") // these files travel by mail and through editors
	opened := file{path: path, content: []byte(text.Content)}
	var kind struct {
		Kind Kind `json:"socchain_kyc"`
	}
	// The parser's own message would quote the file, which may be a key or a password.
	if err != nil || json.Unmarshal(opened.content, &kind) != nil {
		return file{}, hint.Inputf("%s is damaged, or not a file of the KYC ceremony", path).Hint(damagedHint)
	}
	if kind.Kind == "" {
		return opened, nil
	}
	if json.Unmarshal(opened.content, &opened.Header) != nil || opened.Version < 1 {
		return file{}, hint.Inputf("%s has no format version", path).Hint(damagedHint)
	}
	return opened, versioned.Check(path, opened.Version, Version)
}

// document is the content of a file, which can tell whether it is genuine.
type document interface{ verify() error }

func (f file) decode(kind Kind, into document) error {
	if f.Kind == "" {
		return hint.Inputf("%s is not a file of the KYC ceremony", f.path).Hint("name the %s's file", kind)
	}
	if f.Kind != kind {
		return hint.Inputf("%s is of the kind %s, not %q", f.path, table.Quote(string(f.Kind)), kind).Hint("name the %s's file", kind)
	}
	decoder := json.NewDecoder(bytes.NewReader(f.content))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		return hint.Inputf("%s is damaged: %s", f.path, strings.TrimPrefix(err.Error(), "json: ")).Hint(damagedHint)
	}
	if err := into.verify(); err != nil {
		return hint.Inputf("%s is not genuine: %w", f.path, err).Hint(damagedHint)
	}
	return nil
}

func read(path string, kind Kind, into document) error {
	opened, err := open(path)
	if err != nil {
		return err
	}
	return opened.decode(kind, into)
}
