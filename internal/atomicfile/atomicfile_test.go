package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestWriteReplacesAndCreateDoesNot(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "state")
	if err := errors.Join(Create(path, []byte("first"), 0o644), Write(path, []byte("second"), 0o640)); err != nil {
		t.Fatal(err)
	}
	if err := Create(path, []byte("third"), 0o600); !errors.Is(err, fs.ErrExist) {
		t.Fatalf("Create over a file: %v", err)
	}
	content, _ := os.ReadFile(path)
	info, _ := os.Stat(path)
	files, _ := os.ReadDir(dir)
	if string(content) != "second" || info.Mode() != 0o640 || len(files) != 1 {
		t.Fatalf("content %q, mode %v, %d files", content, info.Mode(), len(files))
	}
}

func TestErrorNamesTheTarget(t *testing.T) {
	path := filepath.Join(t.TempDir(), "absent", "state")
	if err := Write(path, nil, 0o600); !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), path+":") {
		t.Fatal(err)
	}
}
