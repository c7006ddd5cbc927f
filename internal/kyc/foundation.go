package kyc

import (
	"context"
	"crypto/ecdsa"
	"os"
	"path/filepath"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/memberdir"
	"github.com/socchain/socchain/internal/version"
)

// Foundation is a foundation's folder with its key unlocked. Several processes may use one at once.
type Foundation struct {
	folder string
	key    *ecdsa.PrivateKey
}

// Init sets up a foundation's folder with a new key and a charter.
func Init(ctx context.Context, folder, network string, terms Terms, encryption memberdir.Encryption) (*Charter, error) {
	if err := terms.try(nil); err != nil {
		return nil, err
	}
	if _, err := encryption.Password(); err != nil { // before anything is made
		return nil, err
	}
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, hint.Errorf("%w", err).Hint("give --foundation a folder that can be written")
	}
	held, err := lock(ctx, folder)
	if err != nil {
		return nil, err
	}
	defer held.Close()
	for _, name := range []string{registerFile, keyFile} {
		if _, err := os.Stat(filepath.Join(folder, name)); err == nil {
			return nil, hint.Inputf("%s already holds a foundation's %s", folder, name).
				Hint("a charter cannot be changed; for a new ceremony, name another folder with --foundation")
		}
	}
	key, err := crypto.GenerateKey()
	if err != nil {
		return nil, err
	}
	if err := memberdir.SaveAccount(filepath.Join(folder, keyFile), key, encryption); err != nil {
		return nil, err
	}
	register := &Register{Header: newHeader(kindRegister), Entries: []*Entry{}, Charter: Charter{
		Header: newHeader(KindCharter), Network: network, Foundation: keys.Address(key),
		Contract: contractHash(), Release: version.Get().Version, Terms: terms,
	}}
	return &register.Charter, register.save(folder)
}

func contractHash() common.Hash { return crypto.Keccak256Hash(contracts.GovernanceCode()) }

// Open unlocks a foundation's key.
func Open(folder string, password func() (string, error)) (*Foundation, error) {
	register, err := ReadRegister(folder)
	if err != nil {
		return nil, err
	}
	key, err := memberdir.Unlock(filepath.Join(folder, keyFile), password)
	if err != nil {
		return nil, err
	}
	if keys.Address(key) != register.Charter.Foundation {
		return nil, hint.Inputf("the key in %s is not the one that its charter names", folder).Hint("restore %s from a backup", keyFile)
	}
	return &Foundation{folder: folder, key: key}, nil
}

// identityKey comes from the signing key, so a copy of the folder without its password gives no way
// to test a guess at a document's number.
func (f *Foundation) identityKey() []byte {
	return crypto.Keccak256([]byte("SocChain identity key"), crypto.FromECDSA(f.key))
}

// update changes the register, with other commands shut out. If change fails, nothing is saved.
func (f *Foundation) update(ctx context.Context, change func(*Register) error) error {
	held, err := lock(ctx, f.folder)
	if err != nil {
		return err
	}
	defer held.Close()
	register, err := ReadRegister(f.folder)
	if err != nil {
		return err
	}
	if err := change(register); err != nil {
		return err
	}
	return register.save(f.folder)
}

// Revoke withdraws an approval, and cancels its attestation if it has one. The name and the
// identity can then be approved again.
func (f *Foundation) Revoke(ctx context.Context, name string) (entry *Entry, err error) {
	err = f.update(ctx, func(register *Register) error {
		if entry, err = register.named(name); err != nil {
			return err
		}
		if entry.Revoked = true; entry.Request != nil {
			entry.Revocation, err = sign(register.revocation(entry).digest(), f.key)
		}
		return err
	})
	return entry, err
}
