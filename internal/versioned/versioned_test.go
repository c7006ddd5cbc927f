package versioned

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/socchain/socchain/internal/hint"
)

type notes struct {
	Version int    `json:"version"`
	Text    string `json:"text"`
}

var notesFile = JSON{Version: 2, Mode: 0o600, Repair: "write it again"}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	path := filepath.Join(t.TempDir(), "notes.json")
	var read notes
	if found, err := notesFile.Read(path, &read); found || err != nil {
		t.Fatalf("before it is written: found %v, %v", found, err)
	}
	for _, written := range []notes{{1, "older"}, {2, "current"}} {
		if err := notesFile.Write(path, written); err != nil {
			t.Fatal(err)
		}
		if found, err := notesFile.Read(path, &read); !found || err != nil || read != written {
			t.Errorf("read %v, %v, %v; want %v", read, found, err, written)
		}
	}
}

func TestNewerIsToldFromDamaged(t *testing.T) {
	for content, newer := range map[string]bool{
		`{"text": [], "version": 3}`: true,
		`{"text": [], "version": 2}`: false,
		`{"text": "no version"}`:     false,
		`{"version": "3"}`:           false,
		`{"version": 2, "te`:         false,
		``:                           false,
	} {
		path := filepath.Join(t.TempDir(), "notes.json")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		_, err := notesFile.Read(path, new(notes))
		if err == nil || !strings.HasPrefix(err.Error(), path) {
			t.Fatalf("%q gives %v, which does not name the file", content, err)
		}
		if errors.Is(err, ErrNewer) != newer || (hint.Of(err) == notesFile.Repair) == newer {
			t.Errorf("%q gives %v, with the hint %q", content, err, hint.Of(err))
		}
	}
}
