package verify

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/ethereum/go-ethereum/common"
)

// Checkpoint is a block that the user trusts. The genesis block is one, at height 0.
type Checkpoint struct {
	Height uint64
	Hash   common.Hash
}

// ParseCheckpoint reads what String writes.
func ParseCheckpoint(text string) (Checkpoint, error) {
	height, hash, _ := strings.Cut(strings.TrimSpace(text), ":")
	var checkpoint Checkpoint
	var err error
	checkpoint.Height, err = strconv.ParseUint(height, 10, 63)
	if err != nil || checkpoint.Hash.UnmarshalText([]byte(hash)) != nil {
		return Checkpoint{}, errors.New("a checkpoint is a block's height, a colon, and its hash of 0x and 64 hex digits")
	}
	return checkpoint, nil
}

// String writes HEIGHT:HASH.
func (c Checkpoint) String() string { return fmt.Sprintf("%d:%s", c.Height, c.Hash) }
