package chain

import (
	"os"
	"path/filepath"

	"github.com/ethereum/go-ethereum/common"
	"github.com/gofrs/flock"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/versioned"
)

// labelFormat's version is that of the whole folder's layout.
var labelFormat = versioned.JSON{Version: 1, Mode: 0o600, Repair: resyncHint}

const (
	labelFile   = "format.json"
	lockFile    = "lock"
	databaseDir = "chain"

	writableHint = "set data_dir to a folder that this user can write to"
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
		return nil, hint.Errorf("cannot create the data folder: %w", err).Hint(writableHint)
	}
	lock := flock.New(filepath.Join(dir, lockFile))
	switch locked, err := lock.TryLock(); {
	case err != nil:
		return nil, hint.Errorf("cannot lock the data folder: %w", err).Hint(writableHint)
	case !locked:
		return nil, hint.Errorf("data folder %s is open in another process", dir).
			Hint("stop that node, or give this one its own data_dir")
	}
	return &folder{dir: dir, lock: lock, labelled: labelled}, nil
}

func checkLabel(dir string, genesis common.Hash) (found bool, err error) {
	var have label
	if found, err = labelFormat.Read(filepath.Join(dir, labelFile), &have); found && err == nil && have.Genesis != genesis {
		err = otherGenesis(dir, have.Genesis, genesis)
	}
	return found, err
}

func otherGenesis(dir string, have, want common.Hash) error {
	return hint.Inputf("the genesis differs: data folder %s belongs to genesis %s, but the genesis file has hash %s", dir, have, want).
		Hint("restore the original genesis file, or use an empty data_dir")
}

func (f *folder) writeLabel(genesis common.Hash) error {
	return labelFormat.Write(filepath.Join(f.dir, labelFile), label{Version: labelFormat.Version, Genesis: genesis})
}
