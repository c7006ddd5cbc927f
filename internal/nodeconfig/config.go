// Package nodeconfig is the node's configuration file, which socctl writes and socnode reads.
package nodeconfig

// Version is the newest configuration format that this build knows.
const Version = 1

// Config is node.toml. Relative paths start at the file's folder.
type Config struct {
	Version      int    `toml:"version"`
	Genesis      string `toml:"genesis"`
	DataDir      string `toml:"data_dir"`
	Key          string `toml:"key,omitempty"`           // account key; none for an observer
	PasswordFile string `toml:"password_file,omitempty"` // unlocks Key when it is a keystore
	LinkKey      string `toml:"link_key,omitempty"`      // none: a new key at each start

	Link   Link   `toml:"link"`
	RPC    RPC    `toml:"rpc"`
	Admin  Admin  `toml:"admin"`
	Log    Log    `toml:"log"`
	Voting Voting `toml:"voting"`
	DNS    DNS    `toml:"dns,omitempty"`

	// Misbehave makes the node Byzantine. It is refused unless the genesis is a testnet's.
	Misbehave []string `toml:"misbehave,omitempty"`
}

// Link configures connections to other nodes.
type Link struct {
	Listen string   `toml:"listen"`
	Peers  []string `toml:"peers,omitempty"` // host:port or LINKKEY@host:port, dialled besides the registry
	// Routes replaces a member's registered endpoint, by member name: a private address, say.
	Routes map[string]string `toml:"routes,omitempty"`
}

// RPC configures the public port: JSON-RPC over HTTP and WebSocket, /health and /metrics.
type RPC struct {
	Listen  string   `toml:"listen"`
	CORS    []string `toml:"cors,omitempty"`
	Hosts   []string `toml:"hosts,omitempty"`
	Tracers bool     `toml:"tracers"`
}

// Admin configures the private port, which is off without Listen.
type Admin struct {
	Listen    string `toml:"listen,omitempty"`
	TokenFile string `toml:"token_file,omitempty"`
}

// Log configures what the node writes to standard error.
type Log struct {
	Level  string `toml:"level,omitempty"`  // debug, info, warn or error
	Format string `toml:"format,omitempty"` // text or json
}

// Voting configures the ballots that the node casts by itself.
type Voting struct {
	Auto string `toml:"auto,omitempty"` // off or random
	Seed int64  `toml:"seed,omitempty"`
	// VoterKeys are more key files to cast random ballots for: a testnet's voters that run no node.
	VoterKeys []string `toml:"voter_keys,omitempty"`
}

// DNS configures the RFC 2136 update that points a name at a new committee.
type DNS struct {
	Server     string `toml:"server,omitempty"`
	Zone       string `toml:"zone,omitempty"`
	Name       string `toml:"name,omitempty"`
	TTL        uint32 `toml:"ttl,omitempty"`
	KeyName    string `toml:"key_name,omitempty"`
	Algorithm  string `toml:"algorithm,omitempty"`
	SecretFile string `toml:"secret_file,omitempty"`
}
