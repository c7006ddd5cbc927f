// Package testnettest starts networks of real node processes for Go tests.
package testnettest

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/manifest"
	"github.com/socchain/socchain/internal/testkit"
	"github.com/socchain/socchain/internal/testnet"
)

const (
	maxBuilds = 4
	logLines  = 25 // of each node, when a test fails
)

// build leaves the binary in Go's build cache, so test packages share it and none must delete it.
var build = sync.OnceValues(func() (string, error) {
	// A run that links the binary names a temporary copy. One that need not names the cached one.
	for range maxBuilds {
		path, err := locate()
		if _, gone := os.Stat(path); err != nil || gone == nil {
			return path, err
		}
	}
	return "", errors.New("it does not stay in the build cache; are the sources changing?")
})

func locate() (string, error) {
	command := exec.Command("go", "run", "-exec", "echo", "github.com/socchain/socchain/cmd/socctl")
	command.Stderr = os.Stderr
	path, err := command.Output()
	return string(bytes.TrimSpace(path)), err
}

// Binary returns the path of a socctl built from this tree.
func Binary(t testing.TB) string {
	t.Helper()
	binary, err := build()
	if err != nil {
		t.Fatalf("building socctl: %v", err)
	}
	return binary
}

// Manifest parses a manifest's text.
func Manifest(t testing.TB, text string) *manifest.Manifest {
	t.Helper()
	path := filepath.Join(t.TempDir(), "manifest.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	m, err := manifest.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// Start starts the network that a manifest's text describes, and purges it when the test ends. If
// the test failed, the end of each node's log is shown first.
func Start(t testing.TB, manifestText string) *testnet.Network {
	t.Helper()
	options := testnet.UpOptions{Dir: t.TempDir(), Manifest: Manifest(t, manifestText), NodeBinary: Binary(t)}
	network, err := testnet.Up(Context(t), options)
	if err != nil {
		t.Fatalf("starting the network: %v\n%s", err, hint.DetailOf(err))
	}
	t.Cleanup(func() {
		ctx, cancel := context.WithTimeout(context.Background(), testkit.Patience)
		defer cancel()
		if t.Failed() {
			_ = network.Logs(ctx, network.Nodes, testnet.LogOptions{Tail: logLines}, func(node testnet.Node, line string) {
				fmt.Fprintf(t.Output(), "%s | %s\n", node.Name, line)
			})
		}
		network.Close()
		if err := testnet.Down(ctx, network.Dir, true); err != nil {
			t.Errorf("taking the network down: %v", err)
		}
	})
	return network
}

// Context returns a context that ends after testkit.Patience, or with the test.
func Context(t testing.TB) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), testkit.Patience)
	t.Cleanup(cancel)
	return ctx
}
