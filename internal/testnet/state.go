package testnet

import (
	"errors"
	"path/filepath"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/inventory"
	"github.com/socchain/socchain/internal/netem"
	"github.com/socchain/socchain/internal/versioned"
)

var stateFormat = versioned.JSON{Version: 1, Mode: publicMode, Repair: "restore it, or start a network in another --dir"}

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

func readState(dir string) (state State, err error) {
	path := filepath.Join(dir, statePath)
	switch found, err := stateFormat.Read(path, &state); {
	case err != nil:
		return state, err
	case !found:
		return state, hint.Inputf("%w in %s", ErrNoNetwork, dir).
			Hint("start one with 'socctl testnet up', or name its folder with --dir")
	case len(state.Nodes) == 0:
		return state, stateFormat.Damaged(path, errors.New("it names no nodes"))
	}
	return state, nil
}

// Save puts the network's state on record. The caller is inside Exclusive.
func (n *Network) Save() error { return stateFormat.Write(n.Path(statePath), n.State) }
