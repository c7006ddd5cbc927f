// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {
    Ballot, Change, Committee, ElectionRecord, Member, Motion, MotionKind, MotionState, Outlook, Phase, Role,
    Setting, Settings, Status, Treasury, VoidReason
} from "./GovernanceTypes.sol";

/// @title SocChain's governance contract, at 0x0000000000000000000000000000000000007707
/// @notice A member may send every call below at gas price 0, except advance and fundRewards. Those
/// marked "metered" share an hourly allowance of such calls; the others can succeed only once per
/// election or motion.
interface IGovernance {
    event MemberAdmitted(address indexed account, string name, Role role);
    event MemberLeft(address indexed account, bool removed);
    event EndpointChanged(address indexed account, string endpoint);
    event LinkKeyChanged(address indexed account, bytes32 linkKey);
    event SettingChanged(Setting indexed setting, uint256 value);

    event ElectionRequested(uint64 indexed election, address indexed governor);
    event ElectionOpened(uint64 indexed election, uint16 seats, uint16 voters, uint16 candidates, bytes32 seed);
    event BallotCommitted(uint64 indexed election, address indexed voter);
    event BallotCast(uint64 indexed election, address indexed voter);
    event GraceStarted(uint64 indexed election, uint64 deadline);
    event PhaseChanged(uint64 indexed election, Phase phase);
    event ElectionCounted(uint64 indexed election, address[] winners);
    event WinnerReady(uint64 indexed election, address indexed winner);
    event SwitchScheduled(uint64 indexed election, uint64 indexed epoch, uint64 firstBlock, address[] absent);
    /// @notice Emitted in the outgoing committee's last block.
    event CommitteeSwitched(uint64 indexed epoch, uint64 firstBlock);
    event ElectionVoided(uint64 indexed election, VoidReason reason, address[] absent);

    event MotionProposed(uint64 indexed id, MotionKind kind, address indexed proposer);
    event MotionApproved(uint64 indexed id, address indexed member);
    event ApprovalRevoked(uint64 indexed id, address indexed member);
    event MotionClosed(uint64 indexed id, MotionState state);

    event RewardsFunded(address indexed funder, uint256 amount);
    event RewardsWithdrawn(address indexed account, uint256 amount);

    error NotMember(address account);
    error NotGovernor(address account);
    error AlreadyMember(address account);
    error AlreadyLeaving(address account);
    error InvalidAccount(address account);
    error InvalidName(address account);
    error InvalidRole(address account);
    error InvalidEndpoint(address account);
    error LinkKeyMissing(address account);
    error NameTaken(address account, address holder);
    error LinkKeyTaken(address account, address holder);
    error IdentityTaken(address account, address holder);
    error TooManyVoters(uint256 limit);
    error TooManyCandidates(uint256 limit);
    error TooManyGovernors(uint256 limit);
    error TooManyAdmissions(uint256 limit);
    error NoGovernors();
    error FreeCallsSpent(address account, uint256 allowance, uint64 renewsAt);

    error UnknownElection(uint64 election, uint64 latest);
    error ElectionInProgress(uint64 election);
    error TooFewCandidates(uint256 candidates, uint256 seats);
    error NoVoters();
    error AlreadyRequested(address governor);
    error WrongPhase(uint64 election, Phase phase);
    error NotVoter(uint64 election, address account);
    error AlreadyVoted(uint64 election, address voter);
    error AlreadyCommitted(uint64 election, address voter);
    error NotCommitted(uint64 election, address voter);
    error EmptyCommitment();
    error CommitmentMismatch(uint64 election, address voter);
    error BallotTooShort(uint256 ranks, uint256 needed);
    error BallotUnknownCandidate(uint256 index);
    error BallotRepeatsCandidate(uint256 index);
    error BallotRanksVoter();
    error NotWinner(uint64 election, address account);
    error AlreadyReady(uint64 election, address winner);

    error UnknownMotion(uint64 id, uint64 latest);
    error MotionNotOpen(uint64 id, MotionState state);
    error DuplicateMotion(uint64 id);
    error TooManyMotions(address proposer, uint256 limit);
    error AlreadyApproved(uint64 id, address member);
    error NotApproved(uint64 id, address member);
    error NoChanges();
    error RepeatedSetting(Setting setting);
    error SettingOutOfRange(Setting setting, uint256 value, uint256 least, uint256 most);

    error NoRewards(address account);
    error PaymentRefused(address account);

