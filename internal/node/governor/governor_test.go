package governor

import (
	"bytes"
	"context"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/pkg/genesis"
)

func TestCommitteeKeepsRotatingUnattended(t *testing.T) {
	for _, isSealed := range []bool{false, true} {
		w := newWorld(t, func(spec *genesis.Spec) {
			spec.Settings.SealedBallots, spec.Settings.ElectionPeriodBlocks = isSealed, 10
		})
		for member := range w.Members {
			w.run(w.start(member, atRandom))
		}
		w.await("three handovers", func() bool {
			w.block(0)
			election := w.Election()
			return election.Number > 3 && election.Settings.SealedBallots == isSealed
		})
		if committee, _ := w.Committee(w.Head().Number.Uint64()); committee.Epoch != 3 {
			t.Fatalf("three elections gave epoch %d", committee.Epoch)
		}
	}
}

func TestStandingBallotLessWhoeverIsNotStanding(t *testing.T) {
	w := newWorld(t)
	w.Must(w.start(0).SetStanding(w.addresses(8, 1, 6, 5, 4)))
	w.Must(w.start(1).SetStanding(w.addresses(0, 2, 7, 6, 5)))
	w.Must(w.start(2).SetStanding(w.addresses(7, 3)))
	full, short, filled, none := w.start(0), w.start(1), w.start(2, atRandom), w.start(3)
	w.block(0, w.Requests()...)
	w.step(full, short, filled, none)

	w.expectBallot(0, 8, 6, 5, 4)
	w.expectBallot(1)
	w.expectBallot(3)
	if ballot := w.ballotOf(2); len(ballot) != 5 || ballot[0] != 7 {
		t.Fatalf("a standing ballot filled at random: %v", ballot)
	}
	if problems := short.Problems(); len(problems) != 1 || !strings.Contains(problems[0], "only 3 of the standing ballot's 5") {
		t.Fatalf("problems: %q", problems)
	}

	w.run(short)
	w.Must(short.SetStanding(w.addresses(7, 6, 5, 4)))
	w.await("the mended ballot", func() bool { return w.pool.Len() == 1 && len(short.Problems()) == 0 })
	w.block(0)
	w.expectBallot(1, 7, 6, 5, 4)
}

func TestRandomBallotsFollowTheSeed(t *testing.T) {
	w := newWorld(t)
	w.block(0, w.Requests()...)
	election, voter := w.Election(), w.Members[0].Address
	first, later := shuffled(election, 1, voter), election
	later.Number++
	if !slices.Equal(first, shuffled(election, 1, voter)) || slices.Equal(first, shuffled(election, 2, voter)) ||
		slices.Equal(first, shuffled(later, 1, voter)) || slices.Equal(first, shuffled(election, 1, w.Members[1].Address)) {
		t.Fatal("the order must depend on the seed, the election and the voter, and on nothing else")
	}
}

func TestVotersWithoutANode(t *testing.T) {
	w := newWorld(t)
	path := filepath.Join(t.TempDir(), "voter.key")
	w.Must(keys.SaveAccount(path, w.Members[3].Key))
	w.block(0, w.Requests()...)
	w.step(w.start(8, atRandom, func(c *Config) { c.Voting.VoterKeys = []string{path} }))
	if voted := w.Election().Voted; !slices.Equal(voted, w.addresses(3)) {
		t.Fatalf("voted: %v", voted)
	}
}

func TestSealedBallotIsRevealedAfterARestartAndAChangeOfMind(t *testing.T) {
	w := newWorld(t, sealed)
	first := w.start(0)
	w.Must(first.SetStanding(w.addresses(4, 5, 6, 7)))
	w.block(0, w.Requests()...)
	w.step(first, w.start(1, atRandom), w.start(2, atRandom), w.start(3, atRandom))
	w.expectBallot(0)
	w.Must(first.SetStanding(w.addresses(8, 7, 6, 5)))
	w.step(w.start(0))
	w.expectBallot(0, 4, 5, 6, 7)
}

func TestSealedElectionFallsBackToOpenBallots(t *testing.T) {
	w := newWorld(t, sealed)
	w.block(0, w.Requests()...)
	slow, absent := w.start(1, atRandom), w.start(3, atRandom)
	w.step(w.start(0, atRandom), slow, w.start(2, atRandom))
	w.block(100) // the grace ends
	w.step(w.start(0), absent)
	w.block(200) // so does the time to reveal
	if election := w.Election(); election.Phase != contracts.PhaseVoting || len(election.Voted) != 1 {
		t.Fatalf("phase %s with %d ballots", contracts.Phases.Of(election.Phase), len(election.Voted))
	}
	w.step(slow, absent)
	if voted := w.Election().Voted; !slices.Equal(voted, w.addresses(0, 1, 3)) {
		t.Fatalf("voted: %v", voted)
	}
}

