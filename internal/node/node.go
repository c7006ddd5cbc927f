// Package node wires a SocChain node together and runs it until it is told to stop or cannot go on.
package node

import (
	"context"
	"fmt"
	"log/slog"
	"path/filepath"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/node/api"
	"github.com/socchain/socchain/internal/node/chain"
	"github.com/socchain/socchain/internal/node/engine"
	"github.com/socchain/socchain/internal/node/governor"
	"github.com/socchain/socchain/internal/node/mempool"
	"github.com/socchain/socchain/internal/node/misbehave"
	"github.com/socchain/socchain/internal/node/transport"
	"github.com/socchain/socchain/internal/node/wal"
	"github.com/socchain/socchain/internal/node/wire"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/pkg/genesis"
)

type node struct {
	config   nodeconfig.Config
	log      *slog.Logger
	genesis  *genesis.Genesis
	identity identity

	chain     *chain.Chain
	pool      *mempool.Pool
	links     *transport.Transport
	consensus *consensus
	duties    *governor.Duties // nil without an account key
	evidence  *evidenceFile
	metrics   *metrics

	tasks   []func(context.Context) error
	closers []func() error
}

// Run returns nil once ctx ends, or the reason why the node could not start or go on.
func Run(ctx context.Context, config nodeconfig.Config, log *slog.Logger) (err error) {
	n := &node{config: config, log: log}
	defer func() {
		for _, closePart := range slices.Backward(n.closers) {
			if closeErr := closePart(); err == nil {
				err = closeErr
			}
		}
	}()
	for _, open := range []func() error{n.load, n.openStorage, n.openConsensus, n.openDuties, n.openPorts} {
		if err := open(); err != nil {
			return err
		}
	}
	group, running := errgroup.WithContext(ctx)
	for _, task := range n.tasks {
		group.Go(func() error { return task(running) })
	}
	n.links.Start()
	if err := group.Wait(); err != nil {
		return fmt.Errorf("the node stopped at block %d: %w", n.chain.Head().Number, err)
	}
	log.Info("stopping", "height", n.chain.Head().Number)
	return nil
}

func (n *node) load() (err error) {
	if n.genesis, err = genesis.Load(n.config.Genesis); err != nil {
		return hint.Inputf("%w", err).Otherwise("name the network's genesis.json in the configuration, or with --genesis")
	}
	if len(n.config.Misbehave) > 0 && !n.genesis.Spec.Testnet {
		return hint.Inputf("misbehave is refused: this genesis is not a testnet's").Hint("remove misbehave from the configuration")
	}
	if n.identity, err = loadIdentity(n.config); err != nil {
		return hint.Inputf("%w", err).Otherwise("check key, password_file and link_key in the configuration")
	}
	return nil
}

func (n *node) openStorage() (err error) {
	// The chain goes first, since it locks the folder and checks its version.
	if n.chain, err = chain.Open(chain.Config{DataDir: n.config.DataDir, Genesis: n.genesis, Log: n.log}); err != nil {
		return err
	}
	n.closers = append(n.closers, n.chain.Close)
	n.pool, err = mempool.Open(mempool.Config{Dir: n.config.DataDir, Chain: n.chain, GasLimit: n.genesis.Spec.GasLimit, Log: n.log})
	if err != nil {
		return err
	}
	n.closers = append(n.closers, n.pool.Close)
	n.tasks = append(n.tasks, func(ctx context.Context) error {
		select {
		case err := <-n.pool.Failed():
			return err
		case <-ctx.Done():
			return nil
		}
	})
	n.metrics = newMetrics(n.status)
	n.evidence, err = openEvidence(filepath.Join(n.config.DataDir, "evidence.json"), n.log)
	return err
}

func (n *node) openConsensus() (err error) {
	n.consensus = newConsensus(n.pool.Work())
	n.links, err = transport.Listen(transport.Config{
		Listen: n.config.Link.Listen, Key: n.identity.link, Genesis: n.genesis.Hash(), Handler: inbound{n}, Log: n.log,
	})
	if err != nil {
		return err
	}
	n.closers = append(n.closers, n.links.Close)
	log, err := n.openLog()
	if err != nil {
		return err
	}
	proposer := newProposer(n.pool)
	ledger := newLedger(n)
	members, observers := newArchive(n.chain, memberBytesPerSecond), newArchive(n.chain, observerBytesPerSecond)
	config := misbehave.Apply(engine.Config{
		Genesis: n.genesis.Hash(), Heartbeat: n.genesis.Spec.Heartbeat, Address: n.identity.address, LinkKey: n.identity.linkKey,
		Log: log, Network: outbound{n}, Ledger: ledger, Pool: proposer, Signer: n.identity, Accuse: n.evidence.add,
		Archive: archives{members: members, observers: observers, isMember: n.links.IsMember},
	}, n.config.Misbehave)
	members.network, observers.network = config.Network, config.Network
	head, err := headOf(n.chain)
	if err != nil {
		return err
	}
	n.consensus.drive(engine.New(config, head))
	dialer, err := newDialer(n)
	if err != nil {
		return err
	}
	n.tasks = append(n.tasks, n.consensus.run, ledger.run, members.run, observers.run, proposer.run, dialer.run, n.forward, n.watchProblems)
	return nil
}

func (n *node) openLog() (*wal.Log, error) {
	log, closeLog, err := wal.Open(filepath.Join(n.config.DataDir, "consensus.log"))
	if err != nil {
		return nil, err
	}
	n.closers = append(n.closers, closeLog)
	return log, n.identity.vouchForLog(log, n.genesis.Hash(), n.chain.Head().Number.Uint64())
}

func (n *node) forward(ctx context.Context) error {
	n.pool.RunForwarder(ctx, mempool.ForwardConfig{
		Self: n.identity.address,
		// From the chain, since the engine hears of a block after the pool does.
		Committee: func() *finality.Committee {
			committee, _ := n.chain.Committee(n.chain.Head().Number.Uint64() + 1) // nil: nothing is forwarded yet
			return committee
		},
		Voting:    func() bool { return n.consensus.report().Voting },
		Connected: n.links.Connected,
		Send: func(to finality.LinkKey, raws [][]byte) bool {
			return n.links.Send(to, transport.Bulk, wire.Encode(&wire.Transactions{Raw: raws}))
		},
	})
	return nil
}

func (n *node) openDuties() (err error) {
	if n.identity.account == nil {
		return nil
	}
	n.duties, err = governor.New(governor.Config{
		Chain: n.chain, Pool: n.pool, Key: n.identity.account, Genesis: n.genesis.Hash(), Voting: n.config.Voting, DNS: n.config.DNS,
		StateDir: filepath.Dir(n.config.Key), InSync: n.inSync, Log: n.log,
	})
	if err != nil {
		return err
	}
	n.tasks = append(n.tasks, func(ctx context.Context) error {
		n.duties.Run(ctx)
		return nil
	})
	return nil
}

func (n *node) openPorts() error {
	server, err := api.Start(api.Config{
		RPC: n.config.RPC, Chain: n.chain, Pool: n.pool, Status: n.status, Metrics: n.metrics.registry, Log: n.log,
	})
	if err != nil {
		return err
	}
	n.closers = append(n.closers, server.Close)
	if n.config.Admin.Listen != "" {
		closeAdmin, err := n.serveAdmin()
		if err != nil {
			return err
		}
		n.closers = append(n.closers, closeAdmin)
	}
	status := n.status()
	n.log.Info("started", "name", status.Name, "role", status.Role, "height", status.Height, "genesis", status.Genesis,
		"link", n.links.Addr(), "rpc", server.Addr(), "version", status.Version)
	return nil
}
