package lessons

import (
	"image"
	"math"
	"slices"
	"strings"

	"depthtutor/internal/render"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Claims are judged at one size, so that a window's shape cannot decide a task.
var trialSize = image.Pt(400, 300)

// slack is how many pixels may differ along edges between pictures that count as the same.
const slack = 40

// trial judges claims about a shot, against the step's start.
type trial struct {
	*render.Comparison
	gpu  view.GPU
	shot view.Shot
	// start and now share a camera.
	start, now state.Settings
}

// newTrial uses the step's own camera, so that looking away fixes nothing, unless the intended
// change is a move of the camera.
func newTrial(gpu view.GPU, start, shot view.Shot, intended course.Change) *trial {
	camera := start.Settings
	if moved := intended.Apply(start).Settings; camera.WithCameraOf(moved) != camera {
		camera = shot.Settings
	}
	return &trial{render.Compare(gpu, trialSize), gpu, shot, start.Settings.WithCameraOf(camera), shot.Settings.WithCameraOf(camera)}
}

// firstFalse returns nil when every claim holds. After a failed measurement none does, and Err says why.
func (t *trial) firstFalse(claims []course.Claim) *course.Claim {
	for i, claim := range claims {
		if !t.holds(claim) || t.Err != nil {
			return &claims[i]
		}
	}
	return nil
}

func (t *trial) holds(claim course.Claim) bool {
	picture, refusal := view.Compile(t.gpu, t.now, trialSize)
	switch claim.Kind {
	case course.Equals:
		return claim.Change.Apply(t.shot) == t.shot
	case course.Differs:
		return claim.Change.Apply(t.shot) != t.shot
	case course.AtLeast:
		return claim.Field.Number(t.shot.Settings) >= claim.Limit
	case course.AtMost:
		return claim.Field.Number(t.shot.Settings) <= claim.Limit
	case course.Picks:
		return refusal == nil && t.now.DepthFormat == state.Auto && t.now.DepthImage && picture.Format == claim.Change.Apply(t.shot).Settings.DepthFormat
	case course.Refused:
		return refusal != nil
	case course.Invalid:
		return refusal != nil && refusal.Invalid()
	case course.Shows, course.Rejects, course.StoresDepth:
		return t.holdsAtPick(claim, image.Pt(1600, 600)) // wide enough for a pick in any window
	case course.Undefined:
		return view.UndefinedIn(t.gpu, t.now, trialSize).Color != ""
	}
	// What is undefined may look right on one driver, and proves nothing.
	return t.HasPicture(t.now) && view.UndefinedIn(t.gpu, t.now, trialSize).Color == "" && t.holdsForPicture(claim)
}

func (t *trial) holdsForPicture(claim course.Claim) bool {
	switch claim.Kind {
	case course.Same, course.Changed:
		return (t.Differing(t.now, t.start) <= slack) == (claim.Kind == course.Same)
	case course.Empty, course.Visible:
		picture, _ := t.Picture(t.now)
		return view.IsBare(picture, t.gpu.Mesh(t.now)) == (claim.Kind == course.Empty)
	case course.Correct, course.Wrong:
		return (t.wrongPixels(t.now) <= slack) == (claim.Kind == course.Correct)
	case course.AnyOrder:
		listed, reversed := t.now, t.now
		listed.DrawOrder, reversed.DrawOrder = state.Listed, state.Reversed
		return max(t.wrongPixels(listed), t.wrongPixels(reversed)) <= slack
	case course.Better, course.Worse, course.Similar:
		return t.trend() == claim.Kind
	case course.Like:
		return t.Differing(t.now, claim.Change.Apply(view.Shot{Settings: t.start}).Settings) <= slack
	case course.FewerRuns, course.MoreRuns, course.SameRuns:
		return t.shadingTrend() == claim.Kind
	case course.FewerWrites:
		return t.Tally(t.now).Passed+slack < t.Tally(t.start).Passed
	}
	before, errBefore := t.gpu.Depth(t.start, trialSize)
	after, errAfter := t.gpu.Depth(t.now, trialSize)
	return t.Succeeded(errBefore) && t.Succeeded(errAfter) && slices.Equal(before.Values, after.Values) == (claim.Kind == course.DepthSame)
}

// trend calls it better or worse when the wrong pixels halve or double.
func (t *trial) trend() course.ClaimKind {
	switch before, after := t.wrongPixels(t.start), t.wrongPixels(t.now); {
	case 2*after+slack < before:
		return course.Better
	case after > 2*before+slack:
		return course.Worse
	}
	return course.Similar
}

// shadingTrend is of a shader that counts itself, and lets a fiftieth pass as the same.
func (t *trial) shadingTrend() course.ClaimKind {
	before, errBefore := view.Shading(t.gpu, t.start, trialSize)
	after, errAfter := view.Shading(t.gpu, t.now, trialSize)
	switch margin := before.Counted / 50; {
	case !t.Succeeded(errBefore) || !t.Succeeded(errAfter):
		return course.Refused
	case after.Counted < before.Counted-margin:
		return course.FewerRuns
	case after.Counted > before.Counted+margin:
		return course.MoreRuns
	}
	return course.SameRuns
}

// wrongPixels measures against the step's own scene, so that swapping the scene fixes nothing.
func (t *trial) wrongPixels(s state.Settings) int {
	scene := withLooksOf(t.start, s)
	if scene.CullMode == state.CullFront { // a step that starts so is about that mistake
		scene.CullMode = state.CullBack
	}
	return t.Wrong(s, scene)
}

// withLooksOf returns s with the other's tint, ground, shade and backdrop, which only help to read a scene.
func withLooksOf(s, other state.Settings) state.Settings {
	s.Tint, s.Ground = other.Tint, other.Ground
	s.Shade, s.Backdrop = other.Shade, other.Backdrop
	return s
}

func (t *trial) holdsAtPick(claim course.Claim, size image.Point) bool {
	if !t.shot.Pick.Set {
		return false
	}
	history, err := t.gpu.History(t.shot.Settings, size, t.shot.Pick.At(size))
	if !t.Succeeded(err) {
		return false
	}
	if claim.Kind == course.StoresDepth {
		const halfAHundredth = 0.005
		return history.Format != state.Auto && math.Abs(history.FinalDepth.Value-float64(claim.Limit)) <= halfAHundredth
	}
	if claim.Kind == course.Shows {
		survivor, ok := history.Survivor()
		return ok && strings.EqualFold(survivor.Object, claim.Object)
	}
	return slices.ContainsFunc(history.Fragments, func(f state.Fragment) bool { return !f.Passed && strings.EqualFold(f.Object, claim.Object) })
}
