package ballot_test

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/socchain/socchain/internal/realelections"
	"github.com/socchain/socchain/pkg/ballot"
	"github.com/socchain/socchain/pkg/stv"
)

func TestRealElections(t *testing.T) {
	for _, official := range realelections.Load(t) {
		t.Run(filepath.Base(official.Path), func(t *testing.T) {
			file, err := ballot.ReadFile(official.Path, ballot.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if file.Format == ballot.BLT && (file.Seats != official.Seats || file.Title == "") {
				t.Errorf("read %d seats and the title %q, want %d seats and a title", file.Seats, file.Title, official.Seats)
			}
			election := file.Election()
			election.Seats, election.Rule = official.Seats, stv.Scottish
			result, err := stv.Count(election)
			if err != nil {
				t.Fatal(err)
			}
			counted := realelections.Result{Quota: result.Quota.String()}
			for _, winner := range slices.Sorted(slices.Values(result.Winners)) {
				counted.Winners = append(counted.Winners, winner+1)
			}
			for _, stage := range result.Stages {
				var totals []string
				for _, total := range stage.Totals {
					totals = append(totals, total.String())
				}
				counted.Stages = append(counted.Stages, totals)
			}
			official.Compare(t, counted)
		})
	}
}
