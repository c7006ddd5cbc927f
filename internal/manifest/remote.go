package manifest

import (
	"cmp"
	"slices"

	"github.com/socchain/socchain/internal/inventory"
	"github.com/socchain/socchain/internal/netem"
	"github.com/socchain/socchain/internal/remote"
)

// IsRemote reports whether the nodes run on other machines.
func (m *Manifest) IsRemote() bool { return len(m.Hosts)+len(m.Inventory) > 0 }

// DelayMode is delay.mode or its default. A region found in an inventory is where the machine
// really is, so only those that the manifest names turn delays on.
func (m *Manifest) DelayMode() netem.Mode {
	if len(m.Nodes.Regions) > 0 || slices.ContainsFunc(m.Hosts, func(h inventory.Host) bool { return h.Region != "" }) {
		return cmp.Or(m.Delay.Mode, netem.Auto)
	}
	return cmp.Or(m.Delay.Mode, netem.Off)
}

// Shareable returns a copy without the parts of inventory commands that may hold a password.
func (m *Manifest) Shareable() *Manifest {
	shared := *m
	shared.Inventory = slices.Clone(m.Inventory)
	for i, source := range shared.Inventory {
		shared.Inventory[i].Command = source.PlainCommand()
	}
	return &shared
}

// remotePaths returns the settings of hosts and delays that name files on this machine.
func (m *Manifest) remotePaths() []*string {
	paths := []*string{&m.SSH.Key, &m.SSH.KnownHosts, &m.SSH.PassphraseFile, &m.Delay.Table}
	if m.SSH.Config != "none" {
		paths = append(paths, &m.SSH.Config)
	}
	for i := range m.Hosts {
		paths = append(paths, &m.Hosts[i].Key)
	}
	for i := range m.Inventory {
		source := &m.Inventory[i]
		if len(source.Command) > 0 {
			source.Dir = cmp.Or(source.Dir, ".")
		}
		paths = append(paths, &source.File, &source.Dir)
	}
	return paths
}

func (m *Manifest) validateRemote() error {
	const deploy, delays = "see docs/deploy.md for the keys and their values", "see docs/delays.md for the keys and their values"
	if err := m.SSH.Validate(); err != nil {
		return invalid("ssh", "section: %v", err).Hint(deploy)
	}
	for i, host := range m.Hosts {
		if host.Address == "" {
			return invalid("hosts", "entry %d has no address", i+1).Hint(deploy)
		}
		if err := cmp.Or(remote.ValidateAddress(host.Address), remote.ValidateJump(host.Jump), host.Validate()); err != nil {
			return invalid("hosts", "entry %d: %v", i+1, err).Hint(deploy)
		}
	}
	for i, source := range m.Inventory {
		if err := source.Validate(); err != nil {
			return invalid("inventory", "entry %d: %v", i+1, err).Hint(deploy)
		}
	}
	if err := m.Delay.Validate(); err != nil {
		return invalid("delay", "section: %v", err).Hint(delays)
	}
	if m.Delay.Mode == netem.TC && !m.IsRemote() {
		return invalid("delay.mode", `cannot be "tc" without hosts`).Hint(`use "userspace" on this machine, or add [[hosts]]`)
	}
	if m.Delay != (netem.Settings{Mode: m.Delay.Mode}) && m.Delay.Mode != netem.Off && m.DelayMode() == netem.Off {
		return invalid("delay", "section has no effect without regions").Hint("name some in nodes.regions")
	}
	return nil
}
