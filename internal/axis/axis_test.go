package axis

import (
	"fmt"
	"slices"
	"testing"
)

func TestStepsAreRound(t *testing.T) {
	for rough, want := range map[float64]float64{0.3: 0.5, 1: 1, 1.1: 2, 42: 50, 501: 1000} {
		if got := RoundStep(rough); got != want {
			t.Errorf("RoundStep(%v) = %v, want %v", rough, got, want)
		}
	}
}

func TestTicksReachBothEndsOfAnUpwardAxis(t *testing.T) {
	got := Axis{Low: 10, High: 40, Step: 10, From: 100, To: 0}.Ticks(func(value float64) string { return fmt.Sprint(value) })
	if want := []Tick{{100, "10"}, {66.7, "20"}, {33.3, "30"}, {0, "40"}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
