import assert from "node:assert/strict";
import { ContractFactory, JsonRpcProvider, Wallet, WebSocketProvider } from "ethers";
import { compileToken, freshAddress, repeatDuring, throughHandover, until } from "./network.mjs";

const { abi, bytecode } = await compileToken();

async function burstInReverse(wallet) {
  const [to, first] = [freshAddress(), await wallet.getNonce("pending")];
  const sent = await Promise.all(Array.from({ length: 50 }, (_, i) => wallet.sendTransaction({ to, value: 1, nonce: first + 49 - i })));
  await Promise.all(sent.map((tx) => tx.wait()));
  assert.equal(await wallet.provider.getBalance(to), 50n);
}

async function replaceWaiting(wallet) {
  const [to, nonce] = [freshAddress(), await wallet.getNonce("pending")];
  const cheap = await wallet.sendTransaction({ to, value: 1, nonce: nonce + 1 });
  await assert.rejects(wallet.sendTransaction({ to, value: 2, nonce: nonce + 1 }), { code: "REPLACEMENT_UNDERPRICED" });
  const gasPrice = 2n * (await wallet.provider.getFeeData()).gasPrice;
  const dear = await wallet.sendTransaction({ to, value: 100, nonce: nonce + 1, gasPrice });
  await wallet.sendTransaction({ to, value: 10, nonce });
  await dear.wait();
  assert.equal(await wallet.provider.getBalance(to), 110n);
  assert.equal(await wallet.provider.getTransactionReceipt(cheap.hash), null);
  await assert.rejects(wallet.sendTransaction({ to, nonce }), { code: "NONCE_EXPIRED" });
}

// ethers caches the pending nonce for longer than a transaction takes here.
async function backToBack(wallet) {
  const to = freshAddress();
  for (let i = 0; i < 3; i++) await wallet.sendTransaction({ to, value: 1 });
  for (let i = 0; i < 3; i++) await (await wallet.sendTransaction({ to, value: 1 })).wait();
  assert.equal(await wallet.provider.getBalance(to), 6n);
}

await throughHandover(async ({ rpc, ws, key, handover }) => {
  const wallet = new Wallet(key, new JsonRpcProvider(rpc));
  const token = await new ContractFactory(abi, bytecode, wallet).deploy();
  await token.deploymentTransaction().wait();

  const payee = freshAddress();
  const toPayee = token.filters.Transfer(null, payee);
  const heard = { polled: 0, pushed: 0 };
  await token.on(toPayee, () => heard.polled++);
  const socket = new WebSocketProvider(ws);
  await token.connect(socket).on(toPayee, () => heard.pushed++);

  await assert.rejects(token.refuse(), { reason: "not today" });
  await assert.rejects(token.transfer.staticCall(payee, 5000), (error) => error.revert.name === "ERC20InsufficientBalance");
  await backToBack(wallet);
  await backToBack(wallet.connect(socket));
  await burstInReverse(wallet);
  await replaceWaiting(wallet);

  const paid = await repeatDuring(handover, async () => (await token.transfer(payee, 1)).wait());
  assert.equal(await token.balanceOf(payee), BigInt(paid));
  assert.equal((await token.queryFilter(toPayee)).length, paid);
  await until(() => heard.polled >= paid && heard.pushed >= paid);
  assert.deepEqual(heard, { polled: paid, pushed: paid });
});
