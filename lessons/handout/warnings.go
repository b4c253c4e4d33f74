package handout

import (
	"fmt"
	"regexp"
	"slices"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
)

// windowWords name things that only the window has.
var windowWords = regexp.MustCompile(`(?i)\b(drag|hover|scrubber|scroll to zoom|ctrl|its arrow|the arrows?|line under the picture)\b`)

// warn tells the instructor where a step of the handout falls short of the same step in the window.
func (e Exporter) warn(plan *course.Plan, index int, page stepPage) {
	if e.Warn == nil {
		return
	}
	var warnings []string
	switch earlier := e.questionSettledBy(plan, index); {
	case earlier == nil:
	case e.NoAnswers:
		warnings = append(warnings, fmt.Sprintf("its picture is the answer to the question of %s: leave one of the two out of the test", earlier.Address()))
	case page.Task != nil && page.Question == nil:
		warnings = append(warnings, fmt.Sprintf("its task starts from the answer to the question of %s, so on paper it is only in the key", earlier.Address()))
	default:
		warnings = append(warnings, fmt.Sprintf("on paper, its picture is the answer to the question of %s", earlier.Address()))
	}
	if page.Question != nil || page.Task != nil {
		warnings = slices.Concat(warnings, e.whatIsMissing(page), page.Shortfalls)
	}
	for _, warning := range warnings {
		e.Warn(page.Step, warning)
	}
}

// questionSettledBy is an earlier step of the same lesson whose question's change leads to the very program that a stop starts with.
func (e Exporter) questionSettledBy(plan *course.Plan, index int) *course.Step {
	step := plan.Stops[index].Step
	start := step.Start(e.GPU.Device()).Settings
	for _, stop := range slices.Backward(plan.Stops[:index]) {
		question := stop.Step.Question
		if stop.Step.Lesson != step.Lesson || step.Shows().IsSlide() {
			break
		}
		if question == nil {
			continue
		}
		before := stop.Step.Start(e.GPU.Device())
		after := question.Change.Apply(before).Settings
		if after != before.Settings.WithCameraOf(after) && after == start.WithCameraOf(after) {
			return stop.Step
		}
	}
	return nil
}

func (e Exporter) whatIsMissing(page stepPage) (missing []string) {
	add := func(isMissing bool, warning string) {
		if isMissing {
			missing = append(missing, warning)
		}
	}
	add(page.Unavailable != "", "the page cannot show it, so it is left out of the marks: "+page.Unavailable)
	add(page.Task != nil && e.NoAnswers, "its task is left out, since a page with no answers cannot judge one")
	add(page.Task != nil && !e.NoAnswers && !page.HasTask && page.Unavailable == "", "the page cannot judge its task")
	if words := windowWords.FindString(e.wordsOf(page.Step)); words != "" {
		add(true, fmt.Sprintf("it says %q, and the page has no such thing: put those words between <window> and </window>", words))
	}
	question := page.Question
	if question == nil {
		return missing
	}
	start := page.Step.Start(e.GPU.Device())
	isEmptyHere := func(a course.Answer) bool { return a.Text.PlainFor(course.Handout) == "" }
	add(question.Ask.PlainFor(course.Handout) == "" || slices.ContainsFunc(question.Answers, isEmptyHere),
		"its question or one of its answers is only for the window: add words between <handout> and </handout>")
	if page.Shows().IsSlide() {
		return missing
	}
	add(start.Settings.Spin || question.Change.Apply(start).Settings.Spin, "its picture turns in the window, and stands still on the page and on paper")
	add(start.Instrument == view.ResizeLog, "the page cannot show the calls of a resize, which the window lists beside its question")
	add(start.Instrument.FollowsPick() && start.Instrument != view.SideView && !start.Pick.Set && !page.IsCase(),
		"no pixel can be picked on the page, so its instrument shows nothing: add pixel = [X, Y]")
	add(page.Shows().Magnify >= 40, "its close-up does not give each pixel's depth, as the window's does")
	add(question.Change == nil && !page.IsCase() && len(page.Step.Controls) > 0,
		"on paper and with --no-answers it has no controls: check that its question can be answered without them")
	add(asksForReading(question), "on paper and with --no-answers it has no caption, since that would be the answer to its question")
	isUnexplained := func(p picture) bool { return p.Refusal == invalidCase }
	add(slices.ContainsFunc(page.Start.Pictures, isUnexplained), "it has no validation message to diagnose from: export it with a validation layer that reports its mistake")
	return missing
}

// wordsOf is all that a student reads of a step on the page.
func (e Exporter) wordsOf(step *course.Step) string {
	text := step.Text
	if step.Question != nil {
		text = slices.Concat(text, step.Question.Ask)
	}
	if step.Task != nil && !e.NoAnswers {
		text = slices.Concat(text, step.Task.Do, step.Task.Hint, step.Task.Done)
	}
	return text.PlainFor(course.Handout)
}
