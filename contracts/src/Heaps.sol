// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

/// @dev Up to 255 keys, from entry 1. Entry i is no greater than entries 2i and 2i+1; entry 0 stays 0.
struct Heap {
    uint256[256] keys;
    uint256 length;
}

/// @title Heaps
/// @notice A binary heap in memory. All but `push` need it to hold a key.
library Heaps {
    /// @notice Adds a key.
    function push(Heap memory heap, uint256 key) internal pure {
        uint256[256] memory keys = heap.keys;
        unchecked {
            uint256 place = ++heap.length;
            for (uint256 parent = keys[place / 2]; parent > key; parent = keys[place / 2]) {
                keys[place] = parent;
                place /= 2;
            }
            keys[place] = key;
        }
    }

    /// @notice The least key.
    function least(Heap memory heap) internal pure returns (uint256) {
        return heap.keys[1];
    }

    /// @notice Removes the least key.
    function pop(Heap memory heap) internal pure {
        replaceLeast(heap, heap.keys[heap.length--]);
    }

    /// @notice Removes the least key and adds another.
    function replaceLeast(Heap memory heap, uint256 key) internal pure {
        uint256[256] memory keys = heap.keys;
        uint256 end = heap.length << 5;
        // The key sinks past lesser children. To spare the checks of each index, `place`
        // and `child` are offsets in bytes, and `end` is that of the last key.
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            let place := 32
            for { let child := 64 } iszero(gt(child, end)) { child := shl(1, child) } {
                let entry := add(keys, child)
                if lt(child, end) { child := add(child, shl(5, lt(mload(add(entry, 32)), mload(entry)))) }
                let lesser := mload(add(keys, child))
                if lt(key, lesser) { break }
                mstore(add(keys, place), lesser)
                place := child
            }
            mstore(add(keys, place), key)
        }
    }
}
