package governor

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/socchain/socchain/internal/atomicfile"
)

const (
	ballotsVersion = 1
	// maxStanding is more than a chain has members, which leaves room for those yet to join.
	maxStanding = 1024
)

// ballots is what the node must remember of its member's votes.
type ballots struct {
	Version  int              `json:"version"`
	Standing []common.Address `json:"standing"`
	// Sealed holds every ranking sealed for the latest election. The chain says which one counted.
	Sealed []sealedBallot `json:"sealed"`
}

type sealedBallot struct {
	Election uint64         `json:"election"`
	Voter    common.Address `json:"voter"`
	Ranking  hexutil.Bytes  `json:"ranking"`
}

// ballotFile changes what it holds only once the change is on disk.
type ballotFile struct {
	path    string
	mu      sync.Mutex
	content ballots
}

func openBallotFile(dir string, member common.Address) (*ballotFile, error) {
	f := &ballotFile{path: filepath.Join(dir, fmt.Sprintf("ballots-%x.json", member))}
	encoded, err := os.ReadFile(f.path)
	if errors.Is(err, fs.ErrNotExist) {
		f.content.Version = ballotsVersion
		return f, nil
	}
	if err != nil {
		return nil, err
	}
	// A field of another type does not stop the rest being read, so a newer version is always seen.
	err = json.Unmarshal(encoded, &f.content)
	if f.content.Version > ballotsVersion {
		return nil, fmt.Errorf("%s has version %d, and this release knows %d; run a newer release", f.path, f.content.Version, ballotsVersion)
	}
	if err == nil && f.content.Version != ballotsVersion {
		err = errors.New("it has no version")
	}
	if err != nil {
		return nil, fmt.Errorf("%s is damaged: %w; restore it, or remove it and set the standing ballot again", f.path, err)
	}
	return f, nil
}

func (f *ballotFile) standing() []common.Address {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.content.Standing
}

func (f *ballotFile) sealed() []sealedBallot {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.content.Sealed
}

func (f *ballotFile) setStanding(ranking []common.Address) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.store(ballots{ballotsVersion, slices.Clone(ranking), f.content.Sealed})
}

func (f *ballotFile) addSealed(ballot sealedBallot) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	sealed := []sealedBallot{ballot}
	for _, other := range f.content.Sealed {
		if other.Election != ballot.Election {
			continue
		}
		if other.Voter == ballot.Voter && bytes.Equal(other.Ranking, ballot.Ranking) {
			return nil
		}
		sealed = append(sealed, other)
	}
	return f.store(ballots{ballotsVersion, f.content.Standing, sealed})
}

func (f *ballotFile) store(content ballots) error {
	encoded, err := json.MarshalIndent(content, "", "  ")
	if err == nil {
		err = os.MkdirAll(filepath.Dir(f.path), 0o700)
	}
	if err == nil {
		err = atomicfile.Write(f.path, append(encoded, '\n'), 0o600)
	}
	if err != nil {
		return fmt.Errorf("cannot store the ballot: %w", err)
	}
	f.content = content
	return nil
}
