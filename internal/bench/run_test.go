package bench

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/core/types"
)

// giveUp is the patience of runs that end by it. The funding before them must fit in it too.
const giveUp = 3 * time.Second

func mustRun(t *testing.T, target Target, config Config, want Counts) Result {
	t.Helper()
	config.Workload = Transfer
	result, err := Run(t.Context(), target, config)
	if err != nil {
		t.Fatal(err)
	}
	if result.Counts != want {
		t.Fatalf("counts are %+v, want %+v (refusals: %v)", result.Counts, want, result.Refusals)
	}
	return result
}

func hasWarning(result Result, words string) bool {
	return strings.Contains(strings.Join(result.Warnings, "\n"), words)
}

// onSends wraps the requests that carry transactions, from the first that is not the funder's.
func onSends(loaded *atomic.Bool, next http.Handler, handle http.HandlerFunc) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		r.Body = io.NopCloser(bytes.NewReader(body))
		if loaded.Load() && bytes.Contains(body, []byte("eth_sendRawTransaction")) {
			handle(w, r)
		} else {
			next.ServeHTTP(w, r)
		}
	})
}

func TestEveryFateIsCounted(t *testing.T) {
	t.Parallel()
	nonce := func(n uint64) func(*types.Transaction) bool {
		return func(tx *types.Transaction) bool { return tx.Nonce() == n }
	}
	refuseNonce2 := func(tx *types.Transaction) error {
		if tx.Nonce() == 2 {
			return errors.New("insufficient funds: have 1, want 2")
		}
		return nil
	}
	for name, c := range map[string]struct {
		chain *mockChain
		batch int
		want  Counts
	}{
		"healthy":             {&mockChain{}, 0, Counts{Sent: 200, Committed: 200}},
		"old node":            {&mockChain{oldFashioned: true, fail: nonce(1)}, 0, Counts{Sent: 200, Committed: 160, Failed: 40}},
		"full pool":           {&mockChain{poolLimit: 10}, 0, Counts{Sent: 200, Committed: 200}},
		"some fail":           {&mockChain{fail: nonce(1)}, 0, Counts{Sent: 200, Committed: 160, Failed: 40}},
		"a loss holds up two": {&mockChain{lose: nonce(3)}, 0, Counts{Sent: 200, Committed: 120, Lost: 80}},
		"refused in a batch":  {&mockChain{refuse: refuseNonce2}, 0, Counts{Sent: 200, Committed: 80, Refused: 120}},
		"refused alone":       {&mockChain{refuse: refuseNonce2}, 1, Counts{Sent: 120, Committed: 80, Refused: 40, Unsent: 80}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			config := Config{Txs: 200, Accounts: 40, Batch: c.batch}
			if c.want.Lost > 0 {
				config.Patience = giveUp
			}
			result := mustRun(t, c.chain.start(t, 2, nil), config, c.want)
			if (result.Shortfall() == "") != (c.want.Committed == 200) {
				t.Errorf("shortfall is %q", result.Shortfall())
			}
			if result.Refusals["insufficient funds"] != c.want.Refused {
				t.Errorf("refusals are %v", result.Refusals)
			}
			if result.GasUsed != uint64(21000*c.want.Committed) {
				t.Errorf("gas used is %d", result.GasUsed)
			}
			if hasWarning(result, "not finality") != c.chain.oldFashioned {
				t.Errorf("warnings are %q", result.Warnings)
			}
		})
	}
}

func TestOnlyFailuresGiveNoThroughput(t *testing.T) {
	t.Parallel()
	chain := &mockChain{fail: func(*types.Transaction) bool { return true }}
	result := mustRun(t, chain.start(t, 1, nil), Config{Txs: 50}, Counts{Sent: 50, Failed: 50})
	if result.TPS != 0 || result.Latency != (Latency{}) {
		t.Errorf("%v a second with latency %+v", result.TPS, result.Latency)
	}
}

func TestPoolThatStaysFullIsARefusalNotALoss(t *testing.T) {
	t.Parallel()
	chain := &mockChain{refuse: func(*types.Transaction) error { return errors.New("txpool is full") }}
	result := mustRun(t, chain.start(t, 1, nil), Config{Txs: 8, Patience: giveUp}, Counts{Sent: 8, Refused: 8})
	if !strings.Contains(result.Shortfall(), "txpool is full") {
		t.Errorf("shortfall is %q", result.Shortfall())
	}
}

func TestWindowBoundsWhatIsInFlight(t *testing.T) {
	t.Parallel()
	chain := &mockChain{}
	mustRun(t, chain.start(t, 1, nil), Config{Txs: 200, Accounts: 16, InFlight: 16}, Counts{Sent: 200, Committed: 200})
	if chain.fullest > 16 {
		t.Errorf("%d were in the pool at once", chain.fullest)
	}
}

func TestLostAnswersAndADeadNodeLoseNothing(t *testing.T) {
	t.Parallel()
	var loaded atomic.Bool
	var requests atomic.Int32
	target := (&mockChain{}).start(t, 2, func(node int, next http.Handler) http.Handler {
		if node == 0 { // the node that is followed dies
			return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				if loaded.Load() {
					panic(http.ErrAbortHandler)
				}
				next.ServeHTTP(w, r)
			})
		}
		return onSends(&loaded, next, func(w http.ResponseWriter, r *http.Request) {
			if requests.Add(1) <= 4 {
				next.ServeHTTP(httptest.NewRecorder(), r)
				panic(http.ErrAbortHandler)
			}
			next.ServeHTTP(w, r)
		})
	})
	config := Config{Txs: 100, Accounts: 20, Started: func() { loaded.Store(true) }}
	if result := mustRun(t, target, config, Counts{Sent: 100, Committed: 100}); !hasWarning(result, "got no answer") {
		t.Errorf("warnings are %q", result.Warnings)
	}
}

