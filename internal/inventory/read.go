package inventory

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/socchain/socchain/internal/boundedfile"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/table"
)

const (
	maxBytes       = 64 << 20
	maxMachines    = 20_000
	maxNesting     = 50 // of Ansible groups
	commandTimeout = 2 * time.Minute
)

var (
	errTooMany  = fmt.Errorf("there are more than %d hosts", maxMachines)
	errTooLarge = fmt.Errorf("it is larger than %d MiB", maxBytes>>20)

	// surrogatePair is how JSON escapes an emoji, and the one part of it that YAML refuses.
	surrogatePair = regexp.MustCompile(`(?i)\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}`)
	jsonStart     = regexp.MustCompile(`^(\{|\[\s*[\[{\]])`)
	// yamlStart tells YAML from INI by the first line that is not a comment.
	yamlStart = regexp.MustCompile(`^(\s*#.*\n)*\s*(---|[^\s\[=]+:(\s|$))`)
)

func (s Source) read(ctx context.Context) ([]machine, error) {
	var text, varsDir string
	var err error
	if s.File != "" {
		varsDir = filepath.Dir(s.File)
		if text, err = readFile(s.File); err != nil {
			return nil, hint.Inputf("%w", err).Hint("name a UTF-8 file; its path starts at the manifest's folder")
		}
	} else if text, err = runCommand(ctx, s.Command, s.Dir); err != nil {
		return nil, err
	}
	machines, err := parse(text, s.Network, varsDir)
	if err == nil && len(machines) > maxMachines {
		err = errTooMany
	}
	if err != nil {
		return nil, hint.Inputf("%w", err).
			Hint("give the JSON of aws ec2 describe-instances or openstack server list, or an Ansible inventory")
	}
	return machines, nil
}

func readFile(path string) (string, error) {
	content, err := boundedfile.Read(path, maxBytes)
	if unread, named := errors.AsType[*fs.PathError](err); named {
		return "", unread.Err // the caller names the path
	}
	if err != nil {
		return "", err
	}
	return table.DecodeUnicode(content)
}

func runCommand(ctx context.Context, command []string, dir string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, commandTimeout)
	defer cancel()
	var stdout, stderr boundedBuffer
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = dir, &stdout, &stderr, time.Second
	if err := cmd.Run(); err != nil {
		return "", hint.Errorf("%w", cmp.Or(ctx.Err(), err)).Detail(strings.TrimSpace(stderr.data.String())).
			Hint(`run it yourself to see why; no shell is used, so write command = ["program", "argument"]`)
	}
	return table.DecodeUnicode(stdout.data.Bytes()) // PowerShell writes UTF-16, for one
}

// boundedBuffer collects at most maxBytes.
type boundedBuffer struct{ data bytes.Buffer }

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if b.data.Len()+len(p) > maxBytes {
		return 0, errTooLarge
	}
	return b.data.Write(p)
}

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
