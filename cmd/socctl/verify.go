package main

import (
	"errors"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/verify"
)

// verifyTimeout is the default --timeout, which a long chain needs.
const verifyTimeout = 6 * time.Hour

// verifyResult is what verify prints. After a failure, the height is that of the block before it.
type verifyResult struct {
	Verified    bool        `json:"verified"`
	Genesis     common.Hash `json:"genesis"`
	From        uint64      `json:"from"`
	Height      uint64      `json:"height"`
	Epochs      int         `json:"epochs"`
	Handovers   int         `json:"handovers"`
	Elections   int         `json:"elections"`
	Checkpoint  string      `json:"checkpoint,omitempty"`
	FailedBlock *uint64     `json:"failed_block,omitempty"`
	Reason      string      `json:"reason,omitempty"`
}

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:  "verify",
		Usage: "Check a chain's certificates, handovers and elections",
		Description: "Starts from the genesis, or from a checkpoint that you trust, and does not trust the node. " +
			"It checks every block's certificate, recounts each election from proven ballots, and names the " +
			"first block that fails. It ends with a checkpoint to start from next time.",
		UsageText: `socctl verify
socctl verify --rpc http://127.0.0.1:8545 --genesis genesis.json
socctl verify --checkpoint "$(cat last-checkpoint)"`,
		Flags: readFlags(verifyTimeout,
			&cli.StringFlag{Name: "genesis", TakesFile: true, Usage: "trust this genesis `FILE` or hash; by default that of --dir"},
			&cli.StringFlag{Name: "checkpoint", Usage: "trust the block `HEIGHT:HASH`, and check only those after it"},
			&cli.Uint64Flag{Name: "to", DefaultText: "the latest", Usage: "stop at block `HEIGHT`"},
		),
		Action: withChain(verifyChain),
	}
}

func verifyChain(c *cli.Context, s *session) error {
	request, err := verifyRequest(c, s)
	if err != nil {
		return err
	}
	progress := s.out.Progress("blocks", int(request.To-request.From.Height))
	request.Progress = func(height uint64) { progress.Set(int(height - request.From.Height)) }
	report, err := verify.Run(c.Context, s.client.Eth().Client(), request)
	progress.Done()

	result := verifyResult{
		Genesis: request.Genesis, From: request.From.Height, Height: report.Last.Height,
		Epochs: report.Handovers + 1, Handovers: report.Handovers, Elections: report.Recounts,
	}
	if failure, failed := errors.AsType[*verify.Failure](err); failed {
		result.Height, result.FailedBlock, result.Reason = max(failure.Block, 1)-1, &failure.Block, failure.Reason.Error()
		return hint.Errorf("%w", errors.Join(err, s.out.Result(result, func() {}))).
			Hint("check your genesis or checkpoint; if it is right, do not trust this node")
	}
	if err != nil {
		return hint.Errorf("%w", err).Hint("try again, with another node or a longer --timeout")
	}
	result.Verified, result.Checkpoint = true, report.Last.String()
	return s.out.Result(result, func() {
		s.out.Linef("Verified from block %d to block %d.", result.From, result.Height)
		s.out.Linef("Certificates: %d. Handovers: %d. Elections recounted: %d.",
			result.Height-result.From, result.Handovers, result.Elections)
		s.out.Linef("Checkpoint for next time:")
		s.out.Linef("%s", result.Checkpoint)
	})
}

func verifyRequest(c *cli.Context, s *session) (request verify.Request, err error) {
	if c.IsSet("checkpoint") {
		if request.From, err = verify.ParseCheckpoint(c.String("checkpoint")); err != nil {
			return request, hint.Inputf("--checkpoint: %w", err).Hint("use the last line of an earlier 'socctl verify'")
		}
	}
	if request.Genesis, err = trustedGenesis(c, s); err != nil {
		return request, err
	}
	if !c.IsSet("checkpoint") {
		request.From.Hash = request.Genesis
	}
	head, err := s.client.Eth().BlockNumber(c.Context)
	if err != nil {
		return request, err
	}
	request.To = head
	if c.IsSet("to") {
		if request.To = c.Uint64("to"); request.To < request.From.Height {
			return request, hint.Inputf("--to %d is before the checkpoint", request.To).Hint("give a later block")
		}
	}
	if needed := max(request.To, request.From.Height); needed > head {
		return request, hint.Errorf("the node is at block %d, and has no block %d", head, needed).
			Hint("let it catch up, or use another node")
	}
	return request, nil
}

// trustedGenesis may take the node's word when there is a checkpoint: the signatures after it name
// the genesis, so a false one makes them fail.
func trustedGenesis(c *cli.Context, s *session) (hash common.Hash, err error) {
	switch given := c.String("genesis"); {
	case c.IsSet("genesis") && hash.UnmarshalText([]byte(given)) == nil:
		return hash, nil
	case c.IsSet("genesis"):
		loaded, _, err := loadGenesis(given)
		if err != nil {
			return hash, err
		}
		return loaded.Hash(), nil
	case s.network != nil:
		return s.network.Genesis, nil
	}
	status, err := s.client.Status(c.Context)
	if err == nil && !c.IsSet("checkpoint") {
		s.out.Warnf("taking the node's word for its genesis, %s; give --genesis or --checkpoint to trust your own", status.Genesis)
	}
	return status.Genesis, err
}
