package api

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/eth/filters"
	"github.com/ethereum/go-ethereum/rpc"
)

// notification is the parameters of an eth_subscription message.
type notification struct {
	Subscription rpc.ID `json:"subscription"`
	Result       any    `json:"result"`
}

// manage answers eth_subscribe and eth_unsubscribe, and returns nil for other calls.
func (c *socket) manage(ctx context.Context, call request, answered <-chan struct{}) json.RawMessage {
	switch call.Method {
	case "eth_subscribe":
		return call.reply(c.subscribe(ctx, call.Params, answered))
	case "eth_unsubscribe":
		return call.reply(c.unsubscribe(call.Params))
	}
	return nil
}

func (c *socket) subscribe(ctx context.Context, params json.RawMessage, answered <-chan struct{}) (rpc.ID, error) {
	changes, ofPool, err := c.server.feeds.parseSubscription(params)
	if err != nil {
		return "", err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.subscriptions) >= maxSubscriptions {
		return "", limitExceeded("too many subscriptions: the limit is %d on a connection", maxSubscriptions)
	}
	id := rpc.NewID()
	ctx, c.subscriptions[id] = context.WithCancel(ctx)
	c.tasks.Go(func() {
		<-answered
		c.stream(ctx, id, changes, ofPool)
	})
	return id, nil
}

// parseSubscription also says whether the cursor follows the pool rather than the chain.
func (f *feeds) parseSubscription(params json.RawMessage) (changes cursor, ofPool bool, err error) {
	var kind string
	var option json.RawMessage
	if err := json.Unmarshal(params, &[]any{&kind, &option}); err != nil {
		return nil, false, invalidParams("invalid subscription: %v", err)
	}
	if option == nil {
		option = json.RawMessage("null")
	}
	switch kind {
	case "newHeads":
		return f.blocks(func(header *types.Header) any { return header }), false, nil
	case "newPendingTransactions":
		return f.transactions(string(option) == "true"), true, nil
	case "logs":
		var criteria filters.FilterCriteria
		if err := json.Unmarshal(option, &criteria); err != nil {
			return nil, false, invalidParams("invalid log filter: %v", err)
		}
		query, err := newLogQuery(criteria)
		if err != nil {
			return nil, false, err
		}
		return f.logs(query), false, nil
	}
	return nil, false, invalidParams("no %q subscription: there are newHeads, logs and newPendingTransactions", kind)
}

func (c *socket) unsubscribe(params json.RawMessage) (bool, error) {
	var id [1]rpc.ID
	if err := json.Unmarshal(params, &id); err != nil {
		return false, invalidParams("invalid subscription id: %v", err)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	cancel, found := c.subscriptions[id[0]]
	if !found {
		return false, errors.New("subscription not found")
	}
	cancel()
	delete(c.subscriptions, id[0])
	return true, nil
}

// stream sends what a cursor gives, at the client's own pace.
func (c *socket) stream(ctx context.Context, id rpc.ID, changes cursor, ofPool bool) {
	wake, cancel := c.server.backend.chain.Heads()
	defer cancel()
	for ctx.Err() == nil {
		if ofPool {
			wake = c.server.feeds.arrivals.signal()
		}
		items, more, err := changes(ctx)
		if err != nil && ctx.Err() == nil {
			c.hangUp() // the client would otherwise wait for ever
			return
		}
		for i := 0; i < len(items) && ctx.Err() == nil; i++ {
			params := mustEncode(notification{id, items[i]})
			c.write(mustEncode(request{Version: protocolVersion, Method: "eth_subscription", Params: params}))
		}
		if !more {
			select {
			case <-wake:
			case <-ctx.Done():
			}
		}
	}
}
