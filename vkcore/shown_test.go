package vkcore

import (
	"encoding/binary"
	"image"
	"slices"
	"testing"
)

// onScreen is a shown picture as the panels would draw it.
func onScreen(g *GPU, id TextureID, size image.Point) *image.RGBA {
	return must(g.Capture(panelsShowing(id, size)))
}

// panelsShowing stretches a picture over a window of a size.
func panelsShowing(id TextureID, size image.Point) *Panels {
	panels := &Panels{Size: size, Indices: []uint16{0, 1, 2, 2, 3, 0}, Batches: []Batch{{Texture: id, Clip: image.Rectangle{Max: size}, Count: 6}}}
	for _, corner := range []image.Point{{0, 0}, {0, 1}, {1, 1}, {1, 0}} {
		vertex := [4]float32{float32(corner.X * size.X), float32(corner.Y * size.Y), float32(corner.X), float32(corner.Y)}
		panels.Vertices = append(must(binary.Append(panels.Vertices, binary.NativeEndian, vertex)), 255, 255, 255, 255)
	}
	return panels
}

func sameWithin(a, b *image.RGBA, part image.Rectangle) bool {
	for y := part.Min.Y; y < part.Max.Y; y++ {
		from, to := a.PixOffset(part.Min.X, y), a.PixOffset(part.Max.X, y)
		if !slices.Equal(a.Pix[from:to], b.Pix[from:to]) {
			return false
		}
	}
	return true
}

const lit = "scene=yard sun=true yaw=270 pitch=14 distance=8 far=100 "

func TestAPartIsWhatTheWholePictureHasThere(t *testing.T) {
	g, size, part := openGPU(t), image.Pt(200, 150), image.Rect(71, 60, 118, 93)
	for _, assignments := range []string{"", "scene=mesh depthLoadOp=LOAD", lit + "samples=4", lit + "shadows=true", lit + "samples=4 api=dynamicRendering"} {
		s := settings(t, assignments)
		whole := must(g.Color(s, size))
		err := g.ShowPart(1, s, size, part)
		if err != nil {
			t.Fatal(err)
		}
		if !sameWithin(onScreen(g, 1, size), whole, part) {
			t.Errorf("%s: the part differs", assignments)
		}
	}
}

func TestShownPicturesShareAllButTheirColourAndOneMoreShadowMap(t *testing.T) {
	g, size, s := openGPU(t), image.Pt(64, 48), settings(t, lit+"samples=4 shadows=true")
	const pictures = 6
	var live []int
	for id := range TextureID(pictures) {
		s.Yaw = 30 * float32(id)
		err := g.Show(id, s, size)
		if err != nil {
			t.Fatal(err)
		}
		live = append(live, g.LiveObjects())
	}
	const colourObjects = 5 // the image, its memory, two views and a descriptor pool
	if more := live[pictures-1] - live[1]; more != (pictures-2)*colourObjects {
		t.Errorf("the pictures after the second add %d objects: %v", more, live)
	}
	for id := range TextureID(pictures) {
		s.Yaw = 30 * float32(id)
		if !sameWithin(onScreen(g, id, size), must(g.Color(s, size)), image.Rectangle{Max: size}) {
			t.Errorf("picture %d has not kept its pixels", id)
		}
	}
}

// The window counts on this, and does not read the map again while the camera moves.
func TestTheShadowMapDoesNotDependOnTheCamera(t *testing.T) {
	g := openGPU(t)
	first := must(g.ShadowMap(settings(t, lit+"shadows=true")))
	second := must(g.ShadowMap(settings(t, lit+"shadows=true yaw=10 pitch=50 distance=3 lookAtZ=1 angle=77")))
	if !slices.Equal(first.Values, second.Values) || slices.Min(first.Values) == 1 {
		t.Error("the maps differ, or are empty")
	}
}

func TestWarmingKeepsThePicturesPipelinesAndStaysSmall(t *testing.T) {
	g, size := openGPU(t), image.Pt(32, 32)
	must(g.Color(settings(t, ""), size))
	for _, op := range []string{"NEVER", "EQUAL", "GREATER", "ALWAYS", "NOT_EQUAL", "LESS_OR_EQUAL", "GREATER_OR_EQUAL"} {
		for _, writes := range []string{"true", "false"} {
			err := g.Warm(settings(t, "depthCompareOp="+op+" depthWriteEnable="+writes))
			if err != nil {
				t.Fatal(err)
			}
		}
	}
	g.TakeJournal()
	must(g.Color(settings(t, ""), size))
	must(g.Color(settings(t, "depthCompareOp=NEVER"), size))
	if calls := g.TakeJournal(); len(calls) > 0 || len(g.pipelines.entries) != mostWarm {
		t.Errorf("%d pipelines are kept, and the likeliest pictures made %v", len(g.pipelines.entries), calls)
	}
}
