package voting

import (
	"context"
	"crypto/ecdsa"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/pkg/client"
)

// Opening is the result of asking for an election.
type Opening struct {
	Number uint64 `json:"number"`
	// Open is false while too few governors have asked.
	Open        bool `json:"open"`
	AlreadyOpen bool `json:"already_open"`
	// Missing is how many more governors must ask.
	Missing int `json:"requests_missing"`
}

// Outlook reads when the next election opens, or why it cannot.
func Outlook(ctx context.Context, chain *client.Client) (contracts.Outlook, error) {
	return client.Read(ctx, chain, contracts.Gov.PackOutlook(), contracts.Gov.UnpackOutlook)
}

// Open asks for an election in the name of as many governors in the keyring as it takes, and
// returns once it has opened or they are too few. It does nothing while one is in progress.
func Open(ctx context.Context, chain *client.Client, keyring Keyring) (Opening, error) {
	poll, err := Load(ctx, chain, 0)
	if err != nil {
		return Opening{}, err
	}
	if poll.InProgress() {
		return Opening{Number: poll.Number, Open: true, AlreadyOpen: true}, nil
	}
	outlook, err := Outlook(ctx, chain)
	if err != nil {
		return Opening{}, err
	}
	if err := Obstacle(outlook); err != nil {
		return Opening{}, err
	}
	keys, err := poll.requesters(ctx, outlook, keyring)
	if err != nil {
		return Opening{}, err
	}
	err = together(0, len(keys), func(i int) error {
		if _, err := chain.RequestElection(ctx, keys[i]); !refusedAs(err, "ElectionInProgress", "AlreadyRequested") {
			return err
		}
		return nil
	})
	if err != nil {
		return Opening{}, err
	}
	opening := Opening{Number: poll.Number + 1}
	if outlook, err = Outlook(ctx, chain); err != nil {
		return Opening{}, err
	}
	if outlook.Obstacle == contracts.ObstacleNone {
		opening.Missing = max(int(outlook.RequestsNeeded)-len(outlook.Requests), 0)
	}
	_, err = chain.WaitElection(ctx, 0, func(latest contracts.ElectionRecord) bool {
		opening.Open = latest.Number >= opening.Number
		return opening.Open || opening.Missing > 0
	})
	if opening.Open {
		opening.Missing = 0
	}
	return opening, err
}

// requesters picks the keys of governors that have not asked yet, no more than are needed.
func (p *Poll) requesters(ctx context.Context, outlook contracts.Outlook, keyring Keyring) ([]*ecdsa.PrivateKey, error) {
	committee, err := p.chain.Committee(ctx, nil)
	if err != nil {
		return nil, err
	}
	var governors []common.Address
	var keys []*ecdsa.PrivateKey
	held := false
	for _, governor := range committee.Members {
		governors = append(governors, governor.Address)
		key, err := keyring(governor.Address)
		if err != nil {
			continue
		}
		held = true
		if !slices.Contains(outlook.Requests, governor.Address) && len(keys)+len(outlook.Requests) < int(outlook.RequestsNeeded) {
			keys = append(keys, key)
		}
	}
	if !held {
		return nil, hint.Inputf("only a sitting governor can ask for an election").
			Hint("sign with --key FILE as one of %s", p.List(governors))
	}
	return keys, nil
}

// Obstacle says why no election can open, if that will not pass by itself.
func Obstacle(outlook contracts.Outlook) error {
	switch outlook.Obstacle {
	case contracts.ObstacleTooFewCandidates:
		return hint.Inputf("too few candidates: %d can stand for %d seats, and an election needs more candidates than seats",
			outlook.Candidates, outlook.Seats).
			Hint("start a testnet with more --candidates, or admit some or lower the seats with 'socctl motion'")
	case contracts.ObstacleTooManyCandidates:
		return hint.Inputf("too many candidates: %d would stand", outlook.Candidates).
			Hint("remove some with 'socctl motion'")
	case contracts.ObstacleNoVoters:
		return hint.Inputf("the registry has no voters").Hint("admit some with 'socctl motion'")
	}
	return nil
}
