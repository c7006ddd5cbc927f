import assert from "node:assert/strict";
import { network } from "hardhat";

const { ethers } = await network.create();
const token = await ethers.deployContract("Token");
await token.waitForDeployment();

const payee = ethers.Wallet.createRandom().address;
const sent = [];
for (let i = 0; i < 5; i++) sent.push(await token.transfer(payee, 2)); // each takes the pending nonce
await Promise.all(sent.map((tx) => tx.wait()));

assert.equal(await token.balanceOf(payee), 10n);
assert.equal((await token.queryFilter(token.filters.Transfer(null, payee))).length, 5);
await assert.rejects(token.refuse(), /not today/);
