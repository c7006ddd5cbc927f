// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

/// @notice What a member may do. A governor is a candidate that holds a seat.
enum Role { None, Governor, Candidate, Voter }

/// @notice Who votes: the sitting governors, or the members with the voter's role.
enum Electorate { Committee, Registry }

/// @notice Whether sitting governors may stand in the next election.
enum Incumbents { Barred, Allowed }

/// @notice Where an election stands. An open one starts at Voting. A sealed one starts at Committing,
/// goes on to Revealing, and comes to Voting only if too few ballots are revealed in time.
enum Phase { None, Committing, Revealing, Voting, Counting, AwaitingReady, Scheduled, Switched, Void }

/// @notice Why an election ended without a switch.
enum VoidReason { None, TooFewBallots, WinnersAbsent, Cancelled }

/// @notice Why no election can open.
enum Obstacle { None, InProgress, TooFewCandidates, TooManyCandidates, NoVoters }

/// @notice The fields of Settings, in their order.
enum Setting {
    Seats, Electorate, Incumbents, SealedBallots, ElectionPeriodBlocks, ElectionPeriod, Grace,
    ReadyTimeout, RevealTimeout, VotingTimeout, MotionLifetime, MinGasPrice, BlockReward
}

/// @notice What a motion does when it passes.
enum MotionKind { Admit, Remove, ChangeSettings, CancelElection }

/// @notice A motion is Failed when it had its approvals but could no longer be carried out.
enum MotionState { Open, Passed, Failed, Expired }

/// @notice A member's public record.
struct Member {
    address account;
    string name;
    Role role;
    bytes32 linkKey; // Ed25519; zero for a voter without a node
    string endpoint; // host:port, or empty
    bytes32 identity; // keyed hash of the verified identity, or zero
    bool leaving; // withdrawn or removed, but still seated or in the open election; ignored in input
}

/// @notice The rules that motions can change. Times are in seconds and amounts in wei.
struct Settings {
    uint16 seats;
    Electorate electorate;
    Incumbents incumbents;
    bool sealedBallots;
    uint32 electionPeriodBlocks; // 0: never by block count
    uint32 electionPeriod; // 0: never by time
    uint32 grace;
    uint32 readyTimeout;
    uint32 revealTimeout;
    uint32 votingTimeout;
    uint32 motionLifetime;
    uint128 minGasPrice;
    uint128 blockReward;
}

/// @notice A new value for one setting. Enumerations and booleans are given by number.
struct Change {
    Setting setting;
    uint256 value;
}

/// @notice The governors of a run of blocks, in slot order.
struct Committee {
    uint64 epoch;
    uint64 firstBlock;
    uint64 election; // that chose it; 0 for the first committee
    Member[] members;
}

/// @notice What a node needs after every block.
struct Status {
    uint64 version; // changes whenever members(), elect() or the latest committee does
    uint64 epoch; // of this block's committee
    uint64 election; // the latest; 0 before the first
    Phase phase;
    uint64 switchBlock; // first block of a committee that is yet to make one, or 0
    bool due;
    uint128 minGasPrice;
}

/// @notice When the next election opens, or why it cannot.
struct Outlook {
    Obstacle obstacle;
    uint16 seats;
    uint16 voters;
    uint16 candidates;
    uint64 opensAtBlock; // 0: not by block count
    uint64 opensAtTime; // 0: not by time
    address[] requests; // the governors that have asked for it
    uint16 requestsNeeded;
}

/// @notice An election, past or present. A block number is 0 until that step is reached.
struct ElectionRecord {
    uint64 number;
    Phase phase;
    VoidReason voidReason;
    Settings settings; // as they were when it opened
    bytes32 seed;
    address[] voters;
    address[] candidates; // rankings hold positions in this list
    address[] committed; // sealed ballots only
    address[] voted; // whose ballots are cast or revealed
    address[] winners;
    address[] ready;
    address[] absent; // winners that have not signalled
    uint64 deadline; // the time at which this phase ends at the latest, or 0
    uint64 openedTime;
    uint64 openedBlock;
    uint64 closedBlock;
    uint64 countedBlock;
    uint64 decidedBlock; // where the switch was scheduled or the election became void
    uint64 switchBlock; // the winners' first block
    uint64 epoch; // of the winners' committee, once scheduled
    uint64 countGas;
}

/// @notice A ballot: one byte per preference, each a position in the election's candidates.
struct Ballot {
    address voter;
    bytes ranking;
}

/// @notice A motion, past or present.
struct Motion {
    uint64 id;
    MotionKind kind;
    MotionState state;
    address proposer;
    uint64 expires;
    Member member; // Admit: the newcomer. Remove: the member
    Change[] changes; // ChangeSettings
    uint64 election; // CancelElection
    address[] approvals; // of any member
    uint16 sittingApprovals; // of today's governors
    uint16 needed;
    bytes failure; // Failed: the error that stopped it, ABI-encoded
}

/// @notice Where the contract's ether stands. The three parts add up to its balance.
struct Treasury {
    uint256 pool; // left for block rewards
    uint256 owed; // earned and not yet withdrawn
    uint256 remainder; // too little to share equally, kept for the next sharing
}
