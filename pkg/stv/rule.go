package stv

import (
	"fmt"

	"github.com/holiman/uint256"
)

// Rule names a way to count.
type Rule string

const (
	// BFT is the rule of SocChain's contracts. A ballot starts at 10^18 units; a candidate is
	// elected on exceeding ballots/(seats+1), rounded up to a unit. Totals are compared to nine
	// decimals, then by Borda score, then by lot.
	BFT Rule = "bft"
	// Scottish is the rule of the Scottish Local Government Elections Order 2007. A ballot starts
	// at 10^5 units; a candidate is elected on reaching floor(ballots/(seats+1))+1 votes. Ties go by
	// the latest stage at which the totals differed, then by lot.
	Scottish Rule = "scottish"
)

// ParseRule returns the rule of that name.
func ParseRule(name string) (Rule, error) {
	if _, known := rules[Rule(name)]; !known {
		return "", fmt.Errorf("unknown rule %q: the rules are %s and %s", name, BFT, Scottish)
	}
	return Rule(name), nil
}

// units is an amount of votes in a rule's smallest unit. A total needs up to 100 bits, and the
// product in a transfer 160.
type units = uint256.Int

// terms is all that differs between the rules.
type terms struct {
	decimals  uint8  // a vote is 10^decimals units
	minDigits uint8  // decimals that a total is always written with
	tieGrain  uint64 // totals are rounded to this many units before they are compared
	// quota returns the quota, and the least total that elects.
	quota    func(ballots, seats uint64) (quota, threshold units)
	tieBreak TieRule // tried before the lot
}

var rules = map[Rule]terms{
	BFT:      {decimals: bftDecimals, tieGrain: 1e9, quota: bftQuota, tieBreak: ByBorda},
	Scottish: {decimals: scottishDecimals, minDigits: scottishDecimals, tieGrain: 1, quota: scottishQuota, tieBreak: ByEarlierStage},
}

const (
	bftDecimals      = 18
	scottishDecimals = 5
)

func bftQuota(ballots, seats uint64) (quota, threshold units) {
	quota = product(ballots, powerOfTen(bftDecimals))
	quota.Div(quota.AddUint64(&quota, seats), uint256.NewInt(seats+1))
	threshold.AddUint64(&quota, 1)
	return quota, threshold
}

func scottishQuota(ballots, seats uint64) (quota, threshold units) {
	quota = product(ballots/(seats+1)+1, powerOfTen(scottishDecimals))
	return quota, quota
}

// votes converts an amount for the result.
func (t terms) votes(amount *units) Votes {
	var whole, fraction units
	whole.DivMod(amount, uint256.NewInt(powerOfTen(t.decimals)), &fraction)
	return Votes{whole.Uint64(), fraction.Uint64() * powerOfTen(maxDecimals-t.decimals), t.minDigits}
}

// rounded is a total as it is compared with others: to the nearest grain.
func (t terms) rounded(total *units) (grains units) {
	grains.Div(grains.AddUint64(total, t.tieGrain/2), uint256.NewInt(t.tieGrain))
	return grains
}
