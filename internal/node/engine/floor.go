package engine

import "github.com/socchain/socchain/internal/quorum"

// findFloor lets a node that lost its log vote again, but only where it cannot have voted before.
//
// Say we hold block c, and n-t governors of height c+2, counting ourselves, have claimed no more
// than c since we started. Whoever signs c+2 holds c+1, and the two quorums share a correct member,
// so c+2 had no certificate when we started. We then held at most c+1, and voted at most at c+3.
func (e *Engine) findFloor() {
	if e.Log.Floor() != 0 {
		return
	}
	committee := e.head.Committees[1]
	witnesses := 0
	for _, member := range committee.Members {
		p := e.peers.byKey[member.LinkKey]
		if member.Address == e.Address || (p != nil && p.firstClaim != nil && *p.firstClaim <= e.head.Height) {
			witnesses++
		}
	}
	if witnesses >= quorum.Strong(len(committee.Members)) {
		e.Log.SetFloor(e.head.Height + 4)
	}
}
