package contracts

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"
)

// Text writes the change's value as a manifest has it: 7, registry, 4m or 1 gwei.
func (c Change) Text() string {
	choice := c.Value.BitLen() <= 1
	switch {
	case c.Setting == SettingElectorate && choice:
		return Electorates[c.Value.Uint64()]
	case c.Setting == SettingIncumbents && choice:
		return IncumbentRules[c.Value.Uint64()]
	case c.Setting == SettingSealedBallots && choice:
		return strconv.FormatBool(c.Value.Sign() != 0)
	case c.Setting <= SettingElectionPeriodBlocks:
		return c.Value.String()
	case c.Setting >= SettingMinGasPrice:
		return FormatWei(c.Value)
	case c.Value.Cmp(big.NewInt(math.MaxUint32)) > 0:
		return c.Value.String() + "s"
	}
	duration := time.Duration(c.Value.Int64()) * time.Second
	return strings.NewReplacer("h0m0s", "h", "m0s", "m").Replace(duration.String())
}

// FormatWei writes wei exactly, in the unit that suits their size.
func FormatWei(wei *big.Int) string {
	for _, unit := range []struct {
		name       string
		wei, least int64
	}{{"ether", 1e18, 1e14}, {"gwei", 1e9, 1e7}} {
		if wei.Cmp(big.NewInt(unit.least)) >= 0 {
			decimal := new(big.Rat).SetFrac(wei, big.NewInt(unit.wei)).FloatString(18)
			return strings.TrimSuffix(strings.TrimRight(decimal, "0"), ".") + " " + unit.name
		}
	}
	return wei.String() + " wei"
}
