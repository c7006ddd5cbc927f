package voting

import (
	"os"
	"path/filepath"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/versioned"
)

// RevealAgainHint is the next step for a voter whose sealed ranking was not kept.
const RevealAgainHint = "give the same ranking again: 'socctl vote --reveal --as VOTER CANDIDATE...'"

var keptFormat = versioned.JSON{Version: 1, Mode: 0o600, Repair: RevealAgainHint}

// Safe is a folder that keeps sealed rankings until they are revealed, each in a file named after
// its commitment. The salt needs no keeping, since it follows from the voter's key.
type Safe string

// SafeIn is the safe of a network's folder.
func SafeIn(dir string) Safe { return Safe(filepath.Join(dir, "sealed-ballots")) }

type keptBallot struct {
	Version int              `json:"version"`
	Ranking []common.Address `json:"ranking"`
}

func (s Safe) path(commitment common.Hash) string {
	return filepath.Join(string(s), commitment.Hex()+".json")
}

func (s Safe) keep(commitment common.Hash, ranking []common.Address) error {
	err := os.MkdirAll(string(s), 0o700)
	if err == nil {
		err = keptFormat.Write(s.path(commitment), keptBallot{Version: keptFormat.Version, Ranking: ranking})
	}
	if err != nil {
		return hint.Errorf("cannot keep the sealed ballot: %w", err).Hint("name a folder that you can write to with --dir")
	}
	return nil
}

// ranking is nil if the safe does not hold the ballot.
func (s Safe) ranking(commitment common.Hash) ([]common.Address, error) {
	var kept keptBallot
	_, err := keptFormat.Read(s.path(commitment), &kept)
	return kept.Ranking, err
}
