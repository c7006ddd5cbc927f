package client_test

import (
	"errors"
	"math/big"
	"os/exec"
	"strings"
	"sync"
	"testing"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/testnet/testnettest"
	"github.com/socchain/socchain/pkg/client"
)

const network = `
[governance]
seats = 1
grace = "10m"
ready_timeout = "10m"
election_period_blocks = 0
election_period = "0s"

[nodes]
governors = 2
candidates = 2
`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func refusalName(err error) string {
	if refusal, ok := errors.AsType[*contracts.Refusal](err); ok {
		return refusal.Name
	}
	return ""
}

func TestClientOnARealNetwork(t *testing.T) {
	net, ctx := testnettest.Start(t, network), testnettest.Context(t)
	var chains []*client.Client
	for _, node := range net.Nodes[:2] {
		chain := must(client.Dial(ctx, net.RPCURL(node)))
		defer chain.Close()
		chains = append(chains, chain)
	}
	chain, governor, rich := chains[0], must(net.Key("node1")), must(net.Accounts())[0]

	if _, err := chain.Certificate(ctx, big.NewInt(1<<40)); !errors.Is(err, ethereum.NotFound) {
		t.Errorf("the certificate of a block to come: %v", err)
	}
	if _, err := chain.RequestElection(ctx, must(net.Key("node3"))); refusalName(err) != "NotGovernor" || !strings.Contains(err.Error(), "node3") {
		t.Errorf("a candidate's request: %v", err)
	}
	paid := must(chain.Transact(ctx, rich, contracts.Gov.PackFundRewards(), big.NewInt(1)))
	free := must(chain.RequestElection(ctx, governor))
	if paid.EffectiveGasPrice.Sign() == 0 || free.EffectiveGasPrice.Sign() != 0 {
		t.Errorf("prices are %v and %v", paid.EffectiveGasPrice, free.EffectiveGasPrice)
	}

	// One voter sends two ballots through two nodes at once. One counts, and neither call hangs.
	isOpen := func(e contracts.ElectionRecord) bool { return e.Phase == contracts.PhaseVoting }
	election := must(chains[1].WaitElection(ctx, 0, isOpen))
	failures := make([]error, 2)
	var voting sync.WaitGroup
	for i, chain := range chains {
		voting.Go(func() { _, failures[i] = chain.Vote(ctx, governor, election, []common.Address{election.Candidates[i]}) })
	}
	voting.Wait()
	if (failures[0] == nil) == (failures[1] == nil) || refusalName(errors.Join(failures...)) != "AlreadyVoted" {
		t.Errorf("two ballots of one voter: %v", failures)
	}

	printed, err := exec.Command("go", "run", "./example", net.RPCURL(net.Nodes[1]), net.Path("keys/node2.key")).CombinedOutput()
	if err != nil || !strings.Contains(string(printed), "election 1 is switched; epoch 1 has:\n  node") {
		t.Errorf("the example: %v\n%s", err, printed)
	}
}
