// Package recordfile is an append-only file of checksummed records that survives a crash at any
// instant. The consensus log and the pool journal are both made of it.
package recordfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"syscall"

	"github.com/socchain/socchain/internal/atomicfile"
)

// maxIdleBufferBytes limits the write buffer that is kept between syncs.
const maxIdleBufferBytes = 1 << 20

// ErrFull marks a write that failed for lack of space.
var ErrFull = errors.New("the disk is full")

// File is not safe for concurrent use. After one failed write every call fails, since the kernel may
// have dropped the data and would report a second sync as a success.
type File struct {
	path    string
	format  Format
	file    *os.File
	size    int64
	pending []byte
	failure error
}

// Open returns the file and its records, which share one buffer. It creates a missing file and cuts
// off a torn tail.
func Open(path string, format Format) (*File, [][]byte, error) {
	f := &File{path: path, format: format}
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return f, nil, f.Rewrite(nil)
	}
	if err != nil {
		return nil, nil, err
	}
	records, end, err := parse(content, format)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	if err := f.openAt(int64(end)); err != nil {
		return nil, nil, err
	}
	return f, records, nil
}

// openAt also syncs: records that a killed process wrote may still be in memory only.
func (f *File) openAt(size int64) error {
	file, err := os.OpenFile(f.path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	if err := errors.Join(file.Truncate(size), file.Sync()); err != nil {
		return errors.Join(err, file.Close())
	}
	f.file, f.size = file, size
	return nil
}

// Append copies a record into the buffer that the next Sync writes.
func (f *File) Append(record []byte) {
	if len(record) > MaxRecordBytes {
		_ = f.fail(fmt.Errorf("record of %d bytes exceeds %d", len(record), MaxRecordBytes)) // Sync reports it
		return
	}
	f.pending = appendRecord(f.pending, record)
}

// Sync returns once every appended record is on disk.
func (f *File) Sync() error {
	if f.failure != nil || len(f.pending) == 0 {
		return f.failure
	}
	if _, err := f.file.WriteAt(f.pending, f.size); err != nil {
		return f.fail(err)
	}
	if err := f.file.Sync(); err != nil {
		return f.fail(err)
	}
	f.size += int64(len(f.pending))
	f.pending = f.pending[:0]
	if cap(f.pending) > maxIdleBufferBytes {
		f.pending = nil
	}
	return nil
}

// Rewrite atomically replaces the file, and anything appended since the last Sync, with records.
func (f *File) Rewrite(records [][]byte) error {
	if f.failure != nil {
		return f.failure
	}
	content := f.format.header()
	for _, record := range records {
		content = appendRecord(content, record)
	}
	f.pending = nil
	if err := errors.Join(atomicfile.Write(f.path, content, 0o600), f.Close()); err != nil {
		return f.fail(err)
	}
	if err := f.openAt(int64(len(content))); err != nil {
		return f.fail(err)
	}
	return nil
}

// Size is the number of bytes synced.
func (f *File) Size() int64 { return f.size }

// Close drops what was not synced.
func (f *File) Close() error {
	if f.file == nil {
		return nil
	}
	file := f.file
	f.file = nil
	return file.Close()
}

func (f *File) fail(err error) error {
	if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) || errors.Is(err, syscall.EFBIG) {
		err = fmt.Errorf("%w: %w", ErrFull, err)
	}
	f.failure = fmt.Errorf("cannot write %s: %w", f.path, err)
	return f.failure
}
