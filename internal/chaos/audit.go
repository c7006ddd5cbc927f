package chaos

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/finality"
)

// The names of the checks.
const (
	checkOneChain     = "one_chain"
	checkTransactions = "acknowledged_once"
	checkBalances     = "balances"
)

// Check is one of the things that must hold after a run.
type Check struct {
	Name   string `json:"name"`
	Passed bool   `json:"passed"`
	Detail string `json:"detail"` // what was checked, or the first thing wrong
}

func (f *findings) audit() *Report {
	report := &Report{Acknowledged: len(f.acknowledged), Blocks: len(f.blocks), Handovers: epoch(f.last()) - epoch(f.start)}
	report.Checks = []Check{
		verdict(checkOneChain, f.forks(), "%d nodes agree on %d blocks", len(f.closing), len(f.blocks)),
		verdict(checkTransactions, f.brokenPromises(), "all %d acknowledged transfers are in it once", len(f.acknowledged)),
		verdict(checkBalances, f.wrongBalances(), "%d accounts add up to the wei on every node", len(f.opening)),
	}
	report.Passed = !slices.ContainsFunc(report.Checks, func(c Check) bool { return !c.Passed })
	return report
}

func verdict(name string, wrong []string, format string, args ...any) Check {
	switch len(wrong) {
	case 0:
		return Check{name, true, fmt.Sprintf(format, args...)}
	case 1:
		return Check{name, false, wrong[0]}
	}
	return Check{name, false, fmt.Sprintf("%s (and %d more)", wrong[0], len(wrong)-1)}
}

func (f *findings) last() *types.Header {
	if len(f.blocks) == 0 {
		return f.start
	}
	return f.blocks[len(f.blocks)-1].header
}

func epoch(header *types.Header) uint64 {
	extra, _ := finality.DecodeExtra(header.Extra) // only for the report; 'socctl verify' checks headers
	return extra.Epoch
}

// forks lists every sign that the nodes do not all follow one chain.
func (f *findings) forks() []string {
	var wrong []string
	hashes := map[uint64]common.Hash{f.start.Number.Uint64(): f.start.Hash()}
	for _, b := range f.blocks {
		height := b.header.Number.Uint64()
		if hashes[height] = b.header.Hash(); b.header.ParentHash != hashes[height-1] {
			wrong = append(wrong, fmt.Sprintf("block %d does not follow block %d", height, height-1))
		}
	}
	byHeight := func(a, b sighting) int { return cmp.Or(cmp.Compare(a.height, b.height), cmp.Compare(a.node, b.node)) }
	for _, seen := range slices.SortedFunc(slices.Values(f.sightings), byHeight) {
		if hash, known := hashes[seen.height]; known && hash != seen.hash {
			wrong = append(wrong, fmt.Sprintf("%s showed %s as block %d, and the chain has %s", seen.node, seen.hash, seen.height, hash))
		}
	}
	for _, evidence := range f.evidence {
		wrong = append(wrong, fmt.Sprintf("%s signed two blocks at height %d", evidence.Name, evidence.Height))
	}
	return append(wrong, f.unsettled...)
}

// brokenPromises lists the acknowledged transfers that did not succeed exactly once.
func (f *findings) brokenPromises() []string {
	if len(f.acknowledged) == 0 {
		return []string{"no node acknowledged any transfer"}
	}
	included, failed := make(map[common.Hash]int), make(map[common.Hash]bool)
	for _, b := range f.blocks {
		for _, moved := range b.transfers {
			included[moved.hash]++
			failed[moved.hash] = !moved.succeeded
		}
	}
	var wrong []string
	for _, p := range f.acknowledged {
		if times := included[p.hash]; times != 1 {
			wrong = append(wrong, fmt.Sprintf("%s, which %s acknowledged, is in the chain %d times", p.hash, p.node, times))
		} else if failed[p.hash] {
			wrong = append(wrong, fmt.Sprintf("%s, which %s acknowledged, has a failed receipt", p.hash, p.node))
		}
	}
	return wrong
}

// wrongBalances works each balance out from the blocks alone, and lists where a node has another.
func (f *findings) wrongBalances() []string {
	if len(f.closing) == 0 {
		return []string{"no node gave its balances"}
	}
	want := make(balances)
	for account, wei := range f.opening {
		want[account] = new(big.Int).Set(wei)
	}
	for _, b := range f.blocks {
		for _, moved := range b.transfers {
			want.move(moved.from, contracts.GovernanceAddress, moved.fee)
			if moved.succeeded {
				want.move(moved.from, moved.to, moved.value)
			}
		}
	}
	var wrong []string
	for _, node := range slices.Sorted(maps.Keys(f.closing)) {
		for _, account := range slices.SortedFunc(maps.Keys(want), common.Address.Cmp) {
			if got := f.closing[node][account]; got.Cmp(want[account]) != 0 {
				wrong = append(wrong, fmt.Sprintf("%s has %s wei on %s, and its transactions make %s", account, got, node, want[account]))
			}
		}
	}
	return wrong
}

// move shifts wei, as far as either account is among those checked.
func (b balances) move(from, to common.Address, wei *big.Int) {
	if balance := b[from]; balance != nil {
		balance.Sub(balance, wei)
	}
	if balance := b[to]; balance != nil {
		balance.Add(balance, wei)
	}
}
