// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.24;

/// @title A plain ERC-20 token for benchmarks, whose whole supply goes to its deployer
contract BenchToken {
    mapping(address owner => uint256) public balanceOf;
    mapping(address owner => mapping(address spender => uint256)) public allowance;

    event Transfer(address indexed from, address indexed to, uint256 value);
    event Approval(address indexed owner, address indexed spender, uint256 value);

    constructor() {
        balanceOf[msg.sender] = totalSupply();
        emit Transfer(address(0), msg.sender, totalSupply());
    }

    /// @notice Moves the caller's tokens. Too low a balance reverts by underflow.
    function transfer(address to, uint256 value) external returns (bool) {
        _move(msg.sender, to, value);
        return true;
    }

    /// @notice Lets a spender move some of the caller's tokens.
    function approve(address spender, uint256 value) external returns (bool) {
        allowance[msg.sender][spender] = value;
        emit Approval(msg.sender, spender, value);
        return true;
    }

    /// @notice Moves tokens within the caller's allowance.
    function transferFrom(address from, address to, uint256 value) external returns (bool) {
        allowance[from][msg.sender] -= value;
        _move(from, to, value);
        return true;
    }

    /// @notice The number of tokens, which never changes.
    function totalSupply() public pure returns (uint256) {
        return 1e27;
    }

    function _move(address from, address to, uint256 value) private {
        balanceOf[from] -= value;
        balanceOf[to] += value;
        emit Transfer(from, to, value);
    }
}
