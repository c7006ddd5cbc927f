// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {BallotBox, Box} from "./BallotBox.sol";
import {IdSet} from "./governance/IdSet.sol";
import {Motions} from "./governance/Motions.sol";
import {SettingRules} from "./governance/SettingRules.sol";
import {Committee, ElectionRecord, Member, Phase, Role, Settings, Status} from "./GovernanceTypes.sol";

/// @title Governance
/// @notice SocChain's members, elections, motions and rewards. It has no owner and cannot be upgraded.
/// IGovernance documents its calls.
contract Governance is Motions {
    using BallotBox for Box;
    using IdSet for uint256[];

    /// @dev Runs once, while the genesis is built. Seats of 0 mean the size of the first committee.
    constructor(Settings memory rules, Member[] memory founders) {
        uint256[] storage governors = _terms.push().governors;
        for (uint256 i = 0; i < founders.length; ++i) {
            Member memory founder = founders[i];
            bool seated = founder.role == Role.Governor;
            if (seated) founder.role = Role.Candidate;
            _checkRecord(founder);
            uint256 id = _register(founder);
            if (seated) governors.add(id);
        }
        uint256 size = governors.size();
        if (size == 0) revert NoGovernors();
        if (size > SettingRules.MAX_SEATS) revert TooManyGovernors(SettingRules.MAX_SEATS);
        if (rules.seats == 0) rules.seats = uint16(size);
        SettingRules.check(rules);
        _checkRoom(rules, Role.None);
        _settings = rules;
    }

    /// @dev Every call takes the election's step: a full block has room for only one, and the handover
    /// must not miss its block. Approvals come first, to be judged by the committee that they were sent
    /// to, but they wait for a count, which needs the whole transaction.
    function advance() external {
        if (_polls[_latest].phase != Phase.Counting) _reviewMotions();
        Step step = _nextStep();
        _take(step);
        if (step == Step.HandOver) _reviewAllAgain();
    }

    function status() external view returns (Status memory current) {
        current.epoch = _epochAt(block.number);
        current.version = _version + current.epoch; // elect() empties at a block, not by a call
        current.election = _latest;
        current.phase = _phaseOf(_polls[_latest]);
        if (current.phase == Phase.Scheduled) current.switchBlock = _terms[_terms.length - 1].firstBlock;
        current.due = due();
        current.minGasPrice = _settings.minGasPrice;
    }

    function settings() external view returns (Settings memory) {
        return _settings;
    }

    function elect() external view returns (Member[] memory winners) {
        Poll storage poll = _polls[_latest];
        if (_inProgress(_phaseOf(poll))) return _recordsOf(poll.winners);
    }

    function committeeAt(uint64 height) external view returns (Committee memory) {
        uint64 epoch = _epochAt(height);
        Term storage term = _terms[epoch];
        return Committee(epoch, term.firstBlock, term.election, _recordsOf(term.governors));
    }

    function election(uint64 number) external view returns (ElectionRecord memory record) {
        record.number = number == 0 ? _latest : number;
        if (record.number == 0) return record;
        Poll storage poll = _poll(record.number);
        record.phase = _phaseOf(poll);
        record.voidReason = poll.voidReason;
        record.settings = poll.settings;
        record.seed = poll.box.seed;
        record.voters = _accountsOf(poll.voters);
        record.candidates = _accountsOf(poll.candidates);
        (record.committed, record.voted) = _turnout(poll, record.voters);
        record.winners = _accountsOf(poll.winners);
        record.ready = _accountsOf(poll.ready);
        record.absent = _absent(poll);
        record.deadline = poll.deadline;
        record.openedTime = poll.openedTime;
        record.openedBlock = poll.openedBlock;
        record.closedBlock = poll.closedBlock;
        record.countedBlock = poll.countedBlock;
        record.decidedBlock = poll.decidedBlock;
        record.switchBlock = _terms[poll.epoch].firstBlock;
        record.epoch = poll.epoch;
        record.countGas = poll.box.countGas;
    }

    function due() public view returns (bool) {
        return _hasReviews() || _nextStep() != Step.None;
    }

    function _turnout(Poll storage poll, address[] memory voters)
        private
        view
        returns (address[] memory committed, address[] memory voted)
    {
        committed = new address[](poll.commitmentCount);
        voted = new address[](poll.box.ballots);
        (uint256 nextCommitted, uint256 nextVoted) = (0, 0);
        for (uint256 i = 0; i < voters.length; ++i) {
            if (nextCommitted < committed.length && poll.commitments[i] != 0) committed[nextCommitted++] = voters[i];
            if (nextVoted < voted.length && poll.box.hasVoted(i)) voted[nextVoted++] = voters[i];
        }
    }

    /// @dev Nearly every question is about the last two terms, so those are tried before halving.
    function _epochAt(uint256 height) private view returns (uint64) {
        uint256 high = _terms.length - 1;
        if (_terms[high].firstBlock <= height) return uint64(high);
        uint256 low = _terms[high - 1].firstBlock <= height ? high - 1 : 0;
        while (high - low > 1) {
            uint256 middle = (low + high) / 2;
            if (_terms[middle].firstBlock <= height) low = middle;
            else high = middle;
        }
        return uint64(low);
    }
}
