package viewer

import (
	"testing"
	"time"
)

func TestOnlyPicturesThatAreAlwaysSlowShrink(t *testing.T) {
	const still = 0
	for _, c := range []struct {
		name         string
		milliseconds []time.Duration
		divisor      int
	}{
		{"quick", []time.Duration{5, 5, 5}, 1},
		{"a pipeline was compiled", []time.Duration{300, 40, 5, 40, 40}, 1},
		{"slow", []time.Duration{300, 20, 20}, 2},
		{"very slow", []time.Duration{90, 80, 70}, 4},
		{"its draft is slow too", []time.Duration{20, 20, 20, 12, 12, 12}, 3},
		{"its draft keeps up", []time.Duration{20, 20, 20, 6, 6, 6}, 2},
		{"the slowness passes", []time.Duration{20, 20, 20, 1}, 1},
		{"a gap in the drag", []time.Duration{20, 20, 20, still, still}, 2},
		{"at rest", []time.Duration{20, 20, 20, still, still, still}, 1},
	} {
		var d drafts
		for _, took := range c.milliseconds {
			d.hasMoved, d.spent = took != still, took*time.Millisecond
			d.endFrame(0.05)
		}
		if d.divisor() != c.divisor {
			t.Errorf("%s: the sides are divided by %d, want %d", c.name, d.divisor(), c.divisor)
		}
	}
}
