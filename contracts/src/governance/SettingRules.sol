// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {Change, Setting, Settings} from "../GovernanceTypes.sol";
import {IGovernance} from "../IGovernance.sol";

/// @title SettingRules
/// @notice The values that each setting may take, in genesis and in motions alike.
/// @dev Settings is a static struct, so its ABI encoding is one word per Setting, in order.
library SettingRules {
    uint256 internal constant MAX_SEATS = 255;
    uint256 private constant COUNT = 13;

    /// @notice Reverts unless every value is in its range.
    function check(Settings memory settings) internal pure {
        uint256[COUNT] memory values = abi.decode(abi.encode(settings), (uint256[13]));
        for (uint256 i = 0; i < COUNT; ++i) _checkValue(Setting(i), values[i]);
    }

    /// @notice The settings after the changes. Reverts unless they are in range and change something.
    function changed(Settings memory settings, Change[] memory changes) internal pure returns (Settings memory) {
        bytes memory before = abi.encode(settings);
        uint256[COUNT] memory values = abi.decode(before, (uint256[13]));
        bool[COUNT] memory seen;
        for (uint256 i = 0; i < changes.length; ++i) {
            Setting setting = changes[i].setting;
            if (seen[uint256(setting)]) revert IGovernance.RepeatedSetting(setting);
            _checkValue(setting, changes[i].value);
            seen[uint256(setting)] = true;
            values[uint256(setting)] = changes[i].value;
        }
        if (keccak256(abi.encode(values)) == keccak256(before)) revert IGovernance.NoChanges();
        return abi.decode(abi.encode(values), (Settings));
    }

    function _checkValue(Setting setting, uint256 value) private pure {
        (uint256 least, uint256 most) = _range(setting);
        if (value < least || value > most) revert IGovernance.SettingOutOfRange(setting, value, least, most);
    }

    function _range(Setting setting) private pure returns (uint256 least, uint256 most) {
        if (setting == Setting.Seats) return (1, MAX_SEATS);
        if (setting <= Setting.SealedBallots) return (0, 1);
        if (setting == Setting.ElectionPeriodBlocks) return (0, type(uint32).max);
        if (setting == Setting.ElectionPeriod) return (0, 3650 days);
        if (setting == Setting.Grace) return (0, 30 days);
        if (setting <= Setting.RevealTimeout) return (1, 30 days);
        if (setting == Setting.VotingTimeout) return (10, 365 days);
        // Any shorter, and people could not pass the motion that would lengthen it again.
        if (setting == Setting.MotionLifetime) return (1 hours, 365 days);
        // Any dearer, and a transfer would near the fee that wallets and nodes refuse as a mistake.
        if (setting == Setting.MinGasPrice) return (0, 10_000 gwei);
        return (0, 1_000_000 ether);
    }
}
