//go:build system && linux

package remote

import (
	"bytes"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/socchain/socchain/internal/remote/remotetest"
	"github.com/socchain/socchain/internal/shellword"
	"github.com/socchain/socchain/internal/testkit"
)

func install(t *testing.T, host *Host, path string) {
	t.Helper()
	binary, err := ReadBinary(path)
	check(t, err)
	check(t, host.Install(t.Context(), binary))
}

func pidOf(t *testing.T, host *Host, name string) int {
	t.Helper()
	pid, err := host.Alive(t.Context(), name)
	check(t, err)
	return pid
}

var sleepCommand = []string{"bin/socctl", "900"}

func TestDeployment(t *testing.T) {
	t.Parallel()
	lab, ctx := remotetest.New(t), t.Context()
	server := lab.AddHost(remotetest.Options{})
	settings := settingsFor(lab)
	settings.RemoteDir = "-it's a $(touch ran) `touch ran` *; dir/\\deep"
	host := open(t, settings, server.Public)
	folder := filepath.Join(server.Home, host.Folder())
	stat := func(name string) os.FileInfo {
		info, err := os.Stat(filepath.Join(folder, name))
		check(t, err)
		return info
	}

	install(t, host, "/bin/sleep")
	first := stat("bin/socctl")
	if install(t, host, "/bin/sleep"); !os.SameFile(first, stat("bin/socctl")) {
		t.Error("an unchanged binary was uploaded again")
	}
	check(t, host.Put(ctx, "keys/a b.key", []byte("secret"), 0o600))
	if mode := stat("keys/a b.key").Mode(); mode != 0o600 {
		t.Errorf("a key has mode %v", mode)
	}

	const name = "Zoë's $node"
	pid, err := host.Start(ctx, name, sleepCommand, "a b.log")
	check(t, err)
	host.conn.pool.Close()
	host = open(t, settings, server.Public)
	if again, err := host.Start(ctx, name, sleepCommand, "a b.log"); err != nil || again != pid {
		t.Fatalf("after reconnecting, process %d is %d: %v", pid, again, err)
	}

	testkit.AwaitWithin(t, patience, "the binary runs", func() bool {
		return strings.Contains(server.Run(fmt.Sprintf("cat /proc/%d/cmdline", pid)), "bin/socctl")
	})
	install(t, host, "/bin/cat")
	var echoed bytes.Buffer
	check(t, host.Exec(ctx, []string{"-", "keys/a b.key"}, strings.NewReader("piped "), &echoed, nil))
	if echoed.String() != "piped secret" || pidOf(t, host, name) != pid {
		t.Errorf("after a swap, the new binary said %q and process %d is %d", &echoed, pid, pidOf(t, host, name))
	}
	server.Run(fmt.Sprintf("cmp /proc/%d/exe /bin/sleep", pid))
	broken, err := ReadBinary("/bin/false")
	check(t, err)
	wantError(t, host.Install(ctx, broken), "does not run here")

	check(t, host.Signal(ctx, name, syscall.SIGTERM))
	testkit.AwaitWithin(t, patience, "the process ends", func() bool { return pidOf(t, host, name) == 0 })
	for range 2 {
		check(t, host.Remove(ctx))
	}
	if left := server.Run("ls -A /home/deploy"); left != ".ssh\n" {
		t.Errorf("the home folder holds %q", left)
	}
}

// Exec alone passes a path through the login shell, and fish has escapes inside single quotes.
func TestQuotingHoldsInEveryLoginShell(t *testing.T) {
	t.Parallel()
	for _, shell := range []string{"sh", "bash", "zsh", "fish"} {
		for _, word := range []string{`a\`, `a\\b`, `a\'; echo ran; echo \'`, `$(echo ran) "it's" *`} {
			cmd := exec.Command(shell, "-c", shellword.Quote("printf", "%s", word))
			cmd.Env = []string{"HOME=" + t.TempDir(), "PATH=" + os.Getenv("PATH")}
			if said, err := cmd.Output(); err != nil || string(said) != word {
				t.Errorf("%s read %q as %q: %v", shell, word, said, err)
			}
		}
	}
}

