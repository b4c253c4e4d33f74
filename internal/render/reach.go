package render

import (
	"image"
	"math"

	"depthtutor/assets"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// This file finds a picture's reach: the rectangle outside which no triangle can have a fragment. The rest of the picture is its margin,
// where every pixel holds what the pass cleared it to. Many pictures of the course have a wide margin, and a software driver pays
// for every pixel. So the window does not paint an unchanged margin again, and a view that colours a measurement leaves most of it unread.

// mostReachTriangles bounds the work of finding a reach. A larger scene spends its time on triangles, and not on the margin.
const mostReachTriangles = 4096

// Reach returns the whole picture wherever it cannot be sure of a margin. Otherwise its top left pixel is one of the margin's.
func (job Job) Reach() image.Rectangle {
	pass := job.FirstPass()
	whole := image.Rectangle{Max: pass.Size}
	if !job.clearsAndDrawsOnce() {
		return whole
	}
	var reach image.Rectangle
	triangles := 0
	for i := 0; i < len(pass.Draws) && reach != whole; i++ {
		draw := &pass.Draws[i]
		mesh := job.meshOf(draw)
		triangles += draw.Count
		if mesh == nil || triangles > mostReachTriangles {
			return whole
		}
		reach = reach.Union(reachOf(draw, mesh, pass.Size))
	}
	if reach.Min == (image.Point{}) { // there is no room for the margin's pixel, or else nothing is drawn
		return whole
	}
	return reach
}

// clearsAndDrawsOnce reports whether one pass makes the whole picture, and both clears and stores its attachments.
func (job Job) clearsAndDrawsOnce() bool {
	pass := job.FirstPass()
	isKnown := func(a frame.Attachment) bool { return !a.Exists() || a.Load == frame.Clear && a.Store == frame.Store }
	isOnlyPass := job.Present == 0 && pass == job.LastPass() && pass.Area == image.Rectangle{Max: pass.Size}
	return isOnlyPass && isKnown(pass.Color) && isKnown(pass.Depth)
}

// meshOf is nil for a draw whose vertices the job does not have.
func (job Job) meshOf(draw *frame.Draw) *assets.Mesh {
	switch draw.Geometry {
	case frame.SceneGeometry:
		return job.Scene
	case frame.GuideGeometry:
		return job.Guides
	}
	return nil
}

// reachOf bounds a draw's vertices on screen.
func reachOf(draw *frame.Draw, mesh *assets.Mesh, size image.Point) image.Rectangle {
	const (
		// leastW keeps out a vertex beside or behind the eye, whose triangle may cross any pixel.
		leastW = 0.1
		// slack, in pixels, is one for the GPU's rounding and one for the margin's pixel.
		slack = 2
	)
	whole, toClip := image.Rectangle{Max: size}, state.Matrix(draw.ToClip())
	left, top, right, bottom := 1.0, 1.0, -1.0, -1.0
	for _, index := range mesh.Indices[3*draw.First:][:3*draw.Count] {
		clip := toClip.Transform(mesh.Input(index, &draw.Pipeline.Shader))
		x, y, w := clip[0]/clip[3], clip[1]/clip[3], clip[3]
		if w < leastW || math.IsNaN(x+y) {
			return whole
		}
		left, right = min(left, x), max(right, x)
		top, bottom = min(top, y), max(bottom, y)
	}
	pixelAt := func(x, y float64) image.Point {
		share := func(ndc float64) float64 { return (min(max(ndc, -1), 1) + 1) / 2 }
		return image.Pt(int(share(x)*float64(size.X)), int(share(y)*float64(size.Y)))
	}
	bounds := image.Rectangle{Min: pixelAt(left, top), Max: pixelAt(right, bottom).Add(image.Pt(1, 1))}
	return bounds.Inset(-slack).Intersect(whole)
}

// LendReach is Lend for just an area that holds the reach of every picture. Each pixel outside the area equals the area's first.
func (r *Renderer) LendReach(size image.Point, requests ...state.Request) (area image.Rectangle, lent [][]uint32, err error) {
	for _, request := range requests {
		p, err := r.Compile(request.Settings, size)
		if err != nil {
			return area, nil, err
		}
		area = area.Union(Job{Frame: &p.Frame, Scene: p.Mesh}.Reach())
	}
	area = roundedOut(area, size)
	lent, err = r.lendArea(size, area, requests)
	return area, lent, err
}

// roundedOut moves an area's edges out to a coarse grid, so that the area seldom changes while the camera moves.
func roundedOut(area image.Rectangle, size image.Point) image.Rectangle {
	const cell = 32
	whole := image.Rectangle{Max: size}
	area.Min = area.Min.Div(cell).Mul(cell)
	area.Max = area.Max.Add(image.Pt(cell-1, cell-1)).Div(cell).Mul(cell)
	if area.Min == (image.Point{}) {
		return whole
	}
	return area.Intersect(whole)
}
