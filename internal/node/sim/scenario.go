// Package sim runs whole engines against a simulated network, disk, clock and ledger. A run depends
// on its scenario alone, so a seed replays a failure exactly.
package sim

import (
	"math/rand/v2"
	"slices"
	"time"

	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/quorum"
)

// Scenario is a network, and what goes wrong in it until Calm.
type Scenario struct {
	Seed  uint64
	Nodes int
	// Committees lists the nodes of each epoch, in a cycle. Each epoch lasts EpochBlocks.
	Committees  [][]int
	EpochBlocks uint64
	// Byzantine gives, by node, how it misbehaves, for the whole run.
	Byzantine [][]string

	// Delay is the one-way delay between two nodes. Until Calm it is stretched at random.
	Delay   func(from, to int) time.Duration
	Reorder bool
	Crashes int
	Outages int // links that drop what they carry, and partitions
	Wipe    bool
	Calm    time.Duration

	Transactions int
	// Heights is how many blocks every correct node must add after Calm.
	Heights uint64
	// CountBytes encodes every message to learn its size.
	CountBytes bool

	// WeakAux ends rounds on 2t+1 AUXs and NoLog forgets votes at a crash. Both must cause forks.
	WeakAux, NoLog bool
}

// sizes holds one committee that is its own quorum and every remainder of n divided by 3.
var sizes = []int{1, 4, 4, 5, 6, 7, 10}

// Random returns the scenario of a seed.
func Random(seed uint64) Scenario {
	random := rand.New(rand.NewPCG(seed, 0))
	first := sizes[seed%uint64(len(sizes))]
	s := Scenario{
		Seed: seed, Nodes: first + random.IntN(3), EpochBlocks: 2 + random.Uint64N(4),
		Reorder: random.IntN(2) == 0, Crashes: random.IntN(5), Outages: random.IntN(5),
		Calm: time.Second, Transactions: 12, Heights: 3,
	}
	base := time.Duration(2+random.IntN(15)) * time.Millisecond
	s.Delay = func(from, to int) time.Duration { return base + time.Duration((from+to)%3)*base/2 }

	s.Byzantine = make([][]string, s.Nodes)
	faulty := random.IntN(quorum.Faults(first) + 1)
	if random.IntN(2) == 0 {
		faulty = quorum.Faults(first)
	}
	for node := range faulty {
		for range 1 + random.IntN(2) {
			s.Byzantine[node] = append(s.Byzantine[node], nodeconfig.Misbehaviours[random.IntN(len(nodeconfig.Misbehaviours))])
		}
	}
	// A wiped governor is one of the t faults until it votes again.
	s.Wipe = faulty < quorum.Faults(first) && random.IntN(2) == 0
	least := 3*faulty + 1
	if s.Wipe {
		least += 3
	}
	for size := first; len(s.Committees) < 1+random.IntN(4); size = least + random.IntN(s.Nodes-least+1) {
		s.Committees = append(s.Committees, random.Perm(s.Nodes)[:size])
	}
	return s
}

// Steady returns a fixed committee of n correct nodes on a network without faults.
func Steady(n int, delay func(from, to int) time.Duration) Scenario {
	committee := make([]int, n)
	for i := range committee {
		committee[i] = i
	}
	return Scenario{Nodes: n, Committees: [][]int{committee}, EpochBlocks: 1 << 32, Byzantine: make([][]string, n), Delay: delay, Heights: 2}
}

func (s *Scenario) epochOf(height uint64) uint64 { return (height - 1) / s.EpochBlocks }

func (s *Scenario) governorsOf(height uint64) []int {
	return s.Committees[s.epochOf(height)%uint64(len(s.Committees))]
}

func (s *Scenario) correctAmong(nodes []int) []int {
	return slices.DeleteFunc(slices.Clone(nodes), func(node int) bool { return s.Byzantine[node] != nil })
}
