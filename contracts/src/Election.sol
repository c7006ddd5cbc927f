// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {BallotBox, Box} from "./BallotBox.sol";
import {BftCount} from "./BftCount.sol";

/// @title Election
/// @notice One election by single transferable vote, for any EVM chain. The deployer registers
/// voters and candidates and opens it; from then on the deployer has no power.
contract Election {
    using BallotBox for Box;
    using BftCount for Box;

    enum Phase {
        Registering,
        Voting,
        Counting,
        Counted
    }

    /// @notice The account that may register and open.
    address public immutable ORGANISER = msg.sender;

    /// @notice The number of ballots that starts the grace period.
    uint8 public quorum;
    /// @notice Seconds for which ballots are still taken once there is a quorum.
    uint32 public grace;
    /// @notice When voting ends, unless everyone votes before; 0 until there is a quorum.
    uint64 public closesAt;

    address[] private _voters;
    mapping(address voter => uint256 indexPlusOne) private _voterNumbers;
    string[] private _candidates;
    mapping(bytes32 nameHash => bool taken) private _names;
    Box private _box;

    event Opened(uint256 voters, uint256 candidates, uint256 seats);
    event Voted(address indexed voter, bytes ranking);
    event Counted(bytes winners);

    error ElectionNotOrganiser(address caller);
    error ElectionWrongPhase(Phase current, Phase needed);
    error ElectionTooManyVoters(uint256 limit);
    error ElectionTooManyCandidates(uint256 limit);
    error ElectionRepeatsVoter(address voter);
    error ElectionRepeatsCandidate(string name);
    error ElectionQuorumUnreachable(uint256 quorum, uint256 voters);
    error ElectionNotVoter(address caller);

    modifier during(Phase needed) {
        Phase current = phase();
        if (current != needed) revert ElectionWrongPhase(current, needed);
        _;
    }

    modifier onlyOrganiser() {
        if (msg.sender != ORGANISER) revert ElectionNotOrganiser(msg.sender);
        _;
    }

    /// @notice Adds to the voter roll, up to 255 voters in all.
    function addVoters(address[] calldata accounts) external onlyOrganiser during(Phase.Registering) {
        if (_voters.length + accounts.length > BallotBox.MAX_VOTERS) revert ElectionTooManyVoters(BallotBox.MAX_VOTERS);
        for (uint256 i = 0; i < accounts.length; ++i) {
            if (_voterNumbers[accounts[i]] != 0) revert ElectionRepeatsVoter(accounts[i]);
            _voters.push(accounts[i]);
            _voterNumbers[accounts[i]] = _voters.length;
        }
    }

    /// @notice Adds candidates, up to 255 in all. Ballots name them by their index, from 0.
    function addCandidates(string[] calldata names) external onlyOrganiser during(Phase.Registering) {
        if (_candidates.length + names.length > BallotBox.MAX_CANDIDATES) {
            revert ElectionTooManyCandidates(BallotBox.MAX_CANDIDATES);
        }
        for (uint256 i = 0; i < names.length; ++i) {
            bytes32 nameHash = keccak256(bytes(names[i]));
            if (_names[nameHash]) revert ElectionRepeatsCandidate(names[i]);
            _names[nameHash] = true;
            _candidates.push(names[i]);
        }
    }

    /// @notice Ends registration and starts the vote. It closes when everyone has voted, or
    /// `graceSeconds` after ballot number `quorumBallots`.
    /// @param minRanks The fewest candidates that a ballot may rank.
    /// @param quorumBallots With 0 the grace period starts now, which makes it a plain deadline.
    /// @param seed Decides lots. Take it from a source that the voters trust.
    function open(uint256 seats, uint256 minRanks, uint8 quorumBallots, uint32 graceSeconds, bytes32 seed)
        external
        onlyOrganiser
        during(Phase.Registering)
    {
        if (_voters.length == 0 || quorumBallots > _voters.length) {
            revert ElectionQuorumUnreachable(quorumBallots, _voters.length);
        }
        _box.open(_voters.length, _candidates.length, seats, minRanks, seed);
        quorum = quorumBallots;
        grace = graceSeconds;
        _startGraceAtQuorum();
        emit Opened(_voters.length, _candidates.length, seats);
    }

    /// @notice Casts the caller's ballot. It never runs the count, so its cost is predictable.
    /// @param ranking Candidate indices, one byte each, best first.
    function vote(bytes calldata ranking) external during(Phase.Voting) {
        _box.cast(_indexOf(msg.sender), ranking, BallotBox.NOBODY);
        _startGraceAtQuorum();
        emit Voted(msg.sender, ranking);
    }

    /// @notice Runs one step of the count. Anyone may call it, until `phase` is Counted.
    function count() external during(Phase.Counting) returns (bool done) {
        done = _box.step();
        if (done) emit Counted(_box.winners());
    }

    /// @notice The winners' indices in ascending order, one byte each; nothing until counted.
    function winners() external view returns (bytes memory) {
        return _box.winners();
    }

    /// @notice The voter roll.
    function voters() external view returns (address[] memory) {
        return _voters;
    }

    /// @notice The candidates' names, by index.
    function candidates() external view returns (string[] memory) {
        return _candidates;
    }

    /// @notice A voter's ballot, or nothing if it has not voted.
    function rankingOf(address voter) external view returns (bytes memory) {
        return _box.rankingOf(_indexOf(voter));
    }

    /// @notice What `open` fixed, and how many ballots are in.
    function terms() external view returns (uint256 seats, uint256 minRanks, bytes32 seed, uint256 ballots) {
        return (_box.seats, _box.minRanks, _box.seed, _box.ballots);
    }

    /// @notice Where the election stands. It does not close without a ballot.
    function phase() public view returns (Phase) {
        if (_box.seats == 0) return Phase.Registering;
        if (_box.counted) return Phase.Counted;
        bool timeIsUp = closesAt != 0 && block.timestamp >= closesAt && _box.ballots != 0;
        return timeIsUp || _box.ballots == _box.voters ? Phase.Counting : Phase.Voting;
    }

    function _startGraceAtQuorum() private {
        if (_box.ballots == quorum) closesAt = uint64(block.timestamp) + grace;
    }

    function _indexOf(address voter) private view returns (uint256) {
        uint256 number = _voterNumbers[voter];
        if (number == 0) revert ElectionNotVoter(voter);
        return number - 1;
    }
}
