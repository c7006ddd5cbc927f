// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

/// @dev The ballots of a count, in memory. Each voter has a sheet of 512 bytes: one word, the paper,
/// and then the ranking. A cursor is the address of the rank that a ballot has reached. Sheets are
/// aligned, so a cursor rounded down is the address of its paper, and one number links and locates.
///
///     pile  = cursor of its top ballot   << 128 | total weight
///     paper = cursor of the ballot below << 128 | weight          (a cursor of 0: none)
struct Desk {
    uint256 sheets; // address of the first
    uint256[256] piles; // by candidate
}

/// @title Piles
/// @notice Keeps each candidate's ballots in a linked list, and moves them from pile to pile. It uses
/// assembly because Solidity has no pointers into memory, and checks every index.
/// @dev Piles are indexed by a byte, so no access can leave their table. Every ranking ends in 255,
/// which stands for nobody and stops each walk; pile 255 holds the exhausted ballots. Nothing
/// overflows: a weight is at most 10^18 and there are at most 255 ballots.
// solhint-disable no-inline-assembly
library Piles {
    uint256 private constant SHEET = 512;
    uint256 private constant TO_PAPER = 0xfffffffffffffe00; // rounds down to a sheet
    uint256 private constant WEIGHT = 0xffffffffffffffffff; // 72 bits hold any total

    /// @notice Allocates a sheet for each voter, and one more to leave room for aligning them.
    function allocate(Desk memory desk, uint256 voters) internal pure {
        bytes memory room = new bytes((voters + 1) * SHEET);
        assembly ("memory-safe") {
            mstore(desk, and(add(room, SHEET), TO_PAPER)) // desk.sheets
        }
    }

    /// @notice The place on a voter's sheet for the ranking.
    function ranksOf(Desk memory desk, uint256 voter) internal pure returns (uint256[8] memory ranks) {
        uint256 sheets = desk.sheets;
        assembly ("memory-safe") {
            ranks := add(add(sheets, mul(voter, SHEET)), 32)
        }
    }

    /// @notice Puts a ballot, given by `ranksOf`, on the pile of the candidate at `position` in it.
    function stack(Desk memory desk, uint256[8] memory ranks, uint256 position, uint256 weight) internal pure {
        uint256[256] memory piles = desk.piles;
        assembly ("memory-safe") {
            let cursor := add(ranks, position)
            let pile := add(piles, shl(5, byte(0, mload(cursor))))
            mstore(sub(ranks, 32), or(and(mload(pile), not(WEIGHT)), weight))
            mstore(pile, or(shl(128, cursor), add(and(mload(pile), WEIGHT), weight)))
        }
    }

    /// @notice Takes the top ballot off a pile, which must have one.
    function unstack(Desk memory desk, uint256 candidate)
        internal
        pure
        returns (uint256 voter, uint256 position, uint256 weight)
    {
        uint256 cursor = desk.piles[candidate] >> 128;
        uint256 paper;
        assembly ("memory-safe") {
            paper := mload(and(cursor, TO_PAPER))
        }
        (voter, position, weight) = ((cursor - desk.sheets) / SHEET, cursor % SHEET - 32, paper & WEIGHT);
        desk.piles[candidate] = paper & ~WEIGHT | (total(desk, candidate) - weight);
    }

    /// @notice Whether a pile has no ballots, not even ones without weight.
    function isEmpty(Desk memory desk, uint256 candidate) internal pure returns (bool) {
        return desk.piles[candidate] == 0;
    }

    /// @notice The weight of a pile's ballots.
    function total(Desk memory desk, uint256 candidate) internal pure returns (uint256) {
        return desk.piles[candidate] & WEIGHT;
    }

    /// @notice Moves the ballots of one pile to their next preferences among `open`, at
    /// `share`/`whole` of their weight, rounded down. This is the count's inner loop.
    /// @param open A bit for each continuing candidate, and bit 255.
    /// @return reached A bit for each pile that got a ballot.
    function deal(Desk memory desk, uint256 source, uint256 open, uint256 share, uint256 whole)
        internal
        pure
        returns (uint256 reached)
    {
        uint256[256] memory piles = desk.piles;
        uint256 cursor = piles[source] >> 128;
        // This return also keeps solc from inlining the loop, where the caller's variables slow it.
        if (cursor == 0) return 0;
        piles[source] = 0;
        assembly ("memory-safe") {
            for {} 1 {} {
                let candidate
                for {} 1 {} {
                    cursor := add(cursor, 1)
                    candidate := byte(0, mload(cursor))
                    if and(shr(candidate, open), 1) { break }
                    // Late exclusions pass over most of a ranking, so they try four ranks at once.
                    if eq(share, whole) {
                        for {} 1 { cursor := add(cursor, 4) } {
                            let next := mload(cursor)
                            let any := or(shr(byte(1, next), open), shr(byte(2, next), open))
                            any := or(any, or(shr(byte(3, next), open), shr(byte(4, next), open)))
                            if and(any, 1) { break }
                        }
                    }
                }
                reached := or(reached, shl(candidate, 1))
                // As in `stack`, at the new weight.
                let pile := add(piles, shl(5, candidate))
                let paper := mload(and(cursor, TO_PAPER))
                let weight := div(mul(and(paper, WEIGHT), share), whole)
                let held := mload(pile)
                mstore(pile, or(shl(128, cursor), add(and(held, WEIGHT), weight)))
                mstore(and(cursor, TO_PAPER), or(and(held, not(WEIGHT)), weight))
                cursor := shr(128, paper)
                if iszero(cursor) { break }
            }
        }
    }
}
