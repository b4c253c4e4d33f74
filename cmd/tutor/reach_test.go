package main

import (
	"bytes"
	"image"
	"image/draw"
	"math/rand/v2"
	"reflect"
	"testing"

	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// withMargin is the whole of a picture of which only a part was read.
func withMargin(part *image.RGBA, size image.Point) *image.RGBA {
	whole := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(whole, whole.Rect, image.NewUniform(part.At(part.Rect.Min.X, part.Rect.Min.Y)), image.Point{}, draw.Src)
	draw.Draw(whole, part.Rect, part, part.Rect.Min, draw.Src)
	return whole
}

func TestAViewWithoutItsMarginHasTheSamePixelsAndCounts(t *testing.T) {
	gpu, random, size := validatedGPU(t), rand.New(rand.NewPCG(34, 1)), image.Pt(330, 250)
	either := func(choices ...string) string { return choices[random.IntN(len(choices))] + " " }
	views := []view.View{view.RawDepth, view.LinearDepth, view.Rejected, view.Overdraw, view.WrongPixels, view.ColorAndOutside}
	parts := map[view.View]int{}
	for i := range 140 {
		assignments := randomCamera(random) + " " + either("", "", "scene=cycle", "scene=mesh distance=6", "distance=0.7") +
			either("", "", "", "depthTestEnable=false", "samples=4", "depthLoadOp=LOAD", "stencilMask=outside", "api=dynamicRendering", "vertexPosition=vec2", "glPosition=outputW1", "transposed=product")
		shot := view.Shot{Settings: assigned(t, state.Defaults(), assignments), View: view.Color}
		if kind := i % (len(views) + 1); kind < len(views) {
			shot.View = views[kind]
		} else { // A and B may differ in their margins too
			shot.SetCompare(view.Difference)
			shot.Settings = assigned(t, shot.Settings, either("backdrop=true", "secondZ=-1", "drawLimit=1"))
		}
		panes := shot.Panes(image.Rectangle{Max: size}, 0)
		content := panes[len(panes)-1].Content
		whole := must(content.Borrow(gpu, size))
		whole.Pix = bytes.Clone(whole.Pix)
		part := must(content.BorrowPart(gpu, size))
		if !bytes.Equal(withMargin(part.RGBA, size).Pix, whole.Pix) || !reflect.DeepEqual(part.Legend, whole.Legend) {
			t.Errorf("view %d of %s: the part %v says %q, and the whole says %q", shot.View, assignments, part.Rect, part.Legend.Summary, whole.Legend.Summary)
		}
		if part.Rect != whole.Rect {
			parts[shot.View]++
		}
	}
	for _, shown := range append(views, view.Color) {
		if parts[shown] == 0 {
			t.Errorf("view %d never left out a margin", shown)
		}
	}
}
