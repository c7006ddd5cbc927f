package sim

import (
	"errors"
	"flag"
	"fmt"
	"reflect"
	"runtime"
	"testing"
	"time"

	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/quorum"
)

var (
	seeds     = flag.Uint64("seeds", 210, "how many seeds TestSeeds runs")
	firstSeed = flag.Uint64("seed", 0, "the first of them")
)

func tenMilliseconds(int, int) time.Duration { return 10 * time.Millisecond }

func TestSeeds(t *testing.T) {
	workers := uint64(runtime.GOMAXPROCS(0))
	for worker := range workers {
		t.Run(fmt.Sprint(worker), func(t *testing.T) {
			t.Parallel()
			for seed := *firstSeed + worker; seed < *firstSeed+*seeds; seed += workers {
				if _, err := Run(Random(seed)); err != nil {
					t.Fatalf("%v\nreplay: make soak SEED=%d SEEDS=1", err, seed)
				}
			}
		})
	}
}

func TestASeedReplaysExactly(t *testing.T) {
	for seed := range uint64(7) {
		first, _ := Run(Random(seed))
		if second, _ := Run(Random(seed)); !reflect.DeepEqual(first, second) || first.Heights == 0 {
			t.Fatalf("seed %d gave %+v, then %+v", seed, first, second)
		}
	}
}

func findFork(t *testing.T, scenario func(seed uint64) Scenario, sabotage func(*Scenario)) {
	t.Helper()
	for seed := range uint64(2000) {
		broken := scenario(seed)
		sabotage(&broken)
		if _, err := Run(broken); errors.Is(err, ErrFork) {
			t.Logf("seed %d: %v", seed, err)
			if _, err := Run(scenario(seed)); err != nil {
				t.Fatalf("the sound protocol fails too: %v", err)
			}
			return
		}
	}
	t.Fatal("the simulator found no fork")
}

func TestAWeakAuxQuorumForks(t *testing.T) {
	findFork(t, func(seed uint64) Scenario {
		s := Steady(6, tenMilliseconds)
		s.Seed, s.Calm, s.Reorder, s.Outages = seed, 2*time.Second, true, 8
		s.Byzantine[0] = []string{nodeconfig.Equivocate}
		return s
	}, func(s *Scenario) { s.WeakAux = true })
}

func TestWithoutTheLogItForks(t *testing.T) {
	findFork(t, func(seed uint64) Scenario {
		s := Steady(4, tenMilliseconds)
		s.Seed, s.Calm, s.Crashes, s.Transactions = seed, time.Second, 6, 30
		return s
	}, func(s *Scenario) { s.NoLog = true })
}

func TestEveryMisbehaviourAtEverySize(t *testing.T) {
	for _, n := range []int{4, 5, 6, 7, 10} {
		for _, way := range nodeconfig.Misbehaviours {
			s := Steady(n, tenMilliseconds)
			s.Calm, s.Transactions, s.Heights = 100*time.Millisecond, 5, 4
			for node := range quorum.Faults(n) {
				s.Byzantine[node] = []string{way}
			}
			result, err := Run(s)
			if err != nil {
				t.Fatalf("%d governors, %s: %v", n, way, err)
			}
			if caught := len(result.Evidence); (way == nodeconfig.Equivocate) != (caught == quorum.Faults(n)) {
				t.Fatalf("%d governors, %s: evidence against %v", n, way, result.Evidence)
			}
		}
	}
}

func TestMoreThanTSilentGovernorsStall(t *testing.T) {
	s := Steady(4, tenMilliseconds)
	s.Byzantine[0], s.Byzantine[1] = []string{nodeconfig.Silent}, []string{nodeconfig.Silent}
	if result, err := Run(s); !errors.Is(err, ErrStalled) || result.Heights != 0 {
		t.Fatalf("%d blocks, %v", result.Heights, err)
	}
}

// BenchmarkScale gives the simulated figures of docs/performance.md.
func BenchmarkScale(b *testing.B) {
	for _, n := range []int{4, 10, 25, 50, 100, 200} {
		b.Run(fmt.Sprint(n, "-governors"), func(b *testing.B) {
			// One-way delays from 20 to 80 ms.
			s := Steady(n, func(from, to int) time.Duration { return time.Duration(20+(from+to)*37%61) * time.Millisecond })
			s.CountBytes, s.Heights = true, 3
			for b.Loop() {
				result, err := Run(s)
				if err != nil {
					b.Fatal(err)
				}
				heights := float64(result.Heights)
				b.ReportMetric(float64(result.Messages)/heights, "messages/height")
				b.ReportMetric(float64(result.Bytes)/heights/1000, "kB/height")
				b.ReportMetric(float64(result.Elapsed.Milliseconds())/heights-float64(heartbeat.Milliseconds()), "ms/height")
			}
		})
	}
}
