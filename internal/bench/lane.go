package bench

import (
	"context"
	"errors"
	"regexp"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/internal/ctxtime"
)

const (
	// minLanes keeps a small network busy while each request waits for a disk.
	minLanes = 8
	// requestGap gathers a high rate into batches. The wait counts towards latency.
	requestGap = 10 * time.Millisecond
	// failuresBeforeMoving is how many requests in a row fail before a lane turns to the next node.
	failuresBeforeMoving = 3
	longestBackOff       = time.Second
)

// Nodes have no error codes for these, so tools match on the words that the clients use.
var (
	busyWords = regexp.MustCompile(`(?i)is full|pool full|limit exceeded|rate limit|too many|` +
		`too distant|too far|too large|timed out|again later|try again|is stopping|syncing`)
	knownWords = regexp.MustCompile(`(?i)already ?known|known transaction|already imported`)
)

// laneCount gives every node the same number of lanes, while there are senders for them.
func laneCount(nodes, senders int) int {
	return min(nodes*((minLanes+nodes-1)/nodes), senders)
}

// lane sends the transactions of some senders, in order and one request at a time, to one node.
type lane struct {
	number   int
	ledger   *ledger
	pace     pace
	nodes    []*conn
	node     int
	window   int
	queue    []int // not sent yet
	failures int
}

func newLanes(l *ledger, p pace, nodes []*conn) []*lane {
	lanes := make([]*lane, len(l.freed))
	for i := range lanes {
		lanes[i] = &lane{
			number: i, ledger: l, pace: p, nodes: nodes, node: i % len(nodes),
			window: max(share(p.InFlight, len(lanes), i), 1),
		}
	}
	for tx := range l.txs {
		owner := lanes[l.laneOf(tx)]
		owner.queue = append(owner.queue, tx)
	}
	return lanes
}

// run sends until the queue is empty or more ends. What it has begun to send, it finishes under ctx.
func (l *lane) run(ctx, more context.Context) {
	for lastRequest := -requestGap; len(l.queue) > 0; lastRequest = l.ledger.now() {
		room := l.awaitTurn(more, lastRequest)
		if more.Err() != nil {
			return
		}
		l.deliver(ctx, l.take(room))
	}
}

func (l *lane) dueTime(tx int) time.Duration {
	return l.pace.Offset + time.Duration(float64(tx)/l.pace.Rate*float64(time.Second))
}

// awaitTurn waits for the schedule or, without one, for room in the window. It says how many may go.
func (l *lane) awaitTurn(ctx context.Context, lastRequest time.Duration) int {
	if l.pace.Rate > 0 {
		wake := l.dueTime(l.queue[0])
		fullBatchDue := l.dueTime(l.queue[min(l.pace.Batch, len(l.queue))-1])
		wake = max(wake, min(lastRequest+requestGap, fullBatchDue))
		_ = ctxtime.Sleep(ctx, wake-l.ledger.now()) // the caller checks ctx
		return l.pace.Batch
	}
	for {
		if room := l.window - l.ledger.inFlightOn(l.number); room > 0 {
			return min(room, l.pace.Batch)
		}
		select {
		case <-l.ledger.freed[l.number]:
		case <-ctx.Done():
			return 0
		}
	}
}

// take removes from the queue what is due, up to room.
func (l *lane) take(room int) []int {
	now := l.ledger.now()
	batch := make([]int, 0, min(room, len(l.queue)))
	for ; len(batch) < room && len(l.queue) > 0; l.queue = l.queue[1:] {
		tx, due := l.queue[0], now
		if l.pace.Rate > 0 {
			due = l.dueTime(tx)
		}
		if due > now {
			break
		}
		if l.ledger.offer(tx, due, now) {
			batch = append(batch, tx)
		}
	}
	return batch
}

// deliver repeats a batch, ever more slowly, until a node has accepted or refused all of it.
func (l *lane) deliver(ctx context.Context, batch []int) {
	for pause, repeat := retryPause, false; len(batch) > 0; pause, repeat = min(2*pause, longestBackOff), true {
		before := len(batch)
		if batch = l.send(ctx, batch, repeat); len(batch) < before {
			pause = retryPause
		}
		if len(batch) > 0 && ctxtime.Sleep(ctx, pause) != nil {
			return
		}
	}
}

// send makes one request and returns what must be sent again. In a repeat, a nonce that is too low
// shows that an earlier attempt got through after all.
func (l *lane) send(ctx context.Context, batch []int, repeat bool) []int {
	txs := make([][]byte, len(batch))
	for i, tx := range batch {
		txs[i] = l.ledger.txs[tx].raw
	}
	verdicts, err := l.nodes[l.node].submit(ctx, txs)
	if err != nil {
		if ctx.Err() == nil {
			l.ledger.postpone(withoutURL(err).Error())
			l.ledger.brokenRequests.Add(1)
		}
		if l.failures++; l.failures%failuresBeforeMoving == 0 {
			l.node = (l.node + 1) % len(l.nodes)
		}
		return batch
	}
	l.failures = 0
	var again []int
	for i, tx := range batch {
		switch err := verdicts[i]; {
		case err == nil, knownWords.MatchString(err.Error()),
			repeat && strings.Contains(strings.ToLower(err.Error()), "nonce too low"):
			l.ledger.accept(tx)
		case errors.Is(err, rpc.ErrMissingBatchResponse), busyWords.MatchString(err.Error()):
			l.ledger.postpone(gist(err))
			again = append(again, tx)
		default:
			l.ledger.refuse(tx, gist(err))
		}
	}
	return again
}

// gist drops the figures that follow a colon, so that like refusals are counted together.
func gist(err error) string {
	reason, _, _ := strings.Cut(err.Error(), ": ")
	return reason
}
