// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

/// @dev A ballot during the count. The assembly in Piles relies on the order of the fields.
struct Paper {
    uint256 weight;
    uint256 cursor; // memory address of the rank it has reached
    uint256 below; // memory address of the next paper in the same pile, or 0
    uint256 start; // memory address of its first rank
}

/// @title Piles
/// @notice The count's inner loops, which run once for each rank of each ballot. They are in
/// assembly because Solidity has no linked lists in memory, and checks every index.
/// @dev Every table has 256 entries and is indexed by a byte, so no access can leave it. Every
/// ranking ends in 255, which stands for nobody and stops each walk; pile 255 holds the exhausted
/// ballots. Nothing overflows: a weight is at most 10^18 and there are at most 255 ballots.
// solhint-disable no-inline-assembly
library Piles {
    /// @notice Points a paper at rank `position` of `ranks`.
    function attach(Paper memory paper, bytes memory ranks, uint256 position) internal pure {
        uint256 start;
        assembly ("memory-safe") {
            start := add(ranks, 32)
        }
        paper.start = start;
        paper.cursor = start + position;
    }

    /// @notice Puts a paper on top of a pile.
    /// @return The pile's new top.
    function stack(Paper memory paper, uint256 top) internal pure returns (uint256) {
        paper.below = top;
        assembly ("memory-safe") {
            top := paper
        }
        return top;
    }

    /// @notice Adds a paper's Borda points: `points` for its first rank, and one less for each next.
    function score(Paper memory paper, uint256[256] memory scores, uint256 points) internal pure {
        uint256 cursor = paper.start;
        assembly ("memory-safe") {
            let end := add(cursor, points)
            for { let candidate := byte(0, mload(cursor)) } lt(candidate, 255) {} {
                let entry := add(scores, shl(5, candidate))
                mstore(entry, add(mload(entry), sub(end, cursor)))
                cursor := add(cursor, 1)
                candidate := byte(0, mload(cursor))
            }
        }
    }

    /// @notice Moves each paper from `paper` down to the pile of its next preference among `open`,
    /// at `share`/`whole` of its weight, rounded down.
    /// @param open A bit for each continuing candidate, and bit 255.
    /// @return reached A bit for each pile that got a paper.
    function deal(
        uint256 paper,
        uint256[256] memory tops,
        uint256[256] memory totals,
        uint256 open,
        uint256 share,
        uint256 whole
    ) internal pure returns (uint256 reached) {
        assembly ("memory-safe") {
            for {} paper {} {
                let cursor := add(mload(add(paper, 32)), 1)
                for {} iszero(and(shr(byte(0, mload(cursor)), open), 1)) {} { cursor := add(cursor, 1) }
                mstore(add(paper, 32), cursor)
                let candidate := byte(0, mload(cursor))
                reached := or(reached, shl(candidate, 1))

                let weight := div(mul(mload(paper), share), whole)
                mstore(paper, weight)
                let total := add(totals, shl(5, candidate))
                mstore(total, add(mload(total), weight))

                let top := add(tops, shl(5, candidate))
                let below := mload(add(paper, 64))
                mstore(add(paper, 64), mload(top))
                mstore(top, paper)
                paper := below
            }
        }
    }

    /// @notice The least of the first `length` keys. There must be one.
    function least(uint256[256] memory keys, uint256 length) internal pure returns (uint256 key) {
        assembly ("memory-safe") {
            key := mload(keys)
            for { let entry := add(keys, shl(5, sub(length, 1))) } gt(entry, keys) { entry := sub(entry, 32) } {
                if lt(mload(entry), key) { key := mload(entry) }
            }
        }
    }
}
