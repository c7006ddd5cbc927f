// Package tomlfile reads a TOML file that a person wrote, and says where and why it is wrong.
package tomlfile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/socchain/socchain/internal/boundedfile"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/internal/versioned"
)

// maxBytes is the size of the largest file.
const maxBytes = 1 << 20

// Kind is what a file is expected to be.
type Kind struct {
	Version int    // the newest value of its version key that this build knows
	Manual  string // the page that lists its keys
}

// Source is a file's text, kept to say on which line a mistake is.
type Source struct {
	Kind
	name, text string
}

// Read decodes a file over the defaults in target. An unknown key or a newer version is an error.
func Read[T any](path string, kind Kind, target *T) (Source, error) {
	text, err := readText(path)
	s := Source{Kind: kind, name: path, text: text}
	if err != nil {
		return s, err
	}
	// The version goes first: a newer format's keys would only look like mistakes.
	var header struct{ Version int }
	if _, err := toml.Decode(text, &header); err != nil {
		return s, s.explain(err)
	}
	if err := versioned.Check(path, header.Version, kind.Version); err != nil {
		return s, err
	}
	meta, err := toml.Decode(text, target)
	if err != nil {
		return s, s.explain(err)
	}
	if unknown := meta.Undecoded(); len(unknown) > 0 {
		return s, s.unknownKey(reflect.TypeFor[T](), unknown[0])
	}
	return s, nil
}

// ResolvePath makes a path in a file start at the file's folder, or with ~/ at the home folder.
func ResolvePath(folder, path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(folder, path)
}

// readText takes the file as any editor saves it.
func readText(path string) (string, error) {
	data, err := boundedfile.Read(path, maxBytes)
	if err != nil {
		return "", table.InFile(path, err)
	}
	text, err := table.DecodeUnicode(data)
	if err != nil {
		return "", hint.Inputf("%s: %w", path, err).Hint("it must be TOML text; save it as UTF-8")
	}
	return text, nil
}

var (
	wrongTypePattern = regexp.MustCompile(`^toml: line (\d+) \(last key "(.*)"\): (.*)$`)
	typeWords        = strings.NewReplacer(
		"incompatible types: TOML value has type", "found", "; destination has type", ", expected",
		"[]interface {}", "list", "[]any", "list", "slice", "list", "int64", "integer", "float64", "decimal",
		"map[string]any", "table", "bool,", "boolean,")
)

// explain puts the TOML library's error in the form of our own.
func (s Source) explain(err error) error {
	const next = "see %s for the keys and their values"
	if syntax := (toml.ParseError{}); errors.As(err, &syntax) {
		message := syntax.Message
		if strings.HasPrefix(message, "invalid duration") {
			message += `; write it like "500ms", "10s" or "4m"`
		}
		return hint.Inputf("%s:%d: %s", s.name, syntax.Position.Line, message).Hint(next, s.Manual)
	}
	where := fmt.Sprintf("%s: %v", s.name, err)
	if parts := wrongTypePattern.FindStringSubmatch(err.Error()); parts != nil {
		where = fmt.Sprintf("%s:%s: %s: %s", s.name, parts[1], parts[2], typeWords.Replace(parts[3]))
	}
	return hint.Inputf("%s", where).Hint(next, s.Manual)
}
