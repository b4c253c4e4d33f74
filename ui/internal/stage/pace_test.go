package stage

import (
	"image"
	"testing"
	"time"
)

func TestAPassingSlownessIsForgotten(t *testing.T) {
	p, size := pace{slow: slowRun}, image.Pt(600, 300)
	p.noteDraft(8*time.Millisecond, 2)
	stillSlow := p.sizeWhileMoving(size)
	p.noteDraft(time.Millisecond, 2)
	if stillSlow == size || p.sizeWhileMoving(size) != size {
		t.Errorf("the sizes are %v and %v", stillSlow, p.sizeWhileMoving(size))
	}
}

func TestOnlyAPictureThatIsAlwaysSlowShrinks(t *testing.T) {
	for _, c := range []struct {
		milliseconds []time.Duration
		width        int
	}{
		{[]time.Duration{5, 5, 5}, 600}, {[]time.Duration{300, 40, 5, 40, 40}, 600},
		{[]time.Duration{300, 30, 30}, 300}, {[]time.Duration{90, 80, 70}, 200},
	} {
		var p pace
		for _, took := range c.milliseconds {
			p.note(took * time.Millisecond)
		}
		if got := p.sizeWhileMoving(image.Pt(600, 300)); got != image.Pt(c.width, c.width/2) {
			t.Errorf("after %d ms the size is %v", c.milliseconds, got)
		}
	}
}
