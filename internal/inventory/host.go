// Package inventory finds the hosts of a network in what people already have: the output of the
// AWS and OpenStack command lines, and Ansible inventories.
package inventory

import (
	"cmp"
	"fmt"

	"github.com/socchain/socchain/internal/hostport"
)

// Host is a machine that runs nodes: a manifest's [[hosts]] entry, or one found in an inventory.
type Host struct {
	Name           string `toml:"name,omitempty" json:"name,omitempty"`
	Address        string `toml:"address" json:"address"` // for SSH: [user@]host[:port]
	PublicAddress  string `toml:"public_address,omitempty" json:"public_address,omitempty"`
	PrivateAddress string `toml:"private_address,omitempty" json:"private_address,omitempty"`
	Region         string `toml:"region,omitempty" json:"region,omitempty"`
	// Network names the private network that the host is on. By default it is the region.
	Network string `toml:"network,omitempty" json:"network,omitempty"`

	// These replace the [ssh] section's for this host.
	User string `toml:"user,omitempty" json:"user,omitempty"`
	Key  string `toml:"key,omitempty" json:"key,omitempty"`
	Jump string `toml:"jump,omitempty" json:"jump,omitempty"`
}

// Label is what messages call the host.
func (h Host) Label() string { return cmp.Or(h.Name, h.Address) }

// AddressFrom returns the address at which peers on another host reach this one: the private
// address within one network, and otherwise the public one.
func (h Host) AddressFrom(peer Host) string {
	if cmp.Or(h.Network, h.Region) == cmp.Or(peer.Network, peer.Region) {
		return cmp.Or(h.PrivateAddress, h.PublicAddress)
	}
	return cmp.Or(h.PublicAddress, h.PrivateAddress)
}

// Validate refuses peer addresses that are not plain host names or IP addresses.
func (h Host) Validate() error {
	for _, field := range [][2]string{{"public_address", h.PublicAddress}, {"private_address", h.PrivateAddress}} {
		key, address := field[0], field[1]
		if address != "" && !hostport.IsHost(address) {
			return fmt.Errorf("%s %q is not a host name or an IP address without a port", key, address)
		}
	}
	return nil
}

// machine is a host as an inventory describes it, before any is chosen.
type machine struct {
	Host
	id      string
	stopped bool
	tags    map[string]string
	groups  []string
	problem error // why it cannot be used, which matters only if it is chosen
}
