package report

import (
	_ "embed"
	"html/template"
	"io"
)

//go:embed page.html
var pageSource string

// page is what the template shows.
type page struct {
	*Report
	Header                   []string
	Rows                     [][]string
	Drawings                 []drawing
	Left, Right, Top, Bottom float64
}

// WriteHTML writes one page that needs no other file, no script and no network.
func (r *Report) WriteHTML(w io.Writer) error {
	layout, err := template.New("page").Parse(pageSource)
	if err != nil {
		return err
	}
	shown := page{Report: r, Left: plotLeft, Right: plotRight, Top: plotTop, Bottom: plotBottom}
	shown.Header, shown.Rows = r.Table()
	for _, chart := range r.charts() {
		shown.Drawings = append(shown.Drawings, chart.draw())
	}
	return layout.Execute(w, shown)
}
