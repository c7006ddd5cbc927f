package remote

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"net"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/crypto/ssh"
	"golang.org/x/sys/unix"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/hostport"
	"github.com/socchain/socchain/internal/shellword"
)

// Host is one network's folder on one machine. Paths are relative to that folder. Every method may
// be repeated, and is safe for concurrent use.
type Host struct {
	conn     *conn
	settings Settings
	folder   string
}

// Host returns a handle on the folder called name under the remote directory. It connects to
// nothing yet.
func (p *Pool) Host(login Login, name string) (*Host, error) {
	t, err := p.resolve(login)
	if err != nil {
		return nil, err
	}
	// Commands and SFTP both start in the home folder.
	base := cmp.Or(p.settings.RemoteDir, DefaultRemoteDir)
	if base == "~" || strings.HasPrefix(base, "~/") {
		base = "." + base[1:]
	}
	folder := path.Join(base, name)
	if !path.IsAbs(folder) {
		folder = "./" + folder // so that it never looks like an option
	}
	return &Host{conn: p.conn(t), settings: p.settings, folder: folder}, nil
}

// Folder returns the folder's path on the host.
func (h *Host) Folder() string { return strings.TrimPrefix(h.folder, "./") }

func (h *Host) supervisor() string { return cmp.Or(h.settings.Supervisor, "auto") }

// Connect returns once the host is connected. Every other method connects too, within its own time.
func (h *Host) Connect(ctx context.Context) error {
	_, err := h.conn.client(ctx)
	return err
}

// Check reports, in one error, everything that would keep the binary from running on the host. It
// changes nothing there.
func (h *Host) Check(ctx context.Context, binary *Binary) error {
	report, err := h.step(ctx, "check", h.supervisor())
	if err != nil {
		return err
	}
	lines := strings.Split(strings.TrimSpace(report), "\n")
	if len(lines) < 2 || lines[0] != "Linux" {
		return hint.Errorf("uname says %q, not Linux", lines[0]).
			Hint("use a Linux host whose shell prints nothing at login")
	}
	problems, next := lines[2:], "put that right on the host and run the command again"
	if machine := lines[1]; machine != binary.machine {
		problems = append(problems, fmt.Sprintf("the processor is %s, but the binary is for %s", machine, binary.machine))
		next = "name a Linux build of socctl for the hosts' processor with --node-binary"
	}
	for _, probe := range []func(context.Context) error{h.probeSFTP, h.probeForwarding} {
		if err := probe(ctx); err != nil {
			problems = append(problems, err.Error())
		}
	}
	if len(problems) > 0 {
		return hint.Errorf("%s", strings.Join(problems, "; ")).Hint("%s", next)
	}
	return nil
}

// probeForwarding asks for a tunnel to port 0, where nothing can listen. Only a server that forbids
// tunnels answers "prohibited".
func (h *Host) probeForwarding(ctx context.Context) error {
	conn, err := h.Dial(ctx, 0)
	if err == nil {
		return conn.Close()
	}
	if refusal := (*ssh.OpenChannelError)(nil); errors.As(err, &refusal) && refusal.Reason == ssh.Prohibited {
		return errors.New("the SSH server forbids tunnels (AllowTcpForwarding)")
	}
	return nil
}

// Ports reserves three free ports for each of so many nodes: all the link ports, counted up from
// the setting so that a firewall can be opened ahead, then the RPC ports, then the admin ports.
func (h *Host) Ports(ctx context.Context, nodes int) (link, rpc, admin []int, err error) {
	listed, err := h.step(ctx, "ports", strconv.Itoa(nodes), strconv.Itoa(cmp.Or(h.settings.LinkPort, DefaultLinkPort)),
		strconv.Itoa(cmp.Or(h.settings.RPCPort, DefaultRPCPort)), strconv.Itoa(firstAdminPort))
	if err != nil {
		return nil, nil, nil, err
	}
	ports, err := numbers(listed, 3*nodes)
	if err != nil {
		return nil, nil, nil, err
	}
	return slices.Clip(ports[:nodes]), slices.Clip(ports[nodes : 2*nodes]), ports[2*nodes:], nil
}

// numbers reads a step's output of exactly count numbers.
func numbers(output string, count int) ([]int, error) {
	var values []int
	for field := range strings.FieldsSeq(output) {
		if value, err := strconv.Atoi(field); err == nil {
			values = append(values, value)
		}
	}
	if len(values) != count || len(strings.Fields(output)) != count {
		return nil, fmt.Errorf("the host gave the unexpected answer %.80q", output)
	}
	return values, nil
}

func (h *Host) number(ctx context.Context, step string, args ...string) (int, error) {
	output, err := h.step(ctx, step, args...)
	if err != nil {
		return 0, err
	}
	values, err := numbers(output, 1)
	if err != nil {
		return 0, err
	}
	return values[0], nil
}

var plainName = regexp.MustCompile(`^\w[\w-]{0,63}$`)

// processID turns any name into one that can be a file's and a systemd unit's.
func processID(name string) string {
	if plainName.MatchString(name) {
		return name
	}
	sum := sha256.Sum256([]byte(name))
	return fmt.Sprintf("%x", sum[:8])
}

// Start runs a command in the folder, with its output added to log, unless the process of that
// name runs already. The process outlives the connection.
func (h *Host) Start(ctx context.Context, name string, command []string, log string) (pid int, err error) {
	return h.number(ctx, "start", startArguments(name, h.supervisor(), command, log)...)
}

func startArguments(name, supervisor string, command []string, log string) []string {
	return []string{processID(name), supervisor, shellword.Quote(command...) + " >>" + shellword.Quote(log) + " 2>&1"}
}

// Alive returns the named process's pid, or 0 if it does not run.
func (h *Host) Alive(ctx context.Context, name string) (pid int, err error) {
	return h.number(ctx, "pid", processID(name))
}

// Signal signals the named process if it runs, and never another that took its pid.
func (h *Host) Signal(ctx context.Context, name string, signal syscall.Signal) error {
	// By name, since macOS and Linux number their signals differently.
	_, err := h.step(ctx, "signal", processID(name), strings.TrimPrefix(unix.SignalName(signal), "SIG"))
	return err
}

// Dial connects to a port on the host's loopback interface.
func (h *Host) Dial(ctx context.Context, port int) (net.Conn, error) {
	client, err := h.conn.client(ctx)
	if err != nil {
		return nil, err
	}
	return client.DialContext(ctx, "tcp", hostport.Loopback(port))
}

// Exec runs the installed binary in the folder and waits for it.
func (h *Host) Exec(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) error {
	command := shellword.Quote("sh", "-c", `cd "$0" && exec bin/socctl "$@"`, h.folder)
	if len(args) > 0 {
		command += " " + shellword.Quote(args...)
	}
	return h.conn.run(ctx, command, stdin, stdout, stderr)
}

// Remove deletes the folder and gives up its ports. The caller stops the processes first.
func (h *Host) Remove(ctx context.Context) error {
	_, err := h.step(ctx, "remove")
	return err
}
