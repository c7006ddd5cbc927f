package verify

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/pkg/genesis"
)

// twoHandovers is an honest history: three committees of four, the last with a long run of blocks.
func twoHandovers(t *testing.T) (h *history, first, second contracts.ElectionRecord) {
	h = newHistory(t, 4, 5, func(*genesis.Settings) {})
	first, second = h.rotate(), h.rotate()
	for range blocksPerRequest {
		h.seal()
	}
	return h, first, second
}

func (h *history) at(height uint64) Checkpoint { return Checkpoint{height, h.headers[height].Hash()} }

func (n node) expectFailure(from Checkpoint, block uint64, reason string) {
	n.t.Helper()
	_, err := n.verify(from)
	if failure, failed := errors.AsType[*Failure](err); !failed || failure.Block != block || !strings.Contains(err.Error(), reason) {
		n.t.Errorf("got %v, want block %d to fail with %q", err, block, reason)
	}
}

func TestAnHonestHistoryVerifiesFromEveryBlock(t *testing.T) {
	h, first, second := twoHandovers(t)
	if report, err := (node{history: h}).verify(h.at(0)); err != nil || report != (Report{h.head(), 2, 2}) {
		t.Fatalf("from genesis: %+v, %v", report, err)
	}
	short := h.fork(t, second.SwitchBlock+1)
	for from := range short.head().Height + 1 {
		handovers := len(slices.DeleteFunc([]uint64{first.SwitchBlock, second.SwitchBlock}, func(at uint64) bool { return at <= from }))
		if report, err := (node{history: short}).verify(h.at(from)); err != nil || report.Handovers != handovers {
			t.Errorf("from block %d: %+v, %v", from, report, err)
		}
		if _, err := (node{history: h.fork(t, from)}).verify(h.at(0)); err != nil {
			t.Errorf("up to block %d: %v", from, err)
		}
	}
}

func TestVoidElectionsAreRecountedIfTheyWereCounted(t *testing.T) {
	h := newHistory(t, 4, 5, func(s *genesis.Settings) { s.VotingTimeout = time.Minute })
	h.open()
	h.block.Time += 60 // nobody votes
	h.seal()
	h.vote(0, 1, 2, 3)
	h.seal()
	h.block.Time += 60 // no winner is ready
	h.seal()
	h.vote(4, 1, 2, 3)
	h.seal()
	h.getReady()
	h.seal()
	h.seal()
	if report, err := (node{history: h}).verify(h.at(0)); err != nil || report != (Report{h.head(), 1, 2}) || h.election().Number != 3 {
		t.Errorf("%+v, %v, after election %d", report, err, h.election().Number)
	}
}

func TestRetiredKeysCannotPassOffAnotherHistory(t *testing.T) {
	honest, first, _ := twoHandovers(t)
	checkpoint := honest.at(first.SwitchBlock)

	// The first committee goes back to before its election, and never holds it.
	rewritten := honest.fork(t, 0)
	for range checkpoint.Height + 3 {
		rewritten.seal()
	}
	if _, err := (node{history: rewritten}).verify(honest.at(0)); err != nil {
		t.Fatalf("the forgery should be good enough to pass without a checkpoint: %v", err)
	}
	node{history: rewritten}.expectFailure(checkpoint, checkpoint.Height, "not the trusted")

	// It builds on the checkpoint, in its own name and then in its successor's.
	retired := honest.committeeAt(1)
	for epoch, reason := range []string{"the committee of epoch 1 governs", "bad signature"} {
		forged := honest.fork(t, checkpoint.Height)
		forged.committee = &finality.Committee{Epoch: uint64(epoch), Members: retired.Members}
		forged.sealNaming(forged.committee)
		node{history: forged}.expectFailure(checkpoint, checkpoint.Height+1, reason)
	}
}

func TestASpoiledBlockIsNamed(t *testing.T) {
	honest, _, second := twoHandovers(t)
	height := second.SwitchBlock + 2
	withCertificate := func(spoil func(*socrpc.Certificate)) func(*history) {
		return func(h *history) {
			h.certify(height, h.committee)
			spoil(h.certificates[height])
		}
	}
	withHeader := func(spoil func(*types.Header)) func(*history) {
		return func(h *history) {
			h.headers[height] = types.CopyHeader(h.headers[height])
			spoil(h.headers[height])
		}
	}
	for reason, spoil := range map[string]func(*history){
		"no readable certificate": func(h *history) { delete(h.certificates, height) },
		"no readable header":      func(h *history) { h.headers[height] = nil },
		"2 signatures, needs 3":   withCertificate(func(c *socrpc.Certificate) { c.Signers, c.Signatures = c.Signers[:2], c.Signatures[:2] }),
		"slot, 0":                 withCertificate(func(c *socrpc.Certificate) { c.Signers[1], c.Signatures[1] = c.Signers[0], c.Signatures[0] }),
		"slot, 9999":              withCertificate(func(c *socrpc.Certificate) { c.Signers[2].Slot = 9999 }),
		"does not fit":            withCertificate(func(c *socrpc.Certificate) { c.Signers[2].Slot = 4 }),
		"bad signature":           withHeader(func(header *types.Header) { header.Root[0]++ }),
		"does not follow":         withHeader(func(header *types.Header) { header.ParentHash[0]++ }),
		"in its place":            withHeader(func(header *types.Header) { header.Number.SetUint64(1) }),
		"not a SocChain header":   withHeader(func(header *types.Header) { header.Extra = []byte("other") }),
	} {
		t.Run(reason, func(t *testing.T) {
			h := honest.fork(t, height+2)
			spoil(h)
			node{history: h}.expectFailure(h.at(second.SwitchBlock), height, reason)
		})
	}
}

