package chain

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/ethereum/go-ethereum/common"
	"github.com/gofrs/flock"

	"github.com/socchain/socchain/internal/atomicfile"
)

// FolderVersion is the newest layout of a data folder that this build knows.
const FolderVersion = 1

const (
	labelFile   = "format.json"
	lockFile    = "lock"
	databaseDir = "chain"
)

// label says what a data folder holds. It is a plain file so that it can be read without opening
// the database, which rewrites its log.
type label struct {
	Version int         `json:"version"`
	Genesis common.Hash `json:"genesis"`
}

// folder is a data folder that this process has to itself.
type folder struct {
	dir      string
	lock     *flock.Flock
	labelled bool // false until the genesis block is stored
}

// claimFolder locks dir. It changes nothing in a folder of another chain or a newer release.
func claimFolder(dir string, genesis common.Hash) (*folder, error) {
	labelled, err := checkLabel(dir, genesis)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, fmt.Errorf("create the data folder: %w", err)
	}
	lock := flock.New(filepath.Join(dir, lockFile))
	switch locked, err := lock.TryLock(); {
	case err != nil:
		return nil, fmt.Errorf("lock the data folder: %w", err)
	case !locked:
		return nil, fmt.Errorf("data folder %s is open in another process; stop that node, or give this one its own data_dir", dir)
	}
	return &folder{dir: dir, lock: lock, labelled: labelled}, nil
}

func checkLabel(dir string, genesis common.Hash) (found bool, err error) {
	path := filepath.Join(dir, labelFile)
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	if err != nil {
		return false, fmt.Errorf("read the data folder: %w", err)
	}
	// A newer label may differ in everything but its version.
	var versioned struct{ Version int }
	var have label
	err = errors.Join(json.Unmarshal(text, &versioned), json.Unmarshal(text, &have))
	switch {
	case versioned.Version > FolderVersion:
		return false, fmt.Errorf("data folder %s has version %d, and this build knows up to %d; run a newer release",
			dir, versioned.Version, FolderVersion)
	case err != nil || have.Version < 1:
		return false, fmt.Errorf("%s is corrupt; %s", path, resyncHint)
	case have.Genesis != genesis:
		return false, otherGenesis(dir, have.Genesis, genesis)
	}
	return true, nil
}

func otherGenesis(dir string, have, want common.Hash) error {
	return fmt.Errorf("the genesis differs: data folder %s belongs to genesis %s, but the genesis file has hash %s; "+
		"restore the original genesis file, or use an empty data_dir", dir, have, want)
}

func (f *folder) writeLabel(genesis common.Hash) error {
	text, err := json.Marshal(label{Version: FolderVersion, Genesis: genesis})
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(f.dir, labelFile), append(text, '\n'), 0o600)
}
