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
		folder, _ = filepath.Abs("../docs/images")
	}
	d := open(t, "depth-buffer/6", sized(image.Pt(1280, 760)))
	d.click("depthTestEnable", "depthWriteEnable")
	d.xdotool("mousemove", 0, 0)
	if err := assets.WritePNG(filepath.Join(folder, "window.png"), d.screenshot(d.window())); err != nil {
		t.Fatal(err)
	}

	d.do(func(a *app) { a.Succeeded(a.Session.Paste("tutor depth-test/1 --fragments 70")) })
	if err := assets.WritePNG(filepath.Join(folder, "grid.png"), d.screenshot(d.window())); err != nil {
		t.Fatal(err)
	}

	d.do(func(a *app) {
		a.Succeeded(a.Session.Paste("tutor sandbox --set angle=30 --set near=1.5 --set fov=38 --instrument off --compare-mode side"))
	})
	d.resize(image.Pt(1280, 640))
	work := image.Rect(d.spot("strip").Min.X, 45, 1280, 640)
	var frames []*image.RGBA
	for _, key := range []string{"t", "t", "w", "w", "z", "z"} {
		d.key(key)
		frames = append(frames, d.screenshot(work))
	}
	for i := range frames[1:] {
		if view.Differing(frames[i], frames[i+1]) < 5000 {
			t.Errorf("frame %d of the animation shows no change", i+1)
		}
	}
	writeAnimation(t, filepath.Join(folder, "compare.gif"), frames, slices.Repeat([]int{160}, len(frames)))

	d.do(func(a *app) { a.Succeeded(a.Session.Paste("tutor vertex-to-depth/3")) })
	d.settle()
	frames = nil
	const stages = 16
	for stage := range stages + 1 {
		d.do(func(a *app) { a.Shot().Stance.Warp = float32(stage) / stages })
		frames = append(frames, d.screenshot(d.panes()[1].Bounds))
	}
	delays := slices.Repeat([]int{14}, len(frames))
	delays[0], delays[stages] = 150, 200
	writeAnimation(t, filepath.Join(folder, "warp.gif"), frames, delays)

	withOwnWorkshop(t)
	t.Chdir(filepath.Dir(newLab(t, 5)))
	d.resize(image.Pt(1280, 760))
	d.do(func(a *app) { a.layout.OpenLab(a.Context).Offer(a.Context, "mine") })
	d.click("allow")
	d.reads("5 of 10")
	d.xdotool("mousemove", 0, 0)
	d.settle()
	if err := assets.WritePNG(filepath.Join(folder, "lab.png"), d.screenshot(d.window())); err != nil {
		t.Fatal(err)
	}
}

// writeAnimation takes hundredths of a second.
func writeAnimation(t *testing.T, path string, frames []*image.RGBA, delays []int) {
	animation, palette := &gif.GIF{Delay: delays}, commonColors(frames)
	for _, frame := range frames {
		indexed := image.NewPaletted(frame.Rect, palette)
		draw.Draw(indexed, frame.Rect, frame, image.Point{}, draw.Src)
		animation.Image = append(animation.Image, indexed)
	}
	var encoded bytes.Buffer
	if err := cmp.Or(gif.EncodeAll(&encoded, animation), assets.WriteFile(path, encoded.Bytes())); err != nil {
		t.Fatal(err)
	}
}
