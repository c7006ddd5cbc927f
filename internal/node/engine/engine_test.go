package engine

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/node/dbft"
	"github.com/socchain/socchain/internal/node/wal"
	"github.com/socchain/socchain/internal/node/wire"
	"github.com/socchain/socchain/internal/quorum"
)

// The simulator covers networks of engines. These tests watch one engine, member 0, from close by.
type bench struct {
	*Engine
	t         *testing.T
	committee *finality.Committee
	now       time.Duration

	records  [][]byte
	unsynced int
	diskErr  error
	sent     []envelope
	executes int
	imported []wire.Certified
}

func key(member int) finality.LinkKey { return finality.LinkKey{byte(member + 1)} }

func newBench(t *testing.T, n int, self common.Address, floor uint64) *bench {
	b := &bench{t: t, committee: new(finality.Committee), now: time.Minute}
	for i := range n {
		b.committee.Members = append(b.committee.Members, finality.Member{Address: common.Address{byte(i + 1)}, LinkKey: key(i)})
	}
	b.start(self, floor)
	return b
}

func newGovernor(t *testing.T, n int) *bench { return newBench(t, n, common.Address{1}, 1) }

func (b *bench) start(self common.Address, floor uint64) {
	log, err := wal.New(b, b.records)
	if err != nil {
		b.t.Fatal(err)
	}
	log.SetFloor(floor)
	b.Engine = New(Config{
		Heartbeat: time.Second, Address: self, LinkKey: key(0), Log: log, Network: b, Ledger: b, Pool: b, Signer: b,
	}, b.headAt(0))
	for i := 1; i < len(b.committee.Members); i++ {
		b.LinkUp(key(i))
	}
	b.flush(0)
}

func (b *bench) headAt(height uint64) Head {
	return Head{Height: height, Committees: [2]*finality.Committee{b.committee, b.committee}}
}

// flush lets time pass and returns what the engine then sends.
func (b *bench) flush(after time.Duration) []envelope {
	b.t.Helper()
	b.now, b.sent = b.now+after, nil
	if err := b.Flush(b.now); err != nil {
		b.t.Fatal(err)
	}
	return b.sent
}

func (b *bench) Append(record []byte) {
	b.records, b.unsynced = append(b.records, record), b.unsynced+1
}
func (b *bench) Sync() error {
	if b.diskErr == nil {
		b.unsynced = 0
	}
	return b.diskErr
}
func (b *bench) Rewrite([][]byte) error { return errors.ErrUnsupported }

func (b *bench) Send(message wire.Message, to ...finality.LinkKey) {
	if b.unsynced > 0 {
		b.t.Fatalf("%T was sent before the log was synced", message)
	}
	b.sent = append(b.sent, envelope{message, to})
}

func (b *bench) Execute([]Proposal)                              { b.executes++ }
func (b *bench) Commit(finality.Certificate)                     {}
func (b *bench) Import(block wire.Certified)                     { b.imported = append(b.imported, block) }
func (b *bench) HasWork() bool                                   { return false }
func (b *bench) Propose(uint64, int) wire.Batch                  { return wire.Batch{Time: uint64(b.now)} }
func (b *bench) Release(uint64)                                  {}
func (b *bench) Prefetch(wire.Batch)                             {}
func (b *bench) Sign(finality.Claim) (finality.Signature, error) { return finality.Signature{1}, nil }
func (b *bench) SignedBy(_ finality.Claim, governor common.Address, signature finality.Signature) bool {
	return signature[0] == governor[0]
}

func recipients[M wire.Message](sent []envelope) (to []finality.LinkKey) {
	for _, letter := range sent {
		if _, ok := letter.message.(M); ok {
			to = append(to, letter.to...)
		}
	}
	return to
}

func certified(signers ...int) []wire.Certified {
	certificate := finality.Certificate{Signers: quorum.SetOf(signers...)}
	for _, signer := range signers {
		certificate.Signatures = append(certificate.Signatures, finality.Signature{byte(signer + 1)})
	}
	return []wire.Certified{{Certificate: certificate}}
}

func TestAFullDiskSendsNothing(t *testing.T) {
	b := newGovernor(t, 4)
	b.diskErr, b.sent = errors.New("no space left on device"), nil
	if err := b.Flush(b.now + time.Second); !errors.Is(err, b.diskErr) || b.sent != nil {
		t.Fatalf("sent %v, error %v", b.sent, err)
	}
}

func TestOnlyGovernorsKeysCanVote(t *testing.T) {
	b := newGovernor(t, 4)
	ready := &wire.Votes{Height: 1, Votes: dbft.Votes{Ready: dbft.Digests{Slots: quorum.SetOf(2), Digests: []dbft.Digest{{9}}}}}
	for candidate := 10; candidate < 20; candidate++ {
		b.LinkUp(key(candidate))
		b.Receive(key(candidate), true, ready)
	}
	b.Receive(key(1), true, ready)
	if to := recipients[*wire.Votes](b.flush(0)); to != nil {
		t.Fatal("candidates' votes were counted")
	}
	b.Receive(key(2), true, ready)
	if to := recipients[*wire.Votes](b.flush(0)); len(to) != 3 {
		t.Fatalf("t+1 READYs were answered to %v", to)
	}
}

