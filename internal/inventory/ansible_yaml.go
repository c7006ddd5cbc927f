package inventory

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"

	"go.yaml.in/yaml/v3"
)

// vaultMark starts whatever ansible-vault has encrypted.
const vaultMark = "$ANSIBLE_VAULT"

// parseYAML returns the top of a YAML or JSON document, keeping the order of its keys.
func parseYAML(text string) (*yaml.Node, error) {
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(text), &document); err != nil || len(document.Content) == 0 {
		return &document, err
	}
	// Decoding refuses duplicate keys, and aliases that loop or multiply, which walking would follow.
	var decoded any
	return document.Content[0], document.Decode(&decoded)
}

// entries yields a mapping's keys and values, those merged in with << first.
func entries(node *yaml.Node) iter.Seq2[string, *yaml.Node] {
	return func(yield func(string, *yaml.Node) bool) {
		for pair := range slices.Chunk(pairs(node), 2) {
			value := pair[1]
			if value.Alias != nil {
				value = value.Alias
			}
			if !yield(pair[0].Value, value) {
				return
			}
		}
	}
}

func pairs(node *yaml.Node) []*yaml.Node {
	if node.Alias != nil {
		node = node.Alias
	}
	if node.Kind != yaml.MappingNode {
		return nil
	}
	var merged, own []*yaml.Node
	for pair := range slices.Chunk(node.Content, 2) {
		switch {
		case pair[0].Tag != "!!merge":
			own = append(own, pair...)
		case pair[1].Kind == yaml.SequenceNode:
			for _, source := range slices.Backward(pair[1].Content) {
				merged = append(merged, pairs(source)...)
			}
		default:
			merged = append(merged, pairs(pair[1])...)
		}
	}
	return append(merged, own...)
}

// members yields hosts or child groups: a mapping in an inventory file, a list of names in the
// output of ansible-inventory --list, or a lone name.
func members(node *yaml.Node) iter.Seq2[string, *yaml.Node] {
	names := node.Content
	switch {
	case node.Kind == yaml.MappingNode:
		return entries(node)
	case node.Tag == "!!str":
		names = []*yaml.Node{node}
	}
	return func(yield func(string, *yaml.Node) bool) {
		for _, name := range names {
			if name.Kind == yaml.MappingNode && len(name.Content) == 2 && name.Content[0].Value == unsafeKey {
				name = name.Content[1]
			}
			if !yield(name.Value, &yaml.Node{}) {
				return
			}
		}
	}
}

// unsafeKey wraps the strings that ansible-inventory got from a plugin.
const unsafeKey = "__ansible_unsafe"

func flatten(node *yaml.Node) variables {
	vars := variables{}
	for key, value := range entries(node) {
		if value.Kind == yaml.ScalarNode && value.Tag != "!!null" {
			vars[key] = value.Value
		}
		for inner, text := range flatten(value) {
			if inner == unsafeKey || inner == "__ansible_vault" {
				vars[key] = text
			} else {
				vars[key+"."+inner] = text
			}
		}
	}
	return vars
}

// readYAML reads a YAML inventory, or the JSON of ansible-inventory --list or an inventory script.
func (a *ansible) readYAML(top *yaml.Node) error {
	var meta *yaml.Node
	for name, body := range entries(top) {
		switch {
		case name == "_meta":
			meta = body
		case name == "plugin" && body.Kind == yaml.ScalarNode:
			return errors.New(`this configures an Ansible plugin; use command = ["ansible-inventory", "-i", FILE, "--list"]`)
		default:
			if err := a.readGroup(name, body); err != nil {
				return err
			}
		}
	}
	if meta == nil {
		return nil
	}
	for _, hostvars := range entries(meta) {
		for host, vars := range entries(hostvars) {
			if err := a.addHosts("all", host, flatten(vars)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (a *ansible) readGroup(name string, body *yaml.Node) error {
	g := a.group(name)
	if body.Kind == yaml.SequenceNode { // an inventory script may give just the hosts
		return a.readHosts(name, body)
	}
	for key, value := range entries(body) {
		switch key {
		case "hosts":
			if err := a.readHosts(name, value); err != nil {
				return err
			}
		case "vars":
			maps.Copy(g.vars, flatten(value))
		case "children":
			for child, childBody := range members(value) {
				g.children = append(g.children, child)
				if err := a.readGroup(child, childBody); err != nil {
					return err
				}
			}
		default:
			return fmt.Errorf("line %d: the group %q may hold hosts, vars and children, but not %q", value.Line, name, key)
		}
	}
	return nil
}

func (a *ansible) readHosts(groupName string, hosts *yaml.Node) error {
	for pattern, vars := range members(hosts) {
		if err := a.addHosts(groupName, pattern, flatten(vars)); err != nil {
			return fmt.Errorf("line %d: %w", hosts.Line, err)
		}
	}
	return nil
}
