package testnet

import (
	"context"
	"fmt"
	"os"
	"path"

	"github.com/BurntSushi/toml"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/nodeconfig"
)

// dnsSecretFile is each node's copy of the manifest's dns.secret_file.
const dnsSecretFile = "dns.secret"

// eachHost runs step for every host that has nodes, all at once, and returns every error.
func (n *Network) eachHost(step func(host Host, nodes []*Node) error) error {
	hosted := make([][]*Node, len(n.Hosts))
	for i, node := range n.Nodes {
		hosted[node.Host] = append(hosted[node.Host], &n.Nodes[i])
	}
	return each(hosted, func(i int, nodes []*Node) error {
		if len(nodes) == 0 {
			return nil
		}
		return step(n.Hosts[i], nodes)
	})
}

// deploy gives each host the binary, the genesis and the files of its own nodes.
func (n *Network) deploy(ctx context.Context, binary string) error {
	genesis, err := os.ReadFile(n.Path(GenesisPath))
	if err != nil {
		return err
	}
	if n.IsRemote() {
		n.UI.Notef("Deploying.")
	}
	progress := n.UI.Progress("deploying", len(n.Hosts)+len(n.Nodes))
	defer progress.Done()
	return n.eachHost(func(host Host, nodes []*Node) error {
		err := host.Install(ctx, binary)
		if progress.Add(1); err == nil {
			err = host.Put(ctx, GenesisPath, genesis, publicMode)
		}
		for i := 0; err == nil && i < len(nodes); i++ {
			err = n.deployNode(ctx, *nodes[i])
			progress.Add(1)
		}
		if err != nil {
			return fmt.Errorf("deploying to %s: %w", host.Name(), err)
		}
		return nil
	})
}

func (n *Network) deployNode(ctx context.Context, node Node) error {
	config, host := n.config(node), n.HostOf(node)
	for _, file := range append([]string{config.Key, config.LinkKey, config.Admin.TokenFile}, config.Voting.VoterKeys...) {
		if file == "" {
			continue
		}
		file = NodePath(node.Name, file)
		if err := putSecret(ctx, host, file, n.Path(file)); err != nil {
			return err
		}
	}
	if config.DNS.SecretFile != "" {
		if err := putSecret(ctx, host, NodePath(node.Name, dnsSecretFile), n.Manifest.DNS.SecretFile); err != nil {
			return hint.Errorf("%w", err).Hint("check dns.secret_file in the manifest")
		}
	}
	text, err := toml.Marshal(config)
	if err != nil {
		return err
	}
	return host.Put(ctx, configPath(node.Name), text, publicMode)
}

func putSecret(ctx context.Context, host Host, file, source string) error {
	secret, err := os.ReadFile(source)
	if err != nil {
		return err
	}
	return host.Put(ctx, file, secret, secretMode)
}

// config is a node's node.toml. Its paths are relative, so that the folder can be moved.
func (n *Network) config(node Node) nodeconfig.Config {
	m := n.Manifest
	config := nodeconfig.Config{
		Version:   nodeconfig.Version,
		Genesis:   fromNodeFolder(GenesisPath),
		DataDir:   path.Base(dataPath(node.Name)),
		LinkKey:   path.Base(linkKeyPath(node.Name)),
		Link:      nodeconfig.Link{Listen: loopbackAddress(node.Ports.Link)},
		RPC:       nodeconfig.RPC{Listen: loopbackAddress(node.Ports.RPC), CORS: m.RPC.CORS, Hosts: m.RPC.Hosts, Tracers: m.RPC.Tracers},
		Admin:     nodeconfig.Admin{Listen: loopbackAddress(node.Ports.Admin), TokenFile: path.Base(tokenPath(node.Name))},
		Log:       nodeconfig.Log{Level: m.Nodes.LogLevel},
		Misbehave: m.Node[node.Name].Misbehave,
	}
	if n.IsRemote() {
		n.openToPeers(node, &config)
	}
	if !node.hasAccount() {
		return config
	}
	config.Key = fromNodeFolder(keyPath(node.Name))
	config.Voting = nodeconfig.Voting{Auto: m.Governance.AutoVote, Seed: m.Governance.AutoVoteSeed}
	if m.Governance.AutoVote == nodeconfig.AutoVoteRandom {
		config.Voting.VoterKeys = n.voterKeysOf(node)
	}
	if config.DNS = m.DNS; m.DNS.SecretFile != "" {
		config.DNS.SecretFile = dnsSecretFile
	}
	return config
}

// voterKeysOf deals the voters out to the members' nodes, which cast random ballots for them.
func (n *Network) voterKeysOf(node Node) []string {
	memberNodes := len(n.Members()) - len(n.Voters)
	var files []string
	for i, voter := range n.Voters {
		if n.Nodes[i%memberNodes].Name == node.Name {
			files = append(files, fromNodeFolder(keyPath(voter.Name)))
		}
	}
	return files
}

func fromNodeFolder(file string) string { return path.Join("../..", file) }
