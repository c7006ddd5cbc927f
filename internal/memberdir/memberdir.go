// Package memberdir lays out the folder from which one member runs its node: its keys, node.toml and
// genesis.json. No key in such a folder is ever overwritten.
package memberdir

import (
	"bytes"
	"crypto/ecdsa"
	"crypto/ed25519"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/ethereum/go-ethereum/crypto"

	"github.com/socchain/socchain/internal/atomicfile"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/pkg/genesis"
)

// The files of a member's folder. The account key is in one of the first two.
const (
	KeystoreFile = "account.json"
	PlainKeyFile = "account.key"
	LinkKeyFile  = "link.key"
	ConfigFile   = "node.toml"
	GenesisFile  = "genesis.json"
	PasswordFile = "password.txt" // where the node looks, unless it is told of another
	dataFolder   = "data"
	tokenFile    = "admin.token"
)

// Encryption says how an account key is stored.
type Encryption struct {
	// Password is asked for only when a keystore is read or made. If it is nil, a new key is stored
	// in the clear.
	Password func() (string, error)
	// PasswordFile is where the node will find the password, if that is known.
	PasswordFile string
	Light        bool // see keys.SaveKeystore
}

// Folder is a member's folder. Keys that it lacks are made in memory, and written only by SaveKeys,
// so that a command which fails leaves nothing behind.
type Folder struct {
	Path       string
	Encryption Encryption
	// Replace lets a new genesis take the place of one that no node has started from here.
	Replace bool

	newAccount *ecdsa.PrivateKey
	newLink    ed25519.PrivateKey
}

// File returns the path of a file in the folder.
func (f *Folder) File(name string) string { return filepath.Join(f.Path, name) }

// Has reports whether the folder has a file.
func (f *Folder) Has(name string) bool {
	_, err := os.Stat(f.File(name))
	return err == nil
}

// AccountFile is the name of the file that holds the account key, or will.
func (f *Folder) AccountFile() string {
	if f.Has(KeystoreFile) || !f.Has(PlainKeyFile) && f.Encryption.Password != nil {
		return KeystoreFile
	}
	return PlainKeyFile
}

// Account returns the folder's account key, or a new one.
func (f *Folder) Account() (key *ecdsa.PrivateKey, err error) {
	if !f.Has(f.AccountFile()) {
		f.newAccount, err = crypto.GenerateKey()
		return f.newAccount, err
	}
	return Unlock(f.File(f.AccountFile()), f.Encryption.Password)
}

// Unlock reads an account key. password may be nil.
func Unlock(path string, password func() (string, error)) (*ecdsa.PrivateKey, error) {
	if password == nil {
		password = func() (string, error) { return "", keys.ErrNeedsPassword }
	}
	key, err := keys.UnlockAccount(path, password)
	if err != nil {
		return nil, hint.Inputf("%w", err).Hint("check the key's path, and give its password with --password-file")
	}
	return key, nil
}

// Link returns the folder's link key, or a new one.
func (f *Folder) Link() (ed25519.PrivateKey, error) {
	if !f.Has(LinkKeyFile) {
		f.newLink = keys.NewLink()
		return f.newLink, nil
	}
	key, err := keys.LoadLink(f.File(LinkKeyFile))
	if err != nil {
		return nil, hint.Inputf("%w", err)
	}
	return key, nil
}

// SaveKeys writes the keys that Account and Link have made.
func (f *Folder) SaveKeys() error {
	var err error
	if f.newAccount != nil {
		err = SaveAccount(f.File(f.AccountFile()), f.newAccount, f.Encryption)
	}
	if err == nil && f.newLink != nil {
		err = keys.SaveLink(f.File(LinkKeyFile), f.newLink)
	}
	if errors.Is(err, fs.ErrExist) {
		return hint.Errorf("another command is making keys in %s", f.Path).Hint("run this one again when it has ended")
	}
	return err
}

// SaveAccount writes an account key, encrypted if there is a password.
func SaveAccount(path string, key *ecdsa.PrivateKey, encryption Encryption) error {
	if encryption.Password == nil {
		return keys.SaveAccount(path, key)
	}
	password, err := encryption.Password()
	if err != nil {
		return err
	}
	if password == "" {
		return hint.Inputf("the password is empty").Hint("put it on the first line of the password file")
	}
	return keys.SaveKeystore(path, key, password, encryption.Light)
}

// CheckGenesis fails if the folder belongs to another network.
func (f *Folder) CheckGenesis(g *genesis.Genesis) error {
	switch {
	case !f.hasOtherGenesis(g):
		return nil
	case f.Has(dataFolder):
		return hint.Inputf("a node has already run in %s, from a different genesis", f.Path).Hint("choose another folder")
	case !f.Replace:
		return hint.Inputf("%s holds a different genesis", f.File(GenesisFile)).
			Hint("choose another folder, or add --replace if no network has started from it; keys are kept")
	}
	return nil
}

func (f *Folder) hasOtherGenesis(g *genesis.Genesis) bool {
	existing, err := os.ReadFile(f.File(GenesisFile))
	return err == nil && !bytes.Equal(existing, g.JSON())
}

// SaveGenesis writes genesis.json, unless the same one is there.
func (f *Folder) SaveGenesis(g *genesis.Genesis) error {
	if err := f.create(GenesisFile, g.JSON(), 0o644); err != nil {
		return err
	}
	if err := f.CheckGenesis(g); err != nil || !f.hasOtherGenesis(g) {
		return err
	}
	return atomicfile.Write(f.File(GenesisFile), g.JSON(), 0o644)
}

// create writes a file, unless there is one.
func (f *Folder) create(name string, content []byte, mode fs.FileMode) error {
	err := os.MkdirAll(f.Path, 0o700)
	if err == nil {
		err = atomicfile.Create(f.File(name), content, mode)
	}
	if err != nil && !errors.Is(err, fs.ErrExist) {
		return hint.Errorf("%w", err).Hint("choose a folder that can be written")
	}
	return nil
}
