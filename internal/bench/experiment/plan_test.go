package experiment

import (
	"slices"
	"testing"
)

func TestParseSizes(t *testing.T) {
	for text, want := range map[string][]int{
		"4": {4}, "10, 4,4": {4, 10}, "4-6": {4, 5, 6}, "4..6,9": {4, 5, 6, 9}, "50-160:50": {50, 100, 150},
		"": nil, "0": nil, "-4": nil, "6-4": nil, "4-6:0": nil, "4,": nil, "four": nil, "1-99999999999999999999": nil,
	} {
		if sizes, err := ParseSizes(text); !slices.Equal(sizes, want) || (err == nil) != (want != nil) {
			t.Errorf("%q gives %v, %v", text, sizes, err)
		}
	}
}
