package release

import (
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/gofrs/flock"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/testnet/testnettest"
	"github.com/socchain/socchain/pkg/client"
)

// stopped is what a network had done when it was killed. It lies beside the folder in the archive.
type stopped struct {
	Height  uint64        `json:"height"`
	Block   common.Hash   `json:"block"`
	Waiting []common.Hash `json:"waiting"`
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v\n%s", err, hint.DetailOf(err))
	}
}

// Each archive holds a network that a release made, killed after a handover while it had no quorum:
// transactions wait in its journals, and votes for the next block in its consensus logs. Archives are
// never made again; a release that changes a format adds one.
func TestNetworksOfEveryReleaseContinue(t *testing.T) {
	archives, _ := filepath.Glob("testdata/network-*.tar.gz")
	if len(archives) == 0 {
		t.Fatal("no archives")
	}
	// Their ports are in their genesis, below the range that new networks draw from.
	ports := flock.New(filepath.Join(os.TempDir(), "socchain-release-test.lock"), flock.SetPermissions(0o644))
	check(t, ports.Lock())
	defer ports.Close()
	for _, archive := range archives {
		t.Run(filepath.Base(archive), func(t *testing.T) { continueNetwork(t, archive) })
	}
}

func continueNetwork(t *testing.T, archive string) {
	work := t.TempDir()
	check(t, exec.Command("tar", "-xzf", archive, "-C", work).Run())
	text, err := os.ReadFile(filepath.Join(work, "stopped.json"))
	check(t, err)
	var before stopped
	check(t, json.Unmarshal(text, &before))
	if len(before.Waiting) == 0 {
		t.Fatal("the archive lists no waiting transaction")
	}

	dir, binary := filepath.Join(work, "network"), testnettest.Binary(t)
	ctx := testnettest.Context(t)
	network, err := testnet.Up(ctx, testnet.UpOptions{Dir: dir, NodeBinary: binary})
	check(t, err)
	defer func() {
		network.Close()
		check(t, testnet.Down(context.WithoutCancel(ctx), dir, true))
	}()
	for _, node := range network.Nodes {
		connection, err := network.RPC(node)
		check(t, err)
		for _, hash := range before.Waiting {
			testnettest.Eventually(t, func() error {
				_, err := client.New(connection).Eth().TransactionReceipt(ctx, hash)
				return err
			})
		}
		header, err := client.New(connection).Eth().HeaderByHash(ctx, before.Block)
		if check(t, err); header.Number.Uint64() != before.Height {
			t.Fatalf("%s has the last block at height %d, not %d", node.Name, header.Number, before.Height)
		}
	}
	var audit struct{ Epochs int }
	for _, words := range [][]string{{"election", "start"}, {"vote", "--all", "--random"}, {"election", "wait"}, {"verify"}} {
		command := exec.CommandContext(ctx, binary, append(words, "--dir", dir, "--json")...)
		command.Stderr = t.Output()
		output, err := command.Output()
		check(t, err)
		if words[0] == "verify" {
			check(t, json.Unmarshal(output, &audit))
		}
	}
	if audit.Epochs != 3 {
		t.Fatalf("%d committees were verified, want the two in the archive and a third", audit.Epochs)
	}
}
