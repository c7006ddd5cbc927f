package chain

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/finality"
)

const (
	// committeeLag is how many blocks after the state that names it a committee serves.
	committeeLag     = 2
	cachedCommittees = 8
)

// Roster is who may take part in the network. It is never changed once shared.
type Roster struct {
	Members []finality.Member // every member with a link key
	Elect   []finality.Member // the winners that await their first block
}

// tip is the head and what the governance contract says after it. It is never changed once shared.
type tip struct {
	header      *types.Header
	hash        common.Hash
	committees  [committeeLag + 1]*finality.Committee // of the head and the next heights
	version     uint64                                // of the registry
	roster      *Roster
	members     map[common.Address]bool
	minGasPrice *big.Int
	urgent      bool
}

// Committee returns the governors of a height, up to two past the head. Near the head it is the
// same pointer for as long as nothing in it changes.
func (c *Chain) Committee(height uint64) (*finality.Committee, error) {
	t := c.tip.Load()
	switch head := t.header.Number.Uint64(); {
	case height > head+committeeLag:
		return nil, fmt.Errorf("the committee of block %d is not known at block %d", height, head)
	case height >= head:
		return t.committees[height-head], nil
	}
	return c.storedCommittee(height)
}

// Roster returns the members at the head: the same pointer for as long as they do not change.
func (c *Chain) Roster() *Roster { return c.tip.Load().roster }

// Urgent reports whether governance needs the next block now, rather than at the heartbeat.
func (c *Chain) Urgent() bool { return c.tip.Load().urgent }

func (c *Chain) storedCommittee(height uint64) (*finality.Committee, error) {
	header, err := c.Header(max(height, committeeLag) - committeeLag)
	if err != nil {
		return nil, err
	}
	status, err := read(c, header, contracts.Gov.PackStatus(), contracts.Gov.UnpackStatus)
	if err != nil {
		return nil, err
	}
	return c.committeeAfter(header, status.Version)
}

// committeeAfter returns the committee that the state after a block names.
func (c *Chain) committeeAfter(header *types.Header, version uint64) (*finality.Committee, error) {
	if committee, ok := c.committees.Get(version); ok {
		return committee, nil
	}
	height := header.Number.Uint64() + committeeLag
	record, err := read(c, header, contracts.Gov.PackCommitteeAt(height), contracts.Gov.UnpackCommitteeAt)
	if err != nil {
		return nil, err
	}
	committee := &finality.Committee{Epoch: record.Epoch, Members: peers(record.Members)}
	c.committees.Add(version, committee)
	return committee, nil
}

// firstTip is the tip at start-up.
func (c *Chain) firstTip(head *types.Header) (*tip, error) {
	before := &tip{}
	for i := range committeeLag {
		committee, err := c.storedCommittee(head.Number.Uint64() + uint64(i))
		if err != nil {
			return nil, err
		}
		before.committees[i+1] = keepIfSame(before.committees[i], committee)
	}
	return c.nextTip(before, head)
}

// nextTip is the tip after a block whose state is stored. It costs one cheap call unless the
// registry has changed.
func (c *Chain) nextTip(parent *tip, header *types.Header) (*tip, error) {
	status, err := read(c, header, contracts.Gov.PackStatus(), contracts.Gov.UnpackStatus)
	if err != nil {
		return nil, err
	}
	t := &tip{
		header: header, hash: header.Hash(), version: status.Version, minGasPrice: status.MinGasPrice,
		roster: parent.roster, members: parent.members,
		urgent: status.Due || status.SwitchBlock != 0,
	}
	latest := parent.committees[committeeLag]
	t.committees = [...]*finality.Committee{parent.committees[1], latest, latest}
	if parent.roster != nil && status.Version == parent.version {
		return t, nil
	}
	committee, err := c.committeeAfter(header, status.Version)
	if err != nil {
		return nil, err
	}
	t.committees[committeeLag] = keepIfSame(latest, committee)
	return t, c.readRoster(t)
}

func keepIfSame(old, fresh *finality.Committee) *finality.Committee {
	if old != nil && old.Epoch == fresh.Epoch && slices.Equal(old.Members, fresh.Members) {
		return old
	}
	return fresh
}

func (c *Chain) readRoster(t *tip) error {
	members, err := read(c, t.header, contracts.Gov.PackMembers(), contracts.Gov.UnpackMembers)
	if err != nil {
		return err
	}
	elect, err := read(c, t.header, contracts.Gov.PackElect(), contracts.Gov.UnpackElect)
	if err != nil {
		return err
	}
	t.members = make(map[common.Address]bool, len(members))
	for _, member := range members {
		t.members[member.Account] = true
	}
	hasNoNode := func(member finality.Member) bool { return member.LinkKey == finality.LinkKey{} }
	roster := &Roster{Members: slices.DeleteFunc(peers(members), hasNoNode), Elect: peers(elect)}
	if t.roster == nil || !slices.Equal(t.roster.Members, roster.Members) || !slices.Equal(t.roster.Elect, roster.Elect) {
		t.roster = roster
	}
	return nil
}

func peers(records []contracts.Member) []finality.Member {
	members := make([]finality.Member, len(records))
	for i, record := range records {
		members[i] = finality.Member{
			Name: record.Name, Address: record.Account, LinkKey: record.LinkKey, Endpoint: record.Endpoint,
		}
	}
	return members
}

// read calls a view of the governance contract after a block, which need not be the head yet.
func read[T any](c *Chain, header *types.Header, input []byte, unpack func([]byte) (T, error)) (T, error) {
	caller := callerFunc(func(msg ethereum.CallMsg) ([]byte, error) { return c.callAfter(header, msg) })
	result, err := contracts.Read(context.Background(), caller, nil, input, unpack)
	if err != nil {
		err = fmt.Errorf("read the governance contract at block %d: %w", header.Number, err)
	}
	return result, err
}

// callerFunc is a contract caller that is tied to one state.
type callerFunc func(ethereum.CallMsg) ([]byte, error)

func (f callerFunc) CallContract(_ context.Context, msg ethereum.CallMsg, _ *big.Int) ([]byte, error) {
	return f(msg)
}
