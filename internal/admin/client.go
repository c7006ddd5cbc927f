package admin

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/rpc"

	"net/url"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
)

// NewToken makes a bearer token.
func NewToken() string { return rand.Text() }

// ReadToken reads a token file.
func ReadToken(path string) (string, error) {
	line, err := keys.ReadSecret(path)
	if err != nil {
		return "", fmt.Errorf("admin token: %w", err)
	}
	token := strings.TrimSpace(line)
	if token == "" {
		return "", fmt.Errorf("admin token file %s is empty; put a long random word in it", path)
	}
	return token, nil
}

// Client calls one node's admin port.
type Client struct{ rpc *rpc.Client }

// Dial returns a client for an http:// URL. It connects on the first call. An option such as
// rpc.WithHTTPClient can send the calls through a tunnel.
func Dial(address, token string, options ...rpc.ClientOption) (*Client, error) {
	if parsed, err := url.Parse(address); err != nil || parsed.Scheme != "http" && parsed.Scheme != "https" || parsed.Host == "" {
		return nil, hint.Inputf("the admin port %q is not an HTTP URL", address).Hint("write it like http://127.0.0.1:8546")
	}
	// The token must not reach a proxy named in the environment.
	direct := &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}
	defaults := []rpc.ClientOption{rpc.WithHTTPClient(direct), rpc.WithHeader("Authorization", "Bearer "+token)}
	client, err := rpc.DialOptions(context.Background(), address, append(defaults, options...)...)
	if err != nil {
		return nil, fmt.Errorf("admin port %s: %w", address, err)
	}
	return &Client{client}, nil
}

// Close releases the client.
func (c *Client) Close() { c.rpc.Close() }

// SetBlocked cuts the node off from exactly these peers. An empty list heals.
func (c *Client) SetBlocked(ctx context.Context, peers []finality.LinkKey) error {
	return c.call(ctx, nil, "admin_setBlocked", notNull(peers))
}

// SetShaping replaces the node's userspace delays. An empty list clears them.
func (c *Client) SetShaping(ctx context.Context, links []Shaping) error {
	return c.call(ctx, nil, "admin_setShaping", notNull(links))
}

// Ping measures the round trip from the node to each peer, in order.
func (c *Client) Ping(ctx context.Context, peers []finality.LinkKey) ([]RoundTrip, error) {
	var trips []RoundTrip
	err := c.call(ctx, &trips, "admin_ping", notNull(peers))
	return trips, err
}

// SetStanding stores the ranking that the node casts in every election. An empty one withdraws it.
func (c *Client) SetStanding(ctx context.Context, ranking []common.Address) error {
	return c.call(ctx, nil, "admin_setStanding", notNull(ranking))
}

func (c *Client) call(ctx context.Context, result any, method string, argument any) error {
	err := c.rpc.CallContext(ctx, result, method, argument)
	var refusal rpc.HTTPError
	if errors.As(err, &refusal) && refusal.StatusCode == http.StatusUnauthorized {
		return errors.New("the node refused the admin token; use the token_file named in its node.toml")
	}
	return err
}

func notNull[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
