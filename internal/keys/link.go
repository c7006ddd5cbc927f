package keys

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"strings"

	"github.com/socchain/socchain/internal/finality"
)

const pemType = "PRIVATE KEY"

// NewLink makes a link key.
func NewLink() ed25519.PrivateKey {
	seed := make([]byte, ed25519.SeedSize)
	rand.Read(seed)
	return ed25519.NewKeyFromSeed(seed)
}

// PublicLink returns the half of a link key that the registry holds.
func PublicLink(key ed25519.PrivateKey) finality.LinkKey {
	return finality.LinkKey(key.Public().(ed25519.PublicKey))
}

// LoadLink reads a link key: Ed25519 in PKCS #8 and PEM, as `openssl genpkey` also writes it.
func LoadLink(path string) (ed25519.PrivateKey, error) {
	text, err := readText(path)
	if err != nil {
		return nil, fmt.Errorf("link key: %w", err)
	}
	block, _ := pem.Decode([]byte(strings.TrimSpace(text)))
	if block == nil || block.Type != pemType {
		return nil, fmt.Errorf("link key %s: want a file that begins -----BEGIN %s-----; check the path", path, pemType)
	}
	parsed, err := x509.ParsePKCS8PrivateKey(block.Bytes)
	key, isEd25519 := parsed.(ed25519.PrivateKey)
	if err != nil || !isEd25519 {
		return nil, fmt.Errorf("link key %s is damaged or not an Ed25519 key; restore it from a backup", path)
	}
	return key, nil
}

// SaveLink writes a link key.
func SaveLink(path string, key ed25519.PrivateKey) error {
	encoded, err := x509.MarshalPKCS8PrivateKey(key)
	if err != nil {
		return err
	}
	return SaveSecret(path, pem.EncodeToMemory(&pem.Block{Type: pemType, Bytes: encoded}))
}
