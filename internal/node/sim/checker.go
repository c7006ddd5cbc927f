package sim

import (
	"crypto/sha256"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/node/dbft"
	"github.com/socchain/socchain/internal/node/wire"
	"github.com/socchain/socchain/internal/quorum"
)

// What a run can find.
var (
	ErrFork          = errors.New("fork")
	ErrContradiction = errors.New("a correct node contradicted itself")
	ErrStalled       = errors.New("stalled")
)

// checker watches correct nodes from outside, and remembers across their crashes.
type checker struct {
	blocks     map[uint64]common.Hash
	highest    uint64
	statements map[statement]dbft.Digest
}

// statement is something that a correct node may say only one way.
type statement struct {
	node, slot    int
	height, round uint64
	step          string
}

func newChecker() checker {
	return checker{blocks: map[uint64]common.Hash{}, statements: map[statement]dbft.Digest{}}
}

func (c *checker) decided(node int, height uint64, block common.Hash) error {
	if first, ok := c.blocks[height]; ok && first != block {
		return fmt.Errorf("%w: node %d has block %x at height %d, where %x was decided", ErrFork, node, block[:4], height, first[:4])
	}
	c.blocks[height] = block
	return nil
}

func (c *checker) stored(node int, height uint64, block common.Hash) error {
	c.highest = max(c.highest, height)
	return c.decided(node, height, block)
}

func checkSuperblock(height uint64, proposals, governors int) error {
	if proposals < quorum.Strong(governors) {
		return fmt.Errorf("block %d has only %d of %d proposals", height, proposals, governors)
	}
	return nil
}

func (c *checker) said(node int, message wire.Message) error {
	switch m := message.(type) {
	case *wire.Proposal:
		return c.note(statement{node: node, height: m.Height, step: "INIT"}, sha256.Sum256(m.Body))
	case *wire.Signature:
		return c.note(statement{node: node, height: m.Height, step: "signature"}, dbft.Digest(m.Block))
	case *wire.Votes:
		err := errors.Join(
			c.noteDigests(statement{node: node, height: m.Height, step: "ECHO"}, m.Votes.Echo),
			c.noteDigests(statement{node: node, height: m.Height, step: "READY"}, m.Votes.Ready))
		for _, r := range m.Votes.Rounds {
			err = errors.Join(err,
				c.noteBits(statement{node: node, height: m.Height, round: r.Round, step: "COORD"}, r.Coord),
				c.noteBits(statement{node: node, height: m.Height, round: r.Round, step: "AUX"}, r.Aux))
		}
		return err
	}
	return nil
}

func (c *checker) noteDigests(about statement, votes dbft.Digests) (err error) {
	next := 0
	for about.slot = range votes.Slots.All() {
		err = errors.Join(err, c.note(about, votes.Digests[next]))
		next++
	}
	return err
}

func (c *checker) noteBits(about statement, votes [2]quorum.Set) (err error) {
	for about.slot = range votes[0].Union(votes[1]).All() {
		var value dbft.Digest
		for bit, slots := range votes {
			if slots.Has(about.slot) {
				value[bit] = 1
			}
		}
		err = errors.Join(err, c.note(about, value))
	}
	return err
}

func (c *checker) note(about statement, value dbft.Digest) error {
	if before, ok := c.statements[about]; ok && before != value {
		return fmt.Errorf("%w: %+v", ErrContradiction, about)
	}
	c.statements[about] = value
	return nil
}
