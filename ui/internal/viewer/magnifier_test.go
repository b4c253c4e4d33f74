package viewer

import (
	"image"
	"testing"

	"depthtutor/ui/internal/widget"
)

func TestAPannedMagnifierKeepsItsPlaceInTheSceneWhenItsPictureShrinks(t *testing.T) {
	l := openedAt(8)
	l.size = image.Pt(1000, 600)
	l.centreOn(image.Pt(620, 200)) // 120 to the right of the middle
	before := l.size
	l.size = image.Pt(400, 300)
	l.resize(before)
	if centre := widget.Pixel(l.origin.Add(l.halfOf(l.size))); centre != image.Pt(260, 100) {
		t.Errorf("its middle is at %v", centre)
	}
}
