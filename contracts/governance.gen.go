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

// Ballot is an auto generated low-level Go binding around an user-defined struct.
type Ballot struct {
	Voter   common.Address
	Ranking []byte
}

// Change is an auto generated low-level Go binding around an user-defined struct.
type Change struct {
	Setting uint8
	Value   *big.Int
}

// Committee is an auto generated low-level Go binding around an user-defined struct.
type Committee struct {
	Epoch      uint64
	FirstBlock uint64
	Election   uint64
	Members    []Member
}

// ElectionRecord is an auto generated low-level Go binding around an user-defined struct.
type ElectionRecord struct {
	Number       uint64
	Phase        uint8
	VoidReason   uint8
	Settings     Settings
	Seed         [32]byte
	Voters       []common.Address
	Candidates   []common.Address
	Committed    []common.Address
	Voted        []common.Address
	Winners      []common.Address
	Ready        []common.Address
	Absent       []common.Address
	Deadline     uint64
	OpenedTime   uint64
	OpenedBlock  uint64
	ClosedBlock  uint64
	CountedBlock uint64
	DecidedBlock uint64
	SwitchBlock  uint64
	Epoch        uint64
	CountGas     uint64
}

// Member is an auto generated low-level Go binding around an user-defined struct.
type Member struct {
	Account  common.Address
	Name     string
	Role     uint8
	LinkKey  [32]byte
	Endpoint string
	Identity [32]byte
	Leaving  bool
}

// Motion is an auto generated low-level Go binding around an user-defined struct.
type Motion struct {
	Id               uint64
	Kind             uint8
	State            uint8
	Proposer         common.Address
	Expires          uint64
	Member           Member
	Changes          []Change
	Election         uint64
	Approvals        []common.Address
	SittingApprovals uint16
	Needed           uint16
	Failure          []byte
}

// Outlook is an auto generated low-level Go binding around an user-defined struct.
type Outlook struct {
	Obstacle       uint8
	Seats          uint16
	Voters         uint16
	Candidates     uint16
	OpensAtBlock   uint64
	OpensAtTime    uint64
	Requests       []common.Address
	RequestsNeeded uint16
}

// Settings is an auto generated low-level Go binding around an user-defined struct.
type Settings struct {
	Seats                uint16
	Electorate           uint8
	Incumbents           uint8
	SealedBallots        bool
	ElectionPeriodBlocks uint32
	ElectionPeriod       uint32
	Grace                uint32
	ReadyTimeout         uint32
	RevealTimeout        uint32
	VotingTimeout        uint32
	MotionLifetime       uint32
	MinGasPrice          *big.Int
	BlockReward          *big.Int
}

// Status is an auto generated low-level Go binding around an user-defined struct.
type Status struct {
	Version     uint64
	Epoch       uint64
	Election    uint64
	Phase       uint8
	SwitchBlock uint64
	Due         bool
	MinGasPrice *big.Int
}

// Treasury is an auto generated low-level Go binding around an user-defined struct.
type Treasury struct {
	Pool      *big.Int
	Owed      *big.Int
	Remainder *big.Int
}

