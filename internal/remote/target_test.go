package remote

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// wantError expects an error that mentions want, or none if want is empty.
func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
		t.Fatalf("got error %v, want %q", err, want)
	}
}

func TestResolve(t *testing.T) {
	config := filepath.Join(t.TempDir(), "config")
	check(t, os.WriteFile(config, []byte(`
Host gate
  HostName gate.example
  User guard
  Port 2200
Host db*
  HostName %h.internal.example
  ProxyJump gate
Host loop
  ProxyJump loop
Host ssm
  ProxyCommand aws ssm start-session --target %h
Host *
  User everyone
`), 0o600))
	for _, c := range []struct {
		settings    Settings
		login       Login
		want, fails string
	}{
		{login: Login{Address: "203.0.113.1"}, want: "everyone@203.0.113.1:22"},
		{login: Login{Address: "2001:db8::1"}, want: "everyone@[2001:db8::1]:22"},
		{login: Login{Address: "me@[2001:db8::1]:2022", User: "host"}, want: "me@[2001:db8::1]:2022"},
		{login: Login{Address: "gate:22"}, settings: Settings{User: "manifest"}, want: "manifest@gate.example:22"},
		{
			login: Login{Address: "db1", User: "host"}, settings: Settings{User: "manifest"},
			want: "host@db1.internal.example:22 via guard@gate.example:2200",
		},
		{login: Login{Address: "db1", Jump: "none"}, want: "everyone@db1.internal.example:22"},
		{login: Login{Address: "c", Jump: "x@a:1,b"}, want: "everyone@c:22 via everyone@b:22 via x@a:1"},
		{login: Login{Address: "loop"}, fails: "jump hosts"},
		{login: Login{Address: "ssm"}, fails: "ProxyCommand"},
		{login: Login{Address: "a:99999"}, fails: "no port"},
		{login: Login{Address: "-oProxyCommand=x"}, fails: "not a host name"},
		{login: Login{Address: "a; reboot"}, fails: "not a host name"},
		{login: Login{}, fails: "not a host name"},
	} {
		c.settings.Config = config
		resolver, err := newResolver(c.settings)
		check(t, err)
		got, err := resolver.resolve(c.login, 0)
		if wantError(t, err, c.fails); err == nil && got.String() != c.want {
			t.Errorf("%+v: got %s, want %s", c.login, got, c.want)
		}
	}
}

func resolveWith(t *testing.T, config string, login Login) (*target, error) {
	t.Setenv("HOME", "/home/me")
	path := filepath.Join(t.TempDir(), "config")
	check(t, os.WriteFile(path, []byte(config), 0o600))
	resolver, err := newResolver(Settings{Config: path})
	if err != nil {
		return nil, err
	}
	return resolver.resolve(login, 0)
}

func TestAcceptedHostKeysAreKeptWhateverTheConfigSays(t *testing.T) {
	for _, nowhere := range []string{"/dev/null", "none"} {
		got, err := resolveWith(t, "UserKnownHostsFile "+nowhere, Login{Address: "a"})
		if check(t, err); got.knownHosts[0] != "/home/me/.ssh/known_hosts" {
			t.Errorf("with %s, they go to %s", nowhere, got.knownHosts[0])
		}
	}
}

func TestAJumpHostIsOfferedTheUsualKeysToo(t *testing.T) {
	got, err := resolveWith(t, "", Login{Address: "a", Key: "/cloud.pem", Jump: "gate"})
	if check(t, err); len(got.identities) > 0 || !slices.Contains(got.jump.identities, "/home/me/.ssh/id_ed25519") {
		t.Errorf("the host gets %v, and the jump host %v", got.identities, got.jump.identities)
	}
}

func TestReadBinaryRefusesOtherSystems(t *testing.T) {
	path := filepath.Join(t.TempDir(), "socctl")
	check(t, os.WriteFile(path, []byte("\xcf\xfa\xed\xfe a Mach-O file would start so"), 0o700))
	_, err := ReadBinary(path)
	wantError(t, err, "not a 64-bit Linux program")
}
