package mempool

import (
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"pgregory.net/rapid"

	"github.com/socchain/socchain/internal/testkit"
)

func TestBallotsGoFirstThenSendersTakeTurns(t *testing.T) {
	f := newFixture(t)
	f.add(slices.Concat(alice.txs(0, 9), bob.txs(0, 2))...)
	f.add(carol.tx(0), carol.ballot(1), carol.tx(2))
	f.expect(f.propose(1, 8), "c0 c1 a0 b0 c2 a1 b1 a2")
	f.expect(f.propose(2, 2), "a3 a4")
}

func TestProposalStaysWithinABlocksGas(t *testing.T) {
	f := newFixture(t)
	f.gasLimit = 2*21_000 + 1
	f.add(alice.txs(0, 5)...)
	f.expect(f.propose(1, 10), "a0 a1")
}

func TestWhatWasLeftOutIsProposedAgain(t *testing.T) {
	f := newFixture(t)
	f.add(alice.txs(0, 6)...)
	first, second := f.propose(1, 3), f.propose(2, 3)
	if <-f.Work(); f.HasWork() {
		t.Fatal("everything is in flight")
	}
	f.commit(first[0]) // the rest did not fit, so the second proposal is doomed too
	<-f.Work()
	f.expect(f.propose(3, 3), "a1 a2 a3")
	f.commit(second...)
	f.expect(f.propose(4, 3), "a4 a5")
	f.Release(3)
	f.expect(f.propose(5, 9), "a1 a2 a3 a4 a5")
}

func TestEachSignatureIsRecoveredOnce(t *testing.T) {
	f := newFixture(t)
	own, others := alice.txs(0, 40), encode(bob.txs(0, 200)...)
	f.add(own...)
	proposal := slices.Concat(others, [][]byte{nil, {1, 2, 3}}, encode(own...))
	var resolvers sync.WaitGroup
	for range 3 {
		resolvers.Go(func() { f.Resolve(proposal) })
	}
	f.AddForwarded(others[:100], true)
	resolvers.Wait()
	txs := f.Resolve(proposal)
	f.commit(txs...)
	if got := f.ledger.signer.recoveries.Load(); len(txs) != 240 || got != 240 {
		t.Fatalf("%d transactions took %d recoveries", len(txs), got)
	}
	f.holds(0, 0)
}

// Whatever happens to proposals, every acknowledged transaction stays until its nonce is used, and
// a chain that then takes our proposals drains all that can run.
func TestNothingAcknowledgedIsLostOrStuck(t *testing.T) {
	const nonces = 6
	users := []user{alice, bob}
	var offers []*types.Transaction
	for _, u := range users {
		for nonce := range uint64(nonces) {
			offers = append(offers, u.ballot(nonce), u.tx(nonce), u.priced(nonce, 2))
		}
	}
	testkit.Property(t, func(r *rapid.T) {
		f := newFixture(t)
		defer func() { f.Close() }()
		promised := map[[2]uint64]bool{}
		proposals, next := map[uint64][]*types.Transaction{}, uint64(1)
		offer := rapid.SampledFrom(offers)
		r.Repeat(map[string]func(*rapid.T){
			"add": func(r *rapid.T) {
				if tx := offer.Draw(r, "tx"); f.Add(tx) == nil {
					promised[[2]uint64{uint64(tx.To()[0]), tx.Nonce()}] = true
				}
			},
			"forward": func(r *rapid.T) { f.AddForwarded(encode(offer.Draw(r, "tx")), true) },
			"propose": func(r *rapid.T) {
				next = max(next, f.ledger.height+1)
				proposals[next] = f.propose(next, rapid.IntRange(1, 4).Draw(r, "room"))
				next++
			},
			"release": func(r *rapid.T) {
				height := f.ledger.height + rapid.Uint64Range(1, 2).Draw(r, "ahead")
				delete(proposals, height)
				f.Release(height)
			},
			"commit": func(r *rapid.T) {
				ours := proposals[f.ledger.height+1]
				f.commit(append(ours[:rapid.IntRange(0, len(ours)).Draw(r, "fit")], offer.Draw(r, "theirs"))...)
			},
			"crash": func(*rapid.T) { f.crash() },
			"": func(r *rapid.T) {
				for place := range promised {
					u, nonce := user(place[0]), place[1]
					pending, queued := f.ContentFrom(u.address())
					isHeld := slices.ContainsFunc(append(pending, queued...), func(tx *types.Transaction) bool { return tx.Nonce() == nonce })
					if used, _, _ := f.ledger.Account(u.address()); isHeld != (nonce >= used) {
						r.Fatalf("%c%d: held %v with the head's nonce at %d", u, nonce, isHeld, used)
					}
				}
			},
		})
		for f.ledger.height+1 < next {
			f.commit()
		}
		f.commit(f.propose(f.ledger.height+1, len(offers))...)
		var counted usage
		f.mu.Lock()
		defer f.mu.Unlock()
		for _, e := range f.entries {
			counted.add(e, 1)
		}
		if len(f.entries) != f.gapped || counted != f.usage || f.turns.Len()+len(f.flights) > 0 {
			r.Fatalf("%d entries, %d gapped, usage %+v counted as %+v", len(f.entries), f.gapped, counted, f.usage)
		}
	})
}

// BenchmarkBlockUnderBacklog proposes and commits 1,000 transactions at a time from 100,000.
func BenchmarkBlockUnderBacklog(b *testing.B) {
	const senders, each, block = 200, 500, 1000
	var backlog [][]byte
	for u := range senders {
		backlog = append(backlog, encode(user(u).txs(0, each)...)...)
	}
	f := newFixture(b)
	var perEntry float64
	for b.Loop() {
		if f.Len() == 0 {
			b.StopTimer()
			f.ledger.edit(func() { f.ledger.nonces = map[common.Address]uint64{} })
			before := heapBytes()
			f.AddForwarded(backlog, true)
			perEntry = max(perEntry, (heapBytes()-before)/float64(len(backlog)))
			b.StartTimer()
		}
		f.commit(f.propose(f.ledger.height+1, block)...)
	}
	b.ReportMetric(perEntry, "B/waiting-tx")
}

func heapBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
