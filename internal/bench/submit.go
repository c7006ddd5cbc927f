package bench

import (
	"bytes"
	"context"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/rpc"
)

const (
	sendMethod     = "eth_sendRawTransaction"
	callOverhead   = 96 // bytes of JSON around a transaction
	maxAnswerBytes = 16 << 20
)

// submit sends transactions in one request. It returns the node's verdict on each, or an error if
// there was no answer.
func (c *conn) submit(ctx context.Context, txs [][]byte) (verdicts []error, err error) {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	var unread json.RawMessage
	switch {
	case len(txs) == 1: // goes bare, so that a batch size of one suits endpoints that take no batches
		err := c.CallContext(ctx, &unread, sendMethod, hexutil.Bytes(txs[0]))
		if _, answered := errors.AsType[rpc.Error](err); answered || err == nil {
			return []error{err}, nil
		}
		return nil, err
	case strings.HasPrefix(c.URL, "http"):
		return c.post(ctx, txs)
	}
	calls := make([]rpc.BatchElem, len(txs))
	for i, tx := range txs {
		calls[i] = rpc.BatchElem{Method: sendMethod, Args: []any{hexutil.Bytes(tx)}, Result: &unread}
	}
	err = c.BatchCallContext(ctx, calls)
	for _, call := range calls {
		verdicts = append(verdicts, call.Error)
	}
	return verdicts, err
}

// post writes the batch's JSON itself. The general client encodes and decodes each call several
// times over, on cores that the nodes being measured may need.
func (c *conn) post(ctx context.Context, txs [][]byte) ([]error, error) {
	body := make([]byte, 0, len(txs)*(callOverhead+2*len(txs[0])))
	for i, tx := range txs {
		body = strconv.AppendInt(append(body, `,{"jsonrpc":"2.0","method":"`+sendMethod+`","id":`...), int64(i), 10)
		body = append(hex.AppendEncode(append(body, `,"params":["0x`...), tx), `"]}`...)
	}
	body[0] = '['
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, c.URL, bytes.NewReader(append(body, ']')))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Content-Type", "application/json")
	response, err := c.http.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(io.LimitReader(response.Body, maxAnswerBytes))
	if err != nil {
		return nil, err
	}
	if response.StatusCode != http.StatusOK {
		return nil, errors.New(response.Status)
	}
	return readVerdicts(answer, len(txs))
}

func readVerdicts(answer []byte, count int) ([]error, error) {
	verdicts := make([]error, count)
	if bytes.Count(answer, []byte(`"result"`)) == count && !bytes.Contains(answer, []byte(`"error"`)) {
		return verdicts, nil
	}
	var replies []struct {
		ID    *int
		Error *struct{ Message string }
	}
	if err := json.Unmarshal(answer, &replies); err != nil {
		return nil, fmt.Errorf("the answer to a batch is not a list: %.100q", answer)
	}
	for i := range verdicts {
		verdicts[i] = rpc.ErrMissingBatchResponse
	}
	for _, reply := range replies {
		if reply.ID == nil || *reply.ID < 0 || *reply.ID >= count {
			continue
		}
		if verdicts[*reply.ID] = nil; reply.Error != nil {
			verdicts[*reply.ID] = errors.New(reply.Error.Message)
		}
	}
	return verdicts, nil
}
