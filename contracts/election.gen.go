// Code generated via abigen V2 - DO NOT EDIT.
// This file is a generated binding and any manual changes will be lost.

package contracts

import (
	"bytes"
	"errors"
	"math/big"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/accounts/abi/bind/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
)

// Reference imports to suppress errors if they are not otherwise used.
var (
	_ = bytes.Equal
	_ = errors.New
	_ = big.NewInt
	_ = common.Big1
	_ = types.BloomLookup
	_ = abi.ConvertType
)

// ElectionMetaData contains all meta data concerning the Election contract.
var ElectionMetaData = bind.MetaData{
	ABI: "[{\"inputs\":[],\"name\":\"BallotAlreadyCast\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"candidates\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"seats\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"minRanks\",\"type\":\"uint256\"}],\"name\":\"BallotBoxBadTerms\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"voters\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"candidates\",\"type\":\"uint256\"}],\"name\":\"BallotBoxTooLarge\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"BallotRanksVoter\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"index\",\"type\":\"uint256\"}],\"name\":\"BallotRepeatsCandidate\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"ranks\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"needed\",\"type\":\"uint256\"}],\"name\":\"BallotTooShort\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"index\",\"type\":\"uint256\"}],\"name\":\"BallotUnknownCandidate\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"caller\",\"type\":\"address\"}],\"name\":\"ElectionNotOrganiser\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"caller\",\"type\":\"address\"}],\"name\":\"ElectionNotVoter\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"quorum\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"voters\",\"type\":\"uint256\"}],\"name\":\"ElectionQuorumUnreachable\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"string\",\"name\":\"name\",\"type\":\"string\"}],\"name\":\"ElectionRepeatsCandidate\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"voter\",\"type\":\"address\"}],\"name\":\"ElectionRepeatsVoter\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"limit\",\"type\":\"uint256\"}],\"name\":\"ElectionTooManyCandidates\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"limit\",\"type\":\"uint256\"}],\"name\":\"ElectionTooManyVoters\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"enumElection.Phase\",\"name\":\"current\",\"type\":\"uint8\"},{\"internalType\":\"enumElection.Phase\",\"name\":\"needed\",\"type\":\"uint8\"}],\"name\":\"ElectionWrongPhase\",\"type\":\"error\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":false,\"internalType\":\"bytes\",\"name\":\"winners\",\"type\":\"bytes\"}],\"name\":\"Counted\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"voters\",\"type\":\"uint256\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"candidates\",\"type\":\"uint256\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"seats\",\"type\":\"uint256\"}],\"name\":\"Opened\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"voter\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"bytes\",\"name\":\"ranking\",\"type\":\"bytes\"}],\"name\":\"Voted\",\"type\":\"event\"},{\"inputs\":[],\"name\":\"ORGANISER\",\"outputs\":[{\"internalType\":\"address\",\"name\":\"\",\"type\":\"address\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"string[]\",\"name\":\"names\",\"type\":\"string[]\"}],\"name\":\"addCandidates\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address[]\",\"name\":\"accounts\",\"type\":\"address[]\"}],\"name\":\"addVoters\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"candidates\",\"outputs\":[{\"internalType\":\"string[]\",\"name\":\"\",\"type\":\"string[]\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"closesAt\",\"outputs\":[{\"internalType\":\"uint64\",\"name\":\"\",\"type\":\"uint64\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"count\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"done\",\"type\":\"bool\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"grace\",\"outputs\":[{\"internalType\":\"uint32\",\"name\":\"\",\"type\":\"uint32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"seats\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"minRanks\",\"type\":\"uint256\"},{\"internalType\":\"uint8\",\"name\":\"quorumBallots\",\"type\":\"uint8\"},{\"internalType\":\"uint32\",\"name\":\"graceSeconds\",\"type\":\"uint32\"},{\"internalType\":\"bytes32\",\"name\":\"seed\",\"type\":\"bytes32\"}],\"name\":\"open\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"phase\",\"outputs\":[{\"internalType\":\"enumElection.Phase\",\"name\":\"\",\"type\":\"uint8\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"quorum\",\"outputs\":[{\"internalType\":\"uint8\",\"name\":\"\",\"type\":\"uint8\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"voter\",\"type\":\"address\"}],\"name\":\"rankingOf\",\"outputs\":[{\"internalType\":\"bytes\",\"name\":\"\",\"type\":\"bytes\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"terms\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"seats\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"minRanks\",\"type\":\"uint256\"},{\"internalType\":\"bytes32\",\"name\":\"seed\",\"type\":\"bytes32\"},{\"internalType\":\"uint256\",\"name\":\"ballots\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes\",\"name\":\"ranking\",\"type\":\"bytes\"}],\"name\":\"vote\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"voters\",\"outputs\":[{\"internalType\":\"address[]\",\"name\":\"\",\"type\":\"address[]\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"winners\",\"outputs\":[{\"internalType\":\"bytes\",\"name\":\"\",\"type\":\"bytes\"}],\"stateMutability\":\"view\",\"type\":\"function\"}]",
	ID:  "Election",
}

