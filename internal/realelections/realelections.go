// Package realelections gives tests the real ballot files and declared results that lie beside a
// checkout. They are other people's files, so the project does not carry them.
package realelections

import (
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/socchain/socchain/internal/table"
)

// folder is seen from a package two levels below the checkout's root.
const folder = "../../../shared/elections"

// Result is a count under the Scottish rule.
type Result struct {
	Winners []int      // numbered from 1
	Quota   string     // empty where the stages are not on record
	Stages  [][]string // each candidate's total after each stage
}

// Election is a ballot file with its expected result.
type Election struct {
	Path  string
	Seats int
	Result
}

// Load returns every election, or skips the test if the files are absent.
func Load(t *testing.T) []Election {
	t.Helper()
	if _, err := os.Stat(folder); err != nil {
		t.Skipf("the real ballot files are absent: %v", err)
	}
	stages := rows(t, "stages.tsv")
	var elections []Election
	for _, row := range rows(t, "expected.tsv") {
		election := Election{Path: filepath.Join(folder, row.Cell(0)), Seats: number(t, row.Cell(1))}
		for winner := range strings.SplitSeq(row.Cell(2), ",") {
			election.Winners = append(election.Winners, number(t, winner))
		}
		for _, stage := range stages {
			if stage.Cell(0) == row.Cell(0) {
				election.Quota = stage.Cell(1)
				election.Stages = append(election.Stages, strings.Split(stage.Cell(3), ","))
			}
		}
		elections = append(elections, election)
	}
	return elections
}

// Compare fails the test unless a count has the expected winners and, where they are on record,
// exactly the declared quota and stages.
func (e Election) Compare(t *testing.T, counted Result) {
	t.Helper()
	if winners := slices.Sorted(slices.Values(counted.Winners)); !slices.Equal(winners, e.Winners) {
		t.Errorf("winners %v, want %v", winners, e.Winners)
	}
	if e.Quota == "" {
		return
	}
	if !sameNumber(counted.Quota, e.Quota) {
		t.Errorf("quota %s, want %s", counted.Quota, e.Quota)
	}
	if len(counted.Stages) != len(e.Stages) {
		t.Errorf("%d stages, want %d", len(counted.Stages), len(e.Stages))
	}
	for i := range min(len(counted.Stages), len(e.Stages)) {
		if !slices.EqualFunc(counted.Stages[i], e.Stages[i], sameNumber) {
			t.Errorf("stage %d has totals %v, want %v", i+1, counted.Stages[i], e.Stages[i])
		}
	}
}

func sameNumber(a, b string) bool {
	x, xValid := new(big.Rat).SetString(a)
	y, yValid := new(big.Rat).SetString(b)
	return xValid && yValid && x.Cmp(y) == 0
}

func rows(t *testing.T, name string) []table.Row {
	sheet, err := table.ReadFile(filepath.Join(folder, name), table.Options{})
	if err != nil || len(sheet.Rows) < 2 {
		t.Fatalf("%s has no rows: %v", name, err)
	}
	return sheet.Below(0)
}

func number(t *testing.T, text string) int {
	value, err := strconv.Atoi(text)
	if err != nil {
		t.Fatal(err)
	}
	return value
}
