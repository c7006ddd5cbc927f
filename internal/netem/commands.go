package netem

import (
	"fmt"
	"hash/crc32"
	"net/netip"
	"strings"
	"time"
)

const (
	// A queue must hold all that is in flight, or netem drops the rest. It is sized for twice the
	// link's rate (assumedRate if it has no limit) in full packets, plus spareQueue small ones.
	assumedRate Bandwidth = 10e9
	packetBits            = 1500 * 8
	spareQueue            = 10_000
)

// Handle marks a network's root qdisc, so that it is told from anyone else's.
type Handle uint16

// HandleFor derives a handle from a network's id. It avoids the small numbers that people choose
// and those from 0x8000, which the kernel does.
func HandleFor(networkID string) Handle {
	return Handle(0x1000 + crc32.ChecksumIEEE([]byte(networkID))%0x7000)
}

func (h Handle) String() string { return fmt.Sprintf("%x:", uint16(h)) }

// Path is the node traffic from one host to another.
type Path struct {
	Device     string     // the interface it leaves by
	To         netip.Addr // the other host
	LocalPorts []int      // link ports here, for connections that the other host dialled
	PeerPorts  []int      // link ports there, for connections that this host dialled
	Shape      Shape
}

// Commands returns the arguments of the tc commands that shape the paths, a line each. Every path
// gets an HTB class with a netem queue. Traffic that no filter picks out bypasses them all.
func Commands(handle Handle, paths []Path) []string {
	var lines []string
	rooted := map[string]bool{}
	for i, path := range paths {
		if !rooted[path.Device] {
			rooted[path.Device] = true
			// Unlike "replace", "add" fails if someone else's qdisc has appeared since we looked.
			lines = append(lines, fmt.Sprintf("qdisc add dev %s root handle %s htb default 0", path.Device, handle))
		}
		class := fmt.Sprintf("%s%x", handle, i+1)
		lines = append(lines,
			fmt.Sprintf("class add dev %s parent %s classid %s htb rate 100gbit burst 10mb cburst 10mb quantum 65536",
				path.Device, handle, class),
			fmt.Sprintf("qdisc add dev %s parent %s netem %s", path.Device, class, path.Shape.options()))
		for _, port := range path.PeerPorts {
			lines = append(lines, path.filter(handle, class, "dport", port))
		}
		for _, port := range path.LocalPorts {
			lines = append(lines, path.filter(handle, class, "sport", port))
		}
	}
	return lines
}

// filter sends to a class the TCP packets for the path's host that have this port at one end.
func (p Path) filter(handle Handle, class, end string, port int) string {
	protocol, header := "ip prio 1", "ip"
	if p.To.Is6() {
		protocol, header = "ipv6 prio 2", "ip6"
	}
	return fmt.Sprintf(
		"filter add dev %s parent %s protocol %s u32 match %[4]s dst %[5]s match %[4]s protocol 6 0xff match %[4]s %[6]s %d 0xffff flowid %s",
		p.Device, handle, protocol, header, netip.PrefixFrom(p.To, p.To.BitLen()), end, port, class)
}

func (s Shape) options() string {
	options := fmt.Sprintf("limit %d delay %s", s.queuePackets(), milliseconds(s.Delay))
	if s.Jitter > 0 {
		options += " " + milliseconds(s.Jitter)
	}
	if s.Loss > 0 {
		options += " loss " + s.Loss.String()
	}
	switch {
	case s.Bandwidth > 0:
		options += " rate " + s.Bandwidth.String()
	case s.Jitter > 0:
		// With a rate netem keeps packets in order. Without, TCP would take the jitter for loss.
		options += " rate " + maxBandwidth.String()
	}
	return options
}

func (s Shape) queuePackets() int {
	rate := s.Bandwidth
	if rate == 0 {
		rate = assumedRate
	}
	return spareQueue + int(2*float64(rate)*(s.Delay+s.Jitter).Seconds()/packetBits)
}

func milliseconds(d time.Duration) string {
	return fmt.Sprintf("%gms", float64(d.Microseconds())/1000)
}

// qdisc is a line of `tc qdisc show`.
type qdisc struct {
	kind, handle, device string
	root                 bool
}

func parseQdiscs(listing string) []qdisc {
	var qdiscs []qdisc
	for line := range strings.Lines(listing) {
		if f := strings.Fields(line); len(f) >= 6 && f[0] == "qdisc" && f[3] == "dev" {
			qdiscs = append(qdiscs, qdisc{kind: f[1], handle: f[2], device: f[4], root: f[5] == "root"})
		}
	}
	return qdiscs
}

func (q qdisc) is(handle Handle) bool {
	return q.root && q.kind == "htb" && q.handle == handle.String()
}

// configured tells a root qdisc that someone set up from the kernel's default, whose handle is 0.
func (q qdisc) configured() bool { return q.root && q.handle != "0:" }
