package misbehave

import (
	"reflect"
	"testing"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/engine"
	"github.com/socchain/socchain/internal/node/wire"
	"github.com/socchain/socchain/internal/nodeconfig"
)

// witness is an honest pool, and the peers of the node that proposes from it.
type witness struct {
	engine.Pool
	heard map[finality.LinkKey][]wire.Message
}

func (witness) Propose(uint64, int) wire.Batch {
	return wire.Batch{Time: 1000, Transactions: [][]byte{[]byte("a transaction")}}
}

func (w witness) Send(message wire.Message, to ...finality.LinkKey) {
	for _, peer := range to {
		w.heard[peer] = append(w.heard[peer], message)
	}
}

func heardFrom(ways ...string) map[finality.LinkKey][]wire.Message {
	w := witness{heard: map[finality.LinkKey][]wire.Message{}}
	node := Apply(engine.Config{Pool: w, Network: w}, ways)
	const height = 2
	proposal := &wire.Proposal{Height: height, Body: node.Pool.Propose(height, 1<<10).Encode()}
	node.Network.Send(proposal, finality.LinkKey{1}, finality.LinkKey{2}, finality.LinkKey{3})
	return w.heard
}

// The tests that a chain survives each way would pass if it were honest after all.
func TestEachWayLooksDifferentToPeers(t *testing.T) {
	seen := map[string]map[finality.LinkKey][]wire.Message{"honest": heardFrom()}
	for _, way := range nodeconfig.Misbehaviours {
		heard := heardFrom(way)
		for other, before := range seen {
			if reflect.DeepEqual(heard, before) {
				t.Errorf("%s looks the same as %s", way, other)
			}
		}
		seen[way] = heard
	}
}
