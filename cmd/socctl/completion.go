package main

import (
	"cmp"
	"embed"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/ui"
)

//go:embed completions
var completionScripts embed.FS

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:        "completion",
		Usage:       "Print a script that completes socctl in your shell",
		Description: "It completes commands, flags, files, and the names of the network's nodes and members.",
		UsageText:   "source <(socctl completion bash)",
		Subcommands: []*cli.Command{
			shellCommand("bash", "source <(socctl completion bash)    # in ~/.bashrc"),
			shellCommand("zsh", "source <(socctl completion zsh)    # in ~/.zshrc, after compinit"),
			shellCommand("fish", "socctl completion fish > ~/.config/fish/completions/socctl.fish"),
			{Name: "words", Hidden: true, ArgsUsage: "[WORD...]", Action: completeWords},
		},
	}
}

func shellCommand(shell, example string) *cli.Command {
	return &cli.Command{
		Name:      shell,
		Usage:     "Print the script for " + shell,
		UsageText: example,
		Action: func(c *cli.Context) error {
			script, err := completionScripts.ReadFile("completions/socctl." + shell)
			if err != nil {
				return err
			}
			out := output(c)
			return out.Result(string(script), func() { fmt.Fprint(out.Out, string(script)) })
		},
	}
}

// completeWords answers the scripts: a line for each word, with its meaning after a tab.
func completeWords(c *cli.Context) error {
	out := output(c)
	for _, suggestion := range cmdline.Complete(rootCommand(), c.Args().Slice(), func(placeholder string, typed map[string]string) []string {
		return networkNames(cmp.Or(typed["dir"], c.String("dir")), placeholder)
	}) {
		fmt.Fprintln(out.Out, strings.TrimSuffix(ui.Clean(suggestion.Word)+"\t"+suggestion.Meaning, "\t"))
	}
	return nil
}

// networkNames reads only the network's folder, so that it answers at once.
func networkNames(dir, placeholder string) []string {
	network, err := testnet.Open(dir)
	if err != nil {
		return nil
	}
	defer network.Close()
	var names []string
	switch placeholder {
	case "NODE", "GROUP":
		names = testnet.Names(network.Nodes)
	case "VOTER", "CANDIDATE", "MEMBER":
		for _, member := range network.Members() {
			names = append(names, member.Name)
		}
	}
	return names
}
