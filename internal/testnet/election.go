package testnet

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/voting"
)

// ballotPatience is how long an election may lack the ballots it needs before it is overdue.
const ballotPatience = time.Minute

// explainElection says where elections stand, and lists that as a problem if one is overdue.
func (n *Network) explainElection(ctx context.Context, node Node, status *Status) error {
	chain, err := n.ClientOf(node)
	if err != nil {
		return err
	}
	defer chain.Close()
	ctx, cancel := context.WithTimeout(ctx, 2*answerTimeout)
	defer cancel()
	poll, err := voting.Load(ctx, chain, 0)
	if err != nil {
		return err
	}
	if !poll.InProgress() {
		outlook, err := voting.Outlook(ctx, chain)
		if err != nil {
			return err
		}
		status.Election = fmt.Sprintf("election %d opens %s", poll.Number+1, voting.DescribeNext(outlook))
		if obstacle := voting.Obstacle(outlook); obstacle != nil {
			status.Election = "the committee stays: " + obstacle.Error()
		}
		return nil
	}
	head, err := chain.Eth().HeaderByNumber(ctx, nil)
	if err != nil {
		return err
	}
	status.Election = fmt.Sprintf("election %d: %s", poll.Number, poll.Describe())
	if why := whyOverdue(poll, head.Time, status.answering); why != "" {
		status.Election = fmt.Sprintf("election %d is overdue, as %s: %s", poll.Number, why, poll.Describe())
		status.Problems = append(status.Problems, status.Election)
	}
	return nil
}

// whyOverdue is "" for an election that needs no operator. now is the chain's time.
func whyOverdue(poll *voting.Poll, now uint64, answering func(name string) bool) string {
	age := time.Duration(now-min(poll.OpenedTime, now)) * time.Second
	ballots := poll.Voted
	if poll.Phase == contracts.PhaseCommitting {
		ballots = poll.Committed
	}
	if poll.Phase < contracts.PhaseCounting && len(ballots) < poll.Needed() && age > ballotPatience {
		return fmt.Sprintf("it opened %s ago", age)
	}
	down := slices.DeleteFunc(slices.Clone(poll.Absent), func(winner common.Address) bool { return answering(poll.Members.Name(winner)) })
	if poll.Phase == contracts.PhaseAwaitingReady && len(down) > 0 {
		return "no node answers for " + poll.List(down)
	}
	return ""
}
