package main

import (
	"crypto/ecdsa"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/motions"
)

func approverFlags(own ...cli.Flag) []cli.Flag {
	return actorFlags(append(own,
		&cli.BoolFlag{Name: "all", Usage: "approve as the testnet's governors, until it passes"})...)
}

// propose makes the action of a command that proposes what pack returns.
func propose(pack func(c *cli.Context, s *session) ([]byte, error)) cli.ActionFunc {
	return withChain(func(c *cli.Context, s *session) error {
		call, err := pack(c, s)
		if err != nil {
			return err
		}
		key, err := proposer(c, s)
		if err != nil {
			return err
		}
		id, err := s.client.Propose(c.Context, key, call)
		if err == nil && c.Bool("all") {
			err = motions.Carry(c.Context, s.client, id, s.signers)
		}
		if err != nil {
			return err
		}
		return printOutcome(c, s, id)
	})
}

// proposer is the acting member, or under --all alone the first governor whose key is at hand.
func proposer(c *cli.Context, s *session) (*ecdsa.PrivateKey, error) {
	if c.Bool("all") && !c.IsSet("as") {
		governors, err := motions.Governors(c.Context, s.client)
		if err != nil {
			return nil, err
		}
		if held := s.signers(governors); len(held) > 0 {
			return held[0], nil
		}
	}
	return actor(c, s)
}

func motionRemoveCommand() *cli.Command {
	return &cli.Command{
		Name:  "remove",
		Usage: "Propose to remove a member",
		Description: "It stands in no later election. It keeps a seat until the next switch, " +
			"its place in an open election, and its rewards.",
		ArgsUsage: "MEMBER",
		UsageText: "socctl motion remove node9 --as node1",
		Flags:     approverFlags(),
		Action: propose(func(c *cli.Context, s *session) ([]byte, error) {
			member, err := findMember(c, s, c.Args().First())
			return contracts.Gov.PackProposeRemoval(member.Account), err
		}),
	}
}

func motionSetCommand() *cli.Command {
	return &cli.Command{
		Name:  "set",
		Usage: "Propose to change settings",
		Description: "They change together when the motion passes. An open election keeps the settings " +
			"that it opened with. 'socctl motion settings' lists them.",
		ArgsUsage: "SETTING=VALUE...",
		UsageText: `socctl motion set seats=3 election_period=1h --as node1
socctl motion set min_gas_price=2gwei --all`,
		Flags: approverFlags(),
		Action: propose(func(c *cli.Context, _ *session) ([]byte, error) {
			changes, err := motions.ParseChanges(c.Args().Slice())
			return contracts.Gov.PackProposeSettings(changes), err
		}),
	}
}

func motionCancelCommand() *cli.Command {
	return &cli.Command{
		Name:        "cancel",
		Usage:       "Propose to cancel the open election",
		Description: "It is too late once the switch is scheduled. The next election opens a period later, or on request.",
		ArgsUsage:   "[ELECTION]",
		UsageText:   "socctl motion cancel --as node1",
		Flags:       approverFlags(),
		Action: propose(func(c *cli.Context, s *session) ([]byte, error) {
			if number, err := electionNumber(c); number > 0 || err != nil {
				return contracts.Gov.PackProposeCancellation(number), err
			}
			latest, err := s.client.Election(c.Context, 0)
			if err == nil && (latest.Number == 0 || latest.Phase >= contracts.PhaseScheduled) {
				err = hint.Inputf("no election is open").Hint("'socctl election status' shows when the next one opens")
			}
			return contracts.Gov.PackProposeCancellation(latest.Number), err
		}),
	}
}

func motionApproveCommand() *cli.Command {
	return &cli.Command{
		Name:  "approve",
		Usage: "Approve a motion",
		Description: "A member without a seat may approve ahead: its approval counts whenever it sits. " +
			"Read the motion first with 'socctl motion show'.",
		ArgsUsage: "ID",
		UsageText: `socctl motion approve 1 --as node2
socctl motion approve 1 --rpc http://127.0.0.1:8545 --key account.json`,
		Flags: approverFlags(),
		Action: withMotion(func(c *cli.Context, s *session, id uint64) error {
			var err error
			if !c.Bool("all") || c.IsSet("as") || s.network == nil {
				_, err = act(c, s, contracts.Gov.PackApproveMotion(id))
			}
			if err == nil && c.Bool("all") {
				err = motions.Carry(c.Context, s.client, id, s.signers)
			}
			if err != nil {
				return err
			}
			return printOutcome(c, s, id)
		}),
	}
}

func motionRevokeCommand() *cli.Command {
	return &cli.Command{
		Name:      "revoke",
		Usage:     "Take back an approval of an open motion",
		ArgsUsage: "ID",
		UsageText: "socctl motion revoke 1 --as node2",
		Flags:     actorFlags(),
		Action: withMotion(func(c *cli.Context, s *session, id uint64) error {
			if _, err := act(c, s, contracts.Gov.PackRevokeApproval(id)); err != nil {
				return err
			}
			return printOutcome(c, s, id)
		}),
	}
}
