import { throughHandover, tool } from "./network.mjs";

const hardhat = (args, env) => tool("node_modules/.bin/hardhat", args, { HARDHAT_DISABLE_TELEMETRY: "true", ...env });

await hardhat(["build", "--no-tests"]);

await throughHandover(async ({ rpc, key, handover }) => {
  const script = () => hardhat(["run", "--no-compile", "--network", "socchain", "script/use-token.js"], { RPC_URL: rpc, PRIVATE_KEY: key });
  await Promise.all([script(), handover()]);
  await script();
});