// Here a whole quorum of sitting governors signs, so the certificates are good.
func TestACommitteeCannotChooseItsSuccessor(t *testing.T) {
	honest, first, _ := twoHandovers(t)
	friends := &finality.Committee{Epoch: 1, Members: honest.committeeAt(1).Members[:2]}

	t.Run("without an election", func(t *testing.T) {
		h := honest.fork(t, 0)
		h.sealNaming(friends)
		h.sealNaming(friends)
		node{history: h}.expectFailure(h.at(0), 1, "no election chose")
	})
	t.Run("in place of the winners", func(t *testing.T) {
		h := honest.fork(t, first.SwitchBlock-2)
		h.advance()
		h.sealNaming(friends)
		node{history: h}.expectFailure(h.at(0), first.SwitchBlock-1, "no election chose")
	})
	t.Run("by staying on", func(t *testing.T) {
		h := honest.fork(t, first.SwitchBlock-2)
		for range 3 {
			h.advance()
			h.sealNaming(h.committee)
			node{history: h}.expectFailure(h.at(0), first.SwitchBlock-1, "had replaced")
		}
	})
	t.Run("with winners that the ballots do not give", func(t *testing.T) {
		h := honest.fork(t, first.CountedBlock)
		h.swapBallots([]byte{3, 2, 1, 0}, []byte{4, 2, 1, 0})
		h.getReady()
		node{history: h}.expectFailure(h.at(0), first.CountedBlock, "but the ballots elect")

		h.seal()
		node{history: h}.expectFailure(h.at(0), first.CountedBlock, "but the ballots elect")

		delete(h.certificates, h.head().Height) // a later fault does not hide it
		node{history: h}.expectFailure(h.at(0), first.CountedBlock, "but the ballots elect")
	})
}

func TestANodeCannotMakeUpState(t *testing.T) {
	h := newHistory(t, 4, 5, func(*genesis.Settings) {})
	h.rotate()
	lastByte := func(blob []byte) []byte {
		blob[len(blob)-1]++
		return blob
	}
	node{history: h, spoilCode: lastByte}.expectFailure(h.at(0), 0, "does not match the block's state root")
	node{history: h, spoilProof: func(p *proof) error {
		for _, slot := range p.StorageProof {
			lastByte(slot.Proof[len(slot.Proof)-1])
		}
		return nil
	}}.expectFailure(h.at(0), 0, "does not match the block's state root")

	_, err := node{history: h, spoilProof: func(*proof) error { return errors.New("too busy") }}.verify(h.at(0))
	if _, failed := errors.AsType[*Failure](err); err == nil || failed {
		t.Errorf("got %v, want an error that blames no block", err)
	}
}

// Two of seven governors collude and vote first, for seven candidates of their own.
func TestGraceKeepsColludersWithinTheTolerance(t *testing.T) {
	for grace, want := range map[time.Duration]int{0: 3, genesis.DefaultSettings().Grace: 2} {
		h := newHistory(t, 7, 14, func(s *genesis.Settings) { s.Grace = grace })
		election := h.open()
		for i, voter := range election.Voters {
			ranking := []byte{7, 8, 9, 10, 11, 12, 13}
			if i < 2 {
				ranking = []byte{0, 1, 2, 3, 4, 5, 6}
			}
			if err := h.send(voter, contracts.Gov.PackCastBallot(1, ranking)); (err != nil) != (grace == 0 && i >= 5) {
				t.Fatalf("grace %s, ballot %d: %v", grace, i+1, err)
			}
			h.seal()
		}
		recount := must(NewRecount(t.Context(), h.block, h.election()))
		captured := slices.DeleteFunc(h.election().Winners, func(winner common.Address) bool {
			return !slices.Contains(election.Candidates[:7], winner)
		})
		if len(captured) != want || recount.Capture() != (Capture{Colluders: 2, Bound: want, Tolerated: 2}) || !recount.Agrees() {
			t.Errorf("grace %s: captured %d, want %d; %+v; agrees: %t", grace, len(captured), want, recount.Capture(), recount.Agrees())
		}
	}
}

func TestCheckpointText(t *testing.T) {
	want := Checkpoint{12, common.Hash{1, 31: 2}}
	if got, err := ParseCheckpoint(want.String() + "\r\n"); got != want || err != nil {
		t.Errorf("got %v, %v", got, err)
	}
	for _, text := range []string{"", "12", "12:", "12:0x01", want.Hash.Hex(), "-1:" + want.Hash.Hex(), "18446744073709551615:" + want.Hash.Hex()} {
		if _, err := ParseCheckpoint(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
