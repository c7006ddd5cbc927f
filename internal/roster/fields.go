package roster

import (
	"crypto/sha256"
	"fmt"
	"net"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/hostport"
	"github.com/socchain/socchain/internal/table"
	"github.com/socchain/socchain/pkg/genesis"
)

// ParseRole reads a role in any letter case.
func ParseRole(text string) (genesis.Role, error) {
	roles := []string{string(genesis.Governor), string(genesis.Candidate), string(genesis.Voter)}
	if role := strings.TrimSuffix(table.Key(text), "s"); slices.Contains(roles, role) {
		return genesis.Role(role), nil
	}
	err := hint.Inputf("unknown role %s", table.Quote(text))
	if text == "" {
		err = hint.Inputf("the role is missing")
	} else if strings.ContainsAny(text, "0123456789") {
		err = hint.Inputf("unknown role") // a cell out of place may be a document's number
	}
	return "", err.Hint("a role is governor, candidate or voter").Suggest(text, roles)
}

// Check refuses a member whose name, identity or endpoint cannot be used.
func (m Member) Check() error {
	if m.Name == "" {
		return hint.Inputf("the name is missing").Hint("give each member a name; it will be public")
	}
	if m.Identity != "" {
		if err := CheckIdentity(m.Identity); err != nil {
			return err
		}
		if NormaliseIdentity(m.Name) == NormaliseIdentity(m.Identity) {
			return hint.Inputf("the name is the same as the identity, and names are public").
				Hint("use a document's number as the identity, and another name")
		}
	}
	if m.Endpoint != "" {
		return CheckEndpoint(m.Endpoint)
	}
	return nil
}

// NormaliseIdentity returns the form in which every way of writing a document's number is equal:
// its letters and digits, in one case.
func NormaliseIdentity(identity string) string { return table.Key(identity) }

var roundedNumber = regexp.MustCompile(`^\d[.,]\d+[eE]\+\d+$`)

// CheckIdentity refuses what cannot tell one person from another. It never repeats the identity.
func CheckIdentity(identity string) error {
	if NormaliseIdentity(identity) == "" {
		return hint.Inputf("the identity has no letters or digits").Hint("give the number of the verified document")
	}
	if roundedNumber.MatchString(identity) {
		return hint.Inputf("the identity is a number that a spreadsheet has rounded").
			Hint("format the column as text and enter the numbers again")
	}
	return nil
}

// CheckEndpoint refuses what is not host:port.
func CheckEndpoint(endpoint string) error {
	host, port, err := net.SplitHostPort(endpoint)
	number, _ := strconv.ParseUint(port, 10, 64)
	if err != nil || number == 0 || number > 65535 || !hostport.IsHost(host) {
		return hint.Inputf("the endpoint %s is not host:port", table.Quote(endpoint)).
			Hint("write it as node.example.org:30707 or [2001:db8::1]:30707")
	}
	return nil
}

// ParseAddress reads an account's address. One in mixed case must match its EIP-55 checksum.
func ParseAddress(text string) (common.Address, error) {
	address := common.HexToAddress(text)
	if !common.IsHexAddress(text) || address == (common.Address{}) {
		// Not repeated: it may be a postal address, or a private key in the wrong place.
		return common.Address{}, hint.Inputf("the address is not an Ethereum address").
			Hint("an address is 0x and 40 hex digits, not all zero")
	}
	digits := text[len(text)-2*common.AddressLength:]
	if digits != strings.ToLower(digits) && digits != strings.ToUpper(digits) && digits != address.Hex()[2:] {
		return common.Address{}, hint.Inputf("the address %s fails its checksum", text).Hint("it was mistyped: copy it again")
	}
	return address, nil
}

var linkKeyText = regexp.MustCompile(`^(?i)(0x)?[0-9a-f]{64}$`)

func parseLinkKey(text string) (finality.LinkKey, error) {
	if !linkKeyText.MatchString(text) {
		return finality.LinkKey{}, hint.Inputf("the link key is not 0x and 64 hex digits").
			Hint("'socctl keys show' prints a member's public link key")
	}
	return common.HexToHash(text), nil
}

var unsafeInFileName = regexp.MustCompile(`[^a-z0-9_]+`)

// FileName returns a name for a member's file or folder that is safe on any system and in any
// shell. Different members get different ones.
func FileName(name string) string {
	const maxLength = 40
	folded := table.Fold(name)
	safe := strings.Trim(unsafeInFileName.ReplaceAllString(folded, "-"), "-")
	if safe == folded && len(safe) <= maxLength {
		return safe
	}
	digest := sha256.Sum256([]byte(folded))
	return strings.TrimPrefix(fmt.Sprintf("%.*s.%x", maxLength, safe, digest[:4]), ".")
}
