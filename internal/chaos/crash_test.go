package chaos

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/params"

	"github.com/socchain/socchain/internal/keys"
	"github.com/socchain/socchain/internal/socrpc"
	"github.com/socchain/socchain/internal/testkit"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/pkg/genesis"
)

// fixedFour is governors node1 to node4, a candidate node5 and an observer node6.
const fixedFour = calm + "[nodes]\ncandidates = 1\nobservers = 1\n"

func TestFixedCommittee(t *testing.T) {
	r := startRig(t, fixedFour)
	r.step("fifty transactions out of nonce order", outOfOrder)
	r.step("a dropped transaction is forwarded again", droppedAndSentAgain)
	r.step("every node is killed with transactions waiting", killAllWhileWaiting)
	r.step("a wiped governor syncs and votes again", wipedGovernor)
	r.step("an edited genesis is refused", editedGenesis)
	r.step("each check can fail", func(r *rig) { proveChecksCanFail(r.t, r.audit()) })
	r.step("a real loss and a real stall are caught", realLoss)
}

func outOfOrder(r *rig) {
	from := r.load.senders[0]
	txs := make([]*types.Transaction, 50)
	for i := range txs {
		txs[i] = r.load.transfer(from)
	}
	for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(len(txs)) {
		r.must(r.load.offer(r.ctx, r.peer("node5"), from, txs[i]))
	}
	r.awaitReceipt("node5", txs[len(txs)-1])
	var places []uint64
	for _, tx := range txs {
		receipt := r.awaitReceipt("node5", tx)
		places = append(places, receipt.BlockNumber.Uint64()<<32+uint64(receipt.TransactionIndex))
	}
	if !slices.IsSorted(places) {
		r.t.Errorf("they ran at %x", places)
	}
}

// The second of two transactions is dropped because the first spends its money. It is valid again
// once the account is topped up.
func droppedAndSentAgain(r *rig) {
	key, err := crypto.GenerateKey()
	r.must(err)
	accounts, err := r.Accounts()
	r.must(err)
	poor, rich, observer := &sender{key: key}, &sender{key: accounts[1]}, r.peer("node6").eth
	ether := big.NewInt(params.Ether)
	topUp := func() {
		tx := r.load.sign(rich, keys.Address(key), ether)
		r.must(observer.SendTransaction(r.ctx, tx))
		r.awaitReceipt("node5", tx)
		r.awaitReceipt("node6", tx)
	}
	topUp()
	most := big.NewInt(params.Ether / 10 * 9)
	first, second := r.load.sign(poor, common.Address{1}, most), r.load.sign(poor, common.Address{1}, most)
	r.must(observer.SendTransaction(r.ctx, second))
	// Not to a governor: the one that was forwarded the second would refuse the first as an overdraft.
	r.must(r.peer("node5").eth.SendTransaction(r.ctx, first))
	r.awaitReceipt("node6", first)
	for _, node := range r.Nodes {
		r.await(node.Name, "rid of the transaction", func(s *socrpc.Status) bool { return s.Pending == 0 })
	}
	// A copy may still be in a proposal for one of the two open heights, where a top-up would save it.
	r.awaitBlocks(3)
	if receipt, err := observer.TransactionReceipt(r.ctx, second.Hash()); err == nil {
		r.t.Fatalf("it was not dropped: %+v", receipt)
	}
	topUp()
	r.must(observer.SendTransaction(r.ctx, second))
	r.awaitReceipt("node6", second)
}

func killAllWhileWaiting(r *rig) {
	r.must(r.Kill(r.ctx, r.nodes("node3", "node4")...))
	var waiting []*types.Transaction
	for i := range 12 {
		waiting = append(waiting, r.pay([]string{"node1", "node2", "node5", "node6"}[i%4], i%3))
	}
	r.awaitProblem("stalled", "needs 3 of the 4", "node3, node4")
	r.awaitProblem("node1", "no link to node3, node4")
	for _, tx := range waiting {
		if _, err := r.peer("node1").eth.TransactionReceipt(r.ctx, tx.Hash()); err == nil {
			r.t.Fatal("two of four governors committed a transaction")
		}
	}
	r.must(r.Kill(r.ctx, r.Nodes...))
	r.must(r.Start(r.ctx, r.Nodes...))
	r.audit()
}

