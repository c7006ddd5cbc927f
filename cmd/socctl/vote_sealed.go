package main

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/voting"
)

func ballotSafe(c *cli.Context) voting.Safe { return voting.SafeIn(c.String("dir")) }

// finishSealed takes the second step after ballots were sealed. Waiting for it would hold up a
// script that votes for one testnet member after another, so there only the last command waits.
func finishSealed(c *cli.Context, s *session, result *voteResult) error {
	poll, err := voting.Load(c.Context, s.client, result.Number)
	if err != nil {
		return err
	}
	enough := (c.Bool("all") || c.IsSet("file")) && len(poll.Committed) >= poll.Needed()
	if len(poll.Sealed()) > 0 && !c.Bool("no-wait") && (s.key != nil || enough || len(poll.Waiting()) == 0 || poll.TakesBallots() != nil) {
		s.out.Notef("Sealed. Waiting to reveal: %s", poll.Describe())
		outcomes, err := poll.RevealKept(c.Context, s.keyring(poll.Members), ballotSafe(c))
		if err != nil {
			return err
		}
		for _, outcome := range outcomes {
			if outcome.Late != nil {
				return hint.Errorf("the ballot of %s was revealed too late to count: %v", poll.Members.Name(outcome.Voter), outcome.Late).
					Hint("'socctl election status' shows where the election stands")
			}
		}
		if poll, err = voting.Load(c.Context, s.client, result.Number); err != nil {
			return err
		}
	}
	sealed := poll.Members.Names(poll.Sealed())
	for _, ballot := range result.Ballots {
		if slices.Contains(sealed, ballot.Voter) {
			result.Sealed = append(result.Sealed, ballot.Voter)
		}
	}
	return nil
}

func voteReveal(c *cli.Context, s *session, poll *voting.Poll) error {
	voters := poll.Sealed()
	if c.IsSet("as") || s.key != nil {
		voter, err := chosenVoter(c, s, poll.Members)
		if err != nil {
			return err
		}
		voters = slices.DeleteFunc(voters, func(other common.Address) bool { return other != voter })
	}
	if len(voters) == 0 {
		return hint.Inputf("there is no sealed ballot to reveal").Hint("'socctl election status' shows where the election stands")
	}
	ballots, err := ballotsToReveal(c, poll, voters)
	if err != nil {
		return err
	}
	if err := poll.AwaitReveals(c.Context); err != nil {
		return err
	}
	outcomes, err := poll.Reveal(c.Context, ballots, s.keyring(poll.Members), ballotSafe(c))
	if err != nil {
		return err
	}
	if len(outcomes) == 1 && outcomes[0].Late != nil {
		return outcomes[0].Late
	}
	result := voteResult{Number: poll.Number}
	result.add(poll, outcomes)
	return result.print(s)
}

func ballotsToReveal(c *cli.Context, poll *voting.Poll, voters []common.Address) ([]voting.Ballot, error) {
	if c.Args().Present() {
		ballot, err := poll.Ballot(voters[0], c.Args().Slice())
		return []voting.Ballot{ballot}, err
	}
	ballots, err := poll.Kept(c.Context, voters, ballotSafe(c))
	if err == nil && len(ballots) == 0 {
		err = hint.Inputf("%s holds no sealed ballot of %s", ballotSafe(c), poll.List(voters)).
			Hint(voting.RevealAgainHint)
	}
	return ballots, err
}
