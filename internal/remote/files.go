package remote

import (
	"bytes"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"debug/elf"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"

	"github.com/pkg/sftp"
	"golang.org/x/crypto/ssh"

	"github.com/socchain/socchain/internal/hint"
)

// Binary is a program on this machine that hosts are to run.
type Binary struct {
	path     string
	checksum string
	machine  string // as uname -m says it
}

var unameMachines = map[elf.Machine]string{
	elf.EM_X86_64: "x86_64", elf.EM_AARCH64: "aarch64", elf.EM_RISCV: "riscv64",
	elf.EM_PPC64: "ppc64le", elf.EM_S390: "s390x",
}

// ReadBinary finds a program's checksum and processor.
func ReadBinary(path string) (*Binary, error) {
	const next = "name a Linux build of socctl with --node-binary"
	file, err := os.Open(path)
	if err != nil {
		return nil, hint.Inputf("cannot read the binary: %w", err).Hint(next)
	}
	defer file.Close()
	program, err := elf.NewFile(file)
	if err != nil || unameMachines[program.Machine] == "" {
		return nil, hint.Inputf("%s is not a 64-bit Linux program, so the hosts cannot run it", path).Hint(next)
	}
	sum := sha256.New()
	if _, err := io.Copy(sum, file); err != nil {
		return nil, err
	}
	return &Binary{path: path, checksum: fmt.Sprintf("%x", sum.Sum(nil)), machine: unameMachines[program.Machine]}, nil
}

// Install makes the binary the folder's bin/socctl, uploading it only if that differs. Processes
// that run the old one are not disturbed.
func (h *Host) Install(ctx context.Context, binary *Binary) error {
	installed, err := h.step(ctx, "installed")
	if err != nil || strings.TrimSpace(installed) == binary.checksum {
		return err
	}
	if err := h.conn.pool.uploads.Acquire(ctx, 1); err != nil {
		return err
	}
	defer h.conn.pool.uploads.Release(1)
	upload := "upload-" + rand.Text()
	err = h.withSFTP(ctx, func(files *sftp.Client) error {
		source, err := os.Open(binary.path)
		if err != nil {
			return err
		}
		defer source.Close()
		return write(files, path.Join(h.folder, "bin", upload), source, 0o600)
	})
	if err != nil {
		return fmt.Errorf("uploading the binary: %w", err)
	}
	_, err = h.step(ctx, "install", upload, binary.checksum)
	return err
}

// Put replaces a file in one step, making its folder if need be. Install or Ports comes first.
func (h *Host) Put(ctx context.Context, name string, data []byte, mode fs.FileMode) error {
	target := path.Join(h.folder, name)
	err := h.withSFTP(ctx, func(files *sftp.Client) error {
		if err := files.MkdirAll(path.Dir(target)); err != nil {
			return err
		}
		if err := write(files, target+".new", bytes.NewReader(data), mode); err != nil {
			return err
		}
		return files.PosixRename(target+".new", target)
	})
	if err != nil {
		return fmt.Errorf("writing %s: %w", name, err)
	}
	return nil
}

// write sets the mode before the content, which may be a key.
func write(files *sftp.Client, name string, content io.Reader, mode fs.FileMode) error {
	file, err := files.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_TRUNC)
	if err != nil {
		return err
	}
	if err = file.Chmod(mode); err == nil {
		_, err = file.ReadFrom(content)
	}
	if closeErr := file.Close(); err == nil {
		return closeErr
	}
	return err
}

// Read returns at most limit bytes of a file from offset, and the offset after them. A negative
// offset counts from the end, and one past the end starts over. A missing file is empty.
func (h *Host) Read(ctx context.Context, name string, offset int64, limit int) ([]byte, int64, error) {
	output, err := h.step(ctx, "read", name, strconv.FormatInt(offset, 10), strconv.Itoa(min(limit, maxOutput/2)))
	if err != nil {
		return nil, 0, err
	}
	first, data, _ := strings.Cut(output, "\n")
	from, err := numbers(first, 1)
	if err != nil {
		return nil, 0, err
	}
	return []byte(data), int64(from[0] + len(data)), nil
}

func (h *Host) probeSFTP(ctx context.Context) error {
	return h.withSFTP(ctx, func(*sftp.Client) error { return nil })
}

// withSFTP runs work, which must be safe to repeat, in an SFTP session of its own.
func (h *Host) withSFTP(ctx context.Context, work func(*sftp.Client) error) error {
	return again(ctx, func() error {
		return h.conn.withClient(ctx, func(client *ssh.Client) error {
			files, err := sftp.NewClient(client, sftp.UseConcurrentWrites(true))
			if errors.Is(err, io.EOF) {
				return h.conn.lost(err)
			} else if err != nil {
				return fmt.Errorf("SFTP does not work: %w", err)
			}
			defer files.Close()
			defer context.AfterFunc(ctx, func() { files.Close() })()
			if err = work(files); errors.Is(err, sftp.ErrSSHFxConnectionLost) || errors.Is(err, io.EOF) {
				return h.conn.lost(err)
			}
			return err
		})
	})
}
