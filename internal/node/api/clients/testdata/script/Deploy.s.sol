// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {Token} from "../contracts/Token.sol";

interface Vm {
    function startBroadcast() external;
}

contract Deploy {
    function run(address payee, bytes32 salt) external {
        Vm(address(uint160(uint256(keccak256("hevm cheat code"))))).startBroadcast();
        Token token = new Token();
        for (uint256 i = 0; i < 10; ++i) token.transfer(payee, 1);
        new Token{salt: salt}(); // through the keyless CREATE2 factory
    }
}
