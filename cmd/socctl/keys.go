package main

import (
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/memberdir"
	"github.com/socchain/socchain/internal/ui"
)

func keysCommand() *cli.Command {
	return &cli.Command{
		Name:  "keys",
		Usage: "Make and show a member's keys",
		Description: "A member has an account key, which signs its ballots and blocks, and a link key, " +
			"by which other nodes know its node. No key is ever overwritten.",
		UsageText: "socctl keys new --out acme --endpoint node.acme.example:30707\nsocctl keys show acme",
		Subcommands: []*cli.Command{
			{
				Name:        "new",
				Usage:       "Make a member's folder: both keys and node.toml",
				Description: "This is how a newcomer prepares to join a running network. Founders use 'socctl kyc join'.",
				UsageText: `socctl keys new --out acme --endpoint node.acme.example:30707 \
    --peer node.bank.example:30707 --password-file password.txt`,
				Flags: encryptionFlags(memberFolderFlags(
					&cli.StringSliceFlag{Name: "peer", Usage: "first reach the network at `HOST:PORT`"},
					&cli.BoolFlag{Name: "unencrypted", Usage: "store the account key in hex, without a password"})...),
				Action: newKeys,
			},
			{
				Name:      "show",
				Usage:     "Show the public halves of a key file or a member's folder",
				ArgsUsage: "PATH",
				UsageText: "socctl keys show acme\nsocctl keys show acme/link.key --json",
				Action:    func(c *cli.Context) error { return showKeys(output(c), c.Args().First()) },
			},
			{
				Name:      "new-link",
				Usage:     "Make a link key alone, to replace a node's",
				ArgsUsage: "FILE",
				UsageText: "socctl keys new-link acme/link-2.key",
				Action: func(c *cli.Context) error {
					if err := keys.SaveLink(c.Args().First(), keys.NewLink()); err != nil {
						return err
					}
					return showKeys(output(c), c.Args().First())
				},
			},
			{
				Name:      "encrypt",
				Usage:     "Write an account key in hex as an Ethereum keystore",
				ArgsUsage: "KEY KEYSTORE",
				UsageText: "socctl keys encrypt account.key account.json --password-file password.txt",
				Flags:     encryptionFlags(),
				Action:    encryptKey,
			},
		},
	}
}

// memberFolderFlags go on a command that makes one member's folder.
func memberFolderFlags(own ...cli.Flag) []cli.Flag {
	return append([]cli.Flag{
		&cli.StringFlag{Name: "out", Required: true, TakesFile: true, Usage: "the member's folder, `DIR`"},
		&cli.StringFlag{Name: "endpoint", Usage: "where other nodes will reach this one, `HOST:PORT`"},
		&cli.IntFlag{Name: "rpc-port", Value: memberdir.DefaultRPCPort, Usage: "the node's RPC `PORT` on loopback; its admin port is the next"},
	}, own...)
}

func flagNode(c *cli.Context) (memberdir.Node, error) {
	node := memberdir.Node{Endpoint: c.String("endpoint"), RPCPort: c.Int("rpc-port"), Peers: c.StringSlice("peer")}
	return node, node.Check()
}

func newKeys(c *cli.Context) error {
	out := output(c)
	folder := &memberdir.Folder{Path: c.String("out")}
	if !c.Bool("unencrypted") {
		folder.Encryption = encryption(c, out)
	} else if c.IsSet("password-file") {
		return hint.Inputf("--unencrypted and --password-file contradict each other").Hint("give one of them")
	}
	node, err := flagNode(c)
	if err != nil {
		return err
	}
	if folder.Has(folder.AccountFile()) {
		return hint.Inputf("%s already holds an account key", folder.Path).Hint("'socctl keys show' shows it; for a new one, choose another folder")
	}
	if _, err := folder.Account(); err != nil {
		return err
	}
	if _, err := folder.Link(); err != nil {
		return err
	}
	if err := folder.SaveKeys(); err != nil {
		return err
	}
	if err := folder.SaveConfig(node); err != nil {
		return err
	}
	notePassword(out, folder)
	return showKeys(out, folder.Path)
}

// notePassword says where the node will look for a password that was typed.
func notePassword(out *ui.UI, folder *memberdir.Folder) {
	if folder.AccountFile() == memberdir.KeystoreFile && folder.Encryption.PasswordFile == "" && folder.Has(memberdir.ConfigFile) {
		out.Notef("before starting the node, put the password in %s", folder.File(memberdir.PasswordFile))
	}
}

func encryptKey(c *cli.Context) error {
	out := output(c)
	encrypted := encryption(c, out)
	key, err := memberdir.Unlock(c.Args().Get(0), encrypted.Password)
	if err != nil {
		return err
	}
	if err := memberdir.SaveAccount(c.Args().Get(1), key, encrypted); err != nil {
		return err
	}
	out.Notef("%s is still there: delete it once the keystore is backed up", c.Args().Get(0))
	return showKeys(out, c.Args().Get(1))
}

func showKeys(out *ui.UI, path string) error {
	public, err := memberdir.ReadPublic(path)
	if err != nil {
		return err
	}
	return out.Result(public, func() {
		if public.Address != nil {
			out.Linef("address   %s", public.Address)
		}
		if public.LinkKey != nil {
			out.Linef("link key  %s", public.LinkKey)
		}
	})
}
