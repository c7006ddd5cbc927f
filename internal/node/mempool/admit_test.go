package mempool

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/holiman/uint256"

	"github.com/socchain/socchain/internal/node/chain"
)

func TestRefusalsUseGethWording(t *testing.T) {
	f := newFixture(t)
	f.ledger.nonces[alice.address()] = 1
	f.ledger.balances[bob.address()] = 2*transferAt - 1
	f.ledger.refused[carol.tx(0).Hash()] = core.ErrIntrinsicGas
	f.add(alice.priced(1, 100), bob.tx(0))

	f.refuses(alice.tx(0), "nonce too low: next nonce 1, tx nonce 0")
	f.refuses(alice.priced(1, 100), "already known")
	f.refuses(alice.priced(1, 109), "replacement transaction underpriced")
	f.refuses(alice.sized(2, chain.MaxTransactionBytes), "oversized data")
	f.refuses(bob.priced(0, 2), "insufficient funds for gas * price + value: balance 41999, tx cost 42000")
	f.refuses(bob.tx(1), "queued cost 21000")
	f.refuses(carol.tx(0), "intrinsic gas too low")
	f.refuses(carol.sign(&types.BlobTx{}), "no blob transactions")
	f.refuses(types.NewTx(&types.LegacyTx{}), "invalid sender")
	f.refuses(carol.sign(&types.LegacyTx{Gas: 21_000, GasPrice: new(big.Int).Lsh(common.Big1, 255)}), "insufficient funds")
	f.holds(2, 0)
}

func TestBurstOutOfOrderRunsInOrder(t *testing.T) {
	f, txs := newFixture(t), alice.txs(0, 50)
	var senders sync.WaitGroup
	for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(len(txs)) {
		senders.Go(func() {
			if err := f.Add(txs[i]); err != nil {
				t.Error(err)
			}
		})
	}
	senders.Wait()
	f.expect(f.propose(1, 100), describe(txs))
}

func TestPendingNonceStopsAtAGap(t *testing.T) {
	f := newFixture(t)
	expect := func(want uint64) {
		t.Helper()
		if got, err := f.PendingNonce(alice.address()); got != want || err != nil {
			t.Fatalf("pending nonce %d (%v), want %d", got, err, want)
		}
	}
	expect(0)
	f.add(alice.tx(0), alice.tx(2))
	expect(1)
	pending, queued := f.Content()
	f.expect(pending[alice.address()], "a0")
	f.expect(queued[alice.address()], "a2")
	// The head has moved, and the pool has not been told yet.
	f.ledger.edit(func() { f.ledger.nonces[alice.address()] = 2 })
	expect(3)
}

func TestDearerTransactionReplacesOneInFlight(t *testing.T) {
	f := newFixture(t)
	cheap, dear := alice.priced(0, 100), alice.priced(0, 110)
	f.add(cheap, alice.tx(1))
	f.expect(f.propose(1, 10), "a0 a1")
	f.add(dear)
	if next := f.propose(2, 10); f.Get(cheap.Hash()) != nil || len(next) != 2 || next[0].Hash() != dear.Hash() {
		t.Fatalf("after the replacement the next proposal is %q", describe(next))
	}
}

func TestBlockDuringAdmissionLeavesNothingStale(t *testing.T) {
	f := newFixture(t)
	f.ledger.onRead = func() { f.commit(alice.tx(0)) }
	f.refuses(alice.tx(0), "nonce too low")
	f.holds(0, 0)
}

func TestFullPoolRefusesButEvictsNothingAndTakesBallots(t *testing.T) {
	f := newFixture(t)
	f.limits.count, f.limits.senderCount, f.limits.senderPriority = 8, 5, 2
	f.add(alice.txs(0, 5)...)
	f.refuses(alice.tx(5), "account limit exceeded")
	f.add(bob.txs(0, 3)...)
	f.refuses(carol.priced(0, 1_000_000), "txpool is full")
	f.add(bob.priced(2, 2), carol.ballot(0), alice.ballot(5), carol.ballot(1))
	f.refuses(carol.ballot(2), "account limit exceeded")
	f.holds(11, 0)
	f.commit(alice.tx(0))
	f.add(bob.tx(3))
}

