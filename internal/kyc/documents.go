package kyc

import (
	"crypto/ed25519"
	"crypto/hmac"
	"crypto/sha256"
	"errors"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/roster"
	"github.com/socchain/socchain/pkg/genesis"
)

// Charter is what every member agrees to by joining. Its ID names the ceremony.
type Charter struct {
	Header
	Network    string         `json:"network"`
	Foundation common.Address `json:"foundation"`
	// Contract is the hash of the governance contract's code. Another would give another genesis.
	Contract common.Hash `json:"contract"`
	Release  string      `json:"release"` // that has this contract
	Terms    Terms       `json:"terms"`
}

// ID is the hash by which people compare charters.
func (c Charter) ID() common.Hash { return digest("charter", c) }

func (c Charter) verify() error { return nil } // a charter is trusted by its ID

// Approval is what the foundation has verified about a person.
type Approval struct {
	Name         string       `json:"name"`
	Role         genesis.Role `json:"role"`
	Identity     common.Hash  `json:"identity"` // see HashIdentity
	Organisation string       `json:"organisation"`
	Jurisdiction string       `json:"jurisdiction"`
	Endpoint     string       `json:"endpoint,omitempty"` // a suggestion; the member has the last word
	// Lock is the public key that the invitation's secret gives, so the secret itself is kept nowhere.
	Lock    common.Hash `json:"lock"`
	Expires time.Time   `json:"expires"`
}

// HashIdentity hides a document's number. Such numbers are few enough to try one by one, so the hash
// has a key, which never leaves whoever verified the documents.
func HashIdentity(key []byte, identity string) common.Hash {
	mac := hmac.New(sha256.New, key)
	mac.Write([]byte(roster.NormaliseIdentity(identity)))
	return common.Hash(mac.Sum(nil))
}

func (a Approval) row() roster.Member {
	return roster.Member{Name: a.Name, Role: a.Role, Organisation: a.Organisation, Jurisdiction: a.Jurisdiction}
}

// Invitation lets whoever holds it ask to join, once, in the approved person's name.
type Invitation struct {
	Header
	Approval  Approval      `json:"approval"`
	Charter   Charter       `json:"charter"`
	Signature hexutil.Bytes `json:"signature"` // by the foundation
	Secret    string        `json:"secret"`
}

func (i *Invitation) digest() common.Hash {
	return digest("invitation", []any{i.Charter.ID(), i.Approval})
}

func (i *Invitation) verify() error {
	if !signedBy(i.digest(), i.Signature, i.Charter.Foundation) {
		return errNotFoundations
	}
	if lockOf(i.Secret) != i.Approval.Lock {
		return errors.New("its secret is not the one that was issued")
	}
	return nil
}

// secretKey turns a secret into a signing key, which proves it without showing it.
func secretKey(secret string) ed25519.PrivateKey {
	return ed25519.NewKeyFromSeed(digest("secret", secret).Bytes())
}

func lockOf(secret string) common.Hash {
	return common.Hash(secretKey(secret).Public().(ed25519.PublicKey))
}

// Claim ties an approval to the keys that the member made.
type Claim struct {
	Charter  common.Hash      `json:"charter"`
	Approval Approval         `json:"approval"`
	Address  common.Address   `json:"address"`
	LinkKey  finality.LinkKey `json:"link_key"` // zero for a voter without a node
	Endpoint string           `json:"endpoint"`
}

// Member returns the member as the genesis has it.
func (c Claim) Member() genesis.Member {
	return genesis.Member{
		Name: c.Approval.Name, Role: c.Approval.Role, Identity: c.Approval.Identity,
		Address: c.Address, LinkKey: c.LinkKey, Endpoint: c.Endpoint,
	}
}

func (c Claim) digest() common.Hash { return digest("request", c) }

// Request is a claim signed by the secret and by each key. It holds nothing secret, and no part of
// it can be changed, or used with other keys, by someone who sees it.
type Request struct {
	Header
	Claim     Claim         `json:"claim"`
	BySecret  hexutil.Bytes `json:"by_secret"`
	ByAccount hexutil.Bytes `json:"by_account"`
	ByLink    hexutil.Bytes `json:"by_link"`
}

func (r *Request) verify() error {
	claim, hash := r.Claim, r.Claim.digest()
	switch {
	case !ed25519.Verify(claim.Approval.Lock[:], hash[:], r.BySecret):
		return errors.New("it does not prove the invitation's secret")
	case !signedBy(hash, r.ByAccount, claim.Address):
		return errors.New("it is not signed by the account key that it names")
	case claim.LinkKey == (finality.LinkKey{}) && claim.Approval.Role == genesis.Voter:
		return nil
	case !ed25519.Verify(claim.LinkKey[:], hash[:], r.ByLink):
		return errors.New("it is not signed by the link key that it names")
	}
	return nil
}

// Attestation is the foundation's word that a request came from the person it verified. It carries
// the charter and the member's own signatures, so it needs no other file.
type Attestation struct {
	Header
	Serial    int           `json:"serial"` // from 1, without gaps, so that a missing one shows
	Request   Request       `json:"request"`
	Charter   Charter       `json:"charter"`
	Signature hexutil.Bytes `json:"signature"` // by the foundation
}

func (a *Attestation) digest() common.Hash {
	return digest("attestation", []any{a.Serial, a.Request.Claim})
}

func (a *Attestation) verify() error {
	if a.Request.Claim.Charter != a.Charter.ID() {
		return errors.New("its charter is not the one that the member signed")
	}
	if !signedBy(a.digest(), a.Signature, a.Charter.Foundation) {
		return errNotFoundations
	}
	return a.Request.verify()
}

// Revocation cancels an attestation. It has no effect on a network that has started.
type Revocation struct {
	Header
	Serial    int           `json:"serial"` // of the attestation
	Name      string        `json:"name"`
	Charter   Charter       `json:"charter"`
	Signature hexutil.Bytes `json:"signature"` // by the foundation
}

func (r *Revocation) digest() common.Hash {
	return digest("revocation", []any{r.Charter.ID(), r.Serial, r.Name})
}

func (r *Revocation) verify() error {
	if !signedBy(r.digest(), r.Signature, r.Charter.Foundation) {
		return errNotFoundations
	}
	return nil
}

var errNotFoundations = errors.New("it is not signed by the foundation that it names")
