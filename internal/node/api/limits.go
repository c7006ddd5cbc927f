package api

import (
	"fmt"
	"time"
)

// The limits of the public port. docs/rpc.md lists them.
const (
	maxConnections   = 1024
	maxRequestBytes  = 5 << 20
	maxBatchCalls    = 1000
	maxResponseBytes = 25 << 20 // of a batch, a log query or an opcode trace
	headerTimeout    = 10 * time.Second
	requestTimeout   = 60 * time.Second
	idleTimeout      = 2 * time.Minute

	maxCallGas      = 100_000_000
	callTimeout     = 10 * time.Second
	syncSendTimeout = 20 * time.Second
	maxSyncSendWait = 50 * time.Second
	maxTraceTimeout = 30 * time.Second
	maxFeeBlocks    = 1024
	maxPercentiles  = 100

	maxLogBlocks    = 100_000
	maxLogs         = 20_000
	maxLogTerms     = 1000 // addresses, or topics at one position
	maxFilters      = 1024
	filterLifetime  = 5 * time.Minute
	maxChanges      = 1024 // blocks or transactions in one answer to a poll
	arrivalsKept    = 8192 // hashes of new transactions, for filters and subscriptions
	arrivalsBacklog = 1024 // batches on their way from the pool

	maxSubscriptions = 128 // on one WebSocket
	maxSocketCalls   = 32  // at once on one WebSocket; more wait
	socketTimeout    = 10 * time.Second
	pingPeriod       = 30 * time.Second
)

// JSON-RPC error codes, as in EIP-1474.
const (
	codeFailed        = -32000
	codeLimitExceeded = -32005
	codeInvalidParams = -32602
)

// rpcError is an error with a JSON-RPC code.
type rpcError struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
	Data    any    `json:"data,omitempty"`
}

func (e *rpcError) Error() string  { return e.Message }
func (e *rpcError) ErrorCode() int { return e.Code }

func limitExceeded(format string, args ...any) error {
	return &rpcError{Code: codeLimitExceeded, Message: fmt.Sprintf(format, args...)}
}

func invalidParams(format string, args ...any) error {
	return &rpcError{Code: codeInvalidParams, Message: fmt.Sprintf(format, args...)}
}
