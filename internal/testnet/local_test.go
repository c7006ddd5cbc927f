package testnet

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/hostport"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// script is a node binary that runs shell commands; $4 is the path of the node's configuration.
func script(t *testing.T, commands string) string {
	path := filepath.Join(t.TempDir(), "node")
	must(t, os.WriteFile(path, []byte("#!/bin/sh\n"+commands+"\n"), 0o700))
	return path
}

func sleepingNetwork(t *testing.T) (*Network, Node) {
	host, node := newLocalHost(t.TempDir()), Node{Member: Member{Name: "node1"}}
	must(t, host.Install(t.Context(), script(t, "exec sleep 600")))
	must(t, host.Put(t.Context(), configPath(node.Name), nil, publicMode))
	n := &Network{Dir: host.dir, Hosts: []Host{host}}
	t.Cleanup(func() { must(t, n.Kill(context.Background(), node)) })
	return n, node
}

func TestANodeIsStartedOnceHoweverManyAsk(t *testing.T) {
	n, node := sleepingNetwork(t)
	pids := make([]int, 8)
	must(t, each(pids, func(i, _ int) (err error) {
		pids[i], err = n.Hosts[0].Start(t.Context(), node.Name)
		return err
	}))
	alive, err := n.Hosts[0].Alive(t.Context(), node.Name)
	if err != nil || alive == 0 || slices.Min(pids) != alive || slices.Max(pids) != alive {
		t.Errorf("started %v; alive is %d, %v", pids, alive, err)
	}
}

func TestAReusedPidIsNeverSignalled(t *testing.T) {
	n, node := sleepingNetwork(t)
	host := n.Hosts[0].(*localHost)
	_, err := host.Start(t.Context(), node.Name)
	must(t, errors.Join(err, n.Kill(t.Context(), node)))

	bystander := exec.Command("sleep", "600")
	must(t, bystander.Start())
	must(t, os.WriteFile(host.pidPath(node.Name), []byte(strconv.Itoa(bystander.Process.Pid)), publicMode))
	if pid, err := host.Alive(t.Context(), node.Name); pid != 0 || err != nil {
		t.Errorf("alive is %d, %v", pid, err)
	}
	must(t, n.Kill(t.Context(), node))

	must(t, bystander.Process.Signal(syscall.SIGTERM))
	if err := bystander.Wait(); err == nil || !strings.Contains(err.Error(), "terminated") {
		t.Errorf("the bystander ended with %v, not by the test's own signal", err)
	}
}

func TestNoPortIsHandedOutTwice(t *testing.T) {
	// So many that random choice alone would collide. Half of the networks have their own /tmp.
	const networks, portsEach = 8, 100
	shared := filepath.Join(t.TempDir(), "ports")
	claims, given := make([]*portClaims, networks), make([][]int, networks)
	for i := range claims {
		claims[i] = &portClaims{folder: []string{shared, t.TempDir()}[i%2], owner: t.TempDir()}
		defer claims[i].unhold()
	}
	must(t, each(claims, func(i int, c *portClaims) (err error) {
		given[i], err = c.take(portsEach)
		return err
	}))
	all := slices.Sorted(slices.Values(slices.Concat(given...)))
	if distinct := len(slices.Compact(all)); distinct != networks*portsEach {
		t.Errorf("%d of %d ports are distinct", distinct, networks*portsEach)
	}
	for _, port := range given[0] {
		if claims[1].claim(port) {
			t.Fatalf("port %d is held, and was given to a network with another /tmp", port)
		}
	}
}

func TestAStoppedNetworkKeepsItsPortsUntilItIsGone(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "ports")
	first, second := &portClaims{folder: folder, owner: t.TempDir()}, &portClaims{folder: folder, owner: t.TempDir()}
	ports, err := first.take(2)
	must(t, err)
	defer first.unhold()
	if second.link(ports[0]) {
		t.Error("a port on record was given away")
	}
	must(t, os.Remove(first.owner))
	if !second.link(ports[0]) {
		t.Error("the port of a deleted network stays taken")
	}
	first.release()
	if links, _ := os.ReadDir(folder); len(links) != 1 || links[0].Name() != strconv.Itoa(ports[0]) {
		t.Errorf("after a release the links are %v", links)
	}
}

func TestAPortInUseIsPassedOver(t *testing.T) {
	listener, err := net.Listen("tcp", hostport.Loopback(0))
	must(t, err)
	defer listener.Close()
	if (&portClaims{folder: t.TempDir()}).claim(listener.Addr().(*net.TCPAddr).Port) {
		t.Error("claimed a port that something listens on")
	}
}

func TestLogsAndTheirTails(t *testing.T) {
	n, node := sleepingNetwork(t)
	var lines []string
	for i := range 3000 { // longer than a chunk, with lines longer than a tail's first guess
		lines = append(lines, fmt.Sprint(i, strings.Repeat("x", i%2*2*tailBytesPerLine*(1+i%3))))
	}
	must(t, os.WriteFile(n.Path(LogPath(node.Name)), []byte(strings.Join(lines, "\n")+"\nhalf a li"), secretMode))
	for tail, want := range map[int][]string{0: lines, 1: lines[2999:], 7: lines[2993:], 2000: lines[1000:], 9000: lines} {
		var got []string
		must(t, n.Logs(t.Context(), []Node{node}, LogOptions{Tail: tail}, func(_ Node, line string) { got = append(got, line) }))
		if !slices.Equal(got, want) {
			t.Errorf("tail %d: got %d lines, want %d", tail, len(got), len(want))
		}
	}
}

func TestFailureAtTheSixthNodeLeavesNothingRunning(t *testing.T) {
	// Node 6 fails only once the first five are running.
	binary := script(t, `case $4 in *node6*)
	for i in 1 2 3 4 5; do until [ -s nodes/node$i/node.pid ]; do sleep 0.05; done; done
	echo "no space left on device" >&2; exit 1
esac
exec sleep 600`)
	dir := filepath.Join(t.TempDir(), "net")
	_, err := Up(t.Context(), UpOptions{Dir: dir, Candidates: new(6), NodeBinary: binary})
	if err == nil || !strings.Contains(err.Error(), "node6 stopped") || hint.DetailOf(err) != "no space left on device" {
		t.Fatalf("got %v, with detail %q", err, hint.DetailOf(err))
	}
	n, err := Open(dir)
	must(t, err)
	if len(n.Nodes) != 10 {
		t.Errorf("%d nodes are on record", len(n.Nodes))
	}
	for _, node := range n.Status(t.Context()).Nodes {
		if node.Up {
			t.Errorf("%s is still running", node.Name)
		}
	}
	must(t, Down(t.Context(), dir, true))
	if _, err := os.Stat(dir); err == nil {
		t.Error("the folder survived a purge")
	}
}
