// Package members turns the names that people type into members, and addresses back into names.
package members

import (
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/pkg/client"
)

// Directory is a chain's members.
type Directory []contracts.Member

// Load reads the present members, and the records of any of others that have left.
func Load(ctx context.Context, chain *client.Client, others ...common.Address) (Directory, error) {
	present, err := chain.Members(ctx)
	if err != nil {
		return nil, err
	}
	directory := Directory(present)
	for _, account := range others {
		if directory.index(account) >= 0 {
			continue
		}
		former, err := client.Read(ctx, chain, contracts.Gov.PackMember(account), contracts.Gov.UnpackMember)
		if err != nil {
			return nil, err
		}
		if former.Name != "" {
			directory = append(directory, former)
		}
	}
	return directory, nil
}

func (d Directory) index(account common.Address) int {
	return slices.IndexFunc(d, func(member contracts.Member) bool { return member.Account == account })
}

// Name returns a member's name, or the address of an account that is none.
func (d Directory) Name(account common.Address) string {
	if at := d.index(account); at >= 0 {
		return d[at].Name
	}
	return account.Hex()
}

// Names is Name for each account. It is never nil.
func (d Directory) Names(accounts []common.Address) []string {
	names := make([]string, len(accounts))
	for i, account := range accounts {
		names[i] = d.Name(account)
	}
	return names
}

// Find looks a member up by address or by name, whatever its spacing and letter case. kind is what
// an error calls the member, such as "voter".
func (d Directory) Find(kind, nameOrAddress string) (contracts.Member, error) {
	folded := table.Fold(nameOrAddress)
	var names []string
	var found []contracts.Member
	for _, member := range d {
		if member.Name == nameOrAddress || common.IsHexAddress(folded) && common.HexToAddress(folded) == member.Account {
			return member, nil
		}
		if names = append(names, member.Name); table.Fold(member.Name) == folded {
			found = append(found, member)
		}
	}
	switch len(found) {
	case 0:
		return contracts.Member{}, hint.Inputf("unknown %s %q", kind, nameOrAddress).
			Hint("run 'socctl member list' to see the members").Suggest(nameOrAddress, names)
	case 1:
		return found[0], nil
	}
	return contracts.Member{}, hint.Inputf("%s %q could be %q or %q", kind, nameOrAddress, found[0].Name, found[1].Name).
		Hint("spell the name exactly, or give the address")
}
