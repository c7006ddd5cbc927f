package report

import (
	"maps"
	"strings"
	"testing"
)

func sweep() *Report {
	r := &Report{
		Title: "<script>alert(1)</script>", Command: "socctl bench --html '</code><img src=x>'",
		Settings: []Column{{Key: "size", Label: "size", Plotted: true}},
		Measurements: []Column{
			{Key: "tps", Label: "tx/s", Plotted: true, HigherIsBetter: true}, {Key: "ms", Label: "ms"}, {Key: "lost", Label: "lost", Fault: true},
		},
	}
	for _, run := range [][4]float64{{4, 900, 5, 0}, {7, 300, 8, 0}, {4, 1200, 7, 2}, {7, 500, 9, 0}, {4, 1000, 6, 0}} {
		r.Add(Figures{"size": run[0]}, Figures{"tps": run[1], "ms": run[2], "lost": run[3]})
	}
	return r
}

func TestCSVHasMedianLeastAndMost(t *testing.T) {
	const want = `size,runs,tps,tps_least,tps_most,ms,ms_least,ms_most,lost,lost_least,lost_most
4,3,1000,900,1200,6,5,7,0,0,2
7,2,400,300,500,8.5,8,9,0,0,0
`
	var written strings.Builder
	if err := sweep().WriteCSV(&written); err != nil || written.String() != want {
		t.Errorf("%v:\n%s", err, &written)
	}
}

func TestHeadlineIsTheWorstAndHidesNoFault(t *testing.T) {
	if headline := sweep().Headline(); !maps.Equal(headline, Figures{"tps": 400, "ms": 8.5, "lost": 2}) {
		t.Errorf("headline is %v", headline)
	}
}

func TestPageIsSelfContainedAndTextStaysText(t *testing.T) {
	var written strings.Builder
	if err := sweep().WriteHTML(&written); err != nil {
		t.Fatal(err)
	}
	for _, unwanted := range []string{"<script", "<img", "<link", "://", "NaN", "ZgotmplZ"} {
		if strings.Contains(written.String(), unwanted) {
			t.Errorf("the page holds %s", unwanted)
		}
	}
	if !strings.Contains(written.String(), "<title>4: 1,000</title>") {
		t.Error("the page does not plot the first median")
	}
}

func TestEveryMarkLiesInsideThePlot(t *testing.T) {
	for _, marks := range [][]Mark{{{}}, {{X: 1, Y: 1e9, Most: 1e9}}, {{X: 0.001, Y: 0.03}, {X: 0.004, Y: 0.01, Most: 0.07}}} {
		for _, dot := range (Chart{Series: []Series{{Marks: marks}}}).draw().Lines[0].Dots {
			if inside := dot.X >= plotLeft && dot.X <= plotRight && min(dot.Y, dot.Most) >= plotTop && dot.Y <= plotBottom; !inside {
				t.Errorf("%v is drawn at %+v", marks, dot.Mark)
			}
		}
	}
}
