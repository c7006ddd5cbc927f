//go:build system && linux

package remotetest

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

const (
	guestMark    = "SOCCHAIN_TEST_GUEST"
	guestTimeout = 15 * time.Minute // emulation on a busy machine
)

// guestTools are real in the guest. Every other command there is BusyBox's.
var guestTools = []string{"busybox", "dash", "ip", "tc", "nsenter", "systemctl", "systemd-run"}

const guestInit = `#!/bin/dash
/bin/busybox ln -s dash /bin/sh
/bin/busybox --install -s /bin
for module in llc stp bridge veth sch_htb sch_netem cls_u32; do insmod /modules/$module.ko; done
exec /lib/systemd/systemd --unit=test.service
`

// guestUnits start the test, and the user's own systemd as lingering would.
var guestUnits = map[string]string{
	"system/test.service": `[Unit]
DefaultDependencies=no
Wants=user@40001.service
After=user@40001.service
SuccessAction=poweroff-immediate
FailureAction=poweroff-immediate
[Service]
ExecStart=/bin/sh /run-test
StandardOutput=tty
`,
	"system/user@40001.service": `[Unit]
DefaultDependencies=no
[Service]
Type=notify
User=` + User + `
Delegate=yes
RuntimeDirectory=user/40001
Environment=XDG_RUNTIME_DIR=/run/user/40001
ExecStart=/lib/systemd/systemd --user
`,
	"system/sysinit.target": "[Unit]\n",
	"user/default.target":   "[Unit]\n",
	"user/basic.target":     "[Unit]\n",
}

// InGuest reports whether this is the virtual machine.
func InGuest() bool { return os.Getenv(guestMark) != "" }

// RunInGuest runs the calling test again in a virtual machine without a network card, on Debian's
// cloud kernel under systemd, and fails if it fails there. Each of programs is at /opt/NAME.
func RunInGuest(t *testing.T, programs ...string) {
	t.Helper()
	cache, err := os.UserCacheDir()
	must(t, err)
	kernel := filepath.Join(cache, "socchain", "kernel")
	if _, err := os.Stat(filepath.Join(kernel, "vmlinuz")); err != nil {
		t.Fatalf("%v; run .ci/fetch-kernel", err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), guestTimeout)
	defer cancel()
	machine := exec.CommandContext(ctx, "qemu-system-x86_64", "-nic", "none", "-m", "2048", "-no-reboot",
		"-display", "none", "-serial", "stdio", "-kernel", filepath.Join(kernel, "vmlinuz"), "-initrd", buildImage(t, kernel, programs),
		"-append", "console=ttyS0 quiet panic=-1 mitigations=off cryptomgr.notests systemd.show_status=no")
	var console bytes.Buffer
	machine.Stdout = io.MultiWriter(&console, t.Output())
	machine.Stderr = machine.Stdout
	if err := machine.Run(); err != nil || !strings.Contains(console.String(), "\n--- PASS: "+t.Name()+" ") {
		t.Fatalf("the test did not pass in QEMU (Debian's qemu-system-x86), which ended with %v", err)
	}
}

// buildImage packs an initramfs. Its files are staged as links, which cpio follows.
func buildImage(t *testing.T, kernel string, programs []string) string {
	root := t.TempDir()
	link := func(source, name string) {
		must(t, os.MkdirAll(filepath.Dir(filepath.Join(root, name)), 0o755))
		if err := os.Symlink(source, filepath.Join(root, name)); !os.IsExist(err) {
			must(t, err)
		}
	}
	program := func(name, target string) {
		source, err := exec.LookPath(name)
		must(t, err)
		link(source, target)
		needed, _ := exec.Command("ldd", source).Output() // fails for a static program
		for _, library := range regexp.MustCompile(`/\S+`).FindAllString(string(needed), -1) {
			link(library, library)
		}
	}
	self, err := os.Executable()
	must(t, err)
	program(self, "test")
	for _, tool := range guestTools {
		program(tool, "bin/"+tool)
	}
	for _, path := range []string{"/usr/sbin/sshd", "/lib/systemd/systemd"} {
		program(path, path)
	}
	// Later releases split these off.
	for _, path := range []string{"/usr/lib/openssh/sshd-session", "/usr/lib/openssh/sshd-auth", "/usr/lib/systemd/systemd-executor"} {
		if _, err := os.Stat(path); err == nil {
			program(path, path)
		}
	}
	for _, path := range programs {
		program(path, "opt/"+filepath.Base(path))
	}
	link(kernel, "modules")

	files := map[string]string{
		"init": guestInit,
		"run-test": fmt.Sprintf("echo; PATH=/bin HOME=/tmp %s=1 %s=1 /test -test.v -test.run '^%s$'; stty sane <&1\n",
			guestMark, isolatedMark, t.Name()),
		"etc/passwd": passwd, "etc/group": User + ":x:40001:\n", "etc/sudoers": "", "etc/os-release": "ID=test\n",
		"etc/machine-id": strings.Repeat("1", 32) + "\n", "var/lib/systemd/linger/" + User: "",
	}
	for name, text := range guestUnits {
		files["etc/systemd/"+name] = text
	}
	for name, text := range files {
		AppendFile(t, filepath.Join(root, name), text)
	}
	image := filepath.Join(t.TempDir(), "initramfs")
	pack := exec.Command("sh", "-ec", `mkdir -p proc sys dev run tmp home var/tmp; chmod 755 . init
		find -L . | cpio --quiet -o -L -H newc >"$0"`, image)
	pack.Dir = root
	if said, err := pack.CombinedOutput(); err != nil {
		t.Fatalf("cpio: %v: %s", err, said)
	}
	return image
}
