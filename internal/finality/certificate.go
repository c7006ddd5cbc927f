package finality

import (
	"crypto/ecdsa"
	"encoding/binary"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/socchain/socchain/internal/quorum"
)

// Signature is a governor's secp256k1 signature on a Claim: r, s and a recovery byte of 0 or 1.
type Signature [crypto.SignatureLength]byte

// MarshalText writes the signature in hex.
func (s Signature) MarshalText() ([]byte, error) { return hexutil.Bytes(s[:]).MarshalText() }

// UnmarshalText reads a signature in hex.
func (s *Signature) UnmarshalText(text []byte) error {
	return hexutil.UnmarshalFixedText("Signature", text, s[:])
}

// Claim is what a governor signs: on the chain with this genesis, this block is at this height.
type Claim struct {
	Genesis common.Hash
	Height  uint64
	Block   common.Hash
}

// Digest is the signed hash. Its prefix keeps it apart from transactions signed with the same key.
func (c Claim) Digest() common.Hash {
	height := binary.BigEndian.AppendUint64(nil, c.Height)
	return crypto.Keccak256Hash([]byte("\x19SocChain block"), c.Genesis[:], height, c.Block[:])
}

// Sign signs the claim.
func (c Claim) Sign(key *ecdsa.PrivateKey) (Signature, error) {
	signature, err := crypto.Sign(c.Digest().Bytes(), key)
	if err != nil {
		return Signature{}, err
	}
	return Signature(signature), nil
}

// SignedBy reports whether signature is the governor's signature on the claim.
func (c Claim) SignedBy(governor common.Address, signature Signature) bool {
	key, err := crypto.Ecrecover(c.Digest().Bytes(), signature[:])
	return err == nil && common.BytesToAddress(crypto.Keccak256(key[1:])) == governor
}

// Certificate is n-t signatures on a block. It stays outside the block's hash, since nodes gather
// different sets.
type Certificate struct {
	Signers    quorum.Set  // slots
	Signatures []Signature // in slot order
}

// Verify checks that a strong quorum of committee signed the claim.
func (c Certificate) Verify(claim Claim, committee *Committee) error {
	return c.VerifyWith(committee, claim.SignedBy)
}

// VerifyWith is Verify with another signature scheme, which the simulator uses for speed.
func (c Certificate) VerifyWith(committee *Committee, signedBy func(common.Address, Signature) bool) error {
	n := len(committee.Members)
	if !c.Signers.Within(n) || c.Signers.Len() != len(c.Signatures) {
		return fmt.Errorf("certificate does not fit a committee of %d", n)
	}
	if need := max(quorum.Strong(n), 1); len(c.Signatures) < need {
		return fmt.Errorf("certificate has %d signatures, needs %d of %d", len(c.Signatures), need, n)
	}
	next := 0
	for slot := range c.Signers.All() {
		if governor := committee.Members[slot].Address; !signedBy(governor, c.Signatures[next]) {
			return fmt.Errorf("certificate has a bad signature for governor %s", governor)
		}
		next++
	}
	return nil
}

// Evidence shows that one governor signed two blocks of one height.
type Evidence struct {
	Governor   common.Address `json:"governor"`
	Name       string         `json:"name"`
	Height     uint64         `json:"height"`
	Blocks     [2]common.Hash `json:"blocks"`
	Signatures [2]Signature   `json:"signatures"`
}