func wipedGovernor(r *rig) {
	r.wipe("node2")
	r.awaitBlocks(1, "node1")
	before := slices.Max(r.load.heights(r.ctx))
	r.must(r.Start(r.ctx, r.nodes("node2")...))
	testkit.Eventually(r.t, func() error {
		status, err := r.Ask(r.ctx, r.nodes("node2")[0])
		if err == nil && status.Voting && status.Height < before {
			r.t.Fatalf("it votes at block %d, where it may have voted before", status.Height+1)
		}
		if err == nil && !status.Voting {
			err = fmt.Errorf("it does not vote: %+v", status)
		}
		return err
	})
	r.awaitBlocks(2)
	// Now no block can be made without it.
	r.must(r.Kill(r.ctx, r.nodes("node1")...))
	r.awaitReceipt("node2", r.pay("node2", 0))
	r.must(r.Start(r.ctx, r.nodes("node1")...))
	r.audit()
}

func editedGenesis(r *rig) {
	sound, err := genesis.Load(r.Path(testnet.GenesisPath))
	r.must(err)
	spec := sound.Spec
	spec.Funded = append(slices.Clone(spec.Funded), genesis.Account{Address: common.Address{7}, Balance: common.Big1})
	edited, err := genesis.Build(spec)
	r.must(err)
	r.must(os.WriteFile(r.Path("edited.json"), edited.JSON(), 0o600))
	configPath := r.Path(testnet.NodePath("node5", "node.toml"))
	config, err := os.ReadFile(configPath)
	r.must(err)

	r.wipe("node5")
	r.must(os.WriteFile(configPath, []byte(strings.Replace(string(config), testnet.GenesisPath, "edited.json", 1)), 0o600))
	_, err = r.Hosts[0].Start(r.ctx, "node5")
	r.must(err)
	stranger, err := r.ClientOf(r.nodes("node5")[0])
	r.must(err)
	defer stranger.Close()
	testkit.Eventually(r.t, func() error {
		status, err := stranger.Status(r.ctx)
		if status.Height > 0 || status.Peers > 0 {
			r.t.Fatalf("it has joined: %+v", status)
		}
		if !strings.Contains(strings.Join(status.Problems, " "), "genesis") {
			return fmt.Errorf("it does not blame its genesis: %+v, %w", status, err)
		}
		return nil
	})
	r.awaitProblem("node5", "another genesis")
	r.awaitBlocks(1, "node1")

	r.wipe("node5")
	r.must(os.WriteFile(configPath, config, 0o600))
	r.must(r.Start(r.ctx, r.nodes("node5")...))
}

// Only the loss of its disk makes a node break a promise.
func realLoss(r *rig) {
	r.awaitBlocks(1)
	_, err := r.Partition(r.ctx, [][]testnet.Node{r.nodes("node6")})
	r.must(err)
	r.await("node6", "alone", func(s *socrpc.Status) bool { return s.Peers == 0 })
	r.pay("node6", 0)
	r.wipe("node6")
	r.must(r.Heal(r.ctx))
	r.must(r.Start(r.ctx, r.nodes("node6")...))
	r.awaitBlocks(1)
	r.must(r.Kill(r.ctx, r.nodes("node3", "node4")...))

	found, err := r.load.gather(r.ctx, time.Second)
	r.must(err)
	if got, want := failedChecks(found), []string{checkOneChain, checkTransactions}; !slices.Equal(got, want) {
		r.t.Errorf("%q failed, want %q", got, want)
	}
}
