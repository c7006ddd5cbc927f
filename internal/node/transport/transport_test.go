package transport

import (
	"bytes"
	"context"
	"crypto/rand"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/keys"
)

func TestFramesArriveWholeAndInOrder(t *testing.T) {
	t.Parallel()
	a, b := newPair(t)
	var sent [][]byte
	for _, size := range []int{0, 1, maxBatchBytes - 1, maxBatchBytes + 1, MaxFrameBytes, 300, 70_000} {
		frame := make([]byte, size)
		rand.Read(frame)
		if sent = append(sent, frame); !a.Send(b.self, Bulk, frame) {
			t.Fatalf("a frame of %d bytes was refused", size)
		}
	}
	for i, frame := range b.awaitFrames(len(sent)) {
		if !bytes.Equal(frame, sent[i]) {
			t.Fatalf("frame %d differs", i)
		}
	}
	if a.Send(b.self, Bulk, make([]byte, MaxFrameBytes+1)) || a.Send(LinkKey{9}, Votes, nil) {
		t.Fatal("sent an oversized frame, or one without a link")
	}
}

func TestNodesThatAllDialEachOtherSettleOnOneLinkAPair(t *testing.T) {
	t.Parallel()
	var nodes []*node
	var targets []Target
	for range 6 {
		nodes = append(nodes, newNode(t))
		targets = append(targets, nodes[len(nodes)-1].target())
	}
	for _, n := range nodes {
		n.SetTargets(targets)
	}
	// Both ends hold the same connection, so no other is left.
	for i, a := range nodes {
		for _, b := range nodes[:i] {
			a.await("one shared link", func() bool {
				ours, theirs := a.linkTo(b.self), b.linkTo(a.self)
				return ours != nil && theirs != nil && ours.conn.LocalAddr().String() == theirs.conn.RemoteAddr().String()
			})
		}
	}
}

func TestLinkReturnsAfterARestart(t *testing.T) {
	t.Parallel()
	a, b := newPair(t)
	a.Close()
	awaitLink(a, b, false)
	again := newNode(t, withKey(a.config.Key))
	b.SetTargets([]Target{{again.self, strings.Replace(again.Addr().String(), "127.0.0.1", "localhost", 1)}})
	awaitLink(again, b, true)

	b.linkTo(again.self).close(io.EOF)
	again.awaitDown()
	awaitLink(again, b, true)
}

func TestNewLinkReplacesOneThatDiedUnnoticed(t *testing.T) {
	t.Parallel()
	a, b := newPair(t)
	old := b.linkTo(a.self)
	twin := newNode(t, withKey(a.config.Key))
	a.SetTargets(nil)
	a.linkTo(b.self).wanted.Store(true) // it neither dials again nor lets the link lapse
	twin.SetTargets([]Target{b.target()})
	b.awaitDown()
	if cause := context.Cause(old.ctx); !errors.Is(cause, errReplaced) {
		t.Fatalf("the old link ended with %v", cause)
	}
	awaitLink(twin, b, true)
	twin.Send(b.self, Votes, []byte("back"))
	b.awaitFrames(1)
}

func TestAnotherGenesisIsReportedOnBothSides(t *testing.T) {
	t.Parallel()
	a, b := newNode(t), newNode(t, func(c *Config) { c.Genesis = common.Hash{2} })
	b.SetTargets([]Target{a.target()})
	a.awaitProblem("another genesis (" + b.config.Genesis.Hex())
	b.awaitProblem("another genesis (" + a.config.Genesis.Hex())
	if a.Connected(b.self) || b.Connected(a.self) {
		t.Fatal("linked")
	}
}

func TestEndpointWithAnotherKeyIsRefused(t *testing.T) {
	t.Parallel()
	a, b := newNode(t), newNode(t)
	a.SetTargets([]Target{{LinkKey{7}, b.Addr().String()}})
	a.awaitProblem("has link key " + b.self.Hex())
	if a.Connected(b.self) || a.Connected(LinkKey{7}) {
		t.Fatal("linked")
	}
}

