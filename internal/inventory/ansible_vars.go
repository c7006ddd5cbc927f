package inventory

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// readVarFolders adds the group_vars and host_vars that lie beside an inventory file.
func (a *ansible) readVarFolders(dir string) error {
	for name, g := range a.groups {
		if err := g.vars.readFiles(filepath.Join(dir, "group_vars"), name); err != nil {
			return err
		}
	}
	for name, vars := range a.hosts {
		if err := vars.readFiles(filepath.Join(dir, "host_vars"), name); err != nil {
			return err
		}
	}
	return nil
}

// readFiles adds the variables in dir/name, a file or a folder of them. It passes over vaults.
func (v variables) readFiles(dir, name string) error {
	if !filepath.IsLocal(name) {
		return nil
	}
	base := filepath.Join(dir, name)
	paths := []string{base, base + ".yml", base + ".yaml", base + ".json"}
	inside, _ := os.ReadDir(base) // seldom a folder
	for _, entry := range inside {
		if slices.Contains([]string{"", ".yml", ".yaml", ".json"}, filepath.Ext(entry.Name())) {
			paths = append(paths, filepath.Join(base, entry.Name()))
		}
	}
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || info.IsDir() {
			continue
		}
		text, err := readFile(path)
		if err != nil {
			return err
		}
		if strings.HasPrefix(text, vaultMark) {
			continue
		}
		top, err := parseYAML(text)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		maps.Copy(v, flatten(top))
	}
	return nil
}
