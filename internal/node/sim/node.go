package sim

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/dbft"
	"github.com/socchain/socchain/internal/node/engine"
	"github.com/socchain/socchain/internal/node/misbehave"
	"github.com/socchain/socchain/internal/node/wal"
	"github.com/socchain/socchain/internal/quorum"
)

const heartbeat = 100 * time.Millisecond

// node is a machine: its disk and ledger outlive its engine.
type node struct {
	world   *world
	index   int
	key     finality.LinkKey
	correct bool
	disk    disk
	ledger

	engine    *engine.Engine // nil while it is down
	network   engine.Network
	life      int
	wakeAt    time.Duration
	busyUntil time.Duration
}

func newNode(w *world, index int) *node {
	n := &node{world: w, index: index, key: keyOf(index), correct: w.Byzantine[index] == nil}
	n.disk.node, n.included = n, map[string]bool{}
	return n
}

func addressOf(index int) common.Address { return common.Address(keyOf(index).Bytes()) }

func (n *node) start() {
	w := n.world
	log, err := wal.New(&n.disk, n.disk.synced)
	if err != nil {
		w.fail(err)
		return
	}
	if n.life == 0 || w.NoLog {
		log.SetFloor(1)
		n.disk.synced, n.disk.pending = n.disk.pending, nil
	}
	config := engine.Config{
		Heartbeat: heartbeat, Address: addressOf(n.index), LinkKey: n.key,
		Log: log, Network: n, Ledger: n, Archive: n, Pool: n, Signer: n, Accuse: n.accuse,
	}
	if w.WeakAux {
		config.AuxQuorum = quorum.Amplified
	}
	config = misbehave.Apply(config, w.Byzantine[n.index])
	n.engine, n.network, n.wakeAt = engine.New(config, n.head()), config.Network, dbft.Never
	n.wake(w.now)
	n.reconnectAll()
}

func (n *node) reconnectAll() {
	for other := range n.world.nodes {
		n.world.reconnect(n.index, other)
	}
}

func (n *node) crash() {
	if n.engine == nil {
		return
	}
	n.engine, n.disk.pending, n.disk.failNext = nil, nil, false
	n.life++
	if n.world.NoLog {
		n.disk.synced = nil
	}
	for i := range n.waiting {
		n.waiting[i].proposedAt = 0
	}
	n.reconnectAll()
	n.world.at(n.world.now+n.world.upTo(maxOutage), n.start)
}

func (n *node) wipe() {
	n.crash()
	n.disk, n.ledger = disk{node: n}, ledger{included: map[string]bool{}}
}

// later runs a step of this life of the node, and then its engine.
func (n *node) later(delay time.Duration, run func()) {
	life := n.life
	n.world.at(n.world.now+delay, func() {
		if n.life == life {
			run()
			n.wake(n.world.now)
		}
	})
}

func (n *node) wake(at time.Duration) {
	if at = max(at, n.busyUntil); n.engine == nil || at >= n.wakeAt {
		return
	}
	n.wakeAt = at
	n.world.at(at, func() {
		if n.engine != nil && n.wakeAt == at {
			n.flush()
		}
	})
}

func (n *node) flush() {
	w := n.world
	n.wakeAt = dbft.Never
	sentBefore := w.result.Messages
	switch err := n.engine.Flush(w.now); {
	case errors.Is(err, errCrash):
		n.crash()
	case err != nil:
		w.fail(fmt.Errorf("node %d stopped: %w", n.index, err))
	default:
		if w.result.Messages > sentBefore {
			n.busyUntil = max(n.busyUntil, w.now+n.engine.Pace())
		}
		n.wake(n.engine.Deadline())
	}
}

func (n *node) accuse(evidence finality.Evidence) {
	n.world.result.Evidence[evidence.Name] = true
	if accused := indexOf(finality.LinkKey(common.RightPadBytes(evidence.Governor[:], 32))); n.world.nodes[accused].correct {
		n.world.fail(fmt.Errorf("%w: node %d signed two blocks at height %d", ErrFork, accused, evidence.Height))
	}
}

// Sign is a keyed hash. It could be forged, but no simulated node tries.
func (n *node) Sign(claim finality.Claim) (finality.Signature, error) {
	return signatureOf(addressOf(n.index), claim), nil
}

// SignedBy checks what Sign made.
func (n *node) SignedBy(claim finality.Claim, governor common.Address, signature finality.Signature) bool {
	return signature == signatureOf(governor, claim)
}

func signatureOf(governor common.Address, claim finality.Claim) (signature finality.Signature) {
	sum := sha256.Sum256(binary.BigEndian.AppendUint64(slices.Concat(governor[:], claim.Block[:]), claim.Height))
	copy(signature[:], sum[:])
	return signature
}
