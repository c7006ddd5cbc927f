package main

import (
	"math/big"
	"strconv"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/internal/voting"
	"github.com/socchain/socchain/pkg/client"
)

func committeeCommand() *cli.Command {
	return &cli.Command{
		Name:        "committee",
		Usage:       "Show who governs, since when, and how to reach them",
		Description: "An endpoint is where other nodes link to a governor. The JSON also has each one's link key and, on a testnet, its RPC URL.",
		UsageText: `socctl committee
socctl committee --block 120 --json`,
		Flags:  readFlags(chainTimeout, &cli.Uint64Flag{Name: "block", Usage: "show the committee of block `N`, not of the latest"}),
		Action: withChain(showCommittee),
	}
}

type governorView struct {
	Slot     int            `json:"slot"`
	Name     string         `json:"name"`
	Address  common.Address `json:"address"`
	LinkKey  common.Hash    `json:"link_key"`
	Endpoint string         `json:"endpoint"`
	RPC      string         `json:"rpc,omitempty"`
}

type committeeView struct {
	Height    uint64         `json:"height"`
	Epoch     uint64         `json:"epoch"`
	Election  uint64         `json:"election"` // that chose it; 0 for the first committee
	Since     uint64         `json:"since"`
	SinceTime uint64         `json:"since_time"`
	Committee []string       `json:"committee"`
	Members   []governorView `json:"members"`
}

func committeeAt(c *cli.Context, s *session, height uint64) (contracts.Committee, error) {
	return client.Read(c.Context, s.client, contracts.Gov.PackCommitteeAt(height), contracts.Gov.UnpackCommitteeAt)
}

func showCommittee(c *cli.Context, s *session) error {
	height, err := s.client.Eth().BlockNumber(c.Context)
	if err != nil {
		return err
	}
	if c.Uint64("block") > height {
		return hint.Inputf("there is no block %d yet", c.Uint64("block")).Hint("the latest is block %d", height)
	} else if c.IsSet("block") {
		height = c.Uint64("block")
	}
	committee, err := committeeAt(c, s, height)
	if err != nil {
		return err
	}
	first, err := s.client.Eth().HeaderByNumber(c.Context, new(big.Int).SetUint64(min(max(committee.FirstBlock, 1), height)))
	if err != nil {
		return err
	}
	view := committeeView{
		Height: height, Epoch: committee.Epoch, Election: committee.Election, Since: committee.FirstBlock, SinceTime: first.Time,
	}
	var rows [][]string
	for slot, member := range committee.Members {
		governor := governorView{Slot: slot, Name: member.Name, Address: member.Account, LinkKey: member.LinkKey, Endpoint: member.Endpoint}
		if s.network != nil {
			if node, err := s.network.Node(member.Account.Hex()); err == nil {
				governor.RPC = s.network.RPCURL(node)
			}
		}
		view.Committee, view.Members = append(view.Committee, member.Name), append(view.Members, governor)
		rows = append(rows, []string{strconv.Itoa(slot), member.Name, member.Account.Hex(), member.Endpoint})
	}
	return s.out.Result(view, func() {
		s.out.Linef("Epoch %d: %d governors since block %d (%s).", view.Epoch, len(rows), view.Since, voting.Clock(view.SinceTime))
		s.out.Linef("The chain is at block %d. A block needs %d of them.", height, quorum.Strong(len(rows)))
		s.out.Table([]string{"SLOT", "NAME", "ADDRESS", "ENDPOINT"}, rows)
	})
}
