package testnet

import (
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/socchain/socchain/contracts"
	"github.com/socchain/socchain/internal/members"
	"github.com/socchain/socchain/internal/voting"
)

func TestWhyAnElectionIsOverdue(t *testing.T) {
	four := []common.Address{{1}, {2}, {3}, {4}}
	directory := members.Directory{{Account: four[0], Name: "running"}, {Account: four[1], Name: "gone"}}
	for name, test := range map[string]struct {
		election contracts.ElectionRecord
		age      uint64
		want     string
	}{
		"just opened":       {contracts.ElectionRecord{Phase: contracts.PhaseVoting}, 59, ""},
		"too few ballots":   {contracts.ElectionRecord{Phase: contracts.PhaseVoting, Voted: four[:2]}, 61, "it opened 1m1s ago"},
		"in its grace":      {contracts.ElectionRecord{Phase: contracts.PhaseVoting, Voted: four[:3]}, 61, ""},
		"enough sealed":     {contracts.ElectionRecord{Phase: contracts.PhaseCommitting, Committed: four[:3]}, 61, ""},
		"too few revealed":  {contracts.ElectionRecord{Phase: contracts.PhaseVoting, Committed: four, Voted: four[:2]}, 61, "it opened 1m1s ago"},
		"a winner syncs":    {contracts.ElectionRecord{Phase: contracts.PhaseAwaitingReady, Absent: four[:1]}, 61, ""},
		"a winner has gone": {contracts.ElectionRecord{Phase: contracts.PhaseAwaitingReady, Absent: four[:2]}, 1, "no node answers for gone"},
	} {
		test.election.Voters, test.election.OpenedTime = four, 1000
		poll := &voting.Poll{ElectionRecord: test.election, Members: directory}
		if got := whyOverdue(poll, 1000+test.age, func(name string) bool { return name == "running" }); got != test.want {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}
