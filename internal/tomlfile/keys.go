package tomlfile

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/socchain/socchain/internal/hint"
)

// Position is "file:line", or just the file if it does not have the key.
func (s Source) Position(key toml.Key) string {
	var root toml.Primitive
	if meta, err := toml.Decode(s.text, &root); err == nil {
		if line := lineOf(&meta, root, key); line > 0 {
			return fmt.Sprintf("%s:%d", s.name, line)
		}
	}
	return s.name
}

// refuser fails to decode: the library tells a key's line only in an error.
type refuser struct{}

func (*refuser) UnmarshalTOML(any) error { return errors.ErrUnsupported }

func lineOf(meta *toml.MetaData, value toml.Primitive, key toml.Key) int {
	if len(key) == 0 {
		var refusal toml.ParseError
		errors.As(meta.PrimitiveDecode(value, new(refuser)), &refusal)
		return refusal.Position.Line
	}
	var tables []map[string]toml.Primitive
	if meta.PrimitiveDecode(value, &tables) != nil {
		tables = make([]map[string]toml.Primitive, 1)
		_ = meta.PrimitiveDecode(value, &tables[0]) // a plain value has no keys to find
	}
	for _, table := range tables {
		if inner, ok := table[key[0]]; ok {
			if line := lineOf(meta, inner, key[1:]); line > 0 {
				return line
			}
		}
	}
	return 0
}

func (s Source) unknownKey(root reflect.Type, key toml.Key) error {
	table := root
	depth := 0
	for ; depth < len(key)-1; depth++ {
		inner := innerType(table, key[depth])
		if inner == nil {
			break
		}
		table = inner
	}
	err := hint.Inputf("%s: unknown key %q", s.Position(key), key[:depth+1].String())
	name := key[depth]
	nearest, near := hint.Nearest(name, keysOf(table))
	if sections := sectionsWith(root, name); len(sections) > 0 && !near {
		return err.Hint("%q belongs %s", name, strings.Join(sections, " or "))
	}
	if nearest == "" {
		return err.Hint("see %s for the keys", s.Manual)
	}
	if !near {
		return err.Hint("the nearest known key is %q; %s lists them all", nearest, s.Manual)
	}
	return err.Hint("did you mean %q?", nearest)
}

// sectionsWith says where a key of that name may be written.
func sectionsWith(root reflect.Type, name string) []string {
	var sections []string
	for _, section := range keysOf(root) {
		if section == name {
			sections = append(sections, "above the first [section]")
		}
		if slices.Contains(keysOf(innerType(root, section)), name) {
			sections = append(sections, "under ["+section+"]")
		}
	}
	return sections
}

func keysOf(table reflect.Type) []string {
	var keys []string
	if table.Kind() == reflect.Struct {
		for field := range table.Fields() {
			if key := keyOf(field); key != "" && key != "-" {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

func keyOf(field reflect.StructField) string {
	key, _, _ := strings.Cut(field.Tag.Get("toml"), ",")
	return key
}

// innerType is the type of the table's value at key, or of its elements, or nil.
func innerType(table reflect.Type, key string) reflect.Type {
	switch table.Kind() {
	case reflect.Map:
		return table.Elem()
	case reflect.Struct:
		for field := range table.Fields() {
			if keyOf(field) != key {
				continue
			}
			if kind := field.Type.Kind(); kind == reflect.Slice || kind == reflect.Pointer {
				return field.Type.Elem()
			}
			return field.Type
		}
	}
	return nil
}
