package api

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/rpc"
)

const (
	protocolVersion = "2.0"
	sendMethod      = "eth_sendRawTransaction"
)

// request is one JSON-RPC call.
type request struct {
	Version string          `json:"jsonrpc,omitempty"`
	ID      json.RawMessage `json:"id,omitempty"`
	Method  string          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
}

// wantsAnswer is false for a notification and for a malformed call.
func (r request) wantsAnswer() bool {
	return r.Version == protocolVersion && len(r.ID) > 0 && r.ID[0] != '{' && r.ID[0] != '['
}

// response is the answer to one call.
type response struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id"`
	Result  any             `json:"result,omitempty"`
	Error   *rpcError       `json:"error,omitempty"`
}

func (r request) reply(result any, err error) json.RawMessage {
	answer := response{Version: protocolVersion, ID: r.ID, Result: result}
	if err != nil {
		answer.Result, answer.Error = nil, &rpcError{Code: codeFailed, Message: err.Error()}
		if coded := rpc.Error(nil); errors.As(err, &coded) {
			answer.Error.Code = coded.ErrorCode()
		}
		if detailed := rpc.DataError(nil); errors.As(err, &detailed) {
			answer.Error.Data = detailed.ErrorData()
		}
	}
	return mustEncode(&answer)
}

// mustEncode is for values of our own making, which always encode.
func mustEncode(value any) []byte {
	encoded, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return encoded
}

// answer serves one message, which is a call or a batch. go-ethereum's server takes a batch call by
// call, so sends are taken out first, to share one sync of the journal. local, if not nil, answers
// the calls that concern a connection, and returns nil for others.
func (s *Server) answer(ctx context.Context, body []byte, local func(request) json.RawMessage) []byte {
	if local == nil && !bytes.Contains(body, []byte(sendMethod)) {
		return s.forward(ctx, body)
	}
	calls, isBatch := parseCalls(body)
	replies := make([]json.RawMessage, len(calls))
	s.answerSends(ctx, calls, replies)
	var rest []request
	for i, call := range calls {
		if replies[i] == nil && local != nil && call.wantsAnswer() {
			replies[i] = local(call)
		}
		if replies[i] == nil {
			rest = append(rest, call)
		}
	}
	switch {
	case len(rest) == len(calls):
		return s.forward(ctx, body)
	case !isBatch:
		return replies[0]
	}
	var others []json.RawMessage
	if len(rest) > 0 {
		_ = json.Unmarshal(s.forward(ctx, mustEncode(rest)), &others) // empty if all were notifications
	}
	return merge(replies, others)
}

// parseCalls returns no calls for a message that go-ethereum's server should refuse.
func parseCalls(body []byte) (calls []request, isBatch bool) {
	if !bytes.HasPrefix(bytes.TrimSpace(body), []byte("[")) {
		var call request
		if json.Unmarshal(body, &call) != nil {
			return nil, false
		}
		return []request{call}, false
	}
	// Decoding stops at the limit, so a longer batch takes no more memory.
	decoder := json.NewDecoder(bytes.NewReader(body))
	_, err := decoder.Token()
	for err == nil && decoder.More() && len(calls) < maxBatchCalls {
		calls = append(calls, request{})
		err = decoder.Decode(&calls[len(calls)-1])
	}
	if err != nil || string(bytes.TrimSpace(body[decoder.InputOffset():])) != "]" {
		return nil, true
	}
	return calls, true
}

func (s *Server) answerSends(ctx context.Context, calls []request, replies []json.RawMessage) {
	var indices []int
	var raws []hexutil.Bytes
	for i, call := range calls {
		var params []hexutil.Bytes
		if call.Method == sendMethod && call.wantsAnswer() && json.Unmarshal(call.Params, &params) == nil && len(params) == 1 {
			indices, raws = append(indices, i), append(raws, params[0])
		}
	}
	hashes, errs := s.backend.send(ctx, raws)
	for j, i := range indices {
		replies[i] = calls[i].reply(&hashes[j], errs[j])
	}
}

// merge writes a batch's answer, filling the gaps in replies from others.
func merge(replies, others []json.RawMessage) []byte {
	merged := []byte{'['}
	for _, reply := range replies {
		if reply == nil && len(others) > 0 {
			reply, others = others[0], others[1:]
		}
		if reply != nil {
			merged = append(append(merged, reply...), ',')
		}
	}
	merged[len(merged)-1] = ']'
	return merged
}

// forward has go-ethereum's server answer a message.
func (s *Server) forward(ctx context.Context, body []byte) []byte {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	r := &http.Request{
		Method: http.MethodPost, Header: http.Header{"Content-Type": {jsonType}},
		Body: io.NopCloser(bytes.NewReader(body)), ContentLength: int64(len(body)),
	}
	var w answerWriter
	s.methods.ServeHTTP(&w, r.WithContext(ctx))
	return w.body
}

// answerWriter keeps the body of an HTTP response.
type answerWriter struct{ body []byte }

func (*answerWriter) Header() http.Header { return http.Header{} }
func (*answerWriter) WriteHeader(int)     {}

func (w *answerWriter) Write(data []byte) (int, error) {
	w.body = slices.Concat(w.body, data)
	return len(data), nil
}

// describeTransaction returns what eth_getTransactionByHash would, or nil for an unknown hash.
func (s *Server) describeTransaction(ctx context.Context, hash common.Hash) any {
	call := request{protocolVersion, []byte("1"), "eth_getTransactionByHash", mustEncode([]common.Hash{hash})}
	var answer struct{ Result *json.RawMessage }
	if json.Unmarshal(s.forward(ctx, mustEncode(call)), &answer) != nil || answer.Result == nil {
		return nil
	}
	return answer.Result
}