// GovernanceMetaData contains all meta data concerning the Governance contract.
var GovernanceMetaData = bind.MetaData{
	ABI: "[{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"},{\"internalType\":\"address\",\"name\":\"member\",\"type\":\"address\"}],\"name\":\"AlreadyApproved\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"internalType\":\"address\",\"name\":\"voter\",\"type\":\"address\"}],\"name\":\"AlreadyCommitted\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"AlreadyLeaving\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"AlreadyMember\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"internalType\":\"address\",\"name\":\"winner\",\"type\":\"address\"}],\"name\":\"AlreadyReady\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"governor\",\"type\":\"address\"}],\"name\":\"AlreadyRequested\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"internalType\":\"address\",\"name\":\"voter\",\"type\":\"address\"}],\"name\":\"AlreadyVoted\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"BallotRanksVoter\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"index\",\"type\":\"uint256\"}],\"name\":\"BallotRepeatsCandidate\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"ranks\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"needed\",\"type\":\"uint256\"}],\"name\":\"BallotTooShort\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"index\",\"type\":\"uint256\"}],\"name\":\"BallotUnknownCandidate\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"internalType\":\"address\",\"name\":\"voter\",\"type\":\"address\"}],\"name\":\"CommitmentMismatch\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"}],\"name\":\"DuplicateMotion\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"}],\"name\":\"ElectionInProgress\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"EmptyCommitment\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"allowance\",\"type\":\"uint256\"},{\"internalType\":\"uint64\",\"name\":\"renewsAt\",\"type\":\"uint64\"}],\"name\":\"FreeCallsSpent\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"internalType\":\"address\",\"name\":\"holder\",\"type\":\"address\"}],\"name\":\"IdentityTaken\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"InvalidAccount\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"InvalidEndpoint\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"InvalidName\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"InvalidRole\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"LinkKeyMissing\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"internalType\":\"address\",\"name\":\"holder\",\"type\":\"address\"}],\"name\":\"LinkKeyTaken\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"},{\"internalType\":\"enumMotionState\",\"name\":\"state\",\"type\":\"uint8\"}],\"name\":\"MotionNotOpen\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"internalType\":\"address\",\"name\":\"holder\",\"type\":\"address\"}],\"name\":\"NameTaken\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"NoChanges\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"NoGovernors\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"NoRewards\",\"type\":\"error\"},{\"inputs\":[],\"name\":\"NoVoters\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"},{\"internalType\":\"address\",\"name\":\"member\",\"type\":\"address\"}],\"name\":\"NotApproved\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"internalType\":\"address\",\"name\":\"voter\",\"type\":\"address\"}],\"name\":\"NotCommitted\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"NotGovernor\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"NotMember\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"NotVoter\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"NotWinner\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"PaymentRefused\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"enumSetting\",\"name\":\"setting\",\"type\":\"uint8\"}],\"name\":\"RepeatedSetting\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"enumSetting\",\"name\":\"setting\",\"type\":\"uint8\"},{\"internalType\":\"uint256\",\"name\":\"value\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"least\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"most\",\"type\":\"uint256\"}],\"name\":\"SettingOutOfRange\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"candidates\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"seats\",\"type\":\"uint256\"}],\"name\":\"TooFewCandidates\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"limit\",\"type\":\"uint256\"}],\"name\":\"TooManyAdmissions\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"limit\",\"type\":\"uint256\"}],\"name\":\"TooManyCandidates\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"limit\",\"type\":\"uint256\"}],\"name\":\"TooManyGovernors\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"proposer\",\"type\":\"address\"},{\"internalType\":\"uint256\",\"name\":\"limit\",\"type\":\"uint256\"}],\"name\":\"TooManyMotions\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint256\",\"name\":\"limit\",\"type\":\"uint256\"}],\"name\":\"TooManyVoters\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"latest\",\"type\":\"uint64\"}],\"name\":\"UnknownElection\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"latest\",\"type\":\"uint64\"}],\"name\":\"UnknownMotion\",\"type\":\"error\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"internalType\":\"enumPhase\",\"name\":\"phase\",\"type\":\"uint8\"}],\"name\":\"WrongPhase\",\"type\":\"error\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"member\",\"type\":\"address\"}],\"name\":\"ApprovalRevoked\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"voter\",\"type\":\"address\"}],\"name\":\"BallotCast\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"voter\",\"type\":\"address\"}],\"name\":\"BallotCommitted\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"epoch\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"firstBlock\",\"type\":\"uint64\"}],\"name\":\"CommitteeSwitched\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"address[]\",\"name\":\"winners\",\"type\":\"address[]\"}],\"name\":\"ElectionCounted\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"seats\",\"type\":\"uint16\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"voters\",\"type\":\"uint16\"},{\"indexed\":false,\"internalType\":\"uint16\",\"name\":\"candidates\",\"type\":\"uint16\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"seed\",\"type\":\"bytes32\"}],\"name\":\"ElectionOpened\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"governor\",\"type\":\"address\"}],\"name\":\"ElectionRequested\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"enumVoidReason\",\"name\":\"reason\",\"type\":\"uint8\"},{\"indexed\":false,\"internalType\":\"address[]\",\"name\":\"absent\",\"type\":\"address[]\"}],\"name\":\"ElectionVoided\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"string\",\"name\":\"endpoint\",\"type\":\"string\"}],\"name\":\"EndpointChanged\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"deadline\",\"type\":\"uint64\"}],\"name\":\"GraceStarted\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"bytes32\",\"name\":\"linkKey\",\"type\":\"bytes32\"}],\"name\":\"LinkKeyChanged\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"string\",\"name\":\"name\",\"type\":\"string\"},{\"indexed\":false,\"internalType\":\"enumRole\",\"name\":\"role\",\"type\":\"uint8\"}],\"name\":\"MemberAdmitted\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"bool\",\"name\":\"removed\",\"type\":\"bool\"}],\"name\":\"MemberLeft\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"member\",\"type\":\"address\"}],\"name\":\"MotionApproved\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"enumMotionState\",\"name\":\"state\",\"type\":\"uint8\"}],\"name\":\"MotionClosed\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"enumMotionKind\",\"name\":\"kind\",\"type\":\"uint8\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"proposer\",\"type\":\"address\"}],\"name\":\"MotionProposed\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"enumPhase\",\"name\":\"phase\",\"type\":\"uint8\"}],\"name\":\"PhaseChanged\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"funder\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"amount\",\"type\":\"uint256\"}],\"name\":\"RewardsFunded\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"amount\",\"type\":\"uint256\"}],\"name\":\"RewardsWithdrawn\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"enumSetting\",\"name\":\"setting\",\"type\":\"uint8\"},{\"indexed\":false,\"internalType\":\"uint256\",\"name\":\"value\",\"type\":\"uint256\"}],\"name\":\"SettingChanged\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"epoch\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"uint64\",\"name\":\"firstBlock\",\"type\":\"uint64\"},{\"indexed\":false,\"internalType\":\"address[]\",\"name\":\"absent\",\"type\":\"address[]\"}],\"name\":\"SwitchScheduled\",\"type\":\"event\"},{\"anonymous\":false,\"inputs\":[{\"indexed\":true,\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"indexed\":true,\"internalType\":\"address\",\"name\":\"winner\",\"type\":\"address\"}],\"name\":\"WinnerReady\",\"type\":\"event\"},{\"inputs\":[],\"name\":\"advance\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"}],\"name\":\"approveMotion\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"number\",\"type\":\"uint64\"}],\"name\":\"ballots\",\"outputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"voter\",\"type\":\"address\"},{\"internalType\":\"bytes\",\"name\":\"ranking\",\"type\":\"bytes\"}],\"internalType\":\"structBallot[]\",\"name\":\"\",\"type\":\"tuple[]\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"number\",\"type\":\"uint64\"},{\"internalType\":\"bytes\",\"name\":\"ranking\",\"type\":\"bytes\"}],\"name\":\"castBallot\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"}],\"name\":\"checkMotion\",\"outputs\":[],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"number\",\"type\":\"uint64\"},{\"internalType\":\"bytes32\",\"name\":\"commitment\",\"type\":\"bytes32\"}],\"name\":\"commitBallot\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"number\",\"type\":\"uint64\"},{\"internalType\":\"address\",\"name\":\"voter\",\"type\":\"address\"}],\"name\":\"commitmentOf\",\"outputs\":[{\"internalType\":\"bytes32\",\"name\":\"\",\"type\":\"bytes32\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"height\",\"type\":\"uint64\"}],\"name\":\"committeeAt\",\"outputs\":[{\"components\":[{\"internalType\":\"uint64\",\"name\":\"epoch\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"firstBlock\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"components\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"internalType\":\"string\",\"name\":\"name\",\"type\":\"string\"},{\"internalType\":\"enumRole\",\"name\":\"role\",\"type\":\"uint8\"},{\"internalType\":\"bytes32\",\"name\":\"linkKey\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"endpoint\",\"type\":\"string\"},{\"internalType\":\"bytes32\",\"name\":\"identity\",\"type\":\"bytes32\"},{\"internalType\":\"bool\",\"name\":\"leaving\",\"type\":\"bool\"}],\"internalType\":\"structMember[]\",\"name\":\"members\",\"type\":\"tuple[]\"}],\"internalType\":\"structCommittee\",\"name\":\"\",\"type\":\"tuple\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"due\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"elect\",\"outputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"internalType\":\"string\",\"name\":\"name\",\"type\":\"string\"},{\"internalType\":\"enumRole\",\"name\":\"role\",\"type\":\"uint8\"},{\"internalType\":\"bytes32\",\"name\":\"linkKey\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"endpoint\",\"type\":\"string\"},{\"internalType\":\"bytes32\",\"name\":\"identity\",\"type\":\"bytes32\"},{\"internalType\":\"bool\",\"name\":\"leaving\",\"type\":\"bool\"}],\"internalType\":\"structMember[]\",\"name\":\"\",\"type\":\"tuple[]\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"number\",\"type\":\"uint64\"}],\"name\":\"election\",\"outputs\":[{\"components\":[{\"internalType\":\"uint64\",\"name\":\"number\",\"type\":\"uint64\"},{\"internalType\":\"enumPhase\",\"name\":\"phase\",\"type\":\"uint8\"},{\"internalType\":\"enumVoidReason\",\"name\":\"voidReason\",\"type\":\"uint8\"},{\"components\":[{\"internalType\":\"uint16\",\"name\":\"seats\",\"type\":\"uint16\"},{\"internalType\":\"enumElectorate\",\"name\":\"electorate\",\"type\":\"uint8\"},{\"internalType\":\"enumIncumbents\",\"name\":\"incumbents\",\"type\":\"uint8\"},{\"internalType\":\"bool\",\"name\":\"sealedBallots\",\"type\":\"bool\"},{\"internalType\":\"uint32\",\"name\":\"electionPeriodBlocks\",\"type\":\"uint32\"},{\"internalType\":\"uint32\",\"name\":\"electionPeriod\",\"type\":\"uint32\"},{\"internalType\":\"uint32\",\"name\":\"grace\",\"type\":\"uint32\"},{\"internalType\":\"uint32\",\"name\":\"readyTimeout\",\"type\":\"uint32\"},{\"internalType\":\"uint32\",\"name\":\"revealTimeout\",\"type\":\"uint32\"},{\"internalType\":\"uint32\",\"name\":\"votingTimeout\",\"type\":\"uint32\"},{\"internalType\":\"uint32\",\"name\":\"motionLifetime\",\"type\":\"uint32\"},{\"internalType\":\"uint128\",\"name\":\"minGasPrice\",\"type\":\"uint128\"},{\"internalType\":\"uint128\",\"name\":\"blockReward\",\"type\":\"uint128\"}],\"internalType\":\"structSettings\",\"name\":\"settings\",\"type\":\"tuple\"},{\"internalType\":\"bytes32\",\"name\":\"seed\",\"type\":\"bytes32\"},{\"internalType\":\"address[]\",\"name\":\"voters\",\"type\":\"address[]\"},{\"internalType\":\"address[]\",\"name\":\"candidates\",\"type\":\"address[]\"},{\"internalType\":\"address[]\",\"name\":\"committed\",\"type\":\"address[]\"},{\"internalType\":\"address[]\",\"name\":\"voted\",\"type\":\"address[]\"},{\"internalType\":\"address[]\",\"name\":\"winners\",\"type\":\"address[]\"},{\"internalType\":\"address[]\",\"name\":\"ready\",\"type\":\"address[]\"},{\"internalType\":\"address[]\",\"name\":\"absent\",\"type\":\"address[]\"},{\"internalType\":\"uint64\",\"name\":\"deadline\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"openedTime\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"openedBlock\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"closedBlock\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"countedBlock\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"decidedBlock\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"switchBlock\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"epoch\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"countGas\",\"type\":\"uint64\"}],\"internalType\":\"structElectionRecord\",\"name\":\"\",\"type\":\"tuple\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"fundRewards\",\"outputs\":[],\"stateMutability\":\"payable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"isMember\",\"outputs\":[{\"internalType\":\"bool\",\"name\":\"\",\"type\":\"bool\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"member\",\"outputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"internalType\":\"string\",\"name\":\"name\",\"type\":\"string\"},{\"internalType\":\"enumRole\",\"name\":\"role\",\"type\":\"uint8\"},{\"internalType\":\"bytes32\",\"name\":\"linkKey\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"endpoint\",\"type\":\"string\"},{\"internalType\":\"bytes32\",\"name\":\"identity\",\"type\":\"bytes32\"},{\"internalType\":\"bool\",\"name\":\"leaving\",\"type\":\"bool\"}],\"internalType\":\"structMember\",\"name\":\"\",\"type\":\"tuple\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"members\",\"outputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"internalType\":\"string\",\"name\":\"name\",\"type\":\"string\"},{\"internalType\":\"enumRole\",\"name\":\"role\",\"type\":\"uint8\"},{\"internalType\":\"bytes32\",\"name\":\"linkKey\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"endpoint\",\"type\":\"string\"},{\"internalType\":\"bytes32\",\"name\":\"identity\",\"type\":\"bytes32\"},{\"internalType\":\"bool\",\"name\":\"leaving\",\"type\":\"bool\"}],\"internalType\":\"structMember[]\",\"name\":\"\",\"type\":\"tuple[]\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"}],\"name\":\"motion\",\"outputs\":[{\"components\":[{\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"},{\"internalType\":\"enumMotionKind\",\"name\":\"kind\",\"type\":\"uint8\"},{\"internalType\":\"enumMotionState\",\"name\":\"state\",\"type\":\"uint8\"},{\"internalType\":\"address\",\"name\":\"proposer\",\"type\":\"address\"},{\"internalType\":\"uint64\",\"name\":\"expires\",\"type\":\"uint64\"},{\"components\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"internalType\":\"string\",\"name\":\"name\",\"type\":\"string\"},{\"internalType\":\"enumRole\",\"name\":\"role\",\"type\":\"uint8\"},{\"internalType\":\"bytes32\",\"name\":\"linkKey\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"endpoint\",\"type\":\"string\"},{\"internalType\":\"bytes32\",\"name\":\"identity\",\"type\":\"bytes32\"},{\"internalType\":\"bool\",\"name\":\"leaving\",\"type\":\"bool\"}],\"internalType\":\"structMember\",\"name\":\"member\",\"type\":\"tuple\"},{\"components\":[{\"internalType\":\"enumSetting\",\"name\":\"setting\",\"type\":\"uint8\"},{\"internalType\":\"uint256\",\"name\":\"value\",\"type\":\"uint256\"}],\"internalType\":\"structChange[]\",\"name\":\"changes\",\"type\":\"tuple[]\"},{\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"internalType\":\"address[]\",\"name\":\"approvals\",\"type\":\"address[]\"},{\"internalType\":\"uint16\",\"name\":\"sittingApprovals\",\"type\":\"uint16\"},{\"internalType\":\"uint16\",\"name\":\"needed\",\"type\":\"uint16\"},{\"internalType\":\"bytes\",\"name\":\"failure\",\"type\":\"bytes\"}],\"internalType\":\"structMotion\",\"name\":\"\",\"type\":\"tuple\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"motionCount\",\"outputs\":[{\"internalType\":\"uint64\",\"name\":\"\",\"type\":\"uint64\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"openMotions\",\"outputs\":[{\"internalType\":\"uint64[]\",\"name\":\"\",\"type\":\"uint64[]\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"outlook\",\"outputs\":[{\"components\":[{\"internalType\":\"enumObstacle\",\"name\":\"obstacle\",\"type\":\"uint8\"},{\"internalType\":\"uint16\",\"name\":\"seats\",\"type\":\"uint16\"},{\"internalType\":\"uint16\",\"name\":\"voters\",\"type\":\"uint16\"},{\"internalType\":\"uint16\",\"name\":\"candidates\",\"type\":\"uint16\"},{\"internalType\":\"uint64\",\"name\":\"opensAtBlock\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"opensAtTime\",\"type\":\"uint64\"},{\"internalType\":\"address[]\",\"name\":\"requests\",\"type\":\"address[]\"},{\"internalType\":\"uint16\",\"name\":\"requestsNeeded\",\"type\":\"uint16\"}],\"internalType\":\"structOutlook\",\"name\":\"\",\"type\":\"tuple\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"},{\"internalType\":\"string\",\"name\":\"name\",\"type\":\"string\"},{\"internalType\":\"enumRole\",\"name\":\"role\",\"type\":\"uint8\"},{\"internalType\":\"bytes32\",\"name\":\"linkKey\",\"type\":\"bytes32\"},{\"internalType\":\"string\",\"name\":\"endpoint\",\"type\":\"string\"},{\"internalType\":\"bytes32\",\"name\":\"identity\",\"type\":\"bytes32\"},{\"internalType\":\"bool\",\"name\":\"leaving\",\"type\":\"bool\"}],\"internalType\":\"structMember\",\"name\":\"newcomer\",\"type\":\"tuple\"}],\"name\":\"proposeAdmission\",\"outputs\":[{\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"number\",\"type\":\"uint64\"}],\"name\":\"proposeCancellation\",\"outputs\":[{\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"proposeRemoval\",\"outputs\":[{\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"components\":[{\"internalType\":\"enumSetting\",\"name\":\"setting\",\"type\":\"uint8\"},{\"internalType\":\"uint256\",\"name\":\"value\",\"type\":\"uint256\"}],\"internalType\":\"structChange[]\",\"name\":\"changes\",\"type\":\"tuple[]\"}],\"name\":\"proposeSettings\",\"outputs\":[{\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"requestElection\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"number\",\"type\":\"uint64\"},{\"internalType\":\"bytes\",\"name\":\"ranking\",\"type\":\"bytes\"},{\"internalType\":\"bytes32\",\"name\":\"salt\",\"type\":\"bytes32\"}],\"name\":\"revealBallot\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"id\",\"type\":\"uint64\"}],\"name\":\"revokeApproval\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"rewardsOf\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"\",\"type\":\"uint256\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"string\",\"name\":\"endpoint\",\"type\":\"string\"}],\"name\":\"setEndpoint\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"bytes32\",\"name\":\"linkKey\",\"type\":\"bytes32\"}],\"name\":\"setLinkKey\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"settings\",\"outputs\":[{\"components\":[{\"internalType\":\"uint16\",\"name\":\"seats\",\"type\":\"uint16\"},{\"internalType\":\"enumElectorate\",\"name\":\"electorate\",\"type\":\"uint8\"},{\"internalType\":\"enumIncumbents\",\"name\":\"incumbents\",\"type\":\"uint8\"},{\"internalType\":\"bool\",\"name\":\"sealedBallots\",\"type\":\"bool\"},{\"internalType\":\"uint32\",\"name\":\"electionPeriodBlocks\",\"type\":\"uint32\"},{\"internalType\":\"uint32\",\"name\":\"electionPeriod\",\"type\":\"uint32\"},{\"internalType\":\"uint32\",\"name\":\"grace\",\"type\":\"uint32\"},{\"internalType\":\"uint32\",\"name\":\"readyTimeout\",\"type\":\"uint32\"},{\"internalType\":\"uint32\",\"name\":\"revealTimeout\",\"type\":\"uint32\"},{\"internalType\":\"uint32\",\"name\":\"votingTimeout\",\"type\":\"uint32\"},{\"internalType\":\"uint32\",\"name\":\"motionLifetime\",\"type\":\"uint32\"},{\"internalType\":\"uint128\",\"name\":\"minGasPrice\",\"type\":\"uint128\"},{\"internalType\":\"uint128\",\"name\":\"blockReward\",\"type\":\"uint128\"}],\"internalType\":\"structSettings\",\"name\":\"\",\"type\":\"tuple\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"uint64\",\"name\":\"number\",\"type\":\"uint64\"}],\"name\":\"signalReady\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"status\",\"outputs\":[{\"components\":[{\"internalType\":\"uint64\",\"name\":\"version\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"epoch\",\"type\":\"uint64\"},{\"internalType\":\"uint64\",\"name\":\"election\",\"type\":\"uint64\"},{\"internalType\":\"enumPhase\",\"name\":\"phase\",\"type\":\"uint8\"},{\"internalType\":\"uint64\",\"name\":\"switchBlock\",\"type\":\"uint64\"},{\"internalType\":\"bool\",\"name\":\"due\",\"type\":\"bool\"},{\"internalType\":\"uint128\",\"name\":\"minGasPrice\",\"type\":\"uint128\"}],\"internalType\":\"structStatus\",\"name\":\"\",\"type\":\"tuple\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"treasury\",\"outputs\":[{\"components\":[{\"internalType\":\"uint256\",\"name\":\"pool\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"owed\",\"type\":\"uint256\"},{\"internalType\":\"uint256\",\"name\":\"remainder\",\"type\":\"uint256\"}],\"internalType\":\"structTreasury\",\"name\":\"\",\"type\":\"tuple\"}],\"stateMutability\":\"view\",\"type\":\"function\"},{\"inputs\":[],\"name\":\"withdrawMembership\",\"outputs\":[],\"stateMutability\":\"nonpayable\",\"type\":\"function\"},{\"inputs\":[{\"internalType\":\"address\",\"name\":\"account\",\"type\":\"address\"}],\"name\":\"withdrawRewards\",\"outputs\":[{\"internalType\":\"uint256\",\"name\":\"amount\",\"type\":\"uint256\"}],\"stateMutability\":\"nonpayable\",\"type\":\"function\"}]",
	ID:  "Governance",
}

// Governance is an auto generated Go binding around an Ethereum contract.
type Governance struct {
	abi abi.ABI
}

// GetABI returns the ABI associated with this contract binding.
func (c *Governance) GetABI() abi.ABI {
	return c.abi
}

// NewGovernance creates a new instance of Governance.
func NewGovernance() *Governance {
	parsed, err := GovernanceMetaData.ParseABI()
	if err != nil {
		panic(errors.New("invalid ABI: " + err.Error()))
	}
	return &Governance{abi: *parsed}
}

// Instance creates a wrapper for a deployed contract instance at the given address.
// Use this to create the instance object passed to abigen v2 library functions Call, Transact, etc.
func (c *Governance) Instance(backend bind.ContractBackend, addr common.Address) *bind.BoundContract {
	return bind.NewBoundContract(addr, c.abi, backend, backend, backend)
}

