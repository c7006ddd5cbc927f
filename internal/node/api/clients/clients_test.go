//go:build system

// Package clients_test runs real Ethereum tools, pinned in testdata, against a real network.
package clients_test

import (
	"context"
	"crypto/ecdsa"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/socchain/socchain/internal/testkit"
	"github.com/socchain/socchain/internal/testnet/testnettest"
)

const manifest = `
[governance]
election_period_blocks = 0
election_period = "0s"

[nodes]
observers = 1
`

// network is what testdata/network.mjs reads.
type network struct {
	Nodes    []node          `json:"nodes"`
	Accounts []hexutil.Bytes `json:"accounts"`
}

type node struct {
	Role string        `json:"role"`
	Name string        `json:"name"`
	RPC  string        `json:"rpc"`
	WS   string        `json:"ws"`
	Key  hexutil.Bytes `json:"key,omitempty"`
}

func TestToolsWorkThroughHandovers(t *testing.T) {
	if _, err := os.Stat("testdata/node_modules"); err != nil {
		t.Fatalf("%v; run 'make clients'", err)
	}
	pinned, err := filepath.Abs("testdata/runtime/node_modules/.bin")
	must(t, err)
	t.Setenv("PATH", pinned+string(os.PathListSeparator)+os.Getenv("PATH"))

	described := start(t)
	for _, tool := range []string{"ethers", "viem", "hardhat", "foundry"} {
		t.Run(tool, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), 2*testkit.Patience)
			defer cancel()
			command := exec.CommandContext(ctx, "node", tool+".mjs")
			command.Dir = "testdata"
			command.Env = append(os.Environ(), "NETWORK="+described, "SCRATCH="+t.TempDir())
			run(t, command)
		})
	}
}

func start(t *testing.T) string {
	running := testnettest.Start(t, manifest)
	var described network
	for _, status := range running.Status(t.Context()).Nodes {
		entry := node{Role: status.Role, Name: status.Name, RPC: status.RPC, WS: status.WS}
		if status.Role != "observer" {
			key, err := running.Key(status.Name)
			must(t, err)
			entry.Key = encode(key)
		}
		described.Nodes = append(described.Nodes, entry)
	}
	accounts, err := running.Accounts()
	must(t, err)
	for _, key := range accounts {
		described.Accounts = append(described.Accounts, encode(key))
	}
	encoded, err := json.Marshal(described)
	must(t, err)
	return string(encoded)
}

func encode(key *ecdsa.PrivateKey) hexutil.Bytes { return crypto.FromECDSA(key) }

func run(t *testing.T, command *exec.Cmd) {
	t.Helper()
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
