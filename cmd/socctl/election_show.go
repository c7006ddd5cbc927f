package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/explain"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/members"
	"github.com/socchain/socchain/internal/verify"
	"github.com/socchain/socchain/pkg/ballot"
	"github.com/socchain/socchain/pkg/stv"
)

// shownElection is what election show prints: the library's recount, and what the chain recorded.
type shownElection struct {
	Number uint64 `json:"number"`
	Phase  string `json:"phase"`
	*explain.Report
	Voters       []string      `json:"voters"`
	Ballots      []shownBallot `json:"ballots"`
	CountedBlock uint64        `json:"counted_block"`
	CountGas     uint64        `json:"count_gas"`
	ChainWinners []string      `json:"chain_winners"`
	Agrees       bool          `json:"recount_agrees"`
	CaptureBound int           `json:"capture_bound"`
	Tolerated    int           `json:"tolerated"`
}

type shownBallot struct {
	Voter   string   `json:"voter"`
	Ranking []string `json:"ranking"`
}

func electionShowCommand() *cli.Command {
	return &cli.Command{
		Name:      "show",
		Usage:     "Recount an election and explain it stage by stage",
		ArgsUsage: "[N]",
		Description: "Shows the latest counted election, or number N. It fails if the recount of the ballots " +
			"does not give the contract's winners, and warns if colluding voters could have claimed " +
			"more seats than the new committee tolerates.",
		UsageText: `socctl election show
socctl election show 3 --html count.html --blt ballots.blt`,
		Flags: readFlags(chainTimeout,
			&cli.StringFlag{Name: "html", Usage: "also write the count as a web page to `FILE`"},
			&cli.StringFlag{Name: "blt", Usage: "also write the ballots to a BLT `FILE`"},
		),
		Action: withChain(showElection),
	}
}

func showElection(c *cli.Context, s *session) error {
	record, err := countedElection(c, s)
	if err != nil {
		return err
	}
	recount, err := verify.NewRecount(c.Context, s.client.Eth(), record)
	if err != nil {
		return err
	}
	directory, err := members.Load(c.Context, s.client, slices.Concat(record.Voters, record.Candidates)...)
	if err != nil {
		return err
	}
	shown := describeRecount(recount, directory)
	if err := errors.Join(export(c, "html", shown.WriteHTML), export(c, "blt", shown.file(recount).WriteBLT)); err != nil {
		return err
	}
	var printing error
	if err := s.out.Result(shown, func() { printing = shown.print(s) }); err != nil || printing != nil {
		return errors.Join(err, printing)
	}
	if c.IsSet("blt") {
		s.out.Notef("to count the file the same way: socctl tally FILE --seed %s", shown.Seed)
	}
	if shown.CaptureBound > shown.Tolerated {
		s.out.Warnf("%s", captureWarning(recount))
	}
	if !shown.Agrees {
		return hint.Errorf("the recount of election %d does not agree with the chain", record.Number).
			Hint("run 'socctl verify' to learn whether the node or the chain is at fault")
	}
	return nil
}

// countedElection returns the election that the argument names, or else the latest counted one.
func countedElection(c *cli.Context, s *session) (contracts.ElectionRecord, error) {
	number, err := electionNumber(c)
	if err != nil {
		return contracts.ElectionRecord{}, err
	}
	record, err := s.client.Election(c.Context, number)
	for number == 0 && err == nil && record.CountedBlock == 0 && record.Number > 1 {
		record, err = s.client.Election(c.Context, record.Number-1)
	}
	switch {
	case err != nil || record.CountedBlock != 0:
		return record, err
	case number == 0:
		return record, hint.Inputf("no election has been counted yet").Hint("see 'socctl election status'")
	}
	return record, hint.Inputf("election %d has no count: its phase is %s", number, contracts.Phases.Of(record.Phase)).
		Hint("leave the number out for the latest counted election")
}

func describeRecount(recount *verify.Recount, directory members.Directory) shownElection {
	record, capture := recount.Record, recount.Capture()
	shown := shownElection{
		Number:       record.Number,
		Phase:        contracts.Phases.Of(record.Phase),
		Report:       explain.New(fmt.Sprintf("Election %d", record.Number), directory.Names(record.Candidates), recount.Result),
		Voters:       directory.Names(record.Voters),
		CountedBlock: record.CountedBlock,
		CountGas:     record.CountGas,
		ChainWinners: directory.Names(record.Winners),
		Agrees:       recount.Agrees(),
		CaptureBound: capture.Bound,
		Tolerated:    capture.Tolerated,
	}
	for _, cast := range recount.Ballots {
		entry := shownBallot{Voter: directory.Name(cast.Voter)}
		for _, position := range cast.Ranking {
			entry.Ranking = append(entry.Ranking, shown.Candidates[position])
		}
		shown.Ballots = append(shown.Ballots, entry)
	}
	verdict := "This recount agrees with it."
	if !shown.Agrees {
		verdict = "This recount DISAGREES: the chain elected " + strings.Join(shown.ChainWinners, ", ") + "."
	}
	shown.Notes = append(shown.Notes,
		fmt.Sprintf("The contract counted in block %d, for %d gas. %s", record.CountedBlock, record.CountGas, verdict),
		fmt.Sprintf("Capture bound: %d of %d seats, if %d of the %d voters collude. The new committee tolerates %d.",
			capture.Bound, shown.Seats, capture.Colluders, len(record.Voters), capture.Tolerated))
	if record.Phase == contracts.PhaseVoid {
		shown.Notes = append(shown.Notes, "The election is void: these winners never took their seats.")
	}
	return shown
}

func captureWarning(recount *verify.Recount) string {
	capture, voters := recount.Capture(), len(recount.Record.Voters)
	remedy := "more ballots would not lower that, but another number of seats could"
	if stv.CaptureBound(capture.Colluders, voters, recount.Election.Seats) < capture.Bound {
		remedy = fmt.Sprintf("only %d of %d ballots were counted, and a longer grace lets more in", len(recount.Ballots), voters)
	}
	return fmt.Sprintf("colluding voters could capture %d of %d seats, more than the %d that the committee tolerates; %s",
		capture.Bound, recount.Election.Seats, capture.Tolerated, remedy)
}

func (e shownElection) file(recount *verify.Recount) *ballot.File {
	file := &ballot.File{Title: e.Title, Seats: e.Seats}
	for _, name := range e.Candidates {
		file.Candidates = append(file.Candidates, ballot.Candidate{Name: name})
	}
	for _, cast := range recount.Election.Ballots {
		file.Ballots = append(file.Ballots, ballot.Ballot{Count: cast.Count, Ranking: cast.Ranking})
	}
	return file
}

func (e shownElection) print(s *session) error {
	var rows [][]string
	for _, cast := range e.Ballots {
		rows = append(rows, []string{cast.Voter, strings.Join(cast.Ranking, " > ")})
	}
	s.out.Table([]string{"VOTER", "RANKING"}, rows)
	s.out.Linef("")
	return e.WriteText(s.out.Out)
}
