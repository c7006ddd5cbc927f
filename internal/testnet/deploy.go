package testnet

import (
	"context"
	"fmt"
	"os"

	"github.com/BurntSushi/toml"

	"github.com/socchain/socchain/internal/hint"
)

// dnsSecretFile is each node's copy of the manifest's dns.secret_file.
const dnsSecretFile = "dns.secret"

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
