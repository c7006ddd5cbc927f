package testnet

import (
	"context"
	"io"
	"io/fs"
	"net"
	"path"
	"syscall"

	"github.com/socchain/socchain/internal/roster"
)

// Host is a machine that runs some of a network's nodes. Paths are relative to the network's folder
// there, and a process is known by its node's name. Every step may be repeated, and every method is
// safe for concurrent use.
type Host interface {
	// Name identifies the host in messages.
	Name() string
	// Folder is where the network's files are on the host.
	Folder() string
	// Connect returns once the host can be used, so that a short time limit need not cover that.
	Connect(ctx context.Context) error
	// Check reports everything that would keep nodes from running there with a binary.
	Check(ctx context.Context, binary string) error
	// FreePorts reserves count ports that nothing listens on and no other network holds.
	FreePorts(ctx context.Context, count int) ([]int, error)
	// Install makes a binary of this machine the host's BinaryPath.
	Install(ctx context.Context, binary string) error
	// Put writes a file, making its folder if need be.
	Put(ctx context.Context, path string, data []byte, mode fs.FileMode) error
	// Start runs NodeCommand in the network's folder unless the node is running, appending its
	// output to LogPath. The process outlives socctl.
	Start(ctx context.Context, node string) (pid int, err error)
	// Signal signals the node if it is running, and never another process that took its pid.
	Signal(ctx context.Context, node string, signal syscall.Signal) error
	// Alive returns the node's pid, or 0 if it is not running. An error means that nobody knows.
	Alive(ctx context.Context, node string) (pid int, err error)
	// ReadLog returns up to MaxLogChunk bytes of the node's log from offset, and the offset after
	// them. A negative offset counts from the end. A missing log is empty.
	ReadLog(ctx context.Context, node string, offset int64) (data []byte, next int64, err error)
	// Dial connects to a port on the host's loopback interface.
	Dial(ctx context.Context, port int) (net.Conn, error)
	// Exec runs the installed binary in the network's folder, and waits for it.
	Exec(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) error
	// Remove deletes what the network put on the host. Its nodes are stopped first by the caller.
	Remove(ctx context.Context) error
	// Close releases connections. Nodes keep running.
	Close() error
}

// MaxLogChunk is the most that one call of ReadLog returns.
const MaxLogChunk = 1 << 20

// What a network's folder holds, on this machine and on hosts.
const (
	BinaryPath  = "bin/socctl"
	GenesisPath = "genesis.json"
	keysFolder  = "keys"
	nodesFolder = "nodes"
)

// What only the folder on this machine holds.
const (
	statePath      = "network.json"
	manifestPath   = "manifest.resolved.toml"
	lockPath       = "network.lock"
	accountsFolder = "accounts"
)

// NodePath is a file in a node's own folder.
func NodePath(node, file string) string { return path.Join(nodesFolder, roster.FileName(node), file) }

// LogPath is a node's log.
func LogPath(node string) string { return NodePath(node, "node.log") }

// NodeCommand is the command line that runs a node.
func NodeCommand(node string) []string {
	return []string{BinaryPath, "node", "run", "--config", configPath(node)}
}

func configPath(node string) string  { return NodePath(node, "node.toml") }
func dataPath(node string) string    { return NodePath(node, "data") }
func linkKeyPath(node string) string { return NodePath(node, "link.key") }
func tokenPath(node string) string   { return NodePath(node, "admin.token") }
func keyPath(member string) string   { return path.Join(keysFolder, roster.FileName(member)+".key") }