// PackAdvance is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xea105ac7.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function advance() returns()
func (governance *Governance) PackAdvance() []byte {
	enc, err := governance.abi.Pack("advance")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackAdvance is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xea105ac7.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function advance() returns()
func (governance *Governance) TryPackAdvance() ([]byte, error) {
	return governance.abi.Pack("advance")
}

// PackApproveMotion is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x3c77aea4.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function approveMotion(uint64 id) returns()
func (governance *Governance) PackApproveMotion(id uint64) []byte {
	enc, err := governance.abi.Pack("approveMotion", id)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackApproveMotion is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x3c77aea4.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function approveMotion(uint64 id) returns()
func (governance *Governance) TryPackApproveMotion(id uint64) ([]byte, error) {
	return governance.abi.Pack("approveMotion", id)
}

// PackBallots is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xc66d9070.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function ballots(uint64 number) view returns((address,bytes)[])
func (governance *Governance) PackBallots(number uint64) []byte {
	enc, err := governance.abi.Pack("ballots", number)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackBallots is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xc66d9070.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function ballots(uint64 number) view returns((address,bytes)[])
func (governance *Governance) TryPackBallots(number uint64) ([]byte, error) {
	return governance.abi.Pack("ballots", number)
}

// UnpackBallots is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xc66d9070.
//
// Solidity: function ballots(uint64 number) view returns((address,bytes)[])
func (governance *Governance) UnpackBallots(data []byte) ([]Ballot, error) {
	out, err := governance.abi.Unpack("ballots", data)
	if err != nil {
		return *new([]Ballot), err
	}
	out0 := *abi.ConvertType(out[0], new([]Ballot)).(*[]Ballot)
	return out0, nil
}

// PackCastBallot is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x9eb8b468.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function castBallot(uint64 number, bytes ranking) returns()
func (governance *Governance) PackCastBallot(number uint64, ranking []byte) []byte {
	enc, err := governance.abi.Pack("castBallot", number, ranking)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackCastBallot is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x9eb8b468.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function castBallot(uint64 number, bytes ranking) returns()
func (governance *Governance) TryPackCastBallot(number uint64, ranking []byte) ([]byte, error) {
	return governance.abi.Pack("castBallot", number, ranking)
}

// PackCheckMotion is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xda4eb9f4.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function checkMotion(uint64 id) view returns()
func (governance *Governance) PackCheckMotion(id uint64) []byte {
	enc, err := governance.abi.Pack("checkMotion", id)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackCheckMotion is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xda4eb9f4.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function checkMotion(uint64 id) view returns()
func (governance *Governance) TryPackCheckMotion(id uint64) ([]byte, error) {
	return governance.abi.Pack("checkMotion", id)
}

// PackCommitBallot is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x4a4dff49.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function commitBallot(uint64 number, bytes32 commitment) returns()
func (governance *Governance) PackCommitBallot(number uint64, commitment [32]byte) []byte {
	enc, err := governance.abi.Pack("commitBallot", number, commitment)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackCommitBallot is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x4a4dff49.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function commitBallot(uint64 number, bytes32 commitment) returns()
func (governance *Governance) TryPackCommitBallot(number uint64, commitment [32]byte) ([]byte, error) {
	return governance.abi.Pack("commitBallot", number, commitment)
}

// PackCommitmentOf is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7fa1ec00.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function commitmentOf(uint64 number, address voter) view returns(bytes32)
func (governance *Governance) PackCommitmentOf(number uint64, voter common.Address) []byte {
	enc, err := governance.abi.Pack("commitmentOf", number, voter)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackCommitmentOf is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7fa1ec00.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function commitmentOf(uint64 number, address voter) view returns(bytes32)
func (governance *Governance) TryPackCommitmentOf(number uint64, voter common.Address) ([]byte, error) {
	return governance.abi.Pack("commitmentOf", number, voter)
}

// UnpackCommitmentOf is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x7fa1ec00.
//
// Solidity: function commitmentOf(uint64 number, address voter) view returns(bytes32)
func (governance *Governance) UnpackCommitmentOf(data []byte) ([32]byte, error) {
	out, err := governance.abi.Unpack("commitmentOf", data)
	if err != nil {
		return *new([32]byte), err
	}
	out0 := *abi.ConvertType(out[0], new([32]byte)).(*[32]byte)
	return out0, nil
}

// PackCommitteeAt is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1037756c.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function committeeAt(uint64 height) view returns((uint64,uint64,uint64,(address,string,uint8,bytes32,string,bytes32,bool)[]))
func (governance *Governance) PackCommitteeAt(height uint64) []byte {
	enc, err := governance.abi.Pack("committeeAt", height)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackCommitteeAt is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x1037756c.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function committeeAt(uint64 height) view returns((uint64,uint64,uint64,(address,string,uint8,bytes32,string,bytes32,bool)[]))
func (governance *Governance) TryPackCommitteeAt(height uint64) ([]byte, error) {
	return governance.abi.Pack("committeeAt", height)
}

// UnpackCommitteeAt is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x1037756c.
//
// Solidity: function committeeAt(uint64 height) view returns((uint64,uint64,uint64,(address,string,uint8,bytes32,string,bytes32,bool)[]))
func (governance *Governance) UnpackCommitteeAt(data []byte) (Committee, error) {
	out, err := governance.abi.Unpack("committeeAt", data)
	if err != nil {
		return *new(Committee), err
	}
	out0 := *abi.ConvertType(out[0], new(Committee)).(*Committee)
	return out0, nil
}

// PackDue is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8749034e.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function due() view returns(bool)
func (governance *Governance) PackDue() []byte {
	enc, err := governance.abi.Pack("due")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackDue is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8749034e.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function due() view returns(bool)
func (governance *Governance) TryPackDue() ([]byte, error) {
	return governance.abi.Pack("due")
}

// UnpackDue is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x8749034e.
//
// Solidity: function due() view returns(bool)
func (governance *Governance) UnpackDue(data []byte) (bool, error) {
	out, err := governance.abi.Unpack("due", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackElect is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7bd955f3.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function elect() view returns((address,string,uint8,bytes32,string,bytes32,bool)[])
func (governance *Governance) PackElect() []byte {
	enc, err := governance.abi.Pack("elect")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackElect is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7bd955f3.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function elect() view returns((address,string,uint8,bytes32,string,bytes32,bool)[])
func (governance *Governance) TryPackElect() ([]byte, error) {
	return governance.abi.Pack("elect")
}

// UnpackElect is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x7bd955f3.
//
// Solidity: function elect() view returns((address,string,uint8,bytes32,string,bytes32,bool)[])
func (governance *Governance) UnpackElect(data []byte) ([]Member, error) {
	out, err := governance.abi.Unpack("elect", data)
	if err != nil {
		return *new([]Member), err
	}
	out0 := *abi.ConvertType(out[0], new([]Member)).(*[]Member)
	return out0, nil
}

// PackElection is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8c41c634.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function election(uint64 number) view returns((uint64,uint8,uint8,(uint16,uint8,uint8,bool,uint32,uint32,uint32,uint32,uint32,uint32,uint32,uint128,uint128),bytes32,address[],address[],address[],address[],address[],address[],address[],uint64,uint64,uint64,uint64,uint64,uint64,uint64,uint64,uint64))
func (governance *Governance) PackElection(number uint64) []byte {
	enc, err := governance.abi.Pack("election", number)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackElection is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x8c41c634.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function election(uint64 number) view returns((uint64,uint8,uint8,(uint16,uint8,uint8,bool,uint32,uint32,uint32,uint32,uint32,uint32,uint32,uint128,uint128),bytes32,address[],address[],address[],address[],address[],address[],address[],uint64,uint64,uint64,uint64,uint64,uint64,uint64,uint64,uint64))
func (governance *Governance) TryPackElection(number uint64) ([]byte, error) {
	return governance.abi.Pack("election", number)
}

// UnpackElection is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x8c41c634.
//
// Solidity: function election(uint64 number) view returns((uint64,uint8,uint8,(uint16,uint8,uint8,bool,uint32,uint32,uint32,uint32,uint32,uint32,uint32,uint128,uint128),bytes32,address[],address[],address[],address[],address[],address[],address[],uint64,uint64,uint64,uint64,uint64,uint64,uint64,uint64,uint64))
func (governance *Governance) UnpackElection(data []byte) (ElectionRecord, error) {
	out, err := governance.abi.Unpack("election", data)
	if err != nil {
		return *new(ElectionRecord), err
	}
	out0 := *abi.ConvertType(out[0], new(ElectionRecord)).(*ElectionRecord)
	return out0, nil
}

// PackFundRewards is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xff18bf0b.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function fundRewards() payable returns()
func (governance *Governance) PackFundRewards() []byte {
	enc, err := governance.abi.Pack("fundRewards")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackFundRewards is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xff18bf0b.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function fundRewards() payable returns()
func (governance *Governance) TryPackFundRewards() ([]byte, error) {
	return governance.abi.Pack("fundRewards")
}

// PackIsMember is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa230c524.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function isMember(address account) view returns(bool)
func (governance *Governance) PackIsMember(account common.Address) []byte {
	enc, err := governance.abi.Pack("isMember", account)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackIsMember is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa230c524.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function isMember(address account) view returns(bool)
func (governance *Governance) TryPackIsMember(account common.Address) ([]byte, error) {
	return governance.abi.Pack("isMember", account)
}

// UnpackIsMember is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xa230c524.
//
// Solidity: function isMember(address account) view returns(bool)
func (governance *Governance) UnpackIsMember(data []byte) (bool, error) {
	out, err := governance.abi.Unpack("isMember", data)
	if err != nil {
		return *new(bool), err
	}
	out0 := *abi.ConvertType(out[0], new(bool)).(*bool)
	return out0, nil
}

// PackMember is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe7d4539e.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function member(address account) view returns((address,string,uint8,bytes32,string,bytes32,bool))
func (governance *Governance) PackMember(account common.Address) []byte {
	enc, err := governance.abi.Pack("member", account)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackMember is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe7d4539e.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function member(address account) view returns((address,string,uint8,bytes32,string,bytes32,bool))
func (governance *Governance) TryPackMember(account common.Address) ([]byte, error) {
	return governance.abi.Pack("member", account)
}

// UnpackMember is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xe7d4539e.
//
// Solidity: function member(address account) view returns((address,string,uint8,bytes32,string,bytes32,bool))
func (governance *Governance) UnpackMember(data []byte) (Member, error) {
	out, err := governance.abi.Unpack("member", data)
	if err != nil {
		return *new(Member), err
	}
	out0 := *abi.ConvertType(out[0], new(Member)).(*Member)
	return out0, nil
}

// PackMembers is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xbdd4d18d.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function members() view returns((address,string,uint8,bytes32,string,bytes32,bool)[])
func (governance *Governance) PackMembers() []byte {
	enc, err := governance.abi.Pack("members")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackMembers is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xbdd4d18d.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function members() view returns((address,string,uint8,bytes32,string,bytes32,bool)[])
func (governance *Governance) TryPackMembers() ([]byte, error) {
	return governance.abi.Pack("members")
}

// UnpackMembers is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xbdd4d18d.
//
// Solidity: function members() view returns((address,string,uint8,bytes32,string,bytes32,bool)[])
func (governance *Governance) UnpackMembers(data []byte) ([]Member, error) {
	out, err := governance.abi.Unpack("members", data)
	if err != nil {
		return *new([]Member), err
	}
	out0 := *abi.ConvertType(out[0], new([]Member)).(*[]Member)
	return out0, nil
}

// PackMotion is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xc88abe3f.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function motion(uint64 id) view returns((uint64,uint8,uint8,address,uint64,(address,string,uint8,bytes32,string,bytes32,bool),(uint8,uint256)[],uint64,address[],uint16,uint16,bytes))
func (governance *Governance) PackMotion(id uint64) []byte {
	enc, err := governance.abi.Pack("motion", id)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackMotion is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xc88abe3f.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function motion(uint64 id) view returns((uint64,uint8,uint8,address,uint64,(address,string,uint8,bytes32,string,bytes32,bool),(uint8,uint256)[],uint64,address[],uint16,uint16,bytes))
func (governance *Governance) TryPackMotion(id uint64) ([]byte, error) {
	return governance.abi.Pack("motion", id)
}

// UnpackMotion is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xc88abe3f.
//
// Solidity: function motion(uint64 id) view returns((uint64,uint8,uint8,address,uint64,(address,string,uint8,bytes32,string,bytes32,bool),(uint8,uint256)[],uint64,address[],uint16,uint16,bytes))
func (governance *Governance) UnpackMotion(data []byte) (Motion, error) {
	out, err := governance.abi.Unpack("motion", data)
	if err != nil {
		return *new(Motion), err
	}
	out0 := *abi.ConvertType(out[0], new(Motion)).(*Motion)
	return out0, nil
}

// PackMotionCount is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x2cb0c650.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function motionCount() view returns(uint64)
func (governance *Governance) PackMotionCount() []byte {
	enc, err := governance.abi.Pack("motionCount")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackMotionCount is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x2cb0c650.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function motionCount() view returns(uint64)
func (governance *Governance) TryPackMotionCount() ([]byte, error) {
	return governance.abi.Pack("motionCount")
}

// UnpackMotionCount is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x2cb0c650.
//
// Solidity: function motionCount() view returns(uint64)
func (governance *Governance) UnpackMotionCount(data []byte) (uint64, error) {
	out, err := governance.abi.Unpack("motionCount", data)
	if err != nil {
		return *new(uint64), err
	}
	out0 := *abi.ConvertType(out[0], new(uint64)).(*uint64)
	return out0, nil
}

// PackOpenMotions is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xc53eb60b.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function openMotions() view returns(uint64[])
func (governance *Governance) PackOpenMotions() []byte {
	enc, err := governance.abi.Pack("openMotions")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackOpenMotions is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xc53eb60b.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function openMotions() view returns(uint64[])
func (governance *Governance) TryPackOpenMotions() ([]byte, error) {
	return governance.abi.Pack("openMotions")
}

// UnpackOpenMotions is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xc53eb60b.
//
// Solidity: function openMotions() view returns(uint64[])
func (governance *Governance) UnpackOpenMotions(data []byte) ([]uint64, error) {
	out, err := governance.abi.Unpack("openMotions", data)
	if err != nil {
		return *new([]uint64), err
	}
	out0 := *abi.ConvertType(out[0], new([]uint64)).(*[]uint64)
	return out0, nil
}

// PackOutlook is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x78613de2.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function outlook() view returns((uint8,uint16,uint16,uint16,uint64,uint64,address[],uint16))
func (governance *Governance) PackOutlook() []byte {
	enc, err := governance.abi.Pack("outlook")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackOutlook is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x78613de2.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function outlook() view returns((uint8,uint16,uint16,uint16,uint64,uint64,address[],uint16))
func (governance *Governance) TryPackOutlook() ([]byte, error) {
	return governance.abi.Pack("outlook")
}

// UnpackOutlook is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x78613de2.
//
// Solidity: function outlook() view returns((uint8,uint16,uint16,uint16,uint64,uint64,address[],uint16))
func (governance *Governance) UnpackOutlook(data []byte) (Outlook, error) {
	out, err := governance.abi.Unpack("outlook", data)
	if err != nil {
		return *new(Outlook), err
	}
	out0 := *abi.ConvertType(out[0], new(Outlook)).(*Outlook)
	return out0, nil
}

// PackProposeAdmission is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7d429a26.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function proposeAdmission((address,string,uint8,bytes32,string,bytes32,bool) newcomer) returns(uint64 id)
func (governance *Governance) PackProposeAdmission(newcomer Member) []byte {
	enc, err := governance.abi.Pack("proposeAdmission", newcomer)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackProposeAdmission is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7d429a26.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function proposeAdmission((address,string,uint8,bytes32,string,bytes32,bool) newcomer) returns(uint64 id)
func (governance *Governance) TryPackProposeAdmission(newcomer Member) ([]byte, error) {
	return governance.abi.Pack("proposeAdmission", newcomer)
}

// UnpackProposeAdmission is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x7d429a26.
//
// Solidity: function proposeAdmission((address,string,uint8,bytes32,string,bytes32,bool) newcomer) returns(uint64 id)
func (governance *Governance) UnpackProposeAdmission(data []byte) (uint64, error) {
	out, err := governance.abi.Unpack("proposeAdmission", data)
	if err != nil {
		return *new(uint64), err
	}
	out0 := *abi.ConvertType(out[0], new(uint64)).(*uint64)
	return out0, nil
}

// PackProposeCancellation is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf6e68cf3.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function proposeCancellation(uint64 number) returns(uint64 id)
func (governance *Governance) PackProposeCancellation(number uint64) []byte {
	enc, err := governance.abi.Pack("proposeCancellation", number)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackProposeCancellation is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xf6e68cf3.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function proposeCancellation(uint64 number) returns(uint64 id)
func (governance *Governance) TryPackProposeCancellation(number uint64) ([]byte, error) {
	return governance.abi.Pack("proposeCancellation", number)
}

// UnpackProposeCancellation is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xf6e68cf3.
//
// Solidity: function proposeCancellation(uint64 number) returns(uint64 id)
func (governance *Governance) UnpackProposeCancellation(data []byte) (uint64, error) {
	out, err := governance.abi.Unpack("proposeCancellation", data)
	if err != nil {
		return *new(uint64), err
	}
	out0 := *abi.ConvertType(out[0], new(uint64)).(*uint64)
	return out0, nil
}

// PackProposeRemoval is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x01f7c6e3.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function proposeRemoval(address account) returns(uint64 id)
func (governance *Governance) PackProposeRemoval(account common.Address) []byte {
	enc, err := governance.abi.Pack("proposeRemoval", account)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackProposeRemoval is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x01f7c6e3.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function proposeRemoval(address account) returns(uint64 id)
func (governance *Governance) TryPackProposeRemoval(account common.Address) ([]byte, error) {
	return governance.abi.Pack("proposeRemoval", account)
}

// UnpackProposeRemoval is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x01f7c6e3.
//
// Solidity: function proposeRemoval(address account) returns(uint64 id)
func (governance *Governance) UnpackProposeRemoval(data []byte) (uint64, error) {
	out, err := governance.abi.Unpack("proposeRemoval", data)
	if err != nil {
		return *new(uint64), err
	}
	out0 := *abi.ConvertType(out[0], new(uint64)).(*uint64)
	return out0, nil
}

// PackProposeSettings is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7c00b138.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function proposeSettings((uint8,uint256)[] changes) returns(uint64 id)
func (governance *Governance) PackProposeSettings(changes []Change) []byte {
	enc, err := governance.abi.Pack("proposeSettings", changes)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackProposeSettings is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x7c00b138.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function proposeSettings((uint8,uint256)[] changes) returns(uint64 id)
func (governance *Governance) TryPackProposeSettings(changes []Change) ([]byte, error) {
	return governance.abi.Pack("proposeSettings", changes)
}

// UnpackProposeSettings is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x7c00b138.
//
// Solidity: function proposeSettings((uint8,uint256)[] changes) returns(uint64 id)
func (governance *Governance) UnpackProposeSettings(data []byte) (uint64, error) {
	out, err := governance.abi.Unpack("proposeSettings", data)
	if err != nil {
		return *new(uint64), err
	}
	out0 := *abi.ConvertType(out[0], new(uint64)).(*uint64)
	return out0, nil
}

// PackRequestElection is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x275b8dc1.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function requestElection() returns()
func (governance *Governance) PackRequestElection() []byte {
	enc, err := governance.abi.Pack("requestElection")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRequestElection is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x275b8dc1.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function requestElection() returns()
func (governance *Governance) TryPackRequestElection() ([]byte, error) {
	return governance.abi.Pack("requestElection")
}

// PackRevealBallot is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x030e71c7.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function revealBallot(uint64 number, bytes ranking, bytes32 salt) returns()
func (governance *Governance) PackRevealBallot(number uint64, ranking []byte, salt [32]byte) []byte {
	enc, err := governance.abi.Pack("revealBallot", number, ranking, salt)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRevealBallot is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x030e71c7.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function revealBallot(uint64 number, bytes ranking, bytes32 salt) returns()
func (governance *Governance) TryPackRevealBallot(number uint64, ranking []byte, salt [32]byte) ([]byte, error) {
	return governance.abi.Pack("revealBallot", number, ranking, salt)
}

// PackRevokeApproval is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x89e19cc4.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function revokeApproval(uint64 id) returns()
func (governance *Governance) PackRevokeApproval(id uint64) []byte {
	enc, err := governance.abi.Pack("revokeApproval", id)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRevokeApproval is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x89e19cc4.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function revokeApproval(uint64 id) returns()
func (governance *Governance) TryPackRevokeApproval(id uint64) ([]byte, error) {
	return governance.abi.Pack("revokeApproval", id)
}

// PackRewardsOf is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x479ba7ae.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function rewardsOf(address account) view returns(uint256)
func (governance *Governance) PackRewardsOf(account common.Address) []byte {
	enc, err := governance.abi.Pack("rewardsOf", account)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackRewardsOf is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x479ba7ae.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function rewardsOf(address account) view returns(uint256)
func (governance *Governance) TryPackRewardsOf(account common.Address) ([]byte, error) {
	return governance.abi.Pack("rewardsOf", account)
}

// UnpackRewardsOf is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x479ba7ae.
//
// Solidity: function rewardsOf(address account) view returns(uint256)
func (governance *Governance) UnpackRewardsOf(data []byte) (*big.Int, error) {
	out, err := governance.abi.Unpack("rewardsOf", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// PackSetEndpoint is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xbc856b98.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setEndpoint(string endpoint) returns()
func (governance *Governance) PackSetEndpoint(endpoint string) []byte {
	enc, err := governance.abi.Pack("setEndpoint", endpoint)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetEndpoint is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xbc856b98.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setEndpoint(string endpoint) returns()
func (governance *Governance) TryPackSetEndpoint(endpoint string) ([]byte, error) {
	return governance.abi.Pack("setEndpoint", endpoint)
}

// PackSetLinkKey is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa69125ea.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function setLinkKey(bytes32 linkKey) returns()
func (governance *Governance) PackSetLinkKey(linkKey [32]byte) []byte {
	enc, err := governance.abi.Pack("setLinkKey", linkKey)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSetLinkKey is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xa69125ea.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function setLinkKey(bytes32 linkKey) returns()
func (governance *Governance) TryPackSetLinkKey(linkKey [32]byte) ([]byte, error) {
	return governance.abi.Pack("setLinkKey", linkKey)
}

// PackSettings is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe06174e4.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function settings() view returns((uint16,uint8,uint8,bool,uint32,uint32,uint32,uint32,uint32,uint32,uint32,uint128,uint128))
func (governance *Governance) PackSettings() []byte {
	enc, err := governance.abi.Pack("settings")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSettings is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xe06174e4.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function settings() view returns((uint16,uint8,uint8,bool,uint32,uint32,uint32,uint32,uint32,uint32,uint32,uint128,uint128))
func (governance *Governance) TryPackSettings() ([]byte, error) {
	return governance.abi.Pack("settings")
}

// UnpackSettings is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0xe06174e4.
//
// Solidity: function settings() view returns((uint16,uint8,uint8,bool,uint32,uint32,uint32,uint32,uint32,uint32,uint32,uint128,uint128))
func (governance *Governance) UnpackSettings(data []byte) (Settings, error) {
	out, err := governance.abi.Unpack("settings", data)
	if err != nil {
		return *new(Settings), err
	}
	out0 := *abi.ConvertType(out[0], new(Settings)).(*Settings)
	return out0, nil
}

// PackSignalReady is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xc7457008.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function signalReady(uint64 number) returns()
func (governance *Governance) PackSignalReady(number uint64) []byte {
	enc, err := governance.abi.Pack("signalReady", number)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackSignalReady is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xc7457008.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function signalReady(uint64 number) returns()
func (governance *Governance) TryPackSignalReady(number uint64) ([]byte, error) {
	return governance.abi.Pack("signalReady", number)
}

// PackStatus is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x200d2ed2.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function status() view returns((uint64,uint64,uint64,uint8,uint64,bool,uint128))
func (governance *Governance) PackStatus() []byte {
	enc, err := governance.abi.Pack("status")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackStatus is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x200d2ed2.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function status() view returns((uint64,uint64,uint64,uint8,uint64,bool,uint128))
func (governance *Governance) TryPackStatus() ([]byte, error) {
	return governance.abi.Pack("status")
}

// UnpackStatus is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x200d2ed2.
//
// Solidity: function status() view returns((uint64,uint64,uint64,uint8,uint64,bool,uint128))
func (governance *Governance) UnpackStatus(data []byte) (Status, error) {
	out, err := governance.abi.Unpack("status", data)
	if err != nil {
		return *new(Status), err
	}
	out0 := *abi.ConvertType(out[0], new(Status)).(*Status)
	return out0, nil
}

// PackTreasury is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x61d027b3.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function treasury() view returns((uint256,uint256,uint256))
func (governance *Governance) PackTreasury() []byte {
	enc, err := governance.abi.Pack("treasury")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackTreasury is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x61d027b3.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function treasury() view returns((uint256,uint256,uint256))
func (governance *Governance) TryPackTreasury() ([]byte, error) {
	return governance.abi.Pack("treasury")
}

// UnpackTreasury is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x61d027b3.
//
// Solidity: function treasury() view returns((uint256,uint256,uint256))
func (governance *Governance) UnpackTreasury(data []byte) (Treasury, error) {
	out, err := governance.abi.Unpack("treasury", data)
	if err != nil {
		return *new(Treasury), err
	}
	out0 := *abi.ConvertType(out[0], new(Treasury)).(*Treasury)
	return out0, nil
}

// PackWithdrawMembership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xae393df9.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function withdrawMembership() returns()
func (governance *Governance) PackWithdrawMembership() []byte {
	enc, err := governance.abi.Pack("withdrawMembership")
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackWithdrawMembership is the Go binding used to pack the parameters required for calling
// the contract method with ID 0xae393df9.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function withdrawMembership() returns()
func (governance *Governance) TryPackWithdrawMembership() ([]byte, error) {
	return governance.abi.Pack("withdrawMembership")
}

// PackWithdrawRewards is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x42d86693.  This method will panic if any
// invalid/nil inputs are passed.
//
// Solidity: function withdrawRewards(address account) returns(uint256 amount)
func (governance *Governance) PackWithdrawRewards(account common.Address) []byte {
	enc, err := governance.abi.Pack("withdrawRewards", account)
	if err != nil {
		panic(err)
	}
	return enc
}

// TryPackWithdrawRewards is the Go binding used to pack the parameters required for calling
// the contract method with ID 0x42d86693.  This method will return an error
// if any inputs are invalid/nil.
//
// Solidity: function withdrawRewards(address account) returns(uint256 amount)
func (governance *Governance) TryPackWithdrawRewards(account common.Address) ([]byte, error) {
	return governance.abi.Pack("withdrawRewards", account)
}

// UnpackWithdrawRewards is the Go binding that unpacks the parameters returned
// from invoking the contract method with ID 0x42d86693.
//
// Solidity: function withdrawRewards(address account) returns(uint256 amount)
func (governance *Governance) UnpackWithdrawRewards(data []byte) (*big.Int, error) {
	out, err := governance.abi.Unpack("withdrawRewards", data)
	if err != nil {
		return new(big.Int), err
	}
	out0 := abi.ConvertType(out[0], new(big.Int)).(*big.Int)
	return out0, nil
}

// GovernanceApprovalRevoked represents a ApprovalRevoked event raised by the Governance contract.
type GovernanceApprovalRevoked struct {
	Id     uint64
	Member common.Address
	Raw    *types.Log // Blockchain specific contextual infos
}

const GovernanceApprovalRevokedEventName = "ApprovalRevoked"

// ContractEventName returns the user-defined event name.
func (GovernanceApprovalRevoked) ContractEventName() string {
	return GovernanceApprovalRevokedEventName
}

// UnpackApprovalRevokedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event ApprovalRevoked(uint64 indexed id, address indexed member)
func (governance *Governance) UnpackApprovalRevokedEvent(log *types.Log) (*GovernanceApprovalRevoked, error) {
	event := "ApprovalRevoked"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceApprovalRevoked)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceBallotCast represents a BallotCast event raised by the Governance contract.
type GovernanceBallotCast struct {
	Election uint64
	Voter    common.Address
	Raw      *types.Log // Blockchain specific contextual infos
}

const GovernanceBallotCastEventName = "BallotCast"

// ContractEventName returns the user-defined event name.
func (GovernanceBallotCast) ContractEventName() string {
	return GovernanceBallotCastEventName
}

// UnpackBallotCastEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event BallotCast(uint64 indexed election, address indexed voter)
func (governance *Governance) UnpackBallotCastEvent(log *types.Log) (*GovernanceBallotCast, error) {
	event := "BallotCast"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceBallotCast)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceBallotCommitted represents a BallotCommitted event raised by the Governance contract.
type GovernanceBallotCommitted struct {
	Election uint64
	Voter    common.Address
	Raw      *types.Log // Blockchain specific contextual infos
}

const GovernanceBallotCommittedEventName = "BallotCommitted"

// ContractEventName returns the user-defined event name.
func (GovernanceBallotCommitted) ContractEventName() string {
	return GovernanceBallotCommittedEventName
}

// UnpackBallotCommittedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event BallotCommitted(uint64 indexed election, address indexed voter)
func (governance *Governance) UnpackBallotCommittedEvent(log *types.Log) (*GovernanceBallotCommitted, error) {
	event := "BallotCommitted"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceBallotCommitted)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceCommitteeSwitched represents a CommitteeSwitched event raised by the Governance contract.
type GovernanceCommitteeSwitched struct {
	Epoch      uint64
	FirstBlock uint64
	Raw        *types.Log // Blockchain specific contextual infos
}

const GovernanceCommitteeSwitchedEventName = "CommitteeSwitched"

// ContractEventName returns the user-defined event name.
func (GovernanceCommitteeSwitched) ContractEventName() string {
	return GovernanceCommitteeSwitchedEventName
}

// UnpackCommitteeSwitchedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event CommitteeSwitched(uint64 indexed epoch, uint64 firstBlock)
func (governance *Governance) UnpackCommitteeSwitchedEvent(log *types.Log) (*GovernanceCommitteeSwitched, error) {
	event := "CommitteeSwitched"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceCommitteeSwitched)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceElectionCounted represents a ElectionCounted event raised by the Governance contract.
type GovernanceElectionCounted struct {
	Election uint64
	Winners  []common.Address
	Raw      *types.Log // Blockchain specific contextual infos
}

const GovernanceElectionCountedEventName = "ElectionCounted"

// ContractEventName returns the user-defined event name.
func (GovernanceElectionCounted) ContractEventName() string {
	return GovernanceElectionCountedEventName
}

// UnpackElectionCountedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event ElectionCounted(uint64 indexed election, address[] winners)
func (governance *Governance) UnpackElectionCountedEvent(log *types.Log) (*GovernanceElectionCounted, error) {
	event := "ElectionCounted"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceElectionCounted)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceElectionOpened represents a ElectionOpened event raised by the Governance contract.
type GovernanceElectionOpened struct {
	Election   uint64
	Seats      uint16
	Voters     uint16
	Candidates uint16
	Seed       [32]byte
	Raw        *types.Log // Blockchain specific contextual infos
}

const GovernanceElectionOpenedEventName = "ElectionOpened"

// ContractEventName returns the user-defined event name.
func (GovernanceElectionOpened) ContractEventName() string {
	return GovernanceElectionOpenedEventName
}

// UnpackElectionOpenedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event ElectionOpened(uint64 indexed election, uint16 seats, uint16 voters, uint16 candidates, bytes32 seed)
func (governance *Governance) UnpackElectionOpenedEvent(log *types.Log) (*GovernanceElectionOpened, error) {
	event := "ElectionOpened"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceElectionOpened)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceElectionRequested represents a ElectionRequested event raised by the Governance contract.
type GovernanceElectionRequested struct {
	Election uint64
	Governor common.Address
	Raw      *types.Log // Blockchain specific contextual infos
}

const GovernanceElectionRequestedEventName = "ElectionRequested"

// ContractEventName returns the user-defined event name.
func (GovernanceElectionRequested) ContractEventName() string {
	return GovernanceElectionRequestedEventName
}

// UnpackElectionRequestedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event ElectionRequested(uint64 indexed election, address indexed governor)
func (governance *Governance) UnpackElectionRequestedEvent(log *types.Log) (*GovernanceElectionRequested, error) {
	event := "ElectionRequested"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceElectionRequested)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceElectionVoided represents a ElectionVoided event raised by the Governance contract.
type GovernanceElectionVoided struct {
	Election uint64
	Reason   uint8
	Absent   []common.Address
	Raw      *types.Log // Blockchain specific contextual infos
}

const GovernanceElectionVoidedEventName = "ElectionVoided"

// ContractEventName returns the user-defined event name.
func (GovernanceElectionVoided) ContractEventName() string {
	return GovernanceElectionVoidedEventName
}

// UnpackElectionVoidedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event ElectionVoided(uint64 indexed election, uint8 reason, address[] absent)
func (governance *Governance) UnpackElectionVoidedEvent(log *types.Log) (*GovernanceElectionVoided, error) {
	event := "ElectionVoided"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceElectionVoided)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceEndpointChanged represents a EndpointChanged event raised by the Governance contract.
type GovernanceEndpointChanged struct {
	Account  common.Address
	Endpoint string
	Raw      *types.Log // Blockchain specific contextual infos
}

const GovernanceEndpointChangedEventName = "EndpointChanged"

// ContractEventName returns the user-defined event name.
func (GovernanceEndpointChanged) ContractEventName() string {
	return GovernanceEndpointChangedEventName
}

// UnpackEndpointChangedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event EndpointChanged(address indexed account, string endpoint)
func (governance *Governance) UnpackEndpointChangedEvent(log *types.Log) (*GovernanceEndpointChanged, error) {
	event := "EndpointChanged"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceEndpointChanged)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceGraceStarted represents a GraceStarted event raised by the Governance contract.
type GovernanceGraceStarted struct {
	Election uint64
	Deadline uint64
	Raw      *types.Log // Blockchain specific contextual infos
}

const GovernanceGraceStartedEventName = "GraceStarted"

// ContractEventName returns the user-defined event name.
func (GovernanceGraceStarted) ContractEventName() string {
	return GovernanceGraceStartedEventName
}

// UnpackGraceStartedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event GraceStarted(uint64 indexed election, uint64 deadline)
func (governance *Governance) UnpackGraceStartedEvent(log *types.Log) (*GovernanceGraceStarted, error) {
	event := "GraceStarted"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceGraceStarted)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceLinkKeyChanged represents a LinkKeyChanged event raised by the Governance contract.
type GovernanceLinkKeyChanged struct {
	Account common.Address
	LinkKey [32]byte
	Raw     *types.Log // Blockchain specific contextual infos
}

const GovernanceLinkKeyChangedEventName = "LinkKeyChanged"

// ContractEventName returns the user-defined event name.
func (GovernanceLinkKeyChanged) ContractEventName() string {
	return GovernanceLinkKeyChangedEventName
}

// UnpackLinkKeyChangedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event LinkKeyChanged(address indexed account, bytes32 linkKey)
func (governance *Governance) UnpackLinkKeyChangedEvent(log *types.Log) (*GovernanceLinkKeyChanged, error) {
	event := "LinkKeyChanged"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceLinkKeyChanged)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceMemberAdmitted represents a MemberAdmitted event raised by the Governance contract.
type GovernanceMemberAdmitted struct {
	Account common.Address
	Name    string
	Role    uint8
	Raw     *types.Log // Blockchain specific contextual infos
}

const GovernanceMemberAdmittedEventName = "MemberAdmitted"

// ContractEventName returns the user-defined event name.
func (GovernanceMemberAdmitted) ContractEventName() string {
	return GovernanceMemberAdmittedEventName
}

// UnpackMemberAdmittedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event MemberAdmitted(address indexed account, string name, uint8 role)
func (governance *Governance) UnpackMemberAdmittedEvent(log *types.Log) (*GovernanceMemberAdmitted, error) {
	event := "MemberAdmitted"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceMemberAdmitted)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceMemberLeft represents a MemberLeft event raised by the Governance contract.
type GovernanceMemberLeft struct {
	Account common.Address
	Removed bool
	Raw     *types.Log // Blockchain specific contextual infos
}

const GovernanceMemberLeftEventName = "MemberLeft"

// ContractEventName returns the user-defined event name.
func (GovernanceMemberLeft) ContractEventName() string {
	return GovernanceMemberLeftEventName
}

// UnpackMemberLeftEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event MemberLeft(address indexed account, bool removed)
func (governance *Governance) UnpackMemberLeftEvent(log *types.Log) (*GovernanceMemberLeft, error) {
	event := "MemberLeft"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceMemberLeft)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceMotionApproved represents a MotionApproved event raised by the Governance contract.
type GovernanceMotionApproved struct {
	Id     uint64
	Member common.Address
	Raw    *types.Log // Blockchain specific contextual infos
}

const GovernanceMotionApprovedEventName = "MotionApproved"

// ContractEventName returns the user-defined event name.
func (GovernanceMotionApproved) ContractEventName() string {
	return GovernanceMotionApprovedEventName
}

// UnpackMotionApprovedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event MotionApproved(uint64 indexed id, address indexed member)
func (governance *Governance) UnpackMotionApprovedEvent(log *types.Log) (*GovernanceMotionApproved, error) {
	event := "MotionApproved"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceMotionApproved)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceMotionClosed represents a MotionClosed event raised by the Governance contract.
type GovernanceMotionClosed struct {
	Id    uint64
	State uint8
	Raw   *types.Log // Blockchain specific contextual infos
}

const GovernanceMotionClosedEventName = "MotionClosed"

// ContractEventName returns the user-defined event name.
func (GovernanceMotionClosed) ContractEventName() string {
	return GovernanceMotionClosedEventName
}

// UnpackMotionClosedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event MotionClosed(uint64 indexed id, uint8 state)
func (governance *Governance) UnpackMotionClosedEvent(log *types.Log) (*GovernanceMotionClosed, error) {
	event := "MotionClosed"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceMotionClosed)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceMotionProposed represents a MotionProposed event raised by the Governance contract.
type GovernanceMotionProposed struct {
	Id       uint64
	Kind     uint8
	Proposer common.Address
	Raw      *types.Log // Blockchain specific contextual infos
}

const GovernanceMotionProposedEventName = "MotionProposed"

// ContractEventName returns the user-defined event name.
func (GovernanceMotionProposed) ContractEventName() string {
	return GovernanceMotionProposedEventName
}

// UnpackMotionProposedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event MotionProposed(uint64 indexed id, uint8 kind, address indexed proposer)
func (governance *Governance) UnpackMotionProposedEvent(log *types.Log) (*GovernanceMotionProposed, error) {
	event := "MotionProposed"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceMotionProposed)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernancePhaseChanged represents a PhaseChanged event raised by the Governance contract.
type GovernancePhaseChanged struct {
	Election uint64
	Phase    uint8
	Raw      *types.Log // Blockchain specific contextual infos
}

const GovernancePhaseChangedEventName = "PhaseChanged"

// ContractEventName returns the user-defined event name.
func (GovernancePhaseChanged) ContractEventName() string {
	return GovernancePhaseChangedEventName
}

// UnpackPhaseChangedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event PhaseChanged(uint64 indexed election, uint8 phase)
func (governance *Governance) UnpackPhaseChangedEvent(log *types.Log) (*GovernancePhaseChanged, error) {
	event := "PhaseChanged"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernancePhaseChanged)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceRewardsFunded represents a RewardsFunded event raised by the Governance contract.
type GovernanceRewardsFunded struct {
	Funder common.Address
	Amount *big.Int
	Raw    *types.Log // Blockchain specific contextual infos
}

const GovernanceRewardsFundedEventName = "RewardsFunded"

// ContractEventName returns the user-defined event name.
func (GovernanceRewardsFunded) ContractEventName() string {
	return GovernanceRewardsFundedEventName
}

// UnpackRewardsFundedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event RewardsFunded(address indexed funder, uint256 amount)
func (governance *Governance) UnpackRewardsFundedEvent(log *types.Log) (*GovernanceRewardsFunded, error) {
	event := "RewardsFunded"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceRewardsFunded)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceRewardsWithdrawn represents a RewardsWithdrawn event raised by the Governance contract.
type GovernanceRewardsWithdrawn struct {
	Account common.Address
	Amount  *big.Int
	Raw     *types.Log // Blockchain specific contextual infos
}

const GovernanceRewardsWithdrawnEventName = "RewardsWithdrawn"

// ContractEventName returns the user-defined event name.
func (GovernanceRewardsWithdrawn) ContractEventName() string {
	return GovernanceRewardsWithdrawnEventName
}

// UnpackRewardsWithdrawnEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event RewardsWithdrawn(address indexed account, uint256 amount)
func (governance *Governance) UnpackRewardsWithdrawnEvent(log *types.Log) (*GovernanceRewardsWithdrawn, error) {
	event := "RewardsWithdrawn"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceRewardsWithdrawn)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceSettingChanged represents a SettingChanged event raised by the Governance contract.
type GovernanceSettingChanged struct {
	Setting uint8
	Value   *big.Int
	Raw     *types.Log // Blockchain specific contextual infos
}

const GovernanceSettingChangedEventName = "SettingChanged"

// ContractEventName returns the user-defined event name.
func (GovernanceSettingChanged) ContractEventName() string {
	return GovernanceSettingChangedEventName
}

// UnpackSettingChangedEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event SettingChanged(uint8 indexed setting, uint256 value)
func (governance *Governance) UnpackSettingChangedEvent(log *types.Log) (*GovernanceSettingChanged, error) {
	event := "SettingChanged"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceSettingChanged)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceSwitchScheduled represents a SwitchScheduled event raised by the Governance contract.
type GovernanceSwitchScheduled struct {
	Election   uint64
	Epoch      uint64
	FirstBlock uint64
	Absent     []common.Address
	Raw        *types.Log // Blockchain specific contextual infos
}

const GovernanceSwitchScheduledEventName = "SwitchScheduled"

// ContractEventName returns the user-defined event name.
func (GovernanceSwitchScheduled) ContractEventName() string {
	return GovernanceSwitchScheduledEventName
}

// UnpackSwitchScheduledEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event SwitchScheduled(uint64 indexed election, uint64 indexed epoch, uint64 firstBlock, address[] absent)
func (governance *Governance) UnpackSwitchScheduledEvent(log *types.Log) (*GovernanceSwitchScheduled, error) {
	event := "SwitchScheduled"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceSwitchScheduled)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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

// GovernanceWinnerReady represents a WinnerReady event raised by the Governance contract.
type GovernanceWinnerReady struct {
	Election uint64
	Winner   common.Address
	Raw      *types.Log // Blockchain specific contextual infos
}

const GovernanceWinnerReadyEventName = "WinnerReady"

// ContractEventName returns the user-defined event name.
func (GovernanceWinnerReady) ContractEventName() string {
	return GovernanceWinnerReadyEventName
}

// UnpackWinnerReadyEvent is the Go binding that unpacks the event data emitted
// by contract.
//
// Solidity: event WinnerReady(uint64 indexed election, address indexed winner)
func (governance *Governance) UnpackWinnerReadyEvent(log *types.Log) (*GovernanceWinnerReady, error) {
	event := "WinnerReady"
	if len(log.Topics) == 0 {
		return nil, bind.ErrNoEventSignature
	}
	if log.Topics[0] != governance.abi.Events[event].ID {
		return nil, bind.ErrEventSignatureMismatch
	}
	out := new(GovernanceWinnerReady)
	if len(log.Data) > 0 {
		if err := governance.abi.UnpackIntoInterface(out, event, log.Data); err != nil {
			return nil, err
		}
	}
	var indexed abi.Arguments
	for _, arg := range governance.abi.Events[event].Inputs {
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
func (governance *Governance) UnpackError(raw []byte) (any, error) {
	if bytes.Equal(raw[:4], governance.abi.Errors["AlreadyApproved"].ID.Bytes()[:4]) {
		return governance.UnpackAlreadyApprovedError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["AlreadyCommitted"].ID.Bytes()[:4]) {
		return governance.UnpackAlreadyCommittedError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["AlreadyLeaving"].ID.Bytes()[:4]) {
		return governance.UnpackAlreadyLeavingError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["AlreadyMember"].ID.Bytes()[:4]) {
		return governance.UnpackAlreadyMemberError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["AlreadyReady"].ID.Bytes()[:4]) {
		return governance.UnpackAlreadyReadyError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["AlreadyRequested"].ID.Bytes()[:4]) {
		return governance.UnpackAlreadyRequestedError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["AlreadyVoted"].ID.Bytes()[:4]) {
		return governance.UnpackAlreadyVotedError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["BallotRanksVoter"].ID.Bytes()[:4]) {
		return governance.UnpackBallotRanksVoterError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["BallotRepeatsCandidate"].ID.Bytes()[:4]) {
		return governance.UnpackBallotRepeatsCandidateError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["BallotTooShort"].ID.Bytes()[:4]) {
		return governance.UnpackBallotTooShortError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["BallotUnknownCandidate"].ID.Bytes()[:4]) {
		return governance.UnpackBallotUnknownCandidateError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["CommitmentMismatch"].ID.Bytes()[:4]) {
		return governance.UnpackCommitmentMismatchError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["DuplicateMotion"].ID.Bytes()[:4]) {
		return governance.UnpackDuplicateMotionError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["ElectionInProgress"].ID.Bytes()[:4]) {
		return governance.UnpackElectionInProgressError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["EmptyCommitment"].ID.Bytes()[:4]) {
		return governance.UnpackEmptyCommitmentError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["FreeCallsSpent"].ID.Bytes()[:4]) {
		return governance.UnpackFreeCallsSpentError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["IdentityTaken"].ID.Bytes()[:4]) {
		return governance.UnpackIdentityTakenError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["InvalidAccount"].ID.Bytes()[:4]) {
		return governance.UnpackInvalidAccountError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["InvalidEndpoint"].ID.Bytes()[:4]) {
		return governance.UnpackInvalidEndpointError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["InvalidName"].ID.Bytes()[:4]) {
		return governance.UnpackInvalidNameError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["InvalidRole"].ID.Bytes()[:4]) {
		return governance.UnpackInvalidRoleError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["LinkKeyMissing"].ID.Bytes()[:4]) {
		return governance.UnpackLinkKeyMissingError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["LinkKeyTaken"].ID.Bytes()[:4]) {
		return governance.UnpackLinkKeyTakenError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["MotionNotOpen"].ID.Bytes()[:4]) {
		return governance.UnpackMotionNotOpenError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["NameTaken"].ID.Bytes()[:4]) {
		return governance.UnpackNameTakenError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["NoChanges"].ID.Bytes()[:4]) {
		return governance.UnpackNoChangesError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["NoGovernors"].ID.Bytes()[:4]) {
		return governance.UnpackNoGovernorsError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["NoRewards"].ID.Bytes()[:4]) {
		return governance.UnpackNoRewardsError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["NoVoters"].ID.Bytes()[:4]) {
		return governance.UnpackNoVotersError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["NotApproved"].ID.Bytes()[:4]) {
		return governance.UnpackNotApprovedError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["NotCommitted"].ID.Bytes()[:4]) {
		return governance.UnpackNotCommittedError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["NotGovernor"].ID.Bytes()[:4]) {
		return governance.UnpackNotGovernorError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["NotMember"].ID.Bytes()[:4]) {
		return governance.UnpackNotMemberError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["NotVoter"].ID.Bytes()[:4]) {
		return governance.UnpackNotVoterError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["NotWinner"].ID.Bytes()[:4]) {
		return governance.UnpackNotWinnerError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["PaymentRefused"].ID.Bytes()[:4]) {
		return governance.UnpackPaymentRefusedError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["RepeatedSetting"].ID.Bytes()[:4]) {
		return governance.UnpackRepeatedSettingError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["SettingOutOfRange"].ID.Bytes()[:4]) {
		return governance.UnpackSettingOutOfRangeError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["TooFewCandidates"].ID.Bytes()[:4]) {
		return governance.UnpackTooFewCandidatesError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["TooManyAdmissions"].ID.Bytes()[:4]) {
		return governance.UnpackTooManyAdmissionsError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["TooManyCandidates"].ID.Bytes()[:4]) {
		return governance.UnpackTooManyCandidatesError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["TooManyGovernors"].ID.Bytes()[:4]) {
		return governance.UnpackTooManyGovernorsError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["TooManyMotions"].ID.Bytes()[:4]) {
		return governance.UnpackTooManyMotionsError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["TooManyVoters"].ID.Bytes()[:4]) {
		return governance.UnpackTooManyVotersError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["UnknownElection"].ID.Bytes()[:4]) {
		return governance.UnpackUnknownElectionError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["UnknownMotion"].ID.Bytes()[:4]) {
		return governance.UnpackUnknownMotionError(raw[4:])
	}
	if bytes.Equal(raw[:4], governance.abi.Errors["WrongPhase"].ID.Bytes()[:4]) {
		return governance.UnpackWrongPhaseError(raw[4:])
	}
	return nil, errors.New("Unknown error")
}

// GovernanceAlreadyApproved represents a AlreadyApproved error raised by the Governance contract.
type GovernanceAlreadyApproved struct {
	Id     uint64
	Member common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AlreadyApproved(uint64 id, address member)
func GovernanceAlreadyApprovedErrorID() common.Hash {
	return common.HexToHash("0xf2bb0f1020d797ff10c263350eaf240104373e40a6cc32d4642a53295639a76c")
}

// UnpackAlreadyApprovedError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AlreadyApproved(uint64 id, address member)
func (governance *Governance) UnpackAlreadyApprovedError(raw []byte) (*GovernanceAlreadyApproved, error) {
	out := new(GovernanceAlreadyApproved)
	if err := governance.abi.UnpackIntoInterface(out, "AlreadyApproved", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceAlreadyCommitted represents a AlreadyCommitted error raised by the Governance contract.
type GovernanceAlreadyCommitted struct {
	Election uint64
	Voter    common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AlreadyCommitted(uint64 election, address voter)
func GovernanceAlreadyCommittedErrorID() common.Hash {
	return common.HexToHash("0x4910757160ce8e5572123b5e00accd5c8da0a23d25cd226ad5a54b02e6c0e7ea")
}

// UnpackAlreadyCommittedError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AlreadyCommitted(uint64 election, address voter)
func (governance *Governance) UnpackAlreadyCommittedError(raw []byte) (*GovernanceAlreadyCommitted, error) {
	out := new(GovernanceAlreadyCommitted)
	if err := governance.abi.UnpackIntoInterface(out, "AlreadyCommitted", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceAlreadyLeaving represents a AlreadyLeaving error raised by the Governance contract.
type GovernanceAlreadyLeaving struct {
	Account common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AlreadyLeaving(address account)
func GovernanceAlreadyLeavingErrorID() common.Hash {
	return common.HexToHash("0x3afbd4a358919fcc5cf27ee73a654296f61922c9d1a911b1cdb61793f71cf13b")
}

// UnpackAlreadyLeavingError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AlreadyLeaving(address account)
func (governance *Governance) UnpackAlreadyLeavingError(raw []byte) (*GovernanceAlreadyLeaving, error) {
	out := new(GovernanceAlreadyLeaving)
	if err := governance.abi.UnpackIntoInterface(out, "AlreadyLeaving", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceAlreadyMember represents a AlreadyMember error raised by the Governance contract.
type GovernanceAlreadyMember struct {
	Account common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AlreadyMember(address account)
func GovernanceAlreadyMemberErrorID() common.Hash {
	return common.HexToHash("0x0268f929b8e50dc801123bfb8b2a006b6c79575dd280e7d47371697a09340962")
}

// UnpackAlreadyMemberError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AlreadyMember(address account)
func (governance *Governance) UnpackAlreadyMemberError(raw []byte) (*GovernanceAlreadyMember, error) {
	out := new(GovernanceAlreadyMember)
	if err := governance.abi.UnpackIntoInterface(out, "AlreadyMember", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceAlreadyReady represents a AlreadyReady error raised by the Governance contract.
type GovernanceAlreadyReady struct {
	Election uint64
	Winner   common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AlreadyReady(uint64 election, address winner)
func GovernanceAlreadyReadyErrorID() common.Hash {
	return common.HexToHash("0xff4478e49ec3825f69861067075633bdb85fee8d4b9ad85452454a1ce1ac7ea0")
}

// UnpackAlreadyReadyError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AlreadyReady(uint64 election, address winner)
func (governance *Governance) UnpackAlreadyReadyError(raw []byte) (*GovernanceAlreadyReady, error) {
	out := new(GovernanceAlreadyReady)
	if err := governance.abi.UnpackIntoInterface(out, "AlreadyReady", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceAlreadyRequested represents a AlreadyRequested error raised by the Governance contract.
type GovernanceAlreadyRequested struct {
	Governor common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AlreadyRequested(address governor)
func GovernanceAlreadyRequestedErrorID() common.Hash {
	return common.HexToHash("0xc5fc047d42b32b301379bdd5253e64aeadac29b2dcdadbf27d436cdf2ce941a8")
}

// UnpackAlreadyRequestedError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AlreadyRequested(address governor)
func (governance *Governance) UnpackAlreadyRequestedError(raw []byte) (*GovernanceAlreadyRequested, error) {
	out := new(GovernanceAlreadyRequested)
	if err := governance.abi.UnpackIntoInterface(out, "AlreadyRequested", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceAlreadyVoted represents a AlreadyVoted error raised by the Governance contract.
type GovernanceAlreadyVoted struct {
	Election uint64
	Voter    common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error AlreadyVoted(uint64 election, address voter)
func GovernanceAlreadyVotedErrorID() common.Hash {
	return common.HexToHash("0xe4df9458dce04a4692596a2c20490c1359a1284cec1357a3aee6fd69d8dad898")
}

// UnpackAlreadyVotedError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error AlreadyVoted(uint64 election, address voter)
func (governance *Governance) UnpackAlreadyVotedError(raw []byte) (*GovernanceAlreadyVoted, error) {
	out := new(GovernanceAlreadyVoted)
	if err := governance.abi.UnpackIntoInterface(out, "AlreadyVoted", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceBallotRanksVoter represents a BallotRanksVoter error raised by the Governance contract.
type GovernanceBallotRanksVoter struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error BallotRanksVoter()
func GovernanceBallotRanksVoterErrorID() common.Hash {
	return common.HexToHash("0xd23ddb954868b8fc3bb2769daea91d21a238e73b817ab80d905fa3cd4a50d38c")
}

// UnpackBallotRanksVoterError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error BallotRanksVoter()
func (governance *Governance) UnpackBallotRanksVoterError(raw []byte) (*GovernanceBallotRanksVoter, error) {
	out := new(GovernanceBallotRanksVoter)
	if err := governance.abi.UnpackIntoInterface(out, "BallotRanksVoter", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceBallotRepeatsCandidate represents a BallotRepeatsCandidate error raised by the Governance contract.
type GovernanceBallotRepeatsCandidate struct {
	Index *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error BallotRepeatsCandidate(uint256 index)
func GovernanceBallotRepeatsCandidateErrorID() common.Hash {
	return common.HexToHash("0x9e9acaf87a25f7a1dd78516dda2593aab798f937f4a3200904ab124034984d99")
}

// UnpackBallotRepeatsCandidateError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error BallotRepeatsCandidate(uint256 index)
func (governance *Governance) UnpackBallotRepeatsCandidateError(raw []byte) (*GovernanceBallotRepeatsCandidate, error) {
	out := new(GovernanceBallotRepeatsCandidate)
	if err := governance.abi.UnpackIntoInterface(out, "BallotRepeatsCandidate", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceBallotTooShort represents a BallotTooShort error raised by the Governance contract.
type GovernanceBallotTooShort struct {
	Ranks  *big.Int
	Needed *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error BallotTooShort(uint256 ranks, uint256 needed)
func GovernanceBallotTooShortErrorID() common.Hash {
	return common.HexToHash("0xa3f92f890fdb7775548391586ac97fa1398eee648c907146d90984b7ed95c2df")
}

// UnpackBallotTooShortError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error BallotTooShort(uint256 ranks, uint256 needed)
func (governance *Governance) UnpackBallotTooShortError(raw []byte) (*GovernanceBallotTooShort, error) {
	out := new(GovernanceBallotTooShort)
	if err := governance.abi.UnpackIntoInterface(out, "BallotTooShort", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceBallotUnknownCandidate represents a BallotUnknownCandidate error raised by the Governance contract.
type GovernanceBallotUnknownCandidate struct {
	Index *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error BallotUnknownCandidate(uint256 index)
func GovernanceBallotUnknownCandidateErrorID() common.Hash {
	return common.HexToHash("0xfca9979f275dffc92b5ae8691961ee1edc5e0d78bc4ddc1a329f5ad5454909e0")
}

// UnpackBallotUnknownCandidateError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error BallotUnknownCandidate(uint256 index)
func (governance *Governance) UnpackBallotUnknownCandidateError(raw []byte) (*GovernanceBallotUnknownCandidate, error) {
	out := new(GovernanceBallotUnknownCandidate)
	if err := governance.abi.UnpackIntoInterface(out, "BallotUnknownCandidate", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceCommitmentMismatch represents a CommitmentMismatch error raised by the Governance contract.
type GovernanceCommitmentMismatch struct {
	Election uint64
	Voter    common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error CommitmentMismatch(uint64 election, address voter)
func GovernanceCommitmentMismatchErrorID() common.Hash {
	return common.HexToHash("0x7201fed25f80d25b0fe32e57ce169d9e61a2ee80c0a7fa0cbe5833b0043a1dff")
}

// UnpackCommitmentMismatchError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error CommitmentMismatch(uint64 election, address voter)
func (governance *Governance) UnpackCommitmentMismatchError(raw []byte) (*GovernanceCommitmentMismatch, error) {
	out := new(GovernanceCommitmentMismatch)
	if err := governance.abi.UnpackIntoInterface(out, "CommitmentMismatch", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceDuplicateMotion represents a DuplicateMotion error raised by the Governance contract.
type GovernanceDuplicateMotion struct {
	Id uint64
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error DuplicateMotion(uint64 id)
func GovernanceDuplicateMotionErrorID() common.Hash {
	return common.HexToHash("0x1333fa63f5ab50c1188656acbde48abb2b10772c415a893e35d48dbb9d6d5e95")
}

// UnpackDuplicateMotionError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error DuplicateMotion(uint64 id)
func (governance *Governance) UnpackDuplicateMotionError(raw []byte) (*GovernanceDuplicateMotion, error) {
	out := new(GovernanceDuplicateMotion)
	if err := governance.abi.UnpackIntoInterface(out, "DuplicateMotion", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceElectionInProgress represents a ElectionInProgress error raised by the Governance contract.
type GovernanceElectionInProgress struct {
	Election uint64
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error ElectionInProgress(uint64 election)
func GovernanceElectionInProgressErrorID() common.Hash {
	return common.HexToHash("0x99ec9203a56c115ad8221fbce84887bd384c97b90dfe928262169b93b761e6b3")
}

// UnpackElectionInProgressError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error ElectionInProgress(uint64 election)
func (governance *Governance) UnpackElectionInProgressError(raw []byte) (*GovernanceElectionInProgress, error) {
	out := new(GovernanceElectionInProgress)
	if err := governance.abi.UnpackIntoInterface(out, "ElectionInProgress", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceEmptyCommitment represents a EmptyCommitment error raised by the Governance contract.
type GovernanceEmptyCommitment struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error EmptyCommitment()
func GovernanceEmptyCommitmentErrorID() common.Hash {
	return common.HexToHash("0xaac1fcc688fdc11e01412391dfdd17af76cc9184d82cd97a070295ec076391e2")
}

// UnpackEmptyCommitmentError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error EmptyCommitment()
func (governance *Governance) UnpackEmptyCommitmentError(raw []byte) (*GovernanceEmptyCommitment, error) {
	out := new(GovernanceEmptyCommitment)
	if err := governance.abi.UnpackIntoInterface(out, "EmptyCommitment", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceFreeCallsSpent represents a FreeCallsSpent error raised by the Governance contract.
type GovernanceFreeCallsSpent struct {
	Account   common.Address
	Allowance *big.Int
	RenewsAt  uint64
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error FreeCallsSpent(address account, uint256 allowance, uint64 renewsAt)
func GovernanceFreeCallsSpentErrorID() common.Hash {
	return common.HexToHash("0x768fde5039c7aa29d021d4174434e89895eceb3b743a9846a72f641acf4ac908")
}

// UnpackFreeCallsSpentError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error FreeCallsSpent(address account, uint256 allowance, uint64 renewsAt)
func (governance *Governance) UnpackFreeCallsSpentError(raw []byte) (*GovernanceFreeCallsSpent, error) {
	out := new(GovernanceFreeCallsSpent)
	if err := governance.abi.UnpackIntoInterface(out, "FreeCallsSpent", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceIdentityTaken represents a IdentityTaken error raised by the Governance contract.
type GovernanceIdentityTaken struct {
	Account common.Address
	Holder  common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error IdentityTaken(address account, address holder)
func GovernanceIdentityTakenErrorID() common.Hash {
	return common.HexToHash("0x659cba20de142c99179cc98b3b053aa48bba9118fd0cf6c543e990f7f0df3703")
}

// UnpackIdentityTakenError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error IdentityTaken(address account, address holder)
func (governance *Governance) UnpackIdentityTakenError(raw []byte) (*GovernanceIdentityTaken, error) {
	out := new(GovernanceIdentityTaken)
	if err := governance.abi.UnpackIntoInterface(out, "IdentityTaken", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceInvalidAccount represents a InvalidAccount error raised by the Governance contract.
type GovernanceInvalidAccount struct {
	Account common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error InvalidAccount(address account)
func GovernanceInvalidAccountErrorID() common.Hash {
	return common.HexToHash("0x4b579b22e022e11cee66389621a34a221cd142e5babf720ff2b1144e612dffac")
}

// UnpackInvalidAccountError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error InvalidAccount(address account)
func (governance *Governance) UnpackInvalidAccountError(raw []byte) (*GovernanceInvalidAccount, error) {
	out := new(GovernanceInvalidAccount)
	if err := governance.abi.UnpackIntoInterface(out, "InvalidAccount", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceInvalidEndpoint represents a InvalidEndpoint error raised by the Governance contract.
type GovernanceInvalidEndpoint struct {
	Account common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error InvalidEndpoint(address account)
func GovernanceInvalidEndpointErrorID() common.Hash {
	return common.HexToHash("0x0f1c2db528b602bd61eb52852391dafe418e7815f76326f1f0bb1cc40a55c142")
}

// UnpackInvalidEndpointError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error InvalidEndpoint(address account)
func (governance *Governance) UnpackInvalidEndpointError(raw []byte) (*GovernanceInvalidEndpoint, error) {
	out := new(GovernanceInvalidEndpoint)
	if err := governance.abi.UnpackIntoInterface(out, "InvalidEndpoint", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceInvalidName represents a InvalidName error raised by the Governance contract.
type GovernanceInvalidName struct {
	Account common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error InvalidName(address account)
func GovernanceInvalidNameErrorID() common.Hash {
	return common.HexToHash("0x00f946c4d777f1265e2f6771d5b5b3f660175ab0eb1d7f522dfed6691bac19cf")
}

// UnpackInvalidNameError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error InvalidName(address account)
func (governance *Governance) UnpackInvalidNameError(raw []byte) (*GovernanceInvalidName, error) {
	out := new(GovernanceInvalidName)
	if err := governance.abi.UnpackIntoInterface(out, "InvalidName", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceInvalidRole represents a InvalidRole error raised by the Governance contract.
type GovernanceInvalidRole struct {
	Account common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error InvalidRole(address account)
func GovernanceInvalidRoleErrorID() common.Hash {
	return common.HexToHash("0xe11821474047478ec213bd62c2e3d0dcdf735d134b3e832dbdb103983e57c8b2")
}

// UnpackInvalidRoleError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error InvalidRole(address account)
func (governance *Governance) UnpackInvalidRoleError(raw []byte) (*GovernanceInvalidRole, error) {
	out := new(GovernanceInvalidRole)
	if err := governance.abi.UnpackIntoInterface(out, "InvalidRole", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceLinkKeyMissing represents a LinkKeyMissing error raised by the Governance contract.
type GovernanceLinkKeyMissing struct {
	Account common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error LinkKeyMissing(address account)
func GovernanceLinkKeyMissingErrorID() common.Hash {
	return common.HexToHash("0x17c529a0c79846bfc9a2f2bc3fa65c784e99d15b55aa526f23d9c6132ef2c466")
}

// UnpackLinkKeyMissingError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error LinkKeyMissing(address account)
func (governance *Governance) UnpackLinkKeyMissingError(raw []byte) (*GovernanceLinkKeyMissing, error) {
	out := new(GovernanceLinkKeyMissing)
	if err := governance.abi.UnpackIntoInterface(out, "LinkKeyMissing", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceLinkKeyTaken represents a LinkKeyTaken error raised by the Governance contract.
type GovernanceLinkKeyTaken struct {
	Account common.Address
	Holder  common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error LinkKeyTaken(address account, address holder)
func GovernanceLinkKeyTakenErrorID() common.Hash {
	return common.HexToHash("0x6e89f89901653e69b2512e3e598baf5c5ade8dde24eb809afab8c4afe34b1c00")
}

// UnpackLinkKeyTakenError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error LinkKeyTaken(address account, address holder)
func (governance *Governance) UnpackLinkKeyTakenError(raw []byte) (*GovernanceLinkKeyTaken, error) {
	out := new(GovernanceLinkKeyTaken)
	if err := governance.abi.UnpackIntoInterface(out, "LinkKeyTaken", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceMotionNotOpen represents a MotionNotOpen error raised by the Governance contract.
type GovernanceMotionNotOpen struct {
	Id    uint64
	State uint8
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error MotionNotOpen(uint64 id, uint8 state)
func GovernanceMotionNotOpenErrorID() common.Hash {
	return common.HexToHash("0x47c890c26d539b30e8368294d59fa95abaa6696f29f73c7513347297e25dfd70")
}

// UnpackMotionNotOpenError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error MotionNotOpen(uint64 id, uint8 state)
func (governance *Governance) UnpackMotionNotOpenError(raw []byte) (*GovernanceMotionNotOpen, error) {
	out := new(GovernanceMotionNotOpen)
	if err := governance.abi.UnpackIntoInterface(out, "MotionNotOpen", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceNameTaken represents a NameTaken error raised by the Governance contract.
type GovernanceNameTaken struct {
	Account common.Address
	Holder  common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error NameTaken(address account, address holder)
func GovernanceNameTakenErrorID() common.Hash {
	return common.HexToHash("0xf244781ca5762955bb21cc6bdfb13011abba76985f62d110f3df4ea4df8c2cfe")
}

// UnpackNameTakenError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error NameTaken(address account, address holder)
func (governance *Governance) UnpackNameTakenError(raw []byte) (*GovernanceNameTaken, error) {
	out := new(GovernanceNameTaken)
	if err := governance.abi.UnpackIntoInterface(out, "NameTaken", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceNoChanges represents a NoChanges error raised by the Governance contract.
type GovernanceNoChanges struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error NoChanges()
func GovernanceNoChangesErrorID() common.Hash {
	return common.HexToHash("0xaabb9c63f086e92e880f3980bd828f70414f4c7f71cc3d376e9aa499c8890d8f")
}

// UnpackNoChangesError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error NoChanges()
func (governance *Governance) UnpackNoChangesError(raw []byte) (*GovernanceNoChanges, error) {
	out := new(GovernanceNoChanges)
	if err := governance.abi.UnpackIntoInterface(out, "NoChanges", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceNoGovernors represents a NoGovernors error raised by the Governance contract.
type GovernanceNoGovernors struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error NoGovernors()
func GovernanceNoGovernorsErrorID() common.Hash {
	return common.HexToHash("0x24cd5c0294a71359a70169d80ad410da2c5bb886aa5380954393fe171a73061f")
}

// UnpackNoGovernorsError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error NoGovernors()
func (governance *Governance) UnpackNoGovernorsError(raw []byte) (*GovernanceNoGovernors, error) {
	out := new(GovernanceNoGovernors)
	if err := governance.abi.UnpackIntoInterface(out, "NoGovernors", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceNoRewards represents a NoRewards error raised by the Governance contract.
type GovernanceNoRewards struct {
	Account common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error NoRewards(address account)
func GovernanceNoRewardsErrorID() common.Hash {
	return common.HexToHash("0xc8fe3c53b1969860fd19335c08b61c8042e1062471fed38206696bdbb7edb280")
}

// UnpackNoRewardsError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error NoRewards(address account)
func (governance *Governance) UnpackNoRewardsError(raw []byte) (*GovernanceNoRewards, error) {
	out := new(GovernanceNoRewards)
	if err := governance.abi.UnpackIntoInterface(out, "NoRewards", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceNoVoters represents a NoVoters error raised by the Governance contract.
type GovernanceNoVoters struct {
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error NoVoters()
func GovernanceNoVotersErrorID() common.Hash {
	return common.HexToHash("0x8a0a7e631c145aa006c9bf5fab78d53bee053bede7d0df969c60a037a97e6b92")
}

// UnpackNoVotersError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error NoVoters()
func (governance *Governance) UnpackNoVotersError(raw []byte) (*GovernanceNoVoters, error) {
	out := new(GovernanceNoVoters)
	if err := governance.abi.UnpackIntoInterface(out, "NoVoters", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceNotApproved represents a NotApproved error raised by the Governance contract.
type GovernanceNotApproved struct {
	Id     uint64
	Member common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error NotApproved(uint64 id, address member)
func GovernanceNotApprovedErrorID() common.Hash {
	return common.HexToHash("0xc61ed28513954ca575c72accde7aadcb3e8d5b48d70750fce3c900d13a4f8e27")
}

// UnpackNotApprovedError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error NotApproved(uint64 id, address member)
func (governance *Governance) UnpackNotApprovedError(raw []byte) (*GovernanceNotApproved, error) {
	out := new(GovernanceNotApproved)
	if err := governance.abi.UnpackIntoInterface(out, "NotApproved", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceNotCommitted represents a NotCommitted error raised by the Governance contract.
type GovernanceNotCommitted struct {
	Election uint64
	Voter    common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error NotCommitted(uint64 election, address voter)
func GovernanceNotCommittedErrorID() common.Hash {
	return common.HexToHash("0x1b04ff502a1d9d5800d44cf00262c391f4b1799c99831e8a452a7c314d3da75f")
}

// UnpackNotCommittedError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error NotCommitted(uint64 election, address voter)
func (governance *Governance) UnpackNotCommittedError(raw []byte) (*GovernanceNotCommitted, error) {
	out := new(GovernanceNotCommitted)
	if err := governance.abi.UnpackIntoInterface(out, "NotCommitted", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceNotGovernor represents a NotGovernor error raised by the Governance contract.
type GovernanceNotGovernor struct {
	Account common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error NotGovernor(address account)
func GovernanceNotGovernorErrorID() common.Hash {
	return common.HexToHash("0xad0550d5f64f904d6845e2da1145f7625e411009b26be2bd68f5c8a432c0b075")
}

// UnpackNotGovernorError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error NotGovernor(address account)
func (governance *Governance) UnpackNotGovernorError(raw []byte) (*GovernanceNotGovernor, error) {
	out := new(GovernanceNotGovernor)
	if err := governance.abi.UnpackIntoInterface(out, "NotGovernor", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceNotMember represents a NotMember error raised by the Governance contract.
type GovernanceNotMember struct {
	Account common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error NotMember(address account)
func GovernanceNotMemberErrorID() common.Hash {
	return common.HexToHash("0x16d6142c051fd31eaf080eccdc319a6d11b659baa2266c1e4d7e444bd19c4a32")
}

// UnpackNotMemberError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error NotMember(address account)
func (governance *Governance) UnpackNotMemberError(raw []byte) (*GovernanceNotMember, error) {
	out := new(GovernanceNotMember)
	if err := governance.abi.UnpackIntoInterface(out, "NotMember", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceNotVoter represents a NotVoter error raised by the Governance contract.
type GovernanceNotVoter struct {
	Election uint64
	Account  common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error NotVoter(uint64 election, address account)
func GovernanceNotVoterErrorID() common.Hash {
	return common.HexToHash("0x1024e7a6ea78f36ea25398b79d396a9f96b93cd9e694d8bf57b16a903c74a9d7")
}

// UnpackNotVoterError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error NotVoter(uint64 election, address account)
func (governance *Governance) UnpackNotVoterError(raw []byte) (*GovernanceNotVoter, error) {
	out := new(GovernanceNotVoter)
	if err := governance.abi.UnpackIntoInterface(out, "NotVoter", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceNotWinner represents a NotWinner error raised by the Governance contract.
type GovernanceNotWinner struct {
	Election uint64
	Account  common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error NotWinner(uint64 election, address account)
func GovernanceNotWinnerErrorID() common.Hash {
	return common.HexToHash("0xa46c8b4fae262d44789fd4943f4f08a908b7aa59d1fdc6f69543ffc7bf43a20c")
}

// UnpackNotWinnerError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error NotWinner(uint64 election, address account)
func (governance *Governance) UnpackNotWinnerError(raw []byte) (*GovernanceNotWinner, error) {
	out := new(GovernanceNotWinner)
	if err := governance.abi.UnpackIntoInterface(out, "NotWinner", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernancePaymentRefused represents a PaymentRefused error raised by the Governance contract.
type GovernancePaymentRefused struct {
	Account common.Address
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error PaymentRefused(address account)
func GovernancePaymentRefusedErrorID() common.Hash {
	return common.HexToHash("0xb6c30e5f0c557b120c5a0883d0096cc6767420d80c5f6be6285d840bc71edf68")
}

// UnpackPaymentRefusedError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error PaymentRefused(address account)
func (governance *Governance) UnpackPaymentRefusedError(raw []byte) (*GovernancePaymentRefused, error) {
	out := new(GovernancePaymentRefused)
	if err := governance.abi.UnpackIntoInterface(out, "PaymentRefused", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceRepeatedSetting represents a RepeatedSetting error raised by the Governance contract.
type GovernanceRepeatedSetting struct {
	Setting uint8
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error RepeatedSetting(uint8 setting)
func GovernanceRepeatedSettingErrorID() common.Hash {
	return common.HexToHash("0x83e2026e70ce2eced17829a96c233a077e881cf77108f53f51a6aea4da4dc433")
}

// UnpackRepeatedSettingError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error RepeatedSetting(uint8 setting)
func (governance *Governance) UnpackRepeatedSettingError(raw []byte) (*GovernanceRepeatedSetting, error) {
	out := new(GovernanceRepeatedSetting)
	if err := governance.abi.UnpackIntoInterface(out, "RepeatedSetting", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceSettingOutOfRange represents a SettingOutOfRange error raised by the Governance contract.
type GovernanceSettingOutOfRange struct {
	Setting uint8
	Value   *big.Int
	Least   *big.Int
	Most    *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error SettingOutOfRange(uint8 setting, uint256 value, uint256 least, uint256 most)
func GovernanceSettingOutOfRangeErrorID() common.Hash {
	return common.HexToHash("0xdb0fbc5e5ff723fd13c8d9a95564fc185385f0ef1f63f7a2ab4902f6d36b808b")
}

// UnpackSettingOutOfRangeError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error SettingOutOfRange(uint8 setting, uint256 value, uint256 least, uint256 most)
func (governance *Governance) UnpackSettingOutOfRangeError(raw []byte) (*GovernanceSettingOutOfRange, error) {
	out := new(GovernanceSettingOutOfRange)
	if err := governance.abi.UnpackIntoInterface(out, "SettingOutOfRange", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceTooFewCandidates represents a TooFewCandidates error raised by the Governance contract.
type GovernanceTooFewCandidates struct {
	Candidates *big.Int
	Seats      *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error TooFewCandidates(uint256 candidates, uint256 seats)
func GovernanceTooFewCandidatesErrorID() common.Hash {
	return common.HexToHash("0x1bd5d634b187775cecb785fc556a786c0b61473f36283ede6cf1a69dda4ef285")
}

// UnpackTooFewCandidatesError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error TooFewCandidates(uint256 candidates, uint256 seats)
func (governance *Governance) UnpackTooFewCandidatesError(raw []byte) (*GovernanceTooFewCandidates, error) {
	out := new(GovernanceTooFewCandidates)
	if err := governance.abi.UnpackIntoInterface(out, "TooFewCandidates", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceTooManyAdmissions represents a TooManyAdmissions error raised by the Governance contract.
type GovernanceTooManyAdmissions struct {
	Limit *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error TooManyAdmissions(uint256 limit)
func GovernanceTooManyAdmissionsErrorID() common.Hash {
	return common.HexToHash("0xd0bf93f92f14c6754b20b6a85a12ec9a157b98ae7576d44d434cbffa6188374d")
}

// UnpackTooManyAdmissionsError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error TooManyAdmissions(uint256 limit)
func (governance *Governance) UnpackTooManyAdmissionsError(raw []byte) (*GovernanceTooManyAdmissions, error) {
	out := new(GovernanceTooManyAdmissions)
	if err := governance.abi.UnpackIntoInterface(out, "TooManyAdmissions", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceTooManyCandidates represents a TooManyCandidates error raised by the Governance contract.
type GovernanceTooManyCandidates struct {
	Limit *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error TooManyCandidates(uint256 limit)
func GovernanceTooManyCandidatesErrorID() common.Hash {
	return common.HexToHash("0xd5a6081eaca12b72593fb0f26617f86da6cb6700a973b4aa52ff63d72f0407b2")
}

// UnpackTooManyCandidatesError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error TooManyCandidates(uint256 limit)
func (governance *Governance) UnpackTooManyCandidatesError(raw []byte) (*GovernanceTooManyCandidates, error) {
	out := new(GovernanceTooManyCandidates)
	if err := governance.abi.UnpackIntoInterface(out, "TooManyCandidates", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceTooManyGovernors represents a TooManyGovernors error raised by the Governance contract.
type GovernanceTooManyGovernors struct {
	Limit *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error TooManyGovernors(uint256 limit)
func GovernanceTooManyGovernorsErrorID() common.Hash {
	return common.HexToHash("0x3db839713fed647dac002352cff4adce9be6a4752c9c897c60712a065abe30ae")
}

// UnpackTooManyGovernorsError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error TooManyGovernors(uint256 limit)
func (governance *Governance) UnpackTooManyGovernorsError(raw []byte) (*GovernanceTooManyGovernors, error) {
	out := new(GovernanceTooManyGovernors)
	if err := governance.abi.UnpackIntoInterface(out, "TooManyGovernors", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceTooManyMotions represents a TooManyMotions error raised by the Governance contract.
type GovernanceTooManyMotions struct {
	Proposer common.Address
	Limit    *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error TooManyMotions(address proposer, uint256 limit)
func GovernanceTooManyMotionsErrorID() common.Hash {
	return common.HexToHash("0x646c51e3ad44c9b8afff75388ad04951e6124094babcb471d02f59bb03856e84")
}

// UnpackTooManyMotionsError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error TooManyMotions(address proposer, uint256 limit)
func (governance *Governance) UnpackTooManyMotionsError(raw []byte) (*GovernanceTooManyMotions, error) {
	out := new(GovernanceTooManyMotions)
	if err := governance.abi.UnpackIntoInterface(out, "TooManyMotions", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceTooManyVoters represents a TooManyVoters error raised by the Governance contract.
type GovernanceTooManyVoters struct {
	Limit *big.Int
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error TooManyVoters(uint256 limit)
func GovernanceTooManyVotersErrorID() common.Hash {
	return common.HexToHash("0xe5f18270beafe77b63a6d43fd1a469df1e29bba972a2d8b470ccfac890868faf")
}

// UnpackTooManyVotersError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error TooManyVoters(uint256 limit)
func (governance *Governance) UnpackTooManyVotersError(raw []byte) (*GovernanceTooManyVoters, error) {
	out := new(GovernanceTooManyVoters)
	if err := governance.abi.UnpackIntoInterface(out, "TooManyVoters", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceUnknownElection represents a UnknownElection error raised by the Governance contract.
type GovernanceUnknownElection struct {
	Election uint64
	Latest   uint64
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UnknownElection(uint64 election, uint64 latest)
func GovernanceUnknownElectionErrorID() common.Hash {
	return common.HexToHash("0x4bc1c859d836eb71144cade94fec0dc7befef8f10ea9144a9f951d76067d6395")
}

// UnpackUnknownElectionError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UnknownElection(uint64 election, uint64 latest)
func (governance *Governance) UnpackUnknownElectionError(raw []byte) (*GovernanceUnknownElection, error) {
	out := new(GovernanceUnknownElection)
	if err := governance.abi.UnpackIntoInterface(out, "UnknownElection", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceUnknownMotion represents a UnknownMotion error raised by the Governance contract.
type GovernanceUnknownMotion struct {
	Id     uint64
	Latest uint64
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error UnknownMotion(uint64 id, uint64 latest)
func GovernanceUnknownMotionErrorID() common.Hash {
	return common.HexToHash("0xb501e3d1543d76a0ffcc38d411b379a3bd134a869022dc331add5e1aa6ce6bf0")
}

// UnpackUnknownMotionError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error UnknownMotion(uint64 id, uint64 latest)
func (governance *Governance) UnpackUnknownMotionError(raw []byte) (*GovernanceUnknownMotion, error) {
	out := new(GovernanceUnknownMotion)
	if err := governance.abi.UnpackIntoInterface(out, "UnknownMotion", raw); err != nil {
		return nil, err
	}
	return out, nil
}

// GovernanceWrongPhase represents a WrongPhase error raised by the Governance contract.
type GovernanceWrongPhase struct {
	Election uint64
	Phase    uint8
}

// ErrorID returns the hash of canonical representation of the error's signature.
//
// Solidity: error WrongPhase(uint64 election, uint8 phase)
func GovernanceWrongPhaseErrorID() common.Hash {
	return common.HexToHash("0xea3b7efa1d08752751c9bfad63ac9ce07d94f27df4b474b96b95a84d031aaaae")
}

// UnpackWrongPhaseError is the Go binding used to decode the provided
// error data into the corresponding Go error struct.
//
// Solidity: error WrongPhase(uint64 election, uint8 phase)
func (governance *Governance) UnpackWrongPhaseError(raw []byte) (*GovernanceWrongPhase, error) {
	out := new(GovernanceWrongPhase)
	if err := governance.abi.UnpackIntoInterface(out, "WrongPhase", raw); err != nil {
		return nil, err
	}
	return out, nil
}
