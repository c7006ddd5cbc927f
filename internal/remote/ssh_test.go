//go:build system && linux

package remote

import (
	"cmp"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/rsa"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"
	"golang.org/x/crypto/ssh/knownhosts"

	"github.com/socchain/socchain/internal/remote/remotetest"
	"github.com/socchain/socchain/internal/testkit"
)

const patience = 2 * time.Minute

func TestMain(m *testing.M) {
	os.Unsetenv("SSH_AUTH_SOCK")
	os.Setenv("XDG_CACHE_HOME", cmp.Or(os.Getenv("XDG_CACHE_HOME"), os.ExpandEnv("$HOME/.cache"))) // holds the guest's kernel
	os.Setenv("HOME", "/nonexistent")                                                              // so that none of the user's keys is read
	os.Exit(remotetest.Main(m))
}

// person answers prompts with one passphrase, or like a closed terminal without.
type person struct {
	passphrase string
	mu         sync.Mutex
	asked      int
}

func (*person) Notef(string, ...any) {}

func (p *person) Password(string) (string, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.asked++; p.passphrase == "" {
		return "", errors.New("no terminal")
	}
	return p.passphrase, nil
}

func settingsFor(lab *remotetest.Lab) Settings {
	return Settings{User: remotetest.User, Key: lab.Key, KnownHosts: lab.KnownHosts, Config: "none", Timeout: 2 * time.Minute}
}

func open(t *testing.T, settings Settings, address string) *Host {
	return openAs(t, &person{}, settings, address)[0]
}

func openAs(t *testing.T, user Prompter, settings Settings, addresses ...string) (hosts []*Host) {
	t.Helper()
	pool, err := NewPool(settings, user)
	check(t, err)
	t.Cleanup(pool.Close)
	for _, address := range addresses {
		host, err := pool.Host(Login{Address: address}, "net")
		check(t, err)
		hosts = append(hosts, host)
	}
	return hosts
}

func reach(t *testing.T, host *Host) error {
	_, err := host.Alive(t.Context(), "nobody")
	return err
}

