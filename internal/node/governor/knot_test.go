//go:build system

package governor

import (
	"crypto/rand"
	"encoding/base64"
	"fmt"
	"maps"
	"net"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/miekg/dns"

	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/testkit"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/testnet/testnettest"
	"github.com/socchain/socchain/pkg/genesis"
)

const knotConfig = `server:
  rundir: %[1]s
  listen: %[2]s
database:
  storage: %[1]s
log:
  - target: stderr
    any: notice
key:
  - id: committee
    algorithm: hmac-sha256
    secret: %[3]s
acl:
  - id: governors
    key: committee
    action: update
    update-type: [A, AAAA]
    update-owner: name
    update-owner-name: [chain.soc.test.]
zone:
  - domain: soc.test
    storage: %[1]s
    file: zone
    acl: governors
`

const knotZone = `$TTL 60
@     SOA ns admin 1 60 60 60 60
@     NS  ns
ns    A   127.0.0.1
chain A   192.0.2.1
chain TXT "not ours"
`

// knot is a real name server on loopback.
type knot struct {
	t        *testing.T
	dir      string
	settings nodeconfig.DNS
}

func newKnot(t *testing.T) *knot {
	dir, err := os.MkdirTemp("", "knot") // a test's own folder is too long for the control socket
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(dir) })
	probe, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer probe.Close()
	k, secret := &knot{t: t, dir: dir}, newSecret()
	k.settings = nodeconfig.DNS{
		Server: probe.Addr().String(), Zone: "soc.test", Name: "chain.soc.test", KeyName: "committee",
		SecretFile: k.write("secret", secret+"\n"),
	}
	k.write("zone", knotZone)
	k.write("knot.conf", fmt.Sprintf(knotConfig, dir, strings.Replace(k.settings.Server, ":", "@", 1), secret))
	return k
}

func newSecret() string { return base64.StdEncoding.EncodeToString([]byte(rand.Text())) }

func (k *knot) write(name, content string) string {
	path := filepath.Join(k.dir, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		k.t.Fatal(err)
	}
	return path
}

func (k *knot) start() {
	program, err := exec.LookPath("knotd")
	if err != nil {
		program = "/usr/sbin/knotd" // not on a plain user's path
	}
	server := exec.Command(program, "--config", filepath.Join(k.dir, "knot.conf"))
	server.Stderr = k.t.Output()
	if err := server.Start(); err != nil {
		k.t.Fatalf("this test needs Debian's package knot: %v", err)
	}
	k.t.Cleanup(func() {
		_ = server.Process.Kill()
		_ = server.Wait()
	})
}

// awaitRecords waits until the name has just these addresses, and still its TXT record.
func (k *knot) awaitRecords(addresses ...string) {
	k.t.Helper()
	want := slices.Sorted(slices.Values(append(addresses, "not ours")))
	testkit.Eventually(k.t, func() error {
		var got []string
		for _, kind := range []uint16{dns.TypeA, dns.TypeAAAA, dns.TypeTXT} {
			reply, _, err := (&dns.Client{Net: "tcp"}).Exchange(new(dns.Msg).SetQuestion("chain.soc.test.", kind), k.settings.Server)
			if err != nil {
				return err
			}
			for _, record := range reply.Answer {
				got = append(got, dns.Field(record, 1))
			}
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			return fmt.Errorf("the name has %q, want %q", got, want)
		}
		return nil
	})
}

func (w *world) awaitProblem(duties *Duties, words string) {
	w.T.Helper()
	w.await(words, func() bool { return strings.Contains(strings.Join(duties.Problems(), "\n"), words) })
}

func TestDNSNameFollowsTheCommitteeOnceTheServerIsBack(t *testing.T) {
	k := newKnot(t)
	w := newWorld(t, func(spec *genesis.Spec) {
		for i := range spec.Members {
			spec.Members[i].Endpoint = fmt.Sprintf("127.0.1.%d:7707", i)
		}
		spec.Members[7].Endpoint = "[::1]:7707"
	})
	withDNS := func(c *Config) { c.DNS = k.settings }
	outgoing, incoming := w.start(0, withDNS), w.start(4, withDNS)
	w.run(outgoing)
	w.run(incoming)
	w.awaitProblem(outgoing, "cannot point chain.soc.test.")
	w.block(0, w.Requests()...)

	k.start()
	k.awaitRecords("127.0.1.0", "127.0.1.1", "127.0.1.2", "127.0.1.3")
	w.await("the problem to pass", func() bool { return len(outgoing.Problems()) == 0 })

	w.Vote()
	w.await("the handover", func() bool {
		w.step(w.start(5), w.start(6), w.start(7))
		return w.Election().SwitchBlock != 0 && w.Head().Number.Uint64() >= w.Election().SwitchBlock
	})
	k.awaitRecords("127.0.1.4", "127.0.1.5", "127.0.1.6", "::1")
}

func TestDNSUpdateWithTheWrongKeyChangesNothing(t *testing.T) {
	k := newKnot(t)
	k.start()
	k.awaitRecords("192.0.2.1")
	w := newWorld(t, func(spec *genesis.Spec) { spec.Members[0].Endpoint = "localhost:7707" })
	duties := w.start(0, func(c *Config) {
		c.DNS = k.settings
		c.DNS.SecretFile = k.write("wrong", newSecret())
	})
	w.run(duties)
	w.awaitProblem(duties, "answered NOTAUTH")
	k.awaitRecords("192.0.2.1")
}

func TestDNSUpdateAtAHandoverOfRealNodes(t *testing.T) {
	k := newKnot(t)
	k.start()
	k.awaitRecords("192.0.2.1")
	network := testnettest.Start(t, fmt.Sprintf(`
[governance]
auto_vote = "random"
election_period_blocks = 20
[chain]
heartbeat = "200ms"
[dns]
server = %q
zone = "soc.test"
name = "chain.soc.test"
key_name = "committee"
secret_file = %q
`, k.settings.Server, k.settings.SecretFile))
	k.awaitRecords("127.0.0.1")

	// Every node has the same address here, so point the name away for a new committee to take back.
	name, err := newDNSName(k.settings)
	if err == nil {
		err = name.pointAt(t.Context(), []netip.Addr{netip.MustParseAddr("192.0.2.2")})
	}
	if err != nil {
		t.Fatal(err)
	}
	k.awaitRecords("127.0.0.1")
	testkit.Eventually(t, func() error {
		updates := map[string]int{} // by epoch
		err := network.Logs(t.Context(), network.Nodes, testnet.LogOptions{}, func(_ testnet.Node, line string) {
			if update := laterUpdate.FindStringSubmatch(line); update != nil {
				updates[update[1]]++
			}
		})
		if err == nil && !slices.Contains(slices.Collect(maps.Values(updates)), 4) {
			err = fmt.Errorf("in no epoch did all 4 new governors update the name: %v", updates)
		}
		return err
	})
}

var laterUpdate = regexp.MustCompile(`pointed the DNS name.* epoch=([1-9]\d*) `)
