package governor

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/socchain/socchain/internal/versioned"
)

// maxStanding is more than a chain has members, which leaves room for those yet to join.
const maxStanding = 1024

var ballotsFormat = versioned.JSON{Version: 1, Mode: 0o600, Repair: "restore it, or remove it and set the standing ballot again"}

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
	_, err := ballotsFormat.Read(f.path, &f.content)
	return f, err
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
	return f.store(ballots{ballotsFormat.Version, slices.Clone(ranking), f.content.Sealed})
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
	return f.store(ballots{ballotsFormat.Version, f.content.Standing, sealed})
}

func (f *ballotFile) store(content ballots) error {
	err := os.MkdirAll(filepath.Dir(f.path), 0o700)
	if err == nil {
		err = ballotsFormat.Write(f.path, content)
	}
	if err != nil {
		return fmt.Errorf("cannot store the ballot: %w", err)
	}
	f.content = content
	return nil
}
