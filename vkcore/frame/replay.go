package frame

import (
	"image"
	"slices"
)

// Triangle is one triangle of one draw of the present frame.
type Triangle struct {
	// Pass counts from Present.
	Pass int
	Draw Draw
}

// SnapshotBytes is the size of a pixel's snapshot: its depth texel, then its colour.
const SnapshotBytes = 8

// Spot is one sample of one pixel.
type Spot struct {
	Pixel  image.Point
	Sample int
}

func (s Spot) area() image.Rectangle { return image.Rectangle{s.Pixel, s.Pixel.Add(image.Pt(1, 1))} }

// Alone draws each triangle by itself into a spot, with ALWAYS, into a depth image of a format. Its
// query says whether it has a fragment there, and snapshot i has triangle i's depth. One whose shader
// discards has a second query, which says whether the fragment outlives that. The images keep their
// size, so that each triangle is rasterized exactly as in the picture.
func (f *Frame) Alone(triangles []Triangle, spot Spot, format Format) *Frame {
	alone := &Frame{Dynamic: f.Dynamic, Enabled: f.Enabled, Images: slices.Clone(f.Images), Color: f.Color, Depth: f.Depth}
	last := f.LastScenePass()
	target := last.Target
	if samples := target.Color.Samples; alone.Depth == NoImage { // fragments have a depth even when nothing stores it
		alone.Depth = alone.AddImage(Image{
			Name: "depth image", Format: format, ViewFormat: format, ViewAspect: format.Aspects(), Size: last.Size, Samples: samples, Usage: DepthUsage,
		})
		target.Depth, target.DepthIndex = Attachment{Image: alone.Depth, Format: format, Samples: samples}, 1
	}
	for _, attachment := range target.Attachments() {
		layout := attachment.Format.AttachmentLayout()
		attachment.Load, attachment.StencilLoad, attachment.Initial, attachment.Layout, attachment.Final = LoadDontCare, LoadDontCare, Undefined, layout, layout
	}
	target.Dependency = Dependency{ColorOutput | LateTests, ColorOutput | EarlyTests | LateTests, ColorWrite | DepthWrite, ColorRead | ColorWrite | DepthRead | DepthWrite}
	for i, triangle := range triangles {
		draw := triangle.Draw
		p := draw.Pipeline.withoutTests()
		p.Blend, p.Shader, p.DepthTest, p.DepthWrite, p.CompareOp, p.DepthFormat = NoColor, p.Shader.plain(), true, true, Always, format
		draw.Pipeline, draw.Queried = p, true
		draw.Pipeline.Shader.Discards = false
		pass := alone.addPixelPass(target, last.Size, spot)
		pass.Draws, pass.Reads = []Draw{draw}, []Read{{alone.Depth, pass.Area, i * SnapshotBytes, spot.Sample}}
		if p.Shader.Discards {
			draw.Pipeline, draw.Pipeline.Shader.EarlyTests = p.withoutTests(), false
			pass.Draws = append(pass.Draws, draw)
		}
	}
	return alone
}

// addPixelPass stores what it draws, and has the barriers that a render pass would stand for.
func (f *Frame) addPixelPass(target Target, size image.Point, spot Spot) *Pass {
	target.Resolve = Attachment{}
	pass := f.AddPass(target, size)
	pass.Area = spot.area()
	for _, a := range pass.Attachments() {
		a.Store, a.StencilStore = Store, Store
		if stages, access := a.Format.AttachmentUse(); f.Dynamic && a.Image != NoImage {
			pass.Barriers = append(pass.Barriers, Barrier{a.Image, a.Format.Aspects(), a.Initial, a.Layout, Dependency{stages, stages, access, access}})
		}
	}
	return pass
}

// Visit says where a triangle's measurements are in the results of OneByOne.
type Visit struct {
	// Before and After are snapshots.
	Before, After int
	// Query has the verdict. MaskQuery has that of the stencil and bounds tests alone, or is -1.
	Query, MaskQuery int
}

