// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {BallotBox, Box} from "../BallotBox.sol";
import {Obstacle, Outlook, Phase, Settings} from "../GovernanceTypes.sol";
import {IdSet} from "./IdSet.sol";
import {Quorum} from "./Quorum.sol";
import {State} from "./State.sol";

/// @title Opening
/// @notice When an election opens, and what is fixed when it does.
abstract contract Opening is State {
    using BallotBox for Box;
    using IdSet for uint256[];

    /// @dev Genesis has no time of its own, so the first period runs from the first block.
    bool internal _clockStarted;
    bool internal _retry; // the last election failed, so the next does not wait
    uint64 private _periodBlock;
    uint64 private _periodTime;
    uint256[] private _requests;

    function requestElection() external {
        uint256 id = _ids[msg.sender];
        if (!_sitting().has(id)) revert NotGovernor(msg.sender);
        if (_inProgress(_phaseOf(_polls[_latest]))) revert ElectionInProgress(_latest);
        _checkElectable(_settings);
        if (_requests.has(id)) revert AlreadyRequested(msg.sender);
        _requests.add(id);
        emit ElectionRequested(_latest + 1, msg.sender);
    }

    function outlook() external view returns (Outlook memory next) {
        Settings memory rules = _settings;
        next.seats = rules.seats;
        next.voters = uint16(_electors(rules).size());
        next.candidates = uint16(_standing(rules).size());
        next.requests = _accountsOf(_requests);
        next.requestsNeeded = uint16(Quorum.weak(_sitting().size()));
        next.obstacle = _inProgress(_phaseOf(_polls[_latest])) ? Obstacle.InProgress : _obstacle(rules);
        if (next.obstacle == Obstacle.None) (next.opensAtBlock, next.opensAtTime) = _periodEnds();
    }

    function _startPeriod(uint256 fromBlock) internal {
        _clockStarted = true;
        _periodBlock = uint64(fromBlock);
        _periodTime = uint64(block.timestamp);
    }

    function _open() internal {
        Settings memory rules = _settings;
        Poll storage poll = _polls[++_latest];
        poll.phase = rules.sealedBallots ? Phase.Committing : Phase.Voting;
        poll.settings = rules;
        poll.voters = _electors(rules);
        poll.candidates = _standing(rules);
        poll.openedBlock = uint64(block.number);
        poll.openedTime = uint64(block.timestamp);
        poll.deadline = uint64(block.timestamp + rules.votingTimeout);
        Box storage box = poll.box;
        bytes32 seed = keccak256(abi.encode(blockhash(block.number - 1), _latest));
        box.open(poll.voters.size(), poll.candidates.size(), rules.seats, rules.seats, seed);
        _retry = false;
        delete _requests;
        emit ElectionOpened(_latest, rules.seats, box.voters, box.candidates, seed);
    }

    /// @dev For when no election is in progress.
    function _openingIsDue() internal view returns (bool) {
        (uint64 atBlock, uint64 atTime) = _periodEnds();
        bool wanted = _retry || (atBlock != 0 && block.number >= atBlock) || (atTime != 0 && block.timestamp >= atTime)
            || (_requests.length != 0 && _requests.size() >= Quorum.weak(_sitting().size()));
        return wanted && _obstacle(_settings) == Obstacle.None;
    }

    /// @dev Reverts unless today's members could hold an election under these rules.
    function _checkElectable(Settings memory rules) internal view {
        Obstacle obstacle = _obstacle(rules);
        if (obstacle == Obstacle.TooFewCandidates) revert TooFewCandidates(_standing(rules).size(), rules.seats);
        if (obstacle == Obstacle.TooManyCandidates) revert TooManyCandidates(BallotBox.MAX_CANDIDATES);
        if (obstacle == Obstacle.NoVoters) revert NoVoters();
    }

    /// @dev Registration keeps the candidates within the limit, unless the seats were raised while an
    /// election for fewer was open. Then no election opens until a motion mends it.
    function _obstacle(Settings memory rules) private view returns (Obstacle) {
        uint256 candidates = _standing(rules).size();
        if (candidates <= rules.seats) return Obstacle.TooFewCandidates;
        if (candidates > BallotBox.MAX_CANDIDATES) return Obstacle.TooManyCandidates;
        return _electors(rules).size() == 0 ? Obstacle.NoVoters : Obstacle.None;
    }

    function _periodEnds() private view returns (uint64 atBlock, uint64 atTime) {
        if (_settings.electionPeriodBlocks != 0) atBlock = _periodBlock + _settings.electionPeriodBlocks;
        if (_settings.electionPeriod != 0 && _clockStarted) atTime = _periodTime + _settings.electionPeriod;
    }
}