func TestHostKeys(t *testing.T) {
	t.Parallel()
	lab := remotetest.New(t)
	rsaKey, err := rsa.GenerateKey(rand.Reader, 2048)
	check(t, err)
	rsaPublic := remotetest.WriteKey(t, filepath.Join(lab.Dir, "rsa"), rsaKey, "")
	_, caKey, _ := ed25519.GenerateKey(nil)
	authority := remotetest.WriteKey(t, filepath.Join(lab.Dir, "ca"), caKey, "")
	remotetest.AppendFile(t, filepath.Join(lab.Dir, "rsa.pub"), string(ssh.MarshalAuthorizedKey(rsaPublic)))
	check(t, exec.Command("ssh-keygen", "-s", lab.Dir+"/ca", "-I", "host", "-h", "-n", "certified", lab.Dir+"/rsa.pub").Run())
	server := lab.AddHost(remotetest.Options{
		SSHD: fmt.Sprintf("Port 22\nPort 2222\nHostKey %[1]s/rsa\nHostCertificate %[1]s/rsa-cert.pub", lab.Dir),
	})
	name, line := server.Public, func(name string, key ssh.PublicKey) string { return knownhosts.Line([]string{name}, key) }
	otherAuthority := "@cert-authority " + line("*", server.Keys["ecdsa"]) + "\n"

	for _, c := range []struct {
		name, onFile, port string
		acceptNew          bool
		want               string
	}{
		{name: "ed25519", onFile: line(name, server.Keys["ed25519"])},
		{name: "ecdsa", onFile: line(name, server.Keys["ecdsa"])},
		{name: "rsa", onFile: line(name, rsaPublic)},
		{name: "hashed", onFile: line(knownhosts.HashHostname(name), server.Keys["ecdsa"])},
		{name: "port", onFile: line(name+":2222", server.Keys["ecdsa"]), port: ":2222"},
		{name: "listed without its port", onFile: line(name, server.Keys["ecdsa"]), port: ":2222"},
		{name: "another key without the port", onFile: line(name, authority), port: ":2222", want: "is not in"},
		{
			name: "changed on its own port", port: ":2222", want: "has changed",
			onFile: line(name+":2222", authority) + "\n" + line(name, server.Keys["ed25519"]),
		},
		{name: "another authority, and its own key", onFile: otherAuthority + line(name, rsaPublic)},
		{name: "another authority, and another key", onFile: otherAuthority + line(name, authority), acceptNew: true, want: "has changed"},
		{name: "another authority alone", onFile: otherAuthority, acceptNew: true, want: "refused"},
		{
			name: "revoked authority", want: "refused",
			onFile: "@cert-authority " + line("*", authority) + "\n@revoked " + line("*", authority) + "\n" + line(name, rsaPublic),
		},
		{name: "unknown", onFile: line("other", authority), want: "is not in"},
		{name: "changed", onFile: line(name, authority), want: "has changed"},
		{name: "changed though accepting", onFile: line(name, authority), acceptNew: true, want: "has changed"},
		{name: "revoked", onFile: "@revoked " + line("*", server.Keys["ed25519"]), acceptNew: true, want: "revoked"},
	} {
		t.Run(c.name, func(t *testing.T) {
			settings := settingsFor(lab)
			settings.KnownHosts, settings.AcceptNew = filepath.Join(t.TempDir(), "known"), c.acceptNew
			remotetest.AppendFile(t, settings.KnownHosts, c.onFile)
			wantError(t, reach(t, open(t, settings, name+c.port)), c.want)
			if after, _ := os.ReadFile(settings.KnownHosts); string(after) != c.onFile {
				t.Errorf("known_hosts became %q", after)
			}
		})
	}

	t.Run("certified under an alias", func(t *testing.T) {
		settings := settingsFor(lab)
		settings.KnownHosts, settings.Config = filepath.Join(t.TempDir(), "known"), filepath.Join(t.TempDir(), "config")
		remotetest.AppendFile(t, settings.KnownHosts, "@cert-authority "+line("cert*", authority))
		remotetest.AppendFile(t, settings.Config, "HostKeyAlias certified\n")
		check(t, reach(t, open(t, settings, name)))
	})
	t.Run("a name in capitals", func(t *testing.T) {
		settings := settingsFor(lab)
		settings.AcceptNew, settings.Config = true, filepath.Join(t.TempDir(), "config")
		remotetest.AppendFile(t, settings.Config, "HostKeyAlias Gov1.Example\n")
		for _, listed := range []string{knownhosts.HashHostname("gov1.example"), "Gov1.Example"} {
			settings.KnownHosts = filepath.Join(t.TempDir(), "known")
			remotetest.AppendFile(t, settings.KnownHosts, line(listed, authority))
			wantError(t, reach(t, open(t, settings, name)), "has changed")
		}
	})
	t.Run("no certificate, though an authority covers every name", func(t *testing.T) {
		settings, plain := settingsFor(lab), lab.AddHost(remotetest.Options{})
		settings.KnownHosts = filepath.Join(t.TempDir(), "known")
		remotetest.AppendFile(t, settings.KnownHosts, otherAuthority)
		wantError(t, reach(t, open(t, settings, plain.Public)), "is not in")
		settings.AcceptNew = true
		check(t, reach(t, open(t, settings, plain.Public)))
	})
	t.Run("accepted once, then known to OpenSSH too", func(t *testing.T) {
		settings := settingsFor(lab)
		settings.KnownHosts, settings.AcceptNew = filepath.Join(t.TempDir(), "known"), true
		remotetest.AppendFile(t, settings.KnownHosts, line("other", authority)) // no line end
		check(t, reach(t, open(t, settings, name+":2222")))
		settings.AcceptNew = false
		check(t, reach(t, open(t, settings, name+":2222")))
		for _, listed := range []string{"other", "[" + name + "]:2222"} {
			check(t, exec.Command("ssh-keygen", "-F", listed, "-f", settings.KnownHosts).Run())
		}
	})
}

