package main

import (
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/kyc"
	"github.com/socchain/socchain/internal/memberdir"
	"github.com/socchain/socchain/internal/ui"
	"github.com/socchain/socchain/pkg/genesis"
)

func genesisAssembleCommand() *cli.Command {
	return &cli.Command{
		Name:      "assemble",
		Usage:     "Make genesis.json from the attestations of a KYC ceremony",
		ArgsUsage: "ATTESTATIONS...",
		Description: "ATTESTATIONS are files, or folders of them. The result is the same byte for byte, whoever " +
			"builds it. If --out is a member's folder, that member must be among them.",
		UsageText: "socctl genesis assemble public --out acme",
		Flags: trustFlags(
			&cli.StringFlag{Name: "out", Required: true, TakesFile: true, Usage: "write genesis.json to `DIR`"},
			&cli.BoolFlag{Name: "replace", Usage: "replace a genesis.json that no node has started from"}),
		Action: assembleGenesis,
	}
}

func genesisCheckCommand() *cli.Command {
	return &cli.Command{
		Name:        "check",
		Usage:       "Check that a genesis is the one that attestations give",
		ArgsUsage:   "GENESIS ATTESTATIONS...",
		Description: "If GENESIS is in a member's folder, that member must be among the attestations.",
		UsageText:   "socctl genesis check genesis.json public --request acme/request.json",
		Flags:       trustFlags(),
		Action:      checkGenesis,
	}
}

// trustFlags say whose attestations are wanted, since anyone can call itself a foundation.
func trustFlags(own ...cli.Flag) []cli.Flag {
	return append(own,
		&cli.StringFlag{Name: "request", TakesFile: true, Usage: "require the member whose request is `FILE`, under the charter that it signed"},
		&cli.StringFlag{Name: "charter", Usage: "require the charter with this `ID`"})
}

// attestedGenesis builds the genesis of some attestations. folder may be a member's.
func attestedGenesis(c *cli.Context, out *ui.UI, paths []string, folder *memberdir.Folder) (*genesis.Genesis, error) {
	founders, err := kyc.Assemble(paths)
	if err != nil {
		return nil, err
	}
	for _, note := range founders.Notes {
		out.Warnf("%s", note)
	}
	if err := checkCharterFlag(c, founders.Charter); err != nil {
		return nil, err
	}
	requestPath := c.String("request")
	if requestPath == "" && folder.Has(kyc.RequestFile) {
		requestPath = folder.File(kyc.RequestFile)
	}
	if requestPath != "" {
		request, err := kyc.ReadRequest(requestPath)
		if err != nil {
			return nil, err
		}
		if err := founders.Include(request); err != nil {
			return nil, err
		}
		out.Notef("%s is a member, under the charter that it agreed to", request.Claim.Approval.Name)
	} else if !c.IsSet("charter") {
		out.Notef("compare the charter with the foundation's: %s", founders.Charter.ID())
	}
	return founders.Genesis()
}

func assembleGenesis(c *cli.Context) error {
	out, folder := output(c), &memberdir.Folder{Path: c.String("out"), Replace: c.Bool("replace")}
	g, err := attestedGenesis(c, out, c.Args().Slice(), folder)
	if err != nil {
		return err
	}
	if err := folder.SaveGenesis(g); err != nil {
		return err
	}
	return printGenesis(out, g, func(out *ui.UI, _ genesisReport) {
		printMembers(out, g)
		out.Linef("")
		out.Linef("Wrote %s. Compare its hash with the other members'.", folder.File(memberdir.GenesisFile))
	})
}

func checkGenesis(c *cli.Context) error {
	out := output(c)
	given, path, err := loadGenesis(c.Args().First())
	if err != nil {
		return err
	}
	attested, err := attestedGenesis(c, out, c.Args().Tail(), &memberdir.Folder{Path: filepath.Dir(path)})
	if err != nil {
		return err
	}
	if given.Hash() != attested.Hash() {
		return hint.Errorf("%s is not the genesis that the attestations give: %s", path, kyc.Difference(given, attested)).
			Hint("do not start from it; make your own with 'socctl genesis assemble'")
	}
	return printGenesis(out, given, func(out *ui.UI, _ genesisReport) {
		out.Linef("%s is the genesis that the attestations give.", path)
	})
}
