package judge

import (
	"cmp"
	"slices"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore/frame"
)

// This file has the mistakes of single draws, in a frame whose other draws are sound.

// stray is the first draw that fits, among the opaque and tested ones that a perspective's subject leaves out.
func (e *experiment) stray(fits func(*recorded.Draw) bool) *recorded.Draw {
	at := slices.IndexFunc(e.scene.Draws, func(d *recorded.Draw) bool {
		return !d.IsSubject && d.IsSound() && d.Pipeline.Blend == frame.Replace && compares(d.Draw) && writes(d.Draw) && fits(d)
	})
	if at < 0 || e.scene.Fit.Kind != recorded.Perspective {
		return nil
	}
	return e.scene.Draws[at]
}

// isInViewSpace is true of positions that lie along -Z, beyond where OpenGL's range could have put them.
func isInViewSpace(c *recorded.Census) bool {
	return c.HasWOf1() && c.High[recorded.Z] < 0 && c.Low[recorded.Z] < -1
}

func unprojected(e *experiment) *finding.Candidate {
	if c := &e.census; isInViewSpace(c) && e.isAllClipped() {
		return measured(mistake.Unprojected, "Every w is 1, and z runs from %s to %s.", number(c.Low[recorded.Z]), number(c.High[recorded.Z]))
	}
	return nil
}

func strayWOfOne(e *experiment) *finding.Candidate {
	draw := e.stray(func(d *recorded.Draw) bool {
		return !d.Pipeline.DepthClamp && (isInViewSpace(&d.Census) || d.HasWOf1() && d.Inside == 0 && d.Low[recorded.Z] > 0 && d.High[recorded.Z] > 1.5)
	})
	if draw == nil {
		return nil
	}
	id := mistake.OutputWOfOne
	if isInViewSpace(&draw.Census) {
		id = mistake.Unprojected
	}
	return about(draw, measured(id, "Every vertex of %s is clipped: each w is 1, and z runs from %s to %s.", draw.Object, number(draw.Low[recorded.Z]), number(draw.High[recorded.Z])))
}

// backdropWrites spares a frame with holes in it, such as a cockpit.
func backdropWrites(e *experiment) *finding.Candidate {
	const mostLeft, leastCovered = 0.02, 0.9
	backdrop := e.stray(func(d *recorded.Draw) bool {
		isNearest := prefersLess(e.scene.Main) && d.AtDepth0 == d.Census.Vertices || prefersGreater(e.scene.Main) && d.AtDepth1 == d.Census.Vertices
		shader := d.Pipeline.Shader
		return isNearest && d.MinDepth == 0 && d.MaxDepth == 1 && d.First < e.subject[0].First && !shader.Discards && !shader.WritesDepth && !d.Pipeline.StencilTest
	})
	if backdrop == nil || e.covered(e.asDrawn) < leastWrongPixels || slices.ContainsFunc(e.scene.Draws, func(d *recorded.Draw) bool { return d.ClearsFirst }) {
		return nil
	}
	alone := e.replayOf(func(d *recorded.Draw) bool { return d == backdrop })
	both := e.replayOf(func(d *recorded.Draw) bool { return d == backdrop || d.IsSubject })
	fillsPicture := float64(e.covered(alone)) >= leastCovered*float64(e.Size.X*e.Size.Y)
	if !fillsPicture || float64(e.Differing(alone, both)) > mostLeft*float64(e.covered(e.asDrawn)) {
		return nil
	}
	return about(backdrop, spoiling(allOfIt, measured(mistake.BackdropWrites, "The scene is hidden behind %s.", backdrop.Object)))
}

// objectAtSkyDepth spares what surrounds the eye, what is as simple as a sun, and what lies farther off than the scene.
func objectAtSkyDepth(e *experiment) *finding.Candidate {
	const mostOfASun = 24
	draw := e.stray(func(d *recorded.Draw) bool {
		isAmongScene := d.Behind == 0 && d.Nearest < e.census.High[recorded.W]
		return d.AtDepth1 == d.Census.Vertices && prefersLess(d.Draw) && !d.HasWOf1() && isAmongScene && d.Inside > 0 && d.Count > mostOfASun
	})
	if draw == nil {
		return nil
	}
	return about(draw, measured(mistake.ObjectAtSkyDepth, "Every vertex of %s has a z equal to its w, though it stands among the rest.", draw.Object))
}

// mostlyUntested asks for half of the scene, since outlines and handles go without a test on purpose.
// Some programs blend everything, with an alpha of 1, and their draws then count as opaque.
func mostlyUntested(e *experiment) *finding.Candidate {
	blendsAll := !slices.ContainsFunc(e.subject, func(d *recorded.Draw) bool { return d.Pipeline.Blend == frame.Replace })
	all, triangles, first := 0, map[mistake.ID]int{}, map[mistake.ID]*recorded.Draw{}
	for _, d := range e.subject {
		all += d.Count
		isOpaque := d.Pipeline.Blend == frame.Replace || blendsAll && !e.Recording.Log.FactsOf(d.Call).IsAdditive
		if id := lackOf(d); id != "" && isOpaque && !d.Pipeline.StencilTest && d.Behind < d.Census.Vertices {
			triangles[id] += d.Count
			first[id] = cmp.Or(first[id], d)
		}
	}
	isSky := func(d *recorded.Draw) bool { return !writes(d.Draw) && 3*d.Behind > d.Census.Vertices }
	lacks := map[mistake.ID]string{mistake.TestOff: "do not test depth", mistake.WritesOff: "do not write depth", mistake.AlwaysPasses: "let every fragment pass"}
	for _, id := range []mistake.ID{mistake.TestOff, mistake.WritesOff, mistake.AlwaysPasses} {
		if 2*triangles[id] < all || e.hasPrepass || slices.ContainsFunc(e.subject, isSky) || !e.asDrawn.DepthAttachment || !e.isOutOfOrder() {
			continue
		}
		f := likely(id)
		f.Cause = "Half or more of its triangles come from pipelines that " + lacks[id] + ", and " + e.wrongShare() + " of the scene shows a farther surface over a nearer."
		return about(first[id], spoiling(e.disorder(), f))
	}
	return nil
}

// lackOf names what keeps a draw's own state from putting its surfaces in order, if anything does.
func lackOf(d *recorded.Draw) mistake.ID {
	switch {
	case !tests(d.Draw):
		return mistake.TestOff
	case d.Pipeline.CompareOp == frame.Always:
		return mistake.AlwaysPasses
	case !writes(d.Draw):
		return mistake.WritesOff
	}
	return ""
}
