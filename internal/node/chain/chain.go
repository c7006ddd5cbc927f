// Package chain executes superblocks into plain Ethereum blocks, and stores them with their state
// and certificates. It uses go-ethereum's EVM and tries, but not its BlockChain: blocks here are
// final, so there is no fork to choose and nothing to rewind.
package chain

import (
	"errors"
	"fmt"
	"log/slog"
	"path/filepath"
	"sync/atomic"

	"github.com/cockroachdb/pebble/v2/vfs"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/lru"
	"github.com/ethereum/go-ethereum/core/state"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/core/vm"
	"github.com/ethereum/go-ethereum/params"
	"github.com/holiman/uint256"

	"github.com/socchain/socchain/internal/evm"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/pkg/genesis"
)

// Config says which chain to open, and where.
type Config struct {
	DataDir string
	Genesis *genesis.Genesis
	Log     *slog.Logger

	disk vfs.FS // of the database; nil is the real one
}

// Chain is a node's blocks and state. Execute, Replay and Commit must be called from one goroutine
// at a time; everything else may be called from any.
type Chain struct {
	config *params.ChainConfig
	signer types.Signer
	log    *slog.Logger
	folder *folder
	store  *store
	states *stateStore

	tip      atomic.Pointer[tip]
	watchers watchers

	headers    *lru.Cache[uint64, *types.Header]
	records    *recordCache
	committees *lru.Cache[uint64, *finality.Committee] // by the registry's version
	jumpTables jumpTables
}

// Open locks the data folder, and starts a chain from the genesis if the folder has none.
func Open(config Config) (*Chain, error) {
	routeGethLog(config.Log)
	if config.disk == nil {
		config.disk = vfs.Default
	}
	folder, err := claimFolder(config.DataDir, config.Genesis.Hash())
	if err != nil {
		return nil, err
	}
	store, err := openStore(filepath.Join(config.DataDir, databaseDir), config.disk, folder.labelled, config.Log)
	if err != nil {
		return nil, errors.Join(err, folder.lock.Close())
	}
	rules := config.Genesis.Core().Config
	c := &Chain{
		config:     rules,
		signer:     types.LatestSigner(rules),
		log:        config.Log,
		folder:     folder,
		store:      store,
		states:     newStateStore(store),
		headers:    lru.NewCache[uint64, *types.Header](cachedHeaders),
		records:    newRecordCache(),
		committees: lru.NewCache[uint64, *finality.Committee](cachedCommittees),
		jumpTables: jumpTables{lru.NewCache[common.Hash, vm.BitVec](cachedJumpTables)},
	}
	if err := c.resume(config.Genesis); err != nil {
		return nil, errors.Join(err, c.Close())
	}
	return c, nil
}

// resume finds the head.
func (c *Chain) resume(g *genesis.Genesis) error {
	if !c.folder.labelled {
		if err := c.initialise(g); err != nil {
			return err
		}
	}
	var height uint64
	if err := c.store.load(headKey, &height); err != nil {
		return err
	}
	head := new(types.Header)
	if err := c.store.load(headerTable.at(height), head); err != nil {
		return err
	}
	c.tip.Store(&tip{header: head}) // lets firstTip read headers
	first, err := c.firstTip(head)
	if err != nil {
		return err
	}
	c.tip.Store(first)
	c.states.root = head.Root
	return nil
}

// initialise stores the genesis block, unless an interrupted first start did, and labels the folder.
func (c *Chain) initialise(g *genesis.Genesis) error {
	var stored types.Header
	found, err := c.store.find(headerTable.at(0), &stored)
	switch {
	case err != nil:
		return err
	case !found:
		if err := c.writeGenesis(g); err != nil {
			return err
		}
	case stored.Hash() != g.Hash():
		return otherGenesis(c.folder.dir, stored.Hash(), g.Hash())
	}
	if err := c.folder.writeLabel(g.Hash()); err != nil {
		return fmt.Errorf("label the data folder: %w", err)
	}
	return nil
}

func (c *Chain) writeGenesis(g *genesis.Genesis) error {
	statedb, err := state.New(types.EmptyRootHash, c.states)
	if err != nil {
		return err
	}
	evm.Allocate(statedb, g.Core().Alloc)
	return c.write(&Record{Block: g.Core().ToBlock()}, finality.Certificate{}, statedb)
}

// Close closes the database and unlocks the data folder.
func (c *Chain) Close() error { return errors.Join(c.store.close(), c.folder.lock.Close()) }

// Head returns the latest block's header. It is shared: never change it.
func (c *Chain) Head() *types.Header { return c.tip.Load().header }

func (c *Chain) height() uint64 { return c.Head().Number.Uint64() }

// Signer recovers senders. A sender that it has cached is not recovered again.
func (c *Chain) Signer() types.Signer { return c.signer }

// Account returns an account's nonce and balance at the head.
func (c *Chain) Account(address common.Address) (nonce uint64, balance *uint256.Int, err error) {
	root := c.Head().Root
	account, err := c.states.account(root, address, func() (state.StateReader, error) { return c.states.StateReader(root) })
	switch {
	case err != nil:
		return 0, nil, c.store.fail(err)
	case account == nil:
		return 0, new(uint256.Int), nil
	}
	return account.Nonce, account.Balance.Clone(), nil
}
