package testnet

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/atomicfile"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/inventory"
	"github.com/socchain/socchain/internal/netem"
)

// StateVersion is the newest format of network.json that this build knows.
const StateVersion = 1

// ErrNoNetwork means that a folder holds no network.
var ErrNoNetwork = errors.New("no network")

// State is network.json. A node is on record there before anything is done for it.
type State struct {
	Version int    `json:"version"`
	ID      string `json:"id"` // random: tells this network's files and services from another's
	// Founded is set once every key, port and the genesis exist. From then on only Faults changes.
	Founded bool        `json:"founded"`
	Genesis common.Hash `json:"genesis"`
	Nodes   []Node      `json:"nodes"`
	Voters  []Member    `json:"voters"` // members that run no node
	Faults  Faults      `json:"faults"`

	// Machines are the hosts as they were found. With none, the nodes run on this machine.
	Machines []inventory.Host `json:"machines,omitempty"`
	// OnHosts is set before the first file is made on any of them.
	OnHosts bool `json:"on_hosts,omitempty"`
}

// Member is someone with a name and an account.
type Member struct {
	Name    string         `json:"name"`
	Address common.Address `json:"address"` // zero for an observer
}

// Node is one process of the network.
type Node struct {
	Member
	Role    string           `json:"role"` // at genesis: a socrpc role
	LinkKey finality.LinkKey `json:"link_key"`
	Host    int              `json:"host"` // index into the network's hosts
	Region  string           `json:"region,omitempty"`
	Ports   Ports            `json:"ports"`
}

// Ports are a node's ports on its host. They never change.
type Ports struct {
	Link   int `json:"link"`
	RPC    int `json:"rpc"`
	Admin  int `json:"admin"`
	Tunnel int `json:"tunnel,omitempty"` // on this machine, for a remote node's RPC
}

// Faults is what socctl has done to the links. Nodes forget it, so it is applied after each start.
type Faults struct {
	Partition [][]string `json:"partition,omitempty"` // groups of node names
	// Delays says what delays each host's nodes. Auto means that applying or clearing has begun.
	Delays []netem.Mode `json:"delays,omitempty"`
}

func readState(dir string) (State, error) {
	var state State
	path := filepath.Join(dir, statePath)
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return state, hint.Inputf("%w in %s", ErrNoNetwork, dir).
			Hint("start one with 'socctl testnet up', or name its folder with --dir")
	}
	if err != nil {
		return state, fmt.Errorf("reading the network's state: %w", err)
	}
	// A newer format may not fit, but its version is read all the same.
	err = json.Unmarshal(text, &state)
	if state.Version > StateVersion {
		return state, hint.Inputf("%s has format version %d, and this socctl knows up to %d", path, state.Version, StateVersion).
			Hint("use a newer socctl")
	}
	if err == nil && (state.Version < 1 || len(state.Nodes) == 0) {
		err = errors.New("it names no version or no nodes")
	}
	if err != nil {
		return state, hint.Inputf("%s is damaged: %w", path, err).Hint("restore it, or start a network in another --dir")
	}
	return state, nil
}

// Save puts the network's state on record. The caller is inside Exclusive.
func (n *Network) Save() error {
	text, err := json.MarshalIndent(n.State, "", "  ")
	if err != nil {
		return err
	}
	return atomicfile.Write(n.Path(statePath), append(text, '\n'), publicMode)
}
