package keys

import (
	"crypto/ecdsa"
	"encoding/hex"
	"errors"
	"fmt"
	"strings"

	"github.com/ethereum/go-ethereum/accounts/keystore"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/google/uuid"
)

// Errors of LoadAccount and UnlockAccount.
var (
	ErrNeedsPassword = errors.New("an encrypted keystore needs a password file")
	ErrWrongPassword = errors.New("the password does not unlock it")
)

// Address returns the account that key signs for.
func Address(key *ecdsa.PrivateKey) common.Address { return crypto.PubkeyToAddress(key.PublicKey) }

// LoadAccount reads an account key: 64 hex digits, or an Ethereum keystore that the first line of
// passwordFile unlocks. passwordFile may be empty.
func LoadAccount(path, passwordFile string) (*ecdsa.PrivateKey, error) {
	return UnlockAccount(path, func() (string, error) {
		if passwordFile == "" {
			return "", ErrNeedsPassword
		}
		return ReadSecret(passwordFile)
	})
}

// UnlockAccount is LoadAccount with a source for the password, which is asked only for a keystore.
func UnlockAccount(path string, password func() (string, error)) (*ecdsa.PrivateKey, error) {
	text, err := readText(path)
	if err != nil {
		return nil, fmt.Errorf("account key: %w", err)
	}
	key, err := parseAccount(strings.TrimSpace(text), password)
	if err != nil {
		return nil, fmt.Errorf("account key %s: %w", path, err)
	}
	return key, nil
}

func parseAccount(text string, password func() (string, error)) (*ecdsa.PrivateKey, error) {
	if strings.Contains(text, "-----BEGIN") {
		return nil, errors.New("this is a PEM file, perhaps the link key; name the account key instead")
	}
	if strings.HasPrefix(text, "{") {
		phrase, err := password()
		if err != nil {
			return nil, err
		}
		return decrypt(text, phrase)
	}
	key, err := crypto.HexToECDSA(strings.TrimPrefix(strings.ToLower(text), "0x"))
	if err != nil {
		return nil, errors.New("want a private key of 64 hex digits, or an Ethereum keystore")
	}
	return key, nil
}

func decrypt(text, password string) (key *ecdsa.PrivateKey, err error) {
	// go-ethereum panics on a keystore whose parameters are missing or of the wrong type.
	defer func() {
		if recover() != nil {
			key, err = nil, errors.New("not a valid Ethereum keystore: its encryption parameters are damaged")
		}
	}()
	unlocked, err := keystore.DecryptKey([]byte(text), password)
	if errors.Is(err, keystore.ErrDecrypt) {
		return nil, ErrWrongPassword
	}
	if err != nil {
		return nil, fmt.Errorf("not a valid Ethereum keystore: %w", err)
	}
	return unlocked.PrivateKey, nil
}

// SaveAccount writes key in hex, unencrypted.
func SaveAccount(path string, key *ecdsa.PrivateKey) error {
	return SaveSecret(path, []byte(hex.EncodeToString(crypto.FromECDSA(key))+"\n"))
}

// SaveKeystore writes key as an encrypted Ethereum keystore. Light encryption unlocks in
// milliseconds instead of a second, and resists guessing that much less.
func SaveKeystore(path string, key *ecdsa.PrivateKey, password string, light bool) error {
	cost, lanes := keystore.StandardScryptN, keystore.StandardScryptP
	if light {
		cost, lanes = keystore.LightScryptN, keystore.LightScryptP
	}
	plain := &keystore.Key{Id: uuid.New(), Address: Address(key), PrivateKey: key}
	encrypted, err := keystore.EncryptKey(plain, password, cost, lanes)
	if err != nil {
		return err
	}
	return SaveSecret(path, append(encrypted, '\n'))
}
