//go:build system && linux

// Package deploytest drives the real socctl against real SSH hosts.
package deploytest

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/socchain/socchain/internal/remote/remotetest"
	"github.com/socchain/socchain/internal/testkit"
)

var binary = "/opt/socctl" // in the virtual machine

func TestMain(m *testing.M) {
	os.Unsetenv("SSH_AUTH_SOCK")
	if built := os.Getenv("SOCCHAIN_TEST_BINARY"); built != "" || remotetest.InGuest() {
		binary = cmp.Or(built, binary)
		os.Exit(remotetest.Main(m))
	}
	// Built before the network is cut off, and stripped, since it is uploaded many times.
	dir, err := os.MkdirTemp("", "socctl")
	if err != nil {
		panic(err)
	}
	status := 1
	if said, err := exec.Command("go", "build", "-ldflags=-s -w", "-o", dir, "../../../cmd/socctl").CombinedOutput(); err != nil {
		fmt.Fprintf(os.Stderr, "building socctl: %v\n%s", err, said)
	} else {
		os.Setenv("SOCCHAIN_TEST_BINARY", filepath.Join(dir, "socctl"))
		status = remotetest.Main(m)
	}
	os.RemoveAll(dir)
	os.Exit(status)
}

// operator runs socctl in a folder of its own.
type operator struct {
	*testing.T
	lab *remotetest.Lab
}

type outcome struct {
	operator
	stdout, stderr string
}

func newOperator(t *testing.T) operator { return operator{t, remotetest.New(t)} }

func (o operator) path(name string) string { return filepath.Join(o.lab.Dir, name) }

// manifest writes a manifest whose text starts inside its [ssh] section, and returns its name.
func (o operator) manifest(format string, args ...any) string {
	text := "[ssh]\nkey = 'id'\nknown_hosts = 'known_hosts'\n" + fmt.Sprintf(format, args...)
	o.check(os.WriteFile(o.path("net.toml"), []byte(text), 0o600))
	return "net.toml"
}

func (o operator) check(err error) {
	o.Helper()
	if err != nil {
		o.Fatal(err)
	}
}

func (o operator) command(line string) *exec.Cmd {
	cmd := exec.Command(binary, strings.Fields(line)...)
	cmd.Dir, cmd.Env = o.lab.Dir, []string{"HOME=" + o.lab.Dir, "PATH=" + os.Getenv("PATH")}
	return cmd
}

func (o operator) try(line string) (outcome, int) {
	var stdout, stderr bytes.Buffer
	cmd := o.command(line)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	begun := time.Now()
	_ = cmd.Run() // the status tells
	o.Logf("socctl %s: status %d in %.1fs\n%s", line, cmd.ProcessState.ExitCode(), time.Since(begun).Seconds(), &stderr)
	return outcome{o, stdout.String(), stderr.String()}, cmd.ProcessState.ExitCode()
}

func (o operator) exits(want int, line string) outcome {
	o.Helper()
	result, status := o.try(line)
	if status != want {
		o.Fatalf("want status %d; it printed:\n%s", want, result.stdout)
	}
	return result
}

func (o operator) run(line string) outcome {
	o.Helper()
	return o.exits(0, line)
}

// delaysHold waits for a check to pass, which a busy machine can put off.
func (o operator) delaysHold() {
	o.Helper()
	testkit.Await(o, "the delays are right", func() bool {
		result, status := o.try("testnet delay check")
		o.Log(result.stdout)
		return status == 0
	})
}

func (r outcome) says(texts ...string) outcome {
	r.Helper()
	for _, text := range texts {
		if !strings.Contains(r.stdout+r.stderr, text) {
			r.Fatalf("it did not say %q, but:\n%s%s", text, r.stdout, r.stderr)
		}
	}
	return r
}

func (r outcome) decode(value any) {
	r.Helper()
	r.check(json.Unmarshal([]byte(r.stdout), value))
}

type status struct {
	Delay     string
	Committee []string
	Nodes     []struct {
		Name, State, RPC string
		PID              int
	}
}

func (o operator) status() (s status) {
	o.Helper()
	o.run("testnet status --json").decode(&s)
	return s
}

// nodesOn counts the node processes on a host.
func nodesOn(host *remotetest.Host) int {
	return strings.Count(host.Run("cat /proc/[0-9]*/comm 2>/dev/null || true"), "socctl\n")
}

func (o operator) wantClean(hosts ...*remotetest.Host) {
	o.Helper()
	for _, host := range hosts {
		if left := host.Run("ls -A /home/deploy; ls -A /var/tmp; tc qdisc show | grep -v noqueue || true"); left != ".ssh\n" || nodesOn(host) > 0 {
			o.Errorf("%s is left with %d nodes and:\n%s", host.Private, nodesOn(host), left)
		}
	}
	if _, err := os.Stat(o.path(".socchain")); err == nil {
		o.Error("the network's folder is left")
	}
}