func TestAFloodIsBoundedAndWhatWasDroppedIsAskedForAgain(t *testing.T) {
	b := newGovernor(t, 4)
	body := make([]byte, 100<<10)
	for i := range uint64(2000) {
		b.Receive(key(3), true, &wire.Proposal{Height: 3 + i%50, Body: body})
	}
	if held := b.peers.earlyBytes; held == 0 || held > maxEarlyPeerBytes {
		t.Fatalf("%d bytes are held", held)
	}
	b.Committed(b.headAt(1))
	if to := recipients[*wire.Resend](b.flush(0)); !slices.Equal(to, []finality.LinkKey{key(3)}) {
		t.Fatalf("asked %v to resend", to)
	}
	if b.LinkDown(key(3)); b.peers.earlyBytes != 0 {
		t.Fatalf("%d bytes outlive the link", b.peers.earlyBytes)
	}
}

func TestHalfAnHourWithoutAQuorumLeavesNoBacklog(t *testing.T) {
	b := newGovernor(t, 4)
	b.LinkDown(key(2))
	b.LinkDown(key(3))
	b.flush(time.Second)
	for range 1800 {
		if sent := b.flush(time.Second); sent != nil {
			t.Fatalf("a stalled engine sent %T", sent[0].message)
		}
	}
	b.LinkUp(key(2))
	if sent := b.flush(0); len(sent) != 3 || len(recipients[*wire.Proposal](sent)) != 1 {
		t.Fatalf("the newcomer got %d messages, want a status, the proposal and the votes", len(sent))
	}
}

func TestAnotherResultAfterARestartStopsTheNode(t *testing.T) {
	b := newGovernor(t, 1)
	b.flush(time.Second)
	b.Executed(common.Hash{1})
	b.flush(0)
	b.start(common.Address{1}, 1)
	if b.executes != 2 {
		t.Fatalf("the logged decision was executed %d times, want 2", b.executes)
	}
	b.Executed(common.Hash{2})
	if err := b.Flush(b.now); err == nil || !strings.Contains(err.Error(), "corrupt") {
		t.Fatalf("got %v", err)
	}
}

func TestALostLogSitsOutEveryHeightItMayHaveVotedAt(t *testing.T) {
	b := newBench(t, 4, common.Address{1}, 0)
	b.Receive(key(1), true, &wire.Status{Committed: 0})
	b.Receive(key(2), true, &wire.Status{Committed: 2})
	b.Receive(key(3), true, &wire.Status{Committed: 1 << 40}) // a liar cannot keep it out
	for height := uint64(1); height <= 6; height++ {
		b.flush(0)
		if proposed := recipients[*wire.Proposal](b.flush(time.Second)) != nil; proposed != (height == 6) {
			t.Fatalf("height %d: proposed %v", height, proposed)
		}
		b.Committed(b.headAt(height))
	}
}

func TestSyncTurnsAwayFromPeersThatStallOrLie(t *testing.T) {
	b := newBench(t, 4, common.Address{}, 1)
	for peer := 1; peer <= 3; peer++ {
		b.Receive(key(peer), true, &wire.Status{Committed: 50})
	}
	b.flush(0) // the standing request is with peer 1, which stalls
	wantAsked := func(after time.Duration, peer int) {
		t.Helper()
		if to := recipients[*wire.BlocksRequest](b.flush(after)); !slices.Equal(to, []finality.LinkKey{key(peer)}) {
			t.Fatalf("asked %v, want peer %d", to, peer)
		}
	}
	wantAsked(replyTimeout, 2)
	b.Receive(key(2), true, &wire.Blocks{From: 1, Blocks: certified(1, 2)})
	wantAsked(0, 3)
	if b.imported != nil {
		t.Fatal("a block with too few signatures was imported")
	}
	b.Receive(key(3), true, &wire.Blocks{From: 1, Blocks: certified(1, 2, 3)})
	if wantAsked(0, 3); len(b.imported) != 1 {
		t.Fatal("the certified block was not imported")
	}
}

func TestDroppedRoundsOfTheSecondHeightAreAskedOfAPeerThatFinishedTheFirst(t *testing.T) {
	b := newGovernor(t, 4)
	ahead := dbft.RoundVotes{Round: dbft.RoundWindow + 1, Est: [2]quorum.Set{quorum.SetOf(1)}}
	b.Receive(key(1), true, &wire.Votes{Height: 2, Votes: dbft.Votes{Rounds: []dbft.RoundVotes{ahead}}})

	peer := newGovernor(t, 4)
	peer.Committed(peer.headAt(1))
	peer.flush(0)
	peer.flush(time.Second) // it proposes at height 2
	for _, letter := range b.flush(0) {
		peer.Receive(key(1), true, letter.message)
	}
	if to := recipients[*wire.Votes](peer.flush(time.Second)); !slices.Equal(to, []finality.LinkKey{key(1)}) {
		t.Fatalf("the peer repeated its votes to %v", to)
	}
}

