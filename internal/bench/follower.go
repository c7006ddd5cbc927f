package bench

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/internal/ctxtime"
)

const (
	subscribeTimeout = 5 * time.Second
	// Polling slows down while nothing comes, so that it adds at most a tenth to a wait.
	shortestPoll = 2 * time.Millisecond
	longestPoll  = 250 * time.Millisecond
)

// ErrReorganised says that the chain replaced a block that had been counted.
var ErrReorganised = errors.New("the chain replaced a block during the run")

type announcement struct {
	Number hexutil.Uint64 `json:"number"`
}

// follower reads each block once and in order from one node, and turns to the next if that fails.
type follower struct {
	nodes     []*conn
	current   int
	finalized bool
	last      *block

	socket    *conn // nil while polling
	heads     chan announcement
	dropped   <-chan error
	announced hexutil.Uint64
	polled    bool
}

func follow(ctx context.Context, nodes []*conn, finalized bool) (*follower, error) {
	f := &follower{nodes: nodes, finalized: finalized}
	if finalized {
		if _, err := f.node().block(ctx, rpc.FinalizedBlockNumber); err != nil {
			return nil, fmt.Errorf("the endpoint names no finalized block: %w", err)
		}
	}
	f.subscribe(ctx)
	err := f.retry(ctx, func() (err error) {
		f.last, err = f.node().block(ctx, rpc.LatestBlockNumber)
		return err
	})
	if err != nil {
		f.unsubscribe()
		return nil, err
	}
	return f, nil
}

func (f *follower) node() *conn { return f.nodes[f.current] }

// subscribe asks for new heads over a WebSocket on the node's own port. Failing that, it polls.
func (f *follower) subscribe(ctx context.Context) {
	if f.finalized {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, subscribeTimeout)
	defer cancel()
	socket, err := dial(ctx, f.node().socket())
	if err != nil {
		return
	}
	heads := make(chan announcement)
	subscription, err := socket.EthSubscribe(ctx, heads, "newHeads")
	if err != nil {
		socket.close()
		return
	}
	f.socket, f.heads, f.dropped = socket, heads, subscription.Err()
}

func (e Endpoint) socket() Endpoint {
	if rest, ok := strings.CutPrefix(e.URL, "http"); ok {
		e.URL = "ws" + rest
	}
	return e
}

func (f *follower) unsubscribe() {
	if f.socket != nil {
		f.socket.close()
	}
	f.socket, f.heads, f.dropped = nil, nil, nil
}

// next waits for the next block, for as long as ctx lasts.
func (f *follower) next(ctx context.Context) (*block, error) {
	for since := time.Now(); ctx.Err() == nil; {
		if f.socket != nil && f.announced <= f.last.Number {
			f.awaitAnnouncement(ctx)
		}
		found, err := f.fetch(ctx)
		switch {
		case err == nil && found.Parent != f.last.Hash:
			return nil, fmt.Errorf("%w: block %d", ErrReorganised, f.last.Number)
		case err == nil:
			f.last, f.polled = found, f.polled || f.socket == nil
			return found, nil
		case !errors.Is(err, errNoBlock):
			f.turnToNextNode(ctx)
		case f.socket == nil || f.announced > f.last.Number:
			_ = ctxtime.Sleep(ctx, min(max(time.Since(since)/10, shortestPoll), longestPoll)) // the loop checks ctx
		}
	}
	return nil, ctx.Err()
}

func (f *follower) awaitAnnouncement(ctx context.Context) {
	select {
	case head := <-f.heads:
		f.announced = head.Number
	case <-f.dropped: //nolint:errcheck // whatever the cause, we subscribe again or poll
		f.unsubscribe()
		f.subscribe(ctx)
	case <-time.After(longestPoll):
	case <-ctx.Done():
	}
}

func (f *follower) fetch(ctx context.Context) (*block, error) {
	if f.finalized && f.announced <= f.last.Number {
		final, err := f.node().block(ctx, rpc.FinalizedBlockNumber)
		if err != nil {
			return nil, err
		}
		if f.announced = final.Number; f.announced <= f.last.Number {
			return nil, errNoBlock
		}
	}
	return f.node().block(ctx, rpc.BlockNumber(f.last.Number+1))
}

func (f *follower) turnToNextNode(ctx context.Context) {
	if ctxtime.Sleep(ctx, retryPause) != nil {
		return
	}
	f.unsubscribe()
	f.current, f.announced = (f.current+1)%len(f.nodes), 0
	f.subscribe(ctx)
}

// isFinal reports whether the node calls the block finalized. One that lacks the tag does not.
func (f *follower) isFinal(ctx context.Context, number uint64) bool {
	final, err := f.node().block(ctx, rpc.FinalizedBlockNumber)
	return err == nil && uint64(final.Number) >= number
}

// stillCanonical checks that the blocks read so far are the chain's.
func (f *follower) stillCanonical(ctx context.Context) error {
	found, err := f.node().block(ctx, rpc.BlockNumber(f.last.Number))
	if err == nil && found.Hash != f.last.Hash {
		return fmt.Errorf("%w: block %d", ErrReorganised, f.last.Number)
	}
	return err
}

// retry runs read, which uses the current node, on one node after another until it succeeds.
func (f *follower) retry(ctx context.Context, read func() error) error {
	err := read()
	for tries := len(f.nodes); tries > 0 && err != nil && !errors.Is(err, ErrReorganised); tries-- {
		f.turnToNextNode(ctx)
		err = read()
	}
	return err
}
