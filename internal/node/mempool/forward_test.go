package mempool

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
)

// forwarding is a pool with a forwarder, among seven governors numbered from Alice's home.
type forwarding struct {
	*fixture
	lock      sync.Mutex
	committee *finality.Committee
	down      map[byte]bool
	sent      []string
	count     int
}

func withForwarder(t *testing.T, self byte, test func(f *forwarding)) {
	synctest.Test(t, func(t *testing.T) {
		f := &forwarding{fixture: newFixture(t), down: map[byte]bool{}}
		f.seat(0)
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		go f.RunForwarder(ctx, ForwardConfig{
			Self:      common.Address{self},
			Committee: func() *finality.Committee { f.lock.Lock(); defer f.lock.Unlock(); return f.committee },
			Voting:    func() bool { return self != follower },
			Connected: func(to finality.LinkKey) bool { f.lock.Lock(); defer f.lock.Unlock(); return !f.down[to[0]] },
			Send: func(to finality.LinkKey, raws [][]byte) bool {
				f.lock.Lock()
				defer f.lock.Unlock()
				f.sent = append(f.sent, fmt.Sprintf("%d<%s", to[0], describe(f.Resolve(raws))))
				f.count += len(raws)
				return true
			},
		})
		test(f)
	})
}

const follower = 99

func (f *forwarding) change(edit func()) {
	f.lock.Lock()
	defer f.lock.Unlock()
	edit()
}

func (f *forwarding) seat(first byte) {
	committee := &finality.Committee{Members: make([]finality.Member, 7)}
	home := ring{committee: committee}.home(alice.address())
	for i := range byte(7) {
		committee.Members[(home+int(i))%7] = finality.Member{Address: common.Address{first + i}, LinkKey: common.Hash{first + i}}
	}
	f.change(func() { f.committee = committee })
}

// sends waits, then checks what was sent since the last check: "0<a0 a1, 1<a0" and so on.
func (f *forwarding) sends(after time.Duration, want string) {
	f.t.Helper()
	time.Sleep(after)
	synctest.Wait()
	var got string
	f.change(func() { got, f.sent = strings.Join(f.sent, ", "), nil })
	if got != want {
		f.t.Fatalf("sent %q, want %q", got, want)
	}
}

func TestFollowerGoesRoundTheRingEverMoreSlowly(t *testing.T) {
	withForwarder(t, follower, func(f *forwarding) {
		f.add(alice.tx(0), alice.tx(2))
		f.sends(0, "0<a0 a2")
		f.sends(2*minPatience, "1<a0 a2, 2<a0 a2") // t+1 have it
		f.sends(minPatience, "3<a0 a2")
		f.sends(minPatience, "")
		f.sends(minPatience, "4<a0 a2")
		time.Sleep(30 * time.Minute)
		synctest.Wait()
		if most := 2 * (10 + int(30*time.Minute/maxPatience)); f.count > most || !slices.Contains(f.sent, "0<a0 a2") {
			t.Fatalf("%d sent in half an hour, or never to the first governor again", f.count)
		}
	})
}

func TestBacklogThatDrainsIsNotSentAgain(t *testing.T) {
	withForwarder(t, follower, func(f *forwarding) {
		txs := alice.txs(0, 100)
		f.add(txs...)
		for _, tx := range txs {
			time.Sleep(minPatience - 2*checkPeriod)
			f.commit(tx)
		}
		f.sends(time.Minute, "0<"+describe(txs))
	})
}

func TestBurstIsNotSentAgainUntilBlocksPassItOver(t *testing.T) {
	withForwarder(t, follower, func(f *forwarding) {
		const burst = 1500
		f.add(alice.txs(0, burst)...)
		time.Sleep(2 * minPatience)
		if synctest.Wait(); f.count != burst {
			t.Fatalf("%d sent while the chain made no block", f.count)
		}
		for range lateBlocks {
			f.commit()
		}
		time.Sleep(checkPeriod)
		if synctest.Wait(); f.count != 2*burst {
			t.Fatalf("%d sent after blocks without them", f.count)
		}
	})
}

