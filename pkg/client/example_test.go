package client_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/ethereum/go-ethereum/crypto"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/pkg/client"
)

// Casts a ballot in the open election, and waits for the winners to take over.
func Example() {
	ctx := context.Background()
	chain, err := client.Dial(ctx, os.Getenv("ETH_RPC_URL"))
	if err != nil {
		log.Fatal(err)
	}
	defer chain.Close()
	key, err := crypto.LoadECDSA(os.Getenv("VOTER_KEY_FILE"))
	if err != nil {
		log.Fatal(err)
	}
	election, err := chain.Election(ctx, 0)
	if err != nil {
		log.Fatal(err)
	}
	_, err = chain.Vote(ctx, key, election, election.Candidates)
	if refusal, ok := errors.AsType[*contracts.Refusal](err); ok && refusal.Name == "AlreadyVoted" {
		fmt.Println(refusal)
	} else if err != nil {
		log.Fatal(err)
	}
	if election, err = chain.WaitElection(ctx, election.Number, client.Ended); err != nil {
		log.Fatal(err)
	}
	fmt.Println(contracts.Phases.Of(election.Phase), election.Winners)
}
