package lab

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/judge"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/frame"
)

// This file has the checks that go by pictures and positions.

// Check names the way in which a stage is judged.
type Check string

// The checks.
const (
	CheckZ               Check = "z"
	CheckFormat          Check = "format"
	CheckImage           Check = "image"
	CheckAttachment      Check = "attachment"
	CheckClear           Check = "clear"
	CheckOrder           Check = "order"
	CheckSynchronization Check = "synchronization"
	CheckZeroToOne       Check = "zeroToOne"
	CheckResize          Check = "resize"
	CheckCleanup         Check = "cleanup"
	CheckFar             Check = "far"
	CheckReversed        Check = "reversed"
)

var checks = map[Check]func(*evidence, *Stage) verdict{
	CheckZ: checkZ, CheckFormat: checkFormat, CheckImage: checkImage, CheckAttachment: checkAttachment, CheckClear: checkClear, CheckOrder: checkOrder,
	CheckSynchronization: checkSynchronization, CheckZeroToOne: checkZeroToOne, CheckResize: checkResize, CheckCleanup: checkCleanup,
	CheckFar: checkFar, CheckReversed: checkReversed,
}

func (s shot) words() string {
	if s.What == "" {
		return "the scene in your folder"
	}
	return "a scene of " + s.What
}

// compare holds a run's pictures of a stage's scenes against those that are wanted, and describes the first that is not good enough.
func (e *evidence) compare(stage *Stage, r *run, isGood func(difference) bool) verdict {
	for _, name := range stage.Scenes {
		if v := e.compareShot(shot{e.lab.Scenes[name], firstSize}, r, isGood); v.standing != Passed {
			if v.difference.missing > tolerated {
				v.said = cmp.Or(stage.Missing, v.said)
			} else if v.difference.extra > tolerated {
				v.said = cmp.Or(stage.Extra, v.said)
			}
			return v
		}
	}
	return passed
}

func (e *evidence) compareShot(s shot, r *run, isGood func(difference) bool) (v verdict) {
	if r.pictures[s] == nil {
		return stopped(r)
	}
	d := e.lab.wanted(s.Scene, s.size).compare(r.pictures[s])
	share := func(pixels int) string {
		return fmt.Sprintf("%.0f%%", math.Ceil(100*float64(pixels)/float64(d.covered)))
	}
	switch {
	case isGood(d):
		return passed
	case d.covered-d.missing < d.covered/20 && d.extra <= tolerated:
		v = failed("In %s, your picture is empty.", s.words())
	case d.missing > tolerated && d.extra > tolerated:
		v = failed("In %s, the quads are not where they belong.", s.words())
	case d.missing > tolerated:
		v = failed("In %s, %s of what should be drawn is missing.", s.words(), share(d.missing))
	case d.extra > tolerated:
		v = failed("In %s, %s are drawn that should be empty.", s.words(), view.Count(d.extra, "pixel"))
	default:
		v = failed("In %s, %s of the drawn pixels show another quad than the nearest.", s.words(), share(d.otherQuad))
	}
	v.shot = s
	v.run = r
	v.difference = d
	return v
}

// checkShapes asks only where something is drawn. A later stage's mistake may have spoilt that, so it looks again without depth.
func (e *evidence) checkShapes(stage *Stage) verdict {
	v := e.compare(stage, e.main, difference.hasShape)
	if v.standing != Passed && (!e.main.hasDrawn() || e.main.Recording.MainPass() >= 0) {
		v = e.compare(stage, e.withoutDepth(), difference.hasShape)
	}
	if objection, exists := e.objection(stage, e.main); exists && v.standing != Passed {
		v.finding = objection.finding
		v.stop = nil
	}
	return v
}

// unlistedCause is a finding that explains the picture and belongs to no stage, such as an empty scissor.
func (e *evidence) unlistedCause() *finding.Finding {
	ofDepth := []mistake.ID{mistake.NoDepthImage, mistake.Unattached, mistake.Coplanar, mistake.NearTooClose, mistake.PictureLost}
	at := slices.IndexFunc(e.main.report.Findings, func(f finding.Finding) bool {
		return f.ExplainsPicture && !e.lab.lists(f.Mistake) && !slices.Contains(ofDepth, f.Mistake)
	})
	if at < 0 {
		return nil
	}
	return &e.main.report.Findings[at]
}

