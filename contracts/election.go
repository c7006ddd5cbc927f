package contracts

import (
	_ "embed" // the compiled contract
	"strings"

	"github.com/ethereum/go-ethereum/common"
)

//go:embed out/Election.bin
var electionHex string

// ElectionCode returns the creation code of the standalone Election DApp, whose calls NewElection packs.
func ElectionCode() []byte { return common.FromHex(strings.TrimSpace(electionHex)) }
