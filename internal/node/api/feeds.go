package api

import (
	"context"
	"sync"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/internal/node/mempool"
)

// A cursor returns what has happened since it was last called, or the first part of that, and
// whether more is waiting. Filters and subscriptions are cursors, so nothing queues up for a client
// that does not read, and a commit never waits for one.
type cursor func(ctx context.Context) (items []any, more bool, err error)

// feeds makes cursors that start now.
type feeds struct {
	backend  *backend
	arrivals *arrivals
	describe func(context.Context, common.Hash) any
}

func (f *feeds) blocks(show func(*types.Header) any) cursor {
	next := f.backend.height() + 1
	return func(context.Context) ([]any, bool, error) {
		items := []any{}
		for ; len(items) < maxChanges; next++ {
			header, err := f.backend.chain.Header(next)
			if header == nil {
				return items, false, err
			}
			items = append(items, show(header))
		}
		return items, true, nil
	}
}

func (f *feeds) logs(query *logQuery) cursor {
	head := f.backend.height()
	next, end := max(head+1, bound(query.FromBlock, head)), bound(query.ToBlock, nowhere)
	return func(ctx context.Context) ([]any, bool, error) {
		last := min(end, f.backend.height())
		logs, after, err := f.backend.scan(ctx, query, next, last)
		if err != nil {
			return nil, false, err
		}
		next = after
		items := make([]any, len(logs))
		for i, log := range logs {
			items[i] = log
		}
		return items, next <= last, nil
	}
}

func (f *feeds) transactions(inFull bool) cursor {
	next := f.arrivals.join()
	return func(ctx context.Context) ([]any, bool, error) {
		var hashes []common.Hash
		hashes, next = f.arrivals.since(next)
		items := make([]any, 0, len(hashes))
		for _, hash := range hashes {
			if !inFull {
				items = append(items, hash)
			} else if tx := f.describe(ctx, hash); tx != nil {
				items = append(items, tx)
			}
		}
		return items, len(hashes) == maxChanges, nil
	}
}

// arrivals remembers the latest transactions that entered the pool, from the time that a client
// first asks for them.
type arrivals struct {
	start func()

	mu      sync.Mutex
	ring    []common.Hash
	count   uint64
	changed chan struct{} // closed and replaced at each arrival
}

func newArrivals(ctx context.Context, pool *mempool.Pool) *arrivals {
	a := &arrivals{changed: make(chan struct{})}
	a.start = sync.OnceFunc(func() {
		a.ring = make([]common.Hash, arrivalsKept)
		events := make(chan core.NewTxsEvent, arrivalsBacklog)
		subscription := pool.SubscribeTransactions(events)
		go func() {
			defer subscription.Unsubscribe()
			for {
				select {
				case event := <-events:
					a.add(event.Txs)
				case <-ctx.Done():
					return
				}
			}
		}()
	})
	return a
}

func (a *arrivals) add(txs []*types.Transaction) {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, tx := range txs {
		a.ring[a.count%arrivalsKept] = tx.Hash()
		a.count++
	}
	close(a.changed)
	a.changed = make(chan struct{})
}

// join returns the position of the next arrival.
func (a *arrivals) join() uint64 {
	a.start()
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.count
}

// since returns arrivals from a position on, skipping those no longer kept, and the next position.
func (a *arrivals) since(position uint64) (hashes []common.Hash, next uint64) {
	a.mu.Lock()
	defer a.mu.Unlock()
	next = max(position, max(a.count, arrivalsKept)-arrivalsKept)
	for ; next < a.count && len(hashes) < maxChanges; next++ {
		hashes = append(hashes, a.ring[next%arrivalsKept])
	}
	return hashes, next
}

// signal is closed at the next arrival.
func (a *arrivals) signal() <-chan struct{} {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.changed
}
