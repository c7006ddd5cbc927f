// Package transport keeps one authenticated link to each peer and carries opaque frames over it.
//
// A link is TLS 1.3 over TCP, and a peer is its Ed25519 key. While a link is up nothing sent on it
// is lost; what was in transit when it went down is for the handler to send again at LinkUp.
package transport

import (
	"container/list"
	"context"
	"crypto/ed25519"
	"crypto/tls"
	"fmt"
	"log/slog"
	"net"
	"sync"

	"github.com/ethereum/go-ethereum/common"
	"golang.org/x/time/rate"

	"github.com/socchain/socchain/internal/admin"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
)

// LinkKey names a peer.
type LinkKey = finality.LinkKey

// Class is a frame's priority. Frames of one class arrive in the order sent.
type Class int

// Votes overtake Bulk, even in the middle of a frame.
const (
	Votes Class = iota
	Bulk
)

// Handler hears of links and frames. Calls about one peer come one at a time and in order: LinkUp,
// frames, LinkDown. A call may block, which stops reading from that peer, but must return once the
// node is stopping.
type Handler interface {
	LinkUp(peer LinkKey)
	LinkDown(peer LinkKey)
	// Frame may keep frame.
	Frame(peer LinkKey, frame []byte)
}

// Config is what Listen needs.
type Config struct {
	Listen  string // host:port
	Key     ed25519.PrivateKey
	Genesis common.Hash
	Handler Handler
	Log     *slog.Logger
}

// Transport is safe for concurrent use.
type Transport struct {
	config    Config
	self      LinkKey
	tls       *tls.Config
	listener  net.Listener
	ctx       context.Context
	stop      context.CancelFunc
	running   sync.WaitGroup
	started   chan struct{}
	problems  problems
	observers *rate.Limiter // of the bytes that they send, together

	mu         sync.RWMutex
	links      map[LinkKey]*link // a closed link stays until its LinkDown has returned
	dialers    map[Target]*dialer
	members    map[LinkKey]bool
	blocked    map[LinkKey]bool
	shaping    map[LinkKey]*admin.Shaping
	handshakes list.List // inbound connections not yet authenticated, oldest first
}

// Listen binds the port. Nothing is accepted or dialled before Start.
func Listen(config Config) (*Transport, error) {
	tlsConfig, err := newTLSConfig(config.Key)
	if err != nil {
		return nil, err
	}
	listener, err := net.Listen("tcp", config.Listen)
	if err != nil {
		return nil, hint.Errorf("cannot open the link port: %w", err).Hint("free that port, or change link.listen")
	}
	t := &Transport{
		config: config, self: keys.PublicLink(config.Key), tls: tlsConfig, listener: listener,
		started: make(chan struct{}), problems: problems{log: config.Log, byPeer: map[LinkKey]problem{}},
		links: map[LinkKey]*link{}, dialers: map[Target]*dialer{},
		observers: rate.NewLimiter(observerBytesPerSecond, MaxObserverFrameBytes),
	}
	t.ctx, t.stop = context.WithCancel(context.Background())
	return t, nil
}

// Start begins to accept and to dial. Call it once.
func (t *Transport) Start() {
	close(t.started)
	t.running.Go(t.accept)
	t.running.Go(t.watch)
}

// Addr is the address that the transport listens on.
func (t *Transport) Addr() net.Addr { return t.listener.Addr() }

// Close ends every link, and returns after the last call to the handler.
func (t *Transport) Close() error {
	t.mu.Lock()
	t.stop()
	for _, l := range t.links {
		l.close(errStopping)
	}
	t.mu.Unlock()
	err := t.listener.Close()
	t.running.Wait()
	return err
}

// Send queues a frame, which must not change afterwards, and never blocks. It returns false if there
// is no link. A peer too slow for its queue loses the link, never just a frame.
func (t *Transport) Send(peer LinkKey, class Class, frame []byte) bool {
	if len(frame) > MaxFrameBytes {
		t.config.Log.Error("a frame is too large to send", "bytes", len(frame), "limit", MaxFrameBytes)
		return false
	}
	l := t.linkTo(peer)
	return l != nil && l.send(class, segment{kindFrame, frame})
}

// Connected reports whether there is a link to peer.
func (t *Transport) Connected(peer LinkKey) bool { return t.linkTo(peer) != nil }

// Problems says in words which peers cannot be linked to until an operator acts.
func (t *Transport) Problems() []string { return t.problems.list() }

// SetMembers names the registered keys. Any other peer that we do not dial is an observer, and is
// limited in number, frame size and rate.
func (t *Transport) SetMembers(members []LinkKey) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.members = setOf(members)
	t.refresh()
}

// IsMember reports whether the last SetMembers named peer.
func (t *Transport) IsMember(peer LinkKey) bool {
	t.mu.RLock()
	defer t.mu.RUnlock()
	return t.members[peer]
}

// SetBlocked cuts this node off from exactly these peers, in both directions.
func (t *Transport) SetBlocked(peers []LinkKey) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.blocked = setOf(peers)
	t.refresh()
	for _, d := range t.dialers {
		d.retry.Raise()
	}
}

// SetShaping replaces the delays on what this node sends, on present and future links.
func (t *Transport) SetShaping(links []admin.Shaping) error {
	shaping := map[LinkKey]*admin.Shaping{}
	for _, s := range links {
		if err := s.Validate(); err != nil {
			return fmt.Errorf("link to %s: %w", s.Peer, err)
		}
		shaping[s.Peer] = &s
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	t.shaping = shaping
	t.refresh()
	return nil
}

func (t *Transport) linkTo(peer LinkKey) *link {
	t.mu.RLock()
	defer t.mu.RUnlock()
	if l := t.links[peer]; l != nil && l.isOpen() {
		return l
	}
	return nil
}

func setOf(peers []LinkKey) map[LinkKey]bool {
	set := make(map[LinkKey]bool, len(peers))
	for _, peer := range peers {
		set[peer] = true
	}
	return set
}
