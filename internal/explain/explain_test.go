package explain

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/socchain/socchain/pkg/stv"
)

// report counts an election with a surplus, a tie by Borda score, a lot and a seat without the quota.
func report(t *testing.T, title string, names ...string) *Report {
	t.Helper()
	result, err := stv.Count(stv.Election{Rule: stv.BFT, Candidates: len(names), Seats: 2, Ballots: []stv.Ballot{
		{Ranking: []int{3}, Count: 6}, {Ranking: []int{0}, Count: 1}, {Ranking: []int{1}, Count: 1},
		{Ranking: []int{2, 0, 1}, Count: 1}, {Count: 1},
	}})
	if err != nil {
		t.Fatal(err)
	}
	return New(title, names, result)
}

func text(t *testing.T, r *Report) string {
	t.Helper()
	var out strings.Builder
	if err := r.WriteText(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTextGivesEachDecisionItsReason(t *testing.T) {
	got := text(t, report(t, "Board", "Ann", "Bo", "Cy", "Di", "Ed", "Flo"))
	rest := strings.Join(strings.Fields(got), " ")
	for _, want := range []string{
		"9 ballots, 6 candidates, 2 seats, rule bft.",
		"Not counted: 1 ballot with",
		"Lots were drawn with the seed 0x0000",
		"Stage 1: first preferences Di is elected: 6 exceeds the quota of 3.",
		"Stage 2: surplus of Di Di has the largest waiting surplus, 3,",
		"Di 3.00000 -3.00000 elected Ed 0.00000 Flo 0.00000 (exhausted) 3.00000 +3.00000",
		"Tie of 2, by lot (the lowest goes out): ",
		"Stage 5: exclusion of Cy No surplus is waiting. Cy has the lowest total, 1, and is excluded.",
		"Tie of 3, by Borda score (the lowest goes out): Cy 6, Ann 11, Bo 10.",
		"Ann is elected without the quota",
		"Elected: Ann, Di",
	} {
		var found bool
		if _, rest, found = strings.Cut(rest, want); !found {
			t.Fatalf("%q is missing or out of order in:\n%s", want, got)
		}
	}
}

func TestLargeElectionsListOnlyWhatChanged(t *testing.T) {
	var names []string
	for i := range 40 {
		names = append(names, fmt.Sprint("candidate", i))
	}
	got := text(t, report(t, "", names...))
	if rows := strings.Count(got, "\n    candidate39 "); rows != 1 {
		t.Errorf("a candidate with no votes has %d rows", rows)
	}
	if !strings.Contains(strings.Join(strings.Fields(got), " "), "and 28 more.") {
		t.Errorf("a tie of 36 is not cut short:\n%s", got)
	}
	for line := range strings.Lines(got) {
		if len(line) > 81 {
			t.Errorf("a line is over 80 columns: %q", line)
		}
	}
}

func TestJSONHasExactDecimalsAndNoNulls(t *testing.T) {
	encoded, err := json.Marshal(report(t, "", "Ann", "Bo", "Cy", "Di"))
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`"quota":"3"`, `"winners":["Ann","Di"]`, `"winner_numbers":[1,4]`, `"totals":["1","1","1","6"]`} {
		if !strings.Contains(string(encoded), want) {
			t.Errorf("%s is missing from %s", want, encoded)
		}
	}
	if strings.Contains(string(encoded), "null") {
		t.Errorf("a null in %s", encoded)
	}
}

func TestNamesStayText(t *testing.T) {
	names := []string{`<script>alert(1)</script>`, `</title></svg><img src=x>`, `" onload="x`, "esc\x1b[2J\nElected: me"}
	r := report(t, `</title><link href=x>`, names...)
	r.Notes = []string{"<iframe>"}
	if got := text(t, r); strings.Contains(got, "\x1b") || strings.Contains(got, "\nElected: me") {
		t.Errorf("a name can drive the terminal:\n%q", got)
	}

	var page strings.Builder
	if err := r.WriteHTML(&page); err != nil {
		t.Fatal(err)
	}
	document, err := html.Parse(strings.NewReader(page.String()))
	if err != nil {
		t.Fatal(err)
	}
	var texts []string
	lines := 0
	for node := range document.Descendants() {
		if node.Type == html.TextNode {
			texts = append(texts, node.Data)
			continue
		}
		if slices.Contains([]string{"script", "img", "link", "iframe"}, node.Data) {
			t.Errorf("the page has a <%s>", node.Data)
		}
		if node.Data == "polyline" {
			lines++
		}
		for _, attribute := range node.Attr {
			if attribute.Key == "onload" || attribute.Key == "src" || attribute.Key == "href" && attribute.Val[0] != '#' {
				t.Errorf("<%s> has %s=%q", node.Data, attribute.Key, attribute.Val)
			}
		}
	}
	for _, name := range names {
		if !slices.Contains(texts, name) {
			t.Errorf("%q is not on the page as text", name)
		}
	}
	if lines != len(names) {
		t.Errorf("the chart has %d lines", lines)
	}
}

func TestAWinnersLineEndsOnTheQuota(t *testing.T) {
	c := report(t, "", "Ann", "Bo", "Cy", "Di").chart()
	winner, loser := c.Lines[3], c.Lines[2]
	if !strings.HasSuffix(winner.Points, fmt.Sprint(",", c.Quota.At)) || winner.Y >= c.Quota.At || winner.Y < c.Top {
		t.Errorf("the quota is at %g, the winner %+v", c.Quota.At, winner)
	}
	if points := strings.Fields(loser.Points); len(points) != 2 || loser.Y <= c.Quota.At || loser.Y >= c.Bottom {
		t.Errorf("a candidate excluded at stage 3 has %+v", loser)
	}
}
