package api

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"unsafe"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/eth/filters"
	"github.com/ethereum/go-ethereum/graphql"
	"github.com/ethereum/go-ethereum/node"
	"github.com/ethereum/go-ethereum/rpc"
)

// go-ethereum keeps its eth_ and txpool_ methods in an internal package, and hands them out only
// with a whole Ethereum node: peer-to-peer stack, two pools and a BlockChain with large fixed caches.
// This file, alone, reaches in to run them on our backend instead. The internal types are never
// named: the compiler infers them from graphql.New, the one public function that takes the backend
// interface. If a release changes that interface, start-up fails with an error, and so do the tests.

//go:linkname getAPIs github.com/ethereum/go-ethereum/internal/ethapi.GetAPIs
func getAPIs(backend interface{ opaque() }) []rpc.API

// stockServices returns those of go-ethereum's services that are safe on a public port.
func stockServices(b *backend) ([]rpc.API, error) {
	services, err := bindStock(graphql.New, b)
	if err != nil {
		return nil, err
	}
	for i, service := range services {
		if service.Namespace != "debug" {
			continue
		}
		getters, ok := service.Service.(rawGetters)
		if !ok {
			return nil, errors.New("go-ethereum's debug service has changed")
		}
		services[i].Service = struct{ rawGetters }{getters}
	}
	return services, nil
}

// rawGetters is all that we keep of a service that can also rewind the chain.
type rawGetters interface {
	GetRawHeader(context.Context, rpc.BlockNumberOrHash) (hexutil.Bytes, error)
	GetRawBlock(context.Context, rpc.BlockNumberOrHash) (hexutil.Bytes, error)
	GetRawReceipts(context.Context, rpc.BlockNumberOrHash) ([]hexutil.Bytes, error)
	GetRawTransaction(context.Context, common.Hash) (hexutil.Bytes, error)
}

func bindStock[Retention any, Backend interface{ HistoryRetention() Retention }](
	_ func(*node.Node, Backend, *filters.FilterSystem, []string, []string) error, b *backend,
) ([]rpc.API, error) {
	complete := archiveBackend[Retention]{backend: b}
	if err := json.Unmarshal([]byte(`{"StateArchive": true, "StateScheme": "hash"}`), &complete.retention); err != nil {
		return nil, err
	}
	stock, ok := any(complete).(Backend)
	if !ok {
		return nil, fmt.Errorf("our backend lacks a method of go-ethereum's %T", (*Backend)(nil))
	}
	untyped := getAPIs
	typed := *(*func(Backend) []rpc.API)(unsafe.Pointer(&untyped)) // its true signature
	return typed(stock), nil
}

// archiveBackend adds the one method whose result has an internal type.
type archiveBackend[Retention any] struct {
	*backend
	retention Retention
}

func (b archiveBackend[Retention]) HistoryRetention() Retention { return b.retention }
