package main

import (
	"cmp"
	"os"
	"path/filepath"

	"github.com/ethereum/go-ethereum/common/math"
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/founding"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/hostport"
	"github.com/socchain/socchain/internal/kyc"
	"github.com/socchain/socchain/internal/manifest"
	"github.com/socchain/socchain/internal/memberdir"
	"github.com/socchain/socchain/internal/roster"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/internal/ui"
	"github.com/socchain/socchain/internal/wei"
	"github.com/socchain/socchain/pkg/genesis"
)

func genesisCommand() *cli.Command {
	return &cli.Command{
		Name:      "genesis",
		Usage:     "Make, inspect and check a network's genesis.json",
		UsageText: "socctl genesis create --roster roster.csv --out net\nsocctl genesis inspect net",
		Subcommands: []*cli.Command{
			{
				Name:  "create",
				Usage: "Make genesis.json from a roster",
				Description: "Approves everyone in the roster, generates the keys that it lacks, and gives each of " +
					"those members a folder from which its node starts. The roster is a table with the columns name " +
					"and role, and any of identity, organisation, jurisdiction, endpoint, address and link_key. " +
					"Whoever runs this sees the keys; members who do not trust each other use 'socctl kyc'.",
				UsageText: `socctl genesis create --roster roster.csv --out net
socctl genesis create --roster roster.xlsx --out net \
    --manifest rules.toml --max-per-organisation 1`,
				Flags: encryptionFlags(termsFlags(append([]cli.Flag{
					&cli.StringFlag{Name: "roster", TakesFile: true, Usage: "the members, in `FILE`; by default the manifest's roster"},
					&cli.StringFlag{Name: "out", Required: true, TakesFile: true, Usage: "write to `DIR`"},
					&cli.BoolFlag{Name: "replace", Usage: "write genesis.json and each node.toml anew, keeping the keys"},
					&cli.IntFlag{Name: "rpc-port", Value: memberdir.DefaultRPCPort, Usage: "the first RPC `PORT` on each machine"},
					&cli.IntFlag{Name: "link-port", Value: memberdir.DefaultLinkPort, Usage: "the first `PORT` of the nodes without an endpoint"},
				}, tableFlags()...)...)...),
				Action: createGenesis,
			},
			genesisAssembleCommand(),
			genesisCheckCommand(),
			{
				Name:        "inspect",
				Usage:       "Show a genesis: its members, its settings and the hash to compare",
				ArgsUsage:   "[GENESIS]",
				Description: "GENESIS is a genesis.json or its folder; by default the one in --dir.",
				UsageText:   "socctl genesis inspect net/genesis.json",
				Action: func(c *cli.Context) error {
					g, _, err := loadGenesis(cmp.Or(c.Args().First(), c.String("dir")))
					if err != nil {
						return err
					}
					return printGenesis(output(c), g, func(out *ui.UI, report genesisReport) {
						printMembers(out, g)
						out.Linef("")
						printTerms(out, report.Settings)
					})
				},
			},
		},
	}
}

// termsFlags go on the commands that fix a network's rules.
func termsFlags(own ...cli.Flag) []cli.Flag {
	return append(own,
		&cli.StringFlag{Name: "manifest", TakesFile: true, Usage: "take the chain id, the rules and the funded addresses from `FILE`"},
		&cli.StringFlag{Name: "member-balance", Usage: "give each member this `AMOUNT`, such as \"100 ether\""},
		&cli.IntFlag{Name: "max-per-organisation", Aliases: []string{"max-per-organization"}, Usage: "allow `N` first governors from one organisation"},
		&cli.IntFlag{Name: "max-per-jurisdiction", Usage: "allow `N` first governors from one jurisdiction"})
}

func flagTerms(c *cli.Context) (terms kyc.Terms, rules *manifest.Manifest, err error) {
	rules = manifest.Default()
	if path := c.String("manifest"); path != "" {
		if rules, err = manifest.Load(path); err != nil {
			return terms, nil, err
		}
	}
	terms = kyc.TermsOf(rules.Spec())
	for _, limit := range []string{"max-per-organisation", "max-per-jurisdiction"} {
		if c.IsSet(limit) && c.Int(limit) < 1 {
			return terms, nil, hint.Inputf("--%s must be at least 1", limit).Hint("leave it out for no limit")
		}
	}
	terms.Limits = roster.Limits{PerOrganisation: c.Int("max-per-organisation"), PerJurisdiction: c.Int("max-per-jurisdiction")}
	if c.IsSet("member-balance") {
		balance, err := wei.Parse(c.String("member-balance"))
		if err != nil {
			return terms, nil, hint.Inputf("--member-balance: %w", err).Hint("put the amount and its unit in quotation marks")
		}
		terms.MemberBalance = (*math.Decimal256)(balance)
	}
	return terms, rules, nil
}

func readRoster(c *cli.Context, out *ui.UI, path string) ([]roster.Member, error) {
	read, err := roster.ReadFile(path, tableOptions(c))
	if err != nil {
		return nil, err
	}
	showNotes(out, path, read.Notes)
	return read.Members, nil
}

func createGenesis(c *cli.Context) error {
	out := output(c)
	terms, rules, err := flagTerms(c)
	if err != nil {
		return err
	}
	path := cmp.Or(c.String("roster"), rules.Roster)
	if path == "" {
		return hint.Inputf("no roster is named").Hint("add --roster FILE; for a ceremony's attestations, use 'socctl genesis assemble'")
	}
	plan := founding.Plan{
		Terms: terms, Out: c.String("out"), Replace: c.Bool("replace"), RPCPort: c.Int("rpc-port"), LinkPort: c.Int("link-port"),
	}
	if err := (memberdir.Node{RPCPort: plan.RPCPort, Endpoint: hostport.Loopback(plan.LinkPort)}).Check(); err != nil {
		return err
	}
	if plan.Members, err = readRoster(c, out, path); err != nil {
		return err
	}
	if c.IsSet("password-file") {
		plan.Encryption = encryption(c, out)
	}
	g, notes, err := founding.Create(plan)
	if err != nil {
		return err
	}
	showNotes(out, path, notes)
	return printGenesis(out, g, func(out *ui.UI, _ genesisReport) {
		var rows [][]string
		for _, member := range g.Spec.Members {
			folder := plan.Folder(member.Name)
			if _, err := os.Stat(folder); err != nil {
				folder = "(holds its own keys)"
			}
			rows = append(rows, []string{member.Name, string(member.Role), folder})
		}
		out.Table([]string{"NAME", "ROLE", "FOLDER"}, rows)
		out.Linef("")
		out.Linef("Wrote %s. Start each node with:", filepath.Join(plan.Out, memberdir.GenesisFile))
		out.Linef("  socctl node run --config FOLDER/%s", memberdir.ConfigFile)
	})
}

// loadGenesis takes a genesis.json or its folder, and also returns the file's path.
func loadGenesis(path string) (*genesis.Genesis, string, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = filepath.Join(path, memberdir.GenesisFile)
	}
	if _, err := os.Stat(path); err != nil {
		return nil, "", table.InFile(path, err)
	}
	g, err := genesis.Load(path)
	if err != nil {
		return nil, "", hint.Inputf("%w", err).Otherwise("name a genesis.json that socctl made")
	}
	return g, path, nil
}
