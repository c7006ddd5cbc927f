package main

import (
	"math/rand/v2"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/members"
	"github.com/socchain/socchain/internal/voting"
)

func voteCommand() *cli.Command {
	return &cli.Command{
		Name:      "vote",
		Usage:     "Cast ballots in the open election",
		ArgsUsage: "[CANDIDATE...]",
		Description: "A ballot ranks at least as many candidates as there are seats, best first, by name or address. " +
			"Every ballot is checked before any is sent, and the command returns once they are in a block.\n\n" +
			"Sealed ballots take two steps. With --key, --file or --all the command waits for the other voters " +
			"and then reveals. A single testnet ballot is kept in --dir and revealed by the last voter's command, " +
			"by 'socctl election wait' or by --reveal.",
		UsageText: `socctl vote --as node1 node9 node8 node7 node6
socctl vote --all --random --seed 7
socctl vote --file ballots.csv
socctl vote --standing --as node1 node9 node8 node7 node6 node5
socctl vote --rpc http://127.0.0.1:8545 --key me.key ada bo cy di`,
		Flags: signFlags(electionTimeout, append([]cli.Flag{
			&cli.StringFlag{Name: "as", Usage: "vote as `VOTER`; by default the owner of --key"},
			&cli.StringFlag{Name: "file", TakesFile: true, Usage: "cast the ballots in `FILE`: a table, BLT or PrefLib"},
			&cli.BoolFlag{Name: "all", Usage: "with --random, vote for everyone who has not yet"},
			&cli.BoolFlag{Name: "random", Usage: "rank all candidates in a random order"},
			&cli.Uint64Flag{Name: "seed", Usage: "draw the random order from the number `S`"},
			&cli.BoolFlag{Name: "dry-run", Usage: "check and show the ballots, and send none"},
			&cli.BoolFlag{Name: "standing", Usage: "have the voter's node cast this ranking in every election"},
			&cli.BoolFlag{Name: "clear", Usage: "with --standing, withdraw the ranking"},
			&cli.StringFlag{Name: "admin", Usage: "with --standing off a testnet, the `URL` of the node's admin port"},
			&cli.StringFlag{Name: "token-file", TakesFile: true, Usage: "and the `FILE` that holds its token"},
			&cli.BoolFlag{Name: "no-wait", Usage: "seal the ballots, and leave revealing them for later"},
			&cli.BoolFlag{Name: "reveal", Usage: "reveal sealed ballots: those kept in --dir, or the ranking given"},
		}, tableFlags()...)...),
		Action: func(c *cli.Context) error {
			if err := checkVoteUsage(c); err != nil {
				return hint.Errorf("%w", err).Hint("'socctl vote --help' has an example of each way to vote")
			}
			return withChain(vote)(c)
		},
	}
}

func checkVoteUsage(c *cli.Context) error {
	given := func(flag string) bool { return c.IsSet(flag) && c.Value(flag) != false }
	for _, pair := range [][2]string{
		{"all", "random"}, {"seed", "random"}, {"clear", "standing"}, {"admin", "standing"}, {"admin", "token-file"},
		{"token-file", "admin"}, {"encoding", "file"}, {"sheet", "file"},
	} {
		if given(pair[0]) && !given(pair[1]) {
			return hint.Inputf("--%s needs --%s", pair[0], pair[1])
		}
	}
	for _, group := range [][]string{
		{"file", "random", "standing", "reveal"}, {"as", "all", "file"}, {"no-wait", "dry-run", "standing", "reveal"},
	} {
		if both := slices.DeleteFunc(group, func(flag string) bool { return !given(flag) }); len(both) > 1 {
			return hint.Inputf("--%s and --%s do not go together", both[0], both[1])
		}
	}
	for _, flag := range []string{"file", "random", "clear"} {
		if given(flag) && c.Args().Present() {
			return hint.Inputf("--%s takes no candidates", flag)
		}
	}
	many := given("all") || given("file") || given("reveal") && !c.Args().Present()
	switch {
	case !many && !given("as") && !given("key"):
		return hint.Inputf("say who votes, with --as VOTER or --key FILE")
	case !many && !given("random") && !given("clear") && !c.Args().Present():
		return hint.Inputf("the ballot ranks no candidates")
	}
	return nil
}

// chosenVoter is the member named by --as, or else the owner of --key.
func chosenVoter(c *cli.Context, s *session, directory members.Directory) (common.Address, error) {
	if !c.IsSet("as") {
		return keys.Address(s.key), nil
	}
	voter, err := directory.Find("voter", c.String("as"))
	return voter.Account, err
}

func vote(c *cli.Context, s *session) error {
	if c.Bool("standing") {
		return voteStanding(c, s)
	}
	poll, err := voting.Load(c.Context, s.client, 0)
	if err != nil {
		return err
	}
	if c.Bool("reveal") {
		return voteReveal(c, s, poll)
	}
	if err := poll.TakesBallots(); err != nil {
		return err
	}
	result := voteResult{Number: poll.Number}
	if c.Bool("random") {
		result.Seed = new(c.Uint64("seed"))
		if !c.IsSet("seed") {
			*result.Seed = uint64(rand.Uint32())
		}
	}
	ballots, err := chooseBallots(c, s, poll, result.Seed)
	if err != nil {
		return err
	}
	if result.DryRun = c.Bool("dry-run"); result.DryRun {
		for _, ballot := range ballots {
			result.Ballots = append(result.Ballots, castBallot{Voter: poll.Members.Name(ballot.Voter), Ranking: poll.Members.Names(ballot.Ranking)})
		}
		return result.print(s)
	}
	outcomes, err := poll.Cast(c.Context, ballots, s.keyring(poll.Members), ballotSafe(c))
	if err != nil {
		return hint.Errorf("%w", err).Otherwise("a ballot that was sent may still land; 'socctl election status' shows whose are in")
	}
	if len(outcomes) == 1 && outcomes[0].Late != nil && !c.Bool("all") {
		return outcomes[0].Late
	}
	result.add(poll, outcomes)
	if poll.Settings.SealedBallots {
		if err := finishSealed(c, s, &result); err != nil {
			return err
		}
	}
	return result.print(s)
}

func chooseBallots(c *cli.Context, s *session, poll *voting.Poll, seed *uint64) ([]voting.Ballot, error) {
	if path := c.String("file"); c.IsSet("file") {
		file, err := readBallotFile(c, path)
		if err != nil {
			return nil, err
		}
		showNotes(s.out, path, file.Notes)
		ballots, err := poll.FromFile(file)
		if err != nil {
			return nil, hint.Errorf("%s: %w", path, err)
		}
		return ballots, nil
	}
	if c.Bool("all") {
		return poll.Random(poll.Waiting(), *seed), nil
	}
	voter, err := chosenVoter(c, s, poll.Members)
	if err == nil {
		err = poll.MayVote(voter)
	}
	switch {
	case err != nil:
		return nil, err
	case seed != nil:
		return poll.Random([]common.Address{voter}, *seed), nil
	}
	ballot, err := poll.Ballot(voter, c.Args().Slice())
	return []voting.Ballot{ballot}, err
}
