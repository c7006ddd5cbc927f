package chaos

import (
	"maps"
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/finality"
)

func failedChecks(f *findings) []string {
	var failed []string
	report := f.audit()
	for _, check := range report.Checks {
		if !check.Passed {
			failed = append(failed, check.Name)
		}
	}
	if report.Passed != (len(failed) == 0) {
		return []string{"the verdict disagrees with the checks"}
	}
	return failed
}

// proveChecksCanFail spoils the findings of a real, sound run in one way at a time.
func proveChecksCanFail(t *testing.T, sound *findings) {
	promised := sound.acknowledged[0].hash
	isPromised := func(moved transfer) bool { return moved.hash == promised }
	at := slices.IndexFunc(sound.blocks, func(b block) bool { return slices.ContainsFunc(b.transfers, isPromised) })
	index := slices.IndexFunc(sound.blocks[at].transfers, isPromised)
	for name, test := range map[string]struct {
		spoil  func(f *findings)
		failed []string
	}{
		"nothing": {func(*findings) {}, nil},
		"a node showed another block": {func(f *findings) {
			f.sightings = append(f.sightings, sighting{"node2", f.last().Number.Uint64(), common.Hash{1}})
		}, []string{checkOneChain}},
		"a block was replaced": {func(f *findings) {
			f.sightings, f.blocks[0].header = nil, types.CopyHeader(f.blocks[0].header)
			f.blocks[0].header.Time++
		}, []string{checkOneChain}},
		"an honest node signed twice": {func(f *findings) { f.evidence = []finality.Evidence{{Name: "node1"}} }, []string{checkOneChain}},
		"a promise was not kept":      {func(f *findings) { f.acknowledged[0].hash = common.Hash{1} }, []string{checkTransactions}},
		"nothing was promised":        {func(f *findings) { f.acknowledged = nil }, []string{checkTransactions}},
		"a transfer is in twice": {func(f *findings) {
			f.blocks[at].transfers = append(f.blocks[at].transfers, f.blocks[at].transfers[index])
		}, []string{checkTransactions, checkBalances}},
		"a fee was a wei more": {func(f *findings) {
			moved := &f.blocks[at].transfers[index]
			moved.fee = new(big.Int).Add(moved.fee, common.Big1)
		}, []string{checkBalances}},
		"one node minted a wei": {func(f *findings) {
			minted := maps.Clone(f.closing["node3"])
			minted[contracts.GovernanceAddress] = new(big.Int).Add(minted[contracts.GovernanceAddress], common.Big1)
			f.closing["node3"] = minted
		}, []string{checkBalances}},
	} {
		f := *sound
		f.blocks, f.sightings = slices.Clone(f.blocks), slices.Clone(f.sightings)
		f.acknowledged, f.closing = slices.Clone(f.acknowledged), maps.Clone(f.closing)
		f.blocks[at].transfers = slices.Clone(f.blocks[at].transfers)
		test.spoil(&f)
		if got := failedChecks(&f); !slices.Equal(got, test.failed) {
			t.Errorf("%s: %q failed, want %q", name, got, test.failed)
		}
	}
}

func TestScheduleFollowsFromTheSeed(t *testing.T) {
	rounds := func(seed uint64, nodes, governors int) (all []round) {
		for s := newSchedule(seed, nodes, governors); len(all) < 60; {
			all = append(all, s.next())
		}
		return all
	}
	if !reflect.DeepEqual(rounds(1, 9, 4), rounds(1, 9, 4)) || reflect.DeepEqual(rounds(1, 9, 4), rounds(2, 9, 4)) {
		t.Error("the schedule is not a function of the seed")
	}
	for nodes := 1; nodes <= 9; nodes++ {
		for governors := 1; governors <= nodes; governors++ {
			kinds := make(map[Kind]bool)
			for i, r := range rounds(uint64(nodes), nodes, governors) {
				f := r.faults[0]
				if len(f.victims) == 0 || slices.Max(f.victims) >= nodes || f.kind == Partition && len(f.victims) == nodes {
					t.Fatalf("%d nodes, %d governors: %+v", nodes, governors, f)
				}
				if kinds[f.kind] = true; i == 2 && nodes > 1 && len(kinds) < 3 {
					t.Fatalf("%d nodes: the first three rounds have only %v", nodes, kinds)
				}
			}
		}
	}
}
