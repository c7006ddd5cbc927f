// Package voting does what a voter or governor does about an election: it opens one, checks
// ballots, casts them, and reveals those that were sealed.
package voting

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/members"
	"github.com/socchain/socchain/internal/ui"
	"github.com/socchain/socchain/pkg/client"
)

// Poll is an election, with the names of those in it.
type Poll struct {
	contracts.ElectionRecord
	Members members.Directory
	chain   *client.Client
}

// Ballot is a voter's ranking, best first.
type Ballot struct {
	Voter   common.Address
	Ranking []common.Address
}

// Load reads an election, or the latest if number is 0.
func Load(ctx context.Context, chain *client.Client, number uint64) (*Poll, error) {
	election, err := chain.Election(ctx, number)
	if err != nil {
		return nil, err
	}
	directory, err := members.Load(ctx, chain, slices.Concat(election.Voters, election.Candidates)...)
	return &Poll{ElectionRecord: election, Members: directory, chain: chain}, err
}

// InProgress reports whether the election has opened and not ended.
func (p *Poll) InProgress() bool { return p.Number > 0 && !client.Ended(p.ElectionRecord) }

// TakesBallots says why no ballot can be cast now, if none can.
func (p *Poll) TakesBallots() error {
	switch {
	case !p.InProgress():
		return hint.Inputf("no election is open").Hint("open one with 'socctl election start'")
	case p.Phase != contracts.PhaseCommitting && p.Phase != contracts.PhaseVoting:
		return hint.Inputf("election %d is closed to new ballots", p.Number).
			Hint("follow it with 'socctl election wait'")
	}
	return nil
}

// Waiting lists the voters that have cast no ballot, open or sealed.
func (p *Poll) Waiting() []common.Address { return without(p.Voters, p.Voted, p.Committed) }

func without(all []common.Address, leftOut ...[]common.Address) []common.Address {
	unwanted := slices.Concat(leftOut...)
	return slices.DeleteFunc(slices.Clone(all), func(account common.Address) bool { return slices.Contains(unwanted, account) })
}

// List names some accounts in one line.
func (p *Poll) List(accounts []common.Address) string { return ui.List(p.Members.Names(accounts)) }

// MayVote says why an account cannot cast a ballot, if it cannot.
func (p *Poll) MayVote(voter common.Address) error {
	name := p.Members.Name(voter)
	switch {
	case !slices.Contains(p.Voters, voter):
		return hint.Inputf("%s is not a voter in election %d", name, p.Number).Hint("the voters are %s", p.List(p.Voters))
	case slices.Contains(p.Voted, voter):
		return hint.Inputf("%s has already voted in election %d", name, p.Number).
			Hint("a ballot cannot be changed; 'socctl election status' shows who has yet to vote")
	case slices.Contains(p.Committed, voter):
		return hint.Inputf("%s has already voted in election %d, with a sealed ballot", name, p.Number).
			Hint("a ballot cannot be changed; 'socctl vote --reveal' reveals it")
	}
	return nil
}

// Ballot checks a voter's ranking of names or addresses by the contract's rules.
func (p *Poll) Ballot(voter common.Address, names []string) (Ballot, error) {
	ranking, err := Rank(p.Members, voter, names)
	if err != nil {
		return Ballot{}, err
	}
	choices := p.List(without(p.Candidates, []common.Address{voter}))
	if strangers := without(ranking, p.Candidates); len(strangers) > 0 {
		return Ballot{}, hint.Inputf("%s is not a candidate in election %d", p.Members.Name(strangers[0]), p.Number).
			Hint("the candidates are %s", choices)
	}
	if seats := int(p.Settings.Seats); len(ranking) < seats {
		return Ballot{}, tooShort(len(ranking), seats).Hint("rank at least %d of %s", seats, choices)
	}
	return Ballot{Voter: voter, Ranking: ranking}, nil
}

func tooShort(ranked, seats int) *hint.Error {
	return hint.Inputf("the ranking is too short: it names %d, and there are %d seats", ranked, seats)
}

// Rank looks the names up, and refuses a repeat or the voter itself.
func Rank(directory members.Directory, voter common.Address, names []string) ([]common.Address, error) {
	var ranking []common.Address
	for _, name := range names {
		candidate, err := directory.Find("candidate", name)
		switch {
		case err != nil:
			return nil, err
		case candidate.Account == voter:
			return nil, hint.Inputf("%s cannot vote for itself", candidate.Name).Hint("rank only other candidates")
		case slices.Contains(ranking, candidate.Account):
			return nil, hint.Inputf("%s is ranked twice", candidate.Name).Hint("name each candidate once")
		}
		ranking = append(ranking, candidate.Account)
	}
	return ranking, nil
}

// Standing checks a ranking for every election to come. Governors may be in it, as they stand again.
func Standing(ctx context.Context, chain *client.Client, directory members.Directory, voter common.Address, names []string) ([]common.Address, error) {
	ranking, err := Rank(directory, voter, names)
	if err != nil {
		return nil, err
	}
	for _, member := range directory {
		if member.Role == contracts.RoleVoter && slices.Contains(ranking, member.Account) {
			return nil, hint.Inputf("%s is a voter, and never a candidate", member.Name).Hint("rank only candidates and governors")
		}
	}
	settings, err := client.Read(ctx, chain, contracts.Gov.PackSettings(), contracts.Gov.UnpackSettings)
	if seats := int(settings.Seats); err == nil && len(ranking) < seats {
		err = tooShort(len(ranking), seats).Hint("rank at least %d, and more to make up for those not standing", seats)
	}
	return ranking, err
}

// Random gives each voter a ranking of all other candidates. It depends only on the seed and on
// the voter's place in the roll, so one seed gives the same ballots on like networks.
func (p *Poll) Random(voters []common.Address, seed uint64) []Ballot {
	ballots := make([]Ballot, len(voters))
	for i, voter := range voters {
		ranking := without(p.Candidates, []common.Address{voter})
		random := rand.New(rand.NewPCG(seed, uint64(slices.Index(p.Voters, voter))))
		random.Shuffle(len(ranking), func(a, b int) { ranking[a], ranking[b] = ranking[b], ranking[a] })
		ballots[i] = Ballot{Voter: voter, Ranking: ranking}
	}
	return ballots
}
