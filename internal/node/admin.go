package node

import (
	"context"
	"crypto/subtle"
	"errors"
	"net"
	"net/http"
	"net/http/pprof"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/rpc"
	"golang.org/x/net/netutil"

	"github.com/socchain/socchain/internal/admin"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/hint"
)

const (
	maxAdminConnections = 32
	maxAdminBodyBytes   = 1 << 20
	adminHeaderTimeout  = 10 * time.Second
)

var errNotTestnet = errors.New("faults are refused: this genesis is not a testnet's")

// serveAdmin opens the private port, and returns the function that closes it.
func (n *node) serveAdmin() (func() error, error) {
	token, err := admin.ReadToken(n.config.Admin.TokenFile)
	if err != nil {
		return nil, err
	}
	calls := rpc.NewServer()
	calls.SetHTTPBodyLimit(maxAdminBodyBytes)
	if err := calls.RegisterName("admin", &adminAPI{n}); err != nil {
		return nil, err
	}
	routes := http.NewServeMux()
	routes.Handle("/", calls)
	routes.HandleFunc("/debug/pprof/", pprof.Index)
	routes.HandleFunc("/debug/pprof/profile", pprof.Profile)

	listener, err := net.Listen("tcp", n.config.Admin.Listen)
	if err != nil {
		return nil, hint.Errorf("cannot open the admin port: %w", err).Hint("free that port, or change admin.listen")
	}
	server := &http.Server{ReadHeaderTimeout: adminHeaderTimeout, Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if subtle.ConstantTimeCompare([]byte(r.Header.Get("Authorization")), []byte("Bearer "+token)) != 1 {
			w.Header().Set("Connection", "close")
			http.Error(w, "wrong or missing admin token", http.StatusUnauthorized)
			return
		}
		routes.ServeHTTP(w, r)
	})}
	go func() {
		if err := server.Serve(netutil.LimitListener(listener, maxAdminConnections)); !errors.Is(err, http.ErrServerClosed) {
			n.log.Error("the admin port failed", "error", err)
		}
	}()
	return func() error {
		calls.Stop()
		return server.Close()
	}, nil
}

// adminAPI is the admin namespace. internal/admin has its client.
type adminAPI struct{ node *node }

func (a *adminAPI) SetBlocked(peers []finality.LinkKey) error {
	if !a.node.genesis.Spec.Testnet {
		return errNotTestnet
	}
	a.node.links.SetBlocked(peers)
	return nil
}

func (a *adminAPI) SetShaping(links []admin.Shaping) error {
	if !a.node.genesis.Spec.Testnet {
		return errNotTestnet
	}
	return a.node.links.SetShaping(links)
}

func (a *adminAPI) Ping(ctx context.Context, peers []finality.LinkKey) []admin.RoundTrip {
	return a.node.links.Ping(ctx, a.node.targetsOf(peers))
}

func (a *adminAPI) SetStanding(ranking []common.Address) error {
	if a.node.duties == nil {
		return errNoAccount
	}
	return a.node.duties.SetStanding(ranking)
}
