// Package client is a small Go client for a SocChain node: its soc_ methods and the governance
// contract. For everything that Ethereum has too, use [Client.Eth].
//
// When the contract turns a call down, the error is a [*contracts.Refusal]. Calls that wait do so
// for as long as their context lasts.
package client

import (
	"context"
	"errors"
	"math/big"
	"time"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/ethclient"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/socrpc"
)

// A wait polls quickly at first, and ever more slowly.
const (
	firstPoll   = 10 * time.Millisecond
	slowestPoll = 250 * time.Millisecond
)

type (
	// Status is a node's view of itself and of the chain.
	Status = socrpc.Status
	// Committee is the governors of a block, in slot order.
	Committee = socrpc.Committee
	// Certificate is the signatures that make a block final, and the block's proposers.
	Certificate = socrpc.Certificate
)

// Client talks to one node. It is safe for concurrent use.
type Client struct {
	eth *ethclient.Client
}

// Dial returns a client for an HTTP or WebSocket URL.
func Dial(ctx context.Context, url string) (*Client, error) {
	connection, err := rpc.DialContext(ctx, url)
	if err != nil {
		return nil, err
	}
	return New(connection), nil
}

// New returns a client that uses, and on Close closes, an existing connection.
func New(connection *rpc.Client) *Client { return &Client{eth: ethclient.NewClient(connection)} }

// Close ends the connection.
func (c *Client) Close() { c.eth.Close() }

// Eth returns go-ethereum's client on the same connection.
func (c *Client) Eth() *ethclient.Client { return c.eth }

// Status asks the node how it is doing.
func (c *Client) Status(ctx context.Context) (Status, error) {
	return ask[Status](ctx, c, "soc_status")
}

// Committee returns the governors that sign a block, or the latest one if block is nil.
func (c *Client) Committee(ctx context.Context, block *big.Int) (Committee, error) {
	return ask[Committee](ctx, c, "soc_committee", blockArgument(block))
}

// Certificate returns a block's certificate, or the latest one's if block is nil. The error is
// [ethereum.NotFound] if the node has no such block.
func (c *Client) Certificate(ctx context.Context, block *big.Int) (Certificate, error) {
	return ask[Certificate](ctx, c, "soc_certificate", blockArgument(block))
}

func blockArgument(block *big.Int) string {
	if block == nil {
		return "latest"
	}
	return hexutil.EncodeBig(block)
}

func ask[T any](ctx context.Context, c *Client, method string, args ...any) (T, error) {
	var answer *T
	var none T
	if err := c.eth.Client().CallContext(ctx, &answer, method, args...); err != nil {
		return none, err
	}
	if answer == nil {
		return none, ethereum.NotFound
	}
	return *answer, nil
}

// errNotYet makes poll ask again.
var errNotYet = errors.New("not yet")

func poll(ctx context.Context, check func() error) error {
	for pause := firstPoll; ; pause = min(pause+pause/4, slowestPoll) {
		if err := check(); !errors.Is(err, errNotYet) {
			return err
		}
		if err := ctxtime.Sleep(ctx, pause); err != nil {
			return err
		}
	}
}
