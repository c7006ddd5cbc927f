// The network that clients_test.go started, and an election run from plain ethers.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { Contract, JsonRpcProvider, Wallet, parseEther } from "ethers";

const { nodes, accounts } = JSON.parse(process.env.NETWORK);
const observer = nodes.find((node) => node.role === "observer");
const provider = new JsonRpcProvider(observer.rpc);

const readJSON = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));
const governanceAddress = "0x0000000000000000000000000000000000007707";
const governanceAbi = readJSON("../../../../../contracts/out/Governance.abi.json");

// OpenZeppelin's ERC20 is abstract, so its package has no bytecode.
export async function compileToken() {
  const { default: solc } = await import("solc");
  const input = {
    language: "Solidity",
    sources: { "Token.sol": { content: readFileSync("contracts/Token.sol", "utf8") } },
    settings: { outputSelection: { "Token.sol": { Token: ["abi", "evm.bytecode.object"] } } },
  };
  const load = (path) => ({ contents: readFileSync(`node_modules/${path}`, "utf8") });
  const { abi, evm } = JSON.parse(solc.compile(JSON.stringify(input), { import: load })).contracts["Token.sol"].Token;
  return { abi, bytecode: `0x${evm.bytecode.object}` };
}

// The Go test sets the time limit.
export async function until(condition) {
  while (!(await condition())) await sleep(100);
}

export async function tool(name, args, env = {}) {
  console.log(name, args[0]); // shown if the test fails
  const { stdout } = await promisify(execFile)(name, args, { env: { ...process.env, ...env } });
  return stdout.trim();
}

export const freshAddress = () => Wallet.createRandom().address;

const committee = () => provider.send("soc_committee", []);
const nodeOf = ({ name }) => nodes.find((node) => node.name === name);

async function elect() {
  const { epoch, members } = await committee();
  const governance = new Contract(governanceAddress, governanceAbi, provider);
  const voters = members.map((member) => new Wallet(nodeOf(member).key, provider));
  const [payer, ...others] = voters.map((voter) => governance.connect(voter));
  const funding = new Wallet(accounts[9], provider).sendTransaction({ to: voters[0], value: parseEther("1") });
  const mined = async (sending) => (await sending).wait();
  await Promise.all([funding, ...others.slice(0, 2).map((voter) => voter.requestElection({ gasPrice: 0 }))].map(mined));

  const { number, candidates } = await governance.election(0);
  const ranking = Uint8Array.from(candidates.keys());
  await assert.rejects(payer.castBallot.staticCall(number, "0x00"), (error) => error.revert.name === "BallotTooShort");
  // One voter pays, as a wallet on default settings would. The others vote for free.
  const ballots = [payer.castBallot(number, ranking), ...others.map((voter) => voter.castBallot(number, ranking, { gasPrice: 0 }))];
  await Promise.all(ballots.map(mined));
  await until(async () => (await committee()).epoch > epoch);
}

// Runs a scenario against a governor and an observer at once. Each calls handover(), which starts
// an election when both have, and resolves once that governor has been voted out.
export async function throughHandover(scenario) {
  const governor = nodeOf((await committee()).members[0]);
  const arrivals = [Promise.withResolvers(), Promise.withResolvers()];
  const switched = Promise.all(arrivals.map(({ promise }) => promise)).then(elect);
  await Promise.all(
    [governor, observer].map((node, i) => {
      const handover = () => (arrivals[i].resolve(), switched);
      return scenario({ rpc: node.rpc, ws: node.ws, key: accounts[i], handover });
    }),
  );
  await switched;
  assert.ok((await committee()).members.every(({ name }) => name !== governor.name));
  process.exit(0); // providers keep polling
}

// Repeats an action from before the handover until after it, and returns how often.
export async function repeatDuring(handover, action) {
  let over = false;
  const switched = handover().finally(() => (over = true));
  let count = 0;
  for (; !over; count++) await action(count);
  await switched;
  await action(count);
  return count + 1;
}
