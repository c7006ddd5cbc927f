package inventory

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/netip"
	"regexp"
	"slices"
	"strings"
)

// openStackServer is a row of `openstack server list -f json`. The last three fields need --long
// or -c.
type openStackServer struct {
	ID, Name, Status string
	Networks         openStackNetworks
	Zone             string `json:"Availability Zone"`
	Properties       openStackProperties
	Tags             []string
}

// openStackNetworks holds a server's addresses by network.
type openStackNetworks map[string][]string

// UnmarshalJSON reads the object of client 5.5 and later, and the "net=ip, ip; net=ip" before it.
func (n *openStackNetworks) UnmarshalJSON(data []byte) error {
	var text string
	if json.Unmarshal(data, &text) != nil {
		return json.Unmarshal(data, (*map[string][]string)(n))
	}
	*n = openStackNetworks{}
	for network := range strings.SplitSeq(text, ";") {
		if at := strings.LastIndex(network, "="); at >= 0 {
			(*n)[strings.TrimSpace(network[:at])] = strings.Split(network[at+1:], ",")
		}
	}
	return nil
}

// openStackProperties holds a server's metadata.
type openStackProperties map[string]string

var quotedProperty = regexp.MustCompile(`(.+?)='(.*?)'(?:, |$)`)

// UnmarshalJSON reads the object of client 5.5 and later, and the "key='value', …" before it.
func (p *openStackProperties) UnmarshalJSON(data []byte) error {
	var text string
	if json.Unmarshal(data, &text) != nil {
		return json.Unmarshal(data, (*map[string]string)(p))
	}
	*p = openStackProperties{}
	for _, pair := range quotedProperty.FindAllStringSubmatch(text, -1) {
		(*p)[pair[1]] = pair[2]
	}
	return nil
}

// parseOpenStack reads a server list. network, if set, is the one that private addresses are on.
func parseOpenStack(data json.RawMessage, network string) ([]machine, error) {
	var servers []openStackServer
	if err := json.Unmarshal(data, &servers); err != nil {
		return nil, fmt.Errorf("not the output of openstack server list -f json: %w", err)
	}
	machines := make([]machine, len(servers))
	for i, server := range servers {
		m := machine{id: server.ID, tags: map[string]string{}}
		m.Name, m.Region = cmp.Or(server.Name, server.ID), cmp.Or(server.Properties["region"], server.Zone)
		m.stopped = server.Status != "" && !strings.EqualFold(server.Status, "ACTIVE")
		if server.Status == "" {
			m.problem = errors.New("it has no Status; add -c Status to openstack server list")
		}
		for _, tag := range server.Tags {
			m.tags[tag] = ""
		}
		maps.Copy(m.tags, server.Properties)
		m.takeAddresses(server.Networks, network)
		// Each region has its own networks, often under the same names. Zones share theirs.
		if region := server.Properties["region"]; region != "" && m.Network != "" {
			m.Network = region + "/" + m.Network
		}
		machines[i] = m
	}
	return machines, nil
}

// sharedSpace is the range of carrier-grade NAT, which clouds also use for tenant networks.
var sharedSpace = netip.MustParsePrefix("100.64.0.0/10")

// takeAddresses sorts out a list that does not say which addresses are floating. A routable one is
// public. Failing that, the one after a fixed address is: campus clouds float private ranges.
func (m *machine) takeAddresses(networks openStackNetworks, preferred string) {
	names := slices.Sorted(maps.Keys(networks))
	if preferred != "" {
		if networks[preferred] == nil {
			m.problem = fmt.Errorf("it is not on the network %q, but on %q", preferred, names)
		}
		names = slices.Insert(slices.DeleteFunc(names, func(n string) bool { return n == preferred }), 0, preferred)
	}
	var floating, v6 string
	for _, name := range names {
		fixed := false
		for _, text := range networks[name] {
			switch ip, err := netip.ParseAddr(strings.TrimSpace(text)); {
			case err != nil:
				m.problem = fmt.Errorf("%q on the network %q is not an IP address", text, name)
			case ip.Is6():
				v6 = cmp.Or(v6, ip.String())
			case !ip.IsPrivate() && !sharedSpace.Contains(ip):
				m.PublicAddress = cmp.Or(m.PublicAddress, ip.String())
			case fixed:
				floating = cmp.Or(floating, ip.String())
			default:
				fixed, m.PrivateAddress, m.Network = true, cmp.Or(m.PrivateAddress, ip.String()), cmp.Or(m.Network, name)
			}
		}
	}
	m.PublicAddress = cmp.Or(m.PublicAddress, floating)
	if m.PublicAddress == "" && m.PrivateAddress == "" {
		m.PublicAddress = v6
	}
}
