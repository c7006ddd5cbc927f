package inventory

import (
	"errors"
	"fmt"
	"net/netip"
	"regexp"
	"strconv"
	"strings"
)

var (
	iniSection = regexp.MustCompile(`^\[([^:\]\s]+)(?::(\w+))?\]\s*(?:[#;].*)?$`)
	// iniWord is a word as a shell would see it: quoted parts may hold spaces.
	iniWord    = regexp.MustCompile(`^(?:[^\s"'#]|"[^"]*"|'[^']*')+`)
	iniQuoted  = regexp.MustCompile(`"([^"]*)"|'([^']*)'`)
	iniComment = regexp.MustCompile(`\s+#.*`)
	hostRange  = regexp.MustCompile(`\[(\w*):(\w+)(?::(\d+))?\]`)
	portSuffix = regexp.MustCompile(`^(.+):(\d+)$`)
)

// readINI reads an inventory in Ansible's INI format.
func (a *ansible) readINI(text string) error {
	name, kind, number := "ungrouped", "", 0
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimSpace(line)
		var err error
		switch section := iniSection.FindStringSubmatch(line); {
		case line == "" || line[0] == '#' || line[0] == ';':
		case section != nil:
			name, kind = section[1], strings.TrimSuffix(section[2], "hosts")
			a.group(name)
			if kind != "" && kind != "vars" && kind != "children" {
				err = fmt.Errorf("a section is [group], [group:vars] or [group:children], not %q", line)
			}
		case kind == "vars":
			err = a.group(name).vars.assign(line)
		case kind == "children":
			child := strings.Fields(line)[0]
			a.group(child)
			a.group(name).children = append(a.group(name).children, child)
		default:
			err = a.readHostLine(name, line)
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
	}
	return nil
}

func (a *ansible) readHostLine(groupName, line string) error {
	var words []string
	for line != "" && line[0] != '#' {
		word := iniWord.FindString(line)
		if word == "" {
			return errors.New("a quotation mark is not closed")
		}
		words = append(words, iniQuoted.ReplaceAllString(word, "$1$2"))
		line = strings.TrimSpace(line[len(word):])
	}
	vars := variables{}
	for _, word := range words[1:] {
		if err := vars.assign(word); err != nil {
			return err
		}
	}
	return a.addHosts(groupName, words[0], vars)
}

// assign sets a variable from key=value. The text may be part of a password, so errors leave it out.
func (v variables) assign(text string) error {
	key, value, found := strings.Cut(text, "=")
	if !found {
		return errors.New("a variable must be written key=value")
	}
	value = strings.TrimSpace(value)
	if quoted := iniQuoted.FindString(value); quoted != "" && strings.HasPrefix(value, quoted) {
		if rest := strings.TrimSpace(value[len(quoted):]); rest == "" || rest[0] == '#' {
			value = quoted[1 : len(quoted)-1]
		}
	} else {
		value = iniComment.ReplaceAllString(value, "")
	}
	v[strings.TrimSpace(key)] = value
	return nil
}

// expandPattern returns the names that a host pattern stands for, and its port if it has one.
func expandPattern(pattern string) (names []string, port string, err error) {
	if _, err := netip.ParseAddr(pattern); err == nil {
		return []string{pattern}, "", nil
	}
	if withPort, err := netip.ParseAddrPort(pattern); err == nil {
		return []string{withPort.Addr().String()}, strconv.Itoa(int(withPort.Port())), nil
	}
	if parts := portSuffix.FindStringSubmatch(pattern); parts != nil {
		pattern, port = parts[1], parts[2]
	}
	names = []string{""}
	for {
		at := hostRange.FindStringSubmatchIndex(pattern)
		values, rest := []string{pattern}, ""
		if at != nil {
			values, err = expandRange(pattern[:at[0]], hostRange.FindStringSubmatch(pattern))
			rest = pattern[at[1]:]
		}
		if err != nil {
			return nil, "", err
		}
		if len(names)*len(values) > maxMachines {
			return nil, "", errTooMany
		}
		var longer []string
		for _, name := range names {
			for _, value := range values {
				longer = append(longer, name+value)
			}
		}
		if names, pattern = longer, rest; at == nil {
			break
		}
	}
	if names[0] == "" || strings.ContainsAny(names[0], "[]:=") {
		return nil, "", fmt.Errorf("%q is not a host name, with an optional range such as [1:9] and :port", names[0])
	}
	return names, port, nil
}

// expandRange lists prefix followed by each value of [first:last:step], in numbers or letters.
func expandRange(prefix string, parts []string) ([]string, error) {
	from, to := parts[1], parts[2]
	first, firstErr := strconv.Atoi("0" + from)
	last, lastErr := strconv.Atoi(to)
	step, _ := strconv.Atoi(parts[3])
	step = min(max(step, 1), maxMachines)
	format := "%s%d"
	switch {
	case firstErr != nil && lastErr != nil && len(from) == 1 && len(to) == 1:
		first, last, format = int(from[0]), int(to[0]), "%s%c"
	case firstErr != nil || lastErr != nil:
		return nil, fmt.Errorf("the range %s must be of numbers or of single letters", parts[0])
	case len(from) > 1 && from[0] == '0':
		format = "%s%0" + strconv.Itoa(len(from)) + "d"
	}
	if first > last {
		return nil, fmt.Errorf("the range %s runs backwards", parts[0])
	}
	if (last-first)/step >= maxMachines {
		return nil, errTooMany
	}
	var values []string
	for i := range (last-first)/step + 1 {
		values = append(values, fmt.Sprintf(format, prefix, first+i*step))
	}
	return values, nil
}
