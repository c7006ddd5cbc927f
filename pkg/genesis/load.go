package genesis

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/core"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/boundedfile"
	"github.com/socchain/socchain/internal/versioned"
)

// maxFileBytes holds some 500,000 funded accounts.
const maxFileBytes = 64 << 20

var errEdited = errors.New("this genesis differs from the one that was built: its chain rules or header were edited; " +
	"get the network's own genesis.json again")

// Load reads a genesis.json.
func Load(path string) (*Genesis, error) {
	content, err := boundedfile.ReadNamed(path, maxFileBytes)
	if err != nil {
		return nil, err
	}
	genesis, err := Parse(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return genesis, nil
}

// Parse reads the content of a genesis.json.
func Parse(content []byte) (*Genesis, error) {
	if len(content) > maxFileBytes {
		return nil, boundedfile.TooLarge(maxFileBytes)
	}
	content, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), content)
	if err != nil {
		return nil, err
	}
	spec, err := parseSection(content)
	if err != nil {
		return nil, err
	}
	block := new(core.Genesis)
	if err := json.Unmarshal(content, block); err != nil {
		return nil, fmt.Errorf("not a genesis: %w", err)
	}
	if block.Config == nil || block.Config.ChainID == nil {
		return nil, errors.New("not a genesis: it has no chain id")
	}
	spec.ChainID, spec.GasLimit = block.Config.ChainID.Uint64(), block.GasLimit
	if err := spec.checkChain(); err != nil {
		return nil, err
	}
	if err := checkState(block); err != nil {
		return nil, err
	}
	// The header is checked before it is hashed, and again once the state has named the governors.
	expected := spec.header()
	expected.ExtraData = block.ExtraData
	if !sameHeader(*block, *expected) {
		return nil, errEdited
	}
	genesis, err := newGenesis(spec, block)
	if err == nil && !sameHeader(*block, *genesis.Spec.header()) {
		return nil, errEdited
	}
	return genesis, err
}

// parseSection reads the version before anything that a newer format might have changed.
func parseSection(content []byte) (Spec, error) {
	var header struct {
		Section *struct{ Version uint64 } `json:"socchain"`
	}
	if err := json.Unmarshal(content, &header); err != nil {
		return Spec{}, fmt.Errorf("not a genesis: %w", err)
	}
	if header.Section == nil || header.Section.Version == 0 {
		return Spec{}, errors.New(`not a SocChain genesis: it has no "socchain" section with a version`)
	}
	if err := versioned.Check("the genesis", header.Section.Version, formatVersion); err != nil {
		return Spec{}, err
	}
	var file struct {
		Section section `json:"socchain"`
	}
	if err := json.Unmarshal(content, &file); err != nil {
		return Spec{}, fmt.Errorf("not a genesis: %w", err)
	}
	heartbeat, err := time.ParseDuration(file.Section.Heartbeat)
	if err != nil {
		return Spec{}, fmt.Errorf("heartbeat: %w", err)
	}
	return Spec{Heartbeat: heartbeat, Testnet: file.Section.Testnet}, nil
}

func checkState(block *core.Genesis) error {
	if len(block.Alloc[contracts.GovernanceAddress].Code) == 0 {
		return errors.New("not a SocChain genesis: it has no governance contract")
	}
	for address, account := range block.Alloc {
		if err := checkWei(account.Balance); err != nil {
			return fmt.Errorf("the balance of %s %w", address, err)
		}
	}
	return nil
}

// sameHeader compares all but the state. The hash leaves out the fork schedule, so an edit to that
// would otherwise split the network unnoticed.
func sameHeader(a, b core.Genesis) bool {
	a.Alloc, b.Alloc = nil, nil
	first, errFirst := json.Marshal(a)
	second, errSecond := json.Marshal(b)
	return errFirst == nil && errSecond == nil && bytes.Equal(first, second)
}
