package vkcore

import (
	"image"
	"slices"
	"testing"

	"depthtutor/assets"
)

func TestAShadowMapIsKeptOnlyWhileItWouldComeOutTheSame(t *testing.T) {
	g, fresh, size := openGPU(t), openGPU(t), image.Pt(96, 72)
	for _, form := range []string{"api=renderPass ", "api=dynamicRendering "} {
		for i, c := range []struct {
			change string
			isKept bool
		}{
			{"", false}, {"yaw=200 angle=15", true}, {"depthCompareOp=GREATER", true}, {"shadowBiasConstant=3000", false},
			{"shadowBiasConstant=3000 distance=5", true}, {"scene=mesh", false}, {"scene=mesh depthLoadOp=LOAD", false}, {"scene=mesh", false},
		} {
			s := settings(t, lit+"shadows=true "+form+c.change)
			if err := g.Show(1, s, size); err != nil {
				t.Fatal(err)
			}
			if g.execution.keepsShadowMap != c.isKept {
				t.Errorf("%s, change %d: the map is kept: %t", form, i, g.execution.keepsShadowMap)
			}
			fresh.Trim() // which destroys its map
			if !sameWithin(onScreen(g, 1, size), must(fresh.Color(s, size)), image.Rectangle{Max: size}) {
				t.Errorf("%s%s: the picture is not that of a new shadow map", form, c.change)
			}
		}
	}
}

func TestTheDepthsOfAShownPictureAreReadAndNotDrawnAgain(t *testing.T) {
	g, fresh, size := openGPU(t), openGPU(t), image.Pt(96, 72)
	for _, assignments := range []string{"", "api=dynamicRendering", "scene=mesh depthLoadOp=LOAD", "depthFormat=D16_UNORM", lit + "fog=true", lit + "shadows=true"} {
		s := settings(t, assignments)
		if err := g.Show(1, s, size); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(must(g.Depth(s, size)).Values, must(fresh.Depth(s, size)).Values) || g.execution.target == &g.reading {
			t.Errorf("%q: the depths differ, or were drawn again", assignments)
		}
	}
	s, other := settings(t, ""), settings(t, "angle=40")
	for name, between := range map[string]func() error{
		"another picture": func() error { return g.Show(2, other, size) },
		"another size":    func() error { return g.Show(1, s, size.Mul(2)) },
		"a part":          func() error { return g.ShowPart(1, s, size, image.Rect(0, 0, 8, 8)) },
		"new assets":      func() error { return g.SetAssets(assets.Set{}) },
		"a freed picture": func() error { g.Forget(1); return nil },
	} {
		if err := inOrder(func() error { return g.Show(1, s, size) }, between); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(must(g.Depth(s, size)).Values, must(fresh.Depth(s, size)).Values) || g.execution.target != &g.reading {
			t.Errorf("after %s, the depths are not drawn again", name)
		}
	}
}
