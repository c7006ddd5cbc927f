import assert from "node:assert/strict";
import { createPublicClient, createWalletClient, defineChain, http, publicActions, webSocket } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { compileToken, freshAddress, repeatDuring, throughHandover, until } from "./network.mjs";

const { abi, bytecode } = await compileToken();

await throughHandover(async ({ rpc, ws, key, handover }) => {
  const nativeCurrency = { name: "Ether", symbol: "ETH", decimals: 18 };
  const chain = defineChain({ id: 7707, name: "SocChain", nativeCurrency, rpcUrls: { default: { http: [rpc] } } });
  const client = createWalletClient({ account: privateKeyToAccount(key), chain, transport: http() }).extend(publicActions);
  const mined = async (sending) => {
    const receipt = await client.waitForTransactionReceipt({ hash: await sending });
    assert.equal(receipt.status, "success");
    return receipt;
  };

  const { contractAddress: address } = await mined(client.deployContract({ abi, bytecode }));
  const [token, payee] = [{ address, abi }, freshAddress()];
  const transfers = { ...token, eventName: "Transfer", args: { to: payee } };
  const heard = { polled: 0, pushed: 0 };
  const filter = await client.createContractEventFilter(transfers);
  const socket = createPublicClient({ chain, transport: webSocket(ws) });
  socket.watchContractEvent({ ...transfers, onLogs: (logs) => (heard.pushed += logs.length) });

  await assert.rejects(client.readContract({ ...token, functionName: "refuse" }), /not today/);
  await assert.rejects(client.writeContract({ ...token, functionName: "transfer", args: [payee, 5000n] }), /ERC20InsufficientBalance/);

  // Every type of transaction, sent last first.
  const delegator = privateKeyToAccount(generatePrivateKey());
  const authorization = await client.signAuthorization({ account: delegator, contractAddress: address });
  const kinds = [{ type: "legacy" }, { type: "eip2930", accessList: [{ address, storageKeys: [] }] }, {}, { authorizationList: [authorization] }];
  const nonce = await client.getTransactionCount({ address: client.account.address, blockTag: "pending" });
  const hashes = [];
  for (const [i, kind] of [...kinds.entries()].reverse()) {
    hashes[i] = await client.sendTransaction({ to: payee, value: 1n, nonce: nonce + i, ...kind });
  }
  const receipts = await Promise.all(hashes.map(mined));
  assert.deepEqual(receipts.map(({ type }) => type), ["legacy", "eip2930", "eip1559", "eip7702"]);
  assert.equal(await client.readContract({ abi, address: delegator.address, functionName: "decimals" }), 18);

  const paid = await repeatDuring(handover, () => mined(client.writeContract({ ...token, functionName: "transfer", args: [payee, 1n] })));
  assert.equal(await client.readContract({ ...token, functionName: "balanceOf", args: [payee] }), BigInt(paid));
  assert.equal((await client.getContractEvents({ ...transfers, fromBlock: 0n })).length, paid);
  heard.polled = (await client.getFilterChanges({ filter })).length;
  await until(() => heard.pushed >= paid);
  assert.deepEqual(heard, { polled: paid, pushed: paid });
});
