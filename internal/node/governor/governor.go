// Package governor does what a member's node owes the chain besides consensus: it casts standing
// and random ballots, says that it is ready when it has won, and points a DNS name at its committee.
package governor

import (
	"context"
	"crypto/ecdsa"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/wakeup"
)

// recheckPeriod is how soon an unfinished duty is looked at again if no block comes.
const recheckPeriod = 200 * time.Millisecond

// Chain is the node's view of the chain.
type Chain interface {
	ethereum.ContractCaller
	Head() *types.Header
	Heads() (signal <-chan struct{}, cancel func())
	Committee(height uint64) (*finality.Committee, error)
	Signer() types.Signer
}

// Pool takes the node's own transactions.
type Pool interface {
	Add(*types.Transaction) error
	Get(common.Hash) *types.Transaction
	PendingNonce(common.Address) (uint64, error)
	ContentFrom(common.Address) (pending, queued []*types.Transaction)
}

// Config is what New needs.
type Config struct {
	Chain    Chain
	Pool     Pool
	Genesis  common.Hash
	Key      *ecdsa.PrivateKey
	Voting   nodeconfig.Voting
	DNS      nodeconfig.DNS
	StateDir string // outside the data folder, so that wiping that loses no ballot
	InSync   func() bool
	Log      *slog.Logger
}

// Duties is safe for concurrent use.
type Duties struct {
	config    Config
	signers   []signer
	ballots   *ballotFile
	publisher *publisher // nil without DNS settings
	changed   wakeup.Signal
	trouble   problem

	stage    stage         // the last one acted on
	settled  bool          // nothing more is owed in stage
	awaiting []common.Hash // the calls made for stage, if all that is owed has been sent
}

// signer is an account that the node acts for.
type signer struct {
	key     *ecdsa.PrivateKey
	address common.Address
	isOwn   bool
}

// New reads the keys, secrets and stored ballots that the duties need.
func New(config Config) (*Duties, error) {
	d := &Duties{config: config, changed: wakeup.New(), trouble: problem{log: config.Log}}
	own := signer{config.Key, keys.Address(config.Key), true}
	d.signers = []signer{own}
	for _, path := range config.Voting.VoterKeys {
		key, err := keys.LoadAccount(path, "")
		if err != nil {
			return nil, fmt.Errorf("voting.voter_keys: %w", err)
		}
		d.signers = append(d.signers, signer{key: key, address: keys.Address(key)})
	}
	var err error
	if d.ballots, err = openBallotFile(config.StateDir, own.address); err != nil {
		return nil, err
	}
	if config.DNS != (nodeconfig.DNS{}) {
		if d.publisher, err = newPublisher(config, own.address); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// Run acts on each new block until ctx ends. A failure is retried, and shown by Problems meanwhile.
func (d *Duties) Run(ctx context.Context) {
	var background sync.WaitGroup
	defer background.Wait()
	if d.publisher != nil {
		background.Go(func() { d.publisher.run(ctx) })
	}
	heads, cancel := d.config.Chain.Heads()
	defer cancel()
	for {
		var recheck <-chan time.Time
		if d.attend(ctx); !d.settled {
			recheck = time.After(recheckPeriod)
		}
		select {
		case <-ctx.Done():
			return
		case <-d.changed:
			d.stage = stage{}
		case <-heads:
		case <-recheck:
		}
	}
}

// SetStanding stores the ranking that the node casts in every election from now on, an open one
// included. An empty ranking withdraws it.
func (d *Duties) SetStanding(ranking []common.Address) error {
	if len(ranking) > maxStanding {
		return fmt.Errorf("a standing ballot ranks at most %d members, not %d", maxStanding, len(ranking))
	}
	for i, candidate := range ranking {
		if candidate == d.signers[0].address {
			return errors.New("a voter cannot vote for itself; rank only other members")
		}
		if slices.Contains(ranking[:i], candidate) {
			return fmt.Errorf("the ballot ranks %s twice; name each member once", candidate)
		}
	}
	if err := d.ballots.setStanding(ranking); err != nil {
		return err
	}
	d.changed.Raise()
	return nil
}

// Problems says in words which duties are failing.
func (d *Duties) Problems() []string {
	problems := d.trouble.appendTo(nil)
	if d.publisher != nil {
		problems = d.publisher.trouble.appendTo(problems)
	}
	return problems
}

// problem is a duty's present failure, logged once however often it is retried.
type problem struct {
	log  *slog.Logger
	mu   sync.Mutex
	text string
}

func (p *problem) set(err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if err == nil {
		p.text = ""
	} else if err.Error() != p.text {
		p.text = err.Error()
		p.log.Warn("a member's duty is not done", "reason", p.text)
	}
}

func (p *problem) appendTo(texts []string) []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.text == "" {
		return texts
	}
	return append(texts, p.text)
}
