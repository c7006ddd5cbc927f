// Package experiment holds the benchmarks that are sweeps: the count's cost, handovers under load,
// and throughput by network size.
package experiment

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/socchain/socchain/internal/bench/report"
	"github.com/socchain/socchain/internal/ui"
)

// maxSize bounds the numbers of a sweep, and so how many there can be.
const maxSize = 1000

// Plan is a sweep that has been checked and not yet run.
type Plan struct {
	Report *report.Report
	Points []Point
}

// Point is one choice of settings.
type Point struct {
	Name     string
	Settings report.Figures
	Measure  func(ctx context.Context, repeat int) (report.Figures, error)
}

// Run measures every point, repeats times, into the report. It goes round the points before it
// repeats one, so that a machine which slows down does not pass for a trend. After an error the
// report holds the runs before it.
func (p Plan) Run(ctx context.Context, repeats int, out *ui.UI) error {
	for repeat := range repeats {
		for i, point := range p.Points {
			if total := repeats * len(p.Points); total > 1 {
				out.Notef("Run %d of %d: %s", repeat*len(p.Points)+i+1, total, point.Name)
			}
			figures, err := point.Measure(ctx, repeat)
			if err != nil {
				return fmt.Errorf("%s: %w", point.Name, err)
			}
			p.Report.Add(point.Settings, figures)
		}
	}
	return nil
}

var sizeRange = regexp.MustCompile(`^(\d+)(?:(?:-|\.\.)(\d+)(?::(\d+))?)?$`)

// ParseSizes reads a list such as "4,7,10", "4-9" or "50-150:25", where 25 is the step.
func ParseSizes(text string) ([]int, error) {
	var sizes []int
	for part := range strings.SplitSeq(text, ",") {
		match := sizeRange.FindStringSubmatch(strings.TrimSpace(part))
		if match == nil {
			return nil, fmt.Errorf("%q is not a number or a range", part)
		}
		first, last, step := number(match[1], ""), number(match[2], match[1]), number(match[3], "1")
		if first < 1 || last < first || last > maxSize || step < 1 || step > maxSize {
			return nil, fmt.Errorf("%q is not a number, or a rising range, from 1 to %d", part, maxSize)
		}
		for size := first; size <= last; size += step {
			sizes = append(sizes, size)
		}
	}
	slices.Sort(sizes)
	return slices.Compact(sizes), nil
}

// number reads digits. Too many give the largest int, which the caller refuses.
func number(digits, otherwise string) int {
	value, _ := strconv.Atoi(cmp.Or(digits, otherwise))
	return value
}
