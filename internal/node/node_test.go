package node

import (
	"context"
	"crypto/ecdsa"
	"fmt"
	"log/slog"
	"math/big"
	"os"
	"slices"
	"sync"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/testkit"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/testnet/testnettest"
	"github.com/socchain/socchain/pkg/client"
)

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func configPath(network *testnet.Network, node testnet.Node) string {
	return network.Path(testnet.NodePath(node.Name, "node.toml"))
}

func clientOf(t *testing.T, network *testnet.Network, node testnet.Node) *client.Client {
	return client.New(must(network.RPC(node))(t))
}

// runInside runs a stopped node of the network in this process, and returns what stops it.
func runInside(t *testing.T, network *testnet.Network, node testnet.Node) (stop func()) {
	config := must(nodeconfig.Load(configPath(network, node)))(t)
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() {
		log := slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelWarn})).With("node", node.Name)
		if err := Run(ctx, config, log); err != nil {
			t.Errorf("%s: %v", node.Name, err)
		}
	})
	stop = func() {
		cancel()
		running.Wait()
	}
	t.Cleanup(stop)
	waitForHeight(t, network, node, 0)
	return stop
}

func waitForHeight(t *testing.T, network *testnet.Network, node testnet.Node, height uint64) {
	t.Helper()
	testkit.Eventually(t, func() error {
		status, err := network.Ask(t.Context(), node)
		if err == nil && status.Height < height {
			err = fmt.Errorf("%s is at block %d, not %d: %v", node.Name, status.Height, height, status.Problems)
		}
		return err
	})
}

func transfer(t *testing.T, node *client.Client, key *ecdsa.PrivateKey, nonce uint64, data []byte) (*types.Transaction, error) {
	signer := types.LatestSignerForChainID(big.NewInt(7707))
	tx := types.MustSignNewTx(key, signer, &types.LegacyTx{Nonce: nonce, To: &common.Address{1}, Gas: 2_000_000, GasPrice: big.NewInt(1e10), Data: data})
	return tx, node.Eth().SendTransaction(t.Context(), tx)
}

func waitForReceipts(t *testing.T, node *client.Client, txs []*types.Transaction) {
	t.Helper()
	for _, tx := range txs {
		testkit.Eventually(t, func() error {
			_, err := node.Eth().TransactionReceipt(t.Context(), tx.Hash())
			return err
		})
	}
}

// The nodes share this process, so that the race detector sees all their parts at work together.
func TestRotationUnderLoadWithAWipedNode(t *testing.T) {
	network := testnettest.Start(t, `
		[governance]
		election_period_blocks = 5
		auto_vote = "random"
		incumbents = "allowed"
		[chain]
		heartbeat = "100ms"
		[nodes]
		candidates = 2`)
	check(t, network.Stop(testnettest.Context(t), network.Nodes...))
	var stops []func()
	for _, node := range network.Nodes {
		stops = append(stops, runInside(t, network, node))
	}
	accounts := must(network.Accounts())(t)
	var sent []*types.Transaction
	sendToEach := func(nonce uint64) {
		for i, node := range network.Nodes {
			sent = append(sent, must(transfer(t, clientOf(t, network, node), accounts[i], nonce, nil))(t))
		}
	}
	first := clientOf(t, network, network.Nodes[0])
	var nonce uint64
	for ; must(first.Status(t.Context()))(t).Epoch < 2; nonce++ {
		sendToEach(nonce)
		waitForReceipts(t, first, sent[len(sent)-1:])
	}
	waitForReceipts(t, first, sent)

	stops[0]()
	check(t, os.RemoveAll(must(nodeconfig.Load(configPath(network, network.Nodes[0])))(t).DataDir))
	runInside(t, network, network.Nodes[0])
	waitForReceipts(t, first, sent)
	sendToEach(nonce)
	waitForReceipts(t, first, sent)

	head := must(first.Eth().HeaderByNumber(t.Context(), nil))(t)
	for _, node := range network.Nodes {
		waitForHeight(t, network, node, head.Number.Uint64())
		if header := must(clientOf(t, network, node).Eth().HeaderByNumber(t.Context(), head.Number))(t); header.Hash() != head.Hash() {
			t.Fatalf("%s has another block %d", node.Name, head.Number)
		}
	}
}

// In the paper's attack on a leader, two colluders of seven hold correct ballots back so that their
// own count instead. Here they are the only governors to be handed the correct ballots at first.
func TestColludersCannotHoldBallotsBack(t *testing.T) {
	network := testnettest.Start(t, `
		[governance]
		seats = 1
		grace = "1h"
		election_period_blocks = 2
		[chain]
		heartbeat = "200ms"
		[nodes]
		governors = 7
		candidates = 2
		[node.node1]
		misbehave = ["censor"]
		[node.node2]
		misbehave = ["censor"]`)
	ctx := testnettest.Context(t)
	colluders, correct, entry, theirs := network.Nodes[:2], network.Nodes[2:7], network.Nodes[7], network.Nodes[8]
	atEntry, atGovernor := clientOf(t, network, entry), clientOf(t, network, correct[0])
	election := must(atEntry.WaitElection(ctx, 0, func(e contracts.ElectionRecord) bool { return e.Phase == contracts.PhaseVoting }))(t)

	var hidden []common.Hash
	for _, node := range correct {
		hidden = append(hidden, node.LinkKey)
	}
	entryAdmin := must(network.Admin(entry))(t)
	check(t, entryAdmin.SetBlocked(ctx, hidden))
	var voting sync.WaitGroup
	defer voting.Wait()
	for _, node := range correct {
		key := must(network.Key(node.Name))(t)
		voting.Go(func() {
			if _, err := atEntry.Vote(ctx, key, election, []common.Address{entry.Address}); err != nil {
				t.Error(err)
			}
		})
	}
	for _, colluder := range colluders {
		testkit.Eventually(t, func() error {
			status, err := network.Ask(ctx, colluder)
			if err == nil && status.Pending < len(correct) {
				err = fmt.Errorf("%s holds %d ballots", colluder.Name, status.Pending)
			}
			return err
		})
		must(atGovernor.Vote(ctx, must(network.Key(colluder.Name))(t), election, []common.Address{theirs.Address}))(t)
	}
	if voted := must(atGovernor.Election(ctx, election.Number))(t).Voted; len(voted) != len(colluders) {
		t.Fatalf("the attack failed to begin: %d ballots are in", len(voted))
	}

	check(t, entryAdmin.SetBlocked(ctx, nil))
	election = must(atGovernor.WaitElection(ctx, election.Number, client.Ended))(t)
	if len(election.Voted) != 7 || !slices.Equal(election.Winners, []common.Address{entry.Address}) {
		t.Fatalf("%d ballots elected %v", len(election.Voted), election.Winners)
	}
}
