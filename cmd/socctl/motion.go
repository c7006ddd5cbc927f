package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/motions"
	"github.com/socchain/socchain/pkg/client"
)

func motionCommand() *cli.Command {
	return &cli.Command{
		Name:  "motion",
		Usage: "Propose and approve changes to the members and settings",
		Description: "Any member may propose or approve a motion, and needs no ether. It passes once more than " +
			"two thirds of the sitting governors have approved, whenever they did so, and otherwise expires.",
		UsageText: `socctl motion set seats=3 --as node1
socctl motion approve 1 --as node2
socctl motion list`,
		Subcommands: []*cli.Command{
			motionAdmitCommand(), motionRemoveCommand(), motionSetCommand(), motionCancelCommand(),
			motionApproveCommand(), motionRevokeCommand(),
			motionListCommand(), motionShowCommand(), motionWaitCommand(), motionSettingsCommand(),
		},
	}
}

func motionListCommand() *cli.Command {
	return &cli.Command{
		Name:      "list",
		Usage:     "List the open motions",
		UsageText: "socctl motion list\nsocctl motion list --all",
		Flags: readFlags(chainTimeout,
			&cli.BoolFlag{Name: "all", Usage: "list closed motions too"},
			&cli.UintFlag{Name: "limit", Value: 100, Usage: "list only the newest `N`"}),
		Action: withChain(func(c *cli.Context, s *session) error {
			ids, err := listedMotions(c, s)
			if err != nil {
				return err
			}
			reports, rows := make([]motions.Report, len(ids)), make([][]string, len(ids))
			for i, id := range ids {
				if reports[i], err = motions.Describe(c.Context, s.client, id); err != nil {
					return err
				}
				rows[i] = []string{fmt.Sprint(id), reports[i].State, "-", reports[i].Summary}
				if isOpen(reports[i]) {
					rows[i][2] = fmt.Sprintf("%d of %d", reports[i].SittingApprovals, reports[i].Needed)
				}
			}
			return s.out.Result(reports, func() {
				if len(rows) == 0 {
					s.out.Linef("No motion is open.")
					return
				}
				s.out.Table([]string{"ID", "STATE", "APPROVED", "MOTION"}, rows)
			})
		}),
	}
}

func listedMotions(c *cli.Context, s *session) (ids []uint64, err error) {
	limit, total := uint64(c.Uint("limit")), uint64(0)
	if c.Bool("all") {
		total, err = client.Read(c.Context, s.client, contracts.Gov.PackMotionCount(), contracts.Gov.UnpackMotionCount)
		for back := range min(limit, total) {
			ids = append(ids, total-back)
		}
	} else {
		ids, err = client.Read(c.Context, s.client, contracts.Gov.PackOpenMotions(), contracts.Gov.UnpackOpenMotions)
		total = uint64(len(ids))
	}
	if total > limit {
		s.out.Notef("Listing the newest %d of %d motions; --limit lists more.", limit, total)
	}
	slices.Sort(ids)
	return ids[uint64(len(ids))-min(limit, uint64(len(ids))):], err
}

func motionShowCommand() *cli.Command {
	return &cli.Command{
		Name:      "show",
		Usage:     "Show a motion in full, and who has approved it",
		ArgsUsage: "ID",
		UsageText: "socctl motion show 1",
		Flags:     readFlags(chainTimeout),
		Action: withMotion(func(c *cli.Context, s *session, id uint64) error {
			_, err := printMotion(c, s, id)
			return err
		}),
	}
}

func motionWaitCommand() *cli.Command {
	return &cli.Command{
		Name:      "wait",
		Usage:     "Wait until a motion passes (0), or fails or expires (1)",
		ArgsUsage: "ID",
		UsageText: "socctl motion wait 1 --timeout 24h",
		Flags:     readFlags(10 * time.Minute),
		Action: withMotion(func(c *cli.Context, s *session, id uint64) error {
			if _, err := s.client.WaitMotion(c.Context, id); err != nil {
				if c.Err() != nil {
					return hint.Errorf("motion %d is still open: %w", id, c.Err()).
						Hint("'socctl motion show %d' shows who has approved", id)
				}
				return err
			}
			return printOutcome(c, s, id)
		}),
	}
}

func motionSettingsCommand() *cli.Command {
	return &cli.Command{
		Name:      "settings",
		Usage:     "Show the settings that motions can change",
		UsageText: "socctl motion settings",
		Flags:     readFlags(chainTimeout),
		Action: withChain(func(c *cli.Context, s *session) error {
			settings, err := client.Read(c.Context, s.client, contracts.Gov.PackSettings(), contracts.Gov.UnpackSettings)
			if err != nil {
				return err
			}
			values, err := motions.Values(settings)
			if err != nil {
				return err
			}
			byName, rows := make(map[string]string), make([][]string, len(values))
			for i, value := range values {
				rows[i] = []string{contracts.SettingNames.Of(value.Setting), value.Text()}
				byName[rows[i][0]] = rows[i][1]
			}
			return s.out.Result(byName, func() { s.out.Table([]string{"SETTING", "VALUE"}, rows) })
		}),
	}
}

// withMotion is withChain for a command whose argument is a motion's id.
func withMotion(action func(c *cli.Context, s *session, id uint64) error) cli.ActionFunc {
	return withChain(func(c *cli.Context, s *session) error {
		id, err := strconv.ParseUint(c.Args().First(), 10, 64)
		if err != nil {
			return hint.Inputf("%q is not a motion's id", c.Args().First()).Hint("'socctl motion list' shows the ids")
		}
		return action(c, s, id)
	})
}

func isOpen(report motions.Report) bool {
	return report.State == contracts.MotionStates.Of(contracts.StateOpen)
}

// printOutcome prints a motion, and fails if it can no longer pass.
func printOutcome(c *cli.Context, s *session, id uint64) error {
	report, err := printMotion(c, s, id)
	if err != nil || isOpen(report) || report.State == contracts.MotionStates.Of(contracts.StatePassed) {
		return err
	}
	return hint.Errorf("motion %d has %s", id, strings.TrimSuffix(report.State+": "+report.Problem, ": ")).
		Hint("propose it again if it is still wanted")
}

func printMotion(c *cli.Context, s *session, id uint64) (motions.Report, error) {
	report, err := motions.Describe(c.Context, s.client, id)
	if err != nil {
		return report, err
	}
	return report, s.out.Result(report, func() {
		field := func(label, text string) { printField(s.out, label, text) }
		field(fmt.Sprint("Motion ", id), report.Summary)
		if report.Member != nil {
			printRecord(s.out, *report.Member)
		}
		field("Proposer", report.Proposer)
		field("Approvals", strings.Join(report.Approvals, ", "))
		if isOpen(report) {
			field("State", fmt.Sprintf("open until %s; it has %d of the %d sitting governors that it needs",
				report.Expires.Format("2006-01-02 15:04 UTC"), report.SittingApprovals, report.Needed))
		} else {
			field("State", report.State)
		}
		if report.Problem != "" {
			field("Problem", report.Problem)
		}
	})
}
