// Package roster reads the table of a network's founding members.
package roster

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/pkg/genesis"
)

// MaxMembers bounds a roster's rows. The genesis has its own, lower limits for each role.
const MaxMembers = 10_000

// Member is a row of a roster. Only Name and Role are always set.
type Member struct {
	Line         int
	Name         string
	Role         genesis.Role
	Identity     string // a document's number: personal data, never to be shown or stored
	Organisation string
	Jurisdiction string
	Endpoint     string
	Address      common.Address
	LinkKey      finality.LinkKey
}

// Roster is the members in the order of their rows. No two share a name, an identity, an address,
// a link key or an endpoint.
type Roster struct {
	Members []Member
	Notes   []string // what was assumed, for the user to see
}

// columnNames maps each accepted heading, as a table.Key, to its column.
var columnNames = map[string]string{
	"name": "name", "membername": "name", "nodename": "name",
	"role":     "role",
	"identity": "identity", "document": "identity", "documentnumber": "identity",
	"organisation": "organisation", "organization": "organisation", "org": "organisation",
	"jurisdiction": "jurisdiction", "country": "jurisdiction",
	"endpoint": "endpoint",
	"address":  "address", "account": "address",
	"linkkey": "link_key",
}

func isColumnName(cell string) bool { return columnNames[table.Key(cell)] != "" }

// ReadFile reads a roster from CSV, TSV or xlsx. The options' Known is not used.
func ReadFile(path string, options table.Options) (*Roster, error) {
	options.Known = isColumnName
	sheet, err := table.ReadFile(path, options)
	if err != nil {
		return nil, table.InFile(path, err)
	}
	roster, err := fromTable(sheet)
	if err != nil {
		return nil, table.InFile(path, err)
	}
	return roster, nil
}

func fromTable(sheet *table.Table) (*Roster, error) {
	header, rows, found := sheet.Split(isColumnName)
	if !found {
		return nil, table.Errorf(0, "no header row names the columns").Hint(headerHint)
	}
	columns, ignored, err := locateColumns(header)
	if err != nil {
		return nil, err
	}
	roster := &Roster{Notes: sheet.Notes}
	for _, heading := range ignored {
		roster.Notes = append(roster.Notes, fmt.Sprintf("the column %s was ignored", table.Quote(heading)))
	}
	if len(rows) == 0 {
		return nil, table.Errorf(header.Line, "there are no members under the header").Hint("add a row for each member")
	}
	if len(rows) > MaxMembers {
		return nil, table.Errorf(0, "%d members are more than the limit of %d", len(rows), MaxMembers)
	}
	for _, row := range rows {
		if len(row.Cells) > len(header.Cells) {
			return nil, table.Errorf(row.Line, "the row has more cells than the header has columns").
				Hint("put quotation marks around any cell that holds the separator")
		}
		member, err := columns.member(row)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", row.Line, err)
		}
		roster.Members = append(roster.Members, member)
	}
	return roster, checkDistinct(roster.Members)
}

const headerHint = "start with the header name,role and add any of identity, organisation, jurisdiction, endpoint, address, link_key"

// columns gives the position of each column that the roster has.
type columns map[string]int

func locateColumns(header table.Row) (found columns, ignored []string, err error) {
	found = columns{}
	for position, heading := range header.Cells {
		column := columnNames[table.Key(heading)]
		if column == "" {
			if heading != "" {
				ignored = append(ignored, heading)
			}
			continue
		}
		if earlier, taken := found[column]; taken {
			return nil, nil, table.Errorf(header.Line, "the columns %s and %s both give the %s",
				table.Quote(header.Cells[earlier]), table.Quote(heading), column).Hint("remove or rename one")
		}
		found[column] = position
	}
	for _, required := range []string{"name", "role"} {
		if _, present := found[required]; !present {
			return nil, nil, table.Errorf(header.Line, "the header has no %q column", required).Hint(headerHint)
		}
	}
	return found, ignored, nil
}

// placeholders are what people type in an optional cell that has no value.
var placeholders = []string{"-", "–", "—", "n/a", "#n/a", "none", "null", "tbd", "?"}

func (c columns) optional(row table.Row, column string) string {
	position, present := c[column]
	if !present || slices.Contains(placeholders, strings.ToLower(row.Cell(position))) {
		return ""
	}
	return row.Cell(position)
}

func (c columns) member(row table.Row) (member Member, err error) {
	member = Member{
		Line:         row.Line,
		Name:         row.Cell(c["name"]),
		Identity:     c.optional(row, "identity"),
		Organisation: c.optional(row, "organisation"),
		Jurisdiction: c.optional(row, "jurisdiction"),
		Endpoint:     c.optional(row, "endpoint"),
	}
	if member.Role, err = ParseRole(row.Cell(c["role"])); err != nil {
		return Member{}, err
	}
	if text := c.optional(row, "address"); text != "" {
		if member.Address, err = ParseAddress(text); err != nil {
			return Member{}, err
		}
	}
	if text := c.optional(row, "link_key"); text != "" {
		if member.LinkKey, err = parseLinkKey(text); err != nil {
			return Member{}, err
		}
	}
	return member, member.Check()
}

// checkDistinct refuses two rows that are one member, or that no node could tell apart.
func checkDistinct(members []Member) error {
	type field struct{ name, value string }
	firstLine := map[field]int{}
	for _, member := range members {
		fields := []field{
			{"name", table.Fold(member.Name)},
			{"identity", NormaliseIdentity(member.Identity)},
			{"endpoint", strings.ToLower(member.Endpoint)},
			{"address", strings.TrimLeft(string(member.Address[:]), "\x00")},
			{"link key", strings.TrimLeft(string(member.LinkKey[:]), "\x00")},
		}
		for _, field := range fields {
			if line, taken := firstLine[field]; taken && field.value != "" {
				return table.Errorf(member.Line, "%s has the same %s as the member on line %d",
					table.Quote(member.Name), field.name, line).
					Hint("each member has one row and its own %s; letter case and spacing do not count", field.name)
			}
			firstLine[field] = member.Line
		}
	}
	return nil
}
