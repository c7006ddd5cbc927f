package contracts

import "strconv"

// Names holds the names of an enumeration's values, as they appear in JSON and on the command line.
type Names []string

// Of returns the name of a value.
func (n Names) Of(value uint8) string {
	if int(value) >= len(n) {
		return "unknown_" + strconv.Itoa(int(value))
	}
	return n[value]
}

// The values of Member.Role.
const (
	RoleNone uint8 = iota
	RoleGovernor
	RoleCandidate
	RoleVoter
)

// The values of Settings.Electorate.
const (
	ElectorateCommittee uint8 = iota
	ElectorateRegistry
)

// The values of Settings.Incumbents.
const (
	IncumbentsBarred uint8 = iota
	IncumbentsAllowed
)

// The values of ElectionRecord.Phase.
const (
	PhaseNone uint8 = iota
	PhaseCommitting
	PhaseRevealing
	PhaseVoting
	PhaseCounting
	PhaseAwaitingReady
	PhaseScheduled
	PhaseSwitched
	PhaseVoid
)

// The values of ElectionRecord.VoidReason.
const (
	VoidNone uint8 = iota
	VoidTooFewBallots
	VoidWinnersAbsent
	VoidCancelled
)

// The values of Outlook.Obstacle.
const (
	ObstacleNone uint8 = iota
	ObstacleInProgress
	ObstacleTooFewCandidates
	ObstacleTooManyCandidates
	ObstacleNoVoters
)

// The values of Change.Setting.
const (
	SettingSeats uint8 = iota
	SettingElectorate
	SettingIncumbents
	SettingSealedBallots
	SettingElectionPeriodBlocks
	SettingElectionPeriod
	SettingGrace
	SettingReadyTimeout
	SettingRevealTimeout
	SettingVotingTimeout
	SettingMotionLifetime
	SettingMinGasPrice
	SettingBlockReward
)

// The values of Motion.Kind.
const (
	MotionAdmit uint8 = iota
	MotionRemove
	MotionChangeSettings
	MotionCancelElection
)

// The values of Motion.State.
const (
	StateOpen uint8 = iota
	StatePassed
	StateFailed
	StateExpired
)

// The names of the values above.
var (
	Roles          = Names{"none", "governor", "candidate", "voter"}
	Electorates    = Names{"committee", "registry"}
	IncumbentRules = Names{"barred", "allowed"}
	Phases         = Names{
		"none", "committing", "revealing", "voting", "counting",
		"awaiting_ready", "scheduled", "switched", "void",
	}
	VoidReasons  = Names{"none", "too_few_ballots", "winners_absent", "cancelled"}
	Obstacles    = Names{"none", "in_progress", "too_few_candidates", "too_many_candidates", "no_voters"}
	SettingNames = Names{
		"seats", "electorate", "incumbents", "sealed_ballots", "election_period_blocks",
		"election_period", "grace", "ready_timeout", "reveal_timeout", "voting_timeout",
		"motion_lifetime", "min_gas_price", "block_reward",
	}
	MotionKinds  = Names{"admit", "remove", "change_settings", "cancel_election"}
	MotionStates = Names{"open", "passed", "failed", "expired"}
)
