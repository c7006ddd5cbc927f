package api

import (
	"context"
	"errors"
	"maps"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/eth/filters"
	"github.com/ethereum/go-ethereum/rpc"
)

var errFilterNotFound = errors.New("filter not found")

// filterService is eth_getLogs and the filters that clients poll.
type filterService struct {
	feeds *feeds

	mu      sync.Mutex
	filters map[rpc.ID]*filter
}

type filter struct {
	query *logQuery // nil unless it is a log filter
	used  time.Time // guarded by the service

	mu      sync.Mutex
	changes cursor
}

func newFilterService(feeds *feeds) *filterService {
	return &filterService{feeds: feeds, filters: map[rpc.ID]*filter{}}
}

func (s *filterService) GetLogs(ctx context.Context, criteria filters.FilterCriteria) ([]*types.Log, error) {
	query, err := newLogQuery(criteria)
	if err != nil {
		return nil, err
	}
	return s.feeds.backend.logs(ctx, query)
}

func (s *filterService) NewFilter(criteria filters.FilterCriteria) (rpc.ID, error) {
	query, err := newLogQuery(criteria)
	if err != nil {
		return "", err
	}
	return s.install(&filter{query: query, changes: s.feeds.logs(query)})
}

func (s *filterService) NewBlockFilter() (rpc.ID, error) {
	return s.install(&filter{changes: s.feeds.blocks(func(header *types.Header) any { return header.Hash() })})
}

func (s *filterService) NewPendingTransactionFilter(inFull *bool) (rpc.ID, error) {
	return s.install(&filter{changes: s.feeds.transactions(inFull != nil && *inFull)})
}

func (s *filterService) GetFilterChanges(ctx context.Context, id rpc.ID) ([]any, error) {
	f := s.use(id)
	if f == nil {
		return nil, errFilterNotFound
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	items, _, err := f.changes(ctx)
	return items, err
}

func (s *filterService) GetFilterLogs(ctx context.Context, id rpc.ID) ([]*types.Log, error) {
	f := s.use(id)
	if f == nil || f.query == nil {
		return nil, errFilterNotFound
	}
	return s.feeds.backend.logs(ctx, f.query)
}

func (s *filterService) UninstallFilter(id rpc.ID) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	_, found := s.filters[id]
	delete(s.filters, id)
	return found
}

func (s *filterService) install(f *filter) (rpc.ID, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	maps.DeleteFunc(s.filters, func(_ rpc.ID, f *filter) bool { return f.expired() })
	if len(s.filters) >= maxFilters {
		return "", limitExceeded("too many filters: the limit is %d; uninstall some, or use eth_getLogs", maxFilters)
	}
	id := rpc.NewID()
	f.used, s.filters[id] = time.Now(), f
	return id, nil
}

// use returns a live filter, or nil, and renews it.
func (s *filterService) use(id rpc.ID) *filter {
	s.mu.Lock()
	defer s.mu.Unlock()
	f := s.filters[id]
	if f == nil || f.expired() {
		return nil
	}
	f.used = time.Now()
	return f
}

func (f *filter) expired() bool { return time.Since(f.used) > filterLifetime }
