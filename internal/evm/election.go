package evm

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/pkg/genesis"
	"github.com/socchain/socchain/pkg/stv"
)

// The limits of the contracts' ballot box.
const (
	MaxVoters     = 255
	MaxCandidates = 255
)

// ErrUnsupported marks a valid election that the contract cannot hold.
var ErrUnsupported = errors.New("the contract cannot count this election")

// Outcome is a count by the Election DApp. Gas is that of whole transactions.
type Outcome struct {
	Winners []int // in ascending order
	Ballots int
	// CastGas is the cost of the dearest ballot.
	CastGas uint64
	// CountGas is the sum over all Steps of the count, and StepGas the dearest of them.
	CountGas, StepGas uint64
	Steps             int
	CountTime         time.Duration
}

var (
	dapp      = contracts.NewElection()
	organiser = common.HexToAddress("0x0f")
)

// Count deploys the Election DApp, casts each ballot from a voter of its own, and counts.
func Count(ctx context.Context, e stv.Election) (*Outcome, error) { return CountAmong(ctx, e, 0) }

// CountAmong is Count with a roll of at least that many voters. Those without a ballot stay silent.
func CountAmong(ctx context.Context, e stv.Election, voters int) (*Outcome, error) {
	standing, rankings, err := encode(e)
	if err != nil {
		return nil, err
	}
	if voters > MaxVoters {
		return nil, fmt.Errorf("%w: it takes at most %d voters, not %d", ErrUnsupported, MaxVoters, voters)
	}
	d, err := deploy()
	if err != nil {
		return nil, err
	}
	if err := d.register(max(voters, len(rankings)), len(standing)); err != nil {
		return nil, err
	}
	// With no grace, the last ballot closes the vote.
	open := dapp.PackOpen(big.NewInt(int64(e.Seats)), big.NewInt(1), uint8(len(rankings)), 0, e.Seed)
	if _, err := d.send(organiser, open); err != nil {
		return nil, fmt.Errorf("opening the election: %w", err)
	}
	outcome := &Outcome{Ballots: len(rankings)}
	for i, ranking := range rankings {
		receipt, err := d.send(voter(i), dapp.PackVote(ranking))
		if err != nil {
			return nil, fmt.Errorf("casting ballot %d: %w", i+1, err)
		}
		outcome.CastGas = max(outcome.CastGas, receipt.GasUsed)
	}
	winners, err := d.count(ctx, outcome)
	if err != nil {
		return nil, fmt.Errorf("counting: %w", err)
	}
	for _, winner := range winners {
		outcome.Winners = append(outcome.Winners, standing[winner])
	}
	return outcome, nil
}

// encode strikes the withdrawn candidates, drops blank ballots, and gives each voter's ranking as
// positions among the standing.
func encode(e stv.Election) (standing []int, rankings [][]byte, err error) {
	if err := e.Validate(); err != nil {
		return nil, nil, err
	}
	if e.Rule != stv.BFT {
		return nil, nil, fmt.Errorf("%w: it has only the rule %s", ErrUnsupported, stv.BFT)
	}
	for candidate := range e.Candidates {
		if !slices.Contains(e.Withdrawn, candidate) {
			standing = append(standing, candidate)
		}
	}
	if len(standing) > MaxCandidates {
		return nil, nil, fmt.Errorf("%w: it takes at most %d candidates, not %d", ErrUnsupported, MaxCandidates, len(standing))
	}
	var ballots uint64
	for _, ballot := range e.Ballots {
		var ranking []byte
		for _, candidate := range ballot.Ranking {
			if position, stands := slices.BinarySearch(standing, candidate); stands {
				ranking = append(ranking, byte(position))
			}
		}
		if len(ranking) == 0 {
			continue
		}
		if ballots += ballot.Count; ballots <= MaxVoters {
			rankings = append(rankings, slices.Repeat([][]byte{ranking}, int(ballot.Count))...)
		}
	}
	if ballots > MaxVoters {
		return nil, nil, fmt.Errorf("%w: it takes at most %d ballots, not %d", ErrUnsupported, MaxVoters, ballots)
	}
	return standing, rankings, nil
}

// deployment is the DApp on a machine of its own.
type deployment struct {
	*Machine
	address common.Address
}

func deploy() (deployment, error) {
	machine, err := New(&core.Genesis{Config: genesis.ChainConfig(1), GasLimit: math.MaxInt64})
	if err != nil {
		return deployment{}, err
	}
	address, err := machine.Deploy(organiser, contracts.ElectionCode())
	if err != nil {
		return deployment{}, fmt.Errorf("deploying the election: %w", err)
	}
	return deployment{machine, address}, nil
}

func (d deployment) send(from common.Address, call []byte) (Receipt, error) {
	return d.Send(from, d.address, call)
}

func (d deployment) register(voters, candidates int) error {
	accounts, names := make([]common.Address, voters), make([]string, candidates)
	for i := range accounts {
		accounts[i] = voter(i)
	}
	for i := range names {
		names[i] = strconv.Itoa(i + 1)
	}
	for _, call := range [][]byte{dapp.PackAddVoters(accounts), dapp.PackAddCandidates(names)} {
		if _, err := d.send(organiser, call); err != nil {
			return fmt.Errorf("registering: %w", err)
		}
	}
	return nil
}

// count runs every step, noting their cost in outcome, and returns the winners' positions.
func (d deployment) count(ctx context.Context, outcome *Outcome) ([]byte, error) {
	start := time.Now()
	for done := false; !done; outcome.Steps++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		receipt, err := d.send(organiser, dapp.PackCount())
		if err != nil {
			return nil, err
		}
		outcome.CountGas += receipt.GasUsed
		outcome.StepGas = max(outcome.StepGas, receipt.GasUsed)
		if done, err = dapp.UnpackCount(receipt.Return); err != nil {
			return nil, err
		}
	}
	outcome.CountTime = time.Since(start)
	receipt, err := d.send(organiser, dapp.PackWinners())
	if err != nil {
		return nil, err
	}
	return dapp.UnpackWinners(receipt.Return)
}

// voter is the account of the voter at an index, clear of the precompiles.
func voter(index int) common.Address { return common.BigToAddress(big.NewInt(1<<32 + int64(index))) }
