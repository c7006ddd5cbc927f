package chaos

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/internal/testkit"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/testnet/testnettest"
)

// One governor of four takes each misbehaviour in turn.
func TestEachMisbehaviour(t *testing.T) {
	const base = calm + "[nodes]\ncandidates = 0\nobservers = 1\n[node.node4]\n"
	began := time.Now()
	r := startRig(t, base+`misbehave = ["silent"]`)
	for _, way := range nodeconfig.Misbehaviours {
		r.step(way, func(r *rig) {
			r.must(r.Kill(r.ctx, r.nodes("node4")...))
			changed := testnettest.Manifest(r.t, fmt.Sprintf("%smisbehave = [%q]", base, way))
			resumed, err := testnet.Up(r.ctx, testnet.UpOptions{Dir: r.Dir, Manifest: changed, NodeBinary: testnettest.Binary(r.t)})
			r.must(err)
			resumed.Close()
			r.underLoad(func() {
				r.awaitBlocks(25)
				r.requireSymptom(way)
			})
			// The observer deals its senders out among the governors, the Byzantine one included.
			for i := range r.load.senders {
				r.pay("node5", i)
			}
			if last := r.audit().last(); last.Time < uint64(began.Unix()) || last.Time > uint64(time.Now().Unix()) {
				r.t.Errorf("the last block is dated %s", time.Unix(int64(last.Time), 0))
			}
		})
	}
}

// requireSymptom shows that node4 really misbehaves, for the ways that can be seen from outside.
func (r *rig) requireSymptom(way string) {
	r.t.Helper()
	switch way {
	case "equivocate":
		r.awaitEvidenceAgainst("node4")
	case "silent":
		certificate, err := r.client().Certificate(r.ctx, nil)
		r.must(err)
		if slices.ContainsFunc(append(certificate.Signers, certificate.Proposers...), func(g socrpc.Governor) bool { return g.Name == "node4" }) {
			r.t.Errorf("the silent governor took part: %+v", certificate)
		}
	}
}

func (r *rig) awaitEvidenceAgainst(name string) {
	r.t.Helper()
	testkit.Eventually(r.t, func() error {
		evidence := r.Status(r.ctx).Evidence
		if !slices.ContainsFunc(evidence, func(e finality.Evidence) bool { return e.Name == name }) {
			return fmt.Errorf("status has no evidence against %s: %+v", name, evidence)
		}
		return nil
	})
}
