package main

import (
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/admin"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/members"
	"github.com/socchain/socchain/internal/voting"
)

func voteStanding(c *cli.Context, s *session) error {
	directory, err := members.Load(c.Context, s.client)
	if err != nil {
		return err
	}
	voter, err := chosenVoter(c, s, directory)
	if err != nil {
		return err
	}
	var ranking []common.Address
	if !c.Bool("clear") {
		if ranking, err = voting.Standing(c.Context, s.client, directory, voter, c.Args().Slice()); err != nil {
			return err
		}
	}
	name := directory.Name(voter)
	node, err := adminOf(c, s, name, voter)
	if err != nil {
		return err
	}
	defer node.Close()
	if err := node.SetStanding(c.Context, ranking); err != nil {
		return hint.Errorf("the node of %s did not take the ranking: %w", name, err).
			Hint("check that it is running, and that the admin token is its own")
	}
	result := struct {
		Voter   string   `json:"voter"`
		Ranking []string `json:"ranking"`
	}{name, directory.Names(ranking)}
	return s.out.Result(result, func() {
		if len(ranking) == 0 {
			s.out.Linef("%s has no standing ballot now.", name)
			return
		}
		s.out.Linef("Whenever %s may vote, its node casts this, less whoever is not standing.", name)
		s.out.Paragraph("Ranking:", strings.Join(result.Ranking, " > "))
	})
}

// adminOf connects to the private port of a member's node.
func adminOf(c *cli.Context, s *session, name string, member common.Address) (*admin.Client, error) {
	if c.IsSet("admin") {
		token, err := admin.ReadToken(c.String("token-file"))
		if err != nil {
			return nil, hint.Inputf("%w", err).Hint("name the token_file of the node's [admin] settings")
		}
		return admin.Dial(c.String("admin"), token)
	}
	if s.network != nil {
		if node, err := s.network.Node(member.Hex()); err == nil {
			return s.network.Admin(node)
		}
	}
	return nil, hint.Inputf("a standing ballot is kept by the voter's node, and none is known for %s", name).
		Hint("name its admin port with --admin URL --token-file FILE")
}
