package voting

import (
	"fmt"
	"strings"
	"time"

	"github.com/socchain/socchain/contracts"
)

// Describe says in one line where the election stands, and whom it is waiting for.
func (p *Poll) Describe() string {
	switch p.Phase {
	case contracts.PhaseNone:
		return "no election has opened yet"
	case contracts.PhaseCommitting:
		return fmt.Sprintf("%d of %d voters have sealed a ballot, and %d are needed; waiting for %s",
			len(p.Committed), len(p.Voters), p.Needed(), p.List(p.Waiting()))
	case contracts.PhaseRevealing:
		return fmt.Sprintf("%d of %d sealed ballots are revealed, and %d are needed; waiting for %s",
			len(p.Voted), len(p.Committed), p.Needed(), p.List(p.Sealed()))
	case contracts.PhaseVoting:
		return fmt.Sprintf("%d of %d voters have voted, and %d are needed; waiting for %s",
			len(p.Voted), len(p.Voters), p.Needed(), p.List(without(p.Voters, p.Voted)))
	case contracts.PhaseCounting:
		return fmt.Sprintf("%d ballots are being counted", len(p.Voted))
	case contracts.PhaseAwaitingReady:
		return fmt.Sprintf("%d of %d winners are ready; waiting for %s", len(p.Ready), len(p.Winners), p.List(p.Absent))
	case contracts.PhaseScheduled:
		return fmt.Sprintf("the winners take over at block %d", p.SwitchBlock)
	case contracts.PhaseSwitched:
		return fmt.Sprintf("the winners took over at block %d, as epoch %d", p.SwitchBlock, p.Epoch)
	}
	switch p.VoidReason {
	case contracts.VoidTooFewBallots:
		return fmt.Sprintf("%d of the %d ballots needed came in time; missing were %s",
			len(p.Voted), p.Needed(), p.List(without(p.Voters, p.Voted)))
	case contracts.VoidWinnersAbsent:
		return fmt.Sprintf("too few winners were ready in time; absent were %s", p.List(p.Absent))
	}
	return "the governors cancelled it"
}

// DescribeNext says in one line when the next election opens, or why it cannot.
func DescribeNext(outlook contracts.Outlook) string {
	if err := Obstacle(outlook); err != nil {
		return "none can open: " + err.Error()
	}
	if outlook.Obstacle == contracts.ObstacleInProgress {
		return "after this one"
	}
	var occasions []string
	if outlook.OpensAtBlock > 0 {
		occasions = append(occasions, fmt.Sprintf("at block %d", outlook.OpensAtBlock))
	}
	if outlook.OpensAtTime > 0 {
		occasions = append(occasions, "at "+Clock(outlook.OpensAtTime))
	}
	occasions = append(occasions, fmt.Sprintf("when enough governors ask (%d of %d so far)", len(outlook.Requests), outlook.RequestsNeeded))
	return strings.Join(occasions, ", or ")
}

// Clock writes one of the chain's timestamps for people.
func Clock(timestamp uint64) string {
	return time.Unix(int64(timestamp), 0).UTC().Format(time.DateTime + " UTC")
}
