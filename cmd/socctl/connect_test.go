package main

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/socchain/socchain/internal/cmdline"
	"github.com/socchain/socchain/internal/hint"
)

func TestANodeLostMidwayIsNamedWithoutItsAPIKey(t *testing.T) {
	node := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if request, _ := io.ReadAll(r.Body); !strings.Contains(string(request), "eth_chainId") {
			panic(http.ErrAbortHandler)
		}
		fmt.Fprint(w, `{"jsonrpc": "2.0", "id": 1, "result": "0x1"}`)
	}))
	defer node.Close()
	words := []string{"member", "list", "--dir", t.TempDir(), "--rpc", node.URL + "/v3/secret-key"}
	err := cmdline.Run(t.Context(), rootCommand(), words, io.Discard)
	if err == nil || strings.Contains(err.Error(), "secret-key") || !strings.Contains(err.Error(), node.Listener.Addr().String()) {
		t.Errorf("got %v", err)
	}
	if !strings.Contains(hint.Of(err), "node is running") {
		t.Errorf("the hint is %q", hint.Of(err))
	}
}
