//go:build system && linux

package remote

import (
	"fmt"
	"io"
	"net"
	"net/netip"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/socchain/socchain/internal/netem"
	"github.com/socchain/socchain/internal/remote/remotetest"
	"github.com/socchain/socchain/internal/testkit"
)

func TestOnCloudKernel(t *testing.T) {
	if !remotetest.InGuest() {
		t.Parallel()
		remotetest.RunInGuest(t, "/bin/sleep")
		return
	}
	t.Run("systemd", testSystemd)
	t.Run("netem", testNetem)
}

func testSystemd(t *testing.T) {
	lab := remotetest.New(t)
	server := lab.AddHost(remotetest.Options{Systemd: true})
	start := func(user string) (cgroup string) {
		settings := settingsFor(lab)
		// systemd does not see the host's own /home.
		settings.User, settings.RemoteDir = user, "/dev/shm/100% $of "+user
		host := open(t, settings, server.Public)
		install(t, host, "/opt/sleep")
		for range 2 { // the second takes the name of a unit that has just ended
			check(t, host.Signal(t.Context(), "node1", syscall.SIGKILL))
			testkit.AwaitWithin(t, patience, "the process ends", func() bool { return pidOf(t, host, "node1") == 0 })
			pid, err := host.Start(t.Context(), "node1", sleepCommand, "log")
			check(t, err)
			cgroup = server.Run(fmt.Sprintf("cat /proc/%d/cgroup", pid))
		}
		check(t, host.Signal(t.Context(), "node1", syscall.SIGKILL))
		return cgroup
	}
	for user, want := range map[string]string{"root": "/system.slice/", remotetest.User: "/user@40001.service/app.slice/"} {
		if cgroup := start(user); !strings.Contains(cgroup, want+"socchain-net-node1.service") {
			t.Errorf("%s's node runs in %s", user, cgroup)
		}
	}
	testkit.AwaitWithin(t, patience, "no unit is left", func() bool { return !strings.Contains(server.Run("systemctl list-units --all"), "socchain") })
	server.Run("rm /var/lib/systemd/linger/deploy")
	if cgroup := start(remotetest.User); strings.Contains(cgroup, "socchain") {
		t.Errorf("without lingering, the node would end at logout in %s", cgroup)
	}
}

// echoAt answers on a port of one host, and returns a connection to it from another.
func echoAt(t *testing.T, from, to *remotetest.Host, address string) (conn net.Conn) {
	var listener net.Listener
	to.OnNetwork(func() (err error) { listener, err = net.Listen("tcp", address); return err })
	defer listener.Close()
	from.OnNetwork(func() (err error) { conn, err = net.Dial("tcp", address); return err })
	served, err := listener.Accept()
	check(t, err)
	go func() { _, _ = io.Copy(served, served) }()
	t.Cleanup(func() { conn.Close(); served.Close() })
	return conn
}

// roundTrip returns the least of several, since a busy machine only ever adds.
func roundTrip(t *testing.T, conn net.Conn) time.Duration {
	least := time.Hour
	for range 3 {
		begun := time.Now()
		_, err := conn.Write([]byte{0})
		check(t, err)
		_, err = conn.Read([]byte{0})
		check(t, err)
		least = min(least, time.Since(begun))
	}
	return least
}

