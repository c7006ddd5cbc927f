// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

/// @title IdSet
/// @notice Sets of member ids, a bit each, so that fixing an election's rolls costs a few words.
library IdSet {
    function has(uint256[] storage set, uint256 id) internal view returns (bool) {
        return id / 256 < set.length && set[id / 256] & _bit(id) != 0;
    }

    function add(uint256[] storage set, uint256 id) internal {
        while (set.length <= id / 256) set.push();
        set[id / 256] |= _bit(id);
    }

    function remove(uint256[] storage set, uint256 id) internal {
        if (id / 256 < set.length) set[id / 256] &= ~_bit(id);
    }

    /// @notice Where an id of the set stands in `ids(set)`.
    function positionOf(uint256[] storage set, uint256 id) internal view returns (uint256 position) {
        for (uint256 i = 0; i < id / 256; ++i) position += _ones(set[i]);
        return position + _ones(set[id / 256] & (_bit(id) - 1));
    }

    function size(uint256[] memory set) internal pure returns (uint256 count) {
        for (uint256 i = 0; i < set.length; ++i) count += _ones(set[i]);
    }

    /// @notice The ids in ascending order.
    function ids(uint256[] memory set) internal pure returns (uint256[] memory list) {
        list = new uint256[](size(set));
        uint256 next = 0;
        unchecked {
            for (uint256 i = 0; i < set.length; ++i) {
                for (uint256 word = set[i]; word != 0; word &= word - 1) {
                    list[next++] = i * 256 + _ones(~word & (word - 1)); // the zeros below the lowest one
                }
            }
        }
    }

    /// @notice The subset at the given positions of `ids(set)`, a bit each.
    function pick(uint256[] memory set, uint256 positions) internal pure returns (uint256[] memory subset) {
        subset = new uint256[](set.length);
        unchecked {
            for (uint256 i = 0; i < set.length; ++i) {
                uint256 picked = 0;
                for (uint256 word = set[i]; word != 0; word &= word - 1) {
                    if (positions & 1 != 0) picked |= word & ~(word - 1);
                    positions >>= 1;
                }
                subset[i] = picked;
            }
        }
    }

    function union(uint256[] memory a, uint256[] memory b) internal pure returns (uint256[] memory set) {
        set = new uint256[](a.length > b.length ? a.length : b.length);
        for (uint256 i = 0; i < set.length; ++i) set[i] = _word(a, i) | _word(b, i);
    }

    function without(uint256[] memory a, uint256[] memory b) internal pure returns (uint256[] memory set) {
        set = new uint256[](a.length);
        for (uint256 i = 0; i < set.length; ++i) set[i] = a[i] & ~_word(b, i);
    }

    /// @notice How many ids are in both sets.
    function overlap(uint256[] memory a, uint256[] memory b) internal pure returns (uint256 count) {
        for (uint256 i = 0; i < a.length; ++i) count += _ones(a[i] & _word(b, i));
    }

    function _word(uint256[] memory set, uint256 i) private pure returns (uint256) {
        return i < set.length ? set[i] : 0;
    }

    function _bit(uint256 id) private pure returns (uint256) {
        return 1 << (id % 256);
    }

    /// @dev Adds neighbouring bits in pairs, fours, bytes and byte pairs; the product then sums all
    /// sixteen of those into its top 16 bits. Only that product overflows, and on purpose.
    function _ones(uint256 word) private pure returns (uint256) {
        uint256 all = type(uint256).max;
        unchecked {
            word -= (word >> 1) & (all / 3);
            word = (word & (all / 5)) + ((word >> 2) & (all / 5));
            word = (word + (word >> 4)) & (all / 17);
            word = (word + (word >> 8)) & (all / 257);
            return (word * (all / 65535)) >> 240;
        }
    }
}
