// Package bench measures an Ethereum chain from outside, over JSON-RPC. It signs a load beforehand,
// sends it to every node at once, and counts what earns a successful receipt.
package bench

import (
	"cmp"
	"context"
	"crypto/ecdsa"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"time"
)

// Defaults and limits of a run.
const (
	DefaultAccounts = 400
	DefaultBatch    = 100
	DefaultPatience = time.Minute

	MaxTxs      = 5_000_000 // each holds about 300 bytes until the run ends
	MaxAccounts = 100_000
	MaxBatch    = 1000 // go-ethereum's limit on one request
	MinRate     = 0.01

	// inFlightPerNode stays within go-ethereum's pool, which silently evicts what it cannot hold.
	inFlightPerNode = 5000
)

// Target is the network under load.
type Target struct {
	Endpoints []Endpoint        // the nodes as this process reaches them
	Funder    *ecdsa.PrivateKey // pays for the senders' gas
	Sites     []Site            // where the senders run; with none, in this process
}

// Endpoint is where a node takes JSON-RPC.
type Endpoint struct {
	URL string `json:"url"`
	// Dial, if set, makes the connections: through a tunnel, say.
	Dial func(ctx context.Context) (net.Conn, error) `json:"-"`
}

// Site is a host that sends to its own nodes.
type Site struct {
	Name      string
	Endpoints []Endpoint // the nodes as the host reaches them
	// Agent runs Serve on the host and returns when that ends.
	Agent func(ctx context.Context, stdin io.Reader, stdout io.Writer) error
}

// Config describes one run. A zero field takes its default, except Workload and Txs.
type Config struct {
	Workload  Workload
	Txs       int
	Rate      float64       // transactions a second; zero is as fast as the chain takes them
	Accounts  int           // senders
	InFlight  int           // without a rate, the most transactions sent and not yet in a block
	Batch     int           // the most transactions in one request
	Gas       uint64        // each transaction's limit; zero asks the endpoint
	Patience  time.Duration // without a commit, after which the rest is given up
	Finalized bool          // count a block once the endpoint calls it finalized, not when it appears

	Progress Progress
	Started  func()          // called as the first transaction falls due
	Stop     <-chan struct{} // closing it ends the sending early; for senders in this process only
}

// Progress is told how far a stage has come, from one goroutine at a time. Nil tells nobody.
type Progress func(stage string, done, total int)

func (p Progress) report(stage string, done, total int) {
	if p != nil {
		p(stage, done, total)
	}
}

// Check refuses settings that are out of range.
func (c Config) Check() error {
	if _, err := ParseWorkload(string(c.Workload)); err != nil {
		return err
	}
	switch {
	case c.Txs < 1 || c.Txs > MaxTxs:
		return fmt.Errorf("a run takes 1 to %d transactions, not %d", MaxTxs, c.Txs)
	case c.Rate != 0 && (c.Rate < MinRate || math.IsNaN(c.Rate) || math.IsInf(c.Rate, 0)):
		return fmt.Errorf("the rate must be a number from %v a second, not %v", MinRate, c.Rate)
	case c.Accounts < 0 || c.Accounts > MaxAccounts:
		return fmt.Errorf("a run takes 1 to %d accounts, not %d", MaxAccounts, c.Accounts)
	case c.Batch < 0 || c.Batch > MaxBatch:
		return fmt.Errorf("a request holds 1 to %d transactions, not %d", MaxBatch, c.Batch)
	case c.InFlight < 0:
		return errors.New("the number in flight cannot be negative")
	case c.Patience < 0:
		return errors.New("the patience cannot be negative")
	}
	return nil
}

func (c Config) withDefaults(nodes int) Config {
	c.Accounts = min(cmp.Or(c.Accounts, DefaultAccounts), c.Txs)
	c.InFlight = cmp.Or(c.InFlight, inFlightPerNode*min(nodes, 2))
	c.Batch = cmp.Or(c.Batch, DefaultBatch)
	c.Patience = cmp.Or(c.Patience, DefaultPatience)
	return c
}

// share is the size of one part when total is dealt out in turn.
func share(total, parts, part int) int {
	return (total + parts - 1 - part) / parts
}
