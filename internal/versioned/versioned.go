// Package versioned refuses what a newer release wrote, and keeps the JSON files that carry a version.
package versioned

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"

	"github.com/socchain/socchain/internal/atomicfile"
	"github.com/socchain/socchain/internal/boundedfile"
	"github.com/socchain/socchain/internal/hint"
)

// maxJSONBytes is far above the largest such file, the state of a network of 765 nodes.
const maxJSONBytes = 16 << 20

// ErrNewer marks a file that this release must leave as it is.
var ErrNewer = errors.New("was written by a newer release")

// Check refuses a format version above the known one. name is what the error calls the file.
func Check[V int | uint64](name string, found, known V) error {
	if found <= known {
		return nil
	}
	return hint.Inputf("%s %w: it has format version %d, and this one knows up to %d", name, ErrNewer, found, known).
		Hint("upgrade SocChain; the file was left as it is")
}

// JSON is a kind of file that holds one object with the key "version".
type JSON struct {
	Version int
	Mode    fs.FileMode
	Repair  string // the next step for a damaged file
}

// Read decodes the file into content, and reports whether it exists.
func (f JSON) Read(path string, content any) (found bool, err error) {
	text, err := boundedfile.Read(path, maxJSONBytes)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	if _, unread := errors.AsType[*fs.PathError](err); unread {
		return false, err
	}
	// A newer format may differ in everything but its version.
	var header struct{ Version int }
	if err == nil {
		err = json.Unmarshal(text, &header)
	}
	if err == nil && header.Version < 1 {
		err = errors.New("it has no version")
	}
	if newer := Check(path, header.Version, f.Version); newer != nil {
		return true, newer
	}
	if err == nil {
		err = json.Unmarshal(text, content)
	}
	if err != nil {
		return true, f.Damaged(path, err)
	}
	return true, nil
}

// Damaged is the error for a file whose content makes no sense.
func (f JSON) Damaged(path string, cause error) error {
	return hint.Inputf("%s is damaged: %w", path, cause).Hint("%s", f.Repair)
}

// Write replaces the file in one step. content must hold the version.
func (f JSON) Write(path string, content any) error {
	text, err := json.MarshalIndent(content, "", "  ")
	if err != nil {
		return fmt.Errorf("encoding %s: %w", path, err)
	}
	return atomicfile.Write(path, append(text, '\n'), f.Mode)
}
