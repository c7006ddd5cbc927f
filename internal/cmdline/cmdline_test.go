package cmdline

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/hint"
)

func tree() *cli.Command {
	echo := func(c *cli.Context) error {
		_, err := fmt.Fprintf(c.App.Writer, "%s dir=%s n=%d force=%v %q", c.App.Name, c.String("dir"), c.Int("count"), c.Bool("force"), c.Args().Slice())
		return err
	}
	count := &cli.IntFlag{Name: "count", Aliases: []string{"n"}, Usage: "take `N`"}
	return &cli.Command{Name: "tool", Flags: []cli.Flag{&cli.StringFlag{Name: "dir", Value: "."}}, Subcommands: []*cli.Command{
		{Name: "net", Subcommands: []*cli.Command{
			{Name: "stop", ArgsUsage: "NODE...", Flags: []cli.Flag{count, &cli.BoolFlag{Name: "force"}}, Action: echo},
			{Name: "start", ArgsUsage: "[NODE]", Action: echo},
		}},
		{Name: "bench", Flags: []cli.Flag{count}, Action: echo, Subcommands: []*cli.Command{
			{Name: "scale", Flags: []cli.Flag{&cli.StringFlag{Name: "out", Required: true}}, Action: echo},
		}},
		{Name: "wait", Flags: []cli.Flag{TimeoutFlag(time.Hour)}, Action: func(c *cli.Context) error {
			<-c.Done()
			return fmt.Errorf("waiting for Godot: %w", c.Err())
		}},
	}}
}

func TestFlagsWorkAnywhere(t *testing.T) {
	const stop = `tool net stop dir=d n=2 force=true ["a" "b"]`
	for line, want := range map[string]string{
		"--dir d net stop --count 2 --force a b":          stop,
		"net stop a --dir=d b -n 2 --force":               stop,
		"--force -n 2 net --dir d stop a b":               stop,
		"net stop a -n 1 --count 2 -dir d --force=true b": stop,
		"net stop -n -3 -4 - -- --force help":             `tool net stop dir=. n=-3 force=false ["-4" "-" "--force" "help"]`,
		"net stop --dir start stop":                       `tool net stop dir=start n=0 force=false ["stop"]`,
		"bench -n 5":                                      `tool bench dir=. n=5 force=false []`,
		"--out x bench scale":                             `tool bench scale dir=. n=0 force=false []`,
	} {
		var got strings.Builder
		if err := Run(t.Context(), tree(), strings.Fields(line), &got); err != nil || got.String() != want {
			t.Errorf("%s: got %s, %v; want %s", line, &got, err, want)
		}
	}
}

func TestMistakesGetACauseAndAHint(t *testing.T) {
	for line, want := range map[string]string{
		"nte":                      `2 unknown command "tool nte" / did you mean 'tool net'?`,
		"stop a":                   `2 unknown command "tool stop" / did you mean 'tool net stop'?`,
		"bench sclae":              `2 unknown command "tool bench sclae" / did you mean 'tool bench scale'?`,
		"banana":                   `2 unknown command "tool banana" / run 'tool --help'`,
		"net stop a --froce":       `2 'tool net stop' has no flag --froce / did you mean --force?`,
		"--force net start":        `2 'tool net start' has no flag --force / run 'tool net start --help'`,
		"net stop":                 `2 missing NODE / run`,
		"net start a b":            `2 unexpected argument "b" / run`,
		"net stop a --count":       `2 --count needs a value / run`,
		"net stop a --dir --force": `2 --dir needs a value / run`,
		"net stop a --count many":  `2 --count takes a whole number, not "many" / run`,
		"bench scale":              `2 --out is required / run`,
		"wait --timeout 5":         `2 --timeout takes a duration such as 30s or 5m, not "5" / run`,
		"wait --timeout 1ms":       `3 waiting for Godot: timed out after 1ms / allow longer with --timeout`,
	} {
		var out strings.Builder
		err := Run(t.Context(), tree(), strings.Fields(line), &out)
		if got := fmt.Sprintf("%d %v / %s", hint.Status(err), err, hint.Of(err)); !strings.HasPrefix(got, want) || out.Len() > 0 {
			t.Errorf("%s: got %s and output %q; want %s", line, got, &out, want)
		}
	}
}

func TestEveryWayToAskForHelp(t *testing.T) {
	for _, line := range []string{"net stop -h", "--help net stop", "help net stop", "net help stop", "net stop a --count --help"} {
		var got strings.Builder
		if err := Run(t.Context(), tree(), strings.Fields(line), &got); err != nil ||
			!strings.Contains(got.String(), "tool net stop [flags] NODE...") || !strings.Contains(got.String(), "--count, -n N  take N") {
			t.Errorf("%s: %v\n%s", line, err, &got)
		}
	}
}

func TestComplete(t *testing.T) {
	values := func(placeholder string, typed map[string]string) []string {
		return map[string][]string{"NODE": {"node" + typed["dir"]}, "N": {"7"}}[placeholder]
	}
	for line, want := range map[string]string{
		"": "net bench wait", "net st": "stop start", "net stop --f": "--force", "net stop a ": "node",
		"--dir X net start ": "nodeX", "net start a ": "", "bench -n ": "7", "bench --dir ": "", "nonsense ": "",
	} {
		var got []string
		for _, suggestion := range Complete(tree(), strings.Split(line, " "), values) {
			got = append(got, suggestion.Word)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q, want %q", line, got, want)
		}
	}
}
