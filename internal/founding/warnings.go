package founding

import (
	"fmt"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/quorum"
	"github.com/socchain/socchain/pkg/genesis"
)

// Warnings says what is valid in a genesis but seldom meant.
func Warnings(spec genesis.Spec) []string {
	count := map[genesis.Role]int{}
	for _, member := range spec.Members {
		count[member.Role]++
	}
	var warnings []string
	if governors := count[genesis.Governor]; quorum.Faults(governors) == 0 {
		warnings = append(warnings, fmt.Sprintf("a first committee of %d tolerates no faulty governor; that takes 4", governors))
	}
	standing := count[genesis.Candidate]
	if spec.Settings.Incumbents == contracts.IncumbentRules.Of(contracts.IncumbentsAllowed) {
		standing += count[genesis.Governor]
	}
	if standing <= spec.Settings.Seats {
		warnings = append(warnings, fmt.Sprintf("no election can open until more candidates stand than there are seats: %d for %d",
			standing, spec.Settings.Seats))
	}
	registry := spec.Settings.Electorate == contracts.Electorates.Of(contracts.ElectorateRegistry)
	if !registry && count[genesis.Voter] > 0 {
		warnings = append(warnings, `members with the role voter have no vote until the electorate is "registry"`)
	}
	return warnings
}
