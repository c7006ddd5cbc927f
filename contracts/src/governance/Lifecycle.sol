// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {Box} from "../BallotBox.sol";
import {BftCount} from "../BftCount.sol";
import {Phase, VoidReason} from "../GovernanceTypes.sol";
import {IdSet} from "./IdSet.sol";
import {Opening} from "./Opening.sol";
import {Quorum} from "./Quorum.sol";
import {Rewards} from "./Rewards.sol";
import {Voting} from "./Voting.sol";

/// @title Lifecycle
/// @notice An election's life as a state machine: _nextStep decides, and _take acts without reverting.
abstract contract Lifecycle is Opening, Voting, Rewards {
    using BftCount for Box;
    using IdSet for uint256[];

    enum Step {
        None, StartClock, Open, StartGrace, StartReveal, FallBack, Close, Count, Schedule, HandOver,
        VoidForBallots, VoidForAbsence
    }

    /// @dev The committee of a height follows from the state two blocks earlier.
    uint256 private constant SWITCH_DELAY = 2;

    function _take(Step step) internal {
        Poll storage poll = _polls[_latest];
        if (step == Step.StartClock) _startPeriod(0);
        else if (step == Step.Open) _open();
        else if (step == Step.StartGrace) _startGrace(poll);
        else if (step == Step.StartReveal) _enter(poll, Phase.Revealing, poll.settings.revealTimeout);
        else if (step == Step.FallBack) _enter(poll, Phase.Voting, poll.settings.votingTimeout);
        else if (step == Step.Close) _close(poll);
        else if (step == Step.Count) _count(poll);
        else if (step == Step.Schedule) _schedule(poll);
        else if (step == Step.HandOver) _handOver(poll);
        else if (step == Step.VoidForBallots) _void(VoidReason.TooFewBallots);
        else if (step == Step.VoidForAbsence) _void(VoidReason.WinnersAbsent);
    }

    /// @dev A failed election is tried again at once. After a cancelled one a new period starts.
    function _void(VoidReason reason) internal {
        Poll storage poll = _polls[_latest];
        poll.voidReason = reason;
        poll.decidedBlock = uint64(block.number);
        _enter(poll, Phase.Void, 0);
        if (reason == VoidReason.Cancelled) _startPeriod(block.number);
        else _retry = true;
        ++_version;
        emit ElectionVoided(_latest, reason, _absent(poll));
    }

    function _nextStep() internal view returns (Step) {
        if (!_clockStarted) return Step.StartClock;
        Poll storage poll = _polls[_latest];
        Phase phase = poll.phase;
        if (phase == Phase.Committing) return _whileCollecting(poll, poll.commitmentCount, Step.StartReveal);
        if (phase == Phase.Revealing) return _whileRevealing(poll);
        if (phase == Phase.Voting) return _whileCollecting(poll, poll.box.ballots, Step.Close);
        if (phase == Phase.Counting) return Step.Count;
        if (phase == Phase.AwaitingReady) return _whileAwaitingReady(poll);
        if (phase == Phase.Scheduled) {
            // At the end of the outgoing committee's last block, so that its fees are still theirs.
            return block.number + 1 >= _terms[poll.epoch].firstBlock ? Step.HandOver : Step.None;
        }
        return !_inProgress(_phaseOf(poll)) && _openingIsDue() ? Step.Open : Step.None;
    }

    function _absent(Poll storage poll) internal view returns (address[] memory) {
        return _accountsOf(poll.winners.without(poll.ready));
    }

    function _enter(Poll storage poll, Phase phase, uint256 timeout) private {
        poll.phase = phase;
        poll.inGrace = false;
        poll.deadline = timeout == 0 ? 0 : uint64(block.timestamp + timeout);
        emit PhaseChanged(_latest, phase);
    }

    function _startGrace(Poll storage poll) private {
        poll.inGrace = true;
        poll.deadline = uint64(block.timestamp + poll.settings.grace);
        emit GraceStarted(_latest, poll.deadline);
    }

    function _close(Poll storage poll) private {
        poll.closedBlock = uint64(block.number);
        _enter(poll, Phase.Counting, 0);
    }

    function _count(Poll storage poll) private {
        if (!poll.box.step()) return;
        poll.winners = poll.candidates.pick(poll.box.elected);
        poll.ready = new uint256[](poll.winners.length); // so that no winner's signal has to grow it
        poll.countedBlock = uint64(block.number);
        _enter(poll, Phase.AwaitingReady, poll.settings.readyTimeout);
        ++_version;
        emit ElectionCounted(_latest, _accountsOf(poll.winners));
    }

    /// @dev Absent winners keep their seats: delaying a node must not decide who wins.
    function _schedule(Poll storage poll) private {
        uint64 firstBlock = uint64(block.number + SWITCH_DELAY);
        poll.epoch = uint64(_terms.length);
        poll.decidedBlock = uint64(block.number);
        _terms.push(Term(firstBlock, _latest, poll.winners));
        _enter(poll, Phase.Scheduled, 0);
        ++_version;
        emit SwitchScheduled(_latest, poll.epoch, firstBlock, _absent(poll));
    }

    function _handOver(Poll storage poll) private {
        _passSeats(poll.winners);
        _epoch = poll.epoch;
        _enter(poll, Phase.Switched, 0);
        _startPeriod(_terms[_epoch].firstBlock);
        ++_version;
        emit CommitteeSwitched(_epoch, _terms[_epoch].firstBlock);
    }

    function _whileCollecting(Poll storage poll, uint256 received, Step close) private view returns (Step) {
        if (_isFull(poll, received)) return close;
        bool timeIsUp = block.timestamp >= poll.deadline;
        if (received < Quorum.strong(poll.box.voters)) return timeIsUp ? Step.VoidForBallots : Step.None;
        if (!poll.inGrace) return Step.StartGrace;
        return timeIsUp ? close : Step.None;
    }

    function _whileRevealing(Poll storage poll) private view returns (Step) {
        if (poll.box.ballots == poll.commitmentCount) return Step.Close;
        if (block.timestamp < poll.deadline) return Step.None;
        return poll.box.ballots >= Quorum.strong(poll.box.voters) ? Step.Close : Step.FallBack;
    }

    function _whileAwaitingReady(Poll storage poll) private view returns (Step) {
        uint256 ready = poll.ready.size();
        if (ready == poll.box.seats) return Step.Schedule;
        if (block.timestamp < poll.deadline) return Step.None;
        return ready >= Quorum.strong(poll.box.seats) ? Step.Schedule : Step.VoidForAbsence;
    }
}
