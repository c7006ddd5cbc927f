package manifest

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/socchain/socchain/internal/hint"
	"github.com/socchain/socchain/internal/inventory"
	"github.com/socchain/socchain/internal/nodeconfig"
	"github.com/socchain/socchain/pkg/genesis"
)

func load(t *testing.T, text string) (*Manifest, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "m.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return Load(path)
}

func mustLoad(t *testing.T, text string) *Manifest {
	t.Helper()
	m, err := load(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

const sample = `name = "Zürich"
chain_id = 9
[governance]
seats = 3
electorate = "registry"
incumbents = "allowed"
sealed_ballots = true
election_period_blocks = 0
grace = "0s"
[chain]
heartbeat = "250ms"
min_gas_price = 0
block_reward = "0.5 ether"
[nodes]
candidates = 0
[node.node2]
misbehave = ["silent"]
[accounts.fund]
0x00000000000000000000000000000000000000aa = "2 gwei"
`

func TestEmptyManifestIsTheGenesisDefault(t *testing.T) {
	want := genesis.DefaultSpec()
	want.Testnet = true
	if got := mustLoad(t, "").Spec(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestKeysReachTheSpecAndZeroIsAValue(t *testing.T) {
	m := mustLoad(t, sample)
	spec := m.Spec()
	s := spec.Settings
	got := fmt.Sprintln(spec.ChainID, spec.Heartbeat, s.Seats, s.Electorate, s.Incumbents, s.SealedBallots, s.ElectionPeriodBlocks,
		s.Grace, s.ElectionPeriod, s.MinGasPrice, s.BlockReward, spec.Funded[0].Balance, m.Nodes.Governors, m.Nodes.Candidates)
	if want := "9 250ms 3 registry allowed true 0 0s 4m0s 0 500000000000000000 2000000000 4 0\n"; got != want {
		t.Errorf("got %swant %s", got, want)
	}
}

func TestEveryWayOfSavingReadsAlike(t *testing.T) {
	want := mustLoad(t, sample)
	written, err := want.TOML()
	if err != nil {
		t.Fatal(err)
	}
	windows := strings.ReplaceAll(sample, "\n", "\r\n")
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(windows)
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{"BOM and CRLF": "\ufeff" + windows, "UTF-16": utf16, "our own": string(written)} {
		if got := mustLoad(t, text); !got.Equal(want) || got.Equal(Default()) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestMistakesNameTheLineAndTheCure(t *testing.T) {
	for text, want := range map[string][2]string{
		"\n[governance]\nseets = 4":                {`:3: unknown key "governance.seets"`, `did you mean "seats"?`},
		"\ufeff\r\n[nodes]\r\ngovernor = 4":        {`:3: unknown key "nodes.governor"`, `did you mean "governors"?`},
		"[governanse]\nseats = 4":                  {`:1: unknown key "governanse"`, `did you mean "governance"?`},
		"governors = 4":                            {`:1: unknown key "governors"`, `under [nodes]`},
		"[nodes]\nchain_id = 4":                    {`:2: unknown key "nodes.chain_id"`, `above the first [section]`},
		"[chain]\nzzz = 4":                         {`:2: unknown key "chain.zzz"`, `the nearest known key is`},
		"[node.node1]\nmisbehaves = []":            {`:2: unknown key "node.node1.misbehaves"`, `did you mean "misbehave"?`},
		"[node.node1]\nmisbehave = [\"lie_time\"]": {`:2: node.node1.misbehave cannot be "lie_time"`, `did you mean "lie-time"?`},
		"[nodes]\ngovernors = 0":                   {`:2: nodes.governors must be from 1 to 255, not 0`, `docs/manifest.md`},
		"[nodes]\ngovernors = \"4\"":               {`:2: nodes.governors: found string, expected integer`, `docs/manifest.md`},
		"[governance]\ngrace = 10":                 {`:2: governance.grace must be a whole number of seconds`, `"10s"`},
		"[governance]\ngrace = \"ten\"":            {`:2: invalid duration`, `docs/manifest.md`},
		"[governance]\nelectorate = \"everybody\"": {`:2: governance.electorate cannot be "everybody"`, `committee, registry`},
		"[chain]\nheartbeat = 1":                   {`:2: chain.heartbeat cannot be 1ns`, `give it a unit`},
		"[chain]\nblock_reward = \"0.5 wei\"":      {`:2: "0.5 wei" is not a whole number of wei`, `docs/manifest.md`},
		"[chain]\nmin_gas_price = -1":              {`:2: "-1" is not an amount`, `docs/manifest.md`},
		"chain_id = -1":                            {`:1: `, `docs/manifest.md`},
		"[accounts.fund]\nalice = 1":               {`:1: accounts.fund has a bad key`, `40 hex digits`},
		"name = \"a\"\nname = \"b\"":               {`:2: `, `docs/manifest.md`},
		"version = 2\nunheard_of = true":           {` was written by a newer release: it has format version 2`, `upgrade`},
		strings.Repeat("# padding\n", 1<<17):       {`: `, `right file`},
	} {
		_, err := load(t, text)
		if hint.Status(err) != hint.StatusInput || !strings.Contains(err.Error(), "m.toml"+want[0]) || !strings.Contains(hint.Of(err), want[1]) {
			t.Errorf("%.50q: got %v (hint: %s), want %q", text, err, hint.Of(err), want)
		}
	}
}

func TestPathsStartAtTheManifest(t *testing.T) {
	if got := mustLoad(t, `roster = "people.csv"`).Roster; !filepath.IsAbs(got) || !strings.Contains(got, t.Name()) {
		t.Errorf("the roster is at %s", got)
	}
}

func TestOnlyNodeSettingsMayChangeOnResume(t *testing.T) {
	changed := Default()
	changed.Governance.AutoVote, changed.Node = nodeconfig.AutoVoteRandom, map[string]Node{"node1": {Misbehave: []string{"flood"}}}
	if !changed.SameNetwork(Default()) {
		t.Error("node settings make another network")
	}
	if changed.Governance.Grace = time.Minute; changed.SameNetwork(Default()) {
		t.Error("another genesis is the same network")
	}
}

func TestLocalExampleIsTheDefault(t *testing.T) {
	local, err := Load("../../testnets/local.toml")
	if err != nil || !local.Equal(Default()) {
		t.Errorf("got %+v, %v", local, err)
	}
}

func TestEveryExampleLoads(t *testing.T) {
	examples, _ := filepath.Glob("../../testnets/*.toml")
	for _, path := range examples {
		if _, err := Load(path); err != nil {
			t.Error(err)
		}
	}
	if len(examples) < 2 {
		t.Errorf("found only %q", examples)
	}
}

func TestASharedManifestHoldsNoPassword(t *testing.T) {
	m := Default()
	m.Inventory = []inventory.Source{{Command: []string{"openstack", "--os-password", "hunter2"}}}
	text, err := m.Shareable().TOML()
	if err != nil || strings.Contains(string(text), "hunter2") || !strings.Contains(string(text), "openstack") {
		t.Errorf("got %v and:\n%s", err, text)
	}
	if m.Inventory[0].Command[2] != "hunter2" {
		t.Error("the manifest itself was changed")
	}
}
