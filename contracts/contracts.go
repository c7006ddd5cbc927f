// Package contracts holds SocChain's Solidity contracts, their compiled output and their Go bindings.
// Other languages use src/IGovernance.sol and out/Governance.abi.json.
package contracts

import (
	"context"
	"crypto/ecdsa"
	_ "embed" // the compiled contract
	"encoding/binary"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
)

// GovernanceAddress is where the governance contract lives. It is also every block's coinbase.
var GovernanceAddress = common.HexToAddress("0x0000000000000000000000000000000000007707")

// Gov packs the governance contract's calls and unpacks its results, events and errors.
var Gov = NewGovernance()

//go:embed out/Governance.bin
var governanceHex string

// GovernanceCode returns the contract's creation code. Its constructor takes (Settings, Member[]).
func GovernanceCode() []byte { return common.FromHex(strings.TrimSpace(governanceHex)) }

// AdvanceKey returns the key that signs the advance() transactions which nodes append to blocks.
// It is public on purpose and has no privilege: it is keccak256("SocChain advance").
func AdvanceKey() *ecdsa.PrivateKey {
	return crypto.ToECDSAUnsafe(crypto.Keccak256([]byte("SocChain advance")))
}

// IsFreeCall reports whether a member may send this call data to the governance contract at gas price 0.
func IsFreeCall(data []byte) bool { return len(data) >= 4 && freeSelectors[[4]byte(data)] }

var freeSelectors = selectors(
	"requestElection", "castBallot", "commitBallot", "revealBallot", "signalReady",
	"proposeAdmission", "proposeRemoval", "proposeSettings", "proposeCancellation", "approveMotion", "revokeApproval",
	"setEndpoint", "setLinkKey", "withdrawMembership", "withdrawRewards",
)

func selectors(methods ...string) map[[4]byte]bool {
	set := make(map[[4]byte]bool)
	for _, method := range methods {
		set[[4]byte(Gov.abi.Methods[method].ID)] = true
	}
	return set
}

// Read calls a view of the governance contract at a block, or at the latest one if block is nil:
//
//	status, err := contracts.Read(ctx, client, nil, contracts.Gov.PackStatus(), contracts.Gov.UnpackStatus)
func Read[T any](
	ctx context.Context, caller ethereum.ContractCaller, block *big.Int, call []byte, unpack func([]byte) (T, error),
) (T, error) {
	var none T
	result, err := caller.CallContract(ctx, ethereum.CallMsg{To: &GovernanceAddress, Data: call}, block)
	if err != nil {
		return none, err
	}
	value, err := unpack(result)
	if err != nil && len(result) == 0 {
		return none, fmt.Errorf("not a SocChain network: no governance contract at %s", GovernanceAddress)
	}
	return value, err
}

// Ranking encodes a ballot for this election, best candidate first.
func (e ElectionRecord) Ranking(candidates []common.Address) ([]byte, error) {
	ranking := make([]byte, len(candidates))
	for i, candidate := range candidates {
		position := slices.Index(e.Candidates, candidate)
		if position < 0 {
			return nil, fmt.Errorf("%s is not a candidate in election %d", candidate, e.Number)
		}
		ranking[i] = byte(position)
	}
	return ranking, nil
}

// Commitment seals a voter's ranking for commitBallot. The salt must stay secret until the reveal.
func Commitment(election uint64, voter common.Address, ranking []byte, salt common.Hash) common.Hash {
	return crypto.Keccak256Hash(binary.BigEndian.AppendUint64(nil, election), voter[:], salt[:], ranking)
}
