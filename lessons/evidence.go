package lessons

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// pictureSizes are the picture's beside an instrument, in windows of 683×728, 1366×768 and 1920×1080.
var pictureSizes = []image.Point{{393, 244}, {610, 573}, {895, 857}}

// evidence checks that what the step points at is there: its labels, its lines of code and its pixel.
func (c *stepCheck) evidence(step *course.Step) {
	shots := []view.Shot{c.start}
	if step.Question != nil {
		shots = append(shots, step.Question.Change.Apply(c.start))
	}
	if step.Task != nil {
		shots = append(shots, step.Task.Solution.Apply(c.start))
	}
	for _, label := range step.Shows().Labels {
		if !slices.ContainsFunc(shots, func(shot view.Shot) bool { return label.IsIn(c.GPU.Mesh(shot.Settings)) }) {
			_, err := state.Pick("object", label.Object, c.objectsIn(shots...))
			c.fault(fmt.Sprintf("the label %q has no object to point at; %v", label.Text, err))
		}
	}
	for _, piece := range step.Shows().Lines {
		hasIt := func(shot view.Shot) bool {
			return strings.Contains(Listing(c.GPU, shot.Settings, trialSize).String(), piece)
		}
		if !slices.ContainsFunc(shots, hasIt) {
			c.fault(fmt.Sprintf("no line of the code has %q in it: copy a piece from tutor code %s", piece, step.Address()))
		}
	}
	c.findsPixel(step.Shows().Pixel)
	c.pixelBacksAnswer(step.Question)
}

func (c *stepCheck) findsPixel(kind stepview.PixelKind) {
	if kind != stepview.AnyPixel && !c.start.Pick.Set {
		c.fault("pixelShows is about the picked pixel, and no pixel is picked: add pixel = [X, Y]")
		return
	}
	for _, size := range pictureSizes {
		switch _, found, err := kind.Find(c.GPU, c.start, size); {
		case err != nil:
			c.fault(err.Error())
		case !found:
			c.fault(fmt.Sprintf("at %d×%d, no pixel within %d of the picked one is a %s one: click a better one in the window, and take its pixel from Explore, Copy as a lesson step", size.X, size.Y, stepview.Reach, stepview.PixelKindNames()[kind]))
		}
	}
}

// pixelBacksAnswer advises against a pixel so near an edge that the window's size decides what it shows.
func (c *stepCheck) pixelBacksAnswer(question *course.Question) {
	if question == nil || len(c.Faults) > 0 {
		return
	}
	t := newTrial(c.GPU, c.start, question.Change.Apply(c.start), question.Change)
	for _, answer := range question.Answers {
		for _, claim := range answer.Expect {
			if !answer.Right || claim.Kind != course.Shows && claim.Kind != course.Rejects && claim.Kind != course.StoresDepth {
				continue
			}
			if at := slices.IndexFunc(pictureSizes, func(size image.Point) bool { return !t.holdsAtPick(claim, size) }); at >= 0 {
				c.Advice = append(c.Advice, fmt.Sprintf("%q does not hold in a picture of %d×%d: pick a pixel farther from any edge", claim.Text, pictureSizes[at].X, pictureSizes[at].Y))
			}
		}
	}
	c.faultIf(t.Err)
}
