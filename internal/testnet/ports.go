package testnet

import (
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"sync"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/hostport"
)

// Ports come from below the range that Linux and macOS give to outgoing connections, one of which
// could otherwise take the port of a stopped node.
const (
	firstPort = 20000
	portCount = 12000
)

// sharedClaims is the same for every user and job, so it does not follow TMPDIR.
const sharedClaims = "/tmp/socchain-ports"

// portClaims keeps two networks from being given one port, in two ways.
//
// Until its nodes listen, a network holds the UDP port of the same number. The kernel grants that
// to one process, whoever runs it and whatever its view of /tmp. Afterwards, and while the network
// is stopped, a symbolic link named after the port points at its state file. A link whose target
// is gone is stale.
type portClaims struct {
	folder string
	owner  string

	mu    sync.Mutex
	holds []io.Closer
}

func (p *portClaims) take(count int) ([]int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if os.Mkdir(p.folder, folderMode) == nil {
		_ = os.Chmod(p.folder, fs.ModeSticky|fs.ModePerm) // if not, other users go without links
	}
	ports := make([]int, 0, count)
	start := rand.IntN(portCount)
	for i := 0; i < portCount && len(ports) < count; i++ {
		if port := firstPort + (start+i)%portCount; p.claim(port) {
			ports = append(ports, port)
		}
	}
	if len(ports) < count {
		return nil, hint.Errorf("found %d free ports from %d to %d, and need %d", len(ports), firstPort, firstPort+portCount-1, count).
			Hint("raise 'ulimit -n', or remove old networks with 'socctl testnet down --purge'")
	}
	return ports, nil
}

func (p *portClaims) claim(port int) bool {
	hold, err := net.ListenPacket("udp4", hostport.Loopback(port))
	if err != nil {
		return false
	}
	if !canListen(port) || !p.link(port) {
		hold.Close()
		return false
	}
	p.holds = append(p.holds, hold)
	return true
}

func canListen(port int) bool {
	listener, err := net.Listen("tcp4", hostport.Loopback(port))
	if err != nil {
		return false
	}
	return listener.Close() == nil
}

// link reports whether no other network has the port on record. The UDP hold makes it atomic.
func (p *portClaims) link(port int) bool {
	if folder, err := os.Lstat(p.folder); err != nil || !folder.IsDir() {
		return true
	}
	link := filepath.Join(p.folder, strconv.Itoa(port))
	// Linux does not follow another user's link in a shared folder, so it is read instead.
	if owner, err := os.Readlink(link); err == nil {
		if _, err := os.Stat(owner); !errors.Is(err, fs.ErrNotExist) {
			return false
		}
	}
	// Another user's stale link cannot be replaced. The port is free all the same.
	_ = os.Remove(link)
	_ = os.Symlink(p.owner, link)
	return true
}

func (p *portClaims) unhold() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, hold := range p.holds {
		hold.Close()
	}
	p.holds = nil
}

// release removes the network's links. One that stays goes stale with the state file.
func (p *portClaims) release() {
	links, _ := os.ReadDir(p.folder)
	for _, entry := range links {
		link := filepath.Join(p.folder, entry.Name())
		if target, _ := os.Readlink(link); target == p.owner {
			_ = os.Remove(link)
		}
	}
}
