package testnet

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"net"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/socchain/socchain/internal/atomicfile"
	"github.com/socchain/socchain/internal/hostport"
)

// localHost is this machine. Its folder is the network's own.
type localHost struct {
	dir   string
	ports portClaims
}

func newLocalHost(dir string) *localHost {
	return &localHost{dir: dir, ports: portClaims{folder: sharedClaims, owner: filepath.Join(dir, statePath)}}
}

func (h *localHost) path(file string) string { return filepath.Join(h.dir, filepath.FromSlash(file)) }

func (h *localHost) Name() string { return "this machine" }

func (h *localHost) Folder() string { return h.dir }

func (h *localHost) Connect(context.Context) error { return nil }

func (h *localHost) Check(context.Context, string) error { return nil }

func (h *localHost) FreePorts(_ context.Context, count int) ([]int, error) {
	return h.ports.take(count)
}

// Install links to the binary, so that a hundred networks cost no more disk than one.
func (h *localHost) Install(_ context.Context, binary string) error {
	binary, err := filepath.EvalSymlinks(binary)
	if err != nil {
		return err
	}
	if binary, err = filepath.Abs(binary); err != nil {
		return err
	}
	link := h.path(BinaryPath)
	if sameFile(link, binary) {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(link), folderMode); err != nil {
		return err
	}
	if err := os.Remove(link); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return os.Symlink(binary, link)
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func (h *localHost) Put(_ context.Context, file string, data []byte, mode fs.FileMode) error {
	path := h.path(file)
	if present, err := os.ReadFile(path); err == nil && bytes.Equal(present, data) {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), folderMode); err != nil {
		return err
	}
	return atomicfile.Write(path, data, mode)
}

func (h *localHost) ReadLog(_ context.Context, node string, offset int64) ([]byte, int64, error) {
	file, err := os.Open(h.path(LogPath(node)))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, 0, nil
	}
	if err != nil {
		return nil, 0, err
	}
	defer file.Close()
	size, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return nil, 0, err
	}
	if offset < 0 {
		offset = max(size+offset, 0)
	}
	if offset > size { // somebody emptied the log
		offset = 0
	}
	data, err := io.ReadAll(io.NewSectionReader(file, offset, MaxLogChunk))
	return data, offset + int64(len(data)), err
}

func (h *localHost) Dial(ctx context.Context, port int) (net.Conn, error) {
	return new(net.Dialer).DialContext(ctx, "tcp", hostport.Loopback(port))
}

func (h *localHost) Exec(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) error {
	command := exec.CommandContext(ctx, h.path(BinaryPath), args...)
	command.Dir, command.Stdin, command.Stdout, command.Stderr = h.dir, stdin, stdout, stderr
	return command.Run()
}

// Remove gives up the ports. The files are the network's own, which a purge deletes last.
func (h *localHost) Remove(context.Context) error {
	h.ports.release()
	return nil
}

func (h *localHost) Close() error {
	h.ports.unhold()
	return nil
}
