package contracts_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	. "github.com/socchain/socchain/contracts" //nolint:revive // the package under test
	"github.com/socchain/socchain/pkg/genesis"
	"github.com/socchain/socchain/pkg/stv"
)

func shuffled(random *rand.Rand, e ElectionRecord, voter common.Address) []byte {
	ranked := ranking(e, voter)
	random.Shuffle(len(ranked), func(i, j int) { ranked[i], ranked[j] = ranked[j], ranked[i] })
	return ranked
}

// recount checks the winners against the library, from nothing but the contract's views.
func (w *world) recount(e ElectionRecord) {
	w.t.Helper()
	election := stv.Election{Rule: stv.BFT, Candidates: len(e.Candidates), Seats: int(e.Settings.Seats), Seed: e.Seed}
	for _, cast := range read(w, Gov.PackBallots(e.Number), Gov.UnpackBallots) {
		ballot := stv.Ballot{Count: 1}
		for _, position := range cast.Ranking {
			ballot.Ranking = append(ballot.Ranking, int(position))
		}
		election.Ballots = append(election.Ballots, ballot)
	}
	result, err := stv.Count(election)
	w.same("recount", err, nil)
	var winners []common.Address
	for _, winner := range slices.Sorted(slices.Values(result.Winners)) {
		winners = append(winners, e.Candidates[winner])
	}
	w.same("winners", e.Winners, winners)
}

// nearlyAlike gives all but the first two voters one order, which vary may then disturb. Those two lead
// with the least loved, so that the count needs every exclusion as well as every surplus.
func nearlyAlike(vary func(place int, ranked []byte)) func(ElectionRecord, int) []byte {
	return func(e ElectionRecord, place int) []byte {
		ranked := ranking(e, outsider)
		if last := len(ranked) - 1; place < 2 {
			return append([]byte{ranked[last-place]}, ranked[:last-1]...)
		}
		vary(place, ranked)
		return ranked
	}
}

func TestThePapersLargestElectionIsCheap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, test := range []struct {
		name           string
		ballot         func(e ElectionRecord, place int) []byte
		count, advance uint64
	}{
		{"random", func(e ElectionRecord, _ int) []byte { return shuffled(random, e, outsider) }, 3.3e6, 3.7e6},
		{"unanimous", func(e ElectionRecord, _ int) []byte { return ranking(e, outsider) }, 4.05e6, 4.45e6},
		{"unanimous but two", nearlyAlike(func(int, []byte) {}), 4.6e6, 5e6},
		{"staggered", nearlyAlike(func(place int, ranked []byte) { // neighbours part at every rank
			for pair := range slices.Chunk(ranked[place%2:], 2) {
				slices.Reverse(pair)
			}
		}), 4.05e6, 4.45e6},
		{"alike in the better half", nearlyAlike(func(_ int, ranked []byte) { // no two ballots are the same
			rest := ranked[75:]
			random.Shuffle(len(rest), func(i, j int) { rest[i], rest[j] = rest[j], rest[i] })
		}), 4.4e6, 4.8e6},
	} {
		t.Run(test.name, func(t *testing.T) {
			w := shape{governors: 150, candidates: 150}.with(func(s *genesis.Settings) { s.Seats, s.Grace = 75, 0 }).start(t)
			e := w.open()
			var castGas uint64
			for place, voter := range e.Voters[49:] {
				castGas = max(castGas, w.send(voter, Gov.PackCastBallot(1, test.ballot(e, place))).GasUsed)
			}
			w.settle()
			e = w.wantPhase(PhaseAwaitingReady)
			w.recount(e)
			t.Logf("ballot %d gas, count %d, its whole transaction %d", castGas, e.CountGas, w.dearestStep)
			if castGas > 200_000 || e.CountGas > min(test.count, w.dearestStep) || w.dearestStep > test.advance {
				t.Errorf("want a ballot within 200000 gas, and a count within %d in one transaction of %d", test.count, test.advance)
			}
		})
	}
}

// Every step runs under the cap of a transaction, or the harness fails it.
func TestAdvanceFitsATransactionAtTheLimits(t *testing.T) {
	w := shape{governors: 254, candidates: 255, voters: 255}.with(func(s *genesis.Settings) { s.Electorate = "registry" }).start(t)
	w.refuses("TooManyCandidates", node(1), Gov.PackProposeAdmission(record(900, RoleCandidate)))
	w.refuses("TooManyVoters", node(1), Gov.PackProposeAdmission(record(900, RoleVoter)))
	w.refuses("TooManyCandidates", node(1), set(SettingSeats, 253))
	w.refuses("TooManyCandidates", node(1), set(SettingIncumbents, int64(IncumbentsAllowed)))
	for i := range 400 { // more than one step can review after the switch
		w.propose(node(255+i/32), set(SettingGrace, int64(100+i)))
	}
	w.vote(w.open().Voters) // on like ballots every stage moves them all
	w.block(1)
	w.signal(nodes(255, 508))
	w.block(1)
	for id := range uint64(400) { // a full review shares a step with the change of the whole committee
		w.send(node(1), Gov.PackApproveMotion(id+1))
	}
	w.block(1)
	e := w.wantPhase(PhaseSwitched)
	w.recount(e)
	w.same("committee", w.governors(), nodes(255, 508))
	t.Logf("count %d gas, dearest step %d", e.CountGas, w.dearestStep)
}