func TestLogins(t *testing.T) {
	t.Parallel()
	lab := remotetest.New(t)
	front, back := lab.AddHost(remotetest.Options{}), lab.AddHost(remotetest.Options{Hidden: true})
	_, key, _ := ed25519.GenerateKey(nil)
	locked := filepath.Join(lab.Dir, "locked")
	public := remotetest.WriteKey(t, locked, key, "open sesame")
	front.Authorize(public)
	back.Authorize(public)
	withKey := func(path string) Settings {
		settings := settingsFor(lab)
		settings.Key = path
		return settings
	}

	t.Run("a passphrase is asked for once", func(t *testing.T) {
		user, settings := &person{passphrase: "open sesame"}, withKey(locked)
		settings.Jump = front.Public
		check(t, reach(t, openAs(t, user, settings, back.Private)[0]))
		if user.asked != 1 {
			t.Errorf("asked %d times", user.asked)
		}
	})
	t.Run("passphrase file", func(t *testing.T) {
		settings := withKey(locked)
		wantError(t, reach(t, open(t, settings, front.Public)), "cannot unlock")
		wantError(t, reach(t, openAs(t, &person{passphrase: "wrong"}, settings, front.Public)[0]), "incorrect")
		settings.PassphraseFile = filepath.Join(t.TempDir(), "passphrase")
		remotetest.AppendFile(t, settings.PassphraseFile, "open sesame\r\n")
		check(t, reach(t, open(t, settings, front.Public)))
	})
	t.Run("wrong keys", func(t *testing.T) {
		wantError(t, reach(t, open(t, withKey(front.Dir+"/ecdsa"), front.Public)), "permission denied for deploy@")
		wantError(t, reach(t, open(t, withKey(lab.Dir+"/absent"), front.Public)), "no such file")
	})
	t.Run("an agent with more keys than the server lets one try", func(t *testing.T) {
		socket := filepath.Join(lab.Dir, "agent")
		agent := exec.Command("ssh-agent", "-D", "-a", socket)
		check(t, agent.Start())
		defer func() { _ = agent.Process.Kill(); _ = agent.Wait() }()
		add := func(key any) {
			path := filepath.Join(t.TempDir(), "key")
			remotetest.WriteKey(t, path, key, "")
			testkit.AwaitWithin(t, patience, "the agent takes a key", func() bool {
				cmd := exec.Command("ssh-add", path)
				cmd.Env = []string{"SSH_AUTH_SOCK=" + socket}
				return cmd.Run() == nil
			})
		}
		settings := withKey("")
		settings.Config = filepath.Join(t.TempDir(), "config")
		remotetest.AppendFile(t, settings.Config, "IdentityAgent "+socket+"\nIdentityFile "+lab.Dir+"/absent\n")
		for range 8 {
			_, other, _ := ed25519.GenerateKey(nil)
			add(other)
		}
		add(key)
		wantError(t, reach(t, open(t, settings, front.Public)), "permission denied")
		settings.Key = locked // names the agent's key, so that it goes first and needs no passphrase
		check(t, reach(t, open(t, settings, front.Public)))
	})
	t.Run("everything from the config", func(t *testing.T) {
		config := filepath.Join(t.TempDir(), "config")
		remotetest.AppendFile(t, config, fmt.Sprintf(
			"Host gate\n HostName %s\nHost inner\n HostName %s\n ProxyJump gate\nHost *\n User %s\n IdentityFile %s\n UserKnownHostsFile %s\n",
			front.Public, back.Private, remotetest.User, lab.Key, lab.KnownHosts))
		check(t, reach(t, open(t, Settings{Config: config, Timeout: time.Minute}, "inner")))
		wantError(t, reach(t, open(t, settingsFor(lab), back.Private)), "cannot reach")
	})
	t.Run("more commands at once than a connection allows", func(t *testing.T) {
		host := open(t, settingsFor(lab), front.Public)
		var all sync.WaitGroup
		for range 40 {
			all.Go(func() {
				if err := reach(t, host); err != nil {
					t.Error(err)
				}
			})
		}
		all.Wait()
	})
}

func TestLostHost(t *testing.T) {
	t.Parallel()
	lab := remotetest.New(t)
	server := lab.AddHost(remotetest.Options{})
	settings := settingsFor(lab)
	settings.Timeout = 2 * time.Second
	host := open(t, settings, server.Public)
	answers := func() bool { return reach(t, host) == nil }
	testkit.AwaitWithin(t, patience, "the host answers", answers)

	server.Plug(false) // no reset comes: only the keep-alive can notice
	wantError(t, reach(t, host), "cannot reach")
	server.Plug(true)
	testkit.AwaitWithin(t, patience, "the host answers again", answers)

	var mute net.Listener
	server.OnNetwork(func() (err error) { mute, err = net.Listen("tcp4", ":2222"); return err })
	defer mute.Close()
	wantError(t, reach(t, open(t, settings, server.Public+":2222")), "no answer in 2s")
}

func TestCheckNamesEveryProblem(t *testing.T) {
	t.Parallel()
	lab := remotetest.New(t)
	binary, err := ReadBinary("/bin/sleep")
	check(t, err)
	check(t, open(t, settingsFor(lab), lab.AddHost(remotetest.Options{}).Public).Check(t.Context(), binary))

	server := lab.AddHost(remotetest.Options{SSHD: "AllowTcpForwarding no\nSetEnv PATH=/run/bin"})
	server.Run("mkdir /run/bin; for tool in sh uname id dirname readlink grep tail head ln mv rm setsid; do ln -s $(which $tool) /run/bin; done")
	settings := settingsFor(lab)
	settings.RemoteDir, settings.Supervisor, binary.machine = "/etc/socchain", "systemd", "s390x"
	err = open(t, settings, server.Public).Check(t.Context(), binary)
	for _, want := range []string{"sha256sum is not", "cannot write in /etc", "binary is for s390x", "forbids tunnels", "systemd is not usable"} {
		wantError(t, err, want)
	}
	if strings.Contains(err.Error(), "setsid") {
		t.Errorf("a tool that is there was reported: %v", err)
	}
}
