package chaos

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/internal/testkit"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/testnet/testnettest"
	"github.com/socchain/socchain/pkg/client"
)

// calm is the start of a manifest whose elections open only when a test asks. It ends in [governance].
const calm = `
[chain]
heartbeat = "200ms"
[governance]
election_period_blocks = 0
election_period = "0s"
`

// rig is a network of real processes, with a load whose promises are audited.
type rig struct {
	*testnet.Network
	t    *testing.T
	ctx  context.Context
	load *load
}

func startRig(t *testing.T, manifest string) *rig {
	t.Helper()
	r := &rig{Network: testnettest.Start(t, manifest), t: t, ctx: testnettest.Context(t)}
	var err error
	r.load, err = newLoad(r.ctx, r.Network, 1)
	r.must(err)
	t.Cleanup(r.load.close)
	r.awaitBlocks(1)
	return r
}

// step runs one part of a scenario, and ends the scenario if it fails.
func (r *rig) step(name string, part func(r *rig)) {
	r.t.Helper()
	if !r.t.Run(name, func(t *testing.T) { part(&rig{r.Network, t, testnettest.Context(t), r.load}) }) {
		r.t.FailNow()
	}
}

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *rig) nodes(names ...string) []testnet.Node {
	r.t.Helper()
	nodes, err := r.Select(names)
	r.must(err)
	return nodes
}

func (r *rig) peer(name string) peer {
	return r.load.peers[slices.IndexFunc(r.load.peers, func(p peer) bool { return p.Name == name })]
}

func (r *rig) client() *client.Client {
	r.t.Helper()
	chain, err := r.Client(r.ctx)
	r.must(err)
	r.t.Cleanup(chain.Close)
	return chain
}

// await waits until a node says of itself what the condition wants.
func (r *rig) await(name, what string, condition func(*socrpc.Status) bool) {
	r.t.Helper()
	testkit.Eventually(r.t, func() error {
		status, err := r.Ask(r.ctx, r.nodes(name)[0])
		if err == nil && !condition(status) {
			err = fmt.Errorf("%s is not %s: %+v", name, what, status)
		}
		return err
	})
}

// awaitBlocks waits until the named nodes, or all honest ones, are count blocks past the best node.
func (r *rig) awaitBlocks(count uint64, names ...string) {
	r.t.Helper()
	goal := slices.Max(r.load.heights(r.ctx)) + count
	for _, node := range r.nodes(names...) {
		if r.IsHonest(node) {
			r.await(node.Name, fmt.Sprint("at block ", goal), func(s *socrpc.Status) bool { return s.Height >= goal })
		}
	}
}

// awaitProblem waits until testnet status has a problem that holds all the phrases.
func (r *rig) awaitProblem(phrases ...string) {
	r.t.Helper()
	testkit.Eventually(r.t, func() error {
		problems := r.Status(r.ctx).Problems
		for _, problem := range problems {
			if !slices.ContainsFunc(phrases, func(phrase string) bool { return !strings.Contains(problem, phrase) }) {
				return nil
			}
		}
		return fmt.Errorf("no problem has %q: %q", phrases, problems)
	})
}

// pay has a node acknowledge a transfer from the sender with that index.
func (r *rig) pay(name string, index int) *types.Transaction {
	r.t.Helper()
	from := r.load.senders[index]
	tx := r.load.transfer(from)
	r.must(r.load.offer(r.ctx, r.peer(name), from, tx))
	return tx
}

func (r *rig) awaitReceipt(name string, tx *types.Transaction) (receipt *types.Receipt) {
	r.t.Helper()
	testkit.Eventually(r.t, func() (err error) {
		receipt, err = r.peer(name).eth.TransactionReceipt(r.ctx, tx.Hash())
		return err
	})
	return receipt
}

// underLoad runs part while transfers flow to every honest node.
func (r *rig) underLoad(part func()) {
	ctx, stop := context.WithCancel(r.ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer stop()
	workers.Go(func() { r.load.run(r.ctx, ctx, 50) })
	workers.Go(func() { r.load.watchHeads(ctx) })
	part()
}

// audit requires the three checks to pass, and returns what they looked at.
func (r *rig) audit() *findings {
	r.t.Helper()
	found, err := r.load.gather(r.ctx, testkit.Patience/2)
	r.must(err)
	if report := found.audit(); !report.Passed {
		r.t.Fatalf("%+v", report.Checks)
	}
	return found
}

// wipe kills a node and deletes its chain, consensus log and pool.
func (r *rig) wipe(name string) {
	r.t.Helper()
	r.must(r.Kill(r.ctx, r.nodes(name)...))
	data := r.Path(testnet.NodePath(name, "data"))
	_, err := os.Stat(data)
	r.must(errors.Join(err, os.RemoveAll(data)))
}
