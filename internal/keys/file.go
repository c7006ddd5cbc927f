// Package keys reads and writes a member's secrets: its account key, its link key and passwords.
// Files are written with mode 0600 and never replaced, and no error quotes their content.
package keys

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/socchain/socchain/internal/atomicfile"
	"github.com/socchain/socchain/internal/boundedfile"
	"github.com/socchain/socchain/internal/hint"
)

// maxFileBytes is far above any key or password, and stops a mistaken path being read for ever.
const maxFileBytes = 64 << 10

// ReadSecret returns the first line of a file that holds a password or a token. Spaces count.
func ReadSecret(path string) (string, error) {
	text, err := readText(path)
	if err != nil {
		return "", err
	}
	if end := strings.IndexAny(text, "\r\n"); end >= 0 {
		text = text[:end]
	}
	return text, nil
}

// SaveSecret writes a new file that only its owner can read, making its folder if need be.
func SaveSecret(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	err := atomicfile.Create(path, content, 0o600)
	if errors.Is(err, fs.ErrExist) {
		return hint.Inputf("%s: %w, and a secret is never overwritten", path, fs.ErrExist).Hint("choose another path")
	}
	return err
}

// readText reads a small file, following the byte-order mark that Windows editors add.
func readText(path string) (string, error) {
	content, err := boundedfile.ReadNamed(path, maxFileBytes)
	if err != nil {
		return "", err
	}
	content, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), content)
	return string(content), err
}
