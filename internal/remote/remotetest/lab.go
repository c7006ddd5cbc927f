//go:build system && linux

// Package remotetest gives tests real hosts: OpenSSH servers in namespaces of the test's own, and a
// virtual machine for what needs netem or systemd. It needs root, and changes nothing outside.
package remotetest

import (
	"crypto/ed25519"
	"encoding/pem"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync/atomic"
	"syscall"
	"testing"

	"golang.org/x/crypto/ssh"
)

const (
	// User is the account on every host. It may run tc with sudo, and nothing else.
	User   = "deploy"
	userID = 40001
	passwd = "root:*:0:0::/home/" + User + ":/bin/sh\nsshd:*:40002:40002::/run/sshd:/bin/false\n" +
		User + ":*:40001:40001::/home/" + User + ":/bin/sh\n"

	isolatedMark = "SOCCHAIN_TEST_ISOLATED"
)

// Main runs the tests again in namespaces of their own, where no packet leaves and from which no
// process, interface or mount outlives them, even if they crash.
func Main(m *testing.M) int {
	if os.Getenv(isolatedMark) == "" {
		return isolate()
	}
	if os.Getpid() == 1 {
		if err := syscall.Mount("proc", "/proc", "proc", 0, ""); err != nil {
			fmt.Fprintln(os.Stderr, "mounting /proc:", err)
			return 1
		}
	}
	if said, err := exec.Command("ip", "link", "set", "lo", "up").CombinedOutput(); err != nil {
		fmt.Fprintf(os.Stderr, "ip (Debian's iproute2): %v: %s\n", err, said)
		return 1
	}
	return m.Run()
}

func isolate() int {
	runtime.LockOSThread() // the death signal follows this thread
	cmd := exec.Command("/proc/self/exe", os.Args[1:]...)
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), isolatedMark+"=1"), os.Stdout, os.Stderr
	cmd.SysProcAttr = &syscall.SysProcAttr{
		Cloneflags: syscall.CLONE_NEWNET | syscall.CLONE_NEWPID, Unshareflags: syscall.CLONE_NEWNS, Pdeathsig: syscall.SIGKILL,
	}
	err := cmd.Run()
	if exit := (*exec.ExitError)(nil); err != nil && !errors.As(err, &exit) {
		fmt.Fprintln(os.Stderr, "these tests need root to make namespaces:", err)
	}
	if err != nil {
		return 1
	}
	return 0
}

// Lab is a public network, which the test is on, and a private one, which only hosts are on.
type Lab struct {
	Dir        string
	Key        string // a private key that every host accepts
	KnownHosts string // lists every host's Ed25519 key

	t      *testing.T
	number int32
	hosts  int
	public ssh.PublicKey
}

var labs atomic.Int32

// New makes a lab without hosts.
func New(t *testing.T) *Lab {
	t.Helper()
	if os.Getenv(isolatedMark) == "" {
		t.Fatal("TestMain must call remotetest.Main")
	}
	dir := t.TempDir()
	l := &Lab{t: t, number: labs.Add(1), Dir: dir, Key: filepath.Join(dir, "id"), KnownHosts: filepath.Join(dir, "known_hosts")}
	_, key, _ := ed25519.GenerateKey(nil)
	l.public = WriteKey(t, l.Key, key, "")
	l.shell(nil, fmt.Sprintf(`
		for bridge in public%[1]d private%[1]d; do ip link add $bridge type bridge; ip link set $bridge up; done
		ip address add 10.1.%[1]d.254/24 dev public%[1]d`, l.number))
	return l
}

// WriteKey saves a private key as ssh-keygen does, and returns its public half.
func WriteKey(t *testing.T, path string, key any, passphrase string) ssh.PublicKey {
	t.Helper()
	block, err := ssh.MarshalPrivateKey(key, "")
	if passphrase != "" {
		block, err = ssh.MarshalPrivateKeyWithPassphrase(key, "", []byte(passphrase))
	}
	must(t, err)
	must(t, os.WriteFile(path, pem.EncodeToMemory(block), 0o600))
	signer, err := ssh.NewSignerFromKey(key)
	must(t, err)
	return signer.PublicKey()
}

// shell runs a script, behind a command such as nsenter if there is one, and returns its output.
func (l *Lab) shell(prefix []string, script string) string {
	l.t.Helper()
	args := append(prefix, "sh", "-ec", script)
	output, err := exec.Command(args[0], args[1:]...).CombinedOutput()
	if err != nil {
		l.t.Fatalf("%s: %v\n%s", script, err, output)
	}
	return string(output)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// AppendFile adds text to a file, making it if need be.
func AppendFile(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	old, _ := os.ReadFile(path)
	must(t, os.WriteFile(path, append(old, text...), 0o644))
}
