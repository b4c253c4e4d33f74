package explain

import (
	"slices"

	"depthtutor/assets"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

var testState = []string{"depthTestEnable", "depthWriteEnable", "depthCompareOp", "clearDepth", "depthFormat"}

const sameColors = "the depth attachment holds other values now, but the colours come out the same"

func (e *experiment) whyUnchanged() string {
	s, was, now := e.after, e.Tally(e.before), e.Tally(e.after)
	switch {
	case !s.HasDepth() && e.only(testState...):
		return "the pass has no depth attachment, so depth state is ignored"
	case !s.DepthAttachment && e.only("depthImage"):
		return "a depth image does nothing until it is used as an attachment"
	case !s.DepthTest && e.only("depthWriteEnable"):
		return "writes are ignored while the test is off"
	case !s.DepthTest && !s.BoundsTest && !s.DepthPrepass && s.StencilMask == state.NoMask && e.only("depthCompareOp", "clearDepth", "depthFormat"):
		return "nothing is compared while the test is off"
	case e.only("zeroToOne") && was.Reached == now.Reached:
		return "with OpenGL's range, Vulkan clips only what is " + lostZone(s) + ", and this scene has nothing there"
	case e.only("vertexPosition") && e.isFlat():
		return "every vertex has Z = 0, which is what the vec2 shader fills in"
	case e.only("depthFormat") && s.HasDepth() && e.formatOf(e.before) == e.formatOf(s):
		return "both choices give " + e.formatOf(s).String() + " on this device"
	case e.only("depthFormat") && e.Wrong(s, s) == 0:
		return "this scene is too coarse to tell the formats apart"
	case e.only("drawOrder") && s.HasDepth() && s.DepthTest && was.Passed != now.Passed && e.keepsNearest(s) && e.Wrong(s, s) == 0:
		return "the depth test keeps the nearest fragment in either order"
	case e.only("depthTestEnable", "depthWriteEnable", "depthAttachment", "drawOrder") && was.Rejected()+now.Rejected() == 0:
		return e.whyNothingRejected()
	case e.only("depthCompareOp") && s.DepthTest && differOnlyOnTies(e.before.CompareOp, s.CompareOp) && was == now && s.StencilMask == state.NoMask && !s.BoundsTest:
		return "these two ops differ only when depths are equal, and here no fragment ties"
	}
	if a, b := e.depths(e.before), e.depths(s); a != nil && b != nil && !slices.Equal(a, b) {
		return sameColors
	}
	if was == now && len(e.fields) > 0 {
		return e.counted("", "%s of %s pass, as before", view.Number(now.Passed), view.Count(now.Reached, "fragment"))
	}
	if was.Passed != now.Passed {
		inWords := moreOrFewer(was.Passed, now.Passed) + " fragments pass now, but each pixel ends with the same colour"
		return e.counted(inWords, "%s pass now, against %s before, but each pixel ends with the same colour", view.Count(now.Passed, "fragment"), view.Number(was.Passed))
	}
	return ""
}

func (e *experiment) whyNothingRejected() string {
	switch s := e.after; {
	case e.Tally(s).Layers < 2:
		return "no pixel gets a second fragment, so there is nothing to hide"
	case !s.DepthWrite && e.only("depthTestEnable", "depthAttachment") && e.testsAgainstClearValue(s):
		return "with writes off every fragment is tested against the clear value, and passes"
	case !s.DepthWrite && e.only("depthTestEnable", "depthAttachment") && e.testsAgainstClearValue(e.before):
		return "nothing is tested now, and with writes off the test rejected nothing either"
	case e.isOpaque() && e.Wrong(s, s) == 0 && e.isBackToFront():
		return "the nearer surface is drawn last here, so it wins with or without a test"
	}
	return "no fragment is rejected either way"
}

func (e *experiment) testsAgainstClearValue(s state.Settings) bool {
	return s.DepthTest && s.HasDepth() && !s.DepthPrepass && s.DepthLoadOp == state.Clear
}

func (e *experiment) keepsNearest(s state.Settings) bool {
	op := s.CompareOp &^ state.Equal
	return s.DepthWrite && s.MinDepth != s.MaxDepth && (op == state.Less || op == state.Greater) && s.NearerIsGreater() == (op == state.Greater)
}

func (e *experiment) isBackToFront() bool {
	ideal := e.after.Ideal()
	ideal.DrawOrder = e.after.DrawOrder
	return e.Tally(ideal).Rejected() == 0
}

func (e *experiment) isOpaque() bool {
	return !slices.ContainsFunc(e.gpu.Mesh(e.after).Objects, func(o assets.Object) bool { return o.Surface == assets.Glass })
}

func (e *experiment) isFlat() bool {
	mesh := e.gpu.Mesh(e.after)
	return mesh.Min[2] == 0 && mesh.Max[2] == 0
}

func (e *experiment) formatOf(s state.Settings) state.Format {
	picture, _ := view.Compile(e.gpu, s, e.Size)
	return picture.Format
}

// differOnlyOnTies relies on VkCompareOp's bits: less, equal, greater.
func differOnlyOnTies(a, b state.CompareOp) bool { return a^b == state.Equal }
