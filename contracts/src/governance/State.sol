// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {Box} from "../BallotBox.sol";
import {Electorate, Incumbents, Member, Phase, Role, Settings, VoidReason} from "../GovernanceTypes.sol";
import {IGovernance} from "../IGovernance.sol";
import {IdSet} from "./IdSet.sol";

/// @title State
/// @notice The storage that the parts of Governance share, and the questions they all ask of it.
/// @dev A member has an id, from 1, which is never given to another address. Every uint256[] here
/// is an IdSet.
abstract contract State is IGovernance {
    using IdSet for uint256[];

    struct Term {
        uint64 firstBlock;
        uint64 election;
        uint256[] governors;
    }

    struct Poll {
        Phase phase;
        VoidReason voidReason;
        bool inGrace;
        uint8 commitmentCount;
        uint64 deadline;
        uint64 openedTime;
        uint64 openedBlock;
        uint64 closedBlock;
        uint64 countedBlock;
        uint64 decidedBlock;
        uint64 epoch;
        Settings settings;
        uint256[] voters;
        uint256[] candidates;
        uint256[] winners;
        uint256[] ready;
        mapping(uint256 voterPosition => bytes32) commitments;
        Box box;
    }

    struct Allowance {
        uint64 renewsAt;
        uint64 used;
    }

    uint64 private constant FREE_CALLS_PER_HOUR = 64;

    uint64 internal _latest; // election
    uint64 internal _epoch; // of the sitting committee; it moves on at the end of that one's last block
    uint64 internal _version;
    Settings internal _settings;
    Term[] internal _terms; // by epoch, a scheduled one included
    mapping(uint64 number => Poll) internal _polls;

    mapping(address account => uint256 id) internal _ids;
    mapping(uint256 id => Member) internal _records; // role and leaving are worked out when read
    uint256[] internal _nodes; // candidates, seated or not, that have not left
    uint256[] internal _voters; // likewise those with the voter's role

    mapping(address account => Allowance) private _allowances;

    /// @dev Bounds the free calls that could otherwise succeed again and again. It goes by the hour
    /// and not by election, because a fixed committee has none.
    function _meter() internal {
        if (tx.gasprice != 0) return;
        Allowance memory allowance = _allowances[msg.sender];
        if (block.timestamp >= allowance.renewsAt) allowance = Allowance(uint64(block.timestamp + 1 hours), 0);
        if (allowance.used == FREE_CALLS_PER_HOUR) {
            revert FreeCallsSpent(msg.sender, FREE_CALLS_PER_HOUR, allowance.renewsAt);
        }
        ++allowance.used;
        _allowances[msg.sender] = allowance;
    }

    function _sitting() internal view returns (uint256[] storage) {
        return _terms[_epoch].governors;
    }

    function _standing(Settings memory rules) internal view returns (uint256[] memory) {
        if (rules.incumbents == Incumbents.Allowed) return _nodes;
        return _nodes.without(_sitting());
    }

    function _electors(Settings memory rules) internal view returns (uint256[] storage) {
        return rules.electorate == Electorate.Committee ? _sitting() : _voters;
    }

    function _isListed(uint256 id) internal view returns (bool) {
        return _nodes.has(id) || _voters.has(id);
    }

    /// @dev One that has left stays a member while it has a seat or a place in the open election.
    function _isMember(uint256 id) internal view returns (bool) {
        if (_isListed(id) || _sitting().has(id)) return true;
        Poll storage poll = _polls[_latest];
        return _inProgress(poll.phase) && (poll.voters.has(id) || poll.candidates.has(id));
    }

    function _memberId(address account) internal view returns (uint256 id) {
        id = _ids[account];
        if (!_isMember(id)) revert NotMember(account);
    }

    function _recordOf(uint256 id) internal view returns (Member memory record) {
        record = _records[id];
        if (!_isMember(id)) record.role = Role.None;
        else record.leaving = !_isListed(id);
        if (_sitting().has(id)) record.role = Role.Governor;
    }

    function _recordsOf(uint256[] memory set) internal view returns (Member[] memory records) {
        uint256[] memory ids = set.ids();
        records = new Member[](ids.length);
        for (uint256 i = 0; i < ids.length; ++i) records[i] = _recordOf(ids[i]);
    }

    function _accountsOf(uint256[] memory set) internal view returns (address[] memory accounts) {
        uint256[] memory ids = set.ids();
        accounts = new address[](ids.length);
        for (uint256 i = 0; i < ids.length; ++i) accounts[i] = _records[ids[i]].account;
    }

    function _poll(uint64 number) internal view returns (Poll storage) {
        if (number == 0 || number > _latest) revert UnknownElection(number, _latest);
        return _polls[number];
    }

    /// @dev To the outside, a switch is still ahead until the winners' first block.
    function _phaseOf(Poll storage poll) internal view returns (Phase) {
        if (poll.phase == Phase.Switched && block.number < _terms[poll.epoch].firstBlock) return Phase.Scheduled;
        return poll.phase;
    }

    function _inProgress(Phase phase) internal pure returns (bool) {
        return phase != Phase.None && phase < Phase.Switched;
    }
}
