//go:build system && linux

package remotetest

import (
	"bufio"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rand"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/crypto/ssh"
	"golang.org/x/crypto/ssh/knownhosts"
	"golang.org/x/sys/unix"
)

// Options says how a host differs from the usual.
type Options struct {
	Hidden  bool   // only on the private network, so behind a jump host
	Systemd bool   // shares the virtual machine's processes and its systemd
	SSHD    string // lines for sshd_config, which win over the usual ones
}

// Host is an OpenSSH server with its own interfaces, processes, accounts and home folder.
type Host struct {
	Public  string // on eth0, unless hidden
	Private string // on eth1
	Dir     string // holds its host keys
	Home    string // the user's home folder, as the test sees it
	Keys    map[string]ssh.PublicKey

	lab     *Lab
	options Options
	name    string
	boots   int
	server  *exec.Cmd
}

// AddHost starts a host, which stops with the test.
func (l *Lab) AddHost(options Options) *Host {
	t := l.t
	t.Helper()
	l.hosts++
	h := &Host{lab: l, options: options, name: fmt.Sprintf("h%d-%d", l.number, l.hosts), Keys: map[string]ssh.PublicKey{}}
	h.Public, h.Private = fmt.Sprintf("10.1.%d.%d", l.number, l.hosts), fmt.Sprintf("10.2.%d.%d", l.number, l.hosts)
	h.Dir = filepath.Join(l.Dir, h.name)
	h.Home = filepath.Join(h.Dir, "home", User)
	h.Authorize(l.public)
	must(t, os.Chown(h.Home, userID, userID))

	must(t, os.Mkdir(filepath.Join(h.Dir, "var-tmp"), 0o755))
	must(t, os.Chown(filepath.Join(h.Dir, "var-tmp"), userID, userID))

	_, edKey, _ := ed25519.GenerateKey(nil)
	ecKey, _ := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	h.Keys["ed25519"] = WriteKey(t, filepath.Join(h.Dir, "ed25519"), edKey, "")
	h.Keys["ecdsa"] = WriteKey(t, filepath.Join(h.Dir, "ecdsa"), ecKey, "")
	AppendFile(t, l.KnownHosts, knownhosts.Line([]string{h.Public, h.Private}, h.Keys["ed25519"])+"\n")
	AppendFile(t, filepath.Join(h.Dir, "passwd"), passwd)
	AppendFile(t, filepath.Join(h.Dir, "sudoers"), "Defaults !fqdn, !syslog, secure_path=/usr/sbin:/sbin:/usr/bin:/bin\n"+
		User+" ALL=(root) NOPASSWD: /usr/sbin/tc\n")
	AppendFile(t, filepath.Join(h.Dir, "sshd_config"), fmt.Sprintf(`%s
HostKey %[2]s/ed25519
HostKey %[2]s/ecdsa
PidFile none
StrictModes no
PasswordAuthentication no
KbdInteractiveAuthentication no
Subsystem sftp internal-sftp
`, options.SSHD, h.Dir))
	h.Boot()
	t.Cleanup(h.PowerOff)
	return h
}

// Authorize lets another key in.
func (h *Host) Authorize(key ssh.PublicKey) {
	AppendFile(h.lab.t, filepath.Join(h.Home, ".ssh", "authorized_keys"), string(ssh.MarshalAuthorizedKey(key)))
}

// Boot starts a host that is off, with its files as they were.
func (h *Host) Boot() {
	t := h.lab.t
	t.Helper()
	own, flags := "mount -t proc proc /proc; mount -t tmpfs tmpfs /run", uintptr(syscall.CLONE_NEWNET|syscall.CLONE_NEWPID)
	if h.options.Systemd {
		own, flags = "", syscall.CLONE_NEWNET
	}
	h.server = exec.Command("sh", "-ec", own+`
		mkdir -p /run/sshd
		mount --bind passwd /etc/passwd; mount --bind sudoers /etc/sudoers; mount --bind home /home; mount --bind var-tmp /var/tmp
		exec /usr/sbin/sshd -D -e -f "$PWD/sshd_config"`)
	h.server.Dir = h.Dir
	h.server.SysProcAttr = &syscall.SysProcAttr{Cloneflags: flags, Unshareflags: syscall.CLONE_NEWNS}
	log, err := h.server.StderrPipe()
	must(t, err)
	must(t, h.server.Start())
	lines, said := bufio.NewScanner(log), ""
	for !strings.Contains(said, "Server listening on 0.0.0.0") {
		if !lines.Scan() {
			t.Fatalf("sshd (Debian's openssh-server, with sudo) did not start:\n%s", said)
		}
		said += lines.Text() + "\n"
	}
	go func() {
		for lines.Scan() {
			continue // a full pipe would block the server
		}
	}()
	h.boots++
	h.attach("private", "eth1", h.Private)
	if !h.options.Hidden {
		h.attach("public", "eth0", h.Public)
	}
}

func (h *Host) attach(network, device, address string) {
	// A fixed hardware address keeps the neighbours' caches right over a reboot.
	hardware := fmt.Sprintf("02:00:00:00:%s:%02x", "0"+device[3:], address[len(address)-1])
	h.lab.shell(nil, fmt.Sprintf("ip link add %[1]s type veth peer name %s address %s netns %d; ip link set %[1]s master %[5]s%d up",
		h.cable(device), device, hardware, h.server.Process.Pid, network, h.lab.number))
	h.Run(fmt.Sprintf("ip link set lo up; ip address add %s/24 dev %s; ip link set %[2]s up", address, device))
}

func (h *Host) cable(device string) string { return fmt.Sprintf("%s-%d%s", h.name, h.boots, device) }

// PowerOff ends every process on the host at once.
func (h *Host) PowerOff() {
	_ = h.server.Process.Kill() // it may be off already
	_ = h.server.Wait()
}

// Plug connects or cuts the host's cables. Cut off, it runs on but answers nothing.
func (h *Host) Plug(in bool) {
	state := map[bool]string{true: "up", false: "down"}[in]
	h.lab.shell(nil, "ip link set "+h.cable("eth1")+" "+state)
	if !h.options.Hidden {
		h.lab.shell(nil, "ip link set "+h.cable("eth0")+" "+state)
	}
}

// Run runs a script as root on the host, without SSH, and returns its output.
func (h *Host) Run(script string) string {
	h.lab.t.Helper()
	return h.lab.shell([]string{"nsenter", "--target", strconv.Itoa(h.server.Process.Pid), "--net", "--mount", "--pid"}, script)
}

// OnNetwork runs open where the sockets that it makes are the host's.
func (h *Host) OnNetwork(open func() error) {
	h.lab.t.Helper()
	namespace, err := os.Open(fmt.Sprintf("/proc/%d/ns/net", h.server.Process.Pid))
	must(h.lab.t, err)
	defer namespace.Close()
	result := make(chan error)
	go func() {
		runtime.LockOSThread() // never unlocked, so the thread ends with the goroutine
		err := unix.Setns(int(namespace.Fd()), unix.CLONE_NEWNET)
		if err == nil {
			err = open()
		}
		result <- err
	}()
	must(h.lab.t, <-result)
}
