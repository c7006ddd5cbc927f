package main

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/bench/report"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/shellword"
	"github.com/socchain/socchain/internal/ui"
	"github.com/socchain/socchain/internal/version"
)

const maxRepeats = 1000

func reportFlags(defaultRepeats string) []cli.Flag {
	return []cli.Flag{
		&cli.IntFlag{Name: "repeats", Usage: "run `N` times, and give the median, least and most; by default " + defaultRepeats},
		&cli.StringFlag{Name: "csv", TakesFile: true, Usage: "write the figures to `FILE`"},
		&cli.StringFlag{Name: "html", TakesFile: true, Usage: "write one self-contained page with plots to `FILE`"},
	}
}

func repeats(c *cli.Context, otherwise int) int {
	if c.IsSet("repeats") {
		return c.Int("repeats")
	}
	return otherwise
}

// checkReportFlags finds a file that cannot be written before the benchmark has taken its time.
func checkReportFlags(c *cli.Context) error {
	if count := repeats(c, 1); count < 1 || count > maxRepeats {
		return hint.Inputf("--repeats cannot be %d", count).Hint("give 1 to %d", maxRepeats)
	}
	for _, flag := range []string{"csv", "html"} {
		if !c.IsSet(flag) {
			continue
		}
		path := c.String(flag)
		probe, err := os.CreateTemp(filepath.Dir(path), ".socctl-")
		if err == nil {
			err = errors.Join(probe.Close(), os.Remove(probe.Name()))
		}
		if info, missing := os.Stat(path); err != nil || path == "" || missing == nil && !info.Mode().IsRegular() {
			return hint.Inputf("--%s cannot write %q", flag, path).Hint("name a file in a folder that exists and that you can write to")
		}
	}
	if c.IsSet("csv") && filepath.Clean(c.String("csv")) == filepath.Clean(c.String("html")) {
		return hint.Inputf("--csv and --html name the same file").Hint("give each its own")
	}
	return nil
}

// publish prints a report, with the keys of headline at the top of its JSON, and writes its files.
func publish(c *cli.Context, out *ui.UI, figures *report.Report, headline any, forPeople func()) error {
	figures.Command, figures.Version = commandLine(os.Args[1:]), version.Get().Version
	figures.Date, figures.Hardware = time.Now().UTC().Truncate(time.Second), report.ThisMachine()
	document, err := figures.JSON(headline)
	if err != nil {
		return err
	}
	err = out.Result(document, forPeople)
	for _, warning := range figures.Warnings {
		out.Warnf("%s", warning)
	}
	return errors.Join(err, export(c, "csv", figures.WriteCSV), export(c, "html", figures.WriteHTML))
}

var (
	// A URL's user, path and query may hold an access token, and reports get shared.
	urlSecrets = regexp.MustCompile(`(://)(?:[^/,]*@)?([^/?#,]*)[^,]*`)
	plainWord  = regexp.MustCompile(`^[\w./:=,@+-]+$`)
)

// commandLine writes the arguments as a shell would read them.
func commandLine(args []string) string {
	words := []string{"socctl"}
	for _, word := range args {
		if word = urlSecrets.ReplaceAllString(word, "$1$2"); !plainWord.MatchString(word) {
			word = shellword.Quote(word)
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}
