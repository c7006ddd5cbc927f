package inventory

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net"
	"regexp"
	"slices"
	"strings"
)

// variables holds those of a host's or group's variables that are plain values. Nested ones have
// dotted names, such as placement.region.
type variables map[string]string

type group struct {
	hosts, children []string
	vars            variables
}

// ansible is an Ansible inventory, whichever format it came in.
type ansible struct {
	order  []string // host names as first met
	hosts  map[string]variables
	groups map[string]*group
}

func newAnsible() *ansible {
	return &ansible{hosts: map[string]variables{}, groups: map[string]*group{"all": {vars: variables{}}}}
}

func (a *ansible) group(name string) *group {
	if a.groups[name] == nil {
		a.groups[name] = &group{vars: variables{}}
	}
	return a.groups[name]
}

// addHosts adds to a group the hosts that a pattern such as web[01:20]:2222 stands for.
func (a *ansible) addHosts(groupName, pattern string, vars variables) error {
	names, port, err := expandPattern(pattern)
	if err != nil {
		return err
	}
	for _, name := range names {
		if a.hosts[name] == nil {
			a.hosts[name] = variables{}
			a.order = append(a.order, name)
		}
		if port != "" {
			a.hosts[name]["ansible_port"] = port
		}
		maps.Copy(a.hosts[name], vars)
	}
	if len(a.order) > maxMachines {
		return errTooMany
	}
	g := a.group(groupName)
	g.hosts = append(g.hosts, names...)
	return nil
}

// depths returns how far below "all" each group lies, by its longest chain of parents.
func (a *ansible) depths() (map[string]int, error) {
	depth := map[string]int{}
	for name := range a.groups {
		depth[name] = 1
	}
	depth["all"] = 0
	for changed := true; changed; {
		changed = false
		for name, g := range a.groups {
			for _, child := range g.children {
				if depth[child] <= depth[name] {
					depth[child], changed = depth[name]+1, true
				}
				if depth[child] > maxNesting {
					return nil, fmt.Errorf("groups contain each other, or are nested more than %d deep", maxNesting)
				}
			}
		}
	}
	return depth, nil
}

// machines resolves each host's variables as Ansible does: its own beat a group's, a child group's
// beat its parent's, and among equals the later name wins.
func (a *ansible) machines() ([]machine, error) {
	depth, err := a.depths()
	if err != nil {
		return nil, err
	}
	names := slices.SortedFunc(maps.Keys(a.groups), func(x, y string) int {
		return cmp.Or(cmp.Compare(depth[x], depth[y]), cmp.Compare(x, y))
	})
	groupsOf := map[string][]string{}
	for _, name := range names {
		members := map[string]bool{}
		a.collect(name, members, map[string]bool{})
		for host := range members {
			groupsOf[host] = append(groupsOf[host], name)
		}
	}
	var machines []machine
	for _, host := range a.order {
		vars := variables{}
		for _, name := range groupsOf[host] {
			maps.Copy(vars, a.groups[name].vars)
		}
		maps.Copy(vars, a.hosts[host])
		m := ansibleMachine(host, vars)
		m.groups = groupsOf[host]
		machines = append(machines, m)
	}
	return machines, nil
}

// collect adds a group's hosts, and those of the groups below it, to members.
func (a *ansible) collect(name string, members, visited map[string]bool) {
	if visited[name] {
		return
	}
	visited[name] = true
	hosts := a.group(name).hosts
	if name == "all" {
		hosts = a.order
	}
	for _, host := range hosts {
		members[host] = true
	}
	for _, child := range a.group(name).children {
		a.collect(child, members, visited)
	}
}

// jumpOption finds a jump host among ssh's options: -J, ProxyJump, or the older ProxyCommand with
// ssh -W.
var jumpOption = regexp.MustCompile(
	`(?i)(?:(?-i:-J) *|ProxyJump[= ]+)["']?([^\s"']+)|ProxyCommand[= ]+["']?ssh(?: -q| -W %h:%p)* ([^\s"'-][^\s"']*)(?: -q| -W %h:%p)*["']`)

// ansibleMachine reads the connection variables under their present names and those before
// Ansible 2.0, which win as they do there, and the addresses that its cloud plugins set.
func ansibleMachine(name string, vars variables) machine {
	m := machine{id: name, tags: maps.Clone(vars)}
	first := func(keys ...string) string {
		for _, key := range keys {
			if value := vars[key]; value != "" {
				if strings.Contains(value, "{{") || strings.HasPrefix(value, vaultMark) {
					m.problem = fmt.Errorf("%s is a template or a vault secret, which only Ansible can work out; give it a plain value", key)
				}
				return value
			}
		}
		return ""
	}
	for key, value := range vars {
		for _, prefix := range []string{"tags.", "ec2_tags.", "ec2_tag_", "openstack.metadata."} {
			if tag, found := strings.CutPrefix(key, prefix); found {
				m.tags[tag] = value
			}
		}
	}
	m.Name = name
	m.Address = cmp.Or(first("ansible_ssh_host", "ansible_host"), name)
	if port := first("ansible_ssh_port", "ansible_port"); port != "" {
		m.Address = net.JoinHostPort(m.Address, port)
	}
	m.User = first("ansible_ssh_user", "ansible_user")
	m.Key = first("ansible_ssh_private_key_file", "ansible_private_key_file")
	m.PublicAddress = first("public_address", "public_ip", "public_ip_address", "ec2_ip_address", "openstack.public_v4")
	m.PrivateAddress = first("private_address", "private_ip", "private_ip_address", "ec2_private_ip_address", "openstack.private_v4")
	m.Region = first("region", "placement.region", "ec2_region", "openstack.region")
	options := first("ansible_ssh_common_args") + " " + first("ansible_ssh_extra_args")
	if jump := jumpOption.FindStringSubmatch(options); jump != nil {
		m.Jump = jump[1] + jump[2]
	} else if strings.Contains(strings.ToLower(options), "proxycommand") {
		m.problem = errors.New("its ProxyCommand is not a plain ssh -W; use ProxyJump")
	}
	state := cmp.Or(vars["state.name"], vars["ec2_state"], vars["openstack.status"], "running")
	connection := cmp.Or(vars["ansible_connection"], "ssh")
	m.stopped = state != "running" && state != "ACTIVE" ||
		!strings.HasSuffix(connection, "ssh") && connection != "smart" && connection != "paramiko"
	return m
}
