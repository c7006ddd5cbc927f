// Package remote runs a network's nodes on Linux hosts over SSH and SFTP.
package remote

import (
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"
)

// Defaults of the [ssh] section. The ports lie below those that Linux hands out by itself.
const (
	DefaultRemoteDir = "socchain"
	DefaultTimeout   = 15 * time.Second
	DefaultLinkPort  = 30400
	DefaultRPCPort   = 30800
	firstAdminPort   = 31200
)

// Settings is the manifest's [ssh] section. What is empty comes from ~/.ssh/config.
type Settings struct {
	User           string `toml:"user,omitempty"`
	Key            string `toml:"key,omitempty"`
	PassphraseFile string `toml:"passphrase_file,omitempty"`
	KnownHosts     string `toml:"known_hosts,omitempty"`
	AcceptNew      bool   `toml:"accept_new_host_keys,omitempty"`
	Config         string `toml:"config,omitempty"` // replaces ~/.ssh/config; "none" reads none
	Jump           string `toml:"jump,omitempty"`   // as ssh -J; "none" overrides the config's

	// Timeout limits connecting, and how long a connected host may stay silent.
	Timeout time.Duration `toml:"timeout,omitzero"`

	RemoteDir  string `toml:"remote_dir,omitempty"`
	Supervisor string `toml:"supervisor,omitempty"` // auto, systemd or detached
	LinkPort   int    `toml:"link_port,omitzero"`   // the first on each host
	RPCPort    int    `toml:"rpc_port,omitzero"`    // likewise
	ExposeRPC  bool   `toml:"expose_rpc,omitempty"`
}

// Validate checks what can be checked without reading files or reaching hosts.
func (s Settings) Validate() error {
	switch s.Supervisor {
	case "", "auto", "systemd", "detached":
	default:
		return fmt.Errorf(`supervisor is %q, but must be "auto", "systemd" or "detached"`, s.Supervisor)
	}
	// A bare number is read as nanoseconds, which nobody means.
	if s.Timeout != 0 && s.Timeout < time.Second {
		return errors.New(`timeout must be a second or more, with its unit, such as "30s"`)
	}
	for _, port := range []int{s.LinkPort, s.RPCPort} {
		if port != 0 && (port < 1024 || port > 65000) {
			return fmt.Errorf("link_port and rpc_port must be from 1024 to 65000, not %d", port)
		}
	}
	if strings.ContainsFunc(s.RemoteDir, unicode.IsControl) {
		return errors.New("remote_dir holds a control character")
	}
	return ValidateJump(s.Jump)
}

// ValidateAddress checks that an address is written [user@]host[:port].
func ValidateAddress(address string) error {
	_, err := parseAddress(address)
	return err
}

// ValidateJump checks a list of jump hosts.
func ValidateJump(jump string) error {
	for _, hop := range hops(jump) {
		if err := ValidateAddress(hop); err != nil {
			return fmt.Errorf("jump: %w", err)
		}
	}
	return nil
}

func hops(jump string) []string {
	if jump == "" || strings.EqualFold(jump, "none") {
		return nil
	}
	return strings.Split(jump, ",")
}
