package judge

import (
	"fmt"
	"image"
	"slices"
	"testing"

	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
)

// sheet is a draw of so many squares, from a distance on, each a little farther than the last and off to its side.
type sheet struct {
	squares  int
	distance float32
	shader   func(x, y, distance float32) recorded.Position
	state    func(*frame.Pipeline)
}

func perspective(x, y, distance float32) recorded.Position {
	const near, far = 0.5, 20
	return recorded.Position{x, y, (distance - near) * far / (far - near), distance}
}

func sceneOf(sheets ...sheet) *recorded.Scene {
	scene := &recorded.Scene{Triangles: &recorded.Triangles{}, Size: image.Pt(160, 120), Clear: 1, Format: frame.D16}
	for i, s := range sheets {
		draw := &recorded.Draw{Viewport: recorded.Viewport{Width: 160, Height: 120}, Call: &recorded.Call{State: recorded.NoState}}
		draw.Pipeline = frame.Pipeline{DepthTest: true, DepthWrite: true, CompareOp: frame.Less | frame.Equal, Samples: 1}
		draw.Object, draw.First, draw.Count, draw.MaxDepth = fmt.Sprint("draw ", i+1), len(scene.Indices)/3, 2*s.squares, 1
		if s.state != nil {
			s.state(&draw.Pipeline)
		}
		for square := range s.squares {
			first, offset := uint32(len(scene.Positions)+len(draw.Vertices)), 0.05*float32(square)
			scene.Indices = append(scene.Indices, first, first+1, first+2, first+2, first+3, first)
			for _, corner := range [][2]float32{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}} {
				draw.Vertices = append(draw.Vertices, s.shader(corner[0]+offset, corner[1], s.distance+offset+0.3*corner[0]+0.1*float32(square%2)*corner[1]))
			}
		}
		scene.Positions, scene.Draws = append(scene.Positions, draw.Vertices...), append(scene.Draws, draw)
	}
	scene.Survey()
	return scene
}

func TestOneDrawsMistakeIsFoundAndItsInnocentTwinIsSpared(t *testing.T) {
	gpu, err := vkcore.Open(vkcore.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer gpu.Close()
	viewSpace := func(x, y, distance float32) recorded.Position { return recorded.Position{x, y, -distance, 1} }
	wOfOne := func(x, y, distance float32) recorded.Position {
		return recorded.Position{x, y, perspective(x, y, distance)[recorded.Z], 1}
	}
	xyww := func(x, y, distance float32) recorded.Position { return recorded.Position{x, y, distance, distance} }
	screen := func(x, y, _ float32) recorded.Position { return recorded.Position{x, y, 0, 1} }
	badge := func(x, y, _ float32) recorded.Position { return recorded.Position{x / 2, y / 2, 0, 1} }
	noWrites, noTest := func(p *frame.Pipeline) { p.DepthWrite = false }, func(p *frame.Pipeline) { p.DepthTest = false }
	sound := sheet{3, 3, perspective, nil}
	for name, c := range map[string]struct {
		sheets []sheet
		want   []mistake.ID
	}{
		"sound":                {[]sheet{sound, {20, 4, perspective, nil}}, nil},
		"all unprojected":      {[]sheet{{3, 3, viewSpace, nil}}, []mistake.ID{mistake.Unprojected}},
		"one unprojected":      {[]sheet{sound, {1, 4, viewSpace, nil}}, []mistake.ID{mistake.Unprojected}},
		"one with a w of 1":    {[]sheet{sound, {1, 4, wOfOne, nil}}, []mistake.ID{mistake.OutputWOfOne}},
		"backdrop that writes": {[]sheet{{1, 0, screen, nil}, sound}, []mistake.ID{mistake.BackdropWrites}},
		"small flat thing":     {[]sheet{{1, 0, badge, nil}, {1, 9, perspective, nil}}, nil},
		"backdrop":             {[]sheet{{1, 0, screen, noWrites}, sound}, nil},
		"object as a sky":      {[]sheet{sound, {20, 2, xyww, nil}}, []mistake.ID{mistake.ObjectAtSkyDepth}},
		"distant planet":       {[]sheet{sound, {20, 9, xyww, nil}}, nil},
		"mostly untested":      {[]sheet{sound, {20, 4, perspective, noTest}}, []mistake.ID{mistake.TestOff}},
		"mostly unwritten":     {[]sheet{{20, 2, perspective, noWrites}, sound}, []mistake.ID{mistake.WritesOff}},
		"untested handle":      {[]sheet{sound, {1, 4, perspective, noTest}}, nil},
	} {
		outcome := &launch.Outcome{Recording: &capture.Recording{IsWhole: true}, History: &recorded.History{}}
		diagnosis, err := Diagnose(Run{Outcome: outcome, Scene: sceneOf(c.sheets...), GPU: gpu})
		var got []mistake.ID
		for _, f := range diagnosis.Findings {
			got = append(got, f.Mistake)
		}
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}
