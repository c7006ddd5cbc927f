package node

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/engine"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/internal/version"
)

const (
	// A chain is stalled after this many heartbeats and stallSlack without a block.
	stallHeartbeats = 2
	stallSlack      = 3 * time.Second
	// syncSlack is how far a node that keeps up can be behind: two heights are in progress at once.
	syncSlack     = 2
	problemReview = time.Second
)

func (n *node) status() socrpc.Status {
	report, head := n.consensus.report(), n.chain.Head()
	committee := report.Committees[0]
	status := socrpc.Status{
		Version: version.Get().Version, ChainID: n.genesis.Spec.ChainID, Genesis: n.genesis.Hash(),
		Address: n.identity.address, Role: socrpc.RoleObserver, Height: head.Number.Uint64(),
		Voting: report.Voting, Peers: report.Peers, Pending: n.pool.Len(),
		Missing: namesIn(committee, report.Unlinked), Evidence: n.evidence.list(),
	}
	status.Highest = max(report.Highest, status.Height)
	status.Syncing = status.Highest > status.Height+syncSlack
	if extra, err := finality.DecodeExtra(head.Extra); err == nil {
		status.Epoch = extra.Epoch
	}
	status.Problems = append([]string{}, n.links.Problems()...)
	if n.duties != nil {
		status.Problems = append(status.Problems, n.duties.Problems()...)
	}
	members := slices.Concat(committee.Members, n.chain.Roster().Members)
	if i := slices.IndexFunc(members, func(m finality.Member) bool { return m.Address == n.identity.address }); i >= 0 {
		status.Name, status.Role = members[i].Name, socrpc.RoleCandidate
		if i < len(committee.Members) {
			status.Role = socrpc.RoleGovernor
		}
		if problem := n.whyNotVoting(report, members[i], status.Role); problem != "" {
			status.Problems = append(status.Problems, problem)
		}
	}
	if status.Stalled = n.stalled(); status.Stalled {
		status.Problems = append(status.Problems, whyStalled(report))
	}
	return status
}

func (n *node) stalled() bool {
	return n.metrics.sinceLastBlock() > stallHeartbeats*n.genesis.Spec.Heartbeat+stallSlack
}

func (n *node) whyNotVoting(report *engine.Report, self finality.Member, role string) string {
	switch {
	case self.LinkKey != n.identity.linkKey:
		return fmt.Sprintf("this node cannot vote: its link key is not the registered one, %s", self.LinkKey)
	case role != socrpc.RoleGovernor || report.Voting:
		return ""
	case report.Floor == 0:
		return "this node lost its consensus log: it will vote again once it has caught up with a quorum of governors"
	default:
		return fmt.Sprintf("this node lost its consensus log: it may have voted before, so it sits out until block %d", report.Floor)
	}
}

func whyStalled(report *engine.Report) string {
	committee := report.Committees[0]
	n := len(committee.Members)
	stalled := fmt.Sprintf("no block after %d", report.Height)
	missing := report.Unlinked.Union(report.Silent)
	if missing.Empty() {
		return stalled + ", though every governor is in reach: they may be overloaded, or the network slow"
	}
	var who []string
	if !report.Unlinked.Empty() {
		who = append(who, "no link to "+strings.Join(namesIn(committee, report.Unlinked), ", "))
	}
	if !report.Silent.Empty() {
		who = append(who, "no votes from "+strings.Join(namesIn(committee, report.Silent), ", "))
	}
	return fmt.Sprintf("%s: a block needs %d of the %d governors; %s", stalled, quorum.Strong(n), n, strings.Join(who, "; "))
}

// inSync tells whether this node could govern from the block after next.
func (n *node) inSync() bool {
	report, height := n.consensus.report(), n.chain.Head().Number.Uint64()
	size := len(report.Committees[0].Members)
	registered := slices.ContainsFunc(n.chain.Roster().Members, func(m finality.Member) bool {
		return m.Address == n.identity.address && m.LinkKey == n.identity.linkKey
	})
	return registered && report.Floor != 0 && report.Floor <= height+3 && report.Highest <= height+syncSlack &&
		size-report.Unlinked.Len() >= quorum.Weak(size)
}

// watchProblems logs each problem when it appears.
func (n *node) watchProblems(ctx context.Context) error {
	var known []string
	for ctxtime.Sleep(ctx, problemReview) == nil {
		problems := n.status().Problems
		for _, problem := range problems {
			if !slices.Contains(known, problem) {
				n.log.Warn("problem", "reason", problem)
			}
		}
		known = problems
	}
	return nil
}

func namesIn(committee *finality.Committee, slots quorum.Set) []string {
	names := []string{}
	for slot := range slots.All() {
		names = append(names, committee.Members[slot].Name)
	}
	return names
}

func namesOf(members []finality.Member) string {
	var names []string
	for _, member := range members {
		names = append(names, member.Name)
	}
	return strings.Join(names, ",")
}
