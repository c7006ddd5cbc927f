package main

import (
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/urfave/cli/v2"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/kyc"
	"github.com/socchain/socchain/internal/roster"
	"github.com/socchain/socchain/pkg/genesis"
)

func motionAdmitCommand() *cli.Command {
	return &cli.Command{
		Name:  "admit",
		Usage: "Propose to admit a candidate or a voter",
		Description: "A member proposes it, so the newcomer needs no ether. Give the newcomer's name and public keys, " +
			"or an attestation. An attestation binds nobody: each governor decides whether to trust it.",
		ArgsUsage: "[NAME]",
		UsageText: `socctl motion admit --file attestation.json --as node1
socctl motion admit dana --address 0x5aAe... --link-key 0x3b6a... \
    --endpoint dana.example.org:30707 --as node1`,
		Flags: approverFlags(
			&cli.StringFlag{Name: "file", TakesFile: true, Usage: "take the newcomer from the attestation in `FILE`"},
			&cli.StringFlag{Name: "role", Value: string(genesis.Candidate), Usage: "its `ROLE`: candidate or voter"},
			&cli.StringFlag{Name: "address", Usage: "its account's `ADDRESS`"},
			&cli.StringFlag{Name: "link-key", Usage: "its node's public link key, in `HEX`"},
			&cli.StringFlag{Name: "endpoint", Usage: "where its node listens, `HOST:PORT`"},
			&cli.StringFlag{Name: "identity", Usage: "the keyed hash of its identity, in `HEX`"},
		),
		Action: propose(func(c *cli.Context, _ *session) ([]byte, error) {
			read := newcomerFromFlags
			if c.IsSet("file") {
				read = newcomerFromFile
			}
			newcomer, err := read(c)
			if err != nil {
				return nil, err
			}
			record, err := newcomer.Record()
			if err != nil {
				return nil, hint.Inputf("%w", err).Hint("give --role candidate or --role voter")
			}
			return contracts.Gov.PackProposeAdmission(record), nil
		}),
	}
}

func newcomerFromFile(c *cli.Context) (genesis.Member, error) {
	for _, flag := range []string{"role", "address", "link-key", "endpoint", "identity"} {
		if c.IsSet(flag) || c.Args().Present() {
			return genesis.Member{}, hint.Inputf("--file already describes the newcomer").Hint("leave out the name and its other flags")
		}
	}
	described, err := kyc.Describe(c.String("file"))
	if err != nil {
		return genesis.Member{}, err
	}
	if described.Kind != kyc.KindAttestation {
		return genesis.Member{}, hint.Inputf("%s is not an attestation", c.String("file")).
			Hint("'socctl kyc attest' makes one from the newcomer's request")
	}
	newcomer := described.Claim.Member()
	if newcomer.Role == genesis.Governor { // after genesis, seats are won by election
		newcomer.Role = genesis.Candidate
	}
	return newcomer, nil
}

func newcomerFromFlags(c *cli.Context) (newcomer genesis.Member, err error) {
	if !c.Args().Present() || !c.IsSet("address") {
		return newcomer, hint.Inputf("the newcomer's name or address is missing").Hint("give NAME and --address, or --file")
	}
	newcomer = genesis.Member{Name: c.Args().First(), Role: genesis.Role(c.String("role")), Endpoint: c.String("endpoint")}
	if newcomer.Address, err = roster.ParseAddress(c.String("address")); err != nil {
		return newcomer, err
	}
	if newcomer.LinkKey, err = hashFlag(c, "link-key", "'socctl keys show' prints a member's public link key"); err != nil {
		return newcomer, err
	}
	newcomer.Identity, err = hashFlag(c, "identity", "give the keyed hash that 'socctl kyc show' prints, never a document's number")
	return newcomer, err
}

// hashFlag reads 32 bytes of hex, or gives zero for a flag that is not set. Its error does not repeat
// the value, which may be a document number given by mistake.
func hashFlag(c *cli.Context, flag, advice string) (hash common.Hash, err error) {
	if c.IsSet(flag) && hash.UnmarshalText([]byte("0x"+strings.TrimPrefix(c.String(flag), "0x"))) != nil {
		err = hint.Inputf("--%s is not 64 hex digits", flag).Hint("%s", advice)
	}
	return hash, err
}
