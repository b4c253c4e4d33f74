package viewer

import (
	"image"
	"testing"
	"time"
)

func TestOnlyPicturesThatAreAlwaysSlowShrink(t *testing.T) {
	const still = 0
	for _, c := range []struct {
		name         string
		milliseconds []time.Duration
		width        int
	}{
		{"quick", []time.Duration{5, 5, 5}, 120},
		{"a pipeline was compiled", []time.Duration{300, 40, 5, 40, 40}, 120},
		{"a little slow", []time.Duration{9, 9, 9}, 90},
		{"slow", []time.Duration{300, 20, 20}, 60},
		{"very slow", []time.Duration{90, 80, 70}, 30},
		{"its draft is slow too", []time.Duration{20, 20, 20, 12, 12, 12}, 40},
		{"its draft keeps up", []time.Duration{20, 20, 20, 6, 6, 6}, 60},
		{"the slowness passes", []time.Duration{20, 20, 20, 1, 2}, 120},
		{"a gap in the drag", []time.Duration{20, 20, 20, still, still}, 60},
		{"at rest", []time.Duration{20, 20, 20, still, still, still}, 120},
	} {
		var d drafts
		for _, took := range c.milliseconds {
			d.hasMoved, d.spent = took != still, took*time.Millisecond
			d.endFrame(0.05, gpuBudget)
		}
		if got := d.sizeFor(image.Pt(120, 1)); got != image.Pt(c.width, 1) {
			t.Errorf("%s: 120×1 is drawn at %v, want a width of %d", c.name, got, c.width)
		}
	}
}
