package bench

import (
	"cmp"
	"context"
	"errors"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"
)

const (
	// promptReceipts is the largest block whose receipts are read before its clock stops. Those of
	// larger ones are read after the run, since serving them would slow the node being measured.
	promptReceipts = 32
	progressPeriod = 100 * time.Millisecond
)

// ErrStalled says that the chain made no progress for too long.
var ErrStalled = errors.New("the chain is not committing")

// flight takes signed transactions from the first request to the last receipt.
type flight struct {
	pace     pace
	ledger   *ledger
	nodes    []*conn
	skipped  []string // why each of the other nodes was left out
	follower *follower
	blocks   []landing
}

// landing is a block with some of the flight's transactions.
type landing struct {
	number uint64
	unread []int32 // those whose receipts are still to be read
}

// board connects to the nodes and waits until each has reached height. Transaction i must belong to
// sender i mod senders.
func board(ctx context.Context, txs []signed, senders int, p pace, height uint64) (*flight, error) {
	f := &flight{pace: p}
	err := f.connect(ctx, height)
	if err == nil {
		f.follower, err = follow(ctx, f.nodes, p.Finalized)
	}
	if err != nil {
		f.close()
		return nil, err
	}
	f.ledger = newLedger(txs, senders, laneCount(len(f.nodes), senders))
	return f, nil
}

// connect leaves out the nodes that do not answer, as long as one does.
func (f *flight) connect(ctx context.Context, height uint64) error {
	nodes, failures := make([]*conn, len(f.pace.Endpoints)), make([]error, len(f.pace.Endpoints))
	var waiting sync.WaitGroup
	for i, endpoint := range f.pace.Endpoints {
		waiting.Go(func() {
			if nodes[i], failures[i] = dial(ctx, endpoint); failures[i] != nil {
				return
			}
			if failures[i] = nodes[i].awaitHeight(ctx, height, f.pace.Patience); failures[i] != nil {
				nodes[i].close()
			}
		})
	}
	waiting.Wait()
	var stalled error
	for i, failure := range failures {
		switch {
		case failure == nil:
			f.nodes = append(f.nodes, nodes[i])
		case errors.Is(failure, ErrStalled):
			stalled = failure
		default:
			f.skipped = append(f.skipped, failure.Error())
		}
	}
	if len(f.nodes) == 0 {
		return cmp.Or(stalled, failures[0])
	}
	return cmp.Or(stalled, ctx.Err())
}

func (f *flight) close() {
	if f.follower != nil {
		f.follower.unsubscribe()
	}
	for _, node := range f.nodes {
		node.close()
	}
}

// fly sends everything, or what is due before stop closes, and returns what became of it.
func (f *flight) fly(ctx context.Context, stop <-chan struct{}, stage string, progress Progress) (sample, error) {
	lanes := newLanes(f.ledger, f.pace, f.nodes)
	running, halt := context.WithCancel(ctx)
	defer halt()
	more, enough := context.WithCancel(running)
	defer enough()

	f.ledger.start = time.Now()
	var sending sync.WaitGroup
	for _, lane := range lanes {
		sending.Go(func() { lane.run(running, more) })
	}
	sent := make(chan struct{})
	go func() { sending.Wait(); close(sent) }()
	watched := make(chan error, 1)
	go func() { watched <- f.watch(running); halt() }()
	go func() {
		select {
		case <-stop:
			enough()
		case <-more.Done():
		}
	}()

	f.supervise(running, sent, stage, progress)
	halt()
	<-sent
	switch err := <-watched; {
	case errors.Is(ctx.Err(), context.DeadlineExceeded): // what was measured in the time allowed still counts
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(context.WithoutCancel(ctx), requestTimeout)
		defer cancel()
	case ctx.Err() != nil || !errors.Is(err, context.Canceled):
		return sample{}, err
	}
	return f.conclude(ctx, progress)
}

// supervise returns when everything sent is settled, or nothing has been committed for too long.
func (f *flight) supervise(ctx context.Context, sent <-chan struct{}, stage string, progress Progress) {
	ticker := time.NewTicker(progressPeriod)
	defer ticker.Stop()
	for ctx.Err() == nil {
		select {
		case <-sent:
			sent = nil
		case <-f.ledger.drained:
		case <-ticker.C:
		case <-ctx.Done():
		}
		landed, waiting, stuck := f.ledger.state()
		progress.report(stage, landed, len(f.ledger.txs))
		if sent == nil && waiting == 0 || stuck > f.pace.Patience {
			return
		}
	}
}

// watch marks transactions as their blocks arrive. It returns only with an error.
func (f *flight) watch(ctx context.Context) error {
	for {
		next, err := f.follower.next(ctx)
		if err != nil {
			return err
		}
		landed := landing{number: uint64(next.Number), unread: f.ledger.ours(next.Txs)}
		if len(landed.unread) == 0 {
			continue
		}
		var receipts []receipt
		if len(next.Txs) <= promptReceipts {
			receipts, _ = f.receipts(ctx, landed) // conclude tries again
		}
		f.ledger.include(landed.unread)
		if receipts != nil {
			f.ledger.judge(receipts)
			landed.unread = nil
		}
		f.blocks = append(f.blocks, landed)
	}
}

func (f *flight) receipts(ctx context.Context, landed landing) ([]receipt, error) {
	hashes := make([]common.Hash, len(landed.unread))
	for i, tx := range landed.unread {
		hashes[i] = f.ledger.txs[tx].hash
	}
	return f.follower.node().receipts(ctx, landed.number, hashes)
}

// conclude reads the remaining receipts and checks that the counted blocks stand.
func (f *flight) conclude(ctx context.Context, progress Progress) (sample, error) {
	if len(f.blocks) == 0 {
		return f.ledger.sample(), nil
	}
	lastBlock := f.blocks[len(f.blocks)-1].number
	final := f.follower.isFinal(ctx, lastBlock)
	for i, landed := range f.blocks {
		if landed.unread == nil {
			continue
		}
		err := f.follower.retry(ctx, func() error {
			receipts, err := f.receipts(ctx, landed)
			f.ledger.judge(receipts)
			return err
		})
		if err != nil {
			return sample{}, err
		}
		progress.report("reading receipts", i+1, len(f.blocks))
	}
	if err := f.follower.retry(ctx, func() error { return f.follower.stillCanonical(ctx) }); err != nil {
		return sample{}, err
	}
	outcome := f.ledger.sample()
	outcome.FirstBlock, outcome.LastBlock = f.blocks[0].number, lastBlock
	outcome.Tentative, outcome.Polled = !final, f.follower.polled
	return outcome, nil
}
