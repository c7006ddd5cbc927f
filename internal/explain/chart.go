package explain

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/socchain/socchain/internal/axis"
)

// The chart's plotting area, in the units of its viewBox.
const (
	plotLeft, plotRight = 70.0, 900.0
	plotTop, plotBottom = 16.0, 380.0

	maxVoteTicks, maxStageTicks = 6, 20
	colours                     = 10          // the page's style sheet has a class for each
	maxLegend                   = 2 * colours // beyond it, colours repeat too often to tell lines apart
)

// chart is the totals by stage, ready to be drawn.
type chart struct {
	Left, Right, Top, Bottom float64
	Quota                    axis.Tick
	VoteTicks, StageTicks    []axis.Tick
	Lines, Legend            []line
}

// line is one candidate's totals. That of an excluded candidate ends at its last total.
type line struct {
	Name, Outcome string
	Colour        int
	Points        string
	// X and Y are where the candidate was elected or excluded, or else where its line ends.
	X, Y float64
}

func (r *Report) chart() chart {
	stages := r.result.Stages
	highest := r.result.Quota.Float64()
	for _, stage := range stages {
		for _, total := range stage.Totals {
			highest = max(highest, total.Float64())
		}
	}
	voteStep := axis.RoundStep(highest / maxVoteTicks)
	votes := axis.Axis{High: voteStep * (math.Floor(highest/voteStep) + 1), Step: voteStep, From: plotBottom, To: plotTop}
	// Each stage stands in the middle of a column of its own.
	columns := axis.Axis{Low: 0.5, High: float64(len(stages)) + 0.5, From: plotLeft, To: plotRight}
	x, y := func(stage int) float64 { return columns.Place(float64(stage)) }, votes.Place

	c := chart{Left: plotLeft, Right: plotRight, Top: plotTop, Bottom: plotBottom}
	c.Quota = axis.Tick{At: y(r.result.Quota.Float64()), Label: short(r.Quota)}
	c.VoteTicks = votes.Ticks(func(value float64) string { return strconv.FormatFloat(value, 'f', -1, 32) })
	stageStep := int(axis.RoundStep(max(float64(len(stages))/maxStageTicks, 1)))
	for stage := stageStep; stage <= len(stages); stage += stageStep {
		c.StageTicks = append(c.StageTicks, axis.Tick{At: x(stage), Label: strconv.Itoa(stage)})
	}
	for candidate, fate := range r.fates() {
		if fate.outcome == withdrawn {
			continue
		}
		l := line{Name: r.Candidates[candidate], Outcome: fate.outcome, Colour: candidate % colours}
		var points []string
		for i := 0; i < len(stages) && fate.asOf(i+1) != excluded; i++ {
			pointX, pointY := x(i+1), y(stages[i].Totals[candidate].Float64())
			points = append(points, fmt.Sprintf("%g,%g", pointX, pointY))
			if fate.asOf(i) != elected {
				l.X, l.Y = pointX, pointY
			}
		}
		l.Points = strings.Join(points, " ")
		c.Lines = append(c.Lines, l)
	}
	if len(c.Lines) <= maxLegend {
		c.Legend = c.Lines
	}
	return c
}
