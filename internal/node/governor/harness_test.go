package governor

import (
	"context"
	"log/slog"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/node/chain/chaintest"
	"github.com/socchain/socchain/internal/node/mempool"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/testkit"
	"github.com/socchain/socchain/pkg/genesis"
)

// world is a real chain with the real contract, and one real pool that every member's duties use.
// Members 0 to 3 govern at first, and 4 to 8 are candidates.
type world struct {
	*chaintest.World
	pool     *mempool.Pool
	stateDir string
	behind   atomic.Bool
}

var quiet = slog.New(slog.DiscardHandler)

func newWorld(t *testing.T, changes ...func(*genesis.Spec)) *world {
	w := &world{World: chaintest.New(t, 1, changes...), stateDir: t.TempDir()}
	pool, err := mempool.Open(mempool.Config{Dir: t.TempDir(), Chain: w.Chain, GasLimit: w.Head().GasLimit, Log: quiet})
	w.Must(err)
	t.Cleanup(func() { w.Must(pool.Close()) })
	w.pool = pool
	return w
}

func sealed(spec *genesis.Spec) { spec.Settings.SealedBallots = true }

func atRandom(config *Config) { config.Voting.Auto = nodeconfig.AutoVoteRandom }

func (w *world) config(member int, edits ...func(*Config)) Config {
	config := Config{
		Chain: w.Chain, Pool: w.pool, Genesis: w.Opened.Genesis.Hash(), Key: w.Members[member].Key,
		StateDir: w.stateDir, InSync: func() bool { return !w.behind.Load() }, Log: quiet,
	}
	for _, edit := range edits {
		edit(&config)
	}
	return config
}

// start is a member's node starting, or starting again.
func (w *world) start(member int, edits ...func(*Config)) *Duties {
	w.T.Helper()
	duties, err := New(w.config(member, edits...))
	w.Must(err)
	return duties
}

func (w *world) run(duties *Duties) {
	ctx, stop := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() { duties.Run(ctx) })
	w.T.Cleanup(func() { stop(); running.Wait() })
}

// block commits the given transactions and what the pool proposes, that many seconds after the start.
func (w *world) block(seconds uint64, txs ...*types.Transaction) {
	w.T.Helper()
	height := w.Head().Number.Uint64() + 1
	proposals := w.Proposals(append(txs, w.pool.Resolve(w.pool.Propose(height, 1<<20))...))
	for slot := range proposals {
		proposals[slot].Time += seconds
	}
	pending := w.Decide(proposals)
	w.pool.Committed(pending.Block, pending.Dropped)
}

// step lets each member look at the head once, then commits a block.
func (w *world) step(members ...*Duties) {
	w.T.Helper()
	for _, duties := range members {
		duties.attend(context.Background())
	}
	w.block(0)
}

func (w *world) addresses(members ...int) (addresses []common.Address) {
	for _, member := range members {
		addresses = append(addresses, w.Members[member].Address)
	}
	return addresses
}

// ballotOf returns the members that a voter's counted ballot ranks.
func (w *world) ballotOf(voter int) (ranked []int) {
	election := w.Election()
	ballots, err := contracts.Read(context.Background(), w, nil, contracts.Gov.PackBallots(election.Number), contracts.Gov.UnpackBallots)
	w.Must(err)
	for _, ballot := range ballots {
		for _, position := range ballot.Ranking {
			if ballot.Voter == w.Members[voter].Address {
				ranked = append(ranked, slices.IndexFunc(w.Members, func(m *chaintest.Account) bool { return m.Address == election.Candidates[position] }))
			}
		}
	}
	return ranked
}

func (w *world) expectBallot(voter int, want ...int) {
	w.T.Helper()
	if got := w.ballotOf(voter); !slices.Equal(got, want) {
		w.T.Fatalf("member %d ranked %v, want %v", voter, got, want)
	}
}

func (w *world) await(what string, condition func() bool) {
	w.T.Helper()
	testkit.AwaitWithin(w.T, 2*time.Minute, what, condition)
}
