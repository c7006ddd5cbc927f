package api

import (
	"context"
	"net/http"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/lru"
	"github.com/ethereum/go-ethereum/core/types"
)

// ethers 6 reuses every answer for 250 ms, the pending nonce included. A transaction here is final
// sooner than that, so a script that sends, waits and sends again would sign one nonce twice. The
// node therefore answers ethers' send only once the nonce that it last gave has left that cache.
// The transaction itself is not delayed, and nor is any other client.

const (
	ethersCacheTime = 260 * time.Millisecond // with room for its timer
	cachedNonces    = 1024
)

type ethersKey struct{}

// markEthers knows ethers under Node by the headers of its requests, which name no user agent.
func markEthers(r *http.Request) context.Context {
	if r.UserAgent() == "" && (r.Header.Get("Accept-Encoding") == "gzip" || r.Header.Get("Sec-WebSocket-Extensions") != "") {
		return context.WithValue(r.Context(), ethersKey{}, true)
	}
	return r.Context()
}

// ethersNonces says until when ethers may reuse each account's pending nonce.
type ethersNonces struct {
	expiry *lru.Cache[common.Address, time.Time]
}

func newEthersNonces() ethersNonces {
	return ethersNonces{lru.NewCache[common.Address, time.Time](cachedNonces)}
}

func (e ethersNonces) given(ctx context.Context, account common.Address) {
	if ctx.Value(ethersKey{}) != nil {
		e.expiry.Add(account, time.Now().Add(ethersCacheTime))
	}
}

// delay is how long to hold the answer to these sends.
func (e ethersNonces) delay(ctx context.Context, signer types.Signer, txs []*types.Transaction) (delay time.Duration) {
	if ctx.Value(ethersKey{}) == nil {
		return 0
	}
	for _, tx := range txs {
		if from, err := types.Sender(signer, tx); err == nil {
			expiry, _ := e.expiry.Get(from)
			delay = max(delay, time.Until(expiry))
		}
	}
	return delay
}
