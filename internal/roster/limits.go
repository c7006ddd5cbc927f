package roster

import (
	"fmt"
	"strings"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/pkg/genesis"
)

// Limits caps the first committee's governors that share an organisation or a jurisdiction.
// Zero is no limit.
type Limits struct {
	PerOrganisation int `json:"max_per_organisation"`
	PerJurisdiction int `json:"max_per_jurisdiction"`
}

// Check refuses governors that breach a limit, naming every row of every breach.
func (l Limits) Check(members []Member) error {
	found := append(
		breaches(members, "organisation", l.PerOrganisation, func(m Member) string { return m.Organisation }),
		breaches(members, "jurisdiction", l.PerJurisdiction, func(m Member) string { return m.Jurisdiction })...)
	if len(found) == 0 {
		return nil
	}
	return hint.Inputf("%s", strings.Join(found, "; ")).
		Hint("make some of them candidates, fill in what is missing, or raise the limit")
}

func breaches(members []Member, kind string, limit int, groupOf func(Member) string) []string {
	if limit == 0 {
		return nil
	}
	var groups, found []string
	governors := map[string][]string{}
	for _, member := range members {
		if member.Role != genesis.Governor {
			continue
		}
		key := table.Key(groupOf(member))
		if governors[key] == nil {
			groups = append(groups, groupOf(member))
		}
		governors[key] = append(governors[key], member.label())
	}
	for _, group := range groups {
		key := table.Key(group)
		names := strings.Join(governors[key], ", ")
		if key == "" { // or a blank cell would be a way round the limit
			found = append(found, fmt.Sprintf("the limit per %s cannot be checked, as none is given for %s", kind, names))
		} else if count := len(governors[key]); count > limit {
			found = append(found, fmt.Sprintf("%s %s has %d governors, over the limit of %d: %s",
				kind, table.Quote(group), count, limit, names))
		}
	}
	return found
}

func (m Member) label() string {
	if m.Line == 0 {
		return m.Name
	}
	return fmt.Sprintf("%s (line %d)", m.Name, m.Line)
}
