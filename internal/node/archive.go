package node

import (
	"context"
	"slices"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/chain"
	"github.com/socchain/socchain/internal/node/engine"
	"github.com/socchain/socchain/internal/node/transport"
	"github.com/socchain/socchain/internal/node/wire"
	"github.com/socchain/socchain/internal/wakeup"
)

const (
	// maxWaitingRequests limits the peers that wait for blocks. One that is turned away asks again.
	maxWaitingRequests = 1024
	// A request of a few bytes earns a large reply, so each class of peer shares a budget.
	memberBytesPerSecond   = 64 << 20
	observerBytesPerSecond = 8 << 20
)

// archives keeps observers, whom anyone can start, from delaying the blocks that members wait for.
type archives struct {
	members, observers *archive
	isMember           func(finality.LinkKey) bool
}

func (a archives) Serve(peer finality.LinkKey, from uint64) {
	if a.isMember(peer) {
		a.members.enqueue(peer, from)
	} else {
		a.observers.enqueue(peer, from)
	}
}

// archive answers requests for blocks in turn, keeping disk reads away from the engine.
type archive struct {
	chain   *chain.Chain
	network engine.Network
	budget  *rate.Limiter
	wake    wakeup.Signal

	mu      sync.Mutex
	waiting []blocksRequest // at most one for each peer
}

type blocksRequest struct {
	peer finality.LinkKey
	from uint64
}

func newArchive(c *chain.Chain, bytesPerSecond rate.Limit) *archive {
	return &archive{chain: c, budget: rate.NewLimiter(bytesPerSecond, transport.MaxFrameBytes), wake: wakeup.New()}
}

func (a *archive) enqueue(peer finality.LinkKey, from uint64) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.waiting = slices.DeleteFunc(a.waiting, func(r blocksRequest) bool { return r.peer == peer })
	if len(a.waiting) < maxWaitingRequests {
		a.waiting = append(a.waiting, blocksRequest{peer, from})
	}
	a.wake.Raise()
}

func (a *archive) run(ctx context.Context) error {
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-a.wake:
		}
		a.mu.Lock()
		requests := a.waiting
		a.waiting = nil
		a.mu.Unlock()
		for _, request := range requests {
			reply, size, err := a.read(request.from)
			if err != nil {
				return err
			}
			a.network.Send(reply, request.peer)
			if ctxtime.Sleep(ctx, a.budget.ReserveN(time.Now(), size).Delay()) != nil {
				return nil //nolint:nilerr // the node is stopping
			}
		}
	}
}

// read also returns the bytes of the reply's blocks and signatures.
func (a *archive) read(from uint64) (reply *wire.Blocks, size int, err error) {
	reply = &wire.Blocks{From: from}
	last := min(a.chain.Head().Number.Uint64(), from+wire.MaxBlocksPerReply-1)
	for height := from; height <= last; height++ {
		block, certificate, err := a.chain.Certified(height)
		if err != nil {
			return nil, 0, err
		}
		grown := size + len(block) + len(certificate.Signatures)*len(finality.Signature{})
		if grown > wire.MaxBlocksBytes && height > from {
			break
		}
		header, err := a.chain.Header(height)
		if err != nil {
			return nil, 0, err
		}
		reply.Blocks = append(reply.Blocks, wire.Certified{Hash: header.Hash(), Certificate: certificate, Block: block})
		size = grown
	}
	return reply, size, nil
}
