package socrpc

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
)

// Committee is the answer to soc_committee(block?): the governors that make and sign that block,
// by default the latest. A number may be up to two past the latest block.
type Committee struct {
	Height uint64 `json:"height"`
	// Since is the first height of this epoch.
	Since uint64 `json:"since"`
	finality.Committee
}

// Named is a member by name and address.
type Named struct {
	Name    string         `json:"name"`
	Address common.Address `json:"address"`
}

// Election is the answer to soc_election(number?), by default the latest. It is null before the
// first election, and for a number that has not opened.
type Election struct {
	Number     uint64  `json:"number"`
	Phase      string  `json:"phase"`
	Seats      int     `json:"seats"`
	Voters     []Named `json:"voters"`
	Candidates []Named `json:"candidates"`
	Voted      []Named `json:"voted"`
	Winners    []Named `json:"winners"`
	// Ready lists the winners whose nodes have said that they are in sync.
	Ready []Named `json:"ready"`
}

// Certificate is the answer to soc_certificate(block), or null for an unknown block. The genesis
// block has no signers.
type Certificate struct {
	Height uint64      `json:"height"`
	Hash   common.Hash `json:"hash"`
	Epoch  uint64      `json:"epoch"`
	// Signers are in slot order. Signatures[i] is that of Signers[i] on the block's finality.Claim.
	Signers    []Governor           `json:"signers"`
	Signatures []finality.Signature `json:"signatures"`
	// Proposers are the governors whose proposals are in the block.
	Proposers []Governor `json:"proposers"`
}

// Governor is a member of a committee.
type Governor struct {
	Slot int `json:"slot"`
	Named
}
