package stv

import (
	"cmp"
	"fmt"
	"math/bits"
	"strings"
)

const maxDecimals = 18

// Votes is an exact, non-negative number of votes. Compare two with Cmp.
type Votes struct {
	whole     uint64
	fraction  uint64 // in units of 10^-18
	minDigits uint8
}

// String writes the exact value in decimal. Scottish totals have five decimals, as on the official
// sheets; other values have as many as they need.
func (v Votes) String() string {
	digits := fmt.Sprintf("%0*d", maxDecimals, v.fraction)
	digits = digits[:max(len(strings.TrimRight(digits, "0")), int(v.minDigits))]
	return strings.TrimSuffix(fmt.Sprintf("%d.%s", v.whole, digits), ".")
}

// MarshalText writes the same as String, so that JSON holds a string and loses no digit.
func (v Votes) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// Float64 is the value to about 16 digits.
func (v Votes) Float64() float64 { return float64(v.whole) + float64(v.fraction)/1e18 }

// Cmp returns -1, 0 or 1 as v is less than, equal to or greater than other.
func (v Votes) Cmp(other Votes) int {
	return cmp.Or(cmp.Compare(v.whole, other.whole), cmp.Compare(v.fraction, other.fraction))
}

func powerOfTen(exponent uint8) uint64 {
	power := uint64(1)
	for range exponent {
		power *= 10
	}
	return power
}

func product(a, b uint64) units {
	high, low := bits.Mul64(a, b)
	return units{low, high}
}
