// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

/// @title Quorum
/// @notice The Byzantine thresholds of a group of n, of which t = floor((n-1)/3) may be faulty.
library Quorum {
    /// @notice t+1: any set this large holds a correct member.
    function weak(uint256 n) internal pure returns (uint256) {
        return (n + 2) / 3;
    }

    /// @notice n-t: the most that can be waited for.
    function strong(uint256 n) internal pure returns (uint256) {
        return (2 * n) / 3 + 1;
    }
}
