package admin

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/rpc"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/internal/hint"
)

type blocker struct{ blocked chan []finality.LinkKey }

func (b blocker) SetBlocked(peers []finality.LinkKey) { b.blocked <- peers }

func TestClientBearsItsToken(t *testing.T) {
	token, service, calls := NewToken(), blocker{make(chan []finality.LinkKey, 1)}, rpc.NewServer()
	if err := calls.RegisterName("admin", service); err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Authorization") != "Bearer "+token {
			w.WriteHeader(http.StatusUnauthorized)
			return
		}
		calls.ServeHTTP(w, r)
	}))
	defer server.Close()
	heal := func(token string) error {
		client, err := Dial(server.URL, token)
		if err != nil {
			t.Fatal(err)
		}
		defer client.Close()
		return client.SetBlocked(t.Context(), nil)
	}
	if err := heal(token); err != nil || <-service.blocked == nil {
		t.Fatalf("healing must send an empty list: %v", err)
	}
	if err := heal(NewToken()); err == nil || !strings.Contains(err.Error(), "token_file") {
		t.Fatalf("with the wrong token: %v", err)
	}
}

func TestWhatIsNoHTTPURLIsBadInput(t *testing.T) {
	for _, address := range []string{"", "admin.sock", "127.0.0.1:8546", "http://127.0.0.1:85x6", "http://[::1:8546", "http://"} {
		if _, err := Dial(address, "token"); hint.Status(err) != hint.StatusInput {
			t.Errorf("%q gives %v", address, err)
		}
	}
}