// dialRaw completes TLS with a fresh key, and leaves the rest to the test.
func dialRaw(n *node, edit func(*tls.Config)) (*tls.Conn, error) {
	config, err := newTLSConfig(keys.NewLink())
	if err != nil {
		return nil, err
	}
	edit(config)
	conn, err := tls.Dial("tcp", n.Addr().String(), config)
	if err == nil {
		n.t.Cleanup(func() { conn.Close() })
	}
	return conn, err
}

func TestNewerWireVersionIsReported(t *testing.T) {
	t.Parallel()
	n := newNode(t)
	conn, err := dialRaw(n, func(*tls.Config) {})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := conn.Write(hello{version: Version + 1}.encode()); err != nil {
		t.Fatal(err)
	}
	if theirs, err := readHello(conn); err != nil || theirs.version != Version {
		t.Fatalf("the other side learnt %+v, %v", theirs, err)
	}
	n.awaitProblem("newer wire version 2")
}

func TestOldTLSAndAnonymousClientsAreRefused(t *testing.T) {
	t.Parallel()
	n := newNode(t)
	for name, edit := range map[string]func(*tls.Config){
		"TLS 1.2":        func(c *tls.Config) { c.MinVersion, c.MaxVersion = tls.VersionTLS12, tls.VersionTLS12 },
		"no certificate": func(c *tls.Config) { c.Certificates = nil },
		"another's certificate": func(c *tls.Config) {
			c.Certificates[0].Certificate = n.tls.Certificates[0].Certificate
		},
	} {
		conn, err := dialRaw(n, edit)
		if err == nil {
			_, err = readHello(conn)
		}
		if err == nil || !strings.Contains(err.Error(), "tls:") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestIdleConnectionsDoNotKeepMembersOut(t *testing.T) {
	t.Parallel()
	a, b := newNode(t), newNode(t)
	var idle []net.Conn
	for range maxHandshakes {
		conn, err := net.Dial("tcp", b.Addr().String())
		if err != nil {
			t.Fatal(err)
		}
		defer conn.Close()
		idle = append(idle, conn)
	}
	a.SetTargets([]Target{b.target()})
	awaitLink(a, b, true)
	if err := idle[0].SetReadDeadline(time.Now().Add(handshakeTimeout / 2)); err != nil {
		t.Fatal(err)
	}
	if _, err := idle[0].Read(make([]byte, 1)); err == nil || errors.Is(err, os.ErrDeadlineExceeded) {
		t.Fatalf("the oldest idle connection stayed: %v", err)
	}
	// Had the member waited for the handshakes to time out, the newest would be gone too.
	newest := idle[len(idle)-1]
	if err := newest.SetReadDeadline(time.Now().Add(10 * time.Millisecond)); err != nil {
		t.Fatal(err)
	}
	if _, err := newest.Read(make([]byte, 1)); !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Fatalf("the newest idle connection ended: %v", err)
	}
}

func TestPartitionFromOneSideAndHeal(t *testing.T) {
	t.Parallel()
	for _, diallerBlocks := range []bool{true, false} {
		a, b := newPair(t)
		blocker, other := b, a
		if diallerBlocks {
			blocker, other = a, b
		}
		blocker.SetBlocked([]LinkKey{other.self})
		awaitLink(a, b, false)
		if trip := a.Ping(t.Context(), []Target{b.target()})[0]; !strings.Contains(trip.Error, "partition") {
			t.Fatalf("ping across a partition: %+v", trip)
		}
		blocker.SetBlocked(nil)
		awaitLink(a, b, true)
	}
}

func TestObserverFramesAreLimitedUntilItIsAMember(t *testing.T) {
	t.Parallel()
	observer, server := newNode(t), newNode(t)
	observer.SetTargets([]Target{{Endpoint: server.Addr().String()}})
	awaitLink(observer, server, true)
	large := make([]byte, MaxObserverFrameBytes+1)
	server.Send(observer.self, Bulk, large) // a peer that it chose to dial may send it blocks
	observer.awaitFrames(1)

	server.SetMembers([]LinkKey{observer.self})
	observer.Send(server.self, Bulk, large)
	server.awaitFrames(1)

	server.SetMembers(nil)
	observer.Send(server.self, Bulk, large)
	if server.awaitDown(); len(server.awaitFrames(1)) != 1 || server.IsMember(observer.self) {
		t.Fatal("an observer's oversized frame got through")
	}
}

func TestObserversShareOneRate(t *testing.T) {
	t.Parallel()
	observers, server := []*node{newNode(t), newNode(t)}, newNode(t)
	for _, observer := range observers {
		observer.SetTargets([]Target{server.target()})
		awaitLink(observer, server, true)
	}
	start, frames := time.Now(), 1+observerBytesPerSecond/MaxObserverFrameBytes/2
	for i := range frames {
		observers[i%2].Send(server.self, Votes, make([]byte, MaxObserverFrameBytes))
	}
	if server.awaitFrames(frames); time.Since(start) < 490*time.Millisecond {
		t.Fatalf("half a second's allowance took %v", time.Since(start))
	}
}

func TestObserversAreLimitedInNumber(t *testing.T) {
	t.Parallel()
	server, member, late := newNode(t), newNode(t), newNode(t)
	server.SetMembers([]LinkKey{member.self})
	for range MaxObservers {
		observer := newNode(t)
		observer.SetTargets([]Target{server.target()})
		defer observer.Close()
	}
	server.await("all observers", func() bool { return len(server.up) == MaxObservers })
	late.SetTargets([]Target{server.target()})
	late.awaitProblem("already serving 64 observers")
	member.SetTargets([]Target{server.target()})
	awaitLink(member, server, true)
}

func TestPeerThatStopsReadingLosesTheLinkNotAFrame(t *testing.T) {
	t.Parallel()
	a, b := newPair(t)
	b.gate.Lock()
	defer b.gate.Unlock()
	frame, sent := make([]byte, 1<<20), 0
	for a.Send(b.self, Bulk, frame) {
		if sent += len(frame); sent > 4*maxQueueBytes {
			t.Fatal("the queue has no limit")
		}
	}
	if a.awaitDown(); sent < maxQueueBytes-len(frame) {
		t.Fatalf("refused after only %d bytes", sent)
	}
}

func TestSilentLinkIsClosedButABusyHandlerIsNotSilence(t *testing.T) {
	t.Parallel()
	a, b := newPair(t)
	b.gate.Lock()
	defer b.gate.Unlock()
	a.Send(b.self, Votes, []byte("blocks the handler"))
	ours, theirs := a.linkTo(b.self), b.linkTo(a.self)
	b.await("a busy handler", b.entered.Load)
	if b.runChecks(2 * maxQuietChecks); !theirs.isOpen() {
		t.Fatal("closed a link that it was not reading")
	}
	a.await("the silent link to close", func() bool { a.runChecks(maxQuietChecks + 1); return !ours.isOpen() })
}

func TestLinkStaysWhileEitherEndWantsIt(t *testing.T) {
	t.Parallel()
	a, b := newPair(t)
	l := a.linkTo(b.self)
	linger := func() {
		for range lingerChecks + 1 {
			l.quiet.Store(0)
			a.runChecks(1)
		}
	}
	b.SetTargets([]Target{a.target()})
	a.await("word that it is wanted", l.wantedByPeer.Load)
	a.SetTargets(nil)
	if linger(); !l.isOpen() {
		t.Fatal("closed a link that the peer wants")
	}
	b.SetTargets(nil)
	a.await("word that it is not", func() bool { return !l.wantedByPeer.Load() })
	if linger(); l.isOpen() {
		t.Fatal("kept a link that nobody wants")
	}
}
