package main

import (
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/kyc"
	"github.com/socchain/socchain/internal/memberdir"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/internal/ui"
)

func kycCommand() *cli.Command {
	return &cli.Command{
		Name:  "kyc",
		Usage: "Found a network without any private key changing hands",
		Description: "The foundation verifies each person off line and approves them. The member answers the " +
			"invitation with keys of its own. The foundation attests the request and publishes the attestations, " +
			"from which each member builds the same genesis. After that the foundation has no power.",
		UsageText: `socctl kyc init --name harbour
socctl kyc approve --roster roster.xlsx
socctl kyc join acme.json --out acme --endpoint node.acme.example:30707
socctl kyc attest request.json
socctl genesis assemble public --out acme`,
		Subcommands: []*cli.Command{
			kycInitCommand(),
			kycApproveCommand(),
			kycJoinCommand(),
			kycAttestCommand(),
			kycRevokeCommand(),
			kycListCommand(),
			kycShowCommand(),
		},
	}
}

func foundationFlag() cli.Flag {
	return &cli.StringFlag{
		Name: "foundation", Value: "foundation", EnvVars: []string{"SOCCTL_FOUNDATION"}, TakesFile: true,
		Usage: "the foundation's folder, `DIR`",
	}
}

// foundationFlags go on a command that signs with the foundation's key.
func foundationFlags(own ...cli.Flag) []cli.Flag {
	return append(own, foundationFlag(),
		&cli.StringFlag{Name: "password-file", TakesFile: true, Usage: "unlock the foundation's key with the first line of `FILE`"},
		cmdline.TimeoutFlag(10*time.Minute))
}

func kycInitCommand() *cli.Command {
	return &cli.Command{
		Name:  "init",
		Usage: "Foundation: make its key and the network's charter",
		Description: "The charter fixes everything in the genesis but its members, and cannot be changed. " +
			"Tell members its id by another way than you send their invitations.",
		UsageText: "socctl kyc init --name harbour --manifest rules.toml --max-per-organisation 1",
		Flags: encryptionFlags(termsFlags(
			&cli.StringFlag{Name: "name", Required: true, Usage: "the network's `NAME`"},
			foundationFlag(), cmdline.TimeoutFlag(10*time.Minute))...),
		Action: func(c *cli.Context) error {
			out := output(c)
			terms, _, err := flagTerms(c)
			if err != nil {
				return err
			}
			charter, err := kyc.Init(c.Context, c.String("foundation"), table.Clean(c.String("name")), terms, encryption(c, out))
			if err != nil {
				return err
			}
			return printDescription(out, &kyc.Description{Kind: kyc.KindCharter, CharterID: charter.ID(), Charter: charter})
		},
	}
}

func kycJoinCommand() *cli.Command {
	return &cli.Command{
		Name:      "join",
		Usage:     "Member: make keys and answer an invitation",
		ArgsUsage: "INVITATION",
		Description: "Writes an encrypted account key, a link key, node.toml and request.json. Only the request " +
			"goes back to the foundation. Keys that are already in the folder are used. A voter without " +
			"--endpoint runs no node. Read the charter first with 'socctl kyc show'.",
		UsageText: "socctl kyc join acme.json --out acme --endpoint node.acme.example:30707",
		Flags:     encryptionFlags(memberFolderFlags(&cli.StringFlag{Name: "charter", Usage: "require the charter with this `ID`"})...),
		Action:    joinCeremony,
	}
}

func joinCeremony(c *cli.Context) error {
	out := output(c)
	invitation, err := kyc.ReadInvitation(c.Args().First())
	if err != nil {
		return err
	}
	if err := checkCharterFlag(c, invitation.Charter); err != nil {
		return err
	}
	node, err := flagNode(c)
	if err != nil {
		return err
	}
	folder := &memberdir.Folder{Path: c.String("out"), Encryption: encryption(c, out)}
	hadConfig := folder.Has(memberdir.ConfigFile)
	request, err := invitation.Join(folder, node)
	if err != nil {
		return err
	}
	if hadConfig {
		out.Notef("%s was left as it is: check that its ports are still right", folder.File(memberdir.ConfigFile))
	}
	notePassword(out, folder)
	claim := request.Claim
	err = printDescription(out, &kyc.Description{
		Kind: kyc.KindRequest, CharterID: claim.Charter, Name: claim.Approval.Name, Approval: &claim.Approval, Claim: &claim,
	})
	out.Notef("send %s to the foundation, and nothing else from that folder", folder.File(kyc.RequestFile))
	return err
}

func checkCharterFlag(c *cli.Context, charter kyc.Charter) error {
	if id := charter.ID(); c.IsSet("charter") && !strings.EqualFold(c.String("charter"), id.Hex()) {
		return hint.Errorf("the charter is %s, not the one that --charter names", id).Hint("get the files from your own foundation")
	}
	return nil
}

func kycShowCommand() *cli.Command {
	return &cli.Command{
		Name:        "show",
		Usage:       "Check a ceremony file's signatures and show what it says",
		ArgsUsage:   "FILE",
		Description: "FILE is a charter, an invitation, a request, an attestation or a revocation. A secret is never shown.",
		UsageText:   "socctl kyc show acme.json",
		Action: func(c *cli.Context) error {
			description, err := kyc.Describe(c.Args().First())
			if err != nil {
				return err
			}
			return printDescription(output(c), description)
		},
	}
}

func printDescription(out *ui.UI, d *kyc.Description) error {
	rows := [][]string{{"kind", string(d.Kind)}, {"charter", d.CharterID.Hex()}}
	add := func(label, value string) {
		if value != "" && value != (common.Hash{}).Hex() {
			rows = append(rows, []string{label, value})
		}
	}
	if d.Charter != nil {
		add("network", d.Charter.Network)
		add("foundation", d.Charter.Foundation.Hex())
	}
	add("name", d.Name)
	if d.Approval != nil {
		add("role", string(d.Approval.Role))
		add("organisation", d.Approval.Organisation)
		add("jurisdiction", d.Approval.Jurisdiction)
		add("identity", d.Approval.Identity.Hex())
	}
	if d.Kind == kyc.KindInvitation {
		add("expires", d.Approval.Expires.Format(time.RFC3339))
	}
	if d.Claim != nil {
		add("address", d.Claim.Address.Hex())
		add("link key", d.Claim.LinkKey.Hex())
		add("endpoint", d.Claim.Endpoint)
	}
	return out.Result(d, func() {
		out.Table(nil, rows)
		if d.Kind == kyc.KindCharter || d.Kind == kyc.KindInvitation {
			out.Linef("")
			printTerms(out, d.Charter.Terms)
		}
	})
}
