// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

import {IGovernance} from "./IGovernance.sol";

abstract contract Governance is IGovernance {}