func testNetem(t *testing.T) {
	const delay, nodeA, nodeB = 150 * time.Millisecond, 30400, 30411
	lab, ctx := remotetest.New(t), t.Context()
	a, b, c := lab.AddHost(remotetest.Options{}), lab.AddHost(remotetest.Options{}), lab.AddHost(remotetest.Options{})
	a.Run("ip address add fd00::a/64 dev eth1 nodad")
	b.Run("ip address add fd00::b/64 dev eth1 nodad")
	settings := settingsFor(lab)
	settings.User = "root"
	host := open(t, settings, a.Public)
	shaper := netem.Shaper{Machine: host, Handle: netem.HandleFor("ours")}
	routes, err := host.Routes(ctx, []string{b.Public, "fd00::b"})
	check(t, err)
	var absent []netem.Route // ahead of the real ones, they make it a network of a hundred hosts
	for i := range 98 {
		absent = append(absent, netem.Route{To: netip.AddrFrom4([4]byte{10, 3, 0, byte(i)}), Device: "eth0"})
	}
	apply := func(shape netem.Shape) error {
		var paths []netem.Path
		for _, route := range slices.Concat(absent, routes) {
			paths = append(paths, netem.Path{Device: route.Device, To: route.To, LocalPorts: []int{nodeA}, PeerPorts: []int{nodeB}, Shape: shape})
		}
		return shaper.Apply(ctx, paths)
	}
	at := func(address string, port int) string { return net.JoinHostPort(address, fmt.Sprint(port)) }
	nodeTraffic := map[string]net.Conn{
		"dialled": echoAt(t, a, b, at(b.Public, nodeB)), "accepted": echoAt(t, b, a, at(a.Public, nodeA)),
		"IPv6": echoAt(t, a, b, at("fd00::b", nodeB)),
	}
	a.Run("ip link set eth0 gso_max_segs 1") // so that the queue sees single packets
	bulk := make([]net.Conn, 200)
	for i := range bulk {
		bulk[i] = echoAt(t, a, b, at(b.Public, nodeB))
	}
	otherTraffic := map[string]net.Conn{
		"another port": echoAt(t, a, b, at(b.Public, 2222)), "another host": echoAt(t, a, c, at(c.Public, nodeB)),
	}
	expect := func(conns map[string]net.Conn, want time.Duration) {
		t.Helper()
		for name, conn := range conns {
			var got time.Duration
			testkit.AwaitWithin(t, patience, name+" is not slower than "+want.String(), func() bool { got = roundTrip(t, conn); return got < want+delay/5 })
			if t.Logf("%s: want %v, got %v", name, want, got); got < want {
				t.Errorf("%s is not delayed", name)
			}
		}
	}
	before := a.Run("tc qdisc show")

	for range 2 {
		check(t, apply(netem.Shape{Delay: delay}))
	}
	if queues := strings.Count(a.Run("tc qdisc show"), "qdisc netem"); queues != len(routes)+len(absent) {
		t.Errorf("there are %d queues", queues)
	}
	expect(nodeTraffic, delay)
	expect(otherTraffic, 0)

	t.Log("a long delay loses nothing under load")
	check(t, apply(netem.Shape{Delay: time.Minute}))
	for _, conn := range bulk {
		_, err = conn.Write(make([]byte, 10*1400)) // as much as a new connection sends unanswered
		check(t, err)
	}
	if stats := a.Run("tc -s qdisc show dev eth0"); regexp.MustCompile(`dropped [1-9]`).MatchString(stats) ||
		!regexp.MustCompile(`backlog \S+ \d{4}p`).MatchString(stats) {
		t.Errorf("with over a thousand packets in flight:\n%s", stats)
	}

	check(t, apply(netem.Shape{Delay: delay, Jitter: 2 * time.Millisecond, Loss: 0.5, Bandwidth: 5e6}))
	if shown := a.Run("tc qdisc show"); !regexp.MustCompile(`delay 150ms +2ms loss 0.5% rate 5Mbit`).MatchString(shown) {
		t.Errorf("tc shows %s", shown)
	}

	for range 2 {
		check(t, shaper.Clear(ctx))
		if after := a.Run("tc qdisc show; tc filter show dev eth0; tc class show dev eth0"); after != before {
			t.Errorf("clearing left %s", after)
		}
	}
	expect(nodeTraffic, 0)

	routes[1].Device = "absent0"
	wantError(t, apply(netem.Shape{Delay: delay}), "tc failed")
	if after := a.Run("tc qdisc show"); after != before {
		t.Errorf("a failure halfway left %s", after)
	}

	routes = routes[:1]
	theirs := a.Run("tc qdisc add dev eth0 root handle 1: netem delay 1ms; tc qdisc show")
	wantError(t, apply(netem.Shape{Delay: delay}), "eth0 already has a qdisc")
	check(t, shaper.Clear(ctx))
	if after := a.Run("tc qdisc show"); after != theirs {
		t.Errorf("someone else's qdisc became %s", after)
	}
}
