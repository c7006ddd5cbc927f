package genesis_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/consensus/beacon"
	"github.com/ethereum/go-ethereum/consensus/ethash"
	"github.com/ethereum/go-ethereum/core"
	"github.com/ethereum/go-ethereum/core/rawdb"
	"github.com/ethereum/go-ethereum/params"

	"github.com/socchain/socchain/internal/finality"
	"github.com/socchain/socchain/pkg/genesis"
)

func addMembers(spec *genesis.Spec, role genesis.Role, count int) {
	for range count {
		n := int64(len(spec.Members) + 1)
		spec.Members = append(spec.Members, genesis.Member{
			Name: fmt.Sprint("node", n), Role: role, Address: common.BigToAddress(big.NewInt(n << 32)),
			LinkKey: common.BigToHash(big.NewInt(n)), Identity: common.BigToHash(big.NewInt(n)),
			Endpoint: fmt.Sprintf("node%d.example.org:7707", n),
		})
	}
}

func sample() genesis.Spec {
	spec := genesis.DefaultSpec()
	addMembers(&spec, genesis.Governor, 2)
	addMembers(&spec, genesis.Candidate, 3)
	addMembers(&spec, genesis.Governor, 1)
	addMembers(&spec, genesis.Voter, 1)
	spec.Funded = []genesis.Account{{Address: common.Address{1}, Balance: big.NewInt(5)}, {Address: common.Address{2}, Balance: big.NewInt(6)}}
	return spec
}

