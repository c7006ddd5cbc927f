package finality

import (
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/rlp"

	"github.com/socchain/socchain/internal/quorum"
)

// Extra is the content of a header's extra data.
type Extra struct {
	Epoch         uint64      // of the committee that made this block
	NextCommittee common.Hash // of the committee that signs the next block
	Proposers     quorum.Set  // the slots whose proposals are in this block
}

// Encode returns the header's extra data.
func (e Extra) Encode() []byte {
	encoded, err := rlp.EncodeToBytes(e)
	if err != nil {
		panic(err) // every field has a fixed, encodable type
	}
	return encoded
}

// DecodeExtra reads a header's extra data.
func DecodeExtra(encoded []byte) (Extra, error) {
	var extra Extra
	if err := rlp.DecodeBytes(encoded, &extra); err != nil {
		return Extra{}, fmt.Errorf("not a SocChain header: extra data: %w", err)
	}
	return extra, nil
}
