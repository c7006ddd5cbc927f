package main

import (
	"strconv"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/voting"
	"github.com/socchain/socchain/pkg/client"
)

// electionTimeout is the default --timeout of a command that waits for other voters.
const electionTimeout = 5 * time.Minute

func electionCommand() *cli.Command {
	return &cli.Command{
		Name:  "election",
		Usage: "Open, follow and explain elections",
		UsageText: `socctl election start
socctl election status
socctl election wait
socctl election show`,
		Subcommands: []*cli.Command{
			electionStartCommand(),
			electionStatusCommand(),
			electionWaitCommand(),
			electionShowCommand(),
		},
	}
}

// electionNumber is the command's argument, or 0 for the latest election.
func electionNumber(c *cli.Context) (uint64, error) {
	if !c.Args().Present() {
		return 0, nil
	}
	number, err := strconv.ParseUint(c.Args().First(), 10, 64)
	if err != nil || number == 0 {
		return 0, hint.Inputf("%q is not an election's number", c.Args().First()).
			Hint("elections count from 1; leave the number out for the latest")
	}
	return number, nil
}

func electionStartCommand() *cli.Command {
	return &cli.Command{
		Name:  "start",
		Usage: "Open an election now, unless one is open",
		Description: "An election opens when more than a third of the governors have asked for it. On a testnet " +
			"this asks for as many as that takes. With --key it asks for that governor alone.",
		UsageText: `socctl election start
socctl election start --rpc http://127.0.0.1:8545 --key governor.key`,
		Flags:  signFlags(chainTimeout),
		Action: withChain(electionStart),
	}
}

func electionStart(c *cli.Context, s *session) error {
	opening, err := voting.Open(c.Context, s.client, s.keyring(nil))
	if err != nil {
		return err
	}
	poll, err := voting.Load(c.Context, s.client, 0)
	if err != nil {
		return err
	}
	return s.out.Result(opening, func() {
		switch {
		case !opening.Open:
			s.out.Linef("Asked for election %d. Governors that must still ask: %d.", opening.Number, opening.Missing)
			return
		case opening.AlreadyOpen:
			s.out.Linef("Election %d is already open, for %d seats.", opening.Number, poll.Settings.Seats)
		default:
			s.out.Linef("Election %d is open, for %d seats.", opening.Number, poll.Settings.Seats)
		}
		s.out.Paragraph("Candidates:", strings.Join(poll.Members.Names(poll.Candidates), ", "))
		s.out.Paragraph("State:     ", poll.Describe())
	})
}

func electionStatusCommand() *cli.Command {
	return &cli.Command{
		Name:      "status",
		Usage:     "Show where an election stands, and whom it waits for",
		ArgsUsage: "[N]",
		Description: "It shows the latest election, or number N. The phase is one of: " +
			strings.Join(contracts.Phases, ", ") + ".",
		UsageText: `socctl election status
socctl election status 2 --json`,
		Flags:  readFlags(chainTimeout),
		Action: withChain(electionStatus),
	}
}

type electionState struct {
	Number     uint64   `json:"number"`
	Phase      string   `json:"phase"`
	Summary    string   `json:"summary"`
	Seats      uint16   `json:"seats"`
	Sealed     bool     `json:"sealed"`
	Voters     []string `json:"voters"`
	Candidates []string `json:"candidates"`
	Committed  []string `json:"committed"` // voters that sealed a ballot
	Voted      []string `json:"voted"`
	Winners    []string `json:"winners"`
	Ready      []string `json:"ready"`
	Absent     []string `json:"absent"`
	VoidReason string   `json:"void_reason"`
	Deadline   uint64   `json:"deadline"` // Unix time at which the phase ends at the latest, or 0
	Next       string   `json:"next"`
}

