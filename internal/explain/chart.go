package explain

import (
	"fmt"
	"math"
	"strconv"
	"strings"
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
	Quota                    tick
	VoteTicks, StageTicks    []tick
	Lines, Legend            []line
}

type tick struct {
	At    float64
	Label string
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
	voteStep := roundStep(highest / maxVoteTicks)
	ceiling := voteStep * (math.Floor(highest/voteStep) + 1)
	y := func(votes float64) float64 { return tenths(plotBottom - votes/ceiling*(plotBottom-plotTop)) }
	x := func(stage int) float64 {
		return tenths(plotLeft + (float64(stage)-0.5)/float64(len(stages))*(plotRight-plotLeft))
	}

	c := chart{Left: plotLeft, Right: plotRight, Top: plotTop, Bottom: plotBottom}
	c.Quota = tick{y(r.result.Quota.Float64()), short(r.Quota)}
	for i := range int(math.Round(ceiling/voteStep)) + 1 {
		votes := float64(i) * voteStep
		c.VoteTicks = append(c.VoteTicks, tick{y(votes), strconv.FormatFloat(votes, 'f', -1, 32)})
	}
	stageStep := int(roundStep(max(float64(len(stages))/maxStageTicks, 1)))
	for stage := stageStep; stage <= len(stages); stage += stageStep {
		c.StageTicks = append(c.StageTicks, tick{x(stage), strconv.Itoa(stage)})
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

// roundStep is the least of 1, 2 or 5 times a power of ten that is at least step.
func roundStep(step float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(step)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= step {
			return multiple * power
		}
	}
	return 10 * power
}

func tenths(coordinate float64) float64 { return math.Round(coordinate*10) / 10 }
