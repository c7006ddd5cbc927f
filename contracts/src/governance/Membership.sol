// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {BallotBox} from "../BallotBox.sol";
import {Incumbents, Member, Role, Settings} from "../GovernanceTypes.sol";
import {IdSet} from "./IdSet.sol";
import {State} from "./State.sol";
import {Text} from "./Text.sol";

/// @title Membership
/// @notice The registry: who may join, what a member may change, and how it leaves.
abstract contract Membership is State {
    using IdSet for uint256[];

    struct Reservation {
        address newcomer;
        uint64 expires;
    }

    /// @dev Bounds the length of every IdSet, and so the gas of advance().
    uint256 private constant MAX_IDS = 16_383;

    uint256 private _lastId;
    // A claim lapses when its holder is no longer a member.
    mapping(bytes32 nameKey => uint256 id) private _nameHolders;
    mapping(bytes32 linkKey => uint256 id) private _linkKeyHolders;
    mapping(bytes32 identity => uint256 id) private _identityHolders;
    mapping(bytes32 linkKey => Reservation) private _reservations;

    function setEndpoint(string calldata endpoint) external {
        _meter();
        uint256 id = _memberId(msg.sender);
        if (!Text.isEndpoint(bytes(endpoint))) revert InvalidEndpoint(msg.sender);
        _records[id].endpoint = endpoint;
        ++_version;
        emit EndpointChanged(msg.sender, endpoint);
    }

    function setLinkKey(bytes32 linkKey) external {
        _meter();
        uint256 id = _memberId(msg.sender);
        Reservation storage reserved = _reservations[linkKey];
        if (block.timestamp < reserved.expires && reserved.newcomer != msg.sender) {
            revert LinkKeyTaken(msg.sender, reserved.newcomer);
        }
        Member storage record = _records[id];
        _claim(_linkKeyHolders, record.linkKey, 0, id);
        _checkLinkKey(msg.sender, record.role, linkKey);
        _claim(_linkKeyHolders, 0, linkKey, id);
        record.linkKey = linkKey;
        ++_version;
        emit LinkKeyChanged(msg.sender, linkKey);
    }

    function withdrawMembership() external {
        _checkLeave(msg.sender);
        _leave(msg.sender, false);
    }

    function isMember(address account) external view returns (bool) {
        return _isMember(_ids[account]);
    }

    function member(address account) external view returns (Member memory) {
        return _recordOf(_ids[account]);
    }

    function members() external view returns (Member[] memory) {
        uint256[] memory all = _nodes.union(_voters).union(_sitting());
        Poll storage poll = _polls[_latest];
        if (_inProgress(poll.phase)) all = all.union(poll.voters).union(poll.candidates);
        return _recordsOf(all);
    }

    /// @dev Nothing proves that a member holds the link key it names, so without this any one of them
    /// could fail an admission by taking the key that its motion shows.
    function _reserveLinkKey(Member calldata newcomer, uint64 expires) internal {
        if (newcomer.linkKey != 0) _reservations[newcomer.linkKey] = Reservation(newcomer.account, expires);
    }

    /// @dev The record must have passed _checkRecord. A former member gets its old id, and its rewards.
    function _register(Member memory newcomer) internal returns (uint256 id) {
        id = _ids[newcomer.account];
        if (id == 0) _ids[newcomer.account] = id = ++_lastId;
        Member storage old = _records[id];
        _claim(_nameHolders, Text.nameKey(bytes(old.name)), Text.nameKey(bytes(newcomer.name)), id);
        _claim(_linkKeyHolders, old.linkKey, newcomer.linkKey, id);
        _claim(_identityHolders, old.identity, newcomer.identity, id);
        newcomer.leaving = false;
        _records[id] = newcomer;
        (newcomer.role == Role.Voter ? _voters : _nodes).add(id);
        ++_version;
        emit MemberAdmitted(newcomer.account, newcomer.name, newcomer.role);
    }

    function _leave(address account, bool removed) internal {
        _nodes.remove(_ids[account]);
        _voters.remove(_ids[account]);
        ++_version;
        emit MemberLeft(account, removed);
    }

    function _checkLeave(address account) internal view {
        if (!_isListed(_memberId(account))) revert AlreadyLeaving(account);
    }

    function _checkRecord(Member memory newcomer) internal view {
        address account = newcomer.account;
        if (account == address(0) || account == address(this)) revert InvalidAccount(account);
        if (_isMember(_ids[account])) revert AlreadyMember(account);
        if (_ids[account] == 0 && _lastId == MAX_IDS) revert TooManyAdmissions(MAX_IDS);
        if (newcomer.role != Role.Candidate && newcomer.role != Role.Voter) revert InvalidRole(account);
        if (!Text.isName(bytes(newcomer.name))) revert InvalidName(account);
        if (!Text.isEndpoint(bytes(newcomer.endpoint))) revert InvalidEndpoint(account);
        uint256 holder = _nameHolders[Text.nameKey(bytes(newcomer.name))];
        if (_isMember(holder)) revert NameTaken(account, _records[holder].account);
        holder = _identityHolders[newcomer.identity];
        if (_isMember(holder)) revert IdentityTaken(account, _records[holder].account);
        _checkLinkKey(account, newcomer.role, newcomer.linkKey);
    }

    /// @dev Reverts unless the next election, and those after its switch, would fit a ballot box
    /// with one more member of this role, or with no more for Role.None.
    function _checkRoom(Settings memory rules, Role joining) internal view {
        if (_voters.size() + (joining == Role.Voter ? 1 : 0) > BallotBox.MAX_VOTERS) {
            revert TooManyVoters(BallotBox.MAX_VOTERS);
        }
        uint256 barred = 0;
        if (rules.incumbents == Incumbents.Barred) {
            barred = _nodes.overlap(_sitting());
            if (rules.seats < barred) barred = rules.seats;
        }
        if (_nodes.size() + (joining == Role.Candidate ? 1 : 0) - barred > BallotBox.MAX_CANDIDATES) {
            revert TooManyCandidates(BallotBox.MAX_CANDIDATES);
        }
    }

    function _checkLinkKey(address account, Role role, bytes32 linkKey) private view {
        if (linkKey == 0 && role != Role.Voter) revert LinkKeyMissing(account);
        uint256 holder = _linkKeyHolders[linkKey];
        if (_isMember(holder)) revert LinkKeyTaken(account, _records[holder].account);
    }

    /// @dev Moves a member's claim from one key to another. Zero is no key.
    function _claim(mapping(bytes32 => uint256) storage holders, bytes32 from, bytes32 to, uint256 id) private {
        if (holders[from] == id) delete holders[from];
        if (to != 0) holders[to] = id;
    }
}
