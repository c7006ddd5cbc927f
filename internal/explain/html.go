package explain

import (
	"cmp"
	_ "embed" // for the page's template
	"html/template"
	"io"
)

//go:embed page.html
var pageSource string

var pageTemplate = template.Must(template.New("page").Parse(pageSource))

// page is what the template shows.
type page struct {
	Title          string
	Summary, Notes []string
	Winners        []string
	Chart          chart
	Rows           []tableRow
	Stages         []narrative
}

type tableRow struct {
	Name  string
	Cells []tableCell
}

type tableCell struct {
	Total   string
	Outcome string // as of this stage
	Decided bool   // in this very stage
}

type narrative struct {
	Number  int
	Heading string
	Reasons []string
}

// WriteHTML writes the count as one page, with no script and nothing to fetch.
func (r *Report) WriteHTML(w io.Writer) error {
	p := page{
		Title:   cmp.Or(r.Title, "Election result"),
		Summary: r.summary(),
		Notes:   r.Notes,
		Winners: r.Winners,
		Chart:   r.chart(),
	}
	for candidate, fate := range r.fates() {
		row := tableRow{Name: r.Candidates[candidate]}
		for _, stage := range r.Stages {
			row.Cells = append(row.Cells, tableCell{fixed(stage.Totals[candidate]), fate.asOf(stage.Number), fate.stage == stage.Number})
		}
		p.Rows = append(p.Rows, row)
	}
	exhausted := tableRow{Name: exhaustedLabel}
	for _, stage := range r.Stages {
		exhausted.Cells = append(exhausted.Cells, tableCell{Total: fixed(stage.Exhausted)})
		p.Stages = append(p.Stages, narrative{stage.Number, stage.heading(), stage.Reasons})
	}
	p.Rows = append(p.Rows, exhausted)
	return pageTemplate.Execute(w, p)
}
