// Package verify audits a chain through a node that it does not trust. From a trusted block it
// checks every header and certificate, and that each committee is the one which the ballots elect.
package verify

import (
	"context"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/internal/finality"
)

// Request says what to verify.
type Request struct {
	// Genesis is the hash of block 0, which every signature names.
	Genesis common.Hash
	// From is trusted. Blocks after it are checked, up to and including To.
	From Checkpoint
	To   uint64
	// Progress, if set, is told each height that has been reached.
	Progress func(height uint64)
}

// Report is what has been verified.
type Report struct {
	// Last is the last block whose certificate was checked, or the checkpoint.
	Last Checkpoint
	// Handovers counts the new committees that have made a block.
	Handovers int
	Recounts  int
}

// Failure is the first block that does not verify.
type Failure struct {
	Block  uint64
	Reason error
}

func (f *Failure) Error() string { return fmt.Sprintf("block %d fails: %v", f.Block, f.Reason) }

func failf(block uint64, format string, args ...any) error {
	return &Failure{block, fmt.Errorf(format, args...)}
}

// verifier is a walk along the chain.
type verifier struct {
	Request
	node         *rpc.Client
	report       Report
	last         *types.Header
	lastEpoch    uint64
	committee    *finality.Committee // signs the block after last
	nextElection uint64              // the first whose count is unchecked
	winners      []common.Address    // of the last recount, until they take over
}

// Run verifies a chain. Its error is a *Failure if the chain is at fault, and any other if the node
// could not be read. Either way the report says how far it came.
func Run(ctx context.Context, node *rpc.Client, request Request) (Report, error) {
	v := &verifier{Request: request, node: node, report: Report{Last: request.From}}
	err := v.run(ctx)
	return v.report, err
}

func (v *verifier) run(ctx context.Context) error {
	if err := v.start(ctx); err != nil {
		return err
	}
	// The state is audited at handovers, so what has happened since the last one is still unchecked.
	err := v.walk(ctx)
	if err == nil {
		_, err = v.audit(ctx)
	} else if stopped, failed := errors.AsType[*Failure](err); failed {
		_, fault := v.audit(ctx)
		if earlier, found := errors.AsType[*Failure](fault); found && earlier.Block < stopped.Block {
			return earlier
		}
	}
	return err
}

func (v *verifier) start(ctx context.Context) error {
	blocks, err := fetchBlocks(ctx, v.node, v.From.Height, 1)
	if err != nil {
		return err
	}
	header, extra, err := blocks[0].decodeHeader(v.From.Height)
	if err != nil {
		return &Failure{v.From.Height, err}
	}
	if header.Hash() != v.From.Hash {
		return failf(v.From.Height, "its hash is %s, not the trusted %s", header.Hash(), v.From.Hash)
	}
	v.last, v.lastEpoch = header, extra.Epoch
	return v.readFirstCommittee(ctx, extra)
}

func (v *verifier) walk(ctx context.Context) error {
	for v.report.Last.Height < v.To {
		height := v.report.Last.Height
		blocks, err := fetchBlocks(ctx, v.node, height+1, min(v.To-height, blocksPerRequest))
		if err != nil {
			return err
		}
		for _, block := range blocks {
			if err := v.extend(ctx, block); err != nil {
				return err
			}
		}
		if v.Progress != nil {
			v.Progress(v.report.Last.Height)
		}
	}
	return nil
}

// extend checks the next block, and any handover that it announces.
func (v *verifier) extend(ctx context.Context, block servedBlock) error {
	height := v.report.Last.Height + 1
	header, extra, err := block.decodeHeader(height)
	if err != nil {
		return &Failure{height, err}
	}
	if header.ParentHash != v.report.Last.Hash {
		return failf(height, "it does not follow block %d", height-1)
	}
	if extra.Epoch != v.committee.Epoch {
		return failf(height, "it is of epoch %d, but the committee of epoch %d governs there", extra.Epoch, v.committee.Epoch)
	}
	claim := finality.Claim{Genesis: v.Genesis, Height: height, Block: header.Hash()}
	certificate, err := block.decodeCertificate()
	if err == nil {
		err = certificate.Verify(claim, v.committee)
	}
	if err != nil {
		return failf(height, "the committee of epoch %d did not certify it: %w", v.committee.Epoch, err)
	}
	if extra.Epoch != v.lastEpoch {
		v.report.Handovers++
	}
	v.last, v.lastEpoch, v.report.Last = header, extra.Epoch, Checkpoint{height, claim.Block}
	if extra.NextCommittee == v.committee.Hash() {
		return nil
	}
	return v.handOver(ctx, extra.NextCommittee)
}
