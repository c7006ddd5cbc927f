package testnet

import (
	"net/netip"
	"path"

	"github.com/socchain/socchain/internal/hostport"
	"github.com/socchain/socchain/internal/nodeconfig"
)

// config is a node's node.toml. Its paths are relative, so that the folder can be moved.
func (n *Network) config(node Node) nodeconfig.Config {
	m := n.Manifest
	config := nodeconfig.Config{
		Version:   nodeconfig.Version,
		Genesis:   fromNodeFolder(GenesisPath),
		DataDir:   path.Base(dataPath(node.Name)),
		LinkKey:   path.Base(linkKeyPath(node.Name)),
		Link:      nodeconfig.Link{Listen: hostport.Loopback(node.Ports.Link)},
		RPC:       nodeconfig.RPC{Listen: hostport.Loopback(node.Ports.RPC), CORS: m.RPC.CORS, Hosts: m.RPC.Hosts, Tracers: m.RPC.Tracers},
		Admin:     nodeconfig.Admin{Listen: hostport.Loopback(node.Ports.Admin), TokenFile: path.Base(tokenPath(node.Name))},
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

// endpoint is where the registry says that a node's peers can reach it.
func (n *Network) endpoint(node Node) string {
	if !n.IsRemote() {
		return hostport.Loopback(node.Ports.Link)
	}
	return hostport.Join(n.Machines[node.Host].PublicAddress, node.Ports.Link)
}

// addressBetween is the address by which nodes on one host reach those on another.
func (n *Network) addressBetween(from, to int) string {
	if from == to {
		return hostport.LoopbackHost // a cloud host often cannot reach its own public address
	}
	return n.Machines[to].AddressFrom(n.Machines[from])
}

// openToPeers changes the config of a node on another machine: it listens on every interface, and
// takes the short way to the members nearby.
func (n *Network) openToPeers(node Node, config *nodeconfig.Config) {
	config.Link.Listen = hostport.Join("", node.Ports.Link)
	config.Link.Routes = map[string]string{}
	for _, peer := range n.Nodes {
		route := hostport.Join(n.addressBetween(node.Host, peer.Host), peer.Ports.Link)
		if peer.hasAccount() && peer.Name != node.Name && route != n.endpoint(peer) {
			config.Link.Routes[peer.Name] = route
		}
	}
	if !n.Manifest.SSH.ExposeRPC {
		return
	}
	config.RPC.Listen = hostport.Join("", node.Ports.RPC)
	public := n.Machines[node.Host].PublicAddress
	if _, err := netip.ParseAddr(public); err != nil && len(config.RPC.Hosts) == 0 {
		config.RPC.Hosts = []string{"localhost", public} // an IP address needs no listing
	}
}