    /// @notice Reviews approved motions, and takes the election's next step if one is due: opens, closes,
    /// counts or switches. It gives its caller no privilege. Nodes append it to blocks while due() holds.
    function advance() external;

    /// @notice Asks, as a governor, for an election now. One opens when t+1 have asked.
    function requestElection() external;

    /// @notice Casts an open ballot that ranks at least as many candidates as there are seats.
    /// @param ranking One byte per preference, best first: a position in election(number).candidates.
    function castBallot(uint64 number, bytes calldata ranking) external;

    /// @notice Casts a sealed ballot.
    /// @param commitment keccak256(abi.encodePacked(number, voter, salt, ranking)), with a random salt.
    function commitBallot(uint64 number, bytes32 commitment) external;

    /// @notice Reveals a sealed ballot, in the phase Revealing or a later Voting.
    function revealBallot(uint64 number, bytes calldata ranking, bytes32 salt) external;

    /// @notice Says, as a winner, that its node is in sync.
    function signalReady(uint64 number) external;

    /// @notice Moves to admit a candidate or voter. Any member may propose, and so approves. Metered.
    function proposeAdmission(Member calldata newcomer) external returns (uint64 id);

    /// @notice Moves to remove a member, which keeps a seat or a place in the open election. Metered.
    function proposeRemoval(address account) external returns (uint64 id);

    /// @notice Moves to change settings together. An open election keeps the old ones. Metered.
    function proposeSettings(Change[] calldata changes) external returns (uint64 id);

    /// @notice Moves to cancel an election whose switch is not yet scheduled. Metered.
    function proposeCancellation(uint64 number) external returns (uint64 id);

    /// @notice Records a member's approval. It counts whenever that member sits; n-t pass the motion.
    function approveMotion(uint64 id) external;

    /// @notice Takes back an approval of an open motion. Metered.
    function revokeApproval(uint64 id) external;

    /// @notice Changes the caller's endpoint. Metered.
    function setEndpoint(string calldata endpoint) external;

    /// @notice Changes the caller's link key. A governor still needs the old one for the next block. Metered.
    function setLinkKey(bytes32 linkKey) external;

    /// @notice Ends the caller's membership. It keeps a seat or a place in the open election.
    function withdrawMembership() external;

    /// @notice Pays an account what it has earned. Anyone may ask; only that account is paid. Metered.
    function withdrawRewards(address account) external returns (uint256 amount);

    /// @notice Adds to the pool that block rewards come from.
    function fundRewards() external payable;

    /// @notice Whether advance() would do something in this block.
    function due() external view returns (bool);

    /// @notice What a node needs after every block, in one cheap call.
    function status() external view returns (Status memory);

    /// @notice The settings in force.
    function settings() external view returns (Settings memory);

    /// @notice Whether an account is a member, and so may make free calls.
    function isMember(address account) external view returns (bool);

    /// @notice An account's record. Its role is None if it has left, and all is empty if it never joined.
    function member(address account) external view returns (Member memory);

    /// @notice Every member, in order of first admission.
    function members() external view returns (Member[] memory);

    /// @notice The winners that await their first block, if any.
    function elect() external view returns (Member[] memory);

    /// @notice The committee of a height, with its members' present records. It is final for heights
    /// up to two past this block.
    function committeeAt(uint64 height) external view returns (Committee memory);

    /// @notice When the next election opens, or why it cannot.
    function outlook() external view returns (Outlook memory);

    /// @notice An election by its number, from 1. Number 0 gives the latest, or an empty record.
    function election(uint64 number) external view returns (ElectionRecord memory);

    /// @notice The cast and revealed ballots of an election, in the order of its voters.
    function ballots(uint64 number) external view returns (Ballot[] memory);

    /// @notice A voter's commitment in a sealed election, or zero.
    function commitmentOf(uint64 number, address voter) external view returns (bytes32);

    /// @notice How many motions there have been. Their ids run from 1.
    function motionCount() external view returns (uint64);

    /// @notice The ids of the motions that can still pass, in no order.
    function openMotions() external view returns (uint64[] memory);

    /// @notice A motion by its id.
    function motion(uint64 id) external view returns (Motion memory);

    /// @notice Reverts with the reason if the motion could not be carried out now.
    function checkMotion(uint64 id) external view;

    /// @notice What an account has earned and not withdrawn, this block included.
    function rewardsOf(address account) external view returns (uint256);

    /// @notice Where the contract's ether stands, this block included.
    function treasury() external view returns (Treasury memory);
}
