package motions

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/members"
	"github.com/socchain/socchain/pkg/client"
	"github.com/socchain/socchain/pkg/genesis"
)

// Report is a motion with its accounts named and its content in words.
type Report struct {
	ID       uint64    `json:"id"`
	Kind     string    `json:"kind"`
	State    string    `json:"state"`
	Summary  string    `json:"summary"`
	Proposer string    `json:"proposer"`
	Expires  time.Time `json:"expires"`

	Member   *genesis.Member   `json:"member,omitempty"`
	Changes  map[string]string `json:"changes,omitempty"`
	Election uint64            `json:"election,omitempty"`

	Approvals []string `json:"approvals"`
	// SittingApprovals and Needed are counted against today's committee.
	SittingApprovals uint16 `json:"sitting_approvals"`
	Needed           uint16 `json:"needed"`
	// Problem is why a motion failed, or why an open one would fail if it had its approvals now.
	Problem string `json:"problem,omitempty"`
}

// Describe reads a motion and reports on it.
func Describe(ctx context.Context, chain *client.Client, id uint64) (Report, error) {
	motion, err := chain.Motion(ctx, id)
	if err != nil {
		return Report{}, err
	}
	directory, err := members.Load(ctx, chain, append(motion.Approvals, motion.Proposer)...)
	if err != nil {
		return Report{}, err
	}
	report := Report{
		ID: id, Kind: contracts.MotionKinds.Of(motion.Kind), State: contracts.MotionStates.Of(motion.State),
		Proposer: directory.Name(motion.Proposer), Expires: time.Unix(int64(motion.Expires), 0).UTC(),
		Approvals: directory.Names(motion.Approvals), SittingApprovals: motion.SittingApprovals, Needed: motion.Needed,
	}
	report.describeContent(motion)
	if refusal := contracts.Explain(motion.Failure, directory.Name); refusal != nil {
		report.Problem = refusal.Message
	}
	if motion.State == contracts.StateOpen {
		err = check(ctx, chain, id)
		if refusal, refused := errors.AsType[*contracts.Refusal](err); refused {
			report.Problem, err = refusal.Message, nil
		}
	}
	return report, err
}

func (r *Report) describeContent(motion contracts.Motion) {
	member := genesis.MemberOf(motion.Member)
	switch motion.Kind {
	case contracts.MotionAdmit:
		r.Member, r.Summary = &member, fmt.Sprintf("admit %s as a %s", member.Name, member.Role)
	case contracts.MotionRemove:
		r.Member, r.Summary = &member, "remove "+member.Name
	case contracts.MotionCancelElection:
		r.Election, r.Summary = motion.Election, fmt.Sprint("cancel election ", motion.Election)
	case contracts.MotionChangeSettings:
		r.Changes = make(map[string]string)
		var parts []string
		for _, change := range motion.Changes {
			name, value := contracts.SettingNames.Of(change.Setting), change.Text()
			r.Changes[name], parts = value, append(parts, name+" to "+value)
		}
		r.Summary = "set " + strings.Join(parts, ", ")
	}
}

// check returns the contract's refusal if it could not carry a motion out now. The view has no result.
func check(ctx context.Context, chain *client.Client, id uint64) error {
	_, err := client.Read(ctx, chain, contracts.Gov.PackCheckMotion(id), func([]byte) (struct{}, error) { return struct{}{}, nil })
	return err
}
