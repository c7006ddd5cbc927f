// Command example shows package client at work. It casts one ballot in the open election, ranking
// the candidates as they are listed, and waits for the winners to take over:
//
//	go run ./pkg/client/example "$ETH_RPC_URL" .socchain/keys/node1.key
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/pkg/client"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: example RPC_URL KEY_FILE")
	}
	err := run(os.Args[1], os.Args[2])
	if refusal, ok := errors.AsType[*contracts.Refusal](err); ok {
		log.Fatalf("the contract answered %s: %s", refusal.Name, refusal.Message)
	} else if err != nil {
		log.Fatal(err)
	}
}

func run(url, keyFile string) error {
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	defer cancel()
	key, err := crypto.LoadECDSA(keyFile)
	if err != nil {
		return err
	}
	chain, err := client.Dial(ctx, url)
	if err != nil {
		return err
	}
	defer chain.Close()

	election, err := chain.Election(ctx, 0)
	if err != nil {
		return err
	}
	isSelf := func(candidate common.Address) bool { return candidate == crypto.PubkeyToAddress(key.PublicKey) }
	receipt, err := chain.Vote(ctx, key, election, slices.DeleteFunc(slices.Clone(election.Candidates), isSelf))
	if err != nil {
		return err
	}
	certificate, err := chain.Certificate(ctx, receipt.BlockNumber)
	if err != nil {
		return err
	}
	fmt.Printf("the ballot is in block %d, signed by %d governors\n", certificate.Height, len(certificate.Signers))

	if election, err = chain.WaitElection(ctx, election.Number, client.Ended); err != nil {
		return err
	}
	committee, err := chain.Committee(ctx, nil)
	if err != nil {
		return err
	}
	fmt.Printf("election %d is %s; epoch %d has:\n", election.Number, contracts.Phases.Of(election.Phase), committee.Epoch)
	for _, governor := range committee.Members {
		fmt.Println(" ", governor.Name)
	}
	return nil
}
