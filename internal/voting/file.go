package voting

import (
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/pkg/ballot"
)

// FromFile checks every ballot of a file. Those that name no voter, as in BLT and PrefLib files,
// are dealt out in order to the voters that have not voted and that the file does not name.
func (p *Poll) FromFile(file *ballot.File) ([]Ballot, error) {
	named := make([]common.Address, len(file.Ballots))
	for i, line := range file.Ballots {
		voter, err := p.voterOf(line, file.Format == ballot.BLT)
		if err == nil && voter != (common.Address{}) && slices.Contains(named[:i], voter) {
			err = hint.Inputf("%s votes twice", p.Members.Name(voter)).Hint("keep one ballot for each voter")
		}
		if err == nil && i >= len(p.Voters) {
			err = p.tooManyBallots()
		}
		if err != nil {
			return nil, hint.Errorf("line %d: %w", line.Line, err)
		}
		named[i] = voter
	}
	spare := without(p.Waiting(), named)
	var ballots []Ballot
	for i, line := range file.Ballots {
		voters := named[i : i+1]
		if named[i] == (common.Address{}) {
			if line.Count > uint64(len(spare)) {
				return nil, hint.Errorf("line %d: %w", line.Line, p.tooManyBallots())
			}
			voters, spare = spare[:line.Count], spare[line.Count:]
		}
		for _, voter := range voters {
			checked, err := p.Ballot(voter, standing(file, line))
			if err != nil {
				return nil, hint.Errorf("line %d: %w", line.Line, err)
			}
			ballots = append(ballots, checked)
		}
	}
	return ballots, nil
}

func (p *Poll) tooManyBallots() error {
	return hint.Inputf("more ballots than the %d voters that have yet to vote", len(p.Waiting())).
		Hint("a voter has one ballot; 'socctl tally' counts a file of any size offline")
}

// voterOf is zero for a ballot that names no voter. A BLT file's id may be a mere serial number.
func (p *Poll) voterOf(line ballot.Ballot, mayBeSerial bool) (common.Address, error) {
	if line.Voter == "" {
		return common.Address{}, nil
	}
	voter, err := p.Members.Find("voter", line.Voter)
	switch {
	case err != nil && mayBeSerial && strings.Trim(line.Voter, "0123456789") == "":
		return common.Address{}, nil
	case err != nil:
		return common.Address{}, err
	case line.Count != 1:
		return common.Address{}, hint.Inputf("%s has %d ballots", voter.Name, line.Count).Hint("a voter has one ballot")
	}
	return voter.Account, p.MayVote(voter.Account)
}

// standing is the names on a ballot, less those that the file marks as withdrawn.
func standing(file *ballot.File, line ballot.Ballot) []string {
	var names []string
	for _, position := range line.Ranking {
		if candidate := file.Candidates[position]; !candidate.Withdrawn {
			names = append(names, candidate.Name)
		}
	}
	return names
}
