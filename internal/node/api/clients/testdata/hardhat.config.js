import { fileURLToPath } from "node:url";
import hardhatEthers from "@nomicfoundation/hardhat-ethers";
import packageJson from "solc/package.json" with { type: "json" };

const { SCRATCH, RPC_URL, PRIVATE_KEY } = process.env;

export default {
  plugins: [hardhatEthers],
  solidity: { version: packageJson.version, path: fileURLToPath(import.meta.resolve("solc/soljson.js")) },
  paths: { artifacts: `${SCRATCH}/artifacts`, cache: `${SCRATCH}/cache` },
  networks: RPC_URL ? { socchain: { type: "http", url: RPC_URL, accounts: [PRIVATE_KEY] } } : {},
};
