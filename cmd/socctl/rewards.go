package main

import (
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/wei"
)

func rewardsCommand() *cli.Command {
	return &cli.Command{
		Name:  "rewards",
		Usage: "Show, withdraw and fund the governors' rewards",
		Description: "Each block's fees, and a reward from the pool while it lasts, are shared equally " +
			"by the governors that sat for it. JSON gives amounts in wei, as decimal strings.",
		UsageText: "socctl rewards show\nsocctl rewards withdraw --as node1",
		Subcommands: []*cli.Command{
			{
				Name: "show", Usage: "Show what members have earned, and what is left in the pool", ArgsUsage: "[MEMBER]",
				UsageText: "socctl rewards show\nsocctl rewards show node1",
				Flags:     readFlags(chainTimeout), Action: withChain(showRewards),
			},
			{
				Name: "withdraw", Usage: "Pay a member's rewards into its account", ArgsUsage: "[MEMBER]",
				Description: "By default the signer's own. A member needs no ether for this, and may ask on behalf of " +
					"a former member, by its address.",
				UsageText: "socctl rewards withdraw --as node1",
				Flags:     actorFlags(), Action: withChain(withdrawRewards),
			},
			{
				Name: "fund", Usage: "Give ether to the pool of block rewards", ArgsUsage: "AMOUNT",
				UsageText: "socctl rewards fund 100ether --key account.json",
				Flags:     actorFlags(), Action: withChain(fundRewards),
			},
		},
	}
}

type earnings struct {
	Name    string         `json:"name"`
	Address common.Address `json:"address"`
	Amount  string         `json:"amount"`
}

func showRewards(c *cli.Context, s *session) error {
	listed, err := s.client.Members(c.Context)
	if err == nil && c.Args().Present() {
		listed = make([]contracts.Member, 1)
		listed[0], err = findMember(c, s, c.Args().First())
	}
	if err != nil {
		return err
	}
	// Every figure is of one block, so that they add up.
	height, err := s.client.Eth().BlockNumber(c.Context)
	if err != nil {
		return err
	}
	block := new(big.Int).SetUint64(height)
	treasury, err := contracts.Read(c.Context, s.client.Eth(), block, contracts.Gov.PackTreasury(), contracts.Gov.UnpackTreasury)
	if err != nil {
		return err
	}
	result := struct {
		Height  uint64     `json:"height"`
		Pool    string     `json:"pool"`
		Owed    string     `json:"owed"`
		Members []earnings `json:"members"`
	}{height, treasury.Pool.String(), treasury.Owed.String(), []earnings{}}
	var rows [][]string
	for _, member := range listed {
		call := contracts.Gov.PackRewardsOf(member.Account)
		earned, err := contracts.Read(c.Context, s.client.Eth(), block, call, contracts.Gov.UnpackRewardsOf)
		if err != nil {
			return err
		}
		if earned.Sign() > 0 || member.Role == contracts.RoleGovernor || c.Args().Present() {
			result.Members = append(result.Members, earnings{member.Name, member.Account, earned.String()})
			rows = append(rows, []string{member.Name, contracts.Roles.Of(member.Role), contracts.FormatWei(earned)})
		}
	}
	return s.out.Result(result, func() {
		s.out.Table([]string{"NAME", "ROLE", "TO WITHDRAW"}, rows)
		s.out.Linef("At block %d the pool holds %s.", height, contracts.FormatWei(treasury.Pool))
	})
}

func withdrawRewards(c *cli.Context, s *session) error {
	key, err := actor(c, s)
	if err != nil {
		return err
	}
	whose := keys.Address(key).Hex()
	if c.Args().Present() {
		whose = c.Args().First()
	}
	payee, err := findMember(c, s, whose)
	if err != nil {
		return err
	}
	paid, err := s.client.WithdrawRewards(c.Context, key, payee.Account)
	if err != nil {
		return err
	}
	return s.out.Result(earnings{payee.Name, payee.Account, paid.String()}, func() {
		s.out.Linef("Paid %s to %s.", contracts.FormatWei(paid), payee.Name)
	})
}

func fundRewards(c *cli.Context, s *session) error {
	amount, err := wei.Parse(c.Args().First())
	if err != nil {
		return hint.Inputf("%w", err).Hint("a number without a unit is wei")
	}
	key, err := actor(c, s)
	if err != nil {
		return err
	}
	balance, err := s.client.Eth().BalanceAt(c.Context, keys.Address(key), nil)
	if err != nil {
		return err
	}
	if balance.Cmp(amount) <= 0 {
		return hint.Inputf("%s holds only %s", keys.Address(key), contracts.FormatWei(balance)).
			Hint("give less, and leave enough for the fee")
	}
	if _, err := s.client.Transact(c.Context, key, contracts.Gov.PackFundRewards(), amount); err != nil {
		return err
	}
	result := struct {
		Amount string `json:"amount"`
	}{amount.String()}
	return s.out.Result(result, func() { s.out.Linef("Added %s to the pool.", contracts.FormatWei(amount)) })
}
