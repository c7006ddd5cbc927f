// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

/// @notice One election's terms, ballots and count. Voters and candidates are known by their
/// index, from 0. A box is used once.
struct Box {
    uint8 voters;
    uint8 candidates;
    uint8 seats;
    uint8 minRanks;
    uint8 ballots;
    bool paused; // the count has begun, and its progress is saved below
    bool counted;
    uint64 countGas; // spent inside the count's steps so far
    bytes32 seed; // of the lot
    // By voter, one byte per rank. Bytes are stored inverted, so that untouched storage reads as
    // NOBODY, which ends a ranking. No length is kept.
    uint256[8][255] rankings;
    uint256 elected; // a bit per candidate
    uint256 continuing; // a bit per candidate
    uint72[255] progress; // by voter: the ballot's weight, then a byte for the rank it has reached
    uint256[16] borda; // the sums of Scores
}

/// @title BallotBox
/// @notice Checks and stores ranked ballots. Who may vote, and when, is the caller's business.
library BallotBox {
    uint256 internal constant MAX_VOTERS = 255;
    uint256 internal constant MAX_CANDIDATES = 255;
    /// @dev The one byte value that is never a candidate's index.
    uint256 internal constant NOBODY = 255;

    error BallotBoxTooLarge(uint256 voters, uint256 candidates);
    error BallotBoxBadTerms(uint256 candidates, uint256 seats, uint256 minRanks);
    error BallotAlreadyCast();
    error BallotTooShort(uint256 ranks, uint256 needed);
    error BallotUnknownCandidate(uint256 index);
    error BallotRepeatsCandidate(uint256 index);
    error BallotRanksVoter();

    /// @notice Fixes the terms of an election. A ballot must rank at least `minRanks` candidates.
    function open(Box storage box, uint256 voters, uint256 candidates, uint256 seats, uint256 minRanks, bytes32 seed)
        internal
    {
        if (voters > MAX_VOTERS || candidates > MAX_CANDIDATES) revert BallotBoxTooLarge(voters, candidates);
        if (seats == 0 || seats > candidates || minRanks == 0 || minRanks > candidates) {
            revert BallotBoxBadTerms(candidates, seats, minRanks);
        }
        box.voters = uint8(voters);
        box.candidates = uint8(candidates);
        box.seats = uint8(seats);
        box.minRanks = uint8(minRanks);
        box.seed = seed;
    }

    /// @notice Checks and stores a ballot. It must not be called once the count has begun.
    /// @param ranking Candidate indices, one byte each, best first.
    /// @param self The voter's own index among the candidates, or NOBODY.
    function cast(Box storage box, uint256 voter, bytes calldata ranking, uint256 self) internal {
        if (hasVoted(box, voter)) revert BallotAlreadyCast();
        _check(box, ranking, self);
        uint256[8] storage words = box.rankings[voter];
        for (uint256 first = 0; first < ranking.length; first += 32) {
            uint256 padding = type(uint256).max >> (8 * (ranking.length - first));
            words[first / 32] = ~(uint256(bytes32(ranking[first:])) | padding);
        }
        ++box.ballots;
    }

    /// @notice Whether the voter's ballot is in the box.
    function hasVoted(Box storage box, uint256 voter) internal view returns (bool) {
        return box.rankings[voter][0] != 0;
    }

    /// @notice The voter's ballot as it was cast, or nothing.
    function rankingOf(Box storage box, uint256 voter) internal view returns (bytes memory ranking) {
        uint256[8] memory ranks;
        uint256 end = read(box, voter, 0, ranks);
        ranking = abi.encode(ranks);
        // The ranking is followed by NOBODY alone, so its end is found by halving.
        uint256 length = 0;
        for (uint256 stride = 128; stride != 0; stride >>= 1) {
            uint256 last = length + stride - 1;
            if (last < end && uint8(ranking[last]) != NOBODY) length += stride;
        }
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            mstore(ranking, length) // Solidity cannot shorten an array in memory
        }
    }

    /// @notice Copies a ballot into `ranks`, ended by at least one NOBODY. Ranks before `from` may be
    /// left out, to save reading them.
    /// @return end The number of bytes up to the end of the last word copied.
    function read(Box storage box, uint256 voter, uint256 from, uint256[8] memory ranks)
        internal
        view
        returns (uint256 end)
    {
        uint256[8] storage words = box.rankings[voter];
        // No index needs Solidity's check: the eighth word always ends in NOBODY.
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            for { end := and(from, 0xe0) } 1 {} {
                let word := not(sload(add(words.slot, shr(5, end))))
                mstore(add(ranks, end), word)
                end := add(end, 32)
                if eq(byte(31, word), NOBODY) { break }
            }
        }
    }

    /// @dev A ranking without repeats has at most MAX_CANDIDATES ranks, so it fits its eight words.
    function _check(Box storage box, bytes calldata ranking, uint256 self) private view {
        if (ranking.length < box.minRanks) revert BallotTooShort(ranking.length, box.minRanks);
        uint256 candidates = box.candidates;
        uint256 seen = 0;
        for (uint256 i = 0; i < ranking.length; ++i) {
            uint256 candidate = uint8(ranking[i]);
            if (candidate >= candidates) revert BallotUnknownCandidate(candidate);
            if (seen & (1 << candidate) != 0) revert BallotRepeatsCandidate(candidate);
            seen |= 1 << candidate;
        }
        if (seen & (1 << self) != 0) revert BallotRanksVoter();
    }
}
