//go:build system && linux

package deploytest

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/socchain/socchain/internal/remote/remotetest"
	"github.com/socchain/socchain/internal/testkit"
)

// One network lives through everything: two hosts come from an AWS inventory, and two more,
// behind a jump host, from the manifest. The user is not root.
func TestNetworkOnHosts(t *testing.T) {
	t.Parallel()
	o := newOperator(t)
	gate := o.lab.AddHost(remotetest.Options{})
	var hosts []*remotetest.Host
	for _, hidden := range []bool{true, true, false, false} {
		hosts = append(hosts, o.lab.AddHost(remotetest.Options{Hidden: hidden}))
	}
	instance := `{"InstanceId": "i-%d", "State": {"Name": %q}, "PublicIpAddress": %q, "PrivateIpAddress": %q}`
	remotetest.AppendFile(t, o.path("aws.json"), `{"Reservations": [{"Instances": [`+
		fmt.Sprintf(instance, 3, "running", hosts[2].Public, hosts[2].Private)+","+
		fmt.Sprintf(instance, 4, "running", hosts[3].Public, hosts[3].Private)+","+
		fmt.Sprintf(instance, 5, "stopped", "", "")+`]}]}`)
	up := "testnet up " + o.manifest(`user = "deploy"
remote_dir = "test nets/$HOME"
timeout = "10s"
[[hosts]]
address = %q
jump = %[3]q
[[hosts]]
address = %[2]q
jump = %[3]q
[[inventory]]
command = ["cat", "aws.json"]
[nodes]
regions = ["us-east-1", "ca-central-1", "us-west-1", "eu-west-2"]
[governance]
election_period_blocks = 0
election_period = "0s"
`, hosts[0].Private, hosts[1].Private, gate.Public)

	started := o.run(up).says("Skipping what is not running: i-5")
	first := o.status()
	if warned := strings.Contains(started.stderr, "falling back to userspace"); warned != (first.Delay == "userspace") {
		t.Errorf("delays are %s, and it said: %s", first.Delay, started.stderr)
	}
	checkFiles(o, hosts)
	checkTunnel(o, hosts[2], first)
	o.delaysHold()
	o.run("testnet delay apply --dry-run").says("tc qdisc add dev eth1 root", "delay 38ms", "dst "+hosts[3].Private+"/32")

	o.run("bench --txs 300")
	o.run("election start")
	o.run("vote --as node1 node9 node8 node7 node6")
	o.run("vote --all --random")
	o.run("election wait")
	if after := o.status(); len(after.Committee) != 4 || slices.ContainsFunc(after.Committee, func(name string) bool { return slices.Contains(first.Committee, name) }) {
		t.Fatalf("the committee went from %v to %v", first.Committee, after.Committee)
	}
	checkRollingRestart(o, hosts)

	t.Log("a host is lost")
	lost := hosts[1] // of the possible winners it has only node6
	lost.Plug(false)
	during := o.status()
	if during.Nodes[1].State != "unreachable" || during.Nodes[0].State == "unreachable" {
		t.Errorf("status is %+v", during)
	}
	o.exits(1, "testnet collect --out logs").says("cannot fetch logs from " + lost.Private)
	if logs, _ := filepath.Glob(o.path("logs/*.log")); len(logs) != 7 {
		t.Errorf("collected %v", logs)
	}
	o.exits(1, "testnet logs --tail 1 node2 node3").says("node3 | ", "cannot read logs on "+lost.Private)
	o.run("bench --txs 50") // the chain goes on
	o.exits(1, "testnet delay clear").says("cannot clear delays on " + lost.Private)
	if delay := o.status().Delay; delay != "incomplete" {
		t.Errorf("cleared on some hosts, the delays are said to be %s", delay)
	}

	t.Log("it comes back from a reboot, and is lost again")
	lost.PowerOff()
	lost.Boot()
	o.run("testnet up")
	if back := o.status(); back.Nodes[0].PID != during.Nodes[0].PID || nodesOn(lost) != 2 {
		t.Errorf("resuming gave %+v", back)
	}
	o.run("testnet logs node2").says("msg=started")
	lost.Plug(false)
	o.exits(1, "testnet down --purge").says(lost.Private, "stays on record")
	if nodesOn(hosts[0])+nodesOn(hosts[2])+nodesOn(hosts[3]) > 0 || nodesOn(lost) != 2 {
		t.Error("down did not stop exactly the nodes that it could reach")
	}
	lost.Plug(true)
	testkit.Await(o, "down succeeds", func() bool { _, status := o.try("testnet down --purge"); return status == 0 })
	o.wantClean(append(hosts, gate)...)
}

