//go:build system

package chaos

import (
	"flag"
	"testing"
	"time"

	"github.com/socchain/socchain/internal/ctxtime"
)

var outage = flag.Duration("outage", 30*time.Second, "how long TestLongOutage goes without a quorum")

// A timer that doubled while the quorum was away would now be about as long as the outage.
func TestLongOutage(t *testing.T) {
	const allowed = 10 * time.Second
	r := startRig(t, fixedFour)
	r.must(r.Kill(r.ctx, r.nodes("node3", "node4")...))
	waiting := r.pay("node5", 0)
	r.must(ctxtime.Sleep(t.Context(), *outage))

	r.step("one governor returns", func(r *rig) {
		r.must(r.Start(r.ctx, r.nodes("node3")...))
		returned := time.Now()
		r.awaitReceipt("node3", waiting)
		took := time.Since(returned)
		if r.t.Logf("after %s without a quorum, the waiting transfer took %s", *outage, took); took > allowed {
			r.t.Errorf("that is over %s", allowed)
		}
		r.must(r.Start(r.ctx, r.nodes("node4")...))
		r.audit()
	})
}