func electionStatus(c *cli.Context, s *session) error {
	number, err := electionNumber(c)
	if err != nil {
		return err
	}
	poll, err := voting.Load(c.Context, s.client, number)
	if err != nil {
		return err
	}
	outlook, err := voting.Outlook(c.Context, s.client)
	if err != nil {
		return err
	}
	names := poll.Members.Names
	state := electionState{
		Number: poll.Number, Phase: contracts.Phases.Of(poll.Phase), Summary: poll.Describe(),
		Seats: poll.Settings.Seats, Sealed: poll.Settings.SealedBallots,
		Voters: names(poll.Voters), Candidates: names(poll.Candidates), Committed: names(poll.Committed),
		Voted: names(poll.Voted), Winners: names(poll.Winners), Ready: names(poll.Ready), Absent: names(poll.Absent),
		VoidReason: contracts.VoidReasons.Of(poll.VoidReason), Deadline: poll.Deadline, Next: voting.DescribeNext(outlook),
	}
	if poll.Number == 0 {
		state.Seats = outlook.Seats
	}
	return s.out.Result(state, func() {
		if poll.Number == 0 {
			s.out.Linef("No election has opened yet.")
		} else {
			s.out.Linef("Election %d, for %d seats: %s", state.Number, state.Seats, strings.ReplaceAll(state.Phase, "_", " "))
			s.out.Paragraph("State:     ", state.Summary)
		}
		labels := []string{"Voters:    ", "Candidates:", "Sealed:    ", "Voted:     ", "Winners:   "}
		for i, list := range [][]common.Address{poll.Voters, poll.Candidates, poll.Sealed(), poll.Voted, poll.Winners} {
			if len(list) > 0 {
				s.out.Paragraph(labels[i], strings.Join(names(list), ", "))
			}
		}
		if poll.InProgress() && poll.Deadline > 0 {
			s.out.Linef("This phase ends by %s.", voting.Clock(poll.Deadline))
		}
		if outlook.Obstacle != contracts.ObstacleInProgress {
			s.out.Paragraph("Next:      ", state.Next)
		}
	})
}

func electionWaitCommand() *cli.Command {
	return &cli.Command{
		Name:      "wait",
		Usage:     "Wait until an election's winners have made a block",
		ArgsUsage: "[N]",
		Description: "It waits for the latest election, or number N, which need not have opened yet. The exit " +
			"status is 1 if the election is void and 3 if time runs out. Meanwhile it reveals any sealed " +
			"ballots that 'socctl vote' kept in --dir.",
		UsageText: `socctl election wait
socctl election wait 3 --timeout 10m --json`,
		Flags:  signFlags(electionTimeout),
		Action: withChain(electionWait),
	}
}

func electionWait(c *cli.Context, s *session) error {
	poll, err := awaitOpening(c, s)
	if err != nil {
		return err
	}
	if poll.InProgress() {
		s.out.Notef("Election %d: %s", poll.Number, poll.Describe())
	}
	if _, err = poll.RevealKept(c.Context, s.keyring(poll.Members), ballotSafe(c)); err == nil {
		var latest contracts.ElectionRecord
		if latest, err = s.client.WaitElection(c.Context, poll.Number, client.Ended); latest.Number > 0 {
			poll.ElectionRecord = latest
		}
	}
	switch {
	case err != nil && c.Err() != nil:
		return hint.Errorf("election %d is not over: %s: %w", poll.Number, poll.Describe(), c.Err()).
			Hint("'socctl election status' shows more; allow longer with --timeout")
	case err != nil:
		return err
	case poll.Phase == contracts.PhaseVoid:
		return hint.Errorf("election %d is void: %s", poll.Number, poll.Describe()).
			Hint("the committee stays; 'socctl election status' shows the next election")
	}
	result := struct {
		Number    uint64   `json:"number"`
		Epoch     uint64   `json:"epoch"`
		Since     uint64   `json:"since"`
		Committee []string `json:"committee"`
	}{Number: poll.Number, Epoch: poll.Epoch, Since: poll.SwitchBlock}
	committee, err := committeeAt(c, s, poll.SwitchBlock)
	if err != nil {
		return err
	}
	for _, governor := range committee.Members {
		result.Committee = append(result.Committee, governor.Name)
	}
	return s.out.Result(result, func() {
		s.out.Linef("Election %d: %s.", poll.Number, poll.Describe())
		s.out.Paragraph("Committee:", strings.Join(result.Committee, ", "))
	})
}

// awaitOpening returns the election that the command names, once it has opened.
func awaitOpening(c *cli.Context, s *session) (*voting.Poll, error) {
	number, err := electionNumber(c)
	if err != nil {
		return nil, err
	}
	latest, err := s.client.Election(c.Context, 0)
	if err != nil {
		return nil, err
	}
	if number == 0 {
		number = max(latest.Number, 1)
	}
	if latest.Number < number {
		outlook, err := voting.Outlook(c.Context, s.client)
		if err == nil {
			err = voting.Obstacle(outlook)
		}
		if err != nil {
			return nil, err
		}
		s.out.Notef("Election %d has not opened yet. The next opens %s.", number, voting.DescribeNext(outlook))
		_, err = s.client.WaitElection(c.Context, 0, func(e contracts.ElectionRecord) bool { return e.Number >= number })
		if err != nil {
			return nil, hint.Errorf("election %d has not opened: %w", number, err).Hint("'socctl election start' opens the next one")
		}
	}
	return voting.Load(c.Context, s.client, number)
}
