package testnet

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/ethclient"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/quorum"
)

// ballotPatience is how long an election may lack ballots before status calls it overdue.
const ballotPatience = time.Minute

// electionView is the governance contract's state at one block.
type electionView struct {
	now     uint64 // the block's time
	outlook contracts.Outlook
	latest  contracts.ElectionRecord // zero before the first
	names   map[common.Address]string
}

func (n *Network) readElection(ctx context.Context, node Node) (*electionView, error) {
	connection, err := n.RPC(node)
	if err != nil {
		return nil, err
	}
	defer connection.Close()
	ctx, cancel := context.WithTimeout(ctx, 2*answerTimeout)
	defer cancel()
	client, gov := ethclient.NewClient(connection), contracts.Gov
	head, err := client.HeaderByNumber(ctx, nil)
	if err != nil {
		return nil, err
	}
	view := &electionView{now: head.Time, names: make(map[common.Address]string)}
	members, err := contracts.Read(ctx, client, head.Number, gov.PackMembers(), gov.UnpackMembers)
	if err != nil {
		return nil, err
	}
	for _, member := range members {
		view.names[member.Account] = member.Name
	}
	if view.outlook, err = contracts.Read(ctx, client, head.Number, gov.PackOutlook(), gov.UnpackOutlook); err != nil {
		return nil, err
	}
	status, err := contracts.Read(ctx, client, head.Number, gov.PackStatus(), gov.UnpackStatus)
	if err == nil && status.Election > 0 {
		view.latest, err = contracts.Read(ctx, client, head.Number, gov.PackElection(status.Election), gov.UnpackElection)
	}
	return view, err
}

// describe says where elections stand, and whether that needs an operator. answering reports
// whether a member's node does.
func (v *electionView) describe(answering func(name string) bool) (words string, overdue bool) {
	e := v.latest
	switch e.Phase {
	case contracts.PhaseCommitting:
		return v.awaiting("sealed ballots", e.Committed, e.Voters)
	case contracts.PhaseRevealing:
		return v.awaiting("revealed ballots", e.Voted, e.Committed)
	case contracts.PhaseVoting:
		return v.awaiting("ballots", e.Voted, e.Voters)
	case contracts.PhaseCounting:
		return fmt.Sprintf("election %d is being counted", e.Number), false
	case contracts.PhaseAwaitingReady:
		absent := v.named(e.Absent)
		down := slices.DeleteFunc(slices.Clone(absent), answering)
		words = fmt.Sprintf("election %d waits for its winners to be ready; missing: %s", e.Number, abridge(absent))
		if len(down) > 0 {
			words += "; not running: " + abridge(down)
		}
		return words, len(down) > 0
	case contracts.PhaseScheduled:
		return fmt.Sprintf("the winners of election %d take over at block %d", e.Number, e.SwitchBlock), false
	}
	return v.describeNext()
}

func (v *electionView) awaiting(what string, given, expected []common.Address) (words string, overdue bool) {
	e := v.latest
	need := quorum.Strong(len(e.Voters))
	missing := slices.DeleteFunc(slices.Clone(expected), func(voter common.Address) bool { return slices.Contains(given, voter) })
	age := time.Duration(v.now-min(e.OpenedTime, v.now)) * time.Second
	state := "is open"
	if overdue = len(given) < need && age > ballotPatience; overdue {
		state = fmt.Sprintf("is overdue after %s", age)
	}
	return fmt.Sprintf("election %d %s: it has %d of %d %s, and needs %d; missing: %s",
		e.Number, state, len(given), len(e.Voters), what, need, abridge(v.named(missing))), overdue
}

func (v *electionView) describeNext() (words string, overdue bool) {
	o := v.outlook
	switch o.Obstacle {
	case contracts.ObstacleTooFewCandidates:
		return fmt.Sprintf("the committee stays: an election needs more candidates than its %d seats, and there are %d", o.Seats, o.Candidates), false
	case contracts.ObstacleTooManyCandidates:
		return fmt.Sprintf("no election can open: %d candidates are too many", o.Candidates), true
	case contracts.ObstacleNoVoters:
		return "no election can open: the registry has no voters", true
	}
	var when []string
	if o.OpensAtBlock != 0 {
		when = append(when, fmt.Sprintf("at block %d", o.OpensAtBlock))
	}
	if o.OpensAtTime != 0 {
		when = append(when, fmt.Sprintf("in %s", time.Duration(o.OpensAtTime-min(v.now, o.OpensAtTime))*time.Second))
	}
	when = append(when, "on 'socctl election start'")
	return fmt.Sprintf("election %d opens %s", v.latest.Number+1, strings.Join(when, ", or ")), false
}

func (v *electionView) named(members []common.Address) []string {
	names := make([]string, len(members))
	for i, member := range members {
		if names[i] = v.names[member]; names[i] == "" {
			names[i] = member.Hex()
		}
	}
	return names
}
