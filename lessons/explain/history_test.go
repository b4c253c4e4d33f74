package explain

import (
	"testing"

	"depthtutor/vkcore/state"
)

func TestAComparisonShowsEnoughDigitsToBeTrue(t *testing.T) {
	for want, depths := range map[string][2]float64{
		"0.9832 < 0.9781 → false": {0.9832, 0.9781}, "0.9999998 < 0.9999999 → true": {0.9999998, 0.9999999},
		"0.5000 < 0.5000 → false": {0.5, 0.5}, "0.00002890 < 0.00000000 → false": {0.0000289, 0},
	} {
		f := state.Fragment{Tested: true, Op: state.Less, Depth: state.Depth{Value: depths[0]}, Stored: state.Depth{Value: depths[1]}, Passed: depths[0] < depths[1]}
		if got := Fragment(f, state.D32).Test; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
