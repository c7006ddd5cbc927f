// Package wei reads amounts of ether as people write them.
package wei

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"
)

var (
	amountPattern = regexp.MustCompile(`^([0-9][0-9_]{0,60}(?:\.[0-9]{1,30})?) *(wei|gwei|ether|eth)?$`)
	weiPerUnit    = map[string]int64{"": 1, "wei": 1, "gwei": 1e9, "ether": 1e18, "eth": 1e18}
)

// Amount is written as a number of wei or with a unit: "2 gwei", "0.5 ether".
type Amount big.Int

// Int returns the amount.
func (a *Amount) Int() *big.Int { return (*big.Int)(a) }

// MarshalText writes the amount in wei.
func (a *Amount) MarshalText() ([]byte, error) { return a.Int().MarshalText() }

// UnmarshalText reads an amount.
func (a *Amount) UnmarshalText(text []byte) error {
	parts := amountPattern.FindStringSubmatch(strings.ToLower(strings.TrimSpace(string(text))))
	if parts == nil {
		return fmt.Errorf(`%q is not an amount such as 1000, "2 gwei" or "0.5 ether"`, text)
	}
	amount, _ := new(big.Rat).SetString(strings.ReplaceAll(parts[1], "_", ""))
	amount.Mul(amount, big.NewRat(weiPerUnit[parts[2]], 1))
	if !amount.IsInt() {
		return fmt.Errorf("%q is not a whole number of wei", text)
	}
	a.Int().Set(amount.Num())
	return nil
}

// Parse reads wei, or a number with a unit such as 2gwei.
func Parse(text string) (*big.Int, error) {
	var amount Amount
	if err := amount.UnmarshalText([]byte(text)); err != nil {
		return nil, err
	}
	if amount.Int().BitLen() > 256 {
		return nil, errors.New("the amount is too large")
	}
	return amount.Int(), nil
}
