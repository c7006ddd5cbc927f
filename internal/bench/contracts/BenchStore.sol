// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

/// @title Storage that grows by a slot with each new key, for benchmarks
contract BenchStore {
    mapping(bytes32 key => address) public writerOf;

    /// @notice Records the caller under a key.
    function write(bytes32 key) external {
        writerOf[key] = msg.sender;
    }
}
