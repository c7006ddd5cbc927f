package testnet

import (
	"context"
	"errors"
	"fmt"
	"path"
	"syscall"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/socrpc"
)

// Status is a network at one moment.
type Status struct {
	Name        string       `json:"name"`
	ChainID     uint64       `json:"chain_id"`
	Genesis     common.Hash  `json:"genesis"`
	Height      uint64       `json:"height"`
	Epoch       uint64       `json:"epoch"`
	Committee   []string     `json:"committee"`
	Nodes       []NodeStatus `json:"nodes"`
	Partition   [][]string   `json:"partition"`
	Delay       string       `json:"delay"`        // what imposes the regions' delays, or "off"
	NeedsTunnel bool         `json:"needs_tunnel"` // the nodes' URLs work only while 'testnet tunnel' runs
	Stalled     bool         `json:"stalled"`
	// Election says in words where the latest election stands, or when the next one opens.
	Election string `json:"election"`
	// Problems says in words what needs an operator.
	Problems []string            `json:"problems"`
	Evidence []finality.Evidence `json:"evidence"`
}

// NodeStatus is one node of a Status.
type NodeStatus struct {
	Member
	Role      string   `json:"role"`
	Up        bool     `json:"up"` // its process is running
	State     string   `json:"state"`
	PID       int      `json:"pid"`
	RPC       string   `json:"rpc"`
	WS        string   `json:"ws"`
	DataDir   string   `json:"data_dir"`
	Height    uint64   `json:"height"`
	Peers     int      `json:"peers"`
	Pending   int      `json:"pending"`
	Host      string   `json:"host"`
	Region    string   `json:"region"`
	Misbehave []string `json:"misbehave"`
	Problems  []string `json:"problems"`
}

// The values of NodeStatus.State.
const (
	StateUp          = "up"
	StateSyncing     = "syncing"
	StateStalled     = "stalled"
	StateSilent      = "silent" // running, but not answering
	StateDown        = "down"
	StateUnreachable = "unreachable" // its host is
)

// Status asks every node how it is. What cannot be reached is part of the answer, not an error.
func (n *Network) Status(ctx context.Context) *Status {
	status := &Status{
		Name: n.Manifest.Name, ChainID: n.Manifest.ChainID, Genesis: n.Genesis, Nodes: make([]NodeStatus, len(n.Nodes)),
		NeedsTunnel: n.NeedsTunnel(),
		Committee:   []string{}, Partition: [][]string{}, Problems: []string{}, Evidence: []finality.Evidence{},
	}
	if recorded, err := readState(n.Dir); err == nil { // another socctl may have changed it
		status.Partition = append(status.Partition, recorded.Faults.Partition...)
		status.Delay = describeDelays(recorded.Faults.Delays)
	}
	answers := make([]*socrpc.Status, len(n.Nodes))
	_ = each(n.Nodes, func(i int, node Node) error {
		status.Nodes[i], answers[i] = n.nodeStatus(ctx, node)
		return nil
	})
	status.gatherEvidence(answers)
	best := n.best(answers)
	if best < 0 {
		status.Stalled = true
		status.Problems = append(status.Problems, "no node answers; 'socctl testnet up' starts the network")
	} else if err := n.readChain(ctx, n.Nodes[best], answers[best], status); err != nil {
		status.Problems = append(status.Problems, fmt.Sprintf("cannot read the chain from %s: %v", n.Nodes[best].Name, err))
	}
	status.gatherProblems()
	return status
}

func (n *Network) nodeStatus(ctx context.Context, node Node) (NodeStatus, *socrpc.Status) {
	host := n.HostOf(node)
	status := NodeStatus{
		Member: node.Member, Role: node.Role, State: StateDown, Host: host.Name(), Region: node.Region,
		RPC: n.RPCURL(node), WS: n.WSURL(node), DataDir: path.Join(host.Folder(), dataPath(node.Name)),
		Misbehave: append([]string{}, n.Manifest.Node[node.Name].Misbehave...), Problems: []string{},
	}
	var err error
	if status.PID, err = host.Alive(ctx, node.Name); err != nil {
		status.State, status.Problems = StateUnreachable, []string{err.Error()}
	}
	if status.Up = status.PID != 0; !status.Up {
		return status, nil
	}
	answer, err := n.Ask(ctx, node)
	if err != nil {
		status.State, status.Problems = StateSilent, []string{"running, but gives no usable answer: " + cause(err)}
		return status, nil
	}
	status.Role, status.Height, status.Peers, status.Pending = answer.Role, answer.Height, answer.Peers, answer.Pending
	status.Problems = append(status.Problems, answer.Problems...)
	switch {
	case answer.Syncing:
		status.State = StateSyncing
	case answer.Stalled:
		status.State = StateStalled
	default:
		status.State = StateUp
	}
	return status, answer
}

// cause drops the URL from a failed call, so that nodes with one problem share a line.
func cause(err error) string {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Sprintf("none came in %s", answerTimeout)
	case errors.Is(err, syscall.ECONNREFUSED):
		return "its RPC port is not open yet"
	}
	return err.Error()
}

// readChain fills in what the best node knows.
func (n *Network) readChain(ctx context.Context, node Node, answer *socrpc.Status, status *Status) error {
	status.Height, status.Epoch, status.Stalled = answer.Height, answer.Epoch, answer.Stalled
	var committee socrpc.Committee
	if err := n.call(ctx, node, &committee, "soc_committee", hexutil.Uint64(answer.Height)); err != nil {
		return err
	}
	for _, governor := range committee.Members {
		status.Committee = append(status.Committee, governor.Name)
	}
	for i, other := range status.Nodes {
		if other.hasAccount() && committee.SlotOf(other.Address) >= 0 {
			status.Nodes[i].Role = socrpc.RoleGovernor
		} else if other.Role == socrpc.RoleGovernor {
			status.Nodes[i].Role = socrpc.RoleCandidate
		}
	}
	status.explainQuorum()
	return n.explainElection(ctx, node, status)
}
