// Package hostport checks host names, and writes addresses as host:port.
package hostport

import (
	"net"
	"net/netip"
	"regexp"
	"strconv"
)

// LoopbackHost is this machine.
const LoopbackHost = "127.0.0.1"

var hostName = regexp.MustCompile(`^\w([\w.-]*[\w.])?$`)

// IsHost reports whether text is a host name or an IP address, without a port or a zone. Such text
// cannot pass for a command's option.
func IsHost(text string) bool {
	ip, err := netip.ParseAddr(text)
	return hostName.MatchString(text) || err == nil && ip.Zone() == ""
}

// Join returns host:port. An empty host stands for every interface.
func Join(host string, port int) string { return net.JoinHostPort(host, strconv.Itoa(port)) }

// Loopback returns the address of a port on this machine.
func Loopback(port int) string { return Join(LoopbackHost, port) }

// IsLoopback reports whether an address can be reached only from its own machine.
func IsLoopback(address string) bool {
	host, _, _ := net.SplitHostPort(address)
	return host == "localhost" || net.ParseIP(host).IsLoopback()
}
