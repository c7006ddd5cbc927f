package manifest

import (
	_ "embed"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/pkg/genesis"
)

// MaxBytes is the size of the largest manifest.
const MaxBytes = 1 << 20

//go:embed default.toml
var defaults string

// Default returns the manifest of the default network.
func Default() *Manifest {
	m := withRules(genesis.DefaultSpec())
	if _, err := toml.Decode(defaults, m); err != nil {
		panic(err)
	}
	return m
}

// Load reads and checks a manifest. Paths in it start at its folder.
func Load(path string) (*Manifest, error) {
	text, err := readText(path)
	if err != nil {
		return nil, err
	}
	m, err := parse(source{name: path, text: text})
	if err != nil {
		return nil, err
	}
	folder, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	m.resolvePaths(folder)
	return m, nil
}

// TOML writes the manifest with every default spelt out.
func (m *Manifest) TOML() ([]byte, error) {
	var text strings.Builder
	encoder := toml.NewEncoder(&text)
	encoder.Indent = ""
	err := encoder.Encode(m)
	return []byte(text.String()), err
}

func (m *Manifest) resolvePaths(folder string) {
	for _, path := range []*string{&m.Roster, &m.DNS.SecretFile} {
		*path = resolvePath(folder, *path)
	}
}

func resolvePath(folder, path string) string {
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
	data, err := table.Load(path)
	if err == nil && len(data) > MaxBytes {
		err = hint.Inputf("a manifest has at most %d bytes", MaxBytes).Hint("check that it is the right file")
	}
	if err != nil {
		return "", table.InFile(path, err)
	}
	text, err := table.Decode(data, "")
	if err != nil {
		return "", hint.Inputf("%s: %w", path, err).Hint("a manifest is TOML text; save it as UTF-8")
	}
	return text.Content, nil
}

func parse(src source) (*Manifest, error) {
	// The version goes first: a newer format's keys would only look like mistakes.
	var header struct{ Version int }
	if _, err := toml.Decode(src.text, &header); err != nil {
		return nil, src.explain(err)
	}
	if header.Version > Version {
		return nil, hint.Inputf("%s has format version %d, and this socctl knows up to %d", src.name, header.Version, Version).
			Hint("use a newer socctl")
	}
	m := Default()
	meta, err := toml.Decode(src.text, m)
	if err != nil {
		return nil, src.explain(err)
	}
	if unknown := meta.Undecoded(); len(unknown) > 0 {
		return nil, src.unknownKey(unknown[0])
	}
	if err := m.Validate(); err != nil {
		return nil, src.locate(err)
	}
	return m, nil
}

var (
	wrongTypePattern = regexp.MustCompile(`^toml: line (\d+) \(last key "(.*)"\): (.*)$`)
	typeWords        = strings.NewReplacer(
		"incompatible types: TOML value has type", "found", "; destination has type", ", expected",
		"[]interface {}", "list", "[]any", "list", "slice", "list", "int64", "integer", "float64", "decimal",
		"map[string]any", "table", "bool,", "boolean,")
)

// explain puts the TOML library's error in the form of our own.
func (s source) explain(err error) error {
	const next = "see docs/manifest.md for the keys and their values"
	if syntax := (toml.ParseError{}); errors.As(err, &syntax) {
		message := syntax.Message
		if strings.HasPrefix(message, "invalid duration") {
			message += `; write it like "500ms", "10s" or "4m"`
		}
		return hint.Inputf("%s:%d: %s", s.name, syntax.Position.Line, message).Hint(next)
	}
	where := fmt.Sprintf("%s: %v", s.name, err)
	if parts := wrongTypePattern.FindStringSubmatch(err.Error()); parts != nil {
		where = fmt.Sprintf("%s:%s: %s: %s", s.name, parts[1], parts[2], typeWords.Replace(parts[3]))
	}
	return hint.Inputf("%s", where).Hint(next)
}
