package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/evm"
	"github.com/socchain/socchain/internal/explain"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/pkg/ballot"
	"github.com/socchain/socchain/pkg/stv"
)

const (
	engineGo  = "go"
	engineEVM = "evm"
)

// tallyReport is what tally prints. The gas is set by the evm engine alone.
type tallyReport struct {
	*explain.Report
	Format  ballot.Format `json:"format"`
	Engine  string        `json:"engine"`
	Tied    uint64        `json:"tied_ballots"`
	Gas     uint64        `json:"gas,omitempty"`
	CastGas uint64        `json:"cast_gas,omitempty"`
}

func tallyCommand() *cli.Command {
	return &cli.Command{
		Name:      "tally",
		Usage:     "Count a ballot file offline",
		ArgsUsage: "FILE",
		Description: "FILE is BLT, PrefLib, or a table (CSV, TSV, xlsx) with either a voter and its " +
			"preferences on each row, or a column of ranks for each candidate. The format is " +
			"recognised from the content. An equal rank ends a ballot there.",
		UsageText: `socctl tally ward3.blt --rule scottish
socctl tally ballots.csv --seats 3 --html count.html
socctl tally ballots.xlsx --seats 3 --engine evm --json`,
		Flags: append([]cli.Flag{
			&cli.IntFlag{Name: "seats", Usage: "elect `K` candidates; a BLT file has its own number"},
			&cli.StringFlag{Name: "rule", Value: string(stv.BFT), Usage: "the `RULE`: bft, as on chain, or scottish"},
			&cli.StringFlag{Name: "engine", Value: engineGo, Usage: "the `ENGINE`: go, or evm to run the contract and report its gas"},
			&cli.StringFlag{Name: "seed", Value: "0", Usage: "the `SEED` of any lot: a number, 32 bytes in hex, or any text"},
			&cli.StringFlag{Name: "html", Usage: "also write the count as a web page to `FILE`"},
			&cli.StringFlag{Name: "blt", Usage: "also write the ballots, as they were read, to a BLT `FILE`"},
		}, tableFlags()...),
		Action: tally,
	}
}

func tally(c *cli.Context) error {
	path, engine := c.Args().First(), c.String("engine")
	rule, err := stv.ParseRule(c.String("rule"))
	if err != nil {
		return hint.Inputf("%w", err).Hint("use --rule bft or --rule scottish")
	}
	if engine != engineGo && engine != engineEVM {
		return hint.Inputf("unknown engine %q", engine).Hint("use --engine go or --engine evm")
	}
	file, err := readBallotFile(c, path)
	if err != nil {
		return err
	}
	if c.IsSet("seats") {
		file.Seats = c.Int("seats")
	} else if file.Seats == 0 {
		return hint.Inputf("%s does not say how many seats there are", path).Hint("add --seats K")
	}
	file.Title = cmp.Or(file.Title, filepath.Base(path))
	election := file.Election()
	election.Rule, election.Seed = rule, stv.ParseSeed(c.String("seed"))
	result, err := stv.Count(election)
	if err != nil {
		return hint.Inputf("%s: %w", path, err).Hint("check the number of seats, and that the ballots rank someone")
	}
	report := tallyReport{Report: explain.New(file.Title, file.Names(), result), Format: file.Format, Engine: engine, Tied: file.Tied()}
	for _, note := range file.Notes {
		report.Notes = append(report.Notes, "Note: "+note+".")
	}
	if engine == engineEVM {
		if err := report.countOnEVM(c, election, result); err != nil {
			return err
		}
	}
	if err := errors.Join(export(c, "html", report.WriteHTML), export(c, "blt", file.WriteBLT)); err != nil {
		return err
	}
	out := output(c)
	if out.JSON {
		return out.Result(report, nil)
	}
	return report.WriteText(out.Out)
}

// countOnEVM has the contract count too. It keeps no stages, so the library's explain its result.
func (r *tallyReport) countOnEVM(c *cli.Context, election stv.Election, result *stv.Result) error {
	outcome, err := evm.Count(c.Context, election)
	if errors.Is(err, evm.ErrUnsupported) {
		return hint.Inputf("%w", err).Hint("count it with --engine go")
	}
	if err != nil {
		return err
	}
	if winners := slices.Sorted(slices.Values(result.Winners)); !slices.Equal(outcome.Winners, winners) {
		return hint.Errorf("the contract elected the candidates at %v, but the library those at %v", outcome.Winners, winners).
			Hint("this is a bug in SocChain: please report it with the file")
	}
	r.Gas, r.CastGas = outcome.CountGas, outcome.CastGas
	r.Notes = append(r.Notes, fmt.Sprintf("The contract elected the same candidates. Its count cost %d gas, and the dearest ballot %d.",
		outcome.CountGas, outcome.CastGas))
	return nil
}