func checkFiles(o operator, hosts []*remotetest.Host) {
	for i, host := range hosts {
		var want string
		for node := i + 1; node <= 9; node += len(hosts) {
			want += fmt.Sprintf("600 keys/node%d.key\n600 nodes/node%[1]d/link.key\n", node)
		}
		got := host.Run(`cd '/home/deploy/test nets/$HOME'/*-*/; find . -name '*.key' -printf '%m %P\n'`)
		if !slices.Equal(slices.Sorted(strings.Lines(got)), slices.Sorted(strings.Lines(want))) {
			o.Errorf("host %d has the keys:\n%s", i+1, got)
		}
	}
}

func checkTunnel(o operator, public *remotetest.Host, s status) {
	for port, want := range map[string]bool{"30400": true, "30800": false, "31200": false} {
		conn, err := net.Dial("tcp", net.JoinHostPort(public.Public, port))
		if err == nil {
			conn.Close()
		}
		if open := err == nil; open != want {
			o.Errorf("from outside, port %s: %v", port, err)
		}
	}
	tunnel := o.command("testnet tunnel node1")
	said, err := tunnel.StderrPipe()
	o.check(err)
	o.check(tunnel.Start())
	if line, _ := bufio.NewReader(said).ReadString('\n'); !strings.Contains(line, "open") {
		o.Fatalf("the tunnel said %q", line)
	}
	if body := askStatus(o, s.Nodes[0].RPC); !strings.Contains(body, `"name":"node1"`) {
		o.Errorf("through the tunnel came %s", body)
	}
	o.check(tunnel.Process.Signal(syscall.SIGINT))
	o.check(tunnel.Wait())
}

func askStatus(o operator, url string) string {
	direct := http.Client{Transport: &http.Transport{}} // past any proxy
	answer, err := direct.Post(url, "application/json", strings.NewReader(`{"jsonrpc":"2.0","id":1,"method":"soc_status"}`))
	o.check(err)
	defer answer.Body.Close()
	body, err := io.ReadAll(answer.Body)
	o.check(err)
	return string(body)
}

func checkRollingRestart(o operator, hosts []*remotetest.Host) {
	program, err := os.ReadFile(binary)
	o.check(err)
	o.check(os.WriteFile(o.path("next"), append(program, "next release"...), 0o700))
	o.run("testnet restart --rolling --node-binary next")

	// The hosts share a clock, so their logs show that no two nodes were ever away together.
	var lines []struct{ Node, Line string }
	o.run("testnet logs --json").decode(&lines)
	var events []string
	for _, entry := range lines {
		if fields := strings.Fields(entry.Line); slices.Contains(fields, "msg=stopping") || slices.Contains(fields, "msg=started") {
			events = append(events, strings.Join([]string{fields[0], fields[2], entry.Node}, " "))
		}
	}
	if slices.Sort(events); len(events) != 3*9 {
		o.Fatalf("nine nodes logged %q", events)
	}
	for pair := range slices.Chunk(events[9:], 2) {
		if _, node, stopped := strings.Cut(pair[0], "msg=stopping"); !stopped || !strings.HasSuffix(pair[1], "msg=started"+node) {
			o.Errorf("%q was followed by %q", pair[0], pair[1])
		}
	}
	for i, node := range o.status().Nodes {
		if end := hosts[i%len(hosts)].Run(fmt.Sprintf("tail -c 12 /proc/%d/exe", node.PID)); end != "next release" {
			o.Errorf("%s runs the old binary", node.Name)
		}
	}
	o.delaysHold()
}

