package voting

import (
	"context"
	"crypto/ecdsa"
	"os"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/pkg/client"
)

// seal is a ballot in the form that the contract takes.
type seal struct {
	positions        []byte
	salt, commitment common.Hash
}

func (p *Poll) seal(ctx context.Context, key *ecdsa.PrivateKey, ballot Ballot) (seal, error) {
	positions, err := p.Ranking(ballot.Ranking)
	if err != nil {
		return seal{}, err
	}
	status, err := p.chain.Status(ctx)
	salt := keys.BallotSalt(key, status.Genesis, p.Number)
	return seal{positions, salt, contracts.Commitment(p.Number, ballot.Voter, positions, salt)}, err
}

func (p *Poll) commit(ctx context.Context, key *ecdsa.PrivateKey, ballot Ballot, safe Safe) (*types.Receipt, error) {
	sealed, err := p.seal(ctx, key, ballot)
	if err != nil {
		return nil, err
	}
	if err := safe.keep(sealed.commitment, ballot.Ranking); err != nil {
		return nil, err
	}
	return p.chain.Transact(ctx, key, contracts.Gov.PackCommitBallot(p.Number, sealed.commitment), nil)
}

// Sealed lists the voters whose ballots are committed and can still be revealed.
func (p *Poll) Sealed() []common.Address {
	if p.Phase >= contracts.PhaseCounting {
		return nil
	}
	return without(p.Committed, p.Voted)
}

func (p *Poll) commitmentOf(ctx context.Context, voter common.Address) (common.Hash, error) {
	return client.Read(ctx, p.chain, contracts.Gov.PackCommitmentOf(p.Number, voter), contracts.Gov.UnpackCommitmentOf)
}

// Kept returns the ballots of those among voters that are still sealed and that the safe holds.
func (p *Poll) Kept(ctx context.Context, voters []common.Address, safe Safe) ([]Ballot, error) {
	var ballots []Ballot
	for _, voter := range p.Sealed() {
		if !slices.Contains(voters, voter) {
			continue
		}
		commitment, err := p.commitmentOf(ctx, voter)
		if err != nil {
			return nil, err
		}
		ranking, err := safe.ranking(commitment)
		if err != nil {
			return nil, err
		}
		if ranking != nil {
			ballots = append(ballots, Ballot{Voter: voter, Ranking: ranking})
		}
	}
	return ballots, nil
}

// AwaitReveals waits until no more ballots can be sealed, and brings the poll up to date.
func (p *Poll) AwaitReveals(ctx context.Context) error {
	election, err := p.chain.WaitElection(ctx, p.Number, func(e contracts.ElectionRecord) bool {
		return e.Phase != contracts.PhaseCommitting
	})
	if err == nil {
		p.ElectionRecord = election
		return nil
	}
	return hint.Errorf("the ballots of election %d are still sealed: %w", p.Number, err).
		Hint("'socctl vote --reveal' carries on; a ballot that is never revealed does not count")
}

// RevealKept waits until ballots can be revealed, then reveals all that are in the safe and whose
// keys are in the keyring. In an election of open ballots it does nothing.
func (p *Poll) RevealKept(ctx context.Context, keyring Keyring, safe Safe) ([]Outcome, error) {
	if !p.Settings.SealedBallots {
		return nil, nil
	}
	if err := p.AwaitReveals(ctx); err != nil {
		return nil, err
	}
	held := slices.DeleteFunc(p.Sealed(), func(voter common.Address) bool {
		_, err := keyring(voter)
		return err != nil
	})
	ballots, err := p.Kept(ctx, held, safe)
	if err != nil {
		return nil, err
	}
	return p.Reveal(ctx, ballots, keyring, safe)
}

// Reveal opens sealed ballots once AwaitReveals has returned, and takes them out of the safe.
// One that another process reveals first has neither a receipt nor is late.
func (p *Poll) Reveal(ctx context.Context, ballots []Ballot, keyring Keyring, safe Safe) ([]Outcome, error) {
	outcomes := make([]Outcome, len(ballots))
	return outcomes, together(0, len(ballots), func(i int) (err error) {
		outcomes[i], err = p.reveal(ctx, ballots[i], keyring, safe)
		return err
	})
}

func (p *Poll) reveal(ctx context.Context, ballot Ballot, keyring Keyring, safe Safe) (Outcome, error) {
	outcome := Outcome{Ballot: ballot}
	key, err := keyring(ballot.Voter)
	if err != nil {
		return outcome, err
	}
	sealed, err := p.seal(ctx, key, ballot)
	if err != nil {
		return outcome, err
	}
	// A wrong ranking is caught here, so that trying one shows it to no node.
	if commitment, err := p.commitmentOf(ctx, ballot.Voter); err != nil {
		return outcome, err
	} else if commitment != sealed.commitment {
		return outcome, hint.Inputf("this is not the ranking that %s sealed in election %d", p.Members.Name(ballot.Voter), p.Number).
			Hint("give the same candidates in the same order")
	}
	call := contracts.Gov.PackRevealBallot(p.Number, sealed.positions, sealed.salt)
	outcome.Receipt, err = p.chain.Transact(ctx, key, call, nil)
	if refusedAs(err, "WrongPhase", "AlreadyVoted") {
		refusal := err
		var now contracts.ElectionRecord
		if now, err = p.chain.Election(ctx, p.Number); !slices.Contains(now.Voted, ballot.Voter) {
			outcome.Late = refusal
		}
	}
	if err == nil {
		_ = os.Remove(safe.path(sealed.commitment)) // one left behind is never read again
	}
	return outcome, err
}
