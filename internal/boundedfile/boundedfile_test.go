package boundedfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheLimitIsExact(t *testing.T) {
	const limit = 2 << 10
	path := filepath.Join(t.TempDir(), "file")
	if _, err := Read(path, limit); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
	if err := os.WriteFile(path, make([]byte, limit), 0o600); err != nil {
		t.Fatal(err)
	}
	if content, err := Read(path, limit); err != nil || len(content) != limit {
		t.Errorf("a file at the limit gives %d bytes and %v", len(content), err)
	}
	if _, err := Read(path, limit-1); err == nil {
		t.Error("a file one byte over the limit was read")
	}
}

func TestAnEndlessFileIsRefused(t *testing.T) {
	if _, err := Read("/dev/zero", 1<<20); err == nil || !strings.Contains(err.Error(), "limit of 1 MiB") {
		t.Errorf("got %v", err)
	}
}
