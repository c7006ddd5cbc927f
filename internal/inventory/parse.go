package inventory

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (

	// surrogatePair is how JSON escapes an emoji, and the one part of it that YAML refuses.
	surrogatePair = regexp.MustCompile(`(?i)\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}`)
	jsonStart     = regexp.MustCompile(`^(\{|\[\s*[\[{\]])`)
	// yamlStart tells YAML from INI by the first line that is not a comment.
	yamlStart = regexp.MustCompile(`^(\s*#.*\n)*\s*(---|[^\s\[=]+:(\s|$))`)
)

// parse recognises an inventory by its content. varsDir, if set, may hold Ansible's group_vars.
func parse(text, network, varsDir string) ([]machine, error) {
	inventory := newAnsible()
	switch trimmed := strings.TrimSpace(text); {
	case jsonStart.MatchString(trimmed):
		machines, isCloud, err := parseCloud(text, network)
		if isCloud || err != nil {
			return machines, err
		}
		text = surrogatePair.ReplaceAllStringFunc(text, unescape)
		fallthrough
	case yamlStart.MatchString(text):
		top, err := parseYAML(text)
		if err == nil {
			err = inventory.readYAML(top)
		}
		if err != nil {
			return nil, err
		}
	case strings.HasPrefix(trimmed, "+--"), strings.HasPrefix(trimmed, "RESERVATIONS"):
		return nil, errors.New("this is a table, not JSON; add -f json for openstack, or --output json for aws")
	case strings.HasPrefix(trimmed, vaultMark):
		return nil, errors.New(`this is a vault; use command = ["ansible-inventory", "-i", FILE, "--list"]`)
	default:
		if err := inventory.readINI(text); err != nil {
			return nil, err
		}
	}
	if varsDir != "" {
		if err := inventory.readVarFolders(varsDir); err != nil {
			return nil, err
		}
	}
	return inventory.machines()
}

func unescape(escaped string) (text string) {
	_ = json.Unmarshal([]byte(`"`+escaped+`"`), &text) // the pattern matches only what is valid
	return text
}

// parseCloud reads one JSON document, or several in a row as a loop over regions prints them. The
// clouds list machines in no fixed order, so it sorts them.
func parseCloud(text, network string) (machines []machine, isCloud bool, err error) {
	for decoder := json.NewDecoder(strings.NewReader(text)); decoder.More(); {
		var document json.RawMessage
		if err := decoder.Decode(&document); err != nil {
			offset := len(text)
			if syntax := (*json.SyntaxError)(nil); errors.As(err, &syntax) {
				offset = min(offset, int(syntax.Offset))
			}
			return nil, true, fmt.Errorf("line %d: broken JSON: %w", 1+strings.Count(text[:offset], "\n"), err)
		}
		var servers []struct{ Networks json.RawMessage }
		var answer struct{ Reservations json.RawMessage }
		var found []machine
		switch {
		case json.Unmarshal(document, &servers) == nil && len(servers) > 0 && servers[0].Networks != nil:
			found, err = parseOpenStack(document, network)
		case json.Unmarshal(document, &answer) == nil && answer.Reservations == nil && !isCloud:
			return nil, false, nil
		default:
			found, err = parseAWS(document)
		}
		if err != nil {
			return nil, true, err
		}
		machines, isCloud = append(machines, found...), true
	}
	slices.SortStableFunc(machines, func(a, b machine) int {
		// By length first, so that node9 comes before node10.
		return cmp.Or(cmp.Compare(len(a.Name), len(b.Name)), cmp.Compare(a.Name, b.Name), cmp.Compare(a.id, b.id))
	})
	return machines, true, nil
}
