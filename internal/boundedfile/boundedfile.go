// Package boundedfile reads whole files up to a limit, so that a mistaken path cannot fill memory.
package boundedfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/socchain/socchain/internal/hint"
)

// Read returns a file's content. Its errors are those of the os package, or TooLarge.
func Read(path string, limit int) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.Size() > int64(limit) {
		return nil, TooLarge(limit)
	}
	// A pipe or a device has no size.
	content, err := io.ReadAll(io.LimitReader(file, int64(limit)+1))
	if err != nil {
		return nil, err
	}
	if len(content) > limit {
		return nil, TooLarge(limit)
	}
	return content, nil
}

// ReadNamed is Read for a caller that does not name the file itself: every error names it.
func ReadNamed(path string, limit int) ([]byte, error) {
	content, err := Read(path, limit)
	if _, named := errors.AsType[*fs.PathError](err); err != nil && !named {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return content, err
}

// TooLarge refuses a file of more than limit bytes. The caller names the file.
func TooLarge(limit int) error {
	size := fmt.Sprintf("%d KiB", limit>>10)
	if limit >= 1<<20 {
		size = fmt.Sprintf("%d MiB", limit>>20)
	}
	return hint.Inputf("the file is larger than the limit of %s", size).Hint("check that it is the right file")
}
