package transport

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/socchain/socchain/internal/admin"
)

func (n *node) shape(s admin.Shaping) {
	n.t.Helper()
	if err := n.SetShaping([]admin.Shaping{s}); err != nil {
		n.t.Fatal(err)
	}
}

// A loaded machine only makes things slower, so the tests on sockets check lower bounds.
func TestPingDialsAndSeesBothDelays(t *testing.T) {
	t.Parallel()
	a, b := newNode(t), newNode(t)
	a.shape(admin.Shaping{Peer: b.self, Delay: 30 * time.Millisecond})
	b.shape(admin.Shaping{Peer: a.self, Delay: 20 * time.Millisecond})
	trips := a.Ping(t.Context(), []Target{b.target(), {Key: LinkKey{9}}})
	if trips[0].Error != "" || trips[0].Time < 50*time.Millisecond || trips[1].Error == "" {
		t.Fatalf("%+v", trips)
	}
	if a.SetShaping([]admin.Shaping{{Loss: 1}}) == nil || a.SetShaping([]admin.Shaping{{Delay: -1}}) == nil {
		t.Fatal("took impossible shaping")
	}
}

func TestJitterLossAndClearingKeepOrder(t *testing.T) {
	t.Parallel()
	a, b := newPair(t)
	a.shape(admin.Shaping{Peer: b.self, Delay: 5 * time.Millisecond, Jitter: 5 * time.Millisecond, Loss: 0.05})
	const count = 100
	for i := range byte(count) {
		if i == count/2 {
			a.shape(admin.Shaping{})
		}
		a.Send(b.self, Votes, []byte{i})
		time.Sleep(100 * time.Microsecond) // into separate batches
	}
	for i, frame := range b.awaitFrames(count) {
		if int(frame[0]) != i {
			t.Fatalf("frame %d came in place %d", frame[0], i)
		}
	}
}

func TestBandwidthIsLimited(t *testing.T) {
	t.Parallel()
	a, b := newPair(t)
	a.shape(admin.Shaping{Peer: b.self, BitsPerSecond: 8_000_000})
	start := time.Now()
	a.Send(b.self, Bulk, make([]byte, 300_000))
	if b.awaitFrames(1); time.Since(start) < 290*time.Millisecond {
		t.Fatalf("300 kB at 1 MB/s took %v", time.Since(start))
	}
}

func TestDelayLineAddsDelayOnceAndBandwidthPerByte(t *testing.T) {
	s, start := &admin.Shaping{Delay: 100 * time.Millisecond, BitsPerSecond: 8_000_000}, time.Now()
	var line delayLine
	for range 10 {
		line.push(make([]byte, 10_000), s, start)
	}
	if got := line.batches[9].due.Sub(start); got != 200*time.Millisecond-timerSlack {
		t.Fatalf("100 kB at 1 MB/s with a delay of 100 ms are due after %v", got)
	}
}

func TestLossShowsAsDelayAndLowerBandwidth(t *testing.T) {
	s := &admin.Shaping{Delay: 50 * time.Millisecond, Jitter: 10 * time.Millisecond, Loss: 0.01}
	random, late := rand.New(rand.NewPCG(1, 2)), 0
	for range 100_000 {
		switch transit := transitTime(s, 100, random.Float64); {
		case transit >= 340*time.Millisecond:
			late++
		case transit < 40*time.Millisecond || transit > 60*time.Millisecond:
			t.Fatalf("%v is neither within the jitter nor a timeout later", transit)
		}
	}
	if rate := bytesPerSecond(s); late < 900 || late > 1100 || math.Abs(rate-177_343) > 1 {
		t.Fatalf("%d of 100,000 were late, at %.0f bytes a second", late, rate)
	}
}