func TestSparesWhatIsNotOurs(t *testing.T) {
	t.Parallel()
	lab, ctx := remotetest.New(t), t.Context()
	server := lab.AddHost(remotetest.Options{})
	server.Run("install -d -o deploy /home/deploy/socchain; touch /home/deploy/socchain/theirs")
	host := open(t, settingsFor(lab), server.Public)
	install(t, host, "/bin/sleep")
	pid, err := host.Start(ctx, "theirs", sleepCommand, "log")
	check(t, err)

	// The record of a process that ended, and whose pid another now has.
	record, err := os.ReadFile(filepath.Join(server.Home, host.Folder(), "run/theirs.pid"))
	check(t, err)
	boot, stat, _ := strings.Cut(string(record), "\n")
	fields := strings.Fields(stat)
	fields[21] = "1"
	for name, stale := range map[string]string{"earlier": boot + "\n" + strings.Join(fields, " ") + "\n", "rebooted": "other\n" + stat} {
		check(t, host.Put(ctx, "run/"+name+".pid", []byte(stale), 0o600))
		check(t, host.Signal(ctx, name, syscall.SIGKILL))
		if pidOf(t, host, name) != 0 || pidOf(t, host, "theirs") != pid {
			t.Errorf("the record %q was taken for process %d", name, pid)
		}
	}

	check(t, host.Remove(ctx))
	server.Run("install -d -o deploy /home/deploy/socchain/net; touch /home/deploy/socchain/net/theirs")
	wantError(t, host.Remove(ctx), "not made by socctl")
	if left := server.Run("cd /home/deploy/socchain; find . -type f | sort"); left != "./net/theirs\n./theirs\n" {
		t.Errorf("left: %q", left)
	}
}

func TestPortsAreHandedOutOnce(t *testing.T) {
	t.Parallel()
	lab := remotetest.New(t)
	server := lab.AddHost(remotetest.Options{})
	var busy net.Listener
	server.OnNetwork(func() (err error) { busy, err = net.Listen("tcp", ":30401"); return err })
	defer busy.Close()
	hosts := map[string]*Host{}
	for _, network := range []string{"first", "net0", "net1", "net2", "net3"} {
		settings := settingsFor(lab)
		settings.RemoteDir = network
		hosts[network] = open(t, settings, server.Public)
	}
	reserve := func(network string) []int {
		link, rpc, admin, err := hosts[network].Ports(t.Context(), 3)
		if err != nil {
			t.Error(err)
		}
		return slices.Concat(link, rpc, admin)
	}
	want := []int{30400, 30402, 30403, 30800, 30801, 30802, 31200, 31201, 31202}
	for range 2 {
		if got := reserve("first"); !slices.Equal(got, want) {
			t.Fatalf("got ports %v", got)
		}
	}
	results := make(chan []int)
	for i := range 4 {
		go func() { results <- reserve(fmt.Sprint("net", i)) }()
	}
	all := slices.Concat(want, <-results, <-results, <-results, <-results)
	if slices.Sort(all); len(slices.Compact(all)) != 5*len(want) {
		t.Errorf("five networks got the ports %v", all)
	}
	check(t, hosts["net0"].Remove(t.Context()))
	if held := strings.Count(server.Run("ls -A /var/tmp"), "\n"); held != 4*len(want) {
		t.Errorf("four networks hold %d ports", held)
	}
}

func TestRead(t *testing.T) {
	t.Parallel()
	lab := remotetest.New(t)
	host := open(t, settingsFor(lab), lab.AddHost(remotetest.Options{}).Public)
	install(t, host, "/bin/sleep")
	check(t, host.Put(t.Context(), "log", []byte("01\n\x00456789"), 0o600))
	for _, c := range []struct {
		file         string
		offset, next int64
		want         string
	}{
		{"log", 0, 4, "01\n\x00"}, {"log", 8, 10, "89"}, {"log", 10, 10, ""}, {"log", -3, 10, "789"},
		{"log", -99, 4, "01\n\x00"}, {"log", 11, 4, "01\n\x00"}, {"absent", 5, 0, ""},
	} {
		if data, next, err := host.Read(t.Context(), c.file, c.offset, 4); err != nil || string(data) != c.want || next != c.next {
			t.Errorf("%+v: got %q, %d, %v", c, data, next, err)
		}
	}
}
