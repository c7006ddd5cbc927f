package api

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"sync"
	"sync/atomic"

	"golang.org/x/net/netutil"
)

// refusalRoom is how many connections past the limit may be open at once, to be told why.
const refusalRoom = 64

// countingListener marks the connections that arrive when maxConnections are open.
type countingListener struct {
	net.Listener
	open atomic.Int64
}

type countedConn struct {
	net.Conn
	crowded bool
	release func()
}

func countConnections(listener net.Listener) net.Listener {
	return &countingListener{Listener: netutil.LimitListener(listener, maxConnections+refusalRoom)}
}

func (l *countingListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	release := sync.OnceFunc(func() { l.open.Add(-1) })
	return &countedConn{Conn: conn, crowded: l.open.Add(1) > maxConnections, release: release}, nil
}

func (c *countedConn) Close() error {
	c.release()
	return c.Conn.Close()
}

type crowdedKey struct{}

func markCrowd(ctx context.Context, conn net.Conn) context.Context {
	if counted, ok := conn.(*countedConn); ok && counted.crowded {
		return context.WithValue(ctx, crowdedKey{}, true)
	}
	return ctx
}

func refuseCrowd(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Context().Value(crowdedKey{}) == nil {
			next.ServeHTTP(w, r)
			return
		}
		w.Header().Set("Connection", "close")
		http.Error(w, fmt.Sprintf("too many connections: the limit is %d; reuse them, or try another node", maxConnections),
			http.StatusServiceUnavailable)
	})
}
