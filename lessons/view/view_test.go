package view

import (
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"depthtutor/vkcore/state"
)

func TestAPickReturnsToItsPixel(t *testing.T) {
	for _, size := range []image.Point{{800, 600}, {1, 1}, {333, 777}, {3840, 2160}} {
		for _, pixel := range []image.Point{{}, size.Div(3), size.Sub(image.Pt(1, 1))} {
			if got := PickAt(pixel, size).At(size); got != pixel {
				t.Errorf("%v of %v came back as %v", pixel, size, got)
			}
		}
	}
}

func TestSidesShareTheCameraAndAreLabelledByWhatDiffers(t *testing.T) {
	shot := Default()
	shot.SetCompare(Wipe)
	shot.Settings.DepthFormat, shot.Settings.Angle = state.D16, 40
	shot.Swap()
	panes := shot.Panes(image.Rect(0, 0, 400, 300), 20)
	a, b := panes[0], panes[1]
	if a.Caption != "A: depthFormat=D16_UNORM" || b.Caption != "B: depthFormat=auto" || a.Settings.Angle != 40 || b.Settings.Angle != 40 {
		t.Errorf("got %q at %v and %q at %v", a.Caption, a.Settings.Angle, b.Caption, b.Settings.Angle)
	}
	if a.Bounds != b.Bounds || a.Visible.Union(b.Visible) != a.Bounds || a.Visible.Overlaps(b.Visible) {
		t.Errorf("the wipe splits %v into %v and %v", a.Bounds, a.Visible, b.Visible)
	}
}

func TestGalleryTilesFitAndDoNotOverlap(t *testing.T) {
	shot := Default()
	shot.Gallery = state.Named("depthCompareOp")
	for _, area := range []image.Rectangle{image.Rect(10, 20, 1500, 400), image.Rect(0, 0, 300, 900)} {
		panes := shot.Panes(area, 24)
		for i, pane := range panes {
			if len(panes) != 8 || pane.Settings.CompareOp != state.CompareOp(i) || !pane.Bounds.Union(pane.CaptionBounds).In(area) || i > 0 && pane.Bounds.Overlaps(panes[i-1].Bounds) {
				t.Errorf("tile %d of %d is at %v in %v", i, len(panes), pane.Bounds, area)
			}
		}
	}
}

func TestCount(t *testing.T) {
	for n, want := range map[int]string{0: "0 pixels", 1: "1 pixel", 999: "999 pixels", 8706: "8,706 pixels", 1234567: "1,234,567 pixels"} {
		if got := Count(n, "pixel"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestRecolorShadesEveryTexelAndCountsItOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	runs := func() (texels []uint32) {
		for len(texels) < 3000 {
			texels = append(texels, slices.Repeat([]uint32{random.Uint32N(3)}, 1+random.IntN(1<<random.IntN(11)))...)
		}
		return texels[:3000]
	}
	for range 200 {
		a, b, seen := runs(), runs(), 0
		shaded := slices.Clone(a)
		read := readings{size: image.Pt(len(a), 2), area: image.Rect(0, 1, len(a), 2), texels: [][]uint32{shaded, b}}
		read.recolor(func(x, y uint32, length int) uint32 { seen += length; return 3*x + y })
		for i := range a {
			if shaded[i] != 3*a[i]+b[i] || seen != 2*len(a) {
				t.Fatalf("texel %d of %d and %d became %d, and %d texels were counted", i, a[i], b[i], shaded[i], seen)
			}
		}
	}
}
