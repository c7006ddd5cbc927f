// Package misbehave makes an honest engine Byzantine by standing between it and the world. Testnets
// and the simulator use it; the honest code does not know that it exists.
package misbehave

import (
	"github.com/socchain/socchain/internal/node/engine"
)

// Apply returns config with its network and pool replaced by lying ones. Each of ways is one of
// nodeconfig.Misbehaviours.
func Apply(config engine.Config, ways []string) engine.Config {
	for _, way := range ways {
		config.Pool = pool{Pool: config.Pool, way: way}
		config.Network = network{honest: config.Network, way: way, genesis: config.Genesis, signer: config.Signer}
	}
	return config
}
