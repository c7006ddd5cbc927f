package mempool

import (
	"bytes"
	"errors"
	"os"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/node/recordfile"
	"github.com/socchain/socchain/internal/versioned"
)

func TestCrashKeepsWhatWasAcknowledged(t *testing.T) {
	f := newFixture(t)
	f.add(alice.tx(0), alice.tx(1), alice.tx(3), carol.ballot(0))
	f.add(alice.priced(1, 2))
	f.AddForwarded(encode(bob.txs(0, 2)...), true)
	f.commit(alice.tx(0))
	before := f.ledger.signer.recoveries.Load()
	f.crash()
	f.expect(f.propose(2, 10), "c0 a1")
	f.holds(2, 1)
	if f.Get(alice.priced(1, 2).Hash()) == nil || f.ledger.signer.recoveries.Load() != before {
		t.Fatal("the replacement is gone, or signatures were recovered again")
	}
}

func TestForwardedThenSubmittedIsJournalled(t *testing.T) {
	f := newFixture(t)
	f.AddForwarded(encode(alice.tx(0)), true)
	f.add(alice.tx(0))
	f.crash()
	f.refuses(alice.tx(0), "already known")
}

func TestAlreadyKnownMeansOnDisk(t *testing.T) {
	f := newFixture(t)
	f.add(alice.tx(0))
	dearer := alice.priced(0, 2)
	f.AddForwarded(encode(dearer), true) // queued for the journal, not yet written
	f.refuses(dearer, "already known")
	f.crash()
	if f.Get(dearer.Hash()) == nil {
		t.Fatal("lost")
	}
}

func TestDamagedJournal(t *testing.T) {
	f := newFixture(t)
	f.add(alice.txs(0, 3)...)
	f.must(f.Close())
	path := f.journal.path
	sound, err := os.ReadFile(path)
	f.must(err)

	flipped := bytes.Clone(sound)
	flipped[len(sound)/2] ^= 1
	newer := bytes.Replace(sound, []byte("pool 1"), []byte("pool 2"), 1)
	for want, content := range map[error][]byte{recordfile.ErrCorrupt: flipped, versioned.ErrNewer: newer} {
		f.must(os.WriteFile(path, content, 0o600))
		err := f.open()
		if after, _ := os.ReadFile(path); !errors.Is(err, want) || !strings.Contains(err.Error(), path) || !bytes.Equal(after, content) {
			t.Fatalf("got %v, want %v and the file untouched", err, want)
		}
	}

	f.must(os.WriteFile(path, sound[:len(sound)-10], 0o600), f.open())
	f.holds(2, 0)
	f.add(bob.tx(0))
	f.crash()
	f.holds(3, 0)
}

func TestJournalIsCompacted(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newFixture(t)
		f.add(bob.tx(0), bob.tx(2))
		const size = 100_000
		for nonce := range uint64(2 * slackBytes / size) {
			tx := alice.sized(nonce, size)
			f.add(tx)
			f.commit(tx)
			synctest.Wait()
		}
		if info, _ := os.Stat(f.journal.path); info.Size() > slackBytes+size {
			t.Fatalf("two waiting transactions take %d bytes", info.Size())
		}
		f.add(carol.tx(0))
		f.crash()
		f.holds(2, 1)
	})
}

func TestUnwritableJournalAcknowledgesNothing(t *testing.T) {
	f := newFixture(t)
	f.must(f.journal.file.Close())
	f.refuses(alice.tx(0), "cannot write")
	f.refuses(alice.tx(0), "cannot write") // not "already known"
	f.refuses(alice.tx(1), "cannot write")
	if err := <-f.Failed(); !strings.Contains(err.Error(), journalName) {
		t.Fatal(err)
	}
}

func FuzzDecodeRecord(f *testing.F) {
	f.Add(record{kind: kindKept, sender: alice.address(), raw: encode(alice.tx(0))[0]}.appendTo(nil))
	f.Add(record{kind: kindDropped, hash: common.Hash{1}}.appendTo(nil))
	f.Fuzz(func(t *testing.T, encoded []byte) {
		r, err := decodeRecord(encoded)
		if err != nil {
			return
		}
		if !bytes.Equal(r.appendTo(nil), encoded) {
			t.Fatalf("%x decodes to %+v", encoded, r)
		}
		if r.tx != nil {
			newEntry(r.tx, r.raw, r.hash, false)
		}
	})
}
