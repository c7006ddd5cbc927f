package transport

import (
	"crypto/ed25519"
	"log/slog"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"go.uber.org/goleak"

	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/testkit"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// node is a transport on loopback whose handler records what it hears, and fails the test if calls
// come out of order.
type node struct {
	*Transport
	t       *testing.T
	mu      sync.Mutex
	up      map[LinkKey]bool
	downs   int
	frames  [][]byte
	entered atomic.Bool  // Frame has been called
	gate    sync.RWMutex // write-locked to make Frame block
}

func newNode(t *testing.T, edits ...func(*Config)) *node {
	n := &node{t: t, up: map[LinkKey]bool{}}
	config := Config{
		Listen: "127.0.0.1:0", Key: keys.NewLink(), Genesis: common.Hash{1}, Handler: n, Log: slog.New(slog.DiscardHandler),
	}
	for _, edit := range edits {
		edit(&config)
	}
	var err error
	if n.Transport, err = Listen(config); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { n.Close() })
	n.Start()
	return n
}

func withKey(key ed25519.PrivateKey) func(*Config) { return func(c *Config) { c.Key = key } }

// newPair returns two members, linked by the first one's dialling.
func newPair(t *testing.T) (a, b *node) {
	a, b = newNode(t), newNode(t)
	a.SetMembers([]LinkKey{b.self})
	b.SetMembers([]LinkKey{a.self})
	a.SetTargets([]Target{b.target()})
	awaitLink(a, b, true)
	return a, b
}

func (n *node) target() Target { return Target{n.self, n.Addr().String()} }

func (n *node) LinkUp(peer LinkKey) { n.note(peer, "LinkUp", false, func() { n.up[peer] = true }) }
func (n *node) LinkDown(peer LinkKey) {
	n.note(peer, "LinkDown", true, func() { n.up[peer] = false; n.downs++ })
}

func (n *node) Frame(peer LinkKey, frame []byte) {
	n.entered.Store(true)
	n.gate.RLock()
	defer n.gate.RUnlock()
	n.note(peer, "Frame", true, func() { n.frames = append(n.frames, frame) })
}

func (n *node) note(peer LinkKey, call string, wantUp bool, record func()) {
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.up[peer] != wantUp {
		n.t.Errorf("%s while up is %v", call, n.up[peer])
	}
	record()
}

// await polls a condition, which runs with the node's records locked.
func (n *node) await(what string, condition func() bool) {
	n.t.Helper()
	testkit.AwaitWithin(n.t, time.Minute, what, func() bool {
		n.mu.Lock()
		defer n.mu.Unlock()
		return condition()
	})
}

func (n *node) awaitFrames(count int) (frames [][]byte) {
	n.t.Helper()
	n.await("frames", func() bool { frames = n.frames; return len(frames) >= count })
	return frames
}

func (n *node) awaitDown() {
	n.t.Helper()
	n.await("a link to go down", func() bool { return n.downs > 0 })
}

func (n *node) awaitProblem(words string) {
	n.t.Helper()
	n.await("a problem with "+words, func() bool { return strings.Contains(strings.Join(n.Problems(), "\n"), words) })
}

func awaitLink(a, b *node, isUp bool) {
	a.t.Helper()
	a.await("the link", func() bool { return a.up[b.self] == isUp && a.Connected(b.self) == isUp })
	b.await("the link", func() bool { return b.up[a.self] == isUp && b.Connected(a.self) == isUp })
}

// runChecks does what the watcher does over that many periods.
func (n *node) runChecks(count int) {
	n.Transport.mu.Lock()
	defer n.Transport.mu.Unlock()
	for range count {
		for _, l := range n.links {
			l.check(minCheckPeriod)
		}
	}
}
