package node

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/node/dbft"
	"github.com/socchain/socchain/internal/node/engine"
	"github.com/socchain/socchain/internal/node/recordfile"
)

// Limits on what waits for the engine. A link whose frame does not fit stops reading.
const (
	maxInboxEvents = 4096
	maxInboxBytes  = 32 << 20
)

// consensus gives the engine its goroutine and its clock.
type consensus struct {
	engine *engine.Engine
	work   <-chan struct{}
	inbox  chan event
	room   *semaphore.Weighted
	latest atomic.Pointer[engine.Report]

	running context.Context
	stop    context.CancelFunc
}

type event struct {
	apply func(*engine.Engine)
	bytes int64
}

func newConsensus(work <-chan struct{}) *consensus {
	c := &consensus{work: work, inbox: make(chan event, maxInboxEvents), room: semaphore.NewWeighted(maxInboxBytes)}
	c.running, c.stop = context.WithCancel(context.Background())
	return c
}

func (c *consensus) drive(e *engine.Engine) {
	c.engine = e
	c.publish()
}

func (c *consensus) publish() {
	report := c.engine.Report()
	c.latest.Store(&report)
}

func (c *consensus) report() *engine.Report { return c.latest.Load() }

// post queues an event that holds that many bytes. It waits for room, unless the engine has stopped.
func (c *consensus) post(bytes int, apply func(*engine.Engine)) {
	if bytes > 0 && c.room.Acquire(c.running, int64(bytes)) != nil {
		return
	}
	select {
	case c.inbox <- event{apply, int64(bytes)}:
	case <-c.running.Done():
	}
}

func (c *consensus) run(ctx context.Context) error {
	defer c.stop()
	start := time.Now()
	timer := time.NewTimer(0)
	defer timer.Stop()
	for {
		select {
		case <-ctx.Done():
			return nil
		case first := <-c.inbox:
			c.apply(first)
		case <-c.work:
		case <-timer.C:
		}
		// Taking everything that is waiting lets one sync and one frame per peer answer it all.
		for range len(c.inbox) {
			c.apply(<-c.inbox)
		}
		if err := c.engine.Flush(time.Since(start)); err != nil {
			if errors.Is(err, recordfile.ErrFull) {
				return hint.Errorf("%w", err).Hint("free some space and restart the node")
			}
			return err
		}
		c.publish()
		time.Sleep(c.engine.Pace())
		timer.Stop()
		if deadline := c.engine.Deadline(); deadline != dbft.Never {
			timer.Reset(deadline - time.Since(start))
		}
	}
}

func (c *consensus) apply(e event) {
	e.apply(c.engine)
	c.room.Release(e.bytes)
}
