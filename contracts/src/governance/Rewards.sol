// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {Treasury} from "../GovernanceTypes.sol";
import {IdSet} from "./IdSet.sol";
import {State} from "./State.sol";

/// @title Rewards
/// @notice Shares fees and block rewards equally among the sitting governors.
/// @dev Fees reach the coinbase without running its code, so income is whatever the balance holds
/// beyond the pool and what is owed. It is shared out before anything that would change the shares.
abstract contract Rewards is State {
    using IdSet for uint256[];

    /// @dev An account can have code, which must not get much work done by a free call.
    uint256 private constant PAYMENT_GAS = 50_000;

    uint256 private _pool = address(this).balance;
    uint256 private _owed;
    uint256 private _sharedAtBlock;
    uint256 private _perSeat; // what a seat has earned since genesis
    mapping(uint256 id => int256) private _credit; // a member's due, less _perSeat while it sits

    function withdrawRewards(address account) external returns (uint256 amount) {
        _meter();
        _shareIncome(0);
        amount = rewardsOf(account);
        if (amount == 0) revert NoRewards(account);
        _credit[_ids[account]] -= int256(amount);
        _owed -= amount;
        emit RewardsWithdrawn(account, amount);
        // solhint-disable-next-line avoid-low-level-calls
        (bool paid,) = account.call{value: amount, gas: PAYMENT_GAS}("");
        if (!paid) revert PaymentRefused(account);
    }

    function fundRewards() external payable {
        _shareIncome(msg.value);
        _pool += msg.value;
        emit RewardsFunded(msg.sender, msg.value);
    }

    function treasury() external view returns (Treasury memory parts) {
        (parts,) = _afterSharing(0);
    }

    function rewardsOf(address account) public view returns (uint256) {
        uint256 id = _ids[account];
        if (!_sitting().has(id)) return uint256(_credit[id]);
        (, uint256 share) = _afterSharing(0);
        return uint256(_credit[id] + int256(_perSeat + share));
    }

    /// @param notIncome Ether that came with this call.
    function _shareIncome(uint256 notIncome) internal {
        (Treasury memory parts, uint256 share) = _afterSharing(notIncome);
        _pool = parts.pool;
        _owed = parts.owed;
        _perSeat += share;
        _sharedAtBlock = block.number;
    }

    /// @dev Closes the books of the sitting committee and opens those of its successors.
    function _passSeats(uint256[] memory successors) internal {
        _shareIncome(0);
        uint256[] memory sitting = _sitting();
        _addCredit(sitting.without(successors).ids(), int256(_perSeat));
        _addCredit(successors.without(sitting).ids(), -int256(_perSeat));
    }

    function _addCredit(uint256[] memory ids, int256 amount) private {
        for (uint256 i = 0; i < ids.length; ++i) _credit[ids[i]] += amount;
    }

    function _afterSharing(uint256 notIncome) private view returns (Treasury memory parts, uint256 share) {
        uint256 reward = (block.number - _sharedAtBlock) * _settings.blockReward;
        parts.pool = reward < _pool ? _pool - reward : 0;
        uint256 income = address(this).balance - notIncome - parts.pool - _owed;
        uint256 seats = _sitting().size();
        share = income / seats;
        parts.remainder = income % seats;
        parts.owed = _owed + income - parts.remainder;
    }
}
