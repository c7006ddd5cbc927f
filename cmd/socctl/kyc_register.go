package main

import (
	"cmp"
	"path/filepath"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/kyc"
	"github.com/socchain/socchain/internal/roster"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/internal/ui"
	"github.com/socchain/socchain/pkg/genesis"
)

func kycApproveCommand() *cli.Command {
	return &cli.Command{
		Name:      "approve",
		Usage:     "Foundation: approve verified people and issue their invitations",
		ArgsUsage: "[NAME]",
		Description: "Approves one person, or everyone in a roster. NAME will be public on the chain. The " +
			"identity, a document's number, is read from a file or asked for, and only its keyed hash is kept. " +
			"An invitation holds a one-time secret: hand it over in private.",
		UsageText: `socctl kyc approve --roster roster.xlsx
socctl kyc approve acme --role governor --identity-file passport.txt \
    --organisation "Acme Ltd" --jurisdiction GB`,
		Flags: foundationFlags(append([]cli.Flag{
			&cli.StringFlag{Name: "role", Usage: "the `ROLE`: governor, candidate or voter"},
			&cli.StringFlag{Name: "identity-file", TakesFile: true, Usage: "the document's number is the first line of `FILE`"},
			&cli.StringFlag{Name: "organisation", Aliases: []string{"organization"}, Usage: "the person's `ORGANISATION`"},
			&cli.StringFlag{Name: "jurisdiction", Usage: "the person's `JURISDICTION`"},
			&cli.StringFlag{Name: "roster", TakesFile: true, Usage: "approve everyone in `FILE`, or nobody"},
			&cli.DurationFlag{Name: "valid-for", Value: 30 * 24 * time.Hour, Usage: "invitations expire after `DURATION`"},
		}, tableFlags()...)...),
		Action: func(c *cli.Context) error {
			out := output(c)
			if c.Duration("valid-for") <= 0 {
				return hint.Inputf("--valid-for must be more than 0").Hint("write it like 72h")
			}
			people, err := peopleToApprove(c, out)
			if err != nil {
				return err
			}
			return changeRegister(c, out, func(foundation *kyc.Foundation) ([]*kyc.Entry, error) {
				return foundation.Approve(c.Context, people, time.Now().Add(c.Duration("valid-for")))
			})
		},
	}
}

func peopleToApprove(c *cli.Context, out *ui.UI) (people []roster.Member, err error) {
	path, name := c.String("roster"), table.Clean(c.Args().First())
	if path != "" {
		if name+c.String("role")+c.String("identity-file")+c.String("organisation")+c.String("jurisdiction") != "" {
			return nil, hint.Inputf("--roster already says who is approved, and as what").Hint("give either a roster or one person")
		}
		return readRoster(c, out, path)
	}
	if name == "" {
		return nil, hint.Inputf("nobody is named").Hint("give a NAME and --role, or --roster FILE")
	}
	person := roster.Member{
		Name: name, Organisation: table.Clean(c.String("organisation")), Jurisdiction: table.Clean(c.String("jurisdiction")),
	}
	if person.Role, err = roster.ParseRole(c.String("role")); err != nil {
		return nil, err
	}
	if path := c.String("identity-file"); path != "" {
		if person.Identity, err = keys.ReadSecret(path); err != nil {
			return nil, table.InFile(path, err)
		}
	} else if person.Identity, err = out.Password("number of the document of " + name); err != nil {
		return nil, hint.Errorf("%w", err).Hint("put it in a file and pass --identity-file")
	}
	return []roster.Member{person}, nil
}

func kycAttestCommand() *cli.Command {
	return &cli.Command{
		Name:        "attest",
		Usage:       "Foundation: check members' requests and sign them",
		ArgsUsage:   "REQUEST...",
		Description: "Attests every request, or none. Each secret works once. The attestations go to the foundation's public folder.",
		UsageText:   "socctl kyc attest acme-request.json bank-request.json",
		Flags:       foundationFlags(),
		Action: func(c *cli.Context) error {
			return changeRegister(c, output(c), func(foundation *kyc.Foundation) ([]*kyc.Entry, error) {
				return foundation.Attest(c.Context, c.Args().Slice(), time.Now())
			})
		},
	}
}

func kycRevokeCommand() *cli.Command {
	return &cli.Command{
		Name:      "revoke",
		Usage:     "Foundation: withdraw an approval or an attestation",
		ArgsUsage: "NAME",
		Description: "A signed revocation replaces the attestation in the public folder, and the person can be " +
			"approved again. It changes nothing on a network that has started: there, governors remove members by motion.",
		UsageText: "socctl kyc revoke acme",
		Flags:     foundationFlags(),
		Action: func(c *cli.Context) error {
			return changeRegister(c, output(c), func(foundation *kyc.Foundation) ([]*kyc.Entry, error) {
				entry, err := foundation.Revoke(c.Context, c.Args().First())
				return []*kyc.Entry{entry}, err
			})
		},
	}
}

func kycListCommand() *cli.Command {
	return &cli.Command{
		Name:      "list",
		Usage:     "Foundation: show every approval and its state",
		UsageText: "socctl kyc list --foundation foundation",
		Flags:     []cli.Flag{foundationFlag()},
		Action: func(c *cli.Context) error {
			register, err := kyc.ReadRegister(c.String("foundation"))
			if err != nil {
				return err
			}
			return printEntries(c, output(c), register.Entries)
		},
	}
}

// changeRegister prints the entries that change touched.
func changeRegister(c *cli.Context, out *ui.UI, change func(*kyc.Foundation) ([]*kyc.Entry, error)) error {
	foundation, err := kyc.Open(c.String("foundation"), password(c, out, "password of the foundation's key"))
	if err != nil {
		return err
	}
	entries, err := change(foundation)
	if err != nil {
		return err
	}
	return printEntries(c, out, entries)
}

// entryReport is an approval as the foundation's commands print it.
type entryReport struct {
	Name         string          `json:"name"`
	Role         genesis.Role    `json:"role"`
	State        kyc.State       `json:"state"`
	Organisation string          `json:"organisation"`
	Jurisdiction string          `json:"jurisdiction"`
	Identity     common.Hash     `json:"identity"`
	Expires      time.Time       `json:"expires"`
	Address      *common.Address `json:"address,omitempty"`
	File         string          `json:"file,omitempty"` // to hand over or publish
}

func printEntries(c *cli.Context, out *ui.UI, entries []*kyc.Entry) error {
	reports := []entryReport{}
	var rows [][]string
	for _, entry := range entries {
		approval := entry.Approval
		report := entryReport{
			Name: approval.Name, Role: approval.Role, State: entry.State(time.Now()), Identity: approval.Identity,
			Organisation: approval.Organisation, Jurisdiction: approval.Jurisdiction, Expires: approval.Expires,
		}
		if entry.Request != nil {
			report.Address, report.File = &entry.Request.Claim.Address, filepath.Join(c.String("foundation"), entry.PublicFile())
		} else if report.State == kyc.Invited {
			report.File = filepath.Join(c.String("foundation"), entry.InvitationFile())
		}
		reports = append(reports, report)
		rows = append(rows, []string{report.Name, string(report.Role), string(report.State), cmp.Or(report.File, "-")})
	}
	return out.Result(reports, func() { out.Table([]string{"NAME", "ROLE", "STATE", "FILE"}, rows) })
}
