package cmdline

import (
	"strings"

	"github.com/urfave/cli/v2"
)

// Suggestion is a word that may come next on a command line.
type Suggestion struct{ Word, Meaning string }

// Values returns the words that fit a placeholder such as NODE, given the flags typed so far.
type Values func(placeholder string, typed map[string]string) []string

// Complete lists what the last of words, which may be empty, can be completed to. Where it lists
// nothing, a shell should offer file names.
func Complete(root *cli.Command, words []string, values Values) []Suggestion {
	if len(words) == 0 {
		words = []string{""}
	}
	partial := words[len(words)-1]
	c, err := parse(root, words[:len(words)-1])
	if err != nil {
		return nil
	}
	var matching []Suggestion
	for _, suggestion := range c.suggestions(partial, values) {
		if strings.HasPrefix(suggestion.Word, partial) {
			matching = append(matching, suggestion)
		}
	}
	return matching
}

func (c *call) suggestions(partial string, values Values) []Suggestion {
	var all []Suggestion
	wanted := c.awaitedValue()
	if wanted == "" && strings.HasPrefix(partial, "-") {
		for _, flag := range visibleFlags(c.path.flags()) {
			all = append(all, Suggestion{dashed(flag.Names()[0]), strings.ReplaceAll(flag.GetUsage(), "`", "")})
		}
		return append(all, Suggestion{"--help", "show usage and examples"})
	}
	if wanted == "" {
		wanted = c.nextArgument()
		for _, below := range c.path.command().VisibleCommands() {
			all = append(all, Suggestion{below.Name, below.Usage})
		}
	}
	typed := make(map[string]string)
	for _, flag := range c.settings {
		typed[flag.name] = flag.value
	}
	for _, value := range values(wanted, typed) {
		all = append(all, Suggestion{Word: value})
	}
	return all
}

// awaitedValue is the placeholder of a last flag that still needs its value, or "".
func (c *call) awaitedValue() string {
	if len(c.settings) == 0 {
		return ""
	}
	last := c.settings[len(c.settings)-1]
	if flag := c.reachableFlag(last.name); flag != nil && flag.TakesValue() && !last.hasValue {
		return placeholder(flag)
	}
	return ""
}

func (c *call) nextArgument() string {
	usage := c.path.command().ArgsUsage
	names := strings.Fields(usage)
	if len(c.args) >= len(names) && !strings.Contains(usage, "...") {
		return ""
	}
	return strings.Trim(names[min(len(c.args), len(names)-1)], "[.]")
}