func TestNodeThatRestartsBeforeTheRunIsWaitedFor(t *testing.T) {
	t.Parallel()
	var requests atomic.Int32
	target := (&mockChain{}).start(t, 2, func(node int, next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if node == 0 && requests.Add(1) <= 3 {
				panic(http.ErrAbortHandler)
			}
			next.ServeHTTP(w, r)
		})
	})
	mustRun(t, target, Config{Txs: 10}, Counts{Sent: 10, Committed: 10})
}

func TestNodeThatStaysAwayIsLeftOut(t *testing.T) {
	t.Parallel()
	target := (&mockChain{}).start(t, 2, func(node int, next http.Handler) http.Handler {
		if node == 0 {
			return http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
		}
		return next
	})
	result := mustRun(t, target, Config{Txs: 10}, Counts{Sent: 10, Committed: 10})
	if result.Nodes != 1 || !hasWarning(result, "did not answer") {
		t.Errorf("%d nodes, warnings %q", result.Nodes, result.Warnings)
	}
}

func TestLatencyRunsFromTheTimeDue(t *testing.T) {
	t.Parallel()
	const stall = 500 * time.Millisecond
	var loaded atomic.Bool
	target := (&mockChain{}).start(t, 1, func(_ int, next http.Handler) http.Handler {
		return onSends(&loaded, next, func(w http.ResponseWriter, r *http.Request) {
			loaded.Store(false)
			time.Sleep(stall)
			next.ServeHTTP(w, r)
		})
	})
	// All fall due within 100 ms, while the only lane is stuck on its first request.
	config := Config{Txs: 20, Accounts: 1, Rate: 200, Batch: 1, Started: func() { loaded.Store(true) }}
	result := mustRun(t, target, config, Counts{Sent: 20, Committed: 20})
	if result.Latency.P50 < 400 || !result.FellBehind || !hasWarning(result, "fell behind") {
		t.Errorf("latency %+v, warnings %q", result.Latency, result.Warnings)
	}
}

func TestFixedRateIsNeverExceeded(t *testing.T) {
	t.Parallel()
	result := mustRun(t, (&mockChain{}).start(t, 1, nil), Config{Txs: 4, Rate: 20}, Counts{Sent: 4, Committed: 4})
	if result.TPS > 20 || result.TPS <= 0 {
		t.Errorf("%v a second", result.TPS)
	}
}

func TestStopLeavesTheRestUnsent(t *testing.T) {
	t.Parallel()
	stop := make(chan struct{})
	config := Config{Txs: 3, Rate: MinRate, Stop: stop, Progress: func(stage string, done, _ int) {
		if stage == "committing" && done == 1 && stop != nil {
			close(stop)
			stop = nil
		}
	}}
	mustRun(t, (&mockChain{}).start(t, 1, nil), config, Counts{Sent: 1, Committed: 1, Unsent: 2})
}

func TestReplacedBlockIsAnError(t *testing.T) {
	t.Parallel()
	chain := &mockChain{}
	_, err := Run(t.Context(), chain.start(t, 1, nil), Config{Workload: Transfer, Txs: 5, Started: func() {
		chain.mu.Lock()
		defer chain.mu.Unlock()
		chain.blocks[len(chain.blocks)-1].Hash = randomHash()
	}})
	if !errors.Is(err, ErrReorganised) {
		t.Errorf("error is %v", err)
	}
}

func TestPoorFunderSpendsNothing(t *testing.T) {
	t.Parallel()
	chain := &mockChain{balance: 100_000}
	_, err := Run(t.Context(), chain.start(t, 1, nil), Config{Workload: Transfer, Txs: 5})
	if !errors.Is(err, ErrFunds) || chain.BlockNumber() != 0 {
		t.Errorf("error is %v at block %d", err, chain.BlockNumber())
	}
}

func TestSitesShareTheLoad(t *testing.T) {
	t.Parallel()
	target := (&mockChain{fail: func(tx *types.Transaction) bool { return tx.Nonce() == 0 }}).start(t, 3, nil)
	for _, endpoint := range target.Endpoints {
		target.Sites = append(target.Sites, Site{Name: "host", Endpoints: []Endpoint{endpoint}, Agent: Serve})
	}
	result := mustRun(t, target, Config{Txs: 101, Accounts: 10, Rate: 1000}, Counts{Sent: 101, Committed: 91, Failed: 10})
	if result.Nodes != 3 || result.Latency.P50 <= 0 {
		t.Errorf("result is %+v", result)
	}

	target.Sites[1] = Site{Name: "far", Agent: func(context.Context, io.Reader, io.Writer) error { return errors.New("no route") }}
	if _, err := Run(t.Context(), target, Config{Workload: Transfer, Txs: 9}); err == nil || err.Error() != "senders on far: no route" {
		t.Errorf("error is %v", err)
	}
}

func TestAgentRefusesWhatItDoesNotKnow(t *testing.T) {
	for job, want := range map[string]string{`{"version": 2}`: "has version 2", `{"version": 1}`: "incomplete", `junk`: "reading the job"} {
		if err := Serve(t.Context(), strings.NewReader(job), io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error is %v", job, err)
		}
	}
}
