// Package axis lays out one axis of a chart in round steps.
package axis

import "math"

// Axis maps a range of values onto a stretch of a drawing.
type Axis struct {
	Low, High, Step float64 // values
	From, To        float64 // where Low and High are drawn
}

// Tick is a labelled place on an axis.
type Tick struct {
	At    float64
	Label string
}

// RoundStep is the least of 1, 2 or 5 times a power of ten that is at least rough.
func RoundStep(rough float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= rough {
			return multiple * power
		}
	}
	return 10 * power
}

// Place returns where a value is drawn, to a tenth of a unit.
func (a Axis) Place(value float64) float64 {
	return math.Round((a.From+(value-a.Low)/(a.High-a.Low)*(a.To-a.From))*10) / 10
}

// Ticks marks every step from Low to High.
func (a Axis) Ticks(label func(value float64) string) []Tick {
	ticks := make([]Tick, int(math.Round((a.High-a.Low)/a.Step))+1)
	for i := range ticks {
		value := a.Low + float64(i)*a.Step
		ticks[i] = Tick{At: a.Place(value), Label: label(value)}
	}
	return ticks
}
