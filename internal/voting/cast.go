package voting

import (
	"context"
	"crypto/ecdsa"
	"errors"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"golang.org/x/sync/errgroup"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/quorum"
)

// maxAtOnce is how many ballots are on their way together.
const maxAtOnce = 64

// Keyring gives the key of an account, or an error if it holds none.
type Keyring func(common.Address) (*ecdsa.PrivateKey, error)

// Outcome is what became of a ballot: it has a receipt, or the election would no longer take it.
type Outcome struct {
	Ballot
	Receipt *types.Receipt
	Late    error
}

// Cast sends ballots that have been checked, and returns once they are final. In the first step
// of a sealed election it commits to them, and keeps each in the safe for Reveal.
func (p *Poll) Cast(ctx context.Context, ballots []Ballot, keyring Keyring, safe Safe) ([]Outcome, error) {
	outcomes, keys := make([]Outcome, len(ballots)), make([]*ecdsa.PrivateKey, len(ballots))
	for i, ballot := range ballots {
		key, err := keyring(ballot.Voter)
		if err != nil {
			return nil, err
		}
		outcomes[i].Ballot, keys[i] = ballot, key
	}
	cast := func(i int) (err error) {
		if p.Phase == contracts.PhaseCommitting {
			outcomes[i].Receipt, err = p.commit(ctx, keys[i], ballots[i], safe)
		} else {
			outcomes[i].Receipt, err = p.chain.Vote(ctx, keys[i], p.ElectionRecord, ballots[i].Ranking)
		}
		if refusedAs(err, "WrongPhase", "AlreadyVoted", "AlreadyCommitted") {
			outcomes[i].Late = err
		} else if err != nil {
			return fmt.Errorf("the ballot of %s: %w", p.Members.Name(ballots[i].Voter), err)
		}
		return nil
	}
	// Without a grace only the first n-t ballots count, and those must be the first ones given.
	first := len(ballots)
	if p.Settings.Grace == 0 {
		first = min(first, max(p.Needed()-len(p.Voters)+len(p.Waiting()), 0))
	}
	if err := together(0, first, cast); err != nil {
		return nil, err
	}
	return outcomes, together(first, len(ballots), cast)
}

// Needed is n-t: the number of ballots after which an election closes.
func (p *Poll) Needed() int { return quorum.Strong(len(p.Voters)) }

// together runs step for each number from first up to end, and lets all finish whatever fails.
func together(first, end int, step func(int) error) error {
	var group errgroup.Group
	group.SetLimit(maxAtOnce)
	for i := first; i < end; i++ {
		group.Go(func() error { return step(i) })
	}
	return group.Wait()
}

func refusedAs(err error, names ...string) bool {
	refusal, refused := errors.AsType[*contracts.Refusal](err)
	return refused && slices.Contains(names, refusal.Name)
}
