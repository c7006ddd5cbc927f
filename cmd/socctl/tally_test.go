package main

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/socchain/socchain/internal/realelections"
)

func TestTallyOfRealElections(t *testing.T) {
	for _, official := range realelections.Load(t) {
		t.Run(filepath.Base(official.Path), func(t *testing.T) {
			args := []string{"tally", official.Path, "--rule", "scottish", "--json"}
			if filepath.Ext(official.Path) != ".blt" {
				args = append(args, "--seats", strconv.Itoa(official.Seats))
			}
			stdout, err := exec.Command("socctl", args...).Output()
			if err != nil {
				t.Fatal(err)
			}
			var report struct {
				Winners []int    `json:"winner_numbers"`
				Names   []string `json:"winners"`
				Quota   string
				Stages  []struct{ Totals []string }
			}
			if err := json.Unmarshal(stdout, &report); err != nil || len(report.Names) != official.Seats {
				t.Fatalf("%d winners are named: %v", len(report.Names), err)
			}
			counted := realelections.Result{Winners: report.Winners, Quota: report.Quota}
			for _, stage := range report.Stages {
				counted.Stages = append(counted.Stages, stage.Totals)
			}
			official.Compare(t, counted)
		})
	}
}
