package main

import (
	"cmp"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/members"
	"github.com/socchain/socchain/internal/ui"
	"github.com/socchain/socchain/pkg/client"
	"github.com/socchain/socchain/pkg/genesis"
)

func memberCommand() *cli.Command {
	return &cli.Command{
		Name:  "member",
		Usage: "List the members, or change your own record",
		UsageText: `socctl member list
socctl member set-endpoint node.example.org:30707 --as node5`,
		Subcommands: []*cli.Command{
			{
				Name: "list", Usage: "List the governors, candidates and voters",
				UsageText: "socctl member list",
				Flags:     readFlags(chainTimeout), Action: withChain(listMembers),
			},
			{
				Name: "show", Usage: "Show a member's record", ArgsUsage: "MEMBER",
				UsageText: "socctl member show node5",
				Flags:     readFlags(chainTimeout), Action: withChain(showMember),
			},
			{
				Name: "set-endpoint", Usage: "Change where peers reach your node", ArgsUsage: "HOST:PORT",
				UsageText: "socctl member set-endpoint node.example.org:30707 --as node5",
				Flags:     actorFlags(), Action: withChain(setEndpoint),
			},
			{
				Name: "set-link-key", Usage: "Change the key by which peers know your node", ArgsUsage: "FILE",
				Description: "FILE is the new link key, of which only the public half is sent. Once this returns, and " +
					"not before, restart the node with it. A governor counts as down until then.",
				UsageText: "socctl member set-link-key link-2.key --as node5",
				Flags:     actorFlags(), Action: withChain(setLinkKey),
			},
			{
				Name: "withdraw", Usage: "End your membership",
				Description: "Your rewards are paid out first. You keep a seat until the next switch, and your place " +
					"in an open election: keep the node running until then. Only a motion can admit you again.",
				UsageText: "socctl member withdraw --yes --as node9",
				Flags:     actorFlags(&cli.BoolFlag{Name: "yes", Usage: "confirm it"}), Action: withChain(withdrawMember),
			},
		},
	}
}

// memberReport is a member in JSON.
type memberReport struct {
	genesis.Member
	Leaving bool `json:"leaving"`
}

func (m memberReport) standing() string {
	if m.Leaving {
		return string(m.Role) + ", leaving"
	}
	return string(m.Role)
}

func listMembers(c *cli.Context, s *session) error {
	all, err := s.client.Members(c.Context)
	if err != nil {
		return err
	}
	reports, rows := make([]memberReport, len(all)), make([][]string, len(all))
	for i, member := range all {
		reports[i] = memberReport{genesis.MemberOf(member), member.Leaving}
		rows[i] = []string{member.Name, reports[i].standing(), member.Account.Hex(), cmp.Or(member.Endpoint, "-")}
	}
	return s.out.Result(reports, func() { s.out.Table([]string{"NAME", "ROLE", "ADDRESS", "ENDPOINT"}, rows) })
}

func showMember(c *cli.Context, s *session) error {
	member, err := findMember(c, s, c.Args().First())
	if err != nil {
		return err
	}
	return printMember(c, s, member.Account)
}

func setEndpoint(c *cli.Context, s *session) error {
	account, err := act(c, s, contracts.Gov.PackSetEndpoint(c.Args().First()))
	if err != nil {
		return err
	}
	return printMember(c, s, account)
}

func setLinkKey(c *cli.Context, s *session) error {
	link, err := keys.LoadLink(c.Args().First())
	if err != nil {
		return hint.Inputf("%w", err).Hint("make one with 'socctl keys new-link FILE'")
	}
	key, err := actor(c, s)
	if err != nil {
		return err
	}
	if err := s.client.SetLinkKey(c.Context, key, keys.PublicLink(link)); err != nil {
		return err
	}
	s.out.Notef("Now restart the node with this link key.")
	return printMember(c, s, keys.Address(key))
}

func withdrawMember(c *cli.Context, s *session) error {
	key, err := actor(c, s)
	if err != nil {
		return err
	}
	if !c.Bool("yes") {
		return hint.Inputf("only a motion can undo a withdrawal").Hint("add --yes to go ahead")
	}
	// Afterwards the call would no longer be free.
	account := keys.Address(key)
	earned, err := client.Read(c.Context, s.client, contracts.Gov.PackRewardsOf(account), contracts.Gov.UnpackRewardsOf)
	if err == nil && earned.Sign() > 0 {
		if earned, err = s.client.WithdrawRewards(c.Context, key, account); err == nil {
			s.out.Notef("Paid out %s of rewards.", contracts.FormatWei(earned))
		}
	}
	if err != nil {
		s.out.Warnf("rewards were not paid out, and stay yours: %v", err)
	}
	if _, err := s.client.Transact(c.Context, key, contracts.Gov.PackWithdrawMembership(), nil); err != nil {
		return err
	}
	return printMember(c, s, account)
}

func printMember(c *cli.Context, s *session, account common.Address) error {
	member, err := client.Read(c.Context, s.client, contracts.Gov.PackMember(account), contracts.Gov.UnpackMember)
	if err != nil {
		return err
	}
	report := memberReport{genesis.MemberOf(member), member.Leaving}
	return s.out.Result(report, func() {
		printField(s.out, "Name", report.Name)
		printField(s.out, "Role", report.standing())
		printRecord(s.out, report.Member)
	})
}

// printRecord prints what peers know a member by.
func printRecord(out *ui.UI, member genesis.Member) {
	hashField := func(label string, hash common.Hash) {
		if hash != (common.Hash{}) {
			printField(out, label, hash.Hex())
		}
	}
	printField(out, "Address", member.Address.Hex())
	hashField("Link key", member.LinkKey)
	printField(out, "Endpoint", member.Endpoint)
	hashField("Identity", member.Identity)
}

func printField(out *ui.UI, label, text string) {
	out.Paragraph(fmt.Sprintf("%-10s", label), cmp.Or(text, "-"))
}

// findMember looks up a member by name or address, or a former member by address.
func findMember(c *cli.Context, s *session, nameOrAddress string) (contracts.Member, error) {
	var former []common.Address
	if common.IsHexAddress(nameOrAddress) {
		former = append(former, common.HexToAddress(nameOrAddress))
	}
	directory, err := members.Load(c.Context, s.client, former...)
	if err != nil {
		return contracts.Member{}, err
	}
	return directory.Find("member", nameOrAddress)
}