func TestEveryUnfitHostIsNamed(t *testing.T) {
	t.Parallel()
	o := newOperator(t)
	good, off := o.lab.AddHost(remotetest.Options{}), o.lab.AddHost(remotetest.Options{SSHD: "Port 2222"})
	closed := o.lab.AddHost(remotetest.Options{SSHD: "AllowTcpForwarding no"})
	known, err := os.ReadFile(o.lab.KnownHosts)
	o.check(err)
	stranger := o.lab.AddHost(remotetest.Options{})
	o.check(os.WriteFile(o.lab.KnownHosts, known, 0o600))
	remotetest.AppendFile(t, o.path("hosts.ini"), strings.Join([]string{good.Public, off.Public, closed.Public, stranger.Public}, "\n"))
	up := "testnet up " + o.manifest("user = 'deploy'\n[[inventory]]\nfile = 'hosts.ini'")
	o.exits(1, up).says("3 of the 4 hosts", off.Public+": cannot reach", "forbids tunnels", "--accept-new-host-keys")
	o.exits(1, up+" --accept-new-host-keys").says("2 of the 4 hosts", "added the host key of "+stranger.Public)
	o.wantClean(good, closed, stranger)
}

func TestWhatStandsInTheWayOfTCIsFoundBeforeAnyUpload(t *testing.T) {
	t.Parallel()
	o := newOperator(t)
	bare, unprivileged := o.lab.AddHost(remotetest.Options{SSHD: "AllowTcpForwarding no"}), o.lab.AddHost(remotetest.Options{})
	bare.Run("mount --bind /dev/null $(readlink -f /usr/sbin/tc)") // on that host alone
	unprivileged.Run("echo 'Defaults !fqdn, !syslog' >/etc/sudoers")
	const text = "user = 'deploy'\n[[hosts]]\naddress = %q\nregion = 'us-east-1'\n[[hosts]]\naddress = %q\nregion = 'eu-west-2'\n[delay]\nmode = 'tc'"
	o.exits(1, "testnet up "+o.manifest(text, bare.Public, unprivileged.Public)).
		says("cannot use 2 of the 2 hosts", "forbids tunnels", "tc is not installed", "may not run 'sudo tc'")

	// Each entry would replace the other's qdisc.
	o.exits(2, "testnet up "+o.manifest(text, unprivileged.Public, "deploy@"+unprivileged.Public)).says("are one machine")
	o.wantClean(unprivileged)
}

func TestInterruptedUp(t *testing.T) {
	t.Parallel()
	o := newOperator(t)
	hosts := []*remotetest.Host{o.lab.AddHost(remotetest.Options{}), o.lab.AddHost(remotetest.Options{})}
	up := "testnet up " + o.manifest("user = 'deploy'\nexpose_rpc = true\n[[hosts]]\naddress = %q\n[[hosts]]\naddress = %q\n[nodes]\ncandidates = 0",
		hosts[0].Public, hosts[1].Public)
	interrupt := func(signal syscall.Signal, once string) {
		cmd := o.command(up)
		o.check(cmd.Start())
		ended := make(chan struct{}, 1)
		go func() {
			_ = cmd.Wait() // it is meant to be killed
			ended <- struct{}{}
		}()
		for len(ended) == 0 { // on a fast machine it may finish first
			if made, _ := filepath.Glob(filepath.Join(hosts[0].Home, "socchain", once)); len(made) > 0 {
				_ = cmd.Process.Signal(signal)
				break
			}
			time.Sleep(2 * time.Millisecond)
		}
		<-ended
	}
	for _, once := range []string{"*-1", "*/bin/upload-*", "*/run/*.pid"} {
		interrupt(syscall.SIGKILL, once)
		o.run("testnet down --purge")
		o.wantClean(hosts...)
	}
	interrupt(syscall.SIGKILL, "*-1")
	interrupt(syscall.SIGINT, "*/bin/upload-*")
	o.run(up)
	if nodesOn(hosts[0]) != 2 || nodesOn(hosts[1]) != 2 {
		t.Errorf("the hosts run %d and %d nodes", nodesOn(hosts[0]), nodesOn(hosts[1]))
	}

	if url := o.status().Nodes[1].RPC; !strings.Contains(url, hosts[1].Public) || !strings.Contains(askStatus(o, url), `"name":"node2"`) {
		t.Errorf("the exposed RPC is not at %s", url)
	}

	t.Log("a node cannot start")
	o.run("testnet down")
	hosts[1].Run("cd /home/deploy/socchain/*/nodes/node4; mv data kept; touch data")
	o.exits(1, up).says("node4 stopped while starting", "not a directory")
	if nodesOn(hosts[0])+nodesOn(hosts[1]) > 0 {
		t.Error("nodes were left running")
	}
	o.run("testnet down --purge")
	o.wantClean(hosts...)
}

