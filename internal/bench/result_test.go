package bench

import (
	"errors"
	"math"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/rpc"
)

func TestSummary(t *testing.T) {
	s := sample{Counts: Counts{Sent: 100, Committed: 100}}
	for i := range 100 { // due every 10 ms, each a millisecond slower than the last
		s.Due = append(s.Due, time.Duration(i)*10*time.Millisecond)
		s.Latency = append(s.Latency, time.Duration(i+1)*time.Millisecond)
	}
	result := summarise(Config{}, s)
	if result.Latency != (Latency{P50: 50, P90: 90, P99: 99, Max: 100}) || result.Seconds != 1.09 || result.TPS != 91.74 {
		t.Errorf("result is %+v", result)
	}
	if math.Abs(result.backlog-0.1) > 1e-9 || result.Timeline[timelinePoints].Committed != 100 {
		t.Errorf("backlog %v, timeline %v", result.backlog, result.Timeline)
	}
	for gates, passes := range map[Gates]bool{
		{}: true, {MinTPS: 91}: true, {MinTPS: 92}: false,
		{MaxP99: 99 * time.Millisecond}: true, {MaxP99: 98 * time.Millisecond}: false,
	} {
		if missed := gates.Missed(result); (missed == "") != passes {
			t.Errorf("%+v: %q", gates, missed)
		}
	}
}

func TestSearchFindsTheLimit(t *testing.T) {
	for _, c := range []struct{ guess, limit float64 }{{1000, 1000}, {1000, 4000}, {1000, 130}, {3, 2}, {0.2, 1}} {
		var trials []Trial
		err := search(c.guess, func(rate float64) (bool, error) {
			trials = append(trials, Trial{Result: Result{Rate: rate}, Sustained: rate <= c.limit})
			return rate <= c.limit, nil
		})
		if best := Best(trials); err != nil || !best.Sustained || best.Rate < c.limit/(1+searchPrecision) {
			t.Errorf("%+v: found %v in %d trials: %v", c, best.Rate, len(trials), err)
		}
	}
}

func TestVerdictsFollowTheirIDs(t *testing.T) {
	answer := `[{"id":2,"result":"0x1"},{"id":0,"error":{"message":"no"}},{"id":null,"error":{"message":"?"}},{"id":7,"result":"0x1"}]`
	verdicts, err := readVerdicts([]byte(answer), 3)
	if err != nil || verdicts[0].Error() != "no" || !errors.Is(verdicts[1], rpc.ErrMissingBatchResponse) || verdicts[2] != nil {
		t.Errorf("verdicts are %v: %v", verdicts, err)
	}
	if _, err := readVerdicts([]byte(`{"error":{"message":"no batches"}}`), 3); err == nil {
		t.Error("a refusal of the whole batch passed for an answer")
	}
}
