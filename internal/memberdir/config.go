package memberdir

import (
	"bytes"
	"cmp"
	"math"
	"net"
	"path/filepath"

	"github.com/BurntSushi/toml"

	"github.com/socchain/socchain/internal/admin"
	"github.com/socchain/socchain/internal/atomicfile"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/hostport"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/roster"
)

// The ports of the first node on a machine.
const (
	DefaultLinkPort = 30707
	DefaultRPCPort  = 8545
)

// Node is what sets one member's node.toml apart from another's.
type Node struct {
	Endpoint  string // where peers reach the node; empty for one that only dials
	RPCPort   int    // on loopback
	AdminPort int    // on loopback; by default the one after RPCPort
	Peers     []string
	Routes    map[string]string
}

// Check refuses what no node could start with.
func (n Node) Check() error {
	// The admin port may follow the RPC port.
	if n.RPCPort < 1 || n.RPCPort >= math.MaxUint16 {
		return hint.Inputf("the RPC port %d is out of range", n.RPCPort).Hint("use one from 1 to %d", math.MaxUint16-1)
	}
	if n.Endpoint != "" {
		if err := roster.CheckEndpoint(n.Endpoint); err != nil {
			return err
		}
	}
	_, err := nodeconfig.Link{Peers: n.Peers}.ParsePeers()
	return err
}

// SaveConfig writes node.toml and the admin port's token, unless the folder has them. With Replace,
// it writes node.toml anew.
func (f *Folder) SaveConfig(node Node) error {
	config := nodeconfig.Config{
		Version: nodeconfig.Version,
		Genesis: GenesisFile,
		DataDir: dataFolder,
		Key:     f.AccountFile(),
		LinkKey: LinkKeyFile,
		Link:    nodeconfig.Link{Listen: listenAddress(node.Endpoint), Peers: node.Peers, Routes: node.Routes},
		Log:     nodeconfig.Default().Log,
		RPC:     nodeconfig.RPC{Listen: hostport.Loopback(node.RPCPort)},
		Admin:   nodeconfig.Admin{Listen: hostport.Loopback(cmp.Or(node.AdminPort, node.RPCPort+1)), TokenFile: tokenFile},
	}
	if config.Key == KeystoreFile {
		config.PasswordFile = PasswordFile
		if f.Encryption.PasswordFile != "" {
			var err error
			if config.PasswordFile, err = f.relative(f.Encryption.PasswordFile); err != nil {
				return err
			}
		}
	}
	text := bytes.NewBufferString("# Start with: socctl node run --config node.toml\n")
	encoder := toml.NewEncoder(text)
	encoder.Indent = ""
	if err := encoder.Encode(config); err != nil {
		return err
	}
	if err := f.create(tokenFile, []byte(admin.NewToken()+"\n"), 0o600); err != nil {
		return err
	}
	if f.Replace {
		return atomicfile.Write(f.File(ConfigFile), text.Bytes(), 0o644)
	}
	return f.create(ConfigFile, text.Bytes(), 0o644)
}

// relative returns a path as node.toml should hold it: one inside the folder moves with it.
func (f *Folder) relative(path string) (string, error) {
	folder, err := filepath.Abs(f.Path)
	if err != nil {
		return "", err
	}
	if path, err = filepath.Abs(path); err != nil {
		return "", err
	}
	if inside, err := filepath.Rel(folder, path); err == nil && filepath.IsLocal(inside) {
		return inside, nil
	}
	return path, nil
}

// listenAddress is every interface for a public endpoint, which a cloud machine seldom has as its own.
func listenAddress(endpoint string) string {
	if endpoint == "" {
		return hostport.Loopback(0)
	}
	if hostport.IsLoopback(endpoint) {
		return endpoint
	}
	_, port, _ := net.SplitHostPort(endpoint)
	return ":" + port
}