func TestHostsLostDuringUp(t *testing.T) {
	t.Parallel()
	o := newOperator(t)
	var hosts []*remotetest.Host
	text := "user = 'deploy'\ntimeout = '10s'\n[nodes]\ngovernors = 3\ncandidates = 0\n"
	for range 3 {
		host := o.lab.AddHost(remotetest.Options{})
		hosts, text = append(hosts, host), text+fmt.Sprintf("[[hosts]]\naddress = %q\n", host.Public)
	}
	for _, pair := range [][2]int{{0, 1}, {1, 0}} { // as a firewall would, so that no block is made
		hosts[pair[0]].Run("ip route add blackhole " + hosts[pair[1]].Public)
	}
	up := o.command("testnet up --timeout 4m " + o.manifest("%s", text))
	pipe, err := up.StderrPipe()
	o.check(err)
	o.check(up.Start())
	var said string
	for lines := bufio.NewScanner(pipe); lines.Scan(); {
		if said += lines.Text() + "\n"; strings.Contains(lines.Text(), "has no block yet") {
			hosts[2].Plug(false)
		}
	}
	if _ = up.Wait(); up.ProcessState.ExitCode() != 1 || !strings.Contains(said, "waiting for node3 on "+hosts[2].Public) {
		t.Fatalf("up ended with status %d:\n%s", up.ProcessState.ExitCode(), said)
	}

	hosts[2].Plug(true)
	hosts[0].Run("ip route del blackhole " + hosts[1].Public)
	hosts[1].Run("ip route del blackhole " + hosts[0].Public)
	testkit.Await(o, "up carries on", func() bool { _, status := o.try("testnet up"); return status == 0 })
	o.run("testnet down --purge")
	o.wantClean(hosts...)
}

// The whole path to tc, on a kernel that has netem.
func TestDelaysByTC(t *testing.T) {
	if !remotetest.InGuest() {
		t.Parallel()
		// Encrypting socctl itself takes minutes under emulation, so the hosts get a program that runs it.
		launcher := filepath.Join(t.TempDir(), "launcher")
		compile := exec.Command("cc", "-x", "c", "-o", launcher, "-")
		compile.Stdin = strings.NewReader("#include <unistd.h>\n" + `int main(int n, char **args) { return execv("/opt/socctl", args); }`)
		if said, err := compile.CombinedOutput(); err != nil {
			t.Fatalf("cc: %v: %s", err, said)
		}
		remotetest.RunInGuest(t, binary, launcher)
		return
	}
	o := newOperator(t)
	a, b := o.lab.AddHost(remotetest.Options{}), o.lab.AddHost(remotetest.Options{})
	up := "testnet up --node-binary /opt/launcher " + o.manifest(`user = "root"
timeout = "5m"
[[hosts]]
address = %q
region = "sa-east-1"
[[hosts]]
address = %q
private_address = %q
region = "ap-southeast-1"
[nodes]
governors = 2
candidates = 0
[chain]
heartbeat = "5s"
`, a.Public, b.Public, b.Private)
	o.run(up).says("Delays:    tc;")
	o.delaysHold()
	o.run("testnet delay clear")
	o.exits(3, "testnet delay check").says("too short")

	b.Run("tc qdisc add dev eth0 root handle 1: htb")
	o.exits(1, "testnet delay apply").says("cannot apply delays on "+b.Public, "already has a qdisc")
	b.Run("tc qdisc del dev eth0 root handle 1:")
	o.run("testnet delay apply").says("Applied tc delays on " + b.Public)
	o.run("testnet down --purge")
	o.wantClean(a, b)
}