func TestAMotionMendsAnOverfullCandidateList(t *testing.T) {
	w := shape{governors: 2, candidates: 254}.with(func(s *genesis.Settings) { s.Seats, s.ElectionPeriodBlocks = 1, 1 }).start(t)
	w.pass(set(SettingSeats, 2)) // the open election still has one seat, so it frees a candidate too many
	w.pass(Gov.PackProposeAdmission(record(257, RoleCandidate)))
	w.finish()
	w.wait(1)
	w.same("obstacle", w.outlook().Obstacle, ObstacleTooManyCandidates)
	w.pass(Gov.PackProposeRemoval(node(257)))
	w.same("candidates", len(w.wantPhase(PhaseVoting).Candidates), 255)
}

// A random member makes a random call. The harness fails on an advance() that reverts or stays due,
// and on a refusal without a published error.
func TestAnySequenceOfCallsKeepsTheChainSound(t *testing.T) {
	var switches, voids, passed int
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 0))
		w := shape{governors: 1 + int(seed)%4, candidates: 5, voters: 3}.with(func(s *genesis.Settings) {
			s.ElectionPeriodBlocks, s.VotingTimeout, s.SealedBallots = 2, 100*time.Second, seed%2 == 0
		}).start(t)
		promised := map[uint64][]common.Address{}
		for range 120 {
			for range random.IntN(4) {
				w.actAtRandom(random)
			}
			w.settle()
			promised[w.Number+2] = w.committeeAt(w.Number + 2)
			if committee, known := promised[w.Number]; known {
				w.same("the committee known two blocks ahead", w.governors(), committee)
			}
			w.NextBlock(random.Uint64N(12))
		}
		for number := range w.status().Election {
			if e := w.election(number + 1); e.Phase == PhaseSwitched {
				switches++
				w.recount(e)
			} else if e.Phase == PhaseVoid {
				voids++
			}
		}
		for id := range read(w, Gov.PackMotionCount(), Gov.UnpackMotionCount) {
			if w.motion(id+1).State == StatePassed {
				passed++
			}
		}
	}
	if switches < 10 || voids < 3 || passed < 10 {
		t.Errorf("the walks saw too little: %d switches, %d void elections, %d motions passed", switches, voids, passed)
	}
}

func (w *world) actAtRandom(random *rand.Rand) {
	const accounts = 14
	e, someone := w.latest(), 1+random.IntN(accounts)
	most := func(senders []common.Address, call func(common.Address) []byte) {
		for _, sender := range senders {
			if random.IntN(4) > 0 {
				w.try(sender, call(sender))
			}
		}
	}
	sealedRanking := func(voter common.Address) []byte { return ranking(e, voter) }
	switch random.IntN(8) {
	case 0:
		most(e.Voters, func(v common.Address) []byte { return Gov.PackCastBallot(e.Number, shuffled(random, e, v)) })
	case 1:
		most(e.Voters, func(v common.Address) []byte {
			return Gov.PackCommitBallot(e.Number, Commitment(e.Number, v, sealedRanking(v), salt))
		})
	case 2:
		most(e.Voters, func(v common.Address) []byte { return Gov.PackRevealBallot(e.Number, sealedRanking(v), salt) })
	case 3, 4:
		most(e.Winners, func(common.Address) []byte { return Gov.PackSignalReady(e.Number) })
	case 5:
		if open := read(w, Gov.PackOpenMotions(), Gov.UnpackOpenMotions); len(open) > 0 {
			id := open[random.IntN(len(open))]
			most(nodes(1, accounts), func(common.Address) []byte { return Gov.PackApproveMotion(id) })
		}
	case 6:
		w.try(outsider, Gov.PackAdvance()) // early in the block
	default:
		admit := Gov.PackProposeAdmission(record(someone, RoleCandidate+uint8(someone%4/3)))
		calls := [][]byte{
			admit, admit, admit, Gov.PackProposeRemoval(node(someone)), Gov.PackProposeCancellation(e.Number),
			set(SettingSeats, 1+random.Int64N(5)), set(SettingElectorate+uint8(random.IntN(3)), random.Int64N(2)),
			Gov.PackProposeSettings([]Change{{Setting: SettingGrace, Value: big.NewInt(random.Int64N(2) * 20)}}),
			Gov.PackRequestElection(), Gov.PackWithdrawMembership(), Gov.PackWithdrawRewards(node(someone)),
		}
		w.try(node(1+random.IntN(accounts)), calls[random.IntN(len(calls))])
	}
}
