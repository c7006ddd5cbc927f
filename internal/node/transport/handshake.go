package transport

import (
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/big"
	"net"

	"github.com/ethereum/go-ethereum/common"
)

// helloMagic and the version after it open a link in every release.
const helloMagic = "socchain"

var (
	errNotSocChain = errors.New("the peer does not speak SocChain's protocol")
	errSelf        = errors.New("that is this node's own address")
	errDuplicate   = errors.New("there already is a link")
	errBlocked     = errors.New("blocked by a partition")
	errFull        = fmt.Errorf("already serving %d observers", MaxObservers)
	errStopping    = errors.New("the node is stopping")
)

// answer is whether a node will take a link.
type answer byte

const (
	answerYes answer = iota
	answerBlocked
	answerFull
	answerDuplicate
)

func (a answer) err() error {
	if errs := []error{nil, errBlocked, errFull, errDuplicate}; int(a) < len(errs) {
		return errs[a]
	}
	return errNotSocChain
}

// hello is what both ends send first, inside TLS.
type hello struct {
	version uint16
	genesis common.Hash
	answer  answer
}

func (h hello) encode() []byte {
	encoded := binary.BigEndian.AppendUint16([]byte(helloMagic), h.version)
	return append(append(encoded, h.genesis[:]...), byte(h.answer))
}

// readHello stops after a version other than ours, since what follows may have any form.
func readHello(r io.Reader) (h hello, err error) {
	var head [len(helloMagic) + 2]byte
	if _, err := io.ReadFull(r, head[:]); err != nil {
		return h, err
	}
	if string(head[:len(helloMagic)]) != helloMagic {
		return h, errNotSocChain
	}
	if h.version = binary.BigEndian.Uint16(head[len(helloMagic):]); h.version != Version {
		return h, nil
	}
	var body [common.HashLength + 1]byte
	if _, err := io.ReadFull(r, body[:]); err != nil {
		return h, err
	}
	h.genesis, h.answer = common.Hash(body[:]), answer(body[common.HashLength])
	return h, nil
}

// newTLSConfig serves for both ends. The certificate only carries the key: TLS proves that the peer
// holds it, and greet compares it with the registry's, so no authority or expiry is involved.
func newTLSConfig(key ed25519.PrivateKey) (*tls.Config, error) {
	template := &x509.Certificate{SerialNumber: big.NewInt(1)}
	certificate, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	if err != nil {
		return nil, fmt.Errorf("link key: %w", err)
	}
	return &tls.Config{
		MinVersion:                  tls.VersionTLS13,
		Certificates:                []tls.Certificate{{Certificate: [][]byte{certificate}, PrivateKey: key}},
		ClientAuth:                  tls.RequireAnyClientCert,
		InsecureSkipVerify:          true,
		SessionTicketsDisabled:      true,
		DynamicRecordSizingDisabled: true,
	}, nil
}

// establish turns a connection into a link, or closes it. dialled is nil for an inbound one. It
// returns the peer's key once that is proven, even with an error.
func (t *Transport) establish(ctx context.Context, raw net.Conn, dialled *Target) (peer LinkKey, err error) {
	ctx, cancel := context.WithTimeout(ctx, handshakeTimeout)
	defer cancel()
	stopWatching := context.AfterFunc(ctx, func() { raw.Close() })
	defer stopWatching()

	conn := tls.Server(raw, t.tls)
	if dialled != nil {
		conn = tls.Client(raw, t.tls)
	}
	if peer, err = t.greet(conn, dialled); err == nil {
		err = t.settleOn(newLink(conn, peer, dialled != nil))
	}
	if err != nil {
		raw.Close()
	}
	return peer, err
}

// greet authenticates the peer and exchanges hellos.
func (t *Transport) greet(conn *tls.Conn, dialled *Target) (LinkKey, error) {
	if err := conn.Handshake(); err != nil {
		return LinkKey{}, err
	}
	public, isEd25519 := conn.ConnectionState().PeerCertificates[0].PublicKey.(ed25519.PublicKey)
	if !isEd25519 {
		return LinkKey{}, errNotSocChain
	}
	peer, where := LinkKey(public), conn.RemoteAddr().String()
	if dialled != nil {
		where = dialled.Endpoint
		if dialled.Key != (LinkKey{}) && dialled.Key != peer {
			return LinkKey{}, t.problems.report(dialled.Key, true,
				"%s has link key %s, not %s: check the endpoint, and that node's link_key", where, peer, dialled.Key)
		}
	} else if host, _, err := net.SplitHostPort(where); err == nil {
		where = host // the port differs at each attempt
	}
	if peer == t.self {
		return peer, errSelf
	}
	t.mu.RLock()
	ours := hello{Version, t.config.Genesis, t.answerFor(peer, dialled != nil)}
	isKnown := dialled != nil || t.members[peer]
	t.mu.RUnlock()
	if _, err := conn.Write(ours.encode()); err != nil {
		return peer, err
	}
	theirs, err := readHello(conn)
	if err != nil {
		return peer, err
	}
	if difference := ours.differenceFrom(theirs); difference != "" {
		return peer, t.problems.report(peer, isKnown, "peer %s at %s %s", peer.TerminalString(), where, difference)
	}
	if theirs.answer == answerFull && dialled != nil {
		return peer, t.problems.report(peer, true, "peer %s at %s is %v: try another peer", peer.TerminalString(), where, errFull)
	}
	t.problems.clear(peer)
	return peer, errors.Join(ours.answer.err(), theirs.answer.err())
}

// differenceFrom says why two nodes can never link, or nothing.
func (h hello) differenceFrom(theirs hello) string {
	switch {
	case theirs.version > h.version:
		return fmt.Sprintf("speaks the newer wire version %d, and this node %d: upgrade this node", theirs.version, h.version)
	case theirs.version < h.version:
		return fmt.Sprintf("speaks the older wire version %d, and this node %d: upgrade that node", theirs.version, h.version)
	case theirs.genesis != h.genesis:
		return fmt.Sprintf("has another genesis (%s); this node's genesis differs (%s): compare the two genesis.json files",
			theirs.genesis, h.genesis)
	}
	return ""
}

// settleOn adopts l if both ends will. When two nodes dial each other at once, the one with the
// lower key chooses between the connections and tells the other.
func (t *Transport) settleOn(l *link) error {
	if t.self.Cmp(l.peer) > 0 {
		var verdict [1]byte
		if _, err := io.ReadFull(l.conn, verdict[:]); err != nil {
			return err
		}
		if err := answer(verdict[0]).err(); err != nil {
			return err
		}
		return t.adopt(l)
	}
	l.preamble = []byte{byte(answerYes)}
	err := t.adopt(l)
	if errors.Is(err, errDuplicate) {
		_, _ = l.conn.Write([]byte{byte(answerDuplicate)}) // the connection is closed next in any case
	}
	return err
}