func TestGappedTransactionsCannotFillThePool(t *testing.T) {
	f := newFixture(t)
	f.limits.gapped, f.limits.senderGapped, f.limits.senderBytes = 4, 3, 10_000
	f.add(alice.txs(1, 4)...)
	f.refuses(alice.tx(4), "3 transactions wait for nonce 0")
	f.refuses(bob.sized(1, 6000), "account limit exceeded")
	f.add(bob.tx(1))
	f.refuses(bob.tx(2), "txpool is full")
	f.add(alice.tx(0), bob.tx(2), carol.sized(0, 6000))
	f.refuses(carol.sized(1, 6000), "account limit exceeded")
	f.holds(5, 2)
}

func TestPeersLeaveRoomForClients(t *testing.T) {
	f := newFixture(t)
	f.limits.count = 8
	f.AddForwarded(encode(alice.txs(0, 8)...), false)
	f.holds(4, 0)
	f.AddForwarded(append(encode(bob.txs(0, 8)...), nil, []byte("garbage")), true)
	f.holds(6, 0)
	f.add(carol.txs(0, 2)...)
}

func TestForwardedFromAPeerThatIsAhead(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newFixture(t)
		f.ledger.balances[alice.address()], f.ledger.balances[carol.address()] = 0, 0
		f.ledger.refused[bob.ballot(0).Hash()] = errors.New("no open election")
		f.AddForwarded(encode(alice.tx(0), bob.ballot(0), carol.tx(0)), true)
		f.holds(0, 0)
		f.ledger.edit(func() { delete(f.ledger.balances, alice.address()); clear(f.ledger.refused) })
		for range earlyTries {
			f.commit()
			synctest.Wait()
		}
		f.expect(f.propose(9, 10), "b0 a0")
		if len(f.early) != 0 {
			t.Fatal("one that never became valid is still held")
		}
	})
}

func TestGapWaitCountsOnlyWhileBlocksAreMade(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newFixture(t)
		f.add(alice.tx(1), bob.tx(0), bob.tx(2))
		run := func(blocks int, apart time.Duration) {
			for range blocks {
				time.Sleep(apart)
				f.commit()
				synctest.Wait()
			}
		}
		run(1, 10*GapWait)
		run(int(GapWait/time.Minute)-2, time.Minute)
		f.holds(1, 2)
		run(1, time.Minute)
		f.holds(1, 1) // Bob's wait has not begun: he still has one that can run
		f.crash()
		f.holds(1, 1)
	})
}

func TestFollowerRemovesWhatHasBecomeInvalid(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newFixture(t)
		f.add(alice.ballot(0), bob.tx(0), carol.tx(0))
		f.ledger.refused[alice.ballot(0).Hash()] = errors.New("the election has closed")
		f.ledger.balances[bob.address()] = 0
		f.commit()
		synctest.Wait()
		f.holds(2, 0) // a stale ballot would hold up its member's next call, so it goes at once
		time.Sleep(sweepPeriod)
		f.commit()
		synctest.Wait()
		f.expect(f.propose(9, 10), "c0")
	})
}

func TestDroppedByExecutionButValidNowIsKeptOnce(t *testing.T) {
	f := newFixture(t)
	f.add(alice.tx(0), bob.tx(0))
	f.AddForwarded(encode(carol.tx(0)), true)
	f.ledger.edit(func() { f.ledger.balances[bob.address()] = 0 })
	dropped := map[common.Hash]error{}
	for _, tx := range f.propose(1, 10) {
		dropped[tx.Hash()] = core.ErrInsufficientFunds
	}
	f.commitDropping(dropped)
	f.expect(f.propose(2, 10), "a0")
	f.commitDropping(dropped)
	f.holds(0, 0)
}

func TestAuthorisationUsesUpANonce(t *testing.T) {
	f := newFixture(t)
	f.add(alice.txs(0, 2)...)
	authorisation, err := types.SignSetCode(alice.key(), types.SetCodeAuthorization{ChainID: *uint256.NewInt(7707)})
	f.must(err)
	f.ledger.nonces[alice.address()] = 1
	f.commit(bob.sign(&types.SetCodeTx{AuthList: []types.SetCodeAuthorization{authorisation}}))
	f.expect(f.propose(2, 10), "a1")
}

func TestSubscriberThatStopsReadingDelaysNobody(t *testing.T) {
	f := newFixture(t)
	events := make(chan core.NewTxsEvent, 1)
	defer f.SubscribeTransactions(events).Unsubscribe()
	f.add(alice.txs(0, 2)...)
	f.add(bob.tx(0))
	f.expect((<-events).Txs, "a0 a1")
}
