package main

import (
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/internal/ui"
	"github.com/socchain/socchain/pkg/ballot"
)

// tableFlags go on every command that reads a table or a ballot file.
func tableFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "encoding", Usage: "the file's `CODEPAGE`, such as windows-1251, if it is not detected"},
		&cli.StringFlag{Name: "sheet", Usage: "the `NAME` of the workbook's sheet to read"},
	}
}

func tableOptions(c *cli.Context) table.Options {
	return table.Options{Encoding: c.String("encoding"), Sheet: c.String("sheet")}
}

func readBallotFile(c *cli.Context, path string) (*ballot.File, error) {
	return ballot.ReadFile(path, ballot.Options{Encoding: c.String("encoding"), Sheet: c.String("sheet")})
}

// showNotes reports what was assumed in reading a file.
func showNotes(out *ui.UI, path string, notes []string) {
	for _, note := range notes {
		out.Notef("note: %s: %s", path, note)
	}
}
