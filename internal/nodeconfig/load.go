package nodeconfig

import (
	"net"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/tomlfile"
)

// Default returns the settings of a node that names none: both ports on loopback, no admin port.
func Default() Config {
	return Config{
		Version: Version, Genesis: "genesis.json", DataDir: "data",
		Link: Link{Listen: "127.0.0.1:30707"}, RPC: RPC{Listen: "127.0.0.1:8545"},
		Log: Log{Level: "info", Format: "text"},
	}
}

// Load reads a configuration file over the defaults.
func Load(path string) (Config, error) {
	config := Default()
	if _, err := tomlfile.Read(path, tomlfile.Kind{Version: Version, Manual: "docs/node.md"}, &config); err != nil {
		return Config{}, err
	}
	paths := []*string{
		&config.Genesis, &config.DataDir, &config.Key, &config.PasswordFile, &config.LinkKey,
		&config.Admin.TokenFile, &config.DNS.SecretFile,
	}
	for i := range config.Voting.VoterKeys {
		paths = append(paths, &config.Voting.VoterKeys[i])
	}
	for _, named := range paths {
		*named = tomlfile.ResolvePath(filepath.Dir(path), *named)
	}
	return config, nil
}

// Validate refuses settings that do not fit together.
func (c Config) Validate() error {
	switch {
	case c.DataDir == "":
		return hint.Inputf("data_dir is empty").Hint("name the folder that holds the chain, or leave the key out")
	case c.Key != "" && c.LinkKey == "":
		return hint.Inputf("a member's node needs its link key too").Hint("set link_key, or pass --link-key")
	case c.Key == "" && (c.Voting.Auto == AutoVoteRandom || c.DNS.Server != ""):
		return hint.Inputf("[voting] and [dns] are a member's duties, and this node has no key").Hint("set key, or remove those sections")
	case c.Admin.Listen != "" && c.Admin.TokenFile == "":
		return hint.Inputf("the admin port needs a token").Hint("set admin.token_file to a file that holds a long random line")
	case c.Voting.Auto != "" && !slices.Contains(AutoVotes, c.Voting.Auto):
		return unknownWord("voting.auto", c.Voting.Auto, AutoVotes)
	}
	for _, way := range c.Misbehave {
		if !slices.Contains(Misbehaviours, way) {
			return unknownWord("misbehave", way, Misbehaviours)
		}
	}
	for _, address := range []struct{ key, value string }{{"link.listen", c.Link.Listen}, {"rpc.listen", c.RPC.Listen}} {
		_, port, err := net.SplitHostPort(address.value)
		if err == nil {
			_, err = net.LookupPort("tcp", port)
		}
		if err != nil {
			return hint.Inputf("%s %q is not host:port", address.key, address.value).Hint("write it like 127.0.0.1:8545")
		}
	}
	_, err := c.Link.ParsePeers()
	return err
}

func unknownWord(key, value string, known []string) error {
	return hint.Inputf("%s cannot be %q", key, value).Hint("use one of: %s", strings.Join(known, ", ")).Suggest(value, known)
}

// Peer is a node to dial. With a zero Key, whoever answers is accepted.
type Peer struct {
	Key      common.Hash
	Endpoint string
}

// ParsePeers reads Peers.
func (l Link) ParsePeers() ([]Peer, error) {
	var peers []Peer
	for _, text := range l.Peers {
		var peer Peer
		var err error
		if key, endpoint, pinned := strings.Cut(text, "@"); pinned {
			peer.Endpoint, err = endpoint, peer.Key.UnmarshalText([]byte("0x"+strings.TrimPrefix(key, "0x")))
		} else {
			peer.Endpoint = text
		}
		if _, _, portErr := net.SplitHostPort(peer.Endpoint); err != nil || portErr != nil {
			return nil, hint.Inputf("peer %q is not understood", text).Hint("write host:port, or LINKKEY@host:port with the key in 64 hex digits")
		}
		peers = append(peers, peer)
	}
	return peers, nil
}
