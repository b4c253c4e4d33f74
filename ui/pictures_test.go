//go:build linux

package ui

import (
	"bytes"
	"cmp"
	"flag"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"maps"
	"path/filepath"
	"slices"
	"testing"

	"depthtutor/assets"
	"depthtutor/lessons/view"
)

var update = flag.Bool("update", false, "rewrite the pictures in docs/images")

// commonColors keeps flat colours exact, which a fixed palette would dither.
func commonColors(frames []*image.RGBA) (palette color.Palette) {
	uses := map[uint32]int{}
	for _, frame := range frames {
		for pixel := range slices.Chunk(frame.Pix, 4) {
			uses[uint32(pixel[0])<<16|uint32(pixel[1])<<8|uint32(pixel[2])]++
		}
	}
	ranked := slices.SortedFunc(maps.Keys(uses), func(a, b uint32) int { return cmp.Or(uses[b]-uses[a], cmp.Compare(a, b)) })
	isTaken := map[uint32]bool{}
	for _, c := range ranked {
		if near := c & 0xf8f8f8; !isTaken[near] && len(palette) < 256 { // one of each shade, or a bright gradient would crowd out the dark ones
			isTaken[near], palette = true, append(palette, color.RGBA{uint8(c >> 16), uint8(c >> 8), uint8(c), 255})
		}
	}
	return palette
}

func TestReadmePictures(t *testing.T) {
	folder := t.TempDir()
	if *update {
		folder = "../docs/images"
	}
	d := open(t, "depth-buffer/8", sized(image.Pt(1280, 800)))
	d.key("1 Return")
	d.clickAt(image.Pt(640, 400))
	d.point(image.Pt(0, 0))
	if err := assets.WritePNG(filepath.Join(folder, "window.png"), d.screenshot(d.window())); err != nil {
		t.Fatal(err)
	}

	d.do(func(a *app) { a.Succeeded(a.Session.Paste("tutor depth-test/1 --fragments 70")) })
	if err := assets.WritePNG(filepath.Join(folder, "grid.png"), d.screenshot(d.window())); err != nil {
		t.Fatal(err)
	}

	d.do(func(a *app) {
		a.Succeeded(a.Session.Paste("tutor depth-buffer/12 --set spin=false --compare-mode side"))
		a.window.SetSize(1280, 580)
	})
	d.until("the smaller window", func(a *app) bool { return a.size.Y == 580 })
	var frames []*image.RGBA
	for range 2 {
		d.key("t")
		frames = append(frames, d.screenshot(image.Rect(0, 45, 1280, 580)))
	}
	if view.Differing(frames[0], frames[1]) < 1000 {
		t.Error("the animation shows no change")
	}
	animation, palette := &gif.GIF{}, commonColors(frames)
	for _, frame := range frames {
		indexed := image.NewPaletted(frame.Rect, palette)
		draw.Draw(indexed, frame.Rect, frame, image.Point{}, draw.Src)
		animation.Image, animation.Delay = append(animation.Image, indexed), append(animation.Delay, 180)
	}
	var encoded bytes.Buffer
	if err := cmp.Or(gif.EncodeAll(&encoded, animation), assets.WriteFile(filepath.Join(folder, "compare.gif"), encoded.Bytes())); err != nil {
		t.Fatal(err)
	}
}
