package bench

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/rpc"
	"github.com/gorilla/websocket"

	"github.com/socchain/socchain/internal/ctxtime"
)

const (
	requestTimeout    = 30 * time.Second
	maxWebSocketBytes = 256 << 20 // the receipts of a full block
	restartTime       = 20 * time.Second
	retryPause        = 50 * time.Millisecond
)

// conn is a connection to one node.
type conn struct {
	*rpc.Client
	Endpoint
	http *http.Client
}

func dial(ctx context.Context, to Endpoint) (*conn, error) {
	transport := http.DefaultTransport.(*http.Transport).Clone()
	transport.DisableCompression = true // gzip would spend the CPU of the node being measured
	transport.MaxIdleConnsPerHost = minLanes + 1
	sockets := websocket.Dialer{Proxy: transport.Proxy}
	if to.Dial != nil {
		transport.Proxy = nil
		transport.DialContext = func(ctx context.Context, _, _ string) (net.Conn, error) { return to.Dial(ctx) }
		sockets = websocket.Dialer{NetDialContext: transport.DialContext}
	}
	web := &http.Client{Transport: transport, Timeout: requestTimeout}
	client, err := rpc.DialOptions(ctx, to.URL, rpc.WithWebsocketDialer(sockets),
		rpc.WithHTTPClient(web),
		rpc.WithWebsocketMessageSizeLimit(maxWebSocketBytes))
	if err != nil {
		return nil, fmt.Errorf("cannot reach %s: %w", hostOf(to.URL), withoutURL(err))
	}
	return &conn{Client: client, Endpoint: to, http: web}, nil
}

func (c *conn) close() {
	c.Close()
	c.http.CloseIdleConnections()
}

// hostOf leaves out the user and path of a URL, where providers keep access tokens.
func hostOf(address string) string {
	if parsed, err := url.Parse(address); err == nil && parsed.Host != "" {
		return parsed.Host
	}
	return address
}

func withoutURL(err error) error {
	if failure, ok := errors.AsType[*url.Error](err); ok {
		return failure.Err
	}
	return err
}

func (c *conn) call(ctx context.Context, result any, method string, args ...any) error {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	if err := c.CallContext(ctx, result, method, args...); err != nil {
		return fmt.Errorf("%s at %s: %w", method, hostOf(c.URL), withoutURL(err))
	}
	return nil
}

// block is the little that a benchmark reads of one.
type block struct {
	Number  hexutil.Uint64 `json:"number"`
	Hash    common.Hash    `json:"hash"`
	Parent  common.Hash    `json:"parentHash"`
	BaseFee *hexutil.Big   `json:"baseFeePerGas"`
	Txs     []common.Hash  `json:"transactions"`
}

// errNoBlock says that a block does not exist yet.
var errNoBlock = errors.New("the node does not have the block")

func (c *conn) block(ctx context.Context, number rpc.BlockNumber) (*block, error) {
	var found *block
	if err := c.call(ctx, &found, "eth_getBlockByNumber", number, false); err != nil {
		return nil, err
	}
	if found == nil {
		return nil, errNoBlock
	}
	return found, nil
}

// awaitHeight returns once the node has the block. It gives a silent one time to restart.
func (c *conn) awaitHeight(ctx context.Context, height uint64, timeout time.Duration) error {
	for start := time.Now(); ; {
		var head hexutil.Uint64
		switch err := c.call(ctx, &head, "eth_blockNumber"); {
		case err == nil && uint64(head) >= height, err != nil && time.Since(start) > min(restartTime, timeout):
			return err
		case time.Since(start) > timeout:
			return fmt.Errorf("%w: after %v the node at %s is at block %d of %d",
				ErrStalled, timeout, hostOf(c.URL), head, height)
		}
		if err := ctxtime.Sleep(ctx, retryPause); err != nil {
			return err
		}
	}
}

type receipt struct {
	Tx      common.Hash    `json:"transactionHash"`
	Status  hexutil.Uint64 `json:"status"`
	GasUsed hexutil.Uint64 `json:"gasUsed"`
}

// receipts reads a block's receipts in one call or, from a node that cannot, those of txs one by one.
func (c *conn) receipts(ctx context.Context, number uint64, txs []common.Hash) ([]receipt, error) {
	var all []receipt
	if c.call(ctx, &all, "eth_getBlockReceipts", hexutil.Uint64(number)) == nil && len(all) >= len(txs) {
		return all, nil
	}
	all = make([]receipt, len(txs))
	for i, tx := range txs {
		if err := c.call(ctx, &all[i], "eth_getTransactionReceipt", tx); err != nil {
			return nil, err
		}
		if all[i].Tx != tx {
			return nil, fmt.Errorf("the node at %s has no receipt for %s of block %d", hostOf(c.URL), tx, number)
		}
	}
	return all, nil
}
