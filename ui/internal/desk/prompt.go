package desk

import (
	"slices"
	"strings"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// drawPrompt shows a room only what the present press is about.
func drawPrompt(r *room.Room) {
	session, step := r.Session, r.Session.Step
	drawCourseError(r)
	if !showsControls(r) {
		for _, field := range r.Summoned {
			r.Control(field)
		}
	}
	if session.Beat() == lessons.Opening {
		drawOpening(r)
		return
	}
	switch session.Beat() {
	case lessons.Asked, lessons.Toggled:
		drawVote(r)
	case lessons.Answered:
		drawOutcome(r)
		return
	case lessons.Solution:
		r.WriteWithIcon(kit.Passed, kit.Label, r.Good, "Solution")
		drawChanges(r)
		r.Prose(kit.Small, r.Ink, step.Task.Done)
		return
	default:
		drawTaskPrompt(r)
	}
	drawChanges(r)
}

// showsControls reports whether the present press has the step's own controls in its prompt.
func showsControls(r *room.Room) bool {
	session := r.Session
	if session.Beat() == lessons.Opening {
		return session.Step.Question == nil && session.Step.Task == nil
	}
	return !session.IsDiagnosing() && slices.Contains([]lessons.Beat{lessons.Tasked, lessons.Hinted, lessons.Stepped}, session.Beat())
}

func drawOpening(r *room.Room) {
	session, step := r.Session, r.Session.Step
	if at, isOnPlan := session.Stop(); session.Plan != nil {
		heading := ""
		if isOnPlan && session.Plan.Stops[at].Heading != "" {
			heading = " · " + session.Plan.Stops[at].Heading
		}
		r.Write(kit.Small, r.Muted, placeInPlan(session)+heading)
	}
	r.Write(kit.Title, r.Ink, step.Title)
	drawUnavailable(r)
	drawChanges(r)
	if showsControls(r) {
		drawControls(r)
	}
	r.Prose(kit.Small, r.Ink, step.Text)
	drawSuspects(r)
}

// drawSuspects gives a room the settings behind every cause on offer, so that it can reason about them.
func drawSuspects(r *room.Room) {
	if fields := r.Session.Step.Suspects(); fields != nil {
		r.Write(kit.Label, r.Muted, "The program has")
		r.Tight(func() {
			for _, field := range fields {
				r.Pair(kit.SmallCode, r.Muted, field.Name, r.Ink, field.Get(r.Shot().Settings))
			}
		})
	}
}

func drawVote(r *room.Room) {
	session, question := r.Session, r.Session.Step.Question
	r.Prose(kit.Strong, r.Ink, question.Ask)
	for i, answer := range question.Answers {
		if drawAnswer(r, i, answer, i == session.Chosen, false) {
			session.Predict(i)
		}
	}
	drawSuspects(r)
}

// drawOutcome keeps the question and the room's vote beside the answer, and also says why the vote is wrong, if it is.
func drawOutcome(r *room.Room) {
	session, question := r.Session, r.Session.Step.Question
	r.Prose(kit.Strong, r.Ink, question.Ask)
	for i, answer := range question.Answers {
		isVote := i == session.Chosen
		drawAnswer(r, i, answer, isVote || answer.Right, isVote || answer.Right)
		if isVote || answer.Right {
			why := answer.Why
			if isVote {
				why = ledBy("The room's vote. ", why)
			}
			r.Prose(kit.Small, r.Ink, why)
		}
	}
	if len(question.Change) == 0 || question.Change.Apply(session.Start()).Settings.WithCameraOf(r.Shot().Settings) != r.Shot().Settings {
		drawChanges(r) // the presenter's own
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

func drawTaskPrompt(r *room.Room) {
	session, task := r.Session, r.Session.Step.Task
	if !session.IsDiagnosing() {
		r.WriteWithIcon(kit.Flag, kit.Label, r.Accent, "Task")
		r.Prose(kit.Strong, r.Ink, task.Do)
		drawControls(r)
	}
	if session.Beat() == lessons.Hinted || session.SawHint && session.Beat() == lessons.Tasked && !session.Step.IsCase() {
		r.WriteWithIcon(kit.Bulb, kit.Label, r.Warm, "Hint")
		r.Prose(kit.Small, r.Ink, task.Hint)
	}
	switch {
	case session.IsDiagnosing():
		drawVote(r)
	case session.Judgement.Standing == lessons.Hidden:
		r.WriteWithIcon(kit.Failed, kit.Label, r.Warm, notFixed)
		r.Prose(kit.Small, r.Ink, session.Judgement.Text)
	}
}

// drawChanges names the settings that are no longer the step's own, unless their controls are in sight.
func drawChanges(r *room.Room) {
	session := r.Session
	start, now := session.Start().Settings, r.Shot().Settings
	changes := now.AssignmentsFrom(start.WithCameraOf(now))
	if session.Beat() == lessons.Toggled {
		changes = changesOf(r, session.Step.Question.Change, changes)
	}
	if session.Beat() == lessons.Solution {
		changes = changesOf(r, session.Step.Task.Solution, changes)
	}
	inSight := r.Summoned
	if showsControls(r) {
		inSight = r.StepControls()
	}
	changes = slices.DeleteFunc(changes, func(change string) bool {
		name, _, _ := strings.Cut(change, "=")
		return slices.Contains(onStage, name) || slices.ContainsFunc(inSight, func(field *state.Field) bool { return field.Name == name })
	})
	r.Write(kit.SmallCode, r.Accent, strings.Join(changes, "\n"))
}

// changesOf adds a move of the camera or the view that a beat has made.
func changesOf(r *room.Room, made course.Change, changes []string) []string {
	for i := range made {
		if one := made[i : i+1]; one.Apply(*r.Shot()) == *r.Shot() && !slices.Contains(changes, one.String()) {
			changes = append(changes, one.String())
		}
	}
	return changes
}
