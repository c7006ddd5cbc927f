package evm

import (
	"bytes"
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/params"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/pkg/genesis"
	"github.com/socchain/socchain/pkg/stv"
)

// testDApp adds assertions to a deployment.
type testDApp struct {
	deployment
	t *testing.T
}

func registered(t *testing.T, voters, candidates int) testDApp {
	t.Helper()
	d, err := deploy()
	if err == nil {
		err = d.register(voters, candidates)
	}
	if err != nil {
		t.Fatal(err)
	}
	return testDApp{d, t}
}

func (d testDApp) must(from common.Address, call []byte) []byte {
	d.t.Helper()
	receipt, err := d.send(from, call)
	if err != nil {
		d.t.Fatal(err)
	}
	return receipt.Return
}

func (d testDApp) refuses(from common.Address, call []byte, name string) {
	d.t.Helper()
	parsed, _ := contracts.ElectionMetaData.ParseABI()
	_, err := d.send(from, call)
	if revert := new(RevertError); !errors.As(err, &revert) || !bytes.HasPrefix(revert.Data, parsed.Errors[name].ID.Bytes()[:4]) {
		d.t.Errorf("got %v, want %s", err, name)
	}
}

func open(seats, minRanks int64, quorum uint8, grace uint32) []byte {
	return dapp.PackOpen(big.NewInt(seats), big.NewInt(minRanks), quorum, grace, [32]byte{})
}

func TestRegistrationIsGuarded(t *testing.T) {
	full := registered(t, MaxVoters, MaxCandidates)
	full.refuses(organiser, dapp.PackAddVoters([]common.Address{voter(999)}), "ElectionTooManyVoters")
	full.refuses(organiser, dapp.PackAddCandidates([]string{"one more"}), "ElectionTooManyCandidates")
	registered(t, 0, 3).refuses(organiser, open(1, 1, 0, 0), "ElectionQuorumUnreachable")

	d := registered(t, 2, 3)
	d.refuses(organiser, dapp.PackAddVoters([]common.Address{voter(1)}), "ElectionRepeatsVoter")
	d.refuses(organiser, dapp.PackAddCandidates([]string{"2"}), "ElectionRepeatsCandidate")
	d.refuses(organiser, open(0, 1, 0, 0), "BallotBoxBadTerms")
	d.refuses(organiser, open(4, 1, 0, 0), "BallotBoxBadTerms")
	d.refuses(organiser, open(1, 0, 0, 0), "BallotBoxBadTerms")
	d.refuses(organiser, open(1, 4, 0, 0), "BallotBoxBadTerms")
	d.refuses(organiser, open(1, 1, 3, 0), "ElectionQuorumUnreachable")
	d.refuses(voter(0), dapp.PackVote([]byte{0}), "ElectionWrongPhase")

	powers := [][]byte{dapp.PackAddVoters([]common.Address{voter(9)}), dapp.PackAddCandidates([]string{"x"}), open(1, 1, 0, 60)}
	for _, call := range powers {
		d.refuses(voter(0), call, "ElectionNotOrganiser")
	}
	d.must(organiser, open(1, 1, 0, 60))
	for _, call := range powers {
		d.refuses(organiser, call, "ElectionWrongPhase")
	}
}

func TestBadBallotsAreRefused(t *testing.T) {
	d := registered(t, 2, 3)
	d.must(organiser, open(1, 2, 2, 0))
	d.refuses(organiser, dapp.PackVote([]byte{0, 1}), "ElectionNotVoter")
	d.refuses(voter(0), dapp.PackVote(nil), "BallotTooShort")
	d.refuses(voter(0), dapp.PackVote([]byte{0}), "BallotTooShort")
	d.refuses(voter(0), dapp.PackVote([]byte{0, 3}), "BallotUnknownCandidate")
	d.refuses(voter(0), dapp.PackVote([]byte{0, 255}), "BallotUnknownCandidate")
	d.refuses(voter(0), dapp.PackVote([]byte{0, 1, 0}), "BallotRepeatsCandidate")
	d.must(voter(0), dapp.PackVote([]byte{0, 1}))
	d.refuses(voter(0), dapp.PackVote([]byte{1, 0}), "BallotAlreadyCast")
}

func TestBallotsOfEveryLengthReadBack(t *testing.T) {
	d := registered(t, MaxVoters, MaxCandidates)
	d.must(organiser, open(1, 1, MaxVoters, 0))
	if got, err := dapp.UnpackRankingOf(d.must(organiser, dapp.PackRankingOf(voter(0)))); err != nil || len(got) != 0 {
		t.Fatalf("before voting: %x, %v", got, err)
	}
	var ranking []byte
	for i := range MaxCandidates {
		ranking = append(ranking, byte(i*7%MaxCandidates))
		d.must(voter(i), dapp.PackVote(ranking))
		if got, err := dapp.UnpackRankingOf(d.must(organiser, dapp.PackRankingOf(voter(i)))); err != nil || !bytes.Equal(got, ranking) {
			t.Fatalf("cast %x, read %x, %v", ranking, got, err)
		}
	}
}

