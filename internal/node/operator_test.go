package node

import (
	"bytes"
	"crypto/rand"
	"io"
	"log/slog"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/internal/admin"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/internal/testnet/testnettest"
	"github.com/socchain/socchain/pkg/genesis"
)

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Fatalf("got %v, want an error with %q", err, text)
	}
}

func TestWhatAnOperatorMeets(t *testing.T) {
	network := testnettest.Start(t, "[nodes]\ngovernors = 1\ncandidates = 0")
	ctx, node := testnettest.Context(t), network.Nodes[0]
	config := must(nodeconfig.Load(configPath(network, node)))(t)
	run := func(config nodeconfig.Config) error { return Run(ctx, config, slog.New(slog.DiscardHandler)) }

	t.Run("a second process is kept out", func(t *testing.T) { wantError(t, run(config), "open in another process") })
	t.Run("controls need the admin port and its token", func(t *testing.T) {
		wantError(t, must(network.RPC(node))(t).CallContext(ctx, nil, "admin_setBlocked", []string{}), "does not exist")
		stranger := must(admin.Dial("http://"+config.Admin.Listen, "guess"))(t)
		defer stranger.Close()
		wantError(t, stranger.SetBlocked(ctx, nil), "token")
	})
	t.Run("metrics", func(t *testing.T) {
		response, err := http.Get(network.RPCURL(node) + "/metrics")
		check(t, err)
		defer response.Body.Close()
		if text := must(io.ReadAll(response.Body))(t); !bytes.Contains(text, []byte("\nsocchain_voting 1\n")) {
			t.Fatalf("%s", text)
		}
	})
	check(t, network.Stop(ctx, node))

	t.Run("a full disk stops the node and loses nothing", func(t *testing.T) {
		var log bytes.Buffer
		limited := exec.CommandContext(ctx, "sh", "-c", `ulimit -f 2048 && exec "$0" node run --config "$1"`,
			testnettest.Binary(t), configPath(network, node))
		limited.Stderr = &log
		check(t, limited.Start())
		waitForHeight(t, network, node, 0)
		sender, key := clientOf(t, network, node), must(network.Accounts())(t)[0]
		var acknowledged []*types.Transaction
		for nonce := range uint64(200) {
			tx, err := transfer(t, sender, key, nonce, bytes.Repeat([]byte(rand.Text()), 1500))
			if err != nil {
				break
			}
			acknowledged = append(acknowledged, tx)
		}
		if err := limited.Wait(); limited.ProcessState.ExitCode() != 1 || !strings.Contains(log.String(), "is full") || len(acknowledged) == 0 {
			t.Fatalf("%v after %d transactions:\n%s", err, len(acknowledged), &log)
		}
		runInside(t, network, node)
		waitForReceipts(t, sender, acknowledged)
	})
	t.Run("a damaged log stops the node untouched", func(t *testing.T) {
		path := filepath.Join(config.DataDir, "consensus.log")
		damaged := must(os.ReadFile(path))(t)
		damaged[100]++
		check(t, os.WriteFile(path, damaged, 0o600))
		wantError(t, run(config), "corrupt")
		if !bytes.Equal(must(os.ReadFile(path))(t), damaged) {
			t.Fatal("the log was changed")
		}
	})
	t.Run("misbehaviour is refused outside a testnet", func(t *testing.T) {
		spec := must(genesis.Load(config.Genesis))(t).Spec
		spec.Testnet = false
		config.Genesis, config.Misbehave = filepath.Join(t.TempDir(), "genesis.json"), []string{"silent"}
		check(t, os.WriteFile(config.Genesis, must(genesis.Build(spec))(t).JSON(), 0o600))
		wantError(t, run(config), "not a testnet")
	})
}