func TestWinnerIsReadyOnlyInSyncAndSaysSoOnce(t *testing.T) {
	w := newWorld(t)
	w.block(0, w.Requests()...)
	w.Vote()
	w.behind.Store(true)
	winner := w.start(4)
	if winner.attend(t.Context()); w.pool.Len() != 0 {
		t.Fatal("ready while catching up")
	}
	w.behind.Store(false)
	for _, duties := range []*Duties{winner, winner, w.start(4), w.start(8), w.start(0)} {
		duties.attend(t.Context())
	}
	if w.pool.Len() != 1 {
		t.Fatalf("%d signals", w.pool.Len())
	}
	if w.block(0); !slices.Equal(w.Election().Ready, w.addresses(4)) {
		t.Fatalf("ready: %v", w.Election().Ready)
	}
}

// racingPool lets the member's wallet in just before the node's first transaction.
type racingPool struct {
	Pool
	wallet *types.Transaction
}

func (p *racingPool) Add(tx *types.Transaction) error {
	if wallet := p.wallet; wallet != nil {
		p.wallet = nil
		if err := p.Pool.Add(wallet); err != nil {
			return err
		}
	}
	return p.Pool.Add(tx)
}

func TestBallotSurvivesRacesWithTheMembersWallet(t *testing.T) {
	w := newWorld(t, func(spec *genesis.Spec) {
		spec.Funded = append(spec.Funded, genesis.Account{Address: spec.Members[3].Address, Balance: big.NewInt(params.Ether)})
	})
	w.block(0, w.Requests()...)
	pay := func() *types.Transaction { return w.Transfer(w.Members[3], w.Users[0].Address) }
	duties := w.start(3, atRandom, func(c *Config) { c.Pool = &racingPool{w.pool, pay()} })
	if duties.attend(context.Background()); w.pool.Len() != 2 {
		t.Fatalf("%d waiting after a lost race; problems %q", w.pool.Len(), duties.Problems())
	}
	w.Must(w.pool.Add(pay())) // replaces the free ballot
	w.step(duties)
	if nonce, _, _ := w.Account(w.Members[3].Address); nonce != 3 || len(w.ballotOf(3)) != 5 {
		t.Fatalf("nonce %d, ballot %v", nonce, w.ballotOf(3))
	}
}

func TestBadInputChangesNothing(t *testing.T) {
	w := newWorld(t)
	duties := w.start(0)
	w.Must(duties.SetStanding(w.addresses(4, 5)))
	for want, err := range map[string]error{
		"itself": duties.SetStanding(w.addresses(4, 0)),
		"twice":  duties.SetStanding(w.addresses(4, 4)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	path := duties.ballots.path
	if info, _ := os.Stat(path); info.Mode() != 0o600 || !slices.Equal(w.start(0).ballots.standing(), w.addresses(4, 5)) {
		t.Fatal("the stored ballot changed, or others can read it")
	}
	for want, content := range map[string]string{"written by a newer release": `{"standing": 7, "version": 2}`, "damaged": `{"version": 1, "sta`} {
		w.Must(os.WriteFile(path, []byte(content), 0o600))
		_, err := New(w.config(0))
		if after, _ := os.ReadFile(path); err == nil || !strings.Contains(err.Error(), want) || !bytes.Equal(after, []byte(content)) {
			t.Errorf("want %q and the file untouched, got %v", want, err)
		}
	}
}

func TestBadDNSSettingsAreRefusedAtStart(t *testing.T) {
	secretFile := filepath.Join(t.TempDir(), "secret")
	if err := os.WriteFile(secretFile, []byte("not base64!"), 0o600); err != nil {
		t.Fatal(err)
	}
	for want, edit := range map[string]func(*nodeconfig.DNS){
		"needs server":    func(c *nodeconfig.DNS) { c.Server = "" },
		"dns.key_name":    func(c *nodeconfig.DNS) { c.KeyName = "" },
		"not in the zone": func(c *nodeconfig.DNS) { c.Name = "chain" },
		"dns.algorithm":   func(c *nodeconfig.DNS) { c.Algorithm = "hmac-md5" },
		"in base64":       func(*nodeconfig.DNS) {},
	} {
		config := nodeconfig.DNS{Server: "127.0.0.1", Zone: "soc.test", Name: "chain.soc.test", KeyName: "key", SecretFile: secretFile}
		edit(&config)
		if _, err := newDNSName(config); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "not base64!") {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
