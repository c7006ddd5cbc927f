// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {BallotBox, Box} from "../BallotBox.sol";
import {Ballot, Phase} from "../GovernanceTypes.sol";
import {IdSet} from "./IdSet.sol";
import {Quorum} from "./Quorum.sol";
import {State} from "./State.sol";

/// @title Voting
/// @notice What voters and winners send. None of it moves the election on, which is left to
/// advance(), so a gas estimate holds for whoever comes last.
abstract contract Voting is State {
    using BallotBox for Box;
    using IdSet for uint256[];

    function castBallot(uint64 number, bytes calldata ranking) external {
        Poll storage poll = _poll(number);
        if (poll.phase != Phase.Voting) revert WrongPhase(number, _phaseOf(poll));
        uint256 voter = _callerPosition(number);
        if (poll.commitmentCount != 0 && poll.commitments[voter] != 0) revert AlreadyCommitted(number, msg.sender);
        _cast(number, voter, ranking);
    }

    function commitBallot(uint64 number, bytes32 commitment) external {
        Poll storage poll = _poll(number);
        if (poll.phase != Phase.Committing) revert WrongPhase(number, _phaseOf(poll));
        uint256 voter = _callerPosition(number);
        if (poll.commitments[voter] != 0) revert AlreadyCommitted(number, msg.sender);
        if (commitment == 0) revert EmptyCommitment();
        if (_isFull(poll, poll.commitmentCount)) revert WrongPhase(number, Phase.Revealing);
        poll.commitments[voter] = commitment;
        ++poll.commitmentCount;
        emit BallotCommitted(number, msg.sender);
    }

    function revealBallot(uint64 number, bytes calldata ranking, bytes32 salt) external {
        Poll storage poll = _poll(number);
        if (poll.phase != Phase.Revealing && poll.phase != Phase.Voting) revert WrongPhase(number, _phaseOf(poll));
        uint256 voter = _callerPosition(number);
        if (poll.commitments[voter] == 0) revert NotCommitted(number, msg.sender);
        if (poll.commitments[voter] != keccak256(abi.encodePacked(number, msg.sender, salt, ranking))) {
            revert CommitmentMismatch(number, msg.sender);
        }
        _cast(number, voter, ranking);
    }

    function signalReady(uint64 number) external {
        Poll storage poll = _poll(number);
        if (poll.phase != Phase.AwaitingReady) revert WrongPhase(number, _phaseOf(poll));
        uint256 id = _ids[msg.sender];
        if (!poll.winners.has(id)) revert NotWinner(number, msg.sender);
        if (poll.ready.has(id)) revert AlreadyReady(number, msg.sender);
        poll.ready.add(id);
        emit WinnerReady(number, msg.sender);
    }

    function ballots(uint64 number) external view returns (Ballot[] memory cast) {
        Poll storage poll = _poll(number);
        address[] memory voters = _accountsOf(poll.voters);
        cast = new Ballot[](poll.box.ballots);
        uint256 next = 0;
        for (uint256 i = 0; i < voters.length; ++i) {
            if (poll.box.hasVoted(i)) cast[next++] = Ballot(voters[i], poll.box.rankingOf(i));
        }
    }

    function commitmentOf(uint64 number, address voter) external view returns (bytes32) {
        Poll storage poll = _poll(number);
        uint256 id = _ids[voter];
        return poll.voters.has(id) ? poll.commitments[poll.voters.positionOf(id)] : bytes32(0);
    }

    /// @dev Without grace exactly the first n-t count, even if more arrive in the same block.
    function _isFull(Poll storage poll, uint256 received) internal view returns (bool) {
        return received >= (poll.settings.grace == 0 ? Quorum.strong(poll.box.voters) : poll.box.voters);
    }

    function _cast(uint64 number, uint256 voter, bytes calldata ranking) private {
        Poll storage poll = _polls[number];
        if (poll.box.hasVoted(voter)) revert AlreadyVoted(number, msg.sender);
        if (_isFull(poll, poll.box.ballots)) revert WrongPhase(number, Phase.Counting);
        uint256 id = _ids[msg.sender];
        poll.box.cast(voter, ranking, poll.candidates.has(id) ? poll.candidates.positionOf(id) : BallotBox.NOBODY);
        emit BallotCast(number, msg.sender);
    }

    function _callerPosition(uint64 number) private view returns (uint256) {
        uint256[] storage voters = _polls[number].voters;
        uint256 id = _ids[msg.sender];
        if (!voters.has(id)) revert NotVoter(number, msg.sender);
        return voters.positionOf(id);
    }
}