// Election is an auto generated Go binding around an Ethereum contract.
type Election struct {
	abi abi.ABI
}

// GetABI returns the ABI associated with this contract binding.
func (c *Election) GetABI() abi.ABI {
	return c.abi
}

// NewElection creates a new instance of Election.
func NewElection() *Election {
	parsed, err := ElectionMetaData.ParseABI()
	if err != nil {
		panic(errors.New("invalid ABI: " + err.Error()))
	}
	return &Election{abi: *parsed}
}

// Instance creates a wrapper for a deployed contract instance at the given address.
// Use this to create the instance object passed to abigen v2 library functions Call, Transact, etc.
func (c *Election) Instance(backend bind.ContractBackend, addr common.Address) *bind.BoundContract {
	return bind.NewBoundContract(addr, c.abi, backend, backend, backend)
}

// PackORGANISER is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xabe3f1dd.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function ORGANISER() view returns(address)
func (election *Election) PackORGANISER() []byte {
	enc, err := election.abi.Pack("ORGANISER")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackORGANISER is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xabe3f1dd.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function ORGANISER() view returns(address)
func (election *Election) TryPackORGANISER() ([]byte, error) {
	return election.abi.Pack("ORGANISER")
}

// UnpackORGANISER is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xabe3f1dd.
//
// Solidity: function ORGANISER() view returns(address)
func (election *Election) UnpackORGANISER(data []byte) (common.Address, error) {
	out, err := election.abi.Unpack("ORGANISER", data)
	if err != nil {
		return *new(common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new(common.Address)).(*common.Address)
	return out0, nil
}

// PackAddCandidates is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa999e562.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function addCandidates(string[] names) returns()
func (election *Election) PackAddCandidates(names []string) []byte {
	enc, err := election.abi.Pack("addCandidates", names)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackAddCandidates is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa999e562.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function addCandidates(string[] names) returns()
func (election *Election) TryPackAddCandidates(names []string) ([]byte, error) {
	return election.abi.Pack("addCandidates", names)
}

// PackAddVoters is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8203373a.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function addVoters(address[] accounts) returns()
func (election *Election) PackAddVoters(accounts []common.Address) []byte {
	enc, err := election.abi.Pack("addVoters", accounts)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackAddVoters is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8203373a.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function addVoters(address[] accounts) returns()
func (election *Election) TryPackAddVoters(accounts []common.Address) ([]byte, error) {
	return election.abi.Pack("addVoters", accounts)
}

// PackCandidates is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x6f0470aa.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function candidates() view returns(string[])
func (election *Election) PackCandidates() []byte {
	enc, err := election.abi.Pack("candidates")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackCandidates is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x6f0470aa.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function candidates() view returns(string[])
func (election *Election) TryPackCandidates() ([]byte, error) {
	return election.abi.Pack("candidates")
}

// UnpackCandidates is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x6f0470aa.
//
// Solidity: function candidates() view returns(string[])
func (election *Election) UnpackCandidates(data []byte) ([]string, error) {
	out, err := election.abi.Unpack("candidates", data)
	if err != nil {
		return *new([]string), err
	}
	out0 := *abi.ConvertType(out[0], new([]string)).(*[]string)
	return out0, nil
}

// PackClosesAt is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x39a3a99a.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function closesAt() view returns(uint64)
func (election *Election) PackClosesAt() []byte {
	enc, err := election.abi.Pack("closesAt")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackClosesAt is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x39a3a99a.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function closesAt() view returns(uint64)
func (election *Election) TryPackClosesAt() ([]byte, error) {
	return election.abi.Pack("closesAt")
}

// UnpackClosesAt is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x39a3a99a.
//
// Solidity: function closesAt() view returns(uint64)
func (election *Election) UnpackClosesAt(data []byte) (uint64, error) {
	out, err := election.abi.Unpack("closesAt", data)
	if err != nil {
		return *new(uint64), err
	}
	out0 := *abi.ConvertType(out[0], new(uint64)).(*uint64)
	return out0, nil
}

// PackCount is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x06661abd.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function count() returns(bool done)
func (election *Election) PackCount() []byte {
	enc, err := election.abi.Pack("count")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackCount is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x06661abd.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function count() returns(bool done)
func (election *Election) TryPackCount() ([]byte, error) {
	return election.abi.Pack("count")
}

// UnpackCount is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x06661abd.
//
// Solidity: function count() returns(bool done)
func (election *Election) UnpackCount(data []byte) (bool, error) {
	out, err := election.abi.Unpack("count", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackGrace is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1eefddb1.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function grace() view returns(uint32)
func (election *Election) PackGrace() []byte {
	enc, err := election.abi.Pack("grace")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackGrace is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1eefddb1.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function grace() view returns(uint32)
func (election *Election) TryPackGrace() ([]byte, error) {
	return election.abi.Pack("grace")
}

// UnpackGrace is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x1eefddb1.
//
// Solidity: function grace() view returns(uint32)
func (election *Election) UnpackGrace(data []byte) (uint32, error) {
	out, err := election.abi.Unpack("grace", data)
	if err != nil {
		return *new(uint32), err
	}
	out0 := *abi.ConvertType(out[0], new(uint32)).(*uint32)
	return out0, nil
}

// PackOpen is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8345f2c6.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function open(uint256 seats, uint256 minRanks, uint8 quorumBallots, uint32 graceSeconds, bytes32 seed) returns()
func (election *Election) PackOpen(seats *big.Int, minRanks *big.Int, quorumBallots uint8, graceSeconds uint32, seed [32]byte) []byte {
	enc, err := election.abi.Pack("open", seats, minRanks, quorumBallots, graceSeconds, seed)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackOpen is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8345f2c6.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function open(uint256 seats, uint256 minRanks, uint8 quorumBallots, uint32 graceSeconds, bytes32 seed) returns()
func (election *Election) TryPackOpen(seats *big.Int, minRanks *big.Int, quorumBallots uint8, graceSeconds uint32, seed [32]byte) ([]byte, error) {
	return election.abi.Pack("open", seats, minRanks, quorumBallots, graceSeconds, seed)
}

// PackPhase is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb1c9fe6e.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function phase() view returns(uint8)
func (election *Election) PackPhase() []byte {
	enc, err := election.abi.Pack("phase")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackPhase is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xb1c9fe6e.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function phase() view returns(uint8)
func (election *Election) TryPackPhase() ([]byte, error) {
	return election.abi.Pack("phase")
}

// UnpackPhase is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xb1c9fe6e.
//
// Solidity: function phase() view returns(uint8)
func (election *Election) UnpackPhase(data []byte) (uint8, error) {
	out, err := election.abi.Unpack("phase", data)
	if err != nil {
		return *new(uint8), err
	}
	out0 := *abi.ConvertType(out[0], new(uint8)).(*uint8)
	return out0, nil
}

// PackQuorum is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1703a018.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function quorum() view returns(uint8)
func (election *Election) PackQuorum() []byte {
	enc, err := election.abi.Pack("quorum")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackQuorum is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1703a018.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function quorum() view returns(uint8)
func (election *Election) TryPackQuorum() ([]byte, error) {
	return election.abi.Pack("quorum")
}

// UnpackQuorum is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x1703a018.
//
// Solidity: function quorum() view returns(uint8)
func (election *Election) UnpackQuorum(data []byte) (uint8, error) {
	out, err := election.abi.Unpack("quorum", data)
	if err != nil {
		return *new(uint8), err
	}
	out0 := *abi.ConvertType(out[0], new(uint8)).(*uint8)
	return out0, nil
}

// PackRankingOf is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x05a3a6d0.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function rankingOf(address voter) view returns(bytes)
func (election *Election) PackRankingOf(voter common.Address) []byte {
	enc, err := election.abi.Pack("rankingOf", voter)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRankingOf is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x05a3a6d0.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function rankingOf(address voter) view returns(bytes)
func (election *Election) TryPackRankingOf(voter common.Address) ([]byte, error) {
	return election.abi.Pack("rankingOf", voter)
}

// UnpackRankingOf is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x05a3a6d0.
//
// Solidity: function rankingOf(address voter) view returns(bytes)
func (election *Election) UnpackRankingOf(data []byte) ([]byte, error) {
	out, err := election.abi.Unpack("rankingOf", data)
	if err != nil {
		return *new([]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([]byte)).(*[]byte)
	return out0, nil
}

// PackTerms is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd5025625.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function terms() view returns(uint256 seats, uint256 minRanks, bytes32 seed, uint256 ballots)
func (election *Election) PackTerms() []byte {
	enc, err := election.abi.Pack("terms")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackTerms is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xd5025625.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function terms() view returns(uint256 seats, uint256 minRanks, bytes32 seed, uint256 ballots)
func (election *Election) TryPackTerms() ([]byte, error) {
	return election.abi.Pack("terms")
}

// TermsOutput serves as a container for the return parameters of contract
// method Terms.
type TermsOutput struct {
	Seats    *big.Int
	MinRanks *big.Int
	Seed     [32]byte
	Ballots  *big.Int
}

// UnpackTerms is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xd5025625.
//
// Solidity: function terms() view returns(uint256 seats, uint256 minRanks, bytes32 seed, uint256 ballots)
func (election *Election) UnpackTerms(data []byte) (TermsOutput, error) {
	out, err := election.abi.Unpack("terms", data)
	outstruct := new(TermsOutput)
	if err != nil {
		return *outstruct, err
	}
	outstruct.Seats = abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	outstruct.MinRanks = abi.ConvertType(out[1], new(big.Int)).(*big.Int)
	outstruct.Seed = *abi.ConvertType(out[2], new([32]byte)).(*[32]byte)
	outstruct.Ballots = abi.ConvertType(out[3], new(big.Int)).(*big.Int)
	return *outstruct, nil
}

// PackVote is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe9dc0614.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function vote(bytes ranking) returns()
func (election *Election) PackVote(ranking []byte) []byte {
	enc, err := election.abi.Pack("vote", ranking)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackVote is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe9dc0614.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function vote(bytes ranking) returns()
func (election *Election) TryPackVote(ranking []byte) ([]byte, error) {
	return election.abi.Pack("vote", ranking)
}

// PackVoters is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x350580ea.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function voters() view returns(address[])
func (election *Election) PackVoters() []byte {
	enc, err := election.abi.Pack("voters")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackVoters is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x350580ea.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function voters() view returns(address[])
func (election *Election) TryPackVoters() ([]byte, error) {
	return election.abi.Pack("voters")
}

// UnpackVoters is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x350580ea.
//
// Solidity: function voters() view returns(address[])
func (election *Election) UnpackVoters(data []byte) ([]common.Address, error) {
	out, err := election.abi.Unpack("voters", data)
	if err != nil {
		return *new([]common.Address), err
	}
	out0 := *abi.ConvertType(out[0], new([]common.Address)).(*[]common.Address)
	return out0, nil
}

// PackWinners is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa487bcd8.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function winners() view returns(bytes)
func (election *Election) PackWinners() []byte {
	enc, err := election.abi.Pack("winners")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackWinners is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa487bcd8.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function winners() view returns(bytes)
func (election *Election) TryPackWinners() ([]byte, error) {
	return election.abi.Pack("winners")
}

// UnpackWinners is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xa487bcd8.
//
// Solidity: function winners() view returns(bytes)
func (election *Election) UnpackWinners(data []byte) ([]byte, error) {
	out, err := election.abi.Unpack("winners", data)
	if err != nil {
		return *new([]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([]byte)).(*[]byte)
	return out0, nil
}

// ElectionCounted represents a Counted event raised by the Election contract.
type ElectionCounted struct {
	Winners []byte
	Raw     *types.Log // Blockchain specific contextual infos
}

const ElectionCountedEventName = "Counted"

// ContractEventName returns the user-defined event name.
func (ElectionCounted) ContractEventName() string {
	return ElectionCountedEventName
}

// UnpackCountedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event Counted(bytes winners)
func (election *Election) UnpackCountedEvent(log *types.Log) (*ElectionCounted, error) {
	event := "Counted"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != election.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(ElectionCounted)
	if len(log.Data) > 0 {
		if err := election.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range election.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// ElectionOpened represents a Opened event raised by the Election contract.
type ElectionOpened struct {
	Voters     *big.Int
	Candidates *big.Int
	Seats      *big.Int
	Raw        *types.Log // Blockchain specific contextual infos
}

const ElectionOpenedEventName = "Opened"

// ContractEventName returns the user-defined event name.
func (ElectionOpened) ContractEventName() string {
	return ElectionOpenedEventName
}

// UnpackOpenedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event Opened(uint256 voters, uint256 candidates, uint256 seats)
func (election *Election) UnpackOpenedEvent(log *types.Log) (*ElectionOpened, error) {
	event := "Opened"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != election.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(ElectionOpened)
	if len(log.Data) > 0 {
		if err := election.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range election.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// ElectionVoted represents a Voted event raised by the Election contract.
type ElectionVoted struct {
	Voter   common.Address
	Ranking []byte
	Raw     *types.Log // Blockchain specific contextual infos
}

const ElectionVotedEventName = "Voted"

// ContractEventName returns the user-defined event name.
func (ElectionVoted) ContractEventName() string {
	return ElectionVotedEventName
}

// UnpackVotedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event Voted(address indexed voter, bytes ranking)
func (election *Election) UnpackVotedEvent(log *types.Log) (*ElectionVoted, error) {
	event := "Voted"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != election.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(ElectionVoted)
	if len(log.Data) > 0 {
		if err := election.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range election.abi.Events[event].Inputs {
		if arg.Indexed {
			indexed = append(indexed, arg)
		}
	}
	if err := abi.ParseTopics(out, indexed, log.Topics[1:]); err != nil {
		return nil, err
	}
	out.Raw = log
	return out, nil
}

// UnpackError attempts to decode the provided error data using user-defined
// error definitions.
func (election *Election) UnpackError(raw []byte) (any, error) {
	if bytes.Equal(raw[:4], election.abi.Errors["BallotAlreadyCast"].ID.Bytes()[:4]) {
		return election.UnpackBallotAlreadyCastError(raw[4:])
	}
	if bytes.Equal(raw[:4], election.abi.Errors["BallotBoxBadTerms"].ID.Bytes()[:4]) {
		return election.UnpackBallotBoxBadTermsError(raw[4:])
	}
	if bytes.Equal(raw[:4], election.abi.Errors["BallotBoxTooLarge"].ID.Bytes()[:4]) {
		return election.UnpackBallotBoxTooLargeError(raw[4:])
	}
	if bytes.Equal(raw[:4], election.abi.Errors["BallotRanksVoter"].ID.Bytes()[:4]) {
		return election.UnpackBallotRanksVoterError(raw[4:])
	}
	if bytes.Equal(raw[:4], election.abi.Errors["BallotRepeatsCandidate"].ID.Bytes()[:4]) {
		return election.UnpackBallotRepeatsCandidateError(raw[4:])
	}
	if bytes.Equal(raw[:4], election.abi.Errors["BallotTooShort"].ID.Bytes()[:4]) {
		return election.UnpackBallotTooShortError(raw[4:])
	}
	if bytes.Equal(raw[:4], election.abi.Errors["BallotUnknownCandidate"].ID.Bytes()[:4]) {
		return election.UnpackBallotUnknownCandidateError(raw[4:])
	}
	if bytes.Equal(raw[:4], election.abi.Errors["ElectionNotOrganiser"].ID.Bytes()[:4]) {
		return election.UnpackElectionNotOrganiserError(raw[4:])
	}
	if bytes.Equal(raw[:4], election.abi.Errors["ElectionNotVoter"].ID.Bytes()[:4]) {
		return election.UnpackElectionNotVoterError(raw[4:])
	}
	if bytes.Equal(raw[:4], election.abi.Errors["ElectionQuorumUnreachable"].ID.Bytes()[:4]) {
		return election.UnpackElectionQuorumUnreachableError(raw[4:])
	}
	if bytes.Equal(raw[:4], election.abi.Errors["ElectionRepeatsCandidate"].ID.Bytes()[:4]) {
		return election.UnpackElectionRepeatsCandidateError(raw[4:])
	}
	if bytes.Equal(raw[:4], election.abi.Errors["ElectionRepeatsVoter"].ID.Bytes()[:4]) {
		return election.UnpackElectionRepeatsVoterError(raw[4:])
	}
	if bytes.Equal(raw[:4], election.abi.Errors["ElectionTooManyCandidates"].ID.Bytes()[:4]) {
		return election.UnpackElectionTooManyCandidatesError(raw[4:])
	}
	if bytes.Equal(raw[:4], election.abi.Errors["ElectionTooManyVoters"].ID.Bytes()[:4]) {
		return election.UnpackElectionTooManyVotersError(raw[4:])
	}
	if bytes.Equal(raw[:4], election.abi.Errors["ElectionWrongPhase"].ID.Bytes()[:4]) {
		return election.UnpackElectionWrongPhaseError(raw[4:])
	}
	return nil, errors.New("Unknown error")
}

// ElectionBallotAlreadyCast represents a BallotAlreadyCast error raised by the Election contract.
type ElectionBallotAlreadyCast struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error BallotAlreadyCast()
func ElectionBallotAlreadyCastErrorID() common.Hash {
	return common.HexToHash("0x3d189539d603fe5e995bb075a908076d7e19f935c59e605df00e74a60fc2a8ed")
}

// UnpackBallotAlreadyCastError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error BallotAlreadyCast()
func (election *Election) UnpackBallotAlreadyCastError(raw []byte) (*ElectionBallotAlreadyCast, error) {
	out := new(ElectionBallotAlreadyCast)
	if err := election.abi.UnpackIntoInterface(out, "BallotAlreadyCast", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// ElectionBallotBoxBadTerms represents a BallotBoxBadTerms error raised by the Election contract.
type ElectionBallotBoxBadTerms struct {
	Candidates *big.Int
	Seats      *big.Int
	MinRanks   *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error BallotBoxBadTerms(uint256 candidates, uint256 seats, uint256 minRanks)
func ElectionBallotBoxBadTermsErrorID() common.Hash {
	return common.HexToHash("0xab661f1b384474ca4e0c195ce22d96b168c0a1edca4b9e8b4dfba9ab18df8230")
}

// UnpackBallotBoxBadTermsError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error BallotBoxBadTerms(uint256 candidates, uint256 seats, uint256 minRanks)
func (election *Election) UnpackBallotBoxBadTermsError(raw []byte) (*ElectionBallotBoxBadTerms, error) {
	out := new(ElectionBallotBoxBadTerms)
	if err := election.abi.UnpackIntoInterface(out, "BallotBoxBadTerms", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// ElectionBallotBoxTooLarge represents a BallotBoxTooLarge error raised by the Election contract.
type ElectionBallotBoxTooLarge struct {
	Voters     *big.Int
	Candidates *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error BallotBoxTooLarge(uint256 voters, uint256 candidates)
func ElectionBallotBoxTooLargeErrorID() common.Hash {
	return common.HexToHash("0xdeeb4aaffe791207827a62f91f15c737be468668c811243759705ef4c2efa8cb")
}

// UnpackBallotBoxTooLargeError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error BallotBoxTooLarge(uint256 voters, uint256 candidates)
func (election *Election) UnpackBallotBoxTooLargeError(raw []byte) (*ElectionBallotBoxTooLarge, error) {
	out := new(ElectionBallotBoxTooLarge)
	if err := election.abi.UnpackIntoInterface(out, "BallotBoxTooLarge", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// ElectionBallotRanksVoter represents a BallotRanksVoter error raised by the Election contract.
type ElectionBallotRanksVoter struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error BallotRanksVoter()
func ElectionBallotRanksVoterErrorID() common.Hash {
	return common.HexToHash("0xd23ddb954868b8fc3bb2769daea91d21a238e73b817ab80d905fa3cd4a50d38c")
}

// UnpackBallotRanksVoterError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error BallotRanksVoter()
func (election *Election) UnpackBallotRanksVoterError(raw []byte) (*ElectionBallotRanksVoter, error) {
	out := new(ElectionBallotRanksVoter)
	if err := election.abi.UnpackIntoInterface(out, "BallotRanksVoter", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// ElectionBallotRepeatsCandidate represents a BallotRepeatsCandidate error raised by the Election contract.
type ElectionBallotRepeatsCandidate struct {
	Index *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error BallotRepeatsCandidate(uint256 index)
func ElectionBallotRepeatsCandidateErrorID() common.Hash {
	return common.HexToHash("0x9e9acaf87a25f7a1dd78516dda2593aab798f937f4a3200904ab124034984d99")
}

// UnpackBallotRepeatsCandidateError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error BallotRepeatsCandidate(uint256 index)
func (election *Election) UnpackBallotRepeatsCandidateError(raw []byte) (*ElectionBallotRepeatsCandidate, error) {
	out := new(ElectionBallotRepeatsCandidate)
	if err := election.abi.UnpackIntoInterface(out, "BallotRepeatsCandidate", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// ElectionBallotTooShort represents a BallotTooShort error raised by the Election contract.
type ElectionBallotTooShort struct {
	Ranks  *big.Int
	Needed *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error BallotTooShort(uint256 ranks, uint256 needed)
func ElectionBallotTooShortErrorID() common.Hash {
	return common.HexToHash("0xa3f92f890fdb7775548391586ac97fa1398eee648c907146d90984b7ed95c2df")
}

// UnpackBallotTooShortError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error BallotTooShort(uint256 ranks, uint256 needed)
func (election *Election) UnpackBallotTooShortError(raw []byte) (*ElectionBallotTooShort, error) {
	out := new(ElectionBallotTooShort)
	if err := election.abi.UnpackIntoInterface(out, "BallotTooShort", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// ElectionBallotUnknownCandidate represents a BallotUnknownCandidate error raised by the Election contract.
type ElectionBallotUnknownCandidate struct {
	Index *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error BallotUnknownCandidate(uint256 index)
func ElectionBallotUnknownCandidateErrorID() common.Hash {
	return common.HexToHash("0xfca9979f275dffc92b5ae8691961ee1edc5e0d78bc4ddc1a329f5ad5454909e0")
}

// UnpackBallotUnknownCandidateError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error BallotUnknownCandidate(uint256 index)
func (election *Election) UnpackBallotUnknownCandidateError(raw []byte) (*ElectionBallotUnknownCandidate, error) {
	out := new(ElectionBallotUnknownCandidate)
	if err := election.abi.UnpackIntoInterface(out, "BallotUnknownCandidate", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// ElectionElectionNotOrganiser represents a ElectionNotOrganiser error raised by the Election contract.
type ElectionElectionNotOrganiser struct {
	Caller common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ElectionNotOrganiser(address caller)
func ElectionElectionNotOrganiserErrorID() common.Hash {
	return common.HexToHash("0x7a3284271a85ac6a24791ba8f5d8832506614b2af7015c935f90c7e1bdb25bc0")
}

// UnpackElectionNotOrganiserError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ElectionNotOrganiser(address caller)
func (election *Election) UnpackElectionNotOrganiserError(raw []byte) (*ElectionElectionNotOrganiser, error) {
	out := new(ElectionElectionNotOrganiser)
	if err := election.abi.UnpackIntoInterface(out, "ElectionNotOrganiser", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// ElectionElectionNotVoter represents a ElectionNotVoter error raised by the Election contract.
type ElectionElectionNotVoter struct {
	Caller common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ElectionNotVoter(address caller)
func ElectionElectionNotVoterErrorID() common.Hash {
	return common.HexToHash("0x7a57e08259487ccf58323148e0bf81f227946dd563c40063ebb5ca0d542f9871")
}

// UnpackElectionNotVoterError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ElectionNotVoter(address caller)
func (election *Election) UnpackElectionNotVoterError(raw []byte) (*ElectionElectionNotVoter, error) {
	out := new(ElectionElectionNotVoter)
	if err := election.abi.UnpackIntoInterface(out, "ElectionNotVoter", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// ElectionElectionQuorumUnreachable represents a ElectionQuorumUnreachable error raised by the Election contract.
type ElectionElectionQuorumUnreachable struct {
	Quorum *big.Int
	Voters *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ElectionQuorumUnreachable(uint256 quorum, uint256 voters)
func ElectionElectionQuorumUnreachableErrorID() common.Hash {
	return common.HexToHash("0x7dd8d2483bc96f8da60da42f481aebe8087246749d3b7fb80c5b93a62f6ef27f")
}

// UnpackElectionQuorumUnreachableError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ElectionQuorumUnreachable(uint256 quorum, uint256 voters)
func (election *Election) UnpackElectionQuorumUnreachableError(raw []byte) (*ElectionElectionQuorumUnreachable, error) {
	out := new(ElectionElectionQuorumUnreachable)
	if err := election.abi.UnpackIntoInterface(out, "ElectionQuorumUnreachable", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// ElectionElectionRepeatsCandidate represents a ElectionRepeatsCandidate error raised by the Election contract.
type ElectionElectionRepeatsCandidate struct {
	Name string
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ElectionRepeatsCandidate(string name)
func ElectionElectionRepeatsCandidateErrorID() common.Hash {
	return common.HexToHash("0x3b472f1e94e97f83701327911ae69ca9e3df71c1d401dfd7c712348d5f08074f")
}

// UnpackElectionRepeatsCandidateError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ElectionRepeatsCandidate(string name)
func (election *Election) UnpackElectionRepeatsCandidateError(raw []byte) (*ElectionElectionRepeatsCandidate, error) {
	out := new(ElectionElectionRepeatsCandidate)
	if err := election.abi.UnpackIntoInterface(out, "ElectionRepeatsCandidate", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// ElectionElectionRepeatsVoter represents a ElectionRepeatsVoter error raised by the Election contract.
type ElectionElectionRepeatsVoter struct {
	Voter common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ElectionRepeatsVoter(address voter)
func ElectionElectionRepeatsVoterErrorID() common.Hash {
	return common.HexToHash("0x3d1ec66e5904929485e7368c4d8b327a00923bd585bc09eb8630e2f994d51533")
}

// UnpackElectionRepeatsVoterError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ElectionRepeatsVoter(address voter)
func (election *Election) UnpackElectionRepeatsVoterError(raw []byte) (*ElectionElectionRepeatsVoter, error) {
	out := new(ElectionElectionRepeatsVoter)
	if err := election.abi.UnpackIntoInterface(out, "ElectionRepeatsVoter", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// ElectionElectionTooManyCandidates represents a ElectionTooManyCandidates error raised by the Election contract.
type ElectionElectionTooManyCandidates struct {
	Limit *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ElectionTooManyCandidates(uint256 limit)
func ElectionElectionTooManyCandidatesErrorID() common.Hash {
	return common.HexToHash("0xd871cb2fa9c5cf22c94934f861f0858e4af2e4a1b8cc3cffb08874a58bd3c0f4")
}

// UnpackElectionTooManyCandidatesError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ElectionTooManyCandidates(uint256 limit)
func (election *Election) UnpackElectionTooManyCandidatesError(raw []byte) (*ElectionElectionTooManyCandidates, error) {
	out := new(ElectionElectionTooManyCandidates)
	if err := election.abi.UnpackIntoInterface(out, "ElectionTooManyCandidates", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// ElectionElectionTooManyVoters represents a ElectionTooManyVoters error raised by the Election contract.
type ElectionElectionTooManyVoters struct {
	Limit *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ElectionTooManyVoters(uint256 limit)
func ElectionElectionTooManyVotersErrorID() common.Hash {
	return common.HexToHash("0x0bb3051f0ad05927b1292126f62f782144b90e095cc312e261ea3f2ae43c7067")
}

// UnpackElectionTooManyVotersError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ElectionTooManyVoters(uint256 limit)
func (election *Election) UnpackElectionTooManyVotersError(raw []byte) (*ElectionElectionTooManyVoters, error) {
	out := new(ElectionElectionTooManyVoters)
	if err := election.abi.UnpackIntoInterface(out, "ElectionTooManyVoters", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// ElectionElectionWrongPhase represents a ElectionWrongPhase error raised by the Election contract.
type ElectionElectionWrongPhase struct {
	Current uint8
	Needed  uint8
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ElectionWrongPhase(uint8 current, uint8 needed)
func ElectionElectionWrongPhaseErrorID() common.Hash {
	return common.HexToHash("0x821092b93195194f6970f79c0920faa49056a334a009af1909c62266722fed20")
}

// UnpackElectionWrongPhaseError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ElectionWrongPhase(uint8 current, uint8 needed)
func (election *Election) UnpackElectionWrongPhaseError(raw []byte) (*ElectionElectionWrongPhase, error) {
	out := new(ElectionElectionWrongPhase)
	if err := election.abi.UnpackIntoInterface(out, "ElectionWrongPhase", raw); err != nil {
		return nil, err
	}
	return out, nil
}