func (e *evidence) explained(v verdict) verdict {
	if cause := e.unlistedCause(); v.standing == Failed && v.finding == nil && cause != nil {
		v.said += " " + cause.Cause
		v.finding = cause
	}
	return v
}

// positions returns the triangles of a student's own program, or else the verdict of a stage that needs them.
func (e *evidence) positions() (*recorded.Scene, verdict) {
	switch scene := e.main.report.Scene; {
	case !e.main.hasDrawn():
		return nil, notReached(stopped(e.main).said)
	case scene == nil || len(scene.Subject()) == 0:
		if e.unlistedCause() != nil {
			return nil, e.explained(failed("No triangle is drawn."))
		}
		return nil, unseen("none of its triangles could be captured.")
	default:
		return scene, verdict{}
	}
}

func checkZ(e *evidence, stage *Stage) verdict {
	objection, isObjected := e.objection(stage, e.main)
	if e.isStarter {
		v := e.checkShapes(stage)
		if v.standing == Passed && isObjected {
			return objection
		}
		if scene := e.main.report.Scene; v.standing == Failed && scene != nil && len(scene.Draws) > 1 && judge.IsInOnePlane(scene) {
			v.said = "Both squares are drawn in the same place, so their z does not reach gl_Position."
		}
		return e.explained(v)
	}
	scene, v := e.positions()
	switch {
	case isObjected:
		return objection
	case scene == nil:
		return v
	case judge.IsInOnePlane(scene):
		v = failed("All that the program draws lies in one plane, so nothing can be behind anything else.")
		v.fix = "Give the positions three numbers, and add a second square below the first."
		return v
	}
	return passed
}

func checkZeroToOne(e *evidence, stage *Stage) verdict {
	if e.isStarter {
		return e.checkShapes(stage)
	}
	if objection, exists := e.objection(stage, e.main); exists {
		return objection
	}
	scene, v := e.positions()
	if scene == nil {
		return v
	}
	fit := scene.Fit
	written, _ := fit.OpenGLPlanes()
	switch {
	case fit.SuggestsOpenGL():
		v = failed("Clipping starts at %g, which is where OpenGL's range puts it for a near plane of %g.", fit.Near, written)
		v.fix = "Define GLM_FORCE_DEPTH_ZERO_TO_ONE before GLM is first included, in every file."
		return v
	case fit.Near > 0 && recorded.Digits(fit.Near) <= 2 && (fit.IsReversed && fit.Slope > -0.5 || !fit.IsReversed && recorded.Digits(written) > 2):
		return verdict{standing: Passed, said: fmt.Sprintf("Clipping starts at %g. That is a round number, as it is with Vulkan's range.", fit.Near)}
	}
	return unseen("its projection does not show which range it was written for.")
}

func checkFar(e *evidence, stage *Stage) verdict {
	if !e.isStarter {
		return unseen("it does not draw the lab's distant scene.")
	}
	return e.checkShapes(stage)
}

func checkReversed(e *evidence, stage *Stage) verdict {
	if objection, exists := e.objection(stage, e.main); exists {
		return objection
	}
	scene, v := e.positions()
	switch {
	case scene == nil:
		return v
	case !scene.Fit.HasLine:
		return unseen("all that it draws is at one distance.")
	case !scene.Fit.IsReversed:
		return failed("The projection gives a nearer vertex a smaller depth than a farther one.")
	case math.Abs(scene.Fit.Slope) > 0.1:
		return failed("Depth falls with distance, but towards %.2g and not towards 0.", scene.Fit.Slope)
	}
	return passed
}

func checkOrder(e *evidence, stage *Stage) verdict {
	v := passed
	if e.isStarter {
		v = e.compare(stage, e.main, difference.isRight)
	}
	if objection, exists := e.objection(stage, e.main); exists {
		objection.shot, objection.run = v.shot, v.run
		return objection
	}
	decides := func(d frame.Draw) bool {
		return d.Pipeline.WritesDepth() && d.Pipeline.CompareOp != frame.Always && d.Pipeline.CompareOp != frame.Never
	}
	pass := e.main.mainPass()
	switch {
	case v.standing != Passed:
		return e.explained(v)
	case pass == nil || !slices.ContainsFunc(pass.Draws, decides):
		return failed("No draw both tests and writes depth.")
	case e.isStarter:
		return passed
	case e.unlistedCause() != nil:
		return e.explained(failed("The picture is wrong."))
	}
	if scene, v := e.positions(); scene == nil {
		return v
	}
	return passed
}
