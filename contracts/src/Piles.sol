// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

/// @dev A ballot during the count. The assembly in Piles relies on the order of the fields.
struct Paper {
    uint256 weight;
    uint256 cursor; // memory address of the rank it has reached
    uint256 below; // memory address of the next paper in the same pile, or 0
    uint256 start; // memory address of its first rank
}

/// @dev A candidate's papers and their weight. The assembly relies on this order too.
struct Pile {
    uint256 total;
    uint256 top; // memory address of a paper, or 0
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
    function stack(Paper memory paper, Pile memory pile) internal pure {
        uint256 top;
        assembly ("memory-safe") {
            top := paper
        }
        paper.below = pile.top;
        pile.top = top;
        pile.total += paper.weight;
    }

    /// @notice Adds a paper's Borda points: `points` for its first rank, and one less for each next.
    /// @dev Four ranks a turn, since the loop costs as much as a rank. Rankings are padded to whole
    /// words, and the padding's points go to entry 255, which nobody reads.
    function score(Paper memory paper, uint256[256] memory scores, uint256 points) internal pure {
        uint256 cursor = paper.start;
        assembly ("memory-safe") {
            for {} 1 { cursor := add(cursor, 4) } {
                let ranks := mload(cursor)
                let entry := add(scores, shl(5, byte(0, ranks)))
                mstore(entry, add(mload(entry), points))
                entry := add(scores, shl(5, byte(1, ranks)))
                mstore(entry, add(mload(entry), sub(points, 1)))
                entry := add(scores, shl(5, byte(2, ranks)))
                mstore(entry, add(mload(entry), sub(points, 2)))
                entry := add(scores, shl(5, byte(3, ranks)))
                mstore(entry, add(mload(entry), sub(points, 3)))
                if eq(byte(3, ranks), 255) { break }
                points := sub(points, 4)
            }
        }
    }

    /// @notice Moves the papers of one pile to their next preferences among `open`, at
    /// `share`/`whole` of their weight, rounded down.
    /// @param open A bit for each continuing candidate, and bit 255.
    /// @return reached A bit for each pile that got a paper.
    function deal(Pile[256] memory piles, uint256 source, uint256 open, uint256 share, uint256 whole)
        internal
        pure
        returns (uint256 reached)
    {
        uint256 paper = piles[source].top;
        while (paper != 0) {
            uint256 candidate = _advance(paper, open);
            reached |= 1 << candidate;
            paper = _moveRun(paper, candidate, piles[candidate], share, whole);
        }
    }

    /// @dev Moves a paper's cursor to its next preference among `open`, and returns that candidate.
    function _advance(uint256 paper, uint256 open) private pure returns (uint256 candidate) {
        assembly ("memory-safe") {
            let cursor := add(mload(add(paper, 32)), 1)
            for {} iszero(and(shr(byte(0, mload(cursor)), open), 1)) {} { cursor := add(cursor, 1) }
            mstore(add(paper, 32), cursor)
            candidate := byte(0, mload(cursor))
        }
    }

    /// @dev Moves an advanced paper to its candidate's pile, and with it those right below whose very
    /// next rank is the same candidate. A bloc's papers lie together, so they are relinked as one.
    /// @return next The first paper that was left behind, or 0.
    function _moveRun(uint256 first, uint256 candidate, Pile memory pile, uint256 share, uint256 whole)
        private
        pure
        returns (uint256 next)
    {
        assembly ("memory-safe") {
            let paper := first
            for {} 1 {} {
                let weight := div(mul(mload(paper), share), whole)
                mstore(paper, weight)
                mstore(pile, add(mload(pile), weight))
                next := mload(add(paper, 64))
                if iszero(next) { break }
                let cursor := add(mload(add(next, 32)), 1)
                if xor(byte(0, mload(cursor)), candidate) { break }
                mstore(add(next, 32), cursor)
                paper := next
            }
            mstore(add(paper, 64), mload(add(pile, 32)))
            mstore(add(pile, 32), first)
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