// newSyncing returns an observer far behind three peers, with a request open at peer 1.
func newSyncing(t *testing.T) *bench {
	b := newBench(t, 4, common.Address{}, 1)
	for peer := 1; peer <= 3; peer++ {
		b.Receive(key(peer), true, &wire.Status{Committed: 5000})
	}
	b.Committed(b.headAt(200))
	if to := recipients[*wire.BlocksRequest](b.flush(0)); !slices.Equal(to, []finality.LinkKey{key(1)}) {
		t.Fatalf("asked %v", to)
	}
	return b
}

func TestSyncTurnsAwayFromAPeerThatTrickles(t *testing.T) {
	for name, trickle := range map[string]struct {
		wait    time.Duration
		padding int // blocks that we already have
	}{
		"just in time, and padded":  {replyTimeout - time.Millisecond, wire.MaxBlocksPerReply - 1},
		"a little ahead of a guess": {unknownCost - time.Millisecond, 0},
	} {
		t.Run(name, func(t *testing.T) {
			b := newSyncing(t)
			for waited := time.Duration(0); waited < replyTimeout; waited += trickle.wait {
				b.flush(trickle.wait)
				want := b.wantedBlock()
				b.Receive(key(1), true, &wire.Blocks{
					From: want - uint64(trickle.padding), Blocks: slices.Repeat(certified(1, 2, 3), trickle.padding+1),
				})
				if to := recipients[*wire.BlocksRequest](b.flush(0)); slices.Contains(to, key(2)) {
					return
				}
				b.Committed(b.headAt(want))
			}
			t.Fatal("no other peer was asked")
		})
	}
}

func TestSyncTurnsAwayFromAPeerThatRelinksBeforeEachTimeout(t *testing.T) {
	b := newSyncing(t)
	b.flush(replyTimeout - time.Millisecond)
	b.LinkDown(key(1))
	b.LinkUp(key(1))
	b.Receive(key(1), true, &wire.Status{Committed: 5000})
	if to := recipients[*wire.BlocksRequest](b.flush(0)); !slices.Equal(to, []finality.LinkKey{key(2)}) {
		t.Fatalf("asked %v, want peer 2", to)
	}
}

func TestASlowLinkIsNotFilledWithCopiesOfOneReply(t *testing.T) {
	b := newSyncing(t)
	var asked []finality.LinkKey
	for range 20 {
		asked = append(asked, recipients[*wire.BlocksRequest](b.flush(replyTimeout))...)
	}
	if !slices.Equal(asked, []finality.LinkKey{key(2), key(3)}) {
		t.Fatalf("%d more requests, want one for each other peer", len(asked))
	}
	b.Receive(key(1), true, &wire.Blocks{From: b.wantedBlock(), Blocks: certified(1, 2, 3)})
	if to := recipients[*wire.BlocksRequest](b.flush(0)); len(b.imported) != 1 || !slices.Equal(to, []finality.LinkKey{key(1)}) {
		t.Fatalf("after the late reply: %d imported, asked %v", len(b.imported), to)
	}
}

func TestAGovernorThatKeepsChangingItsLinkKeyTakesBoundedMemory(t *testing.T) {
	b := newGovernor(t, 4)
	b.LinkDown(key(1))
	away := b.peers.byKey[key(1)]
	for height := range uint64(3 * maxRememberedPeers) {
		b.committee = &finality.Committee{Members: slices.Clone(b.committee.Members)}
		b.committee.Members[3].LinkKey = common.BigToHash(new(big.Int).SetUint64(height + 1))
		b.Committed(b.headAt(height + 1))
		b.flush(0)
		if held := len(b.peers.all); held > maxRememberedPeers || held != len(b.peers.byKey) {
			t.Fatalf("%d peers are remembered, %d by key", held, len(b.peers.byKey))
		}
	}
	if b.peers.byKey[key(1)] != away || b.peers.byKey[key(3)] == nil {
		t.Fatal("an absent governor or a linked peer was forgotten")
	}
}

func TestAReplyThatALiarCrowdedOutIsAskedForAgainAtOnce(t *testing.T) {
	b := newSyncing(t)
	b.LinkDown(key(3))
	b.flush(replyTimeout) // peer 1 is late, so peer 2 is asked
	want := b.wantedBlock()
	b.Receive(key(1), true, &wire.Blocks{From: want, Blocks: slices.Repeat(certified(1), maxQueuedToAsk+1)})
	b.Receive(key(2), true, &wire.Blocks{From: want, Blocks: certified(1, 2, 3)})
	if to := recipients[*wire.BlocksRequest](b.flush(0)); !slices.Equal(to, []finality.LinkKey{key(2)}) {
		t.Fatalf("asked %v, want peer 2", to)
	}
}
