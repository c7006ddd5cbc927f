import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { id } from "ethers";
import { freshAddress, repeatDuring, throughHandover, tool } from "./network.mjs";

// The packages' own launchers do not pass on the exit status.
const platform = `${process.platform}-${{ x64: "amd64" }[process.arch] ?? process.arch}`;
const foundry = (name, env) => (...args) => tool(`node_modules/@foundry-rs/${name}-${platform}/bin/${name}`, args, env);

await throughHandover(async ({ rpc, key, handover }) => {
  const payee = freshAddress();
  const scratch = `${process.env.SCRATCH}/${payee}`;
  const env = { ETH_RPC_URL: rpc, FOUNDRY_OUT: `${scratch}/out`, FOUNDRY_CACHE_PATH: `${scratch}/cache`, FOUNDRY_BROADCAST: scratch };
  const [cast, forge, signed] = [foundry("cast", env), foundry("forge", env), ["--private-key", key]];

  const { deployedTo: token } = JSON.parse(await forge("create", "contracts/Token.sol:Token", "--broadcast", "--json", ...signed));
  await assert.rejects(cast("call", token, "refuse()"), /not today/);

  const paid = await repeatDuring(handover, async (count) => {
    const style = count % 2 ? ["--legacy"] : [];
    const receipt = JSON.parse(await cast("send", token, "transfer(address,uint256)", payee, "1", "--json", ...style, ...signed));
    assert.equal(receipt.status, "0x1");
    assert.equal(BigInt(receipt.effectiveGasPrice), BigInt(await cast("gas-price")));
  });
  assert.equal(await cast("call", token, "balanceOf(address)(uint256)", payee), String(paid));
  const logs = JSON.parse(await cast("logs", "--from-block", "0", "--address", token, "--json"));
  assert.equal(logs.length, 1 + paid);
  assert.equal(await cast("block", "finalized", "--field", "baseFeePerGas"), "0");

  await forge("script", "script/Deploy.s.sol:Deploy", "--sig", "run(address,bytes32)", payee, id(payee), "--rpc-url", rpc, "--broadcast", ...signed);
  const { receipts, transactions } = JSON.parse(readFileSync(`${scratch}/Deploy.s.sol/7707/run-latest.json`, "utf8"));
  assert.deepEqual(receipts.map(({ status }) => status), Array(12).fill("0x1"));
  assert.equal(await cast("call", transactions.at(-1).contractAddress, "totalSupply()(uint256)"), "1000");
});