func TestPatienceGrowsOnASlowChain(t *testing.T) {
	withForwarder(t, follower, func(f *forwarding) {
		var before int
		for i, tx := range alice.txs(0, 30) {
			if i == 20 {
				f.change(func() { before = f.count })
			}
			f.add(tx)
			time.Sleep(1900 * time.Millisecond)
			f.commit(tx)
		}
		if synctest.Wait(); f.count-before != 10 {
			t.Fatalf("the last 10 were sent %d times", f.count-before)
		}
	})
}

func TestLostGovernorIsPassedOver(t *testing.T) {
	withForwarder(t, follower, func(f *forwarding) {
		f.change(func() { f.down[0] = true })
		f.add(alice.tx(0))
		f.sends(0, "1<a0")
		f.change(func() { f.down[1] = true })
		f.sends(checkPeriod, "2<a0")
		f.change(func() { f.down = map[byte]bool{0: true, 1: true, 2: true, 3: true, 4: true, 5: true, 6: true} })
		f.sends(time.Hour, "")
		f.change(func() { f.down[5] = false })
		f.sends(checkPeriod, "5<a0")
	})
}

func TestCensorCannotHoldASenderByChangingItsRecord(t *testing.T) {
	withForwarder(t, follower, func(f *forwarding) {
		f.add(alice.tx(0))
		f.sends(0, "0<a0")
		for range minPatience / checkPeriod {
			f.seat(0)
			f.commit()
			time.Sleep(checkPeriod)
		}
		f.sends(0, "1<a0")
	})
}

func TestCensorsCannotBounceASenderBackByDroppingALink(t *testing.T) {
	withForwarder(t, follower, func(f *forwarding) {
		f.add(alice.tx(0))
		f.sends(minPatience, "0<a0, 1<a0")
		f.change(func() { f.down[1] = true })
		f.sends(checkPeriod, "2<a0")
	})
}

func TestSentAgainIsForwardedAgain(t *testing.T) {
	withForwarder(t, follower, func(f *forwarding) {
		tx := alice.tx(0)
		f.add(tx)
		f.sends(0, "0<a0")
		f.refuses(tx, "already known")
		f.sends(0, "0<a0")

		f.ledger.edit(func() { f.ledger.balances[alice.address()] = 0 })
		f.commitDropping(map[common.Hash]error{tx.Hash(): nil})
		f.holds(0, 0)
		f.ledger.edit(func() { clear(f.ledger.balances) })
		f.add(tx)
		f.sends(0, "0<a0")
	})
}

func TestBallotGoesToTwoGovernorsAtOnce(t *testing.T) {
	withForwarder(t, follower, func(f *forwarding) {
		f.add(alice.ballot(0))
		f.sends(0, "0<a0, 1<a0")
	})
}

func TestGovernorForwardsOnlyWhatItPromisedAndCannotCommit(t *testing.T) {
	withForwarder(t, 1, func(f *forwarding) {
		f.AddForwarded(encode(bob.tx(0)), true)
		f.add(alice.tx(0), alice.tx(2))
		f.sends(gapPatience-checkPeriod, "")
		f.sends(checkPeriod, "0<a2")
		f.sends(time.Minute, "")                              // without blocks, no other governor would do better
		for _, want := range []string{"0<a0 a2", "2<a0 a2"} { // never to itself
			for range lateBlocks {
				f.commit()
			}
			f.sends(minPatience, want)
		}
	})
}

func TestOutgoingGovernorHandsOnEverythingAtOnce(t *testing.T) {
	withForwarder(t, 1, func(f *forwarding) {
		f.AddForwarded(encode(alice.tx(0)), true)
		f.add(alice.tx(1))
		f.sends(checkPeriod, "")
		f.seat(10)
		f.commit()
		f.sends(0, "10<a0 a1")
	})
}

func TestLargeBacklogIsPaced(t *testing.T) {
	withForwarder(t, follower, func(f *forwarding) {
		f.change(func() { f.committee = nil })
		for nonce := range uint64(30) {
			f.add(alice.sized(nonce, 100_000))
		}
		synctest.Wait()
		f.seat(0)
		f.commit()
		for _, want := range []int{11, 22, 30} {
			synctest.Wait()
			var sent int
			if f.change(func() { sent = f.count }); sent != want {
				t.Fatalf("%d sent, want %d", sent, want)
			}
			time.Sleep(roundPause)
		}
	})
}
