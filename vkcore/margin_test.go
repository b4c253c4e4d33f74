package vkcore

import (
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"slices"
	"testing"

	"depthtutor/vkcore/internal/damage"
)

func TestEveryPixelThatAPictureChangesIsPaintedAgain(t *testing.T) {
	g, random, size := openGPU(t), rand.New(rand.NewPCG(34, 2)), image.Pt(330, 250)
	window := image.Rectangle{Max: size}
	var shows damage.Tiles
	before, spared := image.NewRGBA(window), 0
	for i := range 150 {
		s := randomSettings(t, random)
		s.Backdrop = random.IntN(6) > 0
		s.Distance *= 1 + random.Float32()
		err := g.Show(1, s, size.Div(1+random.IntN(3))) // a draft is stretched
		if err != nil {
			t.Fatal(err)
		}
		work := g.planPainting(panelsShowing(1, size), size, &shows)
		shows.CopyFrom(&work.tiles)
		after := onScreen(g, 1, size)
		for _, area := range work.areas {
			draw.Draw(before, area, after, area.Min, draw.Src)
		}
		if !sameWithin(before, after, window) {
			t.Fatalf("picture %d changes pixels outside %v", i, work.areas)
		}
		if !slices.Contains(work.areas, window) {
			spared++
		}
	}
	if spared < 30 {
		t.Errorf("only %d pictures were painted in part", spared)
	}
}

func TestAnUploadedPartLeavesNothingOfTheImageBefore(t *testing.T) {
	g, random := openGPU(t), rand.New(rand.NewPCG(34, 3))
	margins := []color.RGBA{{1, 127, 254, 255}, {1, 127, 254, 255}, {1, 127, 254, 255}, {200, 3, 77, 255}}
	areas := []image.Rectangle{image.Rect(8, 8, 16, 16), image.Rect(4, 4, 20, 20), image.Rect(12, 0, 24, 12), image.Rect(0, 0, 24, 24)}
	for i := range 120 {
		size := image.Pt(24, 24+i/50)
		want := image.NewRGBA(image.Rectangle{Max: size})
		part := image.NewRGBA(areas[random.IntN(len(areas))])
		draw.Draw(want, want.Rect, image.NewUniform(margins[random.IntN(len(margins))]), image.Point{}, draw.Src)
		draw.Draw(want, part.Rect.Inset(1), image.NewUniform(color.RGBA{uint8(i), 255, 0, 255}), image.Point{}, draw.Src)
		draw.Draw(part, part.Rect, want, part.Rect.Min, draw.Src)
		var err error
		if random.IntN(8) == 0 {
			err = g.Show(1, settings(t, ""), size)
		}
		if err == nil {
			err = g.UploadPart(1, part, size)
		}
		if err != nil {
			t.Fatal(err)
		}
		if !sameWithin(onScreen(g, 1, size), want, want.Rect) {
			t.Fatalf("upload %d, of %v, shows other pixels", i, part.Rect)
		}
	}
}

func TestAnAtlasThatGainsLettersHasNothingPaintedAgain(t *testing.T) {
	g, size := openGPU(t), image.Pt(64, 64)
	atlas := image.NewRGBA(image.Rect(0, 0, 8, 8))
	var shows damage.Tiles
	paintedAfter := func(err error) int {
		if err != nil {
			t.Fatal(err)
		}
		work := g.planPainting(panelsShowing(1, size), size, &shows)
		shows.CopyFrom(&work.tiles)
		return len(work.areas)
	}
	first := paintedAfter(g.UploadAdditions(1, atlas.Pix, atlas.Rect.Size()))
	atlas.SetRGBA(7, 7, color.RGBA{255, 255, 255, 255})
	added := paintedAfter(g.UploadAdditions(1, atlas.Pix, atlas.Rect.Size()))
	if got := onScreen(g, 1, size).RGBAAt(63, 63); got.R != 255 {
		t.Errorf("the new letter shows as %v", got)
	}
	replaced := paintedAfter(g.Upload(1, atlas.Pix, atlas.Rect.Size(), false))
	if first != 1 || added != 0 || replaced != 1 {
		t.Errorf("areas painted: %d at first, %d after an addition, and %d after a new image", first, added, replaced)
	}
}
