package judge

import (
	"slices"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Each list stops at its first finding, since what the later rules would see follows from it.
var (
	// feedRules look at what goes into the vertex shaders, and positionRules at what comes out.
	feedRules     = []rule{badInput, onlyPoints, badMatrices}
	positionRules = []rule{absurdPositions, inputWOfZero, constantDepth, noProjection, transposed, senselessPlanes, behindTheEye, unprojected, outputWOfOne, outOfSight, oneDepth}
	pictureRules  = [][]rule{
		{wrongWay, backdropWrites, noDepthBuffer, driftingPrepass, clearedMidFrame, mostlyUntested, flatPositions, remappedTwice, fighting, coplanar},
		{openGLBox, boxClips, farClips, nearClips},
		{insideOut},
		{skyLosesItsTie, objectAtSkyDepth},
		{strayWOfOne},
		{glassWritesDepth},
		{wrongAspectRatio},
		{fieldOfViewInDegrees},
	}
)

// findings are those that the positions show. Nothing is said of part of a frame.
func (e *experiment) findings() (all []finding.Candidate) {
	if !e.Recording.IsWhole {
		return nil
	}
	if c := e.first(feedRules); c != nil {
		return append(all, e.withListing(c))
	}
	if e.scene == nil {
		return nil
	}
	if c := unsoundDraw(e); c != nil {
		all = append(all, e.withListing(c))
	}
	if len(e.subject) == 0 {
		return all
	}
	if c := e.first(positionRules); c != nil {
		return append(all, e.withListing(c))
	}
	for _, rules := range pictureRules {
		c := e.first(rules)
		if c == nil {
			continue
		}
		if c.Effect == 0 && c.Harm == 0 {
			c.Effect = e.shareIfNotAll()
		}
		all = append(all, *c)
		if c.Mistake == mistake.NoYFlip {
			all = append(all, *spoiling(c.Effect, otherWinding()))
		}
	}
	return all
}

// withListing is for positions that are nonsense. It adds what the shader made them from.
func (e *experiment) withListing(c *finding.Candidate) finding.Candidate {
	if c.Call == nil && len(e.subject) > 0 {
		c.Call = e.subject[0].Call
	}
	if d := e.drawOf(c.Call); d != nil && len(c.Evidence) == 0 {
		c.Evidence = e.listing(d)
	}
	if c.Harm == 0 {
		c.Effect = allOfIt
	}
	return *c
}

// first passes over a rule that needed a picture which cannot be drawn, since its counts then mean nothing.
func (e *experiment) first(rules []rule) *finding.Candidate {
	for _, rule := range rules {
		missing := e.Missing
		if c := rule(e); c != nil && e.Missing == missing {
			return c
		}
	}
	return nil
}

// about says which draw a finding is of.
func about(draw *recorded.Draw, c *finding.Candidate) *finding.Candidate {
	c.Call = draw.Call
	return c
}

// uncut is the subject in order, with nothing culled.
func (e *experiment) uncut() state.Settings { return with(e.asDrawn.Ideal(), "cullMode=NONE") }

// isAllClipped leaves the depth test and culling out of it.
func (e *experiment) isAllClipped() bool {
	return e.census.Inside == 0 && e.covered(with(e.asDrawn, "cullMode=NONE", "depthTestEnable=false")) == 0
}

func unsoundDraw(e *experiment) *finding.Candidate {
	at := slices.IndexFunc(e.scene.Draws, func(d *recorded.Draw) bool { return !d.IsSound() })
	if at < 0 {
		return nil
	}
	draw := e.scene.Draws[at]
	if 2*draw.NotFinite >= draw.Census.Vertices {
		return about(draw, measured(mistake.NotANumber, "The vertices of %s have no usable position.", draw.Object))
	}
	return about(draw, measured(mistake.ZeroMatrix, "All vertices of %s have the gl_Position %s.", draw.Object, tuple(draw.Low[:])))
}

func inputWOfZero(e *experiment) *finding.Candidate {
	c, fit := &e.census, &e.scene.Fit
	hasNoW := c.AtDepth0 == c.Vertices && c.AtDepth1 == c.Vertices
	spread := float64(max(c.High[recorded.Z], -c.Low[recorded.Z]))
	passesTheEye := fit.HasLine && !c.HasOneDepth() && isAbout(fit.Offset, 0, 1e-5*spread) && c.Behind > 0
	if (hasNoW || passesTheEye) && e.isAllClipped() {
		return measured(mistake.InputWOfZero, "The model stands about the eye, and no part of any matrix has moved it.")
	}
	return nil
}

// absurdPositions is for numbers that no scene has, as from memory that was never written.
func absurdPositions(e *experiment) *finding.Candidate {
	const largest, leastDistance = 1e12, 1e-9
	c := &e.census
	isHuge := slices.ContainsFunc(slices.Concat(c.Low[:], c.High[:]), func(value float32) bool { return max(value, -value) > largest })
	if isHuge || c.Behind < c.Vertices && c.High[recorded.W] < leastDistance {
		return measured(mistake.ScrambledPositions, "The numbers in gl_Position are far too large or too small for any scene.")
	}
	return nil
}

// constantDepth is for draws that lean away from the eye, and yet have one z / w each. Those at 0 and at 1 have other causes.
func constantDepth(e *experiment) *finding.Candidate {
	const rounding, leastLean = 1e-5, 1.01
	if remappedTwice(e) != nil { // its depths may all round to a half
		return nil
	}
	for _, draw := range e.subject {
		depthOf := func(p recorded.Position) float64 { return float64(p[recorded.Z] / p[recorded.W]) }
		depth := depthOf(draw.Vertices[0])
		varies := func(p recorded.Position) bool { return !isAbout(depthOf(p), depth, rounding*depth) }
		isBetween := depth > 0 && depth < 0.99
		if isBetween && compares(draw.Draw) && draw.Behind == 0 && draw.High[recorded.W] > leastLean*draw.Nearest && !slices.ContainsFunc(draw.Vertices, varies) {
			c := measured(mistake.ConstantDepth, "The vertices of %s are from %s to %s away, and every one has a depth of %s.", draw.Object, number(draw.Nearest), number(draw.High[recorded.W]), number(depth))
			return about(draw, c)
		}
	}
	return nil
}

// noProjection spares what is mostly in sight, such as a mirror's slanted near plane or a logarithmic depth.
func noProjection(e *experiment) *finding.Candidate {
	for _, draw := range e.subject {
		isStray := !draw.HasProjection || e.scene.Fit.Kind == recorded.None
		if isStray && 2*draw.Inside < draw.Census.Vertices && recorded.FitOf(draw).Kind == recorded.None {
			return about(draw, measured(mistake.ScrambledPositions, "The positions of %s fit no projection: their z does not follow their w, and %s of them are clipped.",
				draw.Object, percent(1-float64(draw.Inside)/float64(draw.Census.Vertices))))
		}
	}
	return nil
}

// transposed knows the -1 that should have made w, and is now added to z. Only a near plane close to 1 gives that too, with a slope close to 1.
func transposed(e *experiment) *finding.Candidate {
	fit := &e.scene.Fit
	if fit.HasLine && isAbout(fit.Offset, -1, 1e-3) && !isAbout(fit.Slope, 1, 0.25) && e.isAllClipped() {
		return measured(mistake.TransposedMatrix, "Everything is clipped, and the -1 that should make w turns up in z instead.")
	}
	return nil
}

// senselessPlanes is for a product that still puts z and w on a line, though not on that of any camera.
func senselessPlanes(e *experiment) *finding.Candidate {
	const thinnest = 1.5
	c, fit := &e.census, &e.scene.Fit
	hasNoRoom := fit.HasLine && fit.Offset != 0 && (fit.Near == 0 || fit.Far < thinnest*fit.Near)
	if !hasNoRoom || c.Behind == 0 || c.Behind == c.Vertices || 10*c.Inside > c.Vertices {
		return nil
	}
	return measured(mistake.ScrambledPositions, "The model lies on both sides of the eye, and the planes leave next to no room between them.")
}

func behindTheEye(e *experiment) *finding.Candidate {
	if c := &e.census; c.Behind == c.Vertices && e.isAllClipped() {
		f := likely(mistake.LeftHanded)
		f.Cause = "The whole scene is behind the eye, from " + number(-c.High[recorded.W]) + " to " + number(-c.Low[recorded.W]) +
			" away. Either the camera faces away from it, or the projection and the view look opposite ways: a left-handed projection looks along +Z, and a right-handed view along -Z."
		f.Fix = "Check the camera's place and direction: a view matrix moves the scene towards -Z. Make the view and the projection with one handedness."
		return f
	}
	return nil
}

func outputWOfOne(e *experiment) *finding.Candidate {
	if c := &e.census; c.HasWOf1() && 2*c.Beyond > c.Vertices && c.Low[recorded.Z] > 0 && !e.hasAffineChain() {
		f := measured(mistake.OutputWOfOne, "Every w is 1, and z runs from %s to %s.", number(c.Low[recorded.Z]), number(c.High[recorded.Z]))
		f.Cause += " If you use glm::ortho, its far plane is too close."
		return f
	}
	return nil
}

func outOfSight(e *experiment) *finding.Candidate {
	if e.scene.Fit.Kind == recorded.Perspective && e.census.Inside == 0 && e.covered(e.withRoom(e.uncut())) == 0 {
		return measured(mistake.OutOfSight, "Nothing shows even with both planes moved away and culling off.")
	}
	return nil
}

// oneDepth needs no wrong pixel, since the order of drawing may be lucky. It spares a lone sky, which lies all round the eye.
func oneDepth(e *experiment) *finding.Candidate {
	c := &e.census
	if e.scene.Fit.Kind != recorded.Perspective || !c.HasOneDepth() || !e.asDrawn.DepthAttachment || c.Behind > 0 && !e.isOutOfOrder() {
		return nil
	}
	e.remedies[mistake.NearOfZero], e.remedies[mistake.DroppedZ] = e.withNewPlanes(), e.withNewPlanes()
	isFarthest := c.AtDepth1 == c.Vertices != prefersGreater(e.scene.Main)
	switch {
	case !isFarthest:
		return measured(mistake.DroppedZ, "The scene is seen in perspective, but every vertex has the nearest depth.")
	case c.AtDepth1 == c.Vertices:
		f := measured(mistake.NearOfZero, "Every vertex has a z equal to its w.")
		f.Cause += " A shader that writes xyww, as a sky's does, has the same effect."
		return f
	}
	f := likely(mistake.NearOfZero)
	f.Cause = "Every vertex has a z of 0, which under reversed Z is the farthest depth. A near distance of 0 does that, and so does a shader that drops z."
	return f
}

// withNewPlanes gives the subject a projection that suits it and its compare op.
func (e *experiment) withNewPlanes() state.Settings {
	s := e.asDrawn
	s.Near, s.Far, s.ReversedZ = e.roomyNear(), e.roomyFar(), prefersGreater(e.scene.Main)
	return s
}

// skyLosesItsTie is for a sky whose shader makes its depth. The state alone shows one whose viewport does.
func skyLosesItsTie(e *experiment) *finding.Candidate {
	for _, draw := range e.scene.Draws {
		isAtClear := e.scene.Clear == 1 && draw.AtDepth1 == draw.Census.Vertices || e.scene.Clear == 0 && draw.AtDepth0 == draw.Census.Vertices
		if draw.IsSubject || !isAtClear || !compares(draw.Draw) || !rejectsTies(draw.Draw) || draw.Pipeline.Blend == frame.NoColor || !e.asDrawn.DepthAttachment {
			continue
		}
		alone := e.replayOf(func(d *recorded.Draw) bool { return d == draw })
		if e.isWrong(alone, with(alone, "depthTestEnable=false")) {
			return about(draw, measured(mistake.SkyRejected, "The vertices of %s are all at depth %v.", draw.Object, e.scene.Clear))
		}
	}
	return nil
}
