// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {BallotBox, Box} from "./BallotBox.sol";
import {Paper, Pile, Piles} from "./Piles.sol";

/// @title BftCount
/// @notice The `bft` count: single transferable vote by the weighted inclusive Gregory method, in
/// steps of bounded gas. It gives the same winners as the Go package stv.
/// @dev Arithmetic is unchecked where it is hot: totals stay below 255 * 10^18, and indices below 256.
library BftCount {
    using BallotBox for Box;
    using Piles for Paper;

    /// @dev Candidates in no order, each as a key whose lowest byte is its index.
    struct Queue {
        uint256[256] keys;
        uint256 length;
    }

    /// @dev A count in memory. Tables are by candidate, except `papers`, which is by voter.
    struct Tally {
        uint256 quota;
        uint256 vacancies;
        uint256 elected; // a bit per candidate
        uint256 continuing; // a bit per candidate
        Paper[] papers;
        Pile[256] piles;
        uint256[256] tieBreaks; // Borda score, lot, index
        uint256[256] places; // in `hopefuls`
        Queue hopefuls; // the continuing; the least key is the next to be excluded
        Queue surpluses; // keys inverted, so that the least is the next to be transferred
    }

    uint256 private constant VOTE = 1e18;
    /// @dev Totals are rounded to this before they are compared, so that truncation decides no tie.
    uint256 private constant TIE_GRAIN = 1e9;
    /// @dev A step that has spent this much pauses at the end of its stage. The rest of Osaka's cap
    /// of 2^24 is for that stage, for saving the count, and for the caller.
    uint256 private constant STEP_GAS = 7_000_000;
    // A key is 40 bits of rounded total, 16 of Borda score, the lot's first 192, and 8 of index.
    uint256 private constant TOTAL_SHIFT = 216;
    uint256 private constant BORDA_SHIFT = 200;

    /// @notice Counts until the result is known or the step's share of work is done. That share is
    /// measured in gas spent, not gas left, so it does not depend on the caller's gas limit.
    /// @return done Whether the winners are known.
    function step(Box storage box) internal returns (bool done) {
        if (box.counted) return true;
        uint256 gasAtStart = gasleft();
        Tally memory tally = _load(box);
        while (_undecided(tally)) {
            _stage(tally);
            if (gasAtStart - gasleft() > STEP_GAS) break;
        }
        done = !_undecided(tally);
        if (done) {
            box.elected = tally.vacancies == 0 ? tally.elected : tally.elected | tally.continuing;
            box.counted = true;
        } else {
            _save(box, tally);
        }
        box.countGas += uint64(gasAtStart - gasleft());
    }

    /// @notice The winners' indices in ascending order, one byte each; nothing until the count ends.
    function winners(Box storage box) internal view returns (bytes memory indices) {
        if (!box.counted) return indices;
        indices = new bytes(box.seats);
        uint256 elected = box.elected;
        for (uint256 i = 0; elected != 0; ++i) {
            indices[i] = bytes1(uint8(_lowestBit(elected)));
            elected &= elected - 1;
        }
    }

    function _undecided(Tally memory tally) private pure returns (bool) {
        return tally.vacancies != 0 && tally.hopefuls.length > tally.vacancies;
    }

    /// @dev Transfers the largest waiting surplus or, with none, excludes the lowest candidate.
    function _stage(Tally memory tally) private pure {
        unchecked {
            uint256 source;
            (uint256 share, uint256 whole) = (1, 1);
            if (tally.surpluses.length != 0) {
                source = _takeSurplus(tally.surpluses);
                whole = tally.piles[source].total;
                share = whole - tally.quota;
            } else {
                source = uint8(Piles.least(tally.hopefuls.keys, tally.hopefuls.length));
                _retire(tally, source);
            }
            uint256 open = tally.continuing | (1 << BallotBox.NOBODY);
            uint256 reached = Piles.deal(tally.piles, source, open, share, whole);
            for (reached &= tally.continuing; reached != 0; reached &= reached - 1) {
                _review(tally, _lowestBit(reached));
            }
        }
    }

    /// @dev Elects a continuing candidate whose total exceeds the quota, or else renews its key.
    function _review(Tally memory tally, uint256 candidate) private pure {
        if (tally.piles[candidate].total > tally.quota) {
            _retire(tally, candidate);
            tally.elected |= 1 << candidate;
            --tally.vacancies;
            _push(tally.surpluses, ~_key(tally, candidate));
        } else {
            tally.hopefuls.keys[tally.places[candidate]] = _key(tally, candidate);
        }
    }

    /// @dev Takes a candidate out of the continuing.
    function _retire(Tally memory tally, uint256 candidate) private pure {
        tally.continuing &= ~(1 << candidate);
        uint256 moved = tally.hopefuls.keys[--tally.hopefuls.length];
        tally.hopefuls.keys[tally.places[candidate]] = moved;
        tally.places[uint8(moved)] = tally.places[candidate];
    }

    function _takeSurplus(Queue memory surpluses) private pure returns (uint256 candidate) {
        uint256 key = Piles.least(surpluses.keys, surpluses.length);
        uint256 place = 0;
        unchecked {
            while (surpluses.keys[place] != key) ++place;
        }
        surpluses.keys[place] = surpluses.keys[--surpluses.length];
        return uint8(~key);
    }

    function _push(Queue memory queue, uint256 key) private pure {
        queue.keys[queue.length++] = key;
    }

    /// @dev Orders candidates by rounded total, then Borda score, then lot.
    function _key(Tally memory tally, uint256 candidate) private pure returns (uint256) {
        unchecked {
            uint256 rounded = (tally.piles[candidate].total + TIE_GRAIN / 2) / TIE_GRAIN;
            return rounded << TOTAL_SHIFT | tally.tieBreaks[candidate];
        }
    }

    /// @dev Builds the count in memory, from the start or from where the last step paused.
    function _load(Box storage box) private view returns (Tally memory tally) {
        (uint256 candidates, uint256 seats, bool paused) = (box.candidates, box.seats, box.paused);
        tally.quota = (box.ballots * VOTE + seats) / (seats + 1);
        tally.vacancies = seats;
        tally.elected = box.elected;
        tally.continuing = paused ? box.continuing : (1 << candidates) - 1;
        _loadPapers(box, tally);

        bytes32 seed = box.seed;
        for (uint256 candidate = 0; candidate < candidates; ++candidate) {
            uint256 borda = paused ? box.borda[candidate] : tally.tieBreaks[candidate];
            uint256 lot = uint256(keccak256(abi.encode(seed, candidate)));
            tally.tieBreaks[candidate] = borda << BORDA_SHIFT | (lot >> 64) << 8 | candidate;
            if (tally.continuing & (1 << candidate) != 0) {
                tally.places[candidate] = tally.hopefuls.length;
                _push(tally.hopefuls, candidate);
                _review(tally, candidate);
            } else if (tally.elected & (1 << candidate) != 0) {
                --tally.vacancies;
                // An elected candidate holds papers until its surplus is transferred.
                if (tally.piles[candidate].top != 0) _push(tally.surpluses, ~_key(tally, candidate));
            }
        }
    }

    /// @dev Sorts the ballots into piles. The first step also sums Borda scores in `tieBreaks`.
    function _loadPapers(Box storage box, Tally memory tally) private view {
        (uint256 candidates, bool paused) = (box.candidates, box.paused);
        tally.papers = new Paper[](box.voters);
        for (uint256 voter = 0; voter < tally.papers.length; ++voter) {
            uint256 progress = paused ? box.progress[voter] : VOTE << 8;
            uint256 position = uint8(progress);
            bytes memory ranks = box.read(voter, position);
            Paper memory paper = tally.papers[voter];
            paper.weight = progress >> 8;
            paper.attach(ranks, position);
            if (!paused) paper.score(tally.tieBreaks, candidates);

            // A voter who cast nothing has an empty ballot, which joins the exhausted.
            paper.stack(tally.piles[uint8(ranks[position])]);
        }
    }

    /// @dev Saves what `_load` cannot work out again.
    function _save(Box storage box, Tally memory tally) private {
        for (uint256 voter = 0; voter < tally.papers.length; ++voter) {
            Paper memory paper = tally.papers[voter];
            box.progress[voter] = uint72(paper.weight << 8 | (paper.cursor - paper.start));
        }
        box.elected = tally.elected;
        box.continuing = tally.continuing;
        if (box.paused) return;
        box.paused = true;
        uint256 candidates = box.candidates;
        for (uint256 candidate = 0; candidate < candidates; ++candidate) {
            box.borda[candidate] = uint16(tally.tieBreaks[candidate] >> BORDA_SHIFT);
        }
    }

    /// @dev The index of the lowest set bit, found by halving.
    function _lowestBit(uint256 bits) private pure returns (uint256 index) {
        unchecked {
            if (uint128(bits) == 0) index = 128;
            if (uint64(bits >> index) == 0) index += 64;
            if (uint32(bits >> index) == 0) index += 32;
            if (uint16(bits >> index) == 0) index += 16;
            if (uint8(bits >> index) == 0) index += 8;
            if ((bits >> index) & 15 == 0) index += 4;
            if ((bits >> index) & 3 == 0) index += 2;
            if ((bits >> index) & 1 == 0) index += 1;
        }
    }
}
