package cmdline

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/hint"
)

// call is a command line, sorted. urfave/cli stops at the first argument, so flags go first.
type call struct {
	path     path
	settings []setting
	args     []string
	help     bool
}

// setting is one flag as typed.
type setting struct {
	name, value string
	hasValue    bool
}

func parse(root *cli.Command, words []string) (*call, error) {
	c := &call{path: path{root}}
	for len(words) > 0 {
		word := words[0]
		words = words[1:]
		switch {
		case word == "--":
			c.args, words = append(c.args, words...), nil
		case word == "-h" || word == "--help" || word == "-help":
			c.help = true
		case len(c.path) == 1 && word == "--version" && root.Command("version") != nil:
			c.path = c.path.child(root.Command("version"))
		case isFlag(word):
			var typed setting
			typed.name, typed.value, typed.hasValue = strings.Cut(strings.TrimLeft(word, "-"), "=")
			known := c.reachableFlag(typed.name)
			if known == nil {
				return nil, c.unknownFlag(typed.name)
			}
			if !typed.hasValue && known.TakesValue() && len(words) > 0 && !strings.HasPrefix(words[0], "--") {
				typed.value, typed.hasValue, words = words[0], true, words[1:]
			}
			c.settings = append(c.settings, typed)
		default:
			if err := c.addWord(word); err != nil {
				return nil, err
			}
		}
	}
	return c, nil
}

func isFlag(word string) bool {
	_, notNumber := strconv.ParseFloat(word, 64)
	return len(word) > 1 && word[0] == '-' && notNumber != nil
}

// reachableFlag finds a flag of the command so far, or of one that may yet be named.
func (c *call) reachableFlag(name string) option {
	for _, below := range c.path.walk() {
		if found := findFlag(below.flags(), name); found != nil {
			return found
		}
	}
	return nil
}

func (c *call) addWord(word string) error {
	command := c.path.command()
	if len(c.args) > 0 || len(command.Subcommands) == 0 {
		c.args = append(c.args, word)
		return nil
	}
	switch below := command.Command(word); {
	case below != nil:
		c.path = c.path.child(below)
	case word == "help":
		c.help = true
	case command.Action != nil && command.ArgsUsage != "":
		c.args = append(c.args, word)
	default:
		return c.unknownCommand(word)
	}
	return nil
}

func (c *call) unknownCommand(word string) error {
	err := hint.Inputf("unknown command %q", c.path.String()+" "+word).Hint("run '%s --help' to list the commands", c.path)
	var names []string
	for _, command := range c.path.command().VisibleCommands() {
		names = append(names, command.Name)
	}
	if nearest, near := hint.Nearest(word, names); near {
		return err.Hint("did you mean '%s %s'?", c.path, nearest)
	}
	var elsewhere []string
	for _, other := range c.path[:1].walk() {
		if other.command().HasName(word) {
			elsewhere = append(elsewhere, "'"+other.String()+"'")
		}
	}
	if len(elsewhere) > 0 {
		return err.Hint("did you mean %s?", strings.Join(elsewhere, " or "))
	}
	return err
}

func (c *call) unknownFlag(name string) error {
	err := c.path.misuse("'%s' has no flag %s", c.path, dashed(name))
	var names []string
	for _, known := range visibleFlags(c.path.flags()) {
		names = append(names, known.Names()[0])
	}
	if nearest, near := hint.Nearest(name, names); near {
		return err.Hint("did you mean %s?", dashed(nearest))
	}
	return err
}

// check refuses what the command cannot take, in plainer words than the flag package's.
func (c *call) check() error {
	flags := c.path.flags()
	for _, typed := range c.settings {
		known := findFlag(flags, typed.name)
		if known == nil {
			return c.unknownFlag(typed.name)
		}
		if err := c.checkValue(known, typed); err != nil {
			return err
		}
	}
	for _, known := range visibleFlags(flags) {
		if known.IsRequired() && !c.isGiven(known) {
			return c.path.misuse("%s is required", dashed(known.Names()[0]))
		}
	}
	return c.checkArgs()
}

func (c *call) isGiven(known option) bool {
	return slices.ContainsFunc(c.settings, func(typed setting) bool { return slices.Contains(known.Names(), typed.name) }) ||
		slices.ContainsFunc(known.GetEnvVars(), func(name string) bool { return os.Getenv(name) != "" })
}

func (c *call) checkValue(known option, typed setting) error {
	if !typed.hasValue {
		if known.TakesValue() {
			return c.path.misuse("%s needs a value", dashed(typed.name))
		}
		return nil
	}
	var want string
	var err error
	switch known.(type) {
	case *cli.DurationFlag:
		want = "a duration such as 30s or 5m"
		if length, err := time.ParseDuration(typed.value); err == nil && length >= 0 {
			return nil
		}
		err = strconv.ErrSyntax
	case *cli.IntFlag, *cli.Int64Flag:
		want = "a whole number"
		_, err = strconv.ParseInt(typed.value, 0, 64)
	case *cli.UintFlag, *cli.Uint64Flag:
		want = "a whole number from 0"
		_, err = strconv.ParseUint(typed.value, 0, 64)
	case *cli.Float64Flag:
		want = "a number"
		_, err = strconv.ParseFloat(typed.value, 64)
	case *cli.BoolFlag:
		want = "true or false"
		_, err = strconv.ParseBool(typed.value)
	}
	if err != nil {
		return c.path.misuse("%s takes %s, not %q", dashed(typed.name), want, typed.value)
	}
	return nil
}

// checkArgs holds the arguments to ArgsUsage: [X] may be left out, and X... may be repeated.
func (c *call) checkArgs() error {
	usage := c.path.command().ArgsUsage
	names := strings.Fields(usage)
	if given := len(c.args); given < len(names) && !strings.Contains(strings.Join(names[:given+1], ""), "[") {
		return c.path.misuse("missing %s", strings.TrimSuffix(names[given], "..."))
	}
	if len(c.args) > len(names) && !strings.Contains(usage, "...") {
		return c.path.misuse("unexpected argument %q", c.args[len(names)])
	}
	return nil
}

// ordered is the line as urfave/cli wants it.
func (c *call) ordered() []string {
	words := []string{c.path.String()}
	flags := c.path.flags()
	for _, typed := range c.settings {
		word := "--" + findFlag(flags, typed.name).Names()[0]
		if typed.hasValue {
			word += "=" + typed.value
		}
		words = append(words, word)
	}
	return append(append(words, "--"), c.args...)
}
