package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/netem"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

const checkTimeout = 10 * time.Minute

func testnetDelayCommand() *cli.Command {
	return &cli.Command{
		Name:  "delay",
		Usage: "Apply, measure or clear the delays between regions",
		UsageText: `socctl testnet delay check
socctl testnet delay clear
socctl testnet delay apply`,
		Subcommands: []*cli.Command{
			{
				Name:  "apply",
				Usage: "Delay the links as the manifest's regions say",
				Description: "'testnet up' does this too. Hosts use tc with netem, on node traffic only. " +
					"On this machine, and on a host without netem, the nodes delay their own links.",
				UsageText: `socctl testnet delay apply
socctl testnet delay apply --dry-run`,
				Flags: []cli.Flag{
					&cli.BoolFlag{Name: "dry-run", Usage: "print each host's tc commands, and change nothing"},
					cmdline.TimeoutFlag(controlTimeout),
				},
				Action: withNetwork(testnetDelayApply),
			},
			{
				Name:  "check",
				Usage: "Measure the round trips that the nodes see",
				Description: "Each node pings the others over their real links. The exit status is 3 if a round trip " +
					"is off: by default, by more than a tenth or 5 ms, whichever is more, plus twice the jitter.",
				UsageText: `socctl testnet delay check
socctl testnet delay check --tolerance 20ms --json`,
				Flags: []cli.Flag{
					&cli.DurationFlag{Name: "tolerance", Usage: "allow each round trip to be off by `TIME`"},
					cmdline.TimeoutFlag(checkTimeout),
				},
				Action: withNetwork(testnetDelayCheck),
			},
			{
				Name:        "clear",
				Usage:       "Remove this network's delays, and nothing else",
				Description: "They stay off until 'delay apply' or 'testnet up'.",
				UsageText:   "socctl testnet delay clear",
				Flags:       []cli.Flag{cmdline.TimeoutFlag(controlTimeout)},
				Action:      withNetwork(testnetDelayClear),
			},
		},
	}
}

func testnetDelayApply(c *cli.Context, network *testnet.Network, out *ui.UI) error {
	result := struct {
		DryRun bool                `json:"dry_run"`
		Hosts  []testnet.HostDelay `json:"hosts"`
	}{DryRun: c.Bool("dry-run")}
	var err error
	if result.Hosts, err = network.ApplyDelays(c.Context, result.DryRun); err != nil {
		return err
	}
	return out.Result(result, func() {
		for _, host := range result.Hosts {
			switch {
			case !result.DryRun:
				out.Linef("Applied %s delays on %s.", host.Mode, host.Host)
			case host.Mode == netem.Userspace:
				out.Linef("# %s: no commands; in userspace mode the nodes delay their own links", host.Host)
			default:
				out.Linef("# %s, as root:", host.Host)
			}
			for _, command := range host.Commands {
				out.Linef("%s", command)
			}
		}
	})
}

func testnetDelayCheck(c *cli.Context, network *testnet.Network, out *ui.UI) error {
	if c.IsSet("tolerance") && c.Duration("tolerance") <= 0 {
		return hint.Inputf("--tolerance must be more than zero").Hint("write it like 20ms")
	}
	links, err := network.CheckDelays(c.Context, c.Duration("tolerance"))
	if err != nil {
		return err
	}
	off := slices.DeleteFunc(slices.Clone(links), func(link testnet.Link) bool { return link.OK })
	result := struct {
		OK    bool           `json:"ok"`
		Links []testnet.Link `json:"links"`
	}{len(off) == 0, links}
	err = out.Result(result, func() {
		out.Table([]string{"FROM", "TO", "WANT MS", "GOT MS", "VERDICT"}, linkRows(links))
		if result.OK {
			out.Linef("All %d round trips are within the tolerance.", len(links))
		}
	})
	if err != nil || result.OK {
		return err
	}
	missed := hint.Missedf("%d of the %d round trips are off", len(off), len(links))
	switch first := off[0]; {
	case first.Error != "":
		return missed.Detail(fmt.Sprintf("%s to %s: %s", first.From, first.To, first.Error)).
			Hint("'socctl testnet status' shows which nodes are down or cut off")
	case first.GotMS < first.WantMS:
		return missed.Hint("put the delays back with 'socctl testnet delay apply'")
	}
	return missed.Hint("real distance and busy machines add to the delays; allow for them with --tolerance")
}

func linkRows(links []testnet.Link) (rows [][]string) {
	for _, link := range links {
		got, verdict := fmt.Sprintf("%.1f", link.GotMS), "ok"
		switch {
		case link.Error != "":
			got, verdict = "-", "no link"
		case !link.OK && link.GotMS < link.WantMS:
			verdict = "too short"
		case !link.OK:
			verdict = "too long"
		}
		rows = append(rows, []string{link.From, link.To, fmt.Sprintf("%.1f", link.WantMS), got, verdict})
	}
	return rows
}

func testnetDelayClear(c *cli.Context, network *testnet.Network, out *ui.UI) error {
	if err := network.ClearDelays(c.Context); err != nil {
		return err
	}
	result := struct {
		Delay netem.Mode `json:"delay"`
	}{netem.Off}
	return out.Result(result, func() { out.Linef("The links have no delays.") })
}
