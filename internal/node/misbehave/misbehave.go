// Package misbehave makes an honest engine Byzantine by standing between it and the world. Testnets
// and the simulator use it; the honest code does not know that it exists.
package misbehave

import (
	"fmt"
	"slices"
	"strings"

	"github.com/socchain/socchain/internal/node/engine"
)

// The ways to misbehave.
const (
	Silent     = "silent"     // sends nothing
	Equivocate = "equivocate" // tells half its peers the opposite, and signs two blocks
	Withhold   = "withhold"   // keeps bodies from some peers, and claims blocks that it never sends
	Garbage    = "garbage"    // proposes and serves nonsense
	LieTime    = "lie-time"   // proposes with a clock that is years off
	Censor     = "censor"     // never proposes a transaction
	Flood      = "flood"      // sends votes and proposals for future rounds and heights
)

// All lists every way to misbehave.
var All = []string{Silent, Equivocate, Withhold, Garbage, LieTime, Censor, Flood}

// Apply returns config with its network and pool replaced by lying ones.
func Apply(config engine.Config, ways []string) (engine.Config, error) {
	for _, way := range ways {
		if !slices.Contains(All, way) {
			return config, fmt.Errorf("unknown way to misbehave %q: choose from %s", way, strings.Join(All, ", "))
		}
		config.Pool = pool{Pool: config.Pool, way: way}
		config.Network = network{honest: config.Network, way: way, genesis: config.Genesis, signer: config.Signer}
	}
	return config, nil
}
