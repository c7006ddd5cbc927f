// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {BallotBox, Box} from "./BallotBox.sol";
import {Borda, Scores} from "./Borda.sol";
import {Heap, Heaps} from "./Heaps.sol";
import {Desk, Piles} from "./Piles.sol";

/// @title BftCount
/// @notice The `bft` count: single transferable vote by the weighted inclusive Gregory method, in
/// steps of bounded gas. It gives the same winners as the Go package stv.
/// @dev Arithmetic is unchecked where it is hot: totals stay below 255 * 10^18, and indices below 256.
library BftCount {
    using BallotBox for Box;
    using Borda for Scores;
    using Heaps for Heap;
    using Piles for Desk;

    /// @dev A count in memory. The heaps hold candidates as keys, whose lowest byte is the index.
    struct Tally {
        bytes32 seed;
        uint256 candidates;
        uint256 quota;
        uint256 vacancies;
        uint256 elected; // a bit per candidate
        uint256 continuing; // a bit per candidate
        uint256 continuingCount;
        Desk desk;
        Scores scores;
        Heap hopefuls; // the continuing, by keys that may be out of date: see _takeLowest
        Heap surpluses; // keys inverted, so that the least is the next to be transferred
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
        return tally.vacancies != 0 && tally.continuingCount > tally.vacancies;
    }

    /// @dev Transfers the largest waiting surplus or, with none, excludes the lowest candidate.
    function _stage(Tally memory tally) private pure {
        unchecked {
            uint256 source;
            (uint256 share, uint256 whole) = (1, 1);
            if (tally.surpluses.length != 0) {
                source = uint8(~tally.surpluses.least());
                tally.surpluses.pop();
                whole = tally.desk.total(source);
                share = whole - tally.quota;
            } else {
                source = _takeLowest(tally);
                _retire(tally, source);
            }
            uint256 open = tally.continuing | (1 << BallotBox.NOBODY);
            uint256 reached = tally.desk.deal(source, open, share, whole);
            for (reached &= tally.continuing; reached != 0; reached &= reached - 1) {
                _review(tally, _lowestBit(reached));
            }
        }
    }

    /// @dev The heap is filled for the first exclusion, and transfers leave it alone. Totals only grow,
    /// so an old key is too low, never too high: it is renewed when it comes first, and a first key
    /// that is up to date is truly the least.
    function _takeLowest(Tally memory tally) private pure returns (uint256 candidate) {
        Heap memory hopefuls = tally.hopefuls;
        if (hopefuls.length == 0) {
            uint256 continuing = tally.continuing;
            for (uint256 i = 0; i < tally.candidates; ++i) {
                if (continuing & (1 << i) != 0) hopefuls.push(_key(tally, i));
            }
        }
        while (true) {
            uint256 key = hopefuls.least();
            candidate = uint8(key);
            if (tally.continuing & (1 << candidate) == 0) {
                hopefuls.pop();
                continue;
            }
            uint256 rounded = _rounded(tally, candidate);
            if (rounded == key >> TOTAL_SHIFT) return candidate; // the next call drops it
            hopefuls.replaceLeast(rounded << TOTAL_SHIFT | uint216(key));
        }
    }

    /// @dev Elects a continuing candidate if its total exceeds the quota.
    function _review(Tally memory tally, uint256 candidate) private pure {
        if (tally.desk.total(candidate) <= tally.quota) return;
        _retire(tally, candidate);
        tally.elected |= 1 << candidate;
        --tally.vacancies;
        tally.surpluses.push(~_key(tally, candidate));
    }

    /// @dev Takes a candidate out of the continuing.
    function _retire(Tally memory tally, uint256 candidate) private pure {
        tally.continuing &= ~(1 << candidate);
        --tally.continuingCount;
    }

    /// @dev Orders candidates by rounded total, then Borda score, then lot.
    function _key(Tally memory tally, uint256 candidate) private pure returns (uint256) {
        uint256 lot = uint256(keccak256(abi.encode(tally.seed, candidate)));
        uint256 borda = tally.scores.get(candidate);
        return _rounded(tally, candidate) << TOTAL_SHIFT | borda << BORDA_SHIFT | (lot >> 64) << 8 | candidate;
    }

    function _rounded(Tally memory tally, uint256 candidate) private pure returns (uint256) {
        unchecked {
            return (tally.desk.total(candidate) + TIE_GRAIN / 2) / TIE_GRAIN;
        }
    }

    /// @dev Builds the count in memory, from the start or from where the last step paused.
    function _load(Box storage box) private view returns (Tally memory tally) {
        (uint256 candidates, uint256 seats, bool paused) = (box.candidates, box.seats, box.paused);
        tally.seed = box.seed;
        tally.candidates = candidates;
        tally.quota = (box.ballots * VOTE + seats) / (seats + 1);
        tally.vacancies = seats;
        tally.elected = box.elected;
        tally.continuing = paused ? box.continuing : (1 << candidates) - 1;
        if (paused) tally.scores.sums = box.borda;
        _loadBallots(box, tally);

        for (uint256 candidate = 0; candidate < candidates; ++candidate) {
            if (tally.continuing & (1 << candidate) != 0) {
                ++tally.continuingCount;
                _review(tally, candidate);
            } else if (tally.elected & (1 << candidate) != 0) {
                --tally.vacancies;
                // An elected candidate holds ballots until its surplus is transferred.
                if (!tally.desk.isEmpty(candidate)) tally.surpluses.push(~_key(tally, candidate));
            }
        }
    }

    /// @dev Sorts the ballots into piles. The first step also sums their Borda scores.
    function _loadBallots(Box storage box, Tally memory tally) private view {
        (uint256 voters, uint256 candidates, bool paused) = (box.voters, box.candidates, box.paused);
        Desk memory desk = tally.desk;
        desk.allocate(voters);
        for (uint256 voter = 0; voter < voters; ++voter) {
            uint256 progress = paused ? box.progress[voter] : box.hasVoted(voter) ? VOTE << 8 : 0;
            if (progress == 0) continue; // nothing cast: a ballot at its first rank has all its weight
            uint256[8] memory ranks = desk.ranksOf(voter);
            box.read(voter, uint8(progress), ranks);
            if (!paused) tally.scores.add(ranks, candidates);
            desk.stack(ranks, uint8(progress), progress >> 8);
        }
    }

    /// @dev Saves what `_load` cannot work out again.
    function _save(Box storage box, Tally memory tally) private {
        for (uint256 pile = 0; pile <= BallotBox.NOBODY; ++pile) {
            while (!tally.desk.isEmpty(pile)) {
                (uint256 voter, uint256 position, uint256 weight) = tally.desk.unstack(pile);
                box.progress[voter] = uint72(weight << 8 | position);
            }
        }
        box.elected = tally.elected;
        box.continuing = tally.continuing;
        if (box.paused) return;
        box.paused = true;
        box.borda = tally.scores.sums;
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
