package remote

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/crypto/ssh"

	"golang.org/x/sync/semaphore"

	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/hint"
)

const (
	// maxSessions stays below the ten commands at once that OpenSSH allows on a connection.
	maxSessions = 8
	// A refused or broken attempt is repeated, after a pause that doubles.
	connectAttempts = 4
	firstPause      = 250 * time.Millisecond
	// failureMemory spares each of a dead host's nodes its own wait for the same answer.
	failureMemory = 3 * time.Second
	// keepAlives is how many probes a host gets within the time it may stay silent.
	keepAlives = 3
)

var errDenied = errors.New("permission denied")

// conn is the connection to one target.
type conn struct {
	pool     *Pool
	target   *target
	sessions *semaphore.Weighted

	mu      sync.Mutex
	current *attempt
}

// attempt is one go at connecting, which all who need the connection wait for.
type attempt struct {
	done   chan struct{}
	client *ssh.Client
	err    error
}

// client returns the live connection, making it if need be. Connecting goes on if ctx ends, for
// the next caller.
func (c *conn) client(ctx context.Context) (*ssh.Client, error) {
	c.mu.Lock()
	if c.current == nil {
		c.current = &attempt{done: make(chan struct{})}
		go c.maintain(c.current)
	}
	a := c.current
	c.mu.Unlock()
	select {
	case <-a.done:
		return a.client, a.err
	case <-ctx.Done():
		return nil, fmt.Errorf("connecting to %s: %w", c.target.endpoint(), ctx.Err())
	}
}

// maintain connects, and forgets the attempt once its connection or its failure is out of date.
func (c *conn) maintain(a *attempt) {
	a.client, a.err = c.connect()
	close(a.done)
	if a.err == nil {
		_ = a.client.Wait() // whoever was using it sees why it ended
	} else {
		_ = ctxtime.Sleep(c.pool.ctx, failureMemory)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.current = nil
}

// connect offers the keys at hand, and asks for a passphrase only if the host takes none of them.
func (c *conn) connect() (*ssh.Client, error) {
	signers, locked, err := c.pool.keyring.signers(c.target)
	if err != nil {
		return nil, err
	}
	client, err := c.retry(signers)
	for _, file := range locked {
		if !errors.Is(err, errDenied) {
			break
		}
		signer, unlockErr := c.pool.keyring.unlock(file)
		if unlockErr != nil {
			return nil, unlockErr
		}
		client, err = c.retry([]ssh.Signer{signer})
	}
	return client, err
}

func (c *conn) retry(signers []ssh.Signer) (*ssh.Client, error) {
	dial := (&net.Dialer{}).DialContext
	if jump := c.target.jump; jump != nil {
		through, err := c.pool.conn(jump).client(c.pool.ctx)
		if err != nil {
			return nil, fmt.Errorf("jump host: %w", err)
		}
		dial = through.DialContext
	}
	ctx, cancel := context.WithTimeout(c.pool.ctx, c.pool.settings.Timeout)
	defer cancel()
	for try := 0; ; try++ {
		var client *ssh.Client
		socket, err := dial(ctx, "tcp", c.target.endpoint())
		if err == nil {
			client, err = c.handshake(ctx, socket, signers)
		}
		if err == nil || errors.Is(err, errHostKey) || errors.Is(err, errDenied) {
			return client, err
		}
		if ctx.Err() != nil {
			err = fmt.Errorf("no answer in %s", c.pool.settings.Timeout)
		} else if try+1 < connectAttempts && ctxtime.Sleep(ctx, firstPause<<try) == nil {
			continue
		}
		if dialErr := (*net.OpError)(nil); errors.As(err, &dialErr) {
			err = dialErr.Err // without the address again
		}
		return nil, hint.Errorf("cannot reach %s: %s", c.target.endpoint(), err.Error()).
			Hint("check that the host is running and that its firewall lets SSH in")
	}
}

func (c *conn) handshake(ctx context.Context, socket net.Conn, signers []ssh.Signer) (*ssh.Client, error) {
	// Closing works where a deadline does not: on a channel through a jump host.
	keep := context.AfterFunc(ctx, func() { socket.Close() })
	watched := &watchedConn{Conn: socket}
	t, hostKeys := c.target, c.pool.hostKeys
	link, channels, requests, err := ssh.NewClientConn(watched, t.endpoint(), &ssh.ClientConfig{
		User:              t.user,
		Auth:              []ssh.AuthMethod{ssh.PublicKeys(signers...)},
		HostKeyAlgorithms: hostKeys.algorithms(t),
		HostKeyCallback:   func(_ string, _ net.Addr, key ssh.PublicKey) error { return hostKeys.verify(t, key) },
	})
	keep()
	var advised *hint.Error
	switch {
	case err == nil:
		client := ssh.NewClient(link, channels, requests)
		go c.keepAlive(client, watched)
		return client, nil
	case errors.As(err, &advised):
		return nil, advised
	// The library has no error values for these.
	case strings.Contains(err.Error(), "unable to authenticate"), strings.Contains(err.Error(), "authentication failures"):
		return nil, hint.Errorf("%w for %s@%s (keys offered: %d)", errDenied, t.user, t.endpoint(), len(signers)).
			Hint("check ssh.user and ssh.key in the manifest, or add the key to ssh-agent")
	}
	return nil, err
}

// keepAlive probes the host and closes the connection if nothing at all comes back, or the pool
// closes. Any data counts, so that a probe stuck behind an upload does no harm.
func (c *conn) keepAlive(client *ssh.Client, watched *watchedConn) {
	defer client.Close()
	ctx, lost := context.WithCancel(c.pool.ctx)
	interval := c.pool.settings.Timeout / keepAlives
	go func() {
		defer lost()
		for ctxtime.Sleep(ctx, interval) == nil {
			if _, _, err := client.SendRequest("keepalive@openssh.com", true, nil); err != nil {
				return
			}
		}
	}()
	for silent := 0; silent < keepAlives && ctxtime.Sleep(ctx, interval) == nil; {
		if silent++; watched.heard.Swap(false) {
			silent = 0
		}
	}
}

// watchedConn notes that data has arrived.
type watchedConn struct {
	net.Conn
	heard atomic.Bool
}

func (w *watchedConn) Read(p []byte) (int, error) {
	n, err := w.Conn.Read(p)
	w.heard.Store(true)
	return n, err
}
