package wal

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/node/recordfile"
	"github.com/socchain/socchain/internal/node/wire"
	"github.com/socchain/socchain/internal/versioned"
)

func open(t *testing.T, path string) *Log {
	t.Helper()
	log, closeLog, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = closeLog() })
	return log
}

func TestCompactionKeepsOpenHeightsAndRaisesTheFloor(t *testing.T) {
	path := filepath.Join(t.TempDir(), "consensus.log")
	log := open(t, path)
	if log.Floor() != 0 {
		t.Fatal("a new log cannot know its floor")
	}
	log.SetFloor(1)
	kept := &wire.Body{Height: 6, Slot: 1, Body: []byte("open")}
	log.Append(&wire.Body{Height: 4, Body: make([]byte, compactBytes/2)})
	log.Append(kept)
	log.Append(&wire.Body{Height: 5, Body: make([]byte, compactBytes/2)})
	if err := errors.Join(log.Sync(), log.Finish(4)); err != nil {
		t.Fatal(err)
	}
	if again := open(t, path); again.Floor() != 1 || len(again.Entries(4)) != 1 {
		t.Fatalf("before compaction: floor %d, %d entries", again.Floor(), len(again.Entries(4)))
	}
	if err := log.Finish(5); err != nil {
		t.Fatal(err)
	}
	again := open(t, path)
	if again.Floor() != 6 || again.Entries(5) != nil || !reflect.DeepEqual(again.Entries(6), []wire.Consensus{kept}) {
		t.Fatalf("after compaction: floor %d, entries %v", again.Floor(), again.Entries(6))
	}
}

func TestUnreadableLogsAreRefusedWithAdvice(t *testing.T) {
	for content, want := range map[string]error{"socchain-consensus-log 2\n": versioned.ErrNewer, "something else": recordfile.ErrCorrupt} {
		path := filepath.Join(t.TempDir(), "consensus.log")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, _, err := Open(path); !errors.Is(err, want) || hint.Of(err) == "" {
			t.Errorf("%q: %v", content, err)
		}
	}
}

func FuzzRecord(f *testing.F) {
	f.Add(floorRecord(9))
	f.Add(wire.Encode(&wire.Signature{Height: 3}))
	f.Add(wire.Encode(&wire.Status{}))
	f.Fuzz(func(t *testing.T, record []byte) {
		log, err := New(nil, [][]byte{record})
		if err == nil && len(log.heights) == 0 && !reflect.DeepEqual(record, floorRecord(log.Floor())) {
			t.Fatal("a record was silently skipped")
		}
	})
}
