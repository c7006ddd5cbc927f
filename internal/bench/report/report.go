// Package report holds the figures of a benchmark, repeated over a range of settings, and writes
// them as a table, JSON, CSV or one HTML page.
package report

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// Figures are numbers by their column's key.
type Figures map[string]float64

// Column describes a setting or a measurement.
type Column struct {
	Key   string // in JSON and CSV
	Label string // for people, with the unit
	// Plotted marks a measurement that gets a chart, or a setting that may be a chart's axis.
	Plotted bool
	// HigherIsBetter says which end of a measurement is the worst.
	HigherIsBetter bool
	// Fault marks a count that must be zero, so that a median never hides one.
	Fault bool
}

// Point is the runs at one choice of settings.
type Point struct {
	Settings Figures   `json:"settings"`
	Median   Figures   `json:"median"`
	Least    Figures   `json:"least"`
	Most     Figures   `json:"most"`
	Runs     []Figures `json:"runs"`
}

// Report is a benchmark's outcome, with what is needed to repeat it.
type Report struct {
	Title    string    `json:"title"`
	Method   string    `json:"method"`
	Command  string    `json:"command"`
	Version  string    `json:"version"`
	Date     time.Time `json:"date"`
	Hardware Hardware  `json:"hardware"`
	Points   []Point   `json:"points"`
	Warnings []string  `json:"warnings"`

	Settings     []Column `json:"-"`
	Measurements []Column `json:"-"`
	Charts       []Chart  `json:"-"` // shown before those drawn from the points
}

// Add records one run.
func (r *Report) Add(settings, measured Figures) {
	at := slices.IndexFunc(r.Points, func(p Point) bool { return maps.Equal(p.Settings, settings) })
	if at < 0 {
		at = len(r.Points)
		r.Points = append(r.Points, Point{Settings: settings, Median: Figures{}, Least: Figures{}, Most: Figures{}})
	}
	point := &r.Points[at]
	point.Runs = append(point.Runs, measured)
	for key := range measured {
		values := make([]float64, len(point.Runs))
		for i, run := range point.Runs {
			values[i] = run[key]
		}
		slices.Sort(values)
		last := len(values) - 1
		point.Least[key], point.Most[key] = values[0], values[last]
		point.Median[key] = math.Round((values[last/2]+values[(last+1)/2])*500) / 1000
	}
}

// Warn adds warnings that the report does not hold yet.
func (r *Report) Warn(warnings ...string) {
	for _, warning := range warnings {
		if !slices.Contains(r.Warnings, warning) {
			r.Warnings = append(r.Warnings, warning)
		}
	}
}

// Headline gives each measurement's worst median among the points, and each fault's total.
func (r *Report) Headline() Figures {
	headline := Figures{}
	for _, column := range r.Measurements {
		for i, point := range r.Points {
			switch median := point.Median[column.Key]; {
			case column.Fault:
				for _, run := range point.Runs {
					headline[column.Key] += run[column.Key]
				}
			case i == 0 || column.HigherIsBetter == (median < headline[column.Key]):
				headline[column.Key] = median
			}
		}
	}
	return headline
}

// JSON is the report with the keys of headline, which must encode as an object, at its top level.
func (r *Report) JSON(headline any) (json.RawMessage, error) {
	whole := *r
	whole.Warnings = append([]string{}, r.Warnings...)
	keys := map[string]json.RawMessage{}
	for _, part := range []any{headline, whole} {
		encoded, err := json.Marshal(part)
		if err != nil {
			return nil, err
		}
		if err := json.Unmarshal(encoded, &keys); err != nil {
			return nil, err
		}
	}
	return json.Marshal(keys)
}

// Table has a row for each point. A measurement that was repeated also has a row for its least
// and one for its most.
func (r *Report) Table() (header []string, rows [][]string) {
	repeated := slices.ContainsFunc(r.Points, func(p Point) bool { return len(p.Runs) > 1 })
	for _, column := range r.Settings {
		header = append(header, column.Label)
	}
	if repeated {
		header = append(header, "")
	}
	for _, column := range r.Measurements {
		header = append(header, column.Label)
	}
	blank := make([]string, len(r.Settings))
	for _, point := range r.Points {
		settings, median := cells(r.Settings, point.Settings, Readable), cells(r.Measurements, point.Median, Readable)
		if !repeated {
			rows = append(rows, slices.Concat(settings, median))
			continue
		}
		rows = append(rows,
			slices.Concat(settings, []string{"median"}, median),
			slices.Concat(blank, []string{"least"}, cells(r.Measurements, point.Least, Readable)),
			slices.Concat(blank, []string{"most"}, cells(r.Measurements, point.Most, Readable)))
	}
	return header, rows
}

// WriteCSV writes a row for each point: its settings, its number of runs, and each measurement's
// median, least and most.
func (r *Report) WriteCSV(w io.Writer) error {
	var header []string
	for _, column := range r.Settings {
		header = append(header, column.Key)
	}
	header = append(header, "runs")
	for _, column := range r.Measurements {
		header = append(header, column.Key, column.Key+"_least", column.Key+"_most")
	}
	rows := [][]string{header}
	for _, point := range r.Points {
		row := append(cells(r.Settings, point.Settings, exact), strconv.Itoa(len(point.Runs)))
		for _, column := range r.Measurements {
			row = append(row, exact(point.Median[column.Key]), exact(point.Least[column.Key]), exact(point.Most[column.Key]))
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func cells(columns []Column, figures Figures, format func(float64) string) []string {
	texts := make([]string, len(columns))
	for i, column := range columns {
		texts[i] = format(figures[column.Key])
	}
	return texts
}

func exact(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// Readable rounds a figure to what a reader can use, and groups its thousands.
func Readable(value float64) string {
	switch {
	case value < 10:
		return exact(math.Round(value*100) / 100)
	case value < 100:
		return exact(math.Round(value*10) / 10)
	}
	return message.NewPrinter(language.English).Sprintf("%.0f", math.Round(value))
}
