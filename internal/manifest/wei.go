package manifest

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
)

var (
	amountPattern = regexp.MustCompile(`^([0-9][0-9_]{0,60}(?:\.[0-9]{1,30})?) *(wei|gwei|ether|eth)?$`)
	weiPerUnit    = map[string]int64{"": 1, "wei": 1, "gwei": 1e9, "ether": 1e18, "eth": 1e18}
)

// Wei is an amount, written as a number of wei or with a unit: "2 gwei", "0.5 ether".
type Wei big.Int

// Int returns the amount.
func (w *Wei) Int() *big.Int { return (*big.Int)(w) }

// MarshalText writes the amount in wei.
func (w *Wei) MarshalText() ([]byte, error) { return w.Int().MarshalText() }

// UnmarshalText reads an amount.
func (w *Wei) UnmarshalText(text []byte) error {
	parts := amountPattern.FindStringSubmatch(strings.ToLower(strings.TrimSpace(string(text))))
	if parts == nil {
		return fmt.Errorf(`%q is not an amount such as 1000, "2 gwei" or "0.5 ether"`, text)
	}
	amount, _ := new(big.Rat).SetString(strings.ReplaceAll(parts[1], "_", ""))
	amount.Mul(amount, big.NewRat(weiPerUnit[parts[2]], 1))
	if !amount.IsInt() {
		return fmt.Errorf("%q is not a whole number of wei", text)
	}
	w.Int().Set(amount.Num())
	return nil
}
