package api

import (
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/rpc"
	"github.com/gorilla/websocket"

	"github.com/socchain/socchain/internal/ctxtime"
)

// socket is a WebSocket client.
type socket struct {
	server *Server
	conn   *websocket.Conn
	hangUp context.CancelFunc
	tasks  sync.WaitGroup

	writing sync.Mutex

	mu            sync.Mutex
	subscriptions map[rpc.ID]context.CancelFunc
}

func (s *Server) serveSocket(w http.ResponseWriter, r *http.Request) {
	upgrader := websocket.Upgrader{CheckOrigin: func(*http.Request) bool { return originAllowed(w, r) }}
	conn, err := upgrader.Upgrade(w, r, nil)
	if err != nil {
		return // Upgrade has answered
	}
	ctx, hangUp := context.WithCancel(markEthers(r))
	context.AfterFunc(ctx, func() { _ = conn.Close() })
	c := &socket{server: s, conn: conn, hangUp: hangUp, subscriptions: map[rpc.ID]context.CancelFunc{}}
	c.tasks.Go(func() { c.ping(ctx) })
	c.read(ctx)
	hangUp()
	c.tasks.Wait()
}

// originAllowed holds WebSockets, which browsers let any page open, to the CORS setting. The CORS
// handler has run by now, and has set its header if it accepts the origin.
func originAllowed(w http.ResponseWriter, r *http.Request) bool {
	origin := r.Header.Get("Origin")
	if origin == "" || w.Header().Get("Access-Control-Allow-Origin") != "" {
		return true
	}
	parsed, err := url.Parse(origin)
	return err == nil && strings.EqualFold(parsed.Host, r.Host)
}

// read serves messages until the connection ends.
func (c *socket) read(ctx context.Context) {
	c.conn.SetReadLimit(maxRequestBytes)
	expectLife := func(string) error { return c.conn.SetReadDeadline(time.Now().Add(idleTimeout)) }
	c.conn.SetPongHandler(expectLife)
	slots := make(chan struct{}, maxSocketCalls)
	for expectLife("") == nil {
		_, message, err := c.conn.ReadMessage()
		if err != nil {
			return
		}
		slots <- struct{}{}
		c.tasks.Go(func() {
			defer func() { <-slots }()
			// A client must learn a subscription's id before its first notification.
			answered := make(chan struct{})
			defer close(answered)
			local := func(call request) json.RawMessage { return c.manage(ctx, call, answered) }
			if answer := c.server.answer(ctx, message, local); len(answer) > 0 {
				c.write(answer)
			}
		})
	}
}

func (c *socket) ping(ctx context.Context) {
	for ctxtime.Sleep(ctx, pingPeriod) == nil {
		if c.conn.WriteControl(websocket.PingMessage, nil, time.Now().Add(c.server.socketTimeout)) != nil {
			c.hangUp()
		}
	}
}

// write sends a message, and drops a client that does not take it in time.
func (c *socket) write(message []byte) {
	c.writing.Lock()
	defer c.writing.Unlock()
	if c.conn.SetWriteDeadline(time.Now().Add(c.server.socketTimeout)) != nil ||
		c.conn.WriteMessage(websocket.TextMessage, message) != nil {
		c.hangUp()
	}
}
