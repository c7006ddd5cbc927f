package chaos

import (
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/ctxtime"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/voting"
)

const (
	electionInterval = 500 * time.Millisecond
	// stepTimeout gives up on a node that a fault has taken, in favour of another.
	stepTimeout = 5 * time.Second
)

// holdElections keeps an election going until ctx ends. Faults break steps off all the time, so
// each attempt starts from what the chain says, and the report counts the handovers.
func holdElections(ctx context.Context, network *testnet.Network, seed uint64) {
	for ctxtime.Sleep(ctx, electionInterval) == nil {
		step, cancel := context.WithTimeout(ctx, stepTimeout)
		_ = advanceElection(step, network, seed)
		cancel()
	}
}

// advanceElection opens an election, casts its missing ballots, or reveals them.
func advanceElection(ctx context.Context, network *testnet.Network, seed uint64) error {
	chain, err := network.Client(ctx)
	if err != nil {
		return err
	}
	defer chain.Close()
	safe := voting.SafeIn(network.Dir)
	poll, err := voting.Load(ctx, chain, 0)
	if err != nil {
		return err
	}
	switch poll.Phase {
	case contracts.PhaseCommitting, contracts.PhaseVoting:
		voters := slices.DeleteFunc(poll.Waiting(), func(voter common.Address) bool { return !network.HoldsKey(voter) })
		_, err = poll.Cast(ctx, poll.Random(voters, seed+poll.Number), network.KeyOf, safe)
	case contracts.PhaseRevealing:
		_, err = poll.RevealKept(ctx, network.KeyOf, safe)
	default:
		_, err = voting.Open(ctx, chain, network.KeyOf)
	}
	return err
}
