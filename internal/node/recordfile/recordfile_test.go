package recordfile

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/socchain/socchain/internal/versioned"
)

var testFormat = Format{Name: "test-log", Version: 1}

var sample = [][]byte{[]byte("first"), bytes.Repeat([]byte("second"), 200), []byte("third")}

func sampleContent() []byte {
	content := testFormat.header()
	for _, record := range sample {
		content = appendRecord(content, record)
	}
	return content
}

func TestEveryCutKeepsTheWholeRecordsBeforeIt(t *testing.T) {
	content := sampleContent()
	for cut := len(testFormat.header()); cut <= len(content); cut++ {
		want, end := 0, len(testFormat.header())
		for want < len(sample) && end+recordHeaderBytes+len(sample[want]) <= cut {
			end += recordHeaderBytes + len(sample[want])
			want++
		}
		records, got, err := parse(content[:cut], testFormat)
		if err != nil || len(records) != want || got != end {
			t.Fatalf("cut at %d: %d records to byte %d, %v; want %d to byte %d", cut, len(records), got, err, want, end)
		}
	}
}

func TestEveryFlippedByteIsCorruption(t *testing.T) {
	for i := range sampleContent() {
		content := sampleContent()
		content[i] ^= 0x40
		if _, _, err := parse(content, testFormat); !errors.Is(err, ErrCorrupt) {
			t.Fatalf("byte %d: got %v", i, err)
		}
	}
}

func TestTornTailIsRepairedAndAppendedTo(t *testing.T) {
	unwritten := appendRecord(nil, bytes.Repeat([]byte{7}, 3*sectorBytes))
	clear(unwritten[sectorBytes:])
	for name, tail := range map[string][]byte{
		"garbage": []byte("half a record and then nothing"), "zeros": make([]byte, 4096), "lost sectors": unwritten,
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "log")
			if err := os.WriteFile(path, append(sampleContent(), tail...), 0o600); err != nil {
				t.Fatal(err)
			}
			file, _, err := Open(path, testFormat)
			if err != nil {
				t.Fatal(err)
			}
			file.Append([]byte("fourth"))
			if err := errors.Join(file.Sync(), file.Close()); err != nil {
				t.Fatal(err)
			}
			file, records, err := Open(path, testFormat)
			if err != nil {
				t.Fatal(err)
			}
			defer file.Close()
			if want := append(sample[:3:3], []byte("fourth")); !reflect.DeepEqual(records, want) {
				t.Fatalf("got %q", records)
			}
		})
	}
}

func TestNewerVersionIsRefusedUntouched(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	content := []byte("test-log 2\nanything")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	if _, _, err := Open(path, testFormat); !errors.Is(err, versioned.ErrNewer) {
		t.Fatalf("got %v", err)
	}
	if after, _ := os.ReadFile(path); !bytes.Equal(after, content) {
		t.Fatalf("the file became %q", after)
	}
}

func TestFailedWriteIsNeverFollowedBySuccess(t *testing.T) {
	file, _, err := Open(filepath.Join(t.TempDir(), "log"), testFormat)
	if err != nil {
		t.Fatal(err)
	}
	file.file.Close()
	file.Append([]byte("lost"))
	if file.Sync() == nil || file.Rewrite(nil) == nil || file.Sync() == nil {
		t.Fatal("a call succeeded after a failed write")
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sampleContent())
	f.Fuzz(func(t *testing.T, content []byte) {
		records, end, err := parse(content, testFormat)
		if err != nil {
			return
		}
		again := testFormat.header()
		for _, record := range records {
			again = appendRecord(again, record)
		}
		if !bytes.Equal(again, content[:end]) {
			t.Fatal("the records do not encode to the bytes they were read from")
		}
	})
}
