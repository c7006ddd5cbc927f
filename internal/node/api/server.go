// Package api is a node's public port: Ethereum's JSON-RPC and the soc_ methods over HTTP and
// WebSocket, /health and /metrics. Nothing on it can rewind, reconfigure or sign.
package api

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/accounts"
	"github.com/ethereum/go-ethereum/node"
	"github.com/ethereum/go-ethereum/rpc"
	"github.com/gorilla/websocket"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/node/chain"
	"github.com/socchain/socchain/internal/node/mempool"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/socrpc"
)

const jsonType = "application/json"

// Config is what the port serves.
type Config struct {
	RPC     nodeconfig.RPC
	Chain   *chain.Chain
	Pool    *mempool.Pool
	Status  func() socrpc.Status
	Metrics prometheus.Gatherer
	Log     *slog.Logger
}

// Server is an open port.
type Server struct {
	backend  *backend
	feeds    *feeds
	methods  *rpc.Server
	http     *http.Server
	listener net.Listener
	stop     context.CancelFunc
	tasks    sync.WaitGroup

	socketTimeout time.Duration // a field, so that tests need not depend on it
}

// Start listens and serves until Close.
func Start(config Config) (*Server, error) {
	listener, err := net.Listen("tcp", config.RPC.Listen)
	if err != nil {
		return nil, hint.Errorf("cannot open the RPC port: %w", err).Hint("free that port, or change rpc.listen")
	}
	ctx, stop := context.WithCancel(context.Background())
	s := &Server{
		backend: &backend{
			chain: config.Chain, pool: config.Pool, status: config.Status,
			wallets: accounts.NewManager(nil), ethers: newEthersNonces(),
		},
		methods:  rpc.NewServer(),
		listener: listener,
		stop:     stop,

		socketTimeout: socketTimeout,
	}
	s.feeds = &feeds{backend: s.backend, arrivals: newArrivals(ctx, config.Pool), describe: s.describeTransaction}
	s.http = &http.Server{
		Handler:           refuseCrowd(s.routes(config)),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ConnContext:       markCrowd,
		ReadHeaderTimeout: headerTimeout,
		ReadTimeout:       requestTimeout,
		WriteTimeout:      requestTimeout,
		IdleTimeout:       idleTimeout,
		ErrorLog:          slog.NewLogLogger(config.Log.Handler(), slog.LevelWarn),
	}
	if err := s.register(config.RPC.Tracers); err != nil {
		return nil, errors.Join(err, listener.Close(), s.Close())
	}
	s.tasks.Go(func() {
		if err := s.http.Serve(countConnections(listener)); !errors.Is(err, http.ErrServerClosed) {
			config.Log.Error("the RPC port has stopped", "error", err)
		}
	})
	return s, nil
}

// Addr is the address that the port listens on.
func (s *Server) Addr() net.Addr { return s.listener.Addr() }

// Close drops every connection.
func (s *Server) Close() error {
	s.stop()
	err := s.http.Close()
	s.tasks.Wait()
	s.methods.Stop()
	return errors.Join(err, s.backend.wallets.Close())
}

// register offers go-ethereum's methods, then ours, which replace those of the same name.
func (s *Server) register(tracing bool) error {
	s.methods.SetBatchLimits(maxBatchCalls, maxResponseBytes)
	s.methods.SetHTTPBodyLimit(maxRequestBytes)
	services, err := stockServices(s.backend)
	if err != nil {
		return err
	}
	for _, service := range append(services, []rpc.API{
		{Namespace: "eth", Service: sendService{s.backend}},
		{Namespace: "eth", Service: receiptService{s.backend}},
		{Namespace: "eth", Service: feeService{s.backend}},
		{Namespace: "eth", Service: newFilterService(s.feeds)},
		{Namespace: "debug", Service: newTraceService(s.backend, tracing)},
		{Namespace: "net", Service: netService{s.backend}},
		{Namespace: "web3", Service: web3Service{s.backend}},
		{Namespace: "soc", Service: socService{s.backend}},
	}...) {
		if err := s.methods.RegisterName(service.Namespace, service.Service); err != nil {
			return err
		}
	}
	return nil
}

func (s *Server) routes(config Config) http.Handler {
	hosts := append([]string{"localhost"}, config.RPC.Hosts...) // IP addresses always pass
	const noGzip = true                                         // it would cost more than the answers do
	mux := http.NewServeMux()
	mux.Handle("/", node.NewHTTPHandlerStack(http.HandlerFunc(s.serveRPC), config.RPC.CORS, hosts, nil, noGzip))
	mux.HandleFunc("GET /health", s.serveHealth)
	mux.Handle("GET /metrics", promhttp.HandlerFor(config.Metrics, promhttp.HandlerOpts{DisableCompression: true}))
	return mux
}

func (s *Server) serveRPC(w http.ResponseWriter, r *http.Request) {
	if websocket.IsWebSocketUpgrade(r) {
		s.serveSocket(w, r)
		return
	}
	mediaType, _, _ := strings.Cut(r.Header.Get("Content-Type"), ";")
	if r.Method != http.MethodPost || mediaType != jsonType || r.ContentLength > maxRequestBytes {
		s.methods.ServeHTTP(w, r) // it words the refusal
		return
	}
	var body bytes.Buffer
	if _, err := io.Copy(&body, http.MaxBytesReader(w, r.Body, maxRequestBytes)); err != nil {
		http.Error(w, fmt.Sprintf("%v (the limit is %d bytes)", err, maxRequestBytes), http.StatusRequestEntityTooLarge)
		return
	}
	answer := s.answer(markEthers(r), body.Bytes(), nil)
	w.Header().Set("Content-Type", jsonType)
	w.Header().Set("Content-Length", strconv.Itoa(len(answer)))
	_, _ = w.Write(answer) // a client that has left needs no answer
}

// health is the body of /health.
type health struct {
	Healthy  bool     `json:"healthy"`
	Height   uint64   `json:"height"`
	Syncing  bool     `json:"syncing"`
	Stalled  bool     `json:"stalled"`
	Problems []string `json:"problems"`
}

// serveHealth answers 503 while the node's answers may be out of date.
func (s *Server) serveHealth(w http.ResponseWriter, _ *http.Request) {
	status := s.backend.status()
	report := health{
		Healthy: !status.Syncing && !status.Stalled,
		Height:  status.Height, Syncing: status.Syncing, Stalled: status.Stalled,
		Problems: append([]string{}, status.Problems...),
	}
	w.Header().Set("Content-Type", jsonType)
	if !report.Healthy {
		w.WriteHeader(http.StatusServiceUnavailable)
	}
	_ = json.NewEncoder(w).Encode(report)
}
