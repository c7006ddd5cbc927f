package manifest

import (
	_ "embed"
	"errors"
	"path/filepath"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/tomlfile"
	"github.com/socchain/socchain/pkg/genesis"
)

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
	m := Default()
	source, err := tomlfile.Read(path, tomlfile.Kind{Version: Version, Manual: "docs/manifest.md"}, m)
	if err != nil {
		return nil, err
	}
	if err := m.Validate(); err != nil {
		where := path
		if bad := (*badValue)(nil); errors.As(err, &bad) {
			where = source.Position(strings.Split(bad.key, "."))
		}
		return nil, hint.Inputf("%s: %w", where, err)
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
	for _, path := range append(m.remotePaths(), &m.Roster, &m.DNS.SecretFile) {
		*path = tomlfile.ResolvePath(folder, *path)
	}
}
