// Package atomicfile writes files so that a crash leaves the old content or the new, never a part.
package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Write puts data at path, replacing any file there. The folder must exist.
func Write(path string, data []byte, mode fs.FileMode) error {
	return publish(path, data, mode, os.Rename)
}

// Create is Write for a new file. If path is taken, the error matches fs.ErrExist.
func Create(path string, data []byte, mode fs.FileMode) error {
	return publish(path, data, mode, linkOrRename)
}

// SyncDir makes the names in a folder durable.
func SyncDir(dir string) error {
	folder, err := os.Open(dir)
	if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}

// linkOrRename never replaces a file. Where there are no hard links (FAT on a memory stick, say),
// it looks first and renames.
func linkOrRename(temporary, path string) error {
	err := os.Link(temporary, path)
	if err == nil || errors.Is(err, fs.ErrExist) {
		return err
	}
	if _, err := os.Lstat(path); err == nil {
		return fs.ErrExist
	}
	return os.Rename(temporary, path)
}

func publish(path string, data []byte, mode fs.FileMode, move func(from, to string) error) error {
	dir := filepath.Dir(path)
	file, err := os.CreateTemp(dir, "."+filepath.Base(path)+".*")
	if err != nil {
		return writeError(path, err)
	}
	defer os.Remove(file.Name())
	_, err = file.Write(data)
	if err = errors.Join(err, file.Chmod(mode), file.Sync(), file.Close()); err != nil {
		return writeError(path, err)
	}
	if err := move(file.Name(), path); err != nil {
		return writeError(path, err)
	}
	return SyncDir(dir)
}

// writeError names the user's file rather than the temporary one.
func writeError(path string, err error) error {
	var pathError *fs.PathError
	var linkError *os.LinkError
	if errors.As(err, &pathError) {
		err = pathError.Err
	} else if errors.As(err, &linkError) {
		err = linkError.Err
	}
	return &fs.PathError{Op: "write", Path: path, Err: err}
}