// OneByOne draws the frame into one spot, with the scene's draws replaced by single triangles and a
// snapshot after each. The last snapshot is the finished pixel.
func (f *Frame) OneByOne(triangles []Triangle, spot Spot) (replay *Frame, visits []Visit, snapshots int) {
	replay = &Frame{
		Dynamic: f.Dynamic, Enabled: f.Enabled, Images: f.Images, Setup: f.Setup, Fills: f.Fills, Color: f.Color, Depth: f.Depth, ShadowMap: f.ShadowMap,
		Passes: slices.Clone(f.Passes[:f.Present]), Present: f.Present,
	}
	for i := range replay.Passes {
		if !replay.Passes[i].IsDepthOnly() {
			replay.Passes[i].Area = spot.area()
		}
	}
	snapshot := func(pass *Pass) {
		depth := pass.Depth.Image
		if pass.IsFog() {
			depth = f.Depth
		}
		if depth != NoImage {
			pass.Reads = append(pass.Reads, Read{depth, pass.Area, snapshots * SnapshotBytes, spot.Sample})
		}
		pass.Reads = append(pass.Reads, Read{pass.Color.Image, pass.Area, snapshots*SnapshotBytes + 4, spot.Sample})
		snapshots++
	}
	queries := 0
	for index, whole := range f.PresentPasses() {
		if whole.IsDepthOnly() {
			replay.Passes = append(replay.Passes, whole)
			continue
		}
		opening := replay.addPixelPass(whole.Target, whole.Size, spot)
		opening.Barriers = whole.Barriers
		opening.Draws = slices.DeleteFunc(slices.Clone(whole.Draws), func(d Draw) bool { return d.Geometry == SceneGeometry })
		snapshot(opening)
		for ; len(triangles) > 0 && triangles[0].Pass == index; triangles = triangles[1:] {
			pass, draw := replay.addPixelPass(f.resuming(whole.Target), whole.Size, spot), triangles[0].Draw
			visit := Visit{Before: snapshots - 1, After: snapshots, MaskQuery: -1}
			if draw.Queried = true; draw.Pipeline.StencilTest || draw.Pipeline.BoundsTest {
				masks := draw
				masks.Pipeline.DepthTest, masks.Pipeline.DepthWrite, masks.Pipeline.Blend, masks.Pipeline.Shader.Discards = false, false, NoColor, false
				pass.Draws, visit.MaskQuery = append(pass.Draws, masks), queries
				queries++
			}
			pass.Draws, visit.Query = append(pass.Draws, draw), queries
			queries++
			snapshot(pass)
			visits = append(visits, visit)
		}
	}
	return replay, visits, snapshots
}

// resuming goes on where a pass with the target has ended.
func (f *Frame) resuming(target Target) Target {
	for _, a := range target.Attachments() {
		a.Load, a.StencilLoad, a.Initial = Load, Load, f.LayoutAfter(*a)
	}
	return target
}

// Marked answers a replay's queries for one sample of several, which a query cannot single out. Each
// queried draw writes a colour channel of its own. answers has each one's byte, and size their extent.
func (f *Frame) Marked(spot Spot) (marked *Frame, answers []int, size int) {
	marked = new(*f)
	marked.Passes = slices.Clone(f.Passes)
	for i := range marked.Passes {
		pass, channel := &marked.Passes[i], 0
		pass.Draws, pass.Reads = slices.Clone(pass.Draws), nil
		for d := range pass.Draws {
			if draw := &pass.Draws[d]; draw.Queried {
				p := &draw.Pipeline
				p.Blend, p.Shader, draw.Color, draw.Queried = CountFragments, p.Shader.plain(), [4]float32{}, false
				p.Shader.Discards = p.Shader.Discards && !p.Shader.EarlyTests // the tests are over by then
				draw.Color[channel], answers = 1, append(answers, size+channel)
				channel++
			}
		}
		if channel > 0 {
			pass.Color.Load, pass.Color.Clear, pass.Reads = Clear, ClearValue{}, []Read{{pass.Color.Image, pass.Area, size, spot.Sample}}
			size += 4
		}
	}
	return marked, answers, size
}
