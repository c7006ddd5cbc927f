package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/socchain/socchain/internal/axis"
)

// The plotting area of a chart, in the SVG's units.
const (
	plotLeft, plotRight = 76.0, 500.0
	plotTop, plotBottom = 12.0, 252.0
	ticksPerAxis        = 5
	seriesColours       = 8 // as many as the page's style defines
)

// Chart is lines over one pair of axes.
type Chart struct {
	Title, XLabel string
	Series        []Series
}

// Series is one line. Dense ones are drawn without a dot at each mark.
type Series struct {
	Name  string
	Marks []Mark
	Dense bool
}

// Mark is a value with the range that its repeats covered.
type Mark struct{ X, Y, Least, Most float64 }

// charts plots each measurement against the last setting that varies, with a line for each choice
// of the others. When none varies, it plots the runs in order.
func (r *Report) charts() []Chart {
	var axes []Column
	for _, setting := range r.Settings {
		differs := func(p Point) bool { return p.Settings[setting.Key] != r.Points[0].Settings[setting.Key] }
		if setting.Plotted && slices.ContainsFunc(r.Points, differs) {
			axes = append(axes, setting)
		}
	}
	charts := slices.Clone(r.Charts)
	for _, measurement := range r.Measurements {
		switch {
		case !measurement.Plotted || len(r.Points) == 0:
		case len(axes) > 0:
			charts = append(charts, r.chartOver(axes[len(axes)-1], axes[:len(axes)-1], measurement))
		case len(r.Points[0].Runs) > 1 || len(r.Charts) == 0:
			charts = append(charts, chartOfRuns(r.Points[0], measurement))
		}
	}
	return charts
}

func (r *Report) chartOver(axis Column, others []Column, measurement Column) Chart {
	chart := Chart{Title: measurement.Label, XLabel: axis.Label}
	for _, point := range r.Points {
		var choice []string
		for _, other := range others {
			choice = append(choice, Readable(point.Settings[other.Key])+" "+other.Label)
		}
		name := strings.Join(choice, ", ")
		at := slices.IndexFunc(chart.Series, func(s Series) bool { return s.Name == name })
		if at < 0 {
			at, chart.Series = len(chart.Series), append(chart.Series, Series{Name: name})
		}
		key := measurement.Key
		chart.Series[at].Marks = append(chart.Series[at].Marks,
			Mark{X: point.Settings[axis.Key], Y: point.Median[key], Least: point.Least[key], Most: point.Most[key]})
	}
	return chart
}

func chartOfRuns(point Point, measurement Column) Chart {
	var runs Series
	for i, run := range point.Runs {
		value := run[measurement.Key]
		runs.Marks = append(runs.Marks, Mark{X: float64(i + 1), Y: value, Least: value, Most: value})
	}
	return Chart{Title: measurement.Label, XLabel: "run", Series: []Series{runs}}
}

// newAxis widens a range to round values. With whole, no tick falls between two whole numbers.
func newAxis(low, high, from, to float64, whole bool) axis.Axis {
	if high <= low {
		high = low + 1
	}
	step := axis.RoundStep((high - low) / ticksPerAxis)
	if whole {
		step = max(step, 1)
	}
	return axis.Axis{Low: math.Floor(low/step) * step, High: math.Ceil(high/step) * step, Step: step, From: from, To: to}
}

// drawing is a chart in the SVG's units.
type drawing struct {
	Chart
	XTicks, YTicks []axis.Tick
	Lines          []line
}

type line struct {
	Name   string
	Colour int
	Dense  bool
	Dots   []dot
}

type dot struct {
	Mark
	Label string
}

// draw lays a chart out. The vertical axis starts at zero, so that differences look their size.
func (c Chart) draw() drawing {
	left, right, top, whole := math.Inf(1), math.Inf(-1), 0.0, true
	for _, series := range c.Series {
		for _, mark := range series.Marks {
			left, right, top = min(left, mark.X), max(right, mark.X), max(top, mark.Y, mark.Most)
			whole = whole && mark.X == math.Trunc(mark.X)
		}
	}
	x, y := newAxis(left, right, plotLeft, plotRight, whole), newAxis(0, top, plotBottom, plotTop, false)
	drawn := drawing{Chart: c, XTicks: x.Ticks(Readable), YTicks: y.Ticks(Readable)}
	for i, series := range c.Series {
		placed := line{Name: series.Name, Colour: i % seriesColours, Dense: series.Dense}
		for _, mark := range slices.SortedFunc(slices.Values(series.Marks), func(a, b Mark) int { return cmp.Compare(a.X, b.X) }) {
			placed.Dots = append(placed.Dots, dot{
				Mark:  Mark{X: x.Place(mark.X), Y: y.Place(mark.Y), Least: y.Place(mark.Least), Most: y.Place(mark.Most)},
				Label: Readable(mark.X) + ": " + Readable(mark.Y),
			})
		}
		drawn.Lines = append(drawn.Lines, placed)
	}
	return drawn
}
