// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {
    Change, Member, Motion, MotionKind, MotionState, Phase, Role, Settings, VoidReason
} from "../GovernanceTypes.sol";
import {Agenda} from "./Agenda.sol";
import {Lifecycle} from "./Lifecycle.sol";
import {Membership} from "./Membership.sol";
import {SettingRules} from "./SettingRules.sol";

/// @title Motions
/// @notice The kinds of motion: what each needs, and what it does. A motion is checked when it is
/// proposed, and again when it has its approvals, since days may lie between.
abstract contract Motions is Agenda, Membership, Lifecycle {
    using SettingRules for Settings;

    /// @dev A review that has spent this much leaves the rest to the next call of advance(). The
    /// handover of 255 seats, at some 12M gas, must fit in the same transaction.
    uint256 private constant REVIEW_GAS = 1_000_000;

    error CheckOutOfGas();

    function proposeAdmission(Member calldata newcomer) external returns (uint64 id) {
        id = _table(MotionKind.Admit);
        _checkAdmission(newcomer);
        _items[id].member = newcomer;
        _reserveLinkKey(newcomer, _items[id].expires);
    }

    function proposeRemoval(address account) external returns (uint64 id) {
        id = _table(MotionKind.Remove);
        _checkLeave(account);
        _items[id].member.account = account;
    }

    function proposeSettings(Change[] calldata changes) external returns (uint64 id) {
        id = _table(MotionKind.ChangeSettings);
        _checkChanges(changes);
        _items[id].changes = changes;
    }

    function proposeCancellation(uint64 number) external returns (uint64 id) {
        id = _table(MotionKind.CancelElection);
        _checkCancellation(number);
        _items[id].election = number;
    }

    function motion(uint64 id) external view returns (Motion memory shown) {
        Item storage item = _item(id);
        shown.id = id;
        shown.kind = item.kind;
        shown.state = _stateOf(item);
        shown.proposer = item.proposer;
        shown.expires = item.expires;
        shown.member = item.member;
        if (item.kind == MotionKind.Remove) shown.member = _recordOf(_ids[item.member.account]);
        shown.changes = item.changes;
        shown.election = item.election;
        shown.approvals = _accountsOf(item.approvals);
        (shown.sittingApprovals, shown.needed) = _support(item);
        shown.failure = item.failure;
    }

    function checkMotion(uint64 id) external view {
        Item storage item = _item(id);
        if (item.kind == MotionKind.Admit) _checkAdmission(item.member);
        else if (item.kind == MotionKind.Remove) _checkLeave(item.member.account);
        else if (item.kind == MotionKind.ChangeSettings) _checkChanges(item.changes);
        else _checkCancellation(item.election);
    }

    /// @dev Measured in gas spent, so that the outcome does not depend on the caller's gas limit.
    function _reviewMotions() internal {
        uint256 gasAtStart = gasleft();
        while (_hasReviews() && gasAtStart - gasleft() < REVIEW_GAS) _review(_nextToReview());
    }

    function _review(uint64 id) private {
        Item storage item = _items[id];
        _closeIfExpired(id);
        if (item.state != MotionState.Open) return;
        (uint16 approvals, uint16 needed) = _support(item);
        if (approvals < needed) return;
        try this.checkMotion(id) {
            _closeItem(id, MotionState.Passed);
            _carryOut(item);
        } catch (bytes memory reason) {
            // Every refusal has a reason. A caller must not fail a motion by starving its check.
            if (reason.length == 0) revert CheckOutOfGas();
            item.failure = reason;
            _closeItem(id, MotionState.Failed);
        }
    }

    function _carryOut(Item storage item) private {
        if (item.kind == MotionKind.Admit) _register(item.member);
        else if (item.kind == MotionKind.Remove) _leave(item.member.account, true);
        else if (item.kind == MotionKind.ChangeSettings) _change(item.changes);
        else _void(VoidReason.Cancelled);
    }

    function _change(Change[] memory changes) private {
        _shareIncome(0); // past blocks earn the old reward
        _settings = _settings.changed(changes);
        for (uint256 i = 0; i < changes.length; ++i) emit SettingChanged(changes[i].setting, changes[i].value);
    }

    function _checkAdmission(Member memory newcomer) private view {
        _checkRecord(newcomer);
        _checkRoom(_settings, newcomer.role);
    }

    function _checkCancellation(uint64 number) private view {
        Phase phase = _phaseOf(_poll(number));
        if (phase >= Phase.Scheduled) revert WrongPhase(number, phase);
    }

    /// @dev Who votes and who stands may change only to terms on which an election can be held.
    function _checkChanges(Change[] memory changes) private view {
        Settings memory rules = _settings.changed(changes);
        if (
            rules.seats != _settings.seats || rules.electorate != _settings.electorate
                || rules.incumbents != _settings.incumbents
        ) {
            _checkElectable(rules);
            _checkRoom(rules, Role.None);
        }
    }
}
