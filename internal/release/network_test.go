package release

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"archive/tar"
	"compress/gzip"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/hostport"
	"github.com/socchain/socchain/internal/testkit"
	"github.com/socchain/socchain/internal/testnet"
	"github.com/socchain/socchain/internal/testnet/testnettest"
	"github.com/socchain/socchain/pkg/client"
)

const firstArchivedPort = 19700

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
	// Holding the UDP port of the first keeps out any other run of this test.
	testkit.Eventually(t, func() error {
		hold, err := net.ListenPacket("udp4", hostport.Loopback(firstArchivedPort))
		if err == nil {
			t.Cleanup(func() { hold.Close() })
		}
		return err
	})
	for _, archive := range archives {
		t.Run(filepath.Base(archive), func(t *testing.T) { continueNetwork(t, archive) })
	}
}

func continueNetwork(t *testing.T, archive string) {
	work := t.TempDir()
	unpack(t, archive, work)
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
			testkit.Eventually(t, func() error {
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

func unpack(t *testing.T, archive, dir string) {
	packed, err := os.Open(archive)
	check(t, err)
	defer packed.Close()
	inflated, err := gzip.NewReader(packed)
	check(t, err)
	for files := tar.NewReader(inflated); ; {
		header, err := files.Next()
		if errors.Is(err, io.EOF) {
			return
		}
		if check(t, err); header.Typeflag != tar.TypeReg {
			continue
		}
		content, err := io.ReadAll(files)
		check(t, err)
		path := filepath.Join(dir, header.Name)
		check(t, os.MkdirAll(filepath.Dir(path), 0o700))
		check(t, os.WriteFile(path, content, header.FileInfo().Mode()))
	}
}
