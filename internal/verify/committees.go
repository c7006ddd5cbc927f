package verify

import (
	"context"
	"errors"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/finality"
)

var errUnelected = errors.New("it hands over to a committee that no election chose")

// readFirstCommittee finds who signs the block after the trusted one.
func (v *verifier) readFirstCommittee(ctx context.Context, extra finality.Extra) error {
	state := newProvenState(v.node, v.last)
	term, err := v.nextTerm(ctx, state)
	if err != nil {
		return v.blame(err)
	}
	if v.committee = signers(term); v.committee.Hash() != extra.NextCommittee {
		return failf(v.From.Height, "its header and its state name different committees")
	}
	latest, err := readElection(ctx, state, 0)
	v.nextElection = max(latest.Number, 1)
	return v.blame(err)
}

// handOver moves to the committee that the last header announced, if the ballots elected it.
func (v *verifier) handOver(ctx context.Context, announced common.Hash) error {
	next, err := v.audit(ctx)
	if err != nil {
		return err
	}
	if next.Hash() != announced {
		return &Failure{v.report.Last.Height, errUnelected}
	}
	v.committee, v.winners = next, nil
	return nil
}

// audit reads the state after the last verified block. It recounts the elections counted since the
// last audit, and returns the committee that they entitle to sign the next block.
func (v *verifier) audit(ctx context.Context) (*finality.Committee, error) {
	state := newProvenState(v.node, v.last)
	if err := v.recountElections(ctx, state); err != nil {
		return nil, v.blame(err)
	}
	term, err := v.nextTerm(ctx, state)
	if err != nil {
		return nil, v.blame(err)
	}
	next := signers(term)
	if next.Hash() == v.committee.Hash() {
		return next, nil
	}
	height := v.report.Last.Height
	extra, _ := finality.DecodeExtra(v.last.Extra) // it was decoded when the block was checked
	if term.FirstBlock <= height || extra.NextCommittee == v.committee.Hash() {
		return nil, failf(v.within(term.FirstBlock-1), "it keeps the committee of epoch %d, which the contract had replaced",
			v.committee.Epoch)
	}
	elected := slices.EqualFunc(term.Members, v.winners, func(m contracts.Member, winner common.Address) bool {
		return m.Account == winner
	})
	if !elected || len(v.winners) == 0 || next.Epoch != v.committee.Epoch+1 {
		return nil, &Failure{height, errUnelected}
	}
	return next, nil
}

func (v *verifier) recountElections(ctx context.Context, state *provenState) error {
	latest, err := readElection(ctx, state, 0)
	if err != nil {
		return err
	}
	for ; v.nextElection <= latest.Number; v.nextElection++ {
		record := latest
		if v.nextElection < latest.Number {
			if record, err = readElection(ctx, state, v.nextElection); err != nil {
				return err
			}
		}
		if record.CountedBlock == 0 {
			if record.Number == latest.Number {
				return nil // it may yet be counted
			}
			continue
		}
		recount, err := NewRecount(ctx, state, record)
		if err != nil {
			return err
		}
		if !recount.Agrees() {
			return failf(v.within(record.CountedBlock), "it gives election %d the winners %v, but the ballots elect %v",
				record.Number, record.Winners, recount.Winners())
		}
		v.report.Recounts++
		v.winners = record.Winners
	}
	return nil
}

func (v *verifier) nextTerm(ctx context.Context, state *provenState) (contracts.Committee, error) {
	return contracts.Read(ctx, state, nil, contracts.Gov.PackCommitteeAt(v.report.Last.Height+1), contracts.Gov.UnpackCommitteeAt)
}

// within keeps a block number that the state gives among the blocks that have been walked.
func (v *verifier) within(block uint64) uint64 {
	return min(max(block, v.From.Height), v.report.Last.Height)
}

// blame makes a failure of the last block out of an error in its state.
func (v *verifier) blame(err error) error {
	_, blamed := errors.AsType[*Failure](err)
	if _, unread := errors.AsType[nodeError](err); err == nil || blamed || unread {
		return err
	}
	return &Failure{v.report.Last.Height, err}
}

func readElection(ctx context.Context, state *provenState, number uint64) (contracts.ElectionRecord, error) {
	return contracts.Read(ctx, state, nil, contracts.Gov.PackElection(number), contracts.Gov.UnpackElection)
}

func signers(term contracts.Committee) *finality.Committee {
	committee := &finality.Committee{Epoch: term.Epoch}
	for _, member := range term.Members {
		committee.Members = append(committee.Members, finality.Member{Address: member.Account})
	}
	return committee
}
