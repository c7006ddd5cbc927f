package mempool

import (
	"sync"

	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/event"
)

type feed struct {
	mu          sync.Mutex
	subscribers map[chan<- core.NewTxsEvent]struct{}
}

// SubscribeTransactions sends newly admitted transactions to events. Admission never waits for a
// subscriber: one whose channel is full misses that batch.
func (p *Pool) SubscribeTransactions(events chan<- core.NewTxsEvent) event.Subscription {
	f := &p.feed
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.subscribers == nil {
		f.subscribers = map[chan<- core.NewTxsEvent]struct{}{}
	}
	f.subscribers[events] = struct{}{}
	return event.NewSubscription(func(quit <-chan struct{}) error {
		<-quit
		f.mu.Lock()
		defer f.mu.Unlock()
		delete(f.subscribers, events)
		return nil
	})
}

func (f *feed) send(txs []*types.Transaction) {
	if len(txs) == 0 {
		return
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	for events := range f.subscribers {
		select {
		case events <- core.NewTxsEvent{Txs: txs}:
		default:
		}
	}
}
