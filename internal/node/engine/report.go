package engine

import (
	"slices"

	"github.com/socchain/socchain/internal/quorum"
)

// Report is the engine's state, for operators.
type Report struct {
	Head
	// Highest is the greatest height that is claimed by t+1 governors, or by a peer that is
	// supplying certified blocks.
	Highest uint64
	// Floor is the lowest height at which this node may vote, or 0 while that is unknown.
	Floor  uint64
	Voting bool
	Peers  int
	// Unlinked and Silent are slots of the next height: those without a link to us, and those that
	// have one but have not voted at that height.
	Unlinked, Silent quorum.Set
}

// Report describes the state after the last Flush.
func (e *Engine) Report() Report {
	next := e.heights[0]
	report := Report{Head: e.head, Highest: e.highest(), Floor: e.Log.Floor(), Voting: next.instance != nil}
	for _, p := range e.peers.all {
		if p.up {
			report.Peers++
		}
	}
	for slot, member := range next.committee.Members {
		switch p := e.peers.byKey[member.LinkKey]; {
		case member.Address == e.Address:
		case p == nil || !p.up:
			report.Unlinked.Add(slot)
		case report.Voting && p.spokeAt < next.number:
			report.Silent.Add(slot)
		}
	}
	if queued := e.fetched.blocks; len(queued) > 1 {
		report.Highest = max(report.Highest, queued[0].from.committed)
	}
	return report
}

// highest is the greatest height that a correct governor must have, or our own.
func (e *Engine) highest() uint64 {
	members := e.head.Committees[0].Members
	var ahead []uint64
	for _, member := range members {
		if p := e.peers.byKey[member.LinkKey]; p != nil && p.committed > e.head.Height {
			ahead = append(ahead, p.committed)
		}
	}
	weak := quorum.Weak(len(members))
	if len(ahead) < weak {
		return e.head.Height
	}
	slices.Sort(ahead)
	return ahead[len(ahead)-weak]
}
