// Package replay makes a scene of a recorded frame, and holds its replay against the program's own depths. No cgo.
package replay

import (
	"cmp"
	"fmt"
	"image"
	"iter"
	"slices"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Gap is the draw calls that were not captured for one reason.
type Gap struct {
	Why   string
	Calls int
}

// CallsOf yields the calls that make the main picture, each with its number in the frame, from 1.
func CallsOf(r *capture.Recording) iter.Seq2[int, *recorded.Call] {
	return func(yield func(int, *recorded.Call) bool) {
		main := mainPass(r)
		for i := range r.Log.Calls {
			call := &r.Log.Calls[i]
			if main >= 0 && isOfPicture(r, call.Pass, main) && call.State < len(r.Frame.Passes[call.Pass].Draws) && !yield(i+1, call) {
				return
			}
		}
	}
}

// SceneOf assembles the passes that make the main picture, for a device to replay. The scene is nil if they have no captured triangle.
func SceneOf(r *capture.Recording, device *state.Device) (scene *recorded.Scene, gaps []Gap) {
	main := mainPass(r)
	if main < 0 {
		return nil, nil
	}
	assembler := recorded.NewAssembler(&r.Log)
	scene = &recorded.Scene{Triangles: assembler.Triangles, Size: pictureSize(r, main)}
	var runs []recorded.Run
	clears := clearsOf(r, main, scene.Size)
	startsKnown := false
	for number, call := range CallsOf(r) {
		if call.State == recorded.NoState {
			continue
		}
		run, missing := assembler.Add(call)
		gaps = counted(gaps, missing)
		if run.Triangles == 0 {
			continue
		}
		draw := drawOf(&r.Frame.Passes[call.Pass], call, scene.Size, device)
		draw.Object = fmt.Sprint("draw ", number)
		draw.First, draw.Count = run.FirstTriangle, run.Triangles
		draw.Fetched = run.Fetched
		for ; len(clears) > 0 && clears[0].pass <= call.Pass; clears = clears[1:] {
			draw.ClearsFirst = true
			draw.ClearValue = clears[0].value
			draw.ClearArea = clears[0].area
		}
		if len(runs) == 0 {
			startsKnown = draw.ClearsFirst
			scene.Clear = draw.ClearValue
			draw.ClearsFirst = false
		}
		scene.Draws = append(scene.Draws, draw)
		runs = append(runs, run)
	}
	if len(runs) == 0 || device.CheckSize(scene.Size) != nil {
		return nil, gaps
	}
	for i, run := range runs {
		scene.Draws[i].Vertices = scene.Positions[run.FirstVertex:][:run.Vertices]
	}
	scene.Survey()
	scene.Format = formatOn(device, &r.Frame.Passes[main].Depth)
	if !startsKnown && scene.Main.Pipeline.CompareOp&^frame.Equal != frame.Greater {
		scene.Clear = 1
	}
	return scene, gaps
}

// pictureSize holds all the picture's passes. With dynamic rendering each has only its render area, which may be a part, or nothing.
func pictureSize(r *capture.Recording, main int) (size image.Point) {
	for i, pass := range r.Frame.Passes {
		if isOfPicture(r, i, main) {
			size = image.Pt(max(size.X, pass.Size.X), max(size.Y, pass.Size.Y))
		}
	}
	if color := r.Frame.Passes[main].Color.Image; min(size.X, size.Y) == 0 && color != frame.NoImage {
		return r.Frame.Image(color).Size
	}
	return size
}

// mainPass falls back on the one with the most triangles, for a program without depth.
func mainPass(r *capture.Recording) int {
	triangles := func(pass *frame.Pass) (total int) {
		for _, draw := range pass.Draws {
			if draw.Pipeline.Blend == frame.Replace {
				total += draw.Count
			}
		}
		return total
	}
	best := r.MainPass()
	if best >= 0 && len(r.Frame.Passes[best].Draws) > 0 {
		return best
	}
	for i := range r.Frame.Passes {
		if best < 0 || triangles(&r.Frame.Passes[i]) > triangles(&r.Frame.Passes[best]) {
			best = i
		}
	}
	return best
}

// isOfPicture leaves out shadow maps, and whatever is laid over the picture without depth.
func isOfPicture(r *capture.Recording, index, main int) bool {
	if index >= len(r.Frame.Passes) {
		return false
	}
	pass, model := &r.Frame.Passes[index], &r.Frame.Passes[main]
	hasDepth := pass.Depth.Image != frame.NoImage
	sharesColor := pass.Color.Image == model.Color.Image && pass.Color.Image != frame.NoImage
	if pass.Size != model.Size && !sharesColor || hasDepth != (model.Depth.Image != frame.NoImage) {
		return false
	}
	if pass.Color.Image == model.Color.Image {
		return true
	}
	// A reflection is drawn into another colour image, and often lends its depth image to the picture, which clears it.
	clearsDepth := func(between frame.Pass) bool {
		return between.Depth.Image == model.Depth.Image && between.Depth.Load == frame.Clear
	}
	isApart := pass.Color.Exists() && model.Color.Exists() && slices.ContainsFunc(r.Frame.Passes[min(index, main)+1:max(index, main)+1], clearsDepth)
	return hasDepth && pass.Depth.Image == model.Depth.Image && !isApart
}

type depthClear struct {
	pass  int
	value float32
	// area is zero for the whole picture.
	area image.Rectangle
}

func clearsOf(r *capture.Recording, main int, size image.Point) (clears []depthClear) {
	add := func(pass int, value float32, area image.Rectangle) {
		area = area.Intersect(image.Rectangle{Max: size})
		if area.Size() == size {
			area = image.Rectangle{}
		}
		clears = append(clears, depthClear{pass, asDepth(value), area})
	}
	for i, pass := range r.Frame.Passes {
		switch {
		case !isOfPicture(r, i, main) || pass.Depth.Image == frame.NoImage:
		case pass.Depth.Load == frame.Clear:
			add(i, pass.Depth.Clear.Floats[0], pass.Area)
		case r.Notes[i].Cleared:
			add(i, r.Notes[i].ClearValue, r.Traces[i].ClearArea)
		}
	}
	return clears
}

// asDepth keeps an invalid value from the tutor's own driver.
func asDepth(value float32) float32 {
	if value >= 0 {
		return min(value, 1)
	}
	return 0
}

func drawOf(pass *frame.Pass, call *recorded.Call, size image.Point, device *state.Device) *recorded.Draw {
	noted := pass.Draws[call.State]
	draw := &recorded.Draw{Draw: noted, Viewport: call.Viewport, Call: call}
	draw.MinDepth, draw.MaxDepth = asDepth(noted.MinDepth), asDepth(noted.MaxDepth)
	draw.Pipeline.DepthClamp = noted.Pipeline.DepthClamp && device.DepthClamp
	whole := image.Rectangle{Max: size}
	seen := call.Viewport.Pixels().Intersect(call.Scissor).Intersect(pass.Area).Intersect(whole)
	if seen != whole {
		draw.Scissor = cmp.Or(seen, image.Rectangle{size, size})
	}
	return draw
}

// formatOn is the program's own, or else the device's nearest.
func formatOn(device *state.Device, depth *frame.Attachment) frame.Format {
	if depth.Image == frame.NoImage {
		return frame.NoFormat
	}
	own := state.D32
	if depth.Format.HasDepth() {
		own = state.FormatOf(depth.Format)
	}
	for _, format := range []state.Format{own, state.D16, state.X8D24, state.D24S8, state.D32, state.D32S8} {
		if format.Bits() >= own.Bits() && device.Supports(format, state.Optimal) {
			return format.Vulkan()
		}
	}
	return frame.D16
}

func counted(gaps []Gap, why string) []Gap {
	if why == "" {
		return gaps
	}
	at := slices.IndexFunc(gaps, func(gap Gap) bool { return gap.Why == why })
	if at < 0 {
		return append(gaps, Gap{why, 1})
	}
	gaps[at].Calls++
	return gaps
}
