package nodeconfig

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func load(t *testing.T, text string) (Config, string, error) {
	dir := t.TempDir()
	path := filepath.Join(dir, "node.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	config, err := Load(path)
	if err == nil {
		err = config.Validate()
	}
	return config, dir, err
}

func TestDefaultsStayOnLoopbackAndPathsStartAtTheFile(t *testing.T) {
	config, dir, err := load(t, "\ufeffdata_dir = 'blocks'\r\n[link]\r\npeers = ['"+strings.Repeat("ab", 32)+"@example.org:1']\r\n")
	if err != nil {
		t.Fatal(err)
	}
	if config.DataDir != filepath.Join(dir, "blocks") || config.Genesis != filepath.Join(dir, "genesis.json") || config.Key != "" {
		t.Errorf("paths: %+v", config)
	}
	if !strings.HasPrefix(config.Link.Listen, "127.0.0.1:") || !strings.HasPrefix(config.RPC.Listen, "127.0.0.1:") || config.Admin.Listen != "" {
		t.Errorf("ports: %+v", config)
	}
	if peers, _ := config.Link.ParsePeers(); peers[0].Key[31] != 0xab || peers[0].Endpoint != "example.org:1" {
		t.Errorf("peers: %+v", peers)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"version = 2\nnovelty = 1":       "format version 2",
		"\n[link]\nlissen = ':1'":        `node.toml:3: unknown key "link.lissen"`,
		"key = 'account.key'":            "link key",
		"[admin]\nlisten = ':1'":         "token",
		"[rpc]\nlisten = '8545'":         "not host:port",
		"[rpc]\nlisten = ':99999'":       "not host:port",
		"[link]\npeers = ['abc@host:1']": "not understood",
		"[voting]\nauto = 'always'":      `voting.auto cannot be "always"`,
		"misbehave = ['lie']":            `misbehave cannot be "lie"`,
	} {
		if _, _, err := load(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestWhatWouldBeMisreadIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		`data_dir = ""`:             "data_dir is empty",
		"data_dir = \"donn\xe9es\"": "not UTF-8",
	} {
		if _, _, err := load(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
