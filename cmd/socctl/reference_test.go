package main

import (
	"context"
	"flag"
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/ui"
)

var updateReference = flag.Bool("update-reference", false, "rewrite docs/commands.md")

const (
	referencePath    = "../../docs/commands.md"
	referenceHeading = `# Commands

This page is the output of ` + "`--help`" + ` for every command. ` + "`make reference`" + ` writes it.
[scripting.md](scripting.md) has the conventions that all commands share.

`
)

func TestReferenceIsCurrent(t *testing.T) {
	want := referenceHeading + cmdline.Reference(rootCommand())
	if *updateReference {
		if err := os.WriteFile(referencePath, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(referencePath); err != nil || string(got) != want {
		t.Errorf("docs/commands.md is out of date; run 'make reference' (%v)", err)
	}
}

func eachCommand(words []string, command *cli.Command, visit func(words []string, command *cli.Command)) {
	visit(words, command)
	for _, below := range command.VisibleCommands() {
		eachCommand(append(words[:len(words):len(words)], below.Name), below, visit)
	}
}

func TestEveryHelpHasAnExampleAndFits(t *testing.T) {
	eachCommand(nil, rootCommand(), func(words []string, command *cli.Command) {
		name := strings.TrimSpace("socctl " + strings.Join(words, " "))
		var help strings.Builder
		if err := cmdline.Run(t.Context(), rootCommand(), append(words, "--help"), &help); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if _, examples, _ := strings.Cut(help.String(), "\nExamples:\n"); !strings.Contains(examples, name) || command.Usage == "" {
			t.Errorf("%s has no summary, or no example of itself", name)
		}
		for line := range strings.SplitSeq(help.String(), "\n") {
			if width := utf8.RuneCountInString(line); width > ui.Width {
				t.Errorf("%s has a line of %d columns: %s", name, width, line)
			}
		}
	})
}

var (
	exampleCall = regexp.MustCompile(`(?m)(?:^|[(|&] ?)\s*socctl ((?:"[^"]*"|'[^']*'|[^|>)#&;\n"'])*)`)
	exampleWord = regexp.MustCompile(`(?:"[^"]*"|'[^']*'|\S)+`)
)

// Every example must get as far as its command's action.
func TestEveryExampleParses(t *testing.T) {
	inert := rootCommand()
	eachCommand(nil, inert, func(_ []string, command *cli.Command) {
		if command.Action != nil {
			command.Action = func(*cli.Context) error { return nil }
		}
	})
	eachCommand(nil, rootCommand(), func(_ []string, command *cli.Command) {
		for _, call := range exampleCall.FindAllStringSubmatch(strings.ReplaceAll(command.UsageText, "\\\n", ""), -1) {
			words := exampleWord.FindAllString(call[1], -1)
			if err := cmdline.Run(context.Background(), inert, words, new(strings.Builder)); err != nil {
				t.Errorf("socctl %s: %v", call[1], err)
			}
		}
	})
}
