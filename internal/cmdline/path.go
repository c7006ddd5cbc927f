package cmdline

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/hint"
)

// path is a command and its parents, the root first.
type path []*cli.Command

func (p path) command() *cli.Command { return p[len(p)-1] }

func (p path) String() string {
	names := make([]string, len(p))
	for i, command := range p {
		names[i] = command.Name
	}
	return strings.Join(names, " ")
}

func (p path) child(command *cli.Command) path { return append(slices.Clone(p), command) }

// walk lists the command and every visible command under it, parents first.
func (p path) walk() []path {
	all := []path{p}
	for _, command := range p.command().VisibleCommands() {
		all = append(all, p.child(command).walk()...)
	}
	return all
}

// flags are the command's own flags, then those of the root that it does not replace.
func (p path) flags() []cli.Flag {
	flags := slices.Clone(p.command().Flags)
	for _, global := range p[0].Flags {
		if findFlag(flags, global.Names()[0]) == nil {
			flags = append(flags, global)
		}
	}
	return flags
}

// misuse is a usage error that points to the command's help.
func (p path) misuse(format string, args ...any) *hint.Error {
	return hint.Inputf(format, args...).Hint("run '%s --help' for usage and examples", p)
}

// option is what every flag type of urfave/cli offers.
type option interface {
	cli.DocGenerationFlag
	cli.RequiredFlag
	cli.VisibleFlag
}

func findFlag(flags []cli.Flag, name string) option {
	for _, flag := range flags {
		if slices.Contains(flag.Names(), name) {
			return flag.(option)
		}
	}
	return nil
}

func visibleFlags(flags []cli.Flag) []option {
	var visible []option
	for _, flag := range flags {
		if described := flag.(option); described.IsVisible() {
			visible = append(visible, described)
		}
	}
	return visible
}

func dashed(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}
