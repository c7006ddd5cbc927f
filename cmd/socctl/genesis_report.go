package main

import (
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/founding"
	"github.com/socchain/socchain/internal/kyc"
	"github.com/socchain/socchain/internal/ui"
	"github.com/socchain/socchain/pkg/genesis"
)

// genesisReport is what every genesis command prints under --json.
type genesisReport struct {
	Hash       common.Hash      `json:"hash"`
	ChainID    uint64           `json:"chain_id"`
	Testnet    bool             `json:"testnet"`
	Governors  []string         `json:"governors"`
	Candidates []string         `json:"candidates"`
	Voters     []string         `json:"voters"`
	Members    []genesis.Member `json:"members"`
	Settings   kyc.Terms        `json:"settings"`
}

// printGenesis starts with the hash, and leaves the rest of the text to details.
func printGenesis(out *ui.UI, g *genesis.Genesis, details func(*ui.UI, genesisReport)) error {
	names := func(role genesis.Role) []string {
		found := []string{}
		for _, member := range g.Spec.Members {
			if member.Role == role {
				found = append(found, member.Name)
			}
		}
		return found
	}
	report := genesisReport{
		Hash: g.Hash(), ChainID: g.Spec.ChainID, Testnet: g.Spec.Testnet, Members: g.Spec.Members, Settings: kyc.TermsOf(g.Spec),
		Governors: names(genesis.Governor), Candidates: names(genesis.Candidate), Voters: names(genesis.Voter),
	}
	for _, warning := range founding.Warnings(g.Spec) {
		out.Warnf("%s", warning)
	}
	return out.Result(report, func() {
		out.Linef("genesis %s", report.Hash)
		if report.Testnet {
			out.Linef("This is a testnet's genesis: its nodes accept injected faults.")
		}
		out.Linef("")
		details(out, report)
	})
}

func printMembers(out *ui.UI, g *genesis.Genesis) {
	var rows [][]string
	for _, member := range g.Spec.Members {
		rows = append(rows, []string{member.Name, string(member.Role), member.Address.Hex(), member.Endpoint})
	}
	out.Table([]string{"NAME", "ROLE", "ADDRESS", "ENDPOINT"}, rows)
}

func printTerms(out *ui.UI, terms kyc.Terms) {
	var rows [][]string
	for _, term := range terms.List() {
		rows = append(rows, []string{term.Name, term.Value})
	}
	out.Table([]string{"SETTING", "VALUE"}, rows)
	if len(terms.Funded) == 0 {
		return
	}
	rows = nil
	for _, account := range terms.Funded {
		rows = append(rows, []string{account.Address.Hex(), fmt.Sprint(account.Balance)})
	}
	out.Linef("")
	out.Table([]string{"FUNDED", "WEI"}, rows)
}
