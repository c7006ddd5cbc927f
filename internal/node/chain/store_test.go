package chain_test

import (
	"bufio"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/cockroachdb/pebble/v2/vfs"
	"github.com/cockroachdb/pebble/v2/vfs/errorfs"
	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/internal/node/chain"
	"github.com/socchain/socchain/internal/node/chain/chaintest"
	"github.com/socchain/socchain/pkg/genesis"
)

func wantError(t *testing.T, err error, words ...string) {
	t.Helper()
	for _, word := range words {
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Fatalf("got %v, want an error that says %q", err, word)
		}
	}
}

// files returns the content of every file in a folder.
func files(w *chaintest.World) map[string]string {
	content := map[string]string{}
	w.Must(filepath.WalkDir(w.Opened.DataDir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(path)
		content[path] = string(data)
		return err
	}))
	return content
}

func TestAFolderThatIsNotOursIsRefusedUntouched(t *testing.T) {
	w := started(t, 0)
	_, err := chain.Open(w.Opened)
	wantError(t, err, "open in another process")
	w.Must(w.Close())
	refused := func(config chain.Config, words ...string) {
		t.Helper()
		before := files(w)
		_, err := chain.Open(config)
		wantError(t, err, words...)
		if !maps.Equal(before, files(w)) {
			t.Fatal("the folder was changed")
		}
	}
	other := w.Opened
	other.Genesis = chaintest.Plan(t, 0, func(spec *genesis.Spec) { spec.ChainID++ }).Opened.Genesis
	refused(other, "genesis differs", other.Genesis.Hash().String(), w.Opened.Genesis.Hash().String())

	label := filepath.Join(w.Opened.DataDir, "format.json")
	w.Must(os.WriteFile(label, []byte(`{"genesis": {"new": "shape"}, "version": 2}`), 0o600))
	refused(w.Opened, "version 2", "newer release")
	w.Must(os.WriteFile(label, []byte(`{"vers`), 0o600))
	refused(w.Opened, "is damaged")

	w.Must(os.Remove(label)) // as after a crash during the first start
	_, err = chain.Open(other)
	wantError(t, err, "genesis differs")
	w.Open()
	if w.Head().Number.Uint64() != 1 {
		t.Fatal("the chain was started again")
	}
}

func TestACorruptDatabaseIsReported(t *testing.T) {
	for name, damage := range map[string]func(path string, data []byte) error{
		"missing": func(path string, _ []byte) error { return os.Remove(path) },
		"flipped": func(path string, data []byte) error {
			for i := 0; i < len(data); i += 512 {
				data[i] ^= 0xff
			}
			return os.WriteFile(path, data, 0o600)
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := started(t, 0)
			w.Must(w.Flush())
			w.Must(w.Close())
			for path, data := range files(w) {
				if strings.HasSuffix(path, ".sst") {
					w.Must(damage(path, []byte(data)))
				}
			}
			_, err := chain.Open(w.Opened)
			wantError(t, err, "corrupt", "syncs from its peers")
		})
	}
}

func TestLostStateStopsExecutionInsteadOfChangingIt(t *testing.T) {
	w := started(t, 1)
	logger := w.Deploy(chaintest.Logger())
	w.Mine(w.Tx(w.Users[0], callOf(logger, 1)))
	state, err := w.State(w.Head())
	w.Must(err)
	w.Must(w.ForgetNode(state.GetStorageRoot(logger)))
	w.Must(w.Close())
	w.Open()
	_, err = w.Execute(w.Proposals(txs{w.Tx(w.Users[0], callOf(logger, 2))}))
	wantError(t, err, "corrupt")
	_, err = w.Execute(w.Proposals())
	wantError(t, err, "corrupt")
}

func TestAFullDiskStopsTheChainAtItsLastBlock(t *testing.T) {
	var full atomic.Bool
	memory := vfs.NewCrashableMem()
	w := chaintest.Plan(t, 1)
	w.Opened.SetDisk(errorfs.Wrap(memory, errorfs.InjectorFunc(func(op errorfs.Op) error {
		if full.Load() && op.Kind.ReadOrWrite() == errorfs.OpIsWrite {
			return syscall.ENOSPC
		}
		return nil
	})))
	w.Open()
	last := w.Mine().Block
	pending, err := w.Execute(w.Proposals(txs{w.Transfer(w.Users[0], somebody)}))
	w.Must(err)
	full.Store(true)
	wantError(t, w.Commit(pending, w.Certify(pending.Block)), "is full", "free some space")
	if w.Head().Hash() != last.Hash() {
		t.Fatal("a block that is not on disk is shown")
	}
	w.Must(w.Close())
	w.Opened.SetDisk(memory.CrashClone(vfs.CrashCloneCfg{}))
	w.Open()
	if w.Head().Hash() != last.Hash() {
		t.Fatal("the last block is lost")
	}
}

// paying commits a block of payments, carrying on from whatever the chain holds.
func paying(w *chaintest.World) {
	user := w.Users[0]
	user.Nonce = 10 * w.Head().Number.Uint64()
	var payments txs
	for i := range byte(10) {
		payments = append(payments, w.Transfer(user, common.Address{0xaa, i}))
	}
	w.Mine(payments...)
}

// wantWhole checks that the head is at least that high, with its state, receipts and certificate.
func wantWhole(t *testing.T, w *chaintest.World, height uint64) {
	t.Helper()
	head := w.Head().Number.Uint64()
	_, balance, err := w.Account(common.Address{0xaa, 9})
	w.Must(err)
	block, certificate := certified(w, head)
	record, index, err := w.Locate(block.Transactions()[9].Hash())
	w.Must(err)
	if head < height || balance.Uint64() != head || len(certificate.Signatures) != 3 || record == nil || index != 9 {
		t.Fatalf("committed %d; head %d, balance %s, %d signatures", height, head, balance, len(certificate.Signatures))
	}
}

func TestAPowerCutLosesNoCommittedBlock(t *testing.T) {
	disk, random := vfs.NewCrashableMem(), rand.New(rand.NewPCG(1, 2))
	w := chaintest.Plan(t, 1)
	w.Opened.SetDisk(disk)
	w.Open()
	for height := uint64(1); height <= 8; height++ {
		paying(w)
		disk = disk.CrashClone(vfs.CrashCloneCfg{UnsyncedDataPercent: int(height%2) * 50, RNG: random})
		w.Must(w.Close())
		w.Opened.SetDisk(disk)
		w.Open()
		wantWhole(t, w, height)
	}
}

func TestKillLosesNoCommittedBlock(t *testing.T) {
	const variable = "CHAIN_TEST_VICTIM_DIR"
	w := chaintest.Plan(t, 1)
	if dir := os.Getenv(variable); dir != "" {
		w.Opened.DataDir = dir
		w.Open()
		for range 10_000 { // it is killed long before
			paying(w)
			fmt.Println(w.Head().Number)
		}
		return
	}
	for round := range 3 {
		victim := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		victim.Env = append(os.Environ(), variable+"="+w.Opened.DataDir, "TMPDIR="+t.TempDir())
		output, err := victim.StdoutPipe()
		w.Must(err)
		w.Must(victim.Start())
		var height uint64
		lines := bufio.NewScanner(output)
		for seen := 0; lines.Scan(); seen++ {
			if _, err := fmt.Sscan(lines.Text(), &height); err != nil {
				t.Errorf("the victim says %s", lines.Text())
			}
			if seen == 5+7*round {
				w.Must(victim.Process.Kill())
			}
		}
		wantError(t, victim.Wait(), "killed")
		w.Open()
		wantWhole(t, w, height)
		w.Must(w.Close())
	}
}
