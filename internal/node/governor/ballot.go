package governor

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/nodeconfig"
)

// errCannotVote is no failure to retry: only the member can mend it.
var errCannotVote = errors.New("no ballot is cast")

// ballot returns the call that casts or seals s's ballot, or nil if the node has none for it.
func (d *Duties) ballot(s signer, election contracts.ElectionRecord) (*call, error) {
	preferences, err := d.preferences(s, election)
	if err != nil || preferences == nil {
		return nil, err
	}
	ranking, err := election.Ranking(preferences)
	if err != nil {
		return nil, err
	}
	if election.Phase == contracts.PhaseVoting {
		return &call{"ballot", contracts.Gov.PackCastBallot(election.Number, ranking)}, nil
	}
	// The ranking reaches the disk before its commitment leaves, so it can always be revealed.
	if err := d.ballots.addSealed(sealedBallot{election.Number, s.address, ranking}); err != nil {
		return nil, err
	}
	commitment := contracts.Commitment(election.Number, s.address, ranking, d.salt(s, election.Number))
	return &call{"sealed ballot", contracts.Gov.PackCommitBallot(election.Number, commitment)}, nil
}

// preferences is the standing ballot less whoever is not standing, then, with automatic voting, the
// other candidates at random. Without that the node never adds a preference of its own.
func (d *Duties) preferences(s signer, election contracts.ElectionRecord) ([]common.Address, error) {
	var standing, ranked []common.Address
	if s.isOwn {
		standing = d.ballots.standing()
	}
	wanted := standing
	if d.config.Voting.Auto == nodeconfig.AutoVoteRandom {
		wanted = slices.Concat(standing, shuffled(election, d.config.Voting.Seed, s.address))
	}
	if len(wanted) == 0 {
		return nil, nil
	}
	for _, candidate := range wanted {
		if candidate != s.address && slices.Contains(election.Candidates, candidate) && !slices.Contains(ranked, candidate) {
			ranked = append(ranked, candidate)
		}
	}
	if seats := int(election.Settings.Seats); len(ranked) < seats {
		return nil, fmt.Errorf("%w in election %d: only %d of the standing ballot's %d choices are candidates, "+
			"and there are %d seats; rank more with `socctl vote --standing`, or vote by hand",
			errCannotVote, election.Number, len(ranked), len(standing), seats)
	}
	return ranked, nil
}

// shuffled depends on the voter's place in the roll, not its address, so that one seed gives the same
// ballots on like networks.
func shuffled(election contracts.ElectionRecord, seed int64, voter common.Address) []common.Address {
	place := uint64(slices.Index(election.Voters, voter))
	random := rand.New(rand.NewPCG(uint64(seed), election.Number<<16|place))
	order := slices.Clone(election.Candidates)
	random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	return order
}

// reveal returns the call that opens s's sealed ballot, or nil if something else sealed it.
func (d *Duties) reveal(ctx context.Context, s signer, election uint64) (*call, error) {
	query := contracts.Gov.PackCommitmentOf(election, s.address)
	commitment, err := contracts.Read(ctx, d.config.Chain, nil, query, contracts.Gov.UnpackCommitmentOf)
	if err != nil {
		return nil, fmt.Errorf("cannot read the sealed ballot of %s: %w", s.address, err)
	}
	salt := d.salt(s, election)
	for _, sealed := range d.ballots.sealed() {
		if contracts.Commitment(election, s.address, sealed.Ranking, salt) == commitment {
			return &call{"revealed ballot", contracts.Gov.PackRevealBallot(election, sealed.Ranking, salt)}, nil
		}
	}
	return nil, nil
}

func (d *Duties) salt(s signer, election uint64) common.Hash {
	return keys.BallotSalt(s.key, d.config.Genesis, election)
}
