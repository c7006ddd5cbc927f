// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

/// @dev Borda scores, 16 bits each, which hold 255 ballots of 255 points.
struct Scores {
    uint256[16] sums; // two words for every 32 candidates: the even ones, then the odd
    uint256[8] points; // scratch: one ballot's points, a byte per candidate
}

/// @title Borda
/// @notice Sums the scores that break ties. A ballot's points are first written out by candidate,
/// which needs no reading, and then added 16 candidates at a time.
library Borda {
    uint256 private constant LOW_BYTES = type(uint256).max / 257; // 0x00ff00ff...

    /// @notice Adds a ballot: as many points as candidates for its first rank, one less for each next.
    /// @param ranks Ended by 255, and padded with it to a whole word.
    function add(Scores memory scores, uint256[8] memory ranks, uint256 candidates) internal pure {
        (uint256[16] memory sums, uint256[8] memory points) = (scores.sums, scores.points);
        uint256 lowBytes = LOW_BYTES;
        // Solidity would check every index. These are bytes, and `points` has 256.
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            // Eight ranks a turn, since the loop costs more than two; `worth` is that of the eighth.
            // The padding's points go to byte 255, which is nobody's.
            for { let worth := sub(candidates, 7) } 1 { worth := sub(worth, 8) } {
                let next := mload(ranks)
                mstore8(add(points, byte(0, next)), add(worth, 7))
                mstore8(add(points, byte(1, next)), add(worth, 6))
                mstore8(add(points, byte(2, next)), add(worth, 5))
                mstore8(add(points, byte(3, next)), add(worth, 4))
                mstore8(add(points, byte(4, next)), add(worth, 3))
                mstore8(add(points, byte(5, next)), add(worth, 2))
                mstore8(add(points, byte(6, next)), add(worth, 1))
                mstore8(add(points, byte(7, next)), worth)
                if eq(byte(7, next), 255) { break }
                ranks := add(ranks, 8)
            }
            // Widen the bytes to 16 bits, add them, and clear them for the next ballot.
            for { let end := add(points, candidates) } lt(points, end) { points := add(points, 32) } {
                mstore(sums, add(mload(sums), and(shr(8, mload(points)), lowBytes)))
                sums := add(sums, 32)
                mstore(sums, add(mload(sums), and(mload(points), lowBytes)))
                sums := add(sums, 32)
                mstore(points, 0)
            }
        }
    }

    /// @notice A candidate's score.
    function get(Scores memory scores, uint256 candidate) internal pure returns (uint256) {
        unchecked {
            return uint16(scores.sums[candidate / 32 * 2 + candidate % 2] >> (240 - 8 * (candidate & 30)));
        }
    }
}