func TestVotingClosesAfterTheGrace(t *testing.T) {
	d := registered(t, 5, 3)
	d.must(organiser, open(1, 1, 2, 10))
	d.must(voter(0), dapp.PackVote([]byte{0}))
	d.NextBlock(1000)
	d.refuses(voter(0), dapp.PackCount(), "ElectionWrongPhase")
	d.must(voter(1), dapp.PackVote([]byte{2}))
	d.NextBlock(9)
	d.must(voter(2), dapp.PackVote([]byte{2}))
	d.refuses(voter(0), dapp.PackCount(), "ElectionWrongPhase")
	d.NextBlock(1)
	d.refuses(voter(3), dapp.PackVote([]byte{0}), "ElectionWrongPhase")
	d.must(voter(77), dapp.PackCount())
	if winners, err := dapp.UnpackWinners(d.must(organiser, dapp.PackWinners())); err != nil || !bytes.Equal(winners, []byte{2}) {
		t.Errorf("winners %v, %v", winners, err)
	}
	d.refuses(voter(0), dapp.PackCount(), "ElectionWrongPhase")
}

func TestADeadlineWaitsForOneBallot(t *testing.T) {
	d := registered(t, 3, 2)
	d.must(organiser, open(1, 1, 0, 10))
	d.NextBlock(11)
	d.refuses(voter(0), dapp.PackCount(), "ElectionWrongPhase")
	d.must(voter(0), dapp.PackVote([]byte{1}))
	d.must(voter(0), dapp.PackCount())
}

// Gas estimates rely on it, and nobody can stall a count by feeding it small steps.
func TestAStepIsTheSameWhateverGasItIsGiven(t *testing.T) {
	closed := func() testDApp {
		d := registered(t, 200, 200)
		d.must(organiser, open(150, 1, 200, 0))
		_, rankings, _ := encode(shapes["random"].election(200, 200, 150))
		for i, ranking := range rankings {
			d.must(voter(i), dapp.PackVote(ranking))
		}
		return d
	}
	ample, tight := closed(), closed()
	want, err := ample.send(organiser, dapp.PackCount())
	if err != nil {
		t.Fatal(err)
	}
	call := ethereum.CallMsg{From: organiser, To: &tight.address, Data: dapp.PackCount(), Gas: want.GasUsed - 1}
	if _, err := tight.Transact(call); err == nil {
		t.Error("a step ran with less gas than it needs")
	}
	call.Gas = want.GasUsed + params.SstoreSentryGasEIP2200
	if got, err := tight.Transact(call); err != nil || got.GasUsed != want.GasUsed {
		t.Errorf("used %d gas, want %d: %v", got.GasUsed, want.GasUsed, err)
	}
}

// Deployment enforces the limit of 24 KB on code.
func TestTheDAppRunsOnAChainBeforeShanghai(t *testing.T) {
	london := genesis.ChainConfig(1)
	london.ShanghaiTime, london.CancunTime, london.PragueTime, london.OsakaTime = nil, nil, nil, nil
	machine, err := New(&core.Genesis{Config: london})
	if err != nil {
		t.Fatal(err)
	}
	address, err := machine.Deploy(organiser, contracts.ElectionCode())
	if err != nil {
		t.Fatal(err)
	}
	d := testDApp{deployment{machine, address}, t}
	if err := d.register(1, 3); err != nil {
		t.Fatal(err)
	}
	d.must(organiser, open(2, 1, 1, 0))
	d.must(voter(0), dapp.PackVote([]byte{2, 1}))
	if winners, err := d.count(context.Background(), new(Outcome)); err != nil || !slices.Equal(winners, []byte{1, 2}) {
		t.Errorf("winners %v, %v", winners, err)
	}
}

func TestElectionsBeyondTheContractAreRefused(t *testing.T) {
	ballots := func(count uint64) []stv.Ballot { return []stv.Ballot{{Ranking: []int{0}, Count: count}} }
	for want, e := range map[string]stv.Election{
		"only the rule bft":       {Rule: stv.Scottish, Candidates: 2, Seats: 1, Ballots: ballots(1)},
		"255 candidates, not 256": {Rule: stv.BFT, Candidates: 256, Seats: 1, Ballots: ballots(1)},
		"not 1000000000000":       {Rule: stv.BFT, Candidates: 2, Seats: 1, Ballots: ballots(stv.MaxBallots)},
		"255 voters, not 256":     {Rule: stv.BFT, Candidates: 2, Seats: 1, Ballots: ballots(1)},
	} {
		voters := 0
		if strings.Contains(want, "voters") {
			voters = 256
		}
		if _, err := CountAmong(context.Background(), e, voters); !errors.Is(err, ErrUnsupported) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
