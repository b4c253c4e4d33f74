package layout

import (
	"slices"
	"strings"

	"depthtutor/internal/teaching/controlwords"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// drawPrompt shows a room what the present press is about, under the step's title and, if there is room, its premise.
func drawPrompt(ui *panel.Context, withPremise bool) {
	session, step := ui.Session, ui.Session.Step
	drawCourseError(ui)
	if !showsControls(ui) {
		for _, field := range ui.AddedControls {
			ui.Control(field)
		}
	}
	if session.Beat() == lessons.Opening {
		drawOpening(ui)
		return
	}
	if !ui.Shows.IsSlide() { // a slide keeps its own words
		ui.Write(widget.Label, ui.Accent, step.Title)
		if withPremise {
			ui.Prose(widget.Small, ui.Muted, step.Text)
			ui.Gap(2)
		}
	}
	switch session.Beat() {
	case lessons.Asked, lessons.Toggled:
		drawVote(ui)
	case lessons.Answered:
		drawOutcome(ui)
		return
	case lessons.Solution:
		ui.WriteWithIcon(widget.Passed, widget.Label, ui.Good, "Solution")
		drawChanges(ui)
		ui.Prose(widget.Small, ui.Ink, step.Task.Done)
		return
	default:
		drawTaskPrompt(ui)
	}
	drawChanges(ui)
}

// showsControls reports whether the present press has the step's own controls in its prompt.
func showsControls(ui *panel.Context) bool {
	session := ui.Session
	if session.Beat() == lessons.Opening {
		return session.Step.Question == nil && session.Step.Task == nil
	}
	return !session.IsDiagnosing() && slices.Contains([]lessons.Beat{lessons.Tasked, lessons.Hinted, lessons.Stepped}, session.Beat())
}

func drawOpening(ui *panel.Context) {
	session, step := ui.Session, ui.Session.Step
	if at, isOnPlan := session.Stop(); session.Plan != nil {
		heading := ""
		if isOnPlan && session.Plan.Stops[at].Heading != "" {
			heading = " · " + session.Plan.Stops[at].Heading
		}
		ui.Write(widget.Small, ui.Muted, placeInPlan(session)+heading)
	}
	ui.Write(widget.Title, ui.Ink, step.Title)
	drawUnavailable(ui)
	drawChanges(ui)
	if showsControls(ui) {
		drawControls(ui)
	}
	ui.Prose(widget.Small, ui.Ink, step.Text)
	drawSuspects(ui)
}

// drawSuspects gives a room the settings behind every cause on offer, so that it can reason about them.
func drawSuspects(ui *panel.Context) {
	if fields := ui.Session.Step.Suspects(); fields != nil {
		ui.Write(widget.Label, ui.Muted, "The program has")
		ui.Tight(func() {
			for _, field := range fields {
				step, value := ui.Session.Step, field.Get(ui.Shot().Settings)
				ui.Pair(widget.Small, ui.Muted, controlwords.Label(step, field.Name).Text, ui.Ink, controlwords.Value(step, field.Name, value).Text)
			}
		})
	}
}

func drawVote(ui *panel.Context) {
	session, question := ui.Session, ui.Session.Step.Question
	ui.Prose(widget.Strong, ui.Ink, question.Ask)
	for i, answer := range question.Answers {
		if drawAnswer(ui, i, answer, i == session.Chosen, false) {
			session.Predict(i)
		}
	}
	drawSuspects(ui)
}

// drawOutcome keeps the question and the room's vote beside the answer, and also says why the vote is wrong, if it is.
func drawOutcome(ui *panel.Context) {
	session, question := ui.Session, ui.Session.Step.Question
	ui.Prose(widget.Strong, ui.Ink, question.Ask)
	for i, answer := range question.Answers {
		isVote := i == session.Chosen
		drawAnswer(ui, i, answer, isVote || answer.Right, isVote || answer.Right)
		if isVote || answer.Right {
			why := answer.Why
			if isVote {
				why = ledBy("The room's vote. ", why)
			}
			ui.ProseInColour(widget.Small, ui.Ink, why)
		}
	}
	if len(question.Change) == 0 || question.Change.Apply(session.Start()).Settings.WithCameraOf(ui.Shot().Settings) != ui.Shot().Settings {
		drawChanges(ui) // the presenter's own
	}
}

// ledBy starts a text's first paragraph with some words in bold.
func ledBy(words string, text course.Text) course.Text {
	lead := []course.Span{{Text: words, Strong: true}}
	if len(text) == 0 || text[0].Spans == nil || text[0].Marker != "" || text[0].IsListing || text[0].Figure != "" {
		return slices.Concat(course.Text{{Spans: lead}}, text)
	}
	return slices.Concat(course.Text{{Spans: slices.Concat(lead, text[0].Spans)}}, text[1:])
}

func drawTaskPrompt(ui *panel.Context) {
	session, task := ui.Session, ui.Session.Step.Task
	if !session.IsDiagnosing() {
		ui.WriteWithIcon(widget.Flag, widget.Label, ui.Accent, "Task")
		ui.Prose(widget.Strong, ui.Ink, task.Do)
		drawControls(ui)
	}
	if session.Beat() == lessons.Hinted || session.SawHint && session.Beat() == lessons.Tasked && !session.Step.IsCase() {
		ui.WriteWithIcon(widget.Bulb, widget.Label, ui.Warm, "Hint")
		ui.Prose(widget.Small, ui.Ink, task.Hint)
	}
	switch {
	case session.IsDiagnosing():
		drawVote(ui)
	case session.Judgement.Standing == lessons.Hidden:
		ui.WriteWithIcon(widget.Failed, widget.Label, ui.Warm, notFixed)
		ui.Prose(widget.Small, ui.Ink, session.Judgement.Text)
	}
}

// drawChanges names the settings that are no longer the step's own, unless their controls are in sight.
func drawChanges(ui *panel.Context) {
	session := ui.Session
	start, now := session.Start().Settings, ui.Shot().Settings
	changes := now.AssignmentsFrom(start.WithCameraOf(now))
	if session.Beat() == lessons.Toggled {
		changes = changesOf(ui, session.Step.Question.Change, changes)
	}
	if session.Beat() == lessons.Solution {
		changes = changesOf(ui, session.Step.Task.Solution, changes)
	}
	inSight := ui.AddedControls
	if showsControls(ui) {
		inSight = ui.StepControls()
	}
	changes = slices.DeleteFunc(changes, func(change string) bool {
		name, _, _ := strings.Cut(change, "=")
		return slices.Contains(shownInPicture, name) || slices.ContainsFunc(inSight, func(field *state.Field) bool { return field.Name == name })
	})
	for _, change := range changes {
		ui.Write(widget.Small, ui.Accent, controlwords.Assignment(session.Step, change))
	}
}

// changesOf adds a move of the camera or the view that a beat has made.
func changesOf(ui *panel.Context, made course.Change, changes []string) []string {
	for i := range made {
		if one := made[i : i+1]; one.Apply(*ui.Shot()) == *ui.Shot() && !slices.Contains(changes, one.String()) {
			changes = append(changes, one.String())
		}
	}
	return changes
}
