package inventory

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/socchain/socchain/internal/hint"
)

// Source is a manifest's [[inventory]] entry: where to find hosts, and which of them to take.
type Source struct {
	File    string   `toml:"file,omitempty"`
	Command []string `toml:"command,omitempty"` // a program and its arguments; no shell
	Dir     string   `toml:"dir,omitempty"`     // where the command runs

	// A host must pass every filter that is set. Names and tag values may hold * and ?.
	Names  []string          `toml:"names,omitempty"`
	Tags   map[string]string `toml:"tags,omitempty"`
	Groups []string          `toml:"groups,omitempty"`

	Region  string `toml:"region,omitempty"`  // replaces the inventory's
	Network string `toml:"network,omitempty"` // the private network that the hosts share
	Connect string `toml:"connect,omitempty"` // the address for SSH: public or private
}

// Validate checks what can be checked without reading the inventory.
func (s Source) Validate() error {
	if (s.File == "") == (len(s.Command) == 0) {
		return errors.New("it needs either file or command")
	}
	if s.Connect != "" && s.Connect != "public" && s.Connect != "private" {
		return fmt.Errorf(`connect is %q, but must be "public" or "private"`, s.Connect)
	}
	return nil
}

// String names the source in messages.
func (s Source) String() string { return cmp.Or(s.File, strings.Join(s.PlainCommand(), " ")) }

// PlainCommand is the command with "..." from its first word that is not a plain one, since options,
// variables and URLs may hold a password.
func (s Source) PlainCommand() []string {
	end := slices.IndexFunc(s.Command, func(word string) bool { return !plainWord.MatchString(word) })
	if end < 0 {
		return s.Command
	}
	return slices.Concat(s.Command[:max(end, 1)], []string{"..."})
}

var plainWord = regexp.MustCompile(`^[\w./~][\w./-]*$`)

// Folder is where the inventory's relative paths start.
func (s Source) Folder() string { return cmp.Or(s.Dir, filepath.Dir(s.File)) }

// Hosts reads the inventory and returns the running hosts that pass the filters, with the names of
// those that pass but are stopped.
func (s Source) Hosts(ctx context.Context) (hosts []Host, stopped []string, err error) {
	machines, err := s.read(ctx)
	if err != nil {
		return nil, nil, fmt.Errorf("inventory %s: %w", s, err)
	}
	for _, m := range machines {
		switch {
		case !s.takes(m):
		case m.stopped:
			stopped = append(stopped, m.Name)
		default:
			host, err := s.host(m)
			if err != nil {
				return nil, nil, hint.Inputf("inventory %s: host %q: %w", s, m.Name, err).
					Hint("correct it, or leave it out with names, tags or groups")
			}
			hosts = append(hosts, host)
		}
	}
	if len(hosts) == 0 {
		return nil, nil, hint.Inputf("inventory %s has no host to use: %d listed, %d left out by the filters, %d stopped",
			s, len(machines), len(machines)-len(stopped), len(stopped)).
			Hint("start the machines, or check the inventory's names, tags and groups")
	}
	return hosts, stopped, nil
}

func (s Source) takes(m machine) bool {
	for key, pattern := range s.Tags {
		if value, tagged := m.tags[key]; !tagged || !matches(pattern, value) {
			return false
		}
	}
	named := func(pattern string) bool { return matches(pattern, m.Name) || pattern == m.id }
	member := func(group string) bool { return slices.Contains(m.groups, group) }
	return (len(s.Names) == 0 || slices.ContainsFunc(s.Names, named)) &&
		(len(s.Groups) == 0 || slices.ContainsFunc(s.Groups, member))
}

// matches is a shell's wildcard match, except that * also crosses a slash.
func matches(pattern, text string) bool {
	matched, _ := path.Match(strings.ReplaceAll(pattern, "/", "\x00"), strings.ReplaceAll(text, "/", "\x00"))
	return matched || pattern == text
}

func (s Source) host(m machine) (Host, error) {
	host := m.Host
	host.Region, host.Network = cmp.Or(s.Region, host.Region), cmp.Or(s.Network, host.Network)
	if s.Network == "" && s.Region != "" && host.Network != "" {
		host.Network = s.Region + "/" + host.Network // two clouds may each have a network called "private"
	}
	switch s.Connect {
	case "private":
		host.Address = withHost(host.Address, host.PrivateAddress)
	case "public":
		host.Address = withHost(host.Address, host.PublicAddress)
	default:
		host.Address = cmp.Or(host.Address, host.PublicAddress, host.PrivateAddress)
	}
	if m.problem == nil && host.Address == "" {
		return host, fmt.Errorf("it has no %s address", cmp.Or(s.Connect, "IP"))
	}
	return host, cmp.Or(m.problem, host.Validate())
}

// withHost replaces the host in an SSH address and keeps its port.
func withHost(address, host string) string {
	if _, port, err := net.SplitHostPort(address); err == nil && host != "" {
		return net.JoinHostPort(host, port)
	}
	return host
}