func build(t *testing.T, spec genesis.Spec) *genesis.Genesis {
	t.Helper()
	g, err := genesis.Build(spec)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestLoadGivesBackWhatWasBuilt(t *testing.T) {
	built := build(t, sample())
	path := filepath.Join(t.TempDir(), "genesis.json")
	saved := append([]byte("\ufeff"), bytes.ReplaceAll(built.JSON(), []byte("\n"), []byte("\r\n"))...)
	if err := os.WriteFile(path, saved, 0o600); err != nil {
		t.Fatal(err)
	}
	loaded, err := genesis.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	want := sample()
	want.Settings.Seats = 3
	if !reflect.DeepEqual(loaded.Spec, want) {
		t.Errorf("spec\n%+v, want\n%+v", loaded.Spec, want)
	}
	if rebuilt := build(t, loaded.Spec); !bytes.Equal(rebuilt.JSON(), built.JSON()) || loaded.Hash() != built.Hash() {
		t.Error("building again gave other bytes")
	}
	first := finality.Committee{Members: []finality.Member{
		{Address: want.Members[0].Address}, {Address: want.Members[1].Address}, {Address: want.Members[5].Address},
	}}
	if extra, err := finality.DecodeExtra(loaded.Core().ExtraData); err != nil || extra.NextCommittee != first.Hash() {
		t.Errorf("extra data %+v, %v does not commit to the first committee", extra, err)
	}
}

func TestStockGethRunsOnIt(t *testing.T) {
	built := build(t, sample())
	var stock core.Genesis
	if err := json.Unmarshal(built.JSON(), &stock); err != nil {
		t.Fatal(err)
	}
	engine := beacon.New(ethash.NewFaker())
	chain, err := core.NewBlockChain(rawdb.NewMemoryDatabase(), &stock, engine, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer chain.Stop()
	if chain.Genesis().Hash() != built.Hash() {
		t.Errorf("geth has the hash %s, we have %s", chain.Genesis().Hash(), built.Hash())
	}
	// A block runs Osaka's system calls, which fail without their contracts.
	_, blocks, _ := core.GenerateChainWithGenesis(&stock, engine, 1, nil)
	if _, err := chain.InsertChain(blocks); err != nil {
		t.Error(err)
	}
	if len(stock.Alloc[params.DeterministicFactoryAddress].Code) == 0 {
		t.Error("no CREATE2 factory")
	}
}

func TestHashCoversEveryField(t *testing.T) {
	seen := map[common.Hash]string{build(t, sample()).Hash(): "nothing"}
	for name, change := range map[string]func(*genesis.Spec){
		"chain id":  func(s *genesis.Spec) { s.ChainID++ },
		"gas limit": func(s *genesis.Spec) { s.GasLimit++ },
		"heartbeat": func(s *genesis.Spec) { s.Heartbeat++ },
		"testnet":   func(s *genesis.Spec) { s.Testnet = true },
		"grace":     func(s *genesis.Spec) { s.Settings.Grace = 0 },
		"pool":      func(s *genesis.Spec) { s.RewardPool = new(big.Int) },
		"identity":  func(s *genesis.Spec) { s.Members[3].Identity = common.Hash{} },
		"funded":    func(s *genesis.Spec) { s.Funded = nil },
	} {
		spec := sample()
		change(&spec)
		hash := build(t, spec).Hash()
		if other, same := seen[hash]; same {
			t.Errorf("changing %s and changing %s give one hash", name, other)
		}
		seen[hash] = name
	}
}

func TestBuildRefuses(t *testing.T) {
	for want, change := range map[string]func(*genesis.Spec){
		"chain_id cannot be 0":                                   func(s *genesis.Spec) { s.ChainID = 0 },
		"gas_limit cannot be 30000000":                           func(s *genesis.Spec) { s.GasLimit = 30_000_000 },
		"heartbeat cannot be 0s":                                 func(s *genesis.Spec) { s.Heartbeat = 0 },
		"grace cannot be 1.5s":                                   func(s *genesis.Spec) { s.Settings.Grace = 1500 * time.Millisecond },
		"ready_timeout cannot be 0s: it must be from 1s to 720h": func(s *genesis.Spec) { s.Settings.ReadyTimeout = 0 },
		"seats cannot be 256":                                    func(s *genesis.Spec) { s.Settings.Seats = 256 },
		"seats cannot be -1":                                     func(s *genesis.Spec) { s.Settings.Seats = -1 },
		"must be committee or registry":                          func(s *genesis.Spec) { s.Settings.Electorate = "all" },
		"block_reward cannot be":                                 func(s *genesis.Spec) { s.Settings.BlockReward = nil },
		"the reward pool must be":                                func(s *genesis.Spec) { s.RewardPool = big.NewInt(-1) },
		"there is no governor":                                   func(s *genesis.Spec) { s.Members = s.Members[2:5] },
		`"node2" has the role "king"`:                            func(s *genesis.Spec) { s.Members[1].Role = "king" },
		`"node2" has the same address as "node1"`:                func(s *genesis.Spec) { s.Members[1].Address = s.Members[0].Address },
		`"node2" has the same identity as "node1"`:               func(s *genesis.Spec) { s.Members[1].Identity = s.Members[0].Identity },
		`link key of "node2" is taken by "node1"`:                func(s *genesis.Spec) { s.Members[1].LinkKey = s.Members[0].LinkKey },
		`the name of "NODE1" is taken by "node1"`:                func(s *genesis.Spec) { s.Members[1].Name = "NODE1" },
		`"a\nb" has an unusable name`:                            func(s *genesis.Spec) { s.Members[1].Name = "a\nb" },
		`"node3" has no link key`:                                func(s *genesis.Spec) { s.Members[2].LinkKey = common.Hash{} },
		`the endpoint of "node3" is not host:port`:               func(s *genesis.Spec) { s.Members[2].Endpoint = "example.org" },
		"is funded twice":                                        func(s *genesis.Spec) { s.Funded[1].Address = s.Funded[0].Address },
		"is a system contract and cannot be funded":              func(s *genesis.Spec) { s.Funded[1].Address = params.BeaconRootsAddress },
		"at most 255 voters":                                     func(s *genesis.Spec) { addMembers(s, genesis.Voter, 255) },
		"more than 255 candidates":                               func(s *genesis.Spec) { addMembers(s, genesis.Candidate, 253) },
		"at most 255 governors":                                  func(s *genesis.Spec) { addMembers(s, genesis.Governor, 253) },
	} {
		spec := sample()
		change(&spec)
		if _, err := genesis.Build(spec); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	good := string(build(t, sample()).JSON())
	for _, test := range []struct{ old, edited, want string }{
		{`"version": 1`, `"version": 2, "heartbeat": {}`, "newer release: it has format version 2"},
		{`"socchain"`, `"other"`, "not a SocChain genesis"},
		{`"heartbeat": "1s"`, `"heartbeat": "2s"`, "genesis differs"},
		{`"heartbeat": "1s"`, `"heartbeat": "soon"`, "heartbeat"},
		{`"testnet": false`, `"testnet": true`, "genesis differs"},
		{`"chainId": 7707`, `"chainId": 7708`, "genesis differs"},
		{`"osakaTime": 0`, `"osakaTime": 99`, "genesis differs"},
		{`"extraData": "0x`, `"extraData": "0x00`, "genesis differs"},
		{`"config"`, `"other"`, "no chain id"},
		{`"0000000000000000000000000000000000007707"`, `"0000000000000000000000000000000000007708"`, "no governance contract"},
		{good[len(good)/2:], "", "not a genesis"},
	} {
		_, err := genesis.Parse([]byte(strings.Replace(good, test.old, test.edited, 1)))
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("with %s: got %v, want %q", test.edited, err, test.want)
		}
	}
}
