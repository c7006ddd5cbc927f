package kyc

import (
	"fmt"
	"slices"

	"github.com/socchain/socchain/pkg/genesis"
)

// Term is one of the terms, as text.
type Term struct{ Name, Value string }

// List returns every term but the funded accounts, under its name in a manifest.
func (t Terms) List() []Term {
	var list []Term
	add := func(name string, value any) { list = append(list, Term{name, fmt.Sprint(value)}) }
	add("chain_id", t.ChainID)
	add("gas_limit", t.GasLimit)
	add("heartbeat", t.Heartbeat)
	if t.Seats == 0 {
		add("seats", "as many as the first committee")
	} else {
		add("seats", t.Seats)
	}
	add("electorate", t.Electorate)
	add("incumbents", t.Incumbents)
	add("sealed_ballots", t.SealedBallots)
	add("election_period_blocks", t.ElectionPeriodBlocks)
	add("election_period", t.ElectionPeriod)
	add("grace", t.Grace)
	add("ready_timeout", t.ReadyTimeout)
	add("reveal_timeout", t.RevealTimeout)
	add("voting_timeout", t.VotingTimeout)
	add("motion_lifetime", t.MotionLifetime)
	add("min_gas_price", t.MinGasPrice.String()+" wei")
	add("block_reward", t.BlockReward.String()+" wei")
	add("reward_pool", t.RewardPool.String()+" wei")
	if t.MemberBalance != nil {
		add("member_balance", t.MemberBalance.String()+" wei")
	}
	if t.Limits.PerOrganisation > 0 {
		add("max_per_organisation", t.Limits.PerOrganisation)
	}
	if t.Limits.PerJurisdiction > 0 {
		add("max_per_jurisdiction", t.Limits.PerJurisdiction)
	}
	return list
}

// Difference says in words the first way in which a genesis differs from the attested one.
func Difference(given, attested *genesis.Genesis) string {
	for _, member := range given.Spec.Members {
		if !slices.Contains(attested.Spec.Members, member) {
			return fmt.Sprintf("its member %q is not attested as it stands there", member.Name)
		}
	}
	for _, member := range attested.Spec.Members {
		if !slices.Contains(given.Spec.Members, member) {
			return fmt.Sprintf("it lacks the member %q", member.Name)
		}
	}
	givenTerms, attestedTerms := TermsOf(given.Spec), TermsOf(attested.Spec)
	want := attestedTerms.List()
	for i, term := range givenTerms.List() {
		if term != want[i] {
			return fmt.Sprintf("its %s is %s, not %s", term.Name, term.Value, want[i].Value)
		}
	}
	switch {
	case digest("funded", givenTerms.Funded) != digest("funded", attestedTerms.Funded):
		return "its accounts start with other balances"
	case given.Spec.Testnet:
		return "it is a testnet's"
	}
	return "its contracts, their storage or the order of its members differ"
}
