// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

/// @title Text
/// @notice Checks the text in a member's record.
library Text {
    uint256 private constant MAX_NAME_BYTES = 64;
    uint256 private constant MAX_ENDPOINT_BYTES = 259; // the longest host name, a colon and a port

    /// @notice Commands take a name or an address in the same place, so no name may start like one.
    function isName(bytes memory name) internal pure returns (bool) {
        if (name.length == 0 || name.length > MAX_NAME_BYTES) return false;
        if (name[0] == " " || name[name.length - 1] == " ") return false;
        if (name.length > 1 && name[0] == "0" && _lower(name[1]) == "x") return false;
        for (uint256 i = 0; i < name.length; ++i) {
            if (name[i] < " " || name[i] == 0x7f) return false;
        }
        return true;
    }

    /// @notice The same for names that differ only in the case of ASCII letters.
    function nameKey(bytes memory name) internal pure returns (bytes32) {
        bytes memory folded = new bytes(name.length);
        for (uint256 i = 0; i < name.length; ++i) folded[i] = _lower(name[i]);
        return keccak256(folded);
    }

    /// @notice Whether the text is empty, host:port or [IPv6]:port.
    function isEndpoint(bytes memory endpoint) internal pure returns (bool) {
        if (endpoint.length == 0) return true;
        if (endpoint.length > MAX_ENDPOINT_BYTES) return false;
        uint256 colon = endpoint.length - 1;
        while (colon > 0 && _isDigit(endpoint[colon])) --colon;
        if (colon == 0 || endpoint[colon] != ":") return false;
        return _isHost(endpoint, colon) && _isPort(endpoint, colon + 1);
    }

    function _isHost(bytes memory endpoint, uint256 length) private pure returns (bool) {
        bool bracketed = length > 2 && endpoint[0] == "[" && endpoint[length - 1] == "]";
        uint256 margin = bracketed ? 1 : 0;
        for (uint256 i = margin; i < length - margin; ++i) {
            bytes1 c = _lower(endpoint[i]);
            if (_isDigit(c) || (c >= "a" && c <= "z") || c == "." || c == "-" || c == "_") continue;
            if (!bracketed || c != ":") return false;
        }
        return true;
    }

    function _isPort(bytes memory endpoint, uint256 start) private pure returns (bool) {
        uint256 port = 0;
        for (uint256 i = start; i < endpoint.length; ++i) {
            port = port * 10 + uint8(endpoint[i]) - uint8(bytes1("0"));
            if (port > type(uint16).max) return false;
        }
        return port != 0;
    }

    function _isDigit(bytes1 c) private pure returns (bool) {
        return c >= "0" && c <= "9";
    }

    function _lower(bytes1 c) private pure returns (bytes1) {
        return c >= "A" && c <= "Z" ? c | 0x20 : c;
    }
}
