package main

import (
	"maps"
	"slices"
	"strconv"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/shellword"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

type testAccount struct {
	Address    string `json:"address"`
	PrivateKey string `json:"private_key"`
	KeyFile    string `json:"key_file"`
}

func testnetAccountsCommand() *cli.Command {
	return &cli.Command{
		Name:        "accounts",
		Usage:       "List the funded test accounts and their private keys",
		Description: "By default there are 10, with a million ether each. Every network has its own.",
		UsageText: `socctl testnet accounts
socctl testnet accounts --json | jq -r '.[0].private_key'`,
		Action: withNetwork(func(_ *cli.Context, network *testnet.Network, out *ui.UI) error {
			accounts, err := testAccounts(network)
			if err != nil {
				return err
			}
			return out.Result(accounts, func() {
				var rows [][]string
				for i, account := range accounts {
					rows = append(rows, []string{strconv.Itoa(i + 1), "address", account.Address}, []string{"", "key", account.PrivateKey})
				}
				out.Table(nil, rows)
			})
		}),
	}
}

func testAccounts(network *testnet.Network) ([]testAccount, error) {
	funded, err := network.Accounts()
	accounts := make([]testAccount, len(funded))
	for i, key := range funded {
		accounts[i] = testAccount{keys.Address(key).Hex(), hexutil.Encode(crypto.FromECDSA(key)), network.AccountFile(i)}
	}
	return accounts, err
}

func testnetEnvCommand() *cli.Command {
	return &cli.Command{
		Name:  "env",
		Usage: "Print export lines that point Ethereum tools at the network",
		Description: "The URLs are those of NODE, or of a node that answers. " +
			"ADDRESS and PRIVATE_KEY are the first test account's.",
		ArgsUsage: "[NODE]",
		UsageText: `eval "$(socctl testnet env)"
socctl testnet env node5`,
		Action: withNetwork(testnetEnv),
	}
}

func testnetEnv(c *cli.Context, network *testnet.Network, out *ui.UI) error {
	node, err := envNode(c, network, out)
	if err != nil {
		return err
	}
	accounts, err := testAccounts(network)
	if err != nil {
		return err
	}
	if network.NeedsTunnel() {
		out.Notef("The URLs work while 'socctl testnet tunnel' runs.")
	}
	variables := map[string]string{
		"SOCCTL_DIR":          network.Dir,
		"ETH_RPC_URL":         network.RPCURL(node),
		"ETH_WS_URL":          network.WSURL(node),
		"CHAIN_ID":            strconv.FormatUint(network.Manifest.ChainID, 10),
		"SOCCHAIN_GOVERNANCE": contracts.GovernanceAddress.Hex(),
	}
	if len(accounts) > 0 {
		variables["ADDRESS"], variables["PRIVATE_KEY"] = accounts[0].Address, accounts[0].PrivateKey
	}
	return out.Result(variables, func() {
		for _, name := range slices.Sorted(maps.Keys(variables)) {
			out.Linef("export %s=%s", name, shellword.Quote(variables[name]))
		}
	})
}

func envNode(c *cli.Context, network *testnet.Network, out *ui.UI) (testnet.Node, error) {
	if c.Args().Present() {
		return network.Node(c.Args().First())
	}
	node, err := network.Best(c.Context)
	if err != nil {
		out.Warnf("%v", err)
		return network.Nodes[0], c.Err()
	}
	return node, nil
}
