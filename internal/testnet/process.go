package testnet

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/socchain/socchain/internal/ctxtime"
)

// A local node inherits a lock on its pid file, which the kernel drops when the process ends. So a
// pid is believed only while its file is locked, and can never be that of another process.

// recordPid makes the child write its own pid before it becomes the node, so that the record is
// complete even if socctl is killed in between.
const recordPid = `echo $$ >&3 && exec "$@"`

// pidInterval paces the wait for a child to write its pid.
const pidInterval = 2 * time.Millisecond

func (h *localHost) pidPath(node string) string { return h.path(NodePath(node, "node.pid")) }

func (h *localHost) Start(ctx context.Context, node string) (int, error) {
	pidFile, err := os.OpenFile(h.pidPath(node), os.O_WRONLY|os.O_CREATE, publicMode)
	if err != nil {
		return 0, err
	}
	defer pidFile.Close()
	for {
		locked, err := tryLock(pidFile, syscall.LOCK_EX)
		if err != nil {
			return 0, err
		}
		if locked {
			return h.spawn(node, pidFile)
		}
		// The holder is the node, or somebody taking a look.
		if pid, err := h.Alive(ctx, node); pid != 0 || err != nil {
			return pid, err
		}
		if err := ctxtime.Sleep(ctx, pidInterval); err != nil {
			return 0, err
		}
	}
}

func (h *localHost) spawn(node string, pidFile *os.File) (int, error) {
	if err := pidFile.Truncate(0); err != nil {
		return 0, err
	}
	log, err := os.OpenFile(h.path(LogPath(node)), os.O_WRONLY|os.O_CREATE|os.O_APPEND, secretMode)
	if err != nil {
		return 0, err
	}
	defer log.Close()
	command := exec.Command("/bin/sh", append([]string{"-c", recordPid, "sh"}, NodeCommand(node)...)...)
	command.Dir, command.Stdout, command.Stderr = h.dir, log, log
	command.ExtraFiles = []*os.File{pidFile}
	command.SysProcAttr = &syscall.SysProcAttr{Setsid: true} // Ctrl-C is not meant for the nodes
	if err := command.Start(); err != nil {
		return 0, err
	}
	go func() { _ = command.Wait() }() // leaves no zombie; the log says why a node ended
	return command.Process.Pid, nil
}

func (h *localHost) Alive(ctx context.Context, node string) (int, error) {
	pidFile, err := os.Open(h.pidPath(node))
	if errors.Is(err, fs.ErrNotExist) {
		return 0, nil
	}
	if err != nil {
		return 0, err
	}
	defer pidFile.Close()
	ctx, cancel := context.WithTimeout(ctx, stopPatience)
	defer cancel()
	for {
		if unheld, err := tryLock(pidFile, syscall.LOCK_SH); unheld || err != nil {
			return 0, err
		}
		text, err := os.ReadFile(pidFile.Name())
		if err != nil {
			return 0, err
		}
		// Signalling a pid of 1 or less would reach other processes.
		if pid, err := strconv.Atoi(strings.TrimSpace(string(text))); err == nil && pid > 1 {
			return pid, nil
		}
		if err := ctxtime.Sleep(ctx, pidInterval); err != nil {
			return 0, fmt.Errorf("%s is locked but holds no pid: %w", pidFile.Name(), err)
		}
	}
}

func (h *localHost) Signal(ctx context.Context, node string, signal syscall.Signal) error {
	pid, err := h.Alive(ctx, node)
	if pid == 0 {
		return err
	}
	if err := syscall.Kill(pid, signal); err != nil && !errors.Is(err, syscall.ESRCH) {
		return fmt.Errorf("signalling %s (pid %d): %w", node, pid, err)
	}
	return nil
}

// tryLock is flock(2) on an open file, which unlike a library's lock can be handed to a child.
func tryLock(file *os.File, how int) (bool, error) {
	err := syscall.Flock(int(file.Fd()), how|syscall.LOCK_NB)
	if errors.Is(err, syscall.EWOULDBLOCK) {
		return false, nil
	}
	if err != nil {
		return false, fmt.Errorf("locking %s: %w", file.Name(), err)
	}
	return true, nil
}
