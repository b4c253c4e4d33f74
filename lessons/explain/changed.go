package explain

import (
	"fmt"

	"depthtutor/internal/render"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

func (e *experiment) whyChanged() string {
	was, now := e.Tally(e.before), e.Tally(e.after)
	switch {
	case e.only("scene", "firstZ", "secondZ", "vertexPosition", "modelUp", "ground", "shade"):
		return e.counted("", "the vertices are different")
	case e.only("tint"):
		return "the fragment shader's colours are different"
	case e.only("fov", "flipY"):
		return "the projection puts the vertices elsewhere"
	case e.only("colorLoadOp") && e.after.ColorLoadOp == state.Load:
		return "LOAD keeps what earlier frames drew"
	case e.only("colorLoadOp") && e.after.ColorLoadOp == state.Clear:
		return "CLEAR wipes what earlier frames drew"
	case was.Reached != now.Reached:
		return e.whyOthersRasterized(was, now)
	case was.Passed != now.Passed:
		return e.whyOthersPass(was, now)
	case e.only("drawOrder") && now.Rejected() == 0:
		return e.counted("whatever is drawn last at a pixel covers the rest", "no fragment is rejected, so the order of drawing decides each pixel")
	}
	return ""
}

func (e *experiment) whyOthersRasterized(was, now render.Tally) string {
	fragments := view.Count(max(was.Reached-now.Reached, now.Reached-was.Reached), "fragment")
	lost := now.Reached < was.Reached
	switch {
	case e.only("zeroToOne") && lost:
		return e.counted("with OpenGL's range, Vulkan clips what is "+lostZone(e.after), "with OpenGL's range Vulkan clips what is %s, here %s", lostZone(e.after), fragments)
	case e.only("zeroToOne"):
		return e.counted("only what lies outside the near and far planes is now clipped", "%s %s are no longer clipped", fragments, lostZone(e.after))
	case e.only("near", "far") && lost:
		return e.counted("what lies outside the near and far planes is clipped", "clipping removes %s more", fragments)
	case e.only("near", "far"):
		return e.counted("less of the scene is clipped", "clipping lets %s more through", fragments)
	case e.only("cullMode") && lost:
		return e.counted("more of the triangles are culled", "culling removes %s more", fragments)
	}
	return e.counted("the triangles now make "+moreOrFewer(was.Reached, now.Reached)+" fragments", "%s are rasterized, against %s before", view.Count(now.Reached, "fragment"), view.Number(was.Reached))
}

// onlyChangesPrecision allows the compare op and the clear value to change only as a part of reversing Z.
func (e *experiment) onlyChangesPrecision() bool {
	names := []string{"depthFormat", "near", "far", "reversedZ", "depthBiasConstant", "depthBiasSlope"}
	if e.before.ReversedZ != e.after.ReversedZ {
		names = append(names, "depthCompareOp", "clearDepth")
	}
	return e.only(names...)
}

func (e *experiment) whyOthersPass(was, now render.Tally) string {
	s := e.after
	switch {
	case (!s.DepthTest || !s.HasDepth()) && now.Rejected() == 0 && !e.isOpaque():
		return "with no depth test nothing is rejected, so glass is blended over whatever was drawn before it"
	case (!s.DepthTest || !s.HasDepth()) && now.Rejected() == 0:
		return "with no depth test nothing is rejected, so the last triangle drawn wins"
	case e.only("depthWriteEnable") && !s.DepthWrite && now.Rejected() == 0 && e.testsAgainstClearValue(s):
		if _, untouched := e.uniformDepth(s); untouched {
			return "nothing is written, so every fragment is tested against the clear value and passes"
		}
	case s.StencilMask != state.NoMask && e.only("depthFormat", "formatCandidates") && e.formatOf(e.before).HasStencil() != e.formatOf(s).HasStencil():
		return "the stencil test runs only in a format with a stencil component"
	case e.only("clearValues") && now.Passed == 0:
		if cleared, ok := e.uniformDepth(s); ok && cleared != s.ClearDepth {
			return fmt.Sprintf("each attachment got the other's clear value, and every fragment fails against a depth of %v", cleared)
		}
	case s.StencilMask == state.NoMask && !s.BoundsTest && e.keepsNearest(s) && e.keepsNearest(e.before) && e.onlyChangesPrecision():
		if wasWrong, nowWrong := e.Wrong(e.before, e.before), e.Wrong(s, s); wasWrong != nowWrong && e.HasPicture(s.Ideal()) {
			e.reasonStandsAlone = true
			return e.counted(wrongPixelsInWords(wasWrong, nowWrong), "the stored depths order the surfaces differently; %s wrong now, %s before", view.Count(nowWrong, "pixel"), view.Number(wasWrong))
		}
	}
	if was.Rejected() == now.Rejected() {
		return ""
	}
	howMany := moreOrFewer(was.Rejected(), now.Rejected()) + " fragments than before"
	test, inWords := "the tests reject", "the tests reject "+howMany
	if s.StencilMask == state.NoMask && !s.BoundsTest && s.DepthTest && s.HasDepth() {
		test = s.CompareOp.Name() + " rejects"
		inWords = "the depth test rejects " + howMany
		if was.Rejected() == 0 {
			inWords = "the depth test now rejects some fragments"
		}
	}
	return e.counted(inWords, "%s %s of %s now, against %s before", test, view.Number(now.Rejected()), view.Count(now.Reached, "fragment"), view.Number(was.Rejected()))
}
