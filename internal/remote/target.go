package remote

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	sshconfig "github.com/kevinburke/ssh_config"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/hostport"
)

// maxJumps bounds a chain of jump hosts, which a config can make endless.
const maxJumps = 8

// Login says how to reach one host. What is empty comes from the Settings.
type Login struct {
	Address string // [user@]host[:port], where host may be an alias from the SSH config
	User    string
	Key     string
	Jump    string
}

type address struct{ user, host, port string }

func parseAddress(text string) (address, error) {
	a := address{host: strings.TrimPrefix(strings.TrimSpace(text), "ssh://")}
	if at := strings.LastIndex(a.host, "@"); at >= 0 {
		a.user, a.host = a.host[:at], a.host[at+1:]
	}
	if host, port, err := net.SplitHostPort(a.host); err == nil {
		if number, err := strconv.ParseUint(port, 10, 16); err != nil || number == 0 {
			return a, fmt.Errorf("%q has no port from 1 to 65535 after its colon", text)
		}
		a.host, a.port = host, port
	}
	a.host = strings.TrimSuffix(strings.TrimPrefix(a.host, "["), "]")
	if !hostport.IsHost(a.host) {
		return a, fmt.Errorf("%q is not a host name or an IP address, with an optional :port", text)
	}
	return a, nil
}

// target is a login with the manifest, the SSH config and the defaults all applied.
type target struct {
	address
	keyName        string   // host:port under which known_hosts lists it
	knownHosts     []string // new keys go in the first
	key            string   // named by the manifest, so it must exist
	identities     []string // named by the config or by default, so they may not
	identitiesOnly bool
	agent          string
	jump           *target
}

func (t *target) endpoint() string { return net.JoinHostPort(t.host, t.port) }

// String identifies the connection: hosts with the same one share it.
func (t *target) String() string {
	if t.jump != nil {
		return t.user + "@" + t.endpoint() + " via " + t.jump.String()
	}
	return t.user + "@" + t.endpoint()
}

// resolver turns logins into targets.
type resolver struct {
	settings Settings
	config   *sshconfig.Config
	home     string
}

func newResolver(settings Settings) (*resolver, error) {
	home, _ := os.UserHomeDir() // without one, there are no default files
	r := &resolver{settings: settings, config: &sshconfig.Config{}, home: home}
	if settings.Config == "none" {
		return r, nil
	}
	path := r.expand(cmp.Or(settings.Config, "~/.ssh/config"))
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) && settings.Config == "" {
		return r, nil
	}
	if err == nil {
		r.config, err = sshconfig.DecodeBytes(data)
	}
	if err != nil {
		return nil, hint.Inputf("cannot use the SSH config %s: %w", path, err).
			Hint(`set ssh.config in the manifest to another file, or to "none"`)
	}
	return r, nil
}

func (r *resolver) expand(path string) string {
	if rest, found := strings.CutPrefix(path, "~/"); found {
		return filepath.Join(r.home, rest)
	}
	return path
}

// resolve applies the precedence of ssh itself: what was asked for, then the config, then defaults.
func (r *resolver) resolve(login Login, depth int) (*target, error) {
	written, err := parseAddress(login.Address)
	if err != nil {
		return nil, err
	}
	option := func(key string) string {
		value, _ := r.config.Get(written.host, key) // fails only on a node type that it does not make
		return value
	}
	t := &target{key: r.expand(cmp.Or(login.Key, r.settings.Key))}
	t.host = strings.ReplaceAll(cmp.Or(option("HostName"), written.host), "%h", written.host)
	t.port = cmp.Or(written.port, option("Port"), "22")
	if depth == 0 {
		t.user = cmp.Or(written.user, login.User, r.settings.User, option("User"), localUser())
	} else { // a jump host's own entry in the config says more than the hosts' user does
		t.user = cmp.Or(written.user, option("User"), r.settings.User, login.User, localUser())
	}
	t.keyName = t.endpoint()
	if alias := option("HostKeyAlias"); alias != "" {
		t.keyName = net.JoinHostPort(alias, "22")
	}
	r.findFiles(t, written.host, depth > 0, option)

	jump := cmp.Or(login.Jump, option("ProxyJump"))
	if command := option("ProxyCommand"); jump == "" && command != "" && command != "none" {
		return nil, hint.Inputf("the SSH config reaches %s by a ProxyCommand, which socctl does not run", written.host).
			Hint("use ProxyJump there, or ssh.jump in the manifest")
	}
	if chain := hops(jump); len(chain) > 0 {
		if depth >= maxJumps {
			return nil, hint.Inputf("more than %d jump hosts lead to %s", maxJumps, written.host).
				Hint("give the jump host 'ProxyJump none' in the SSH config")
		}
		last := len(chain) - 1
		hop := Login{Address: chain[last], User: login.User, Key: login.Key, Jump: strings.Join(chain[:last], ",")}
		t.jump, err = r.resolve(hop, depth+1)
	}
	return t, err
}

// findFiles fills in where a target's keys, known hosts and agent are.
func (r *resolver) findFiles(t *target, alias string, isJump bool, option func(string) string) {
	tokens := strings.NewReplacer("%%", "%", "%d", r.home, "%h", t.host, "%n", alias, "%p", t.port, "%r", t.user, "%u", localUser())
	paths := func(written []string) (expanded []string) {
		for _, path := range written {
			expanded = append(expanded, r.expand(tokens.Replace(path)))
		}
		return expanded
	}
	identities, _ := r.config.GetAll(alias, "IdentityFile")
	if len(identities) == 0 && (t.key == "" || isJump) { // a jump host often takes another key than the hosts
		identities = []string{"~/.ssh/id_ed25519", "~/.ssh/id_ecdsa", "~/.ssh/id_rsa"}
	}
	t.identities = paths(identities)
	t.identitiesOnly = strings.EqualFold(option("IdentitiesOnly"), "yes")

	t.knownHosts = []string{r.expand(r.settings.KnownHosts)}
	if r.settings.KnownHosts == "" {
		// A key that is accepted and not kept could change unnoticed, and would be unknown to 'down'.
		files := slices.DeleteFunc(strings.Fields(option("UserKnownHostsFile")), func(file string) bool {
			return file == os.DevNull || file == "none"
		})
		if len(files) == 0 {
			files = []string{"~/.ssh/known_hosts"}
		}
		t.knownHosts = paths(append(files, "/etc/ssh/ssh_known_hosts"))
	}
	switch agent := option("IdentityAgent"); agent {
	case "none":
	case "", "SSH_AUTH_SOCK":
		t.agent = os.Getenv("SSH_AUTH_SOCK")
	default:
		t.agent = paths([]string{os.ExpandEnv(agent)})[0]
	}
}

func localUser() string {
	if current, err := user.Current(); err == nil {
		return current.Username
	}
	return os.Getenv("USER")
}
