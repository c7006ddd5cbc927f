package node

import (
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/engine"
	"github.com/socchain/socchain/internal/node/transport"
	"github.com/socchain/socchain/internal/node/wire"
)

// maxUrgentBytes is the largest proposal that travels with the votes instead of behind them.
const maxUrgentBytes = 8 << 10

// inbound hands what links deliver to the pool or the engine.
type inbound struct{ *node }

func (n inbound) LinkUp(peer finality.LinkKey) {
	n.consensus.post(0, func(e *engine.Engine) { e.LinkUp(peer) })
}

func (n inbound) LinkDown(peer finality.LinkKey) {
	n.consensus.post(0, func(e *engine.Engine) { e.LinkDown(peer) })
}

func (n inbound) Frame(peer finality.LinkKey, frame []byte) {
	n.metrics.bytesReceived.Add(float64(len(frame)))
	message, err := wire.Decode(frame)
	if err != nil {
		n.metrics.badFrames.Inc()
		n.log.Debug("bad frame", "peer", peer, "error", err)
		return
	}
	member := n.links.IsMember(peer)
	if forwarded, ok := message.(*wire.Transactions); ok {
		n.pool.AddForwarded(forwarded.Raw, member)
		return
	}
	n.consensus.post(len(frame), func(e *engine.Engine) { e.Receive(peer, member, message) })
}

// outbound is the engine's network.
type outbound struct{ *node }

func (n outbound) Send(message wire.Message, to ...finality.LinkKey) {
	frame, class := wire.Encode(message), transport.Votes
	switch message.(type) {
	case *wire.Proposal, *wire.Body, *wire.Blocks:
		if len(frame) > maxUrgentBytes {
			class = transport.Bulk
		}
	}
	sent := 0
	for _, peer := range to {
		if n.links.Send(peer, class, frame) {
			sent += len(frame)
		}
	}
	n.metrics.bytesSent.Add(float64(sent))
}
