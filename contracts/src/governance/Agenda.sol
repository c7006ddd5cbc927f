// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {Change, Member, MotionKind, MotionState} from "../GovernanceTypes.sol";
import {IdSet} from "./IdSet.sol";
import {Quorum} from "./Quorum.sol";
import {State} from "./State.sol";

/// @title Agenda
/// @notice Keeps motions and their approvals, whatever they propose, and knows which to review.
/// An approval only queues its motion for advance(), so a gas estimate holds for whoever comes last.
abstract contract Agenda is State {
    using IdSet for uint256[];

    struct Item {
        MotionKind kind;
        MotionState state;
        address proposer;
        uint64 expires;
        bool queued;
        uint64 place; // in _tabled
        uint64 election;
        Member member;
        Change[] changes;
        uint256[] approvals;
        bytes failure;
    }

    /// @dev Per member, so that nobody can fill the agenda for the others.
    uint256 private constant MAX_OPEN_MOTIONS = 32;

    uint64 public motionCount;
    uint64 private _backlog; // how many of _tabled, from its start, await review under a new committee
    uint64 private _queueStart;
    uint64 private _queueEnd;
    mapping(uint64 id => Item) internal _items;
    uint64[] private _tabled;
    // Motions with new approvals, oldest first and each once, so that no flood can bury one. In an
    // array, where four share a word, one approval in four would cost more than its estimate.
    mapping(uint64 place => uint64 id) private _queue;
    mapping(address proposer => uint64[] ids) private _proposed;
    mapping(bytes32 callHash => uint64 id) private _byContent;

    function approveMotion(uint64 id) external {
        uint256 memberId = _memberId(msg.sender);
        if (_openItem(id).approvals.has(memberId)) revert AlreadyApproved(id, msg.sender);
        _approve(id, memberId);
    }

    function revokeApproval(uint64 id) external {
        _meter();
        uint256 memberId = _memberId(msg.sender);
        Item storage item = _openItem(id);
        if (!item.approvals.has(memberId)) revert NotApproved(id, msg.sender);
        item.approvals.remove(memberId);
        emit ApprovalRevoked(id, msg.sender);
    }

    function openMotions() external view returns (uint64[] memory ids) {
        uint64[] memory listed = _tabled;
        uint256 count = 0;
        for (uint256 i = 0; i < listed.length; ++i) {
            if (_stateOf(_items[listed[i]]) == MotionState.Open) listed[count++] = listed[i];
        }
        ids = new uint64[](count);
        for (uint256 i = 0; i < count; ++i) ids[i] = listed[i];
    }

    /// @dev Opens the motion that this call proposes. Twins are refused, as they would split approvals.
    function _table(MotionKind kind) internal returns (uint64 id) {
        _meter();
        uint256 memberId = _memberId(msg.sender);
        uint64 twin = _byContent[keccak256(msg.data)];
        if (twin != 0 && _stateOf(_items[twin]) == MotionState.Open) revert DuplicateMotion(twin);
        id = ++motionCount;
        _byContent[keccak256(msg.data)] = id;
        _countAgainstProposer(id);
        Item storage item = _items[id];
        item.kind = kind;
        item.proposer = msg.sender;
        item.expires = uint64(block.timestamp + _settings.motionLifetime);
        item.place = uint64(_tabled.length);
        _tabled.push(id);
        emit MotionProposed(id, kind, msg.sender);
        _approve(id, memberId);
    }

    function _closeItem(uint64 id, MotionState state) internal {
        Item storage item = _items[id];
        item.state = state;
        uint64 last = _tabled[_tabled.length - 1];
        _tabled[item.place] = last;
        _items[last].place = item.place;
        _tabled.pop();
        if (_backlog > _tabled.length) _backlog = uint64(_tabled.length);
        emit MotionClosed(id, state);
    }

    function _closeIfExpired(uint64 id) internal {
        Item storage item = _items[id];
        if (item.state != _stateOf(item)) _closeItem(id, MotionState.Expired);
    }

    function _reviewAllAgain() internal {
        _backlog = uint64(_tabled.length);
    }

    /// @dev The backlog goes first, since nobody can add to it. It is taken from its end, so closing a
    /// motion moves none out of it unseen.
    function _nextToReview() internal returns (uint64 id) {
        if (_backlog != 0) return _tabled[--_backlog];
        id = _queue[_queueStart];
        delete _queue[_queueStart++];
        _items[id].queued = false;
    }

    function _hasReviews() internal view returns (bool) {
        return _backlog != 0 || _queueStart != _queueEnd;
    }

    function _item(uint64 id) internal view returns (Item storage) {
        if (id == 0 || id > motionCount) revert UnknownMotion(id, motionCount);
        return _items[id];
    }

    function _stateOf(Item storage item) internal view returns (MotionState) {
        return item.state == MotionState.Open && block.timestamp >= item.expires ? MotionState.Expired : item.state;
    }

    function _support(Item storage item) internal view returns (uint16 approvals, uint16 needed) {
        uint256[] memory sitting = _sitting();
        return (uint16(sitting.overlap(item.approvals)), uint16(Quorum.strong(sitting.size())));
    }

    function _approve(uint64 id, uint256 memberId) private {
        Item storage item = _items[id];
        item.approvals.add(memberId);
        if (!item.queued) {
            item.queued = true;
            _queue[_queueEnd++] = id;
        }
        emit MotionApproved(id, msg.sender);
    }

    function _countAgainstProposer(uint64 id) private {
        uint64[] storage own = _proposed[msg.sender];
        for (uint256 i = own.length; i > 0; --i) {
            _closeIfExpired(own[i - 1]);
            if (_items[own[i - 1]].state == MotionState.Open) continue;
            own[i - 1] = own[own.length - 1];
            own.pop();
        }
        if (own.length == MAX_OPEN_MOTIONS) revert TooManyMotions(msg.sender, MAX_OPEN_MOTIONS);
        own.push(id);
    }

    function _openItem(uint64 id) private view returns (Item storage item) {
        item = _item(id);
        if (_stateOf(item) != MotionState.Open) revert MotionNotOpen(id, _stateOf(item));
    }
}
