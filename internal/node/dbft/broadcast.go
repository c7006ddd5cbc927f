package dbft

import (
	"crypto/sha256"
	"encoding/binary"
	"time"

	"github.com/socchain/socchain/internal/quorum"
)

const (
	// firstFetchDelay gives a body that is merely queued behind the votes time to arrive.
	firstFetchDelay = 100 * time.Millisecond
	fetchRetry      = 300 * time.Millisecond
)

// DigestOf names a body. The height and slot are hashed in, so that no vote can be reused.
func DigestOf(height uint64, slot int, body []byte) Digest {
	hash := sha256.New()
	hash.Write(binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint64(nil, height), uint64(slot)))
	hash.Write(body)
	return Digest(hash.Sum(nil))
}

// broadcast is one slot's reliable broadcast by digest.
type broadcast struct {
	body       []byte
	bodyDigest Digest
	echoed     Digest // what we sent, if the slot is in sent.echo
	readied    Digest // likewise for sent.ready
	echoes     tally
	readies    tally
	fixed      *Digest // set by 2t+1 READYs
	delivered  bool
	fetchAt    time.Duration // 0 until a fetch is planned
	fetches    int
}

// tally counts the first vote of each sender, so it holds at most n digests.
type tally struct {
	senders quorum.Set
	options []option
}

type option struct {
	digest  Digest
	senders quorum.Set
}

func (t *tally) add(from int, digest Digest) {
	if !t.senders.Add(from) {
		return
	}
	for i := range t.options {
		if t.options[i].digest == digest {
			t.options[i].senders.Add(from)
			return
		}
	}
	t.options = append(t.options, option{digest, quorum.SetOf(from)})
}

func (t *tally) reaching(threshold int) (Digest, bool) {
	for i := range t.options {
		if t.options[i].senders.Len() >= threshold {
			return t.options[i].digest, true
		}
	}
	return Digest{}, false
}

func (t *tally) sendersOf(digest Digest) quorum.Set {
	for i := range t.options {
		if t.options[i].digest == digest {
			return t.options[i].senders
		}
	}
	return quorum.Set{}
}

// Proposal takes slot k's INIT, from k itself, and reports whether it was kept. Only the first is
// echoed. The caller has checked its size and format.
func (in *Instance) Proposal(k int, body []byte) bool {
	s := &in.slots[k]
	if s.delivered || in.sent.echo.Has(k) {
		return false
	}
	digest := DigestOf(in.Height, k, body)
	if s.fixed != nil && digest != *s.fixed {
		return false
	}
	s.body, s.bodyDigest, s.echoed = body, digest, digest
	s.echoes.add(in.Self, digest)
	in.sent.echo.Add(k)
	in.unsent.echo.Add(k)
	in.echoedBodies = append(in.echoedBodies, Body{Slot: k, Bytes: body})
	in.changed.Add(k)
	return true
}

// Fetched takes a body from anyone, and reports whether it was the missing one.
func (in *Instance) Fetched(k int, body []byte) bool {
	if !in.Misses(k) || DigestOf(in.Height, k, body) != *in.slots[k].fixed {
		return false
	}
	s := &in.slots[k]
	s.body, s.bodyDigest = body, *s.fixed
	in.changed.Add(k)
	return true
}

// Misses reports whether slot k's digest is fixed and the body that matches it is not here.
func (in *Instance) Misses(k int) bool {
	if k < 0 || k >= in.Size {
		return false
	}
	s := &in.slots[k]
	return s.fixed != nil && (s.body == nil || s.bodyDigest != *s.fixed)
}

// Body returns the body held for slot k, or nil.
func (in *Instance) Body(k int) []byte {
	if k < 0 || k >= in.Size {
		return nil
	}
	return in.slots[k].body
}

func (in *Instance) sendReady(k int, digest Digest) {
	if in.sent.ready.Add(k) {
		in.unsent.ready.Add(k)
		in.slots[k].readied = digest
		in.slots[k].readies.add(in.Self, digest)
	}
}

func (in *Instance) stepBroadcast(k int) {
	s := &in.slots[k]
	if s.delivered {
		return
	}
	if digest, ok := s.echoes.reaching(quorum.Strong(in.Size)); ok {
		in.sendReady(k, digest)
	}
	if digest, ok := s.readies.reaching(quorum.Weak(in.Size)); ok {
		in.sendReady(k, digest)
	}
	if s.fixed == nil {
		digest, ok := s.readies.reaching(quorum.Amplified(in.Size))
		if !ok {
			return
		}
		fixed := digest
		s.fixed = &fixed
	}
	if in.Misses(k) {
		in.fetch(k)
		return
	}
	s.delivered = true
	in.deliver(k)
}

// fetch asks one echoer at a time, for as long as it takes: t+1 correct ones have logged the body.
func (in *Instance) fetch(k int) {
	s := &in.slots[k]
	if s.fetchAt == 0 {
		s.fetchAt = in.now + firstFetchDelay
	}
	if in.now >= s.fetchAt {
		holders := s.echoes.sendersOf(*s.fixed)
		// The proposer is the one that failed to send it.
		holders.Remove(k)
		if present := holders.Without(in.absent); !present.Empty() && s.fetches < in.Size {
			holders = present
		}
		if holders.Empty() {
			holders.Add(k)
		}
		skip := (in.Self + s.fetches) % holders.Len()
		for holder := range holders.All() {
			if skip == 0 {
				in.fetches = append(in.fetches, Fetch{Slot: k, From: holder})
			}
			skip--
		}
		s.fetches++
		s.fetchAt = in.now + fetchRetry
	}
	in.wakeAt(k, s.fetchAt)
}
