package layout

import (
	"fmt"
	"slices"

	"depthtutor/internal/teaching/controlwords"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/explain"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

const notFixed = "Not fixed yet"

func drawQuestion(ui *panel.Context, face widget.Face) {
	session, question := ui.Session, ui.Session.Step.Question
	heading := "Predict"
	if question.IsDiagnosis {
		heading = "Diagnose"
	}
	ui.Card(widget.Help, heading, ui.Accent, func() {
		ui.Prose(face, ui.Ink, question.Ask)
		if session.Own.Model != "" && ui.Shot().Settings.Scene == state.Mesh {
			ui.Write(widget.Small, ui.Muted, "The answers describe the lesson's own model, and yours may behave differently.")
		}
		for i, answer := range question.Answers {
			if drawAnswer(ui, i, answer, i == session.Chosen, session.Revealed || slices.Contains(session.RuledOut, i)) {
				session.Predict(i)
			}
		}
	})
}

func drawAnswer(ui *panel.Context, index int, answer course.Answer, chosen, judged bool) bool {
	row := widget.Row{ID: fmt.Sprint("answer ", index+1), Face: widget.Small, Spans: widget.Styled(ui.InColour(answer.Text)[0].Spans), Icon: widget.Ring, Filled: true, Selected: chosen}
	switch {
	case judged && answer.Right:
		row.Icon, row.IconColor = widget.Tick, ui.Good
	case judged && ui.Session.Step.IsCase():
		row.Icon, row.IconColor = widget.Cross, ui.Muted
	case judged && chosen:
		row.Icon, row.IconColor = widget.Dot, ui.Muted
	case chosen:
		row.Icon, row.IconColor = widget.Dot, ui.Accent
	}
	if ui.Presenting { // so that a room can vote by number
		row.Spans = append(widget.Styled([]course.Span{{Text: fmt.Sprint(index+1, "  "), Strong: true}}), row.Spans...)
	}
	return ui.Row(row)
}

// awaitsTry reports whether an answer has been chosen, and the picture does not show its question's change yet.
func awaitsTry(session *lessons.Session) bool {
	question := session.Step.Question
	return question != nil && !question.IsDiagnosis && session.Chosen >= 0 && (!session.Revealed || session.ChangeIsPending())
}

func drawAnswerFeedback(ui *panel.Context) {
	session, question := ui.Session, ui.Session.Step.Question
	if session.Chosen < 0 {
		return
	}
	switch chosen := question.Answers[session.Chosen]; {
	case !session.Revealed && !question.IsDiagnosis:
		ui.Write(widget.Small, ui.Muted, "Now press Try it, below, to see what happens.")
	case chosen.Right:
		ui.Verdict(widget.Passed, "Right", ui.Good, func() { ui.Prose(widget.Small, ui.Ink, chosen.Why) })
	case question.IsDiagnosis:
		ui.Verdict(widget.Failed, "That is not the cause", ui.Warm, func() { ui.Prose(widget.Small, ui.Ink, chosen.Why) })
	default:
		ui.Verdict(widget.Bulb, "What really happens", ui.Accent, func() {
			for _, answer := range question.Answers {
				if answer.Right {
					ui.Prose(widget.Small, ui.Ink, answer.Why)
				}
			}
			if len(chosen.Why) > 0 {
				ui.ProseInColour(widget.Small, ui.Ink, ledBy("Why not yours? ", chosen.Why))
			}
		})
	}
}

// drawCause takes the question's place once a case is diagnosed, since its controls need the room.
func drawCause(ui *panel.Context) {
	answers := ui.Session.Step.Question.Answers
	answer := answers[slices.IndexFunc(answers, func(a course.Answer) bool { return a.Right })]
	ui.Verdict(widget.Passed, "That is the cause", ui.Good, func() {
		ui.Prose(widget.Heading, ui.Ink, answer.Text)
		ui.Prose(widget.Small, ui.Ink, answer.Why)
	})
}

func drawTask(ui *panel.Context, face widget.Face) {
	session := ui.Session
	heading := "Task"
	if session.Solved && session.Judgement.Standing != lessons.Fixed {
		heading = "Task, done before"
	}
	ui.Card(widget.Flag, heading, ui.Accent, func() {
		ui.Prose(face, ui.Ink, session.Step.Task.Do)
		if session.IsDrilling() {
			drawDrill(ui)
		}
	})
}

func drawDrill(ui *panel.Context) {
	session, drill := ui.Session, ui.Session.Drill
	wasCalled, half := drill.Called, (ui.Width()-ui.U(7))/2
	if ui.Button(widget.Button{Label: "Keep", Before: widget.Tick, Disabled: wasCalled, Width: half, Tip: "Key: 1"}) {
		session.Call(true)
	}
	if ui.Beside(widget.Button{Label: "Reject", Before: widget.Cross, Disabled: wasCalled, Width: half, Tip: "Key: 2"}) {
		session.Call(false)
	}
	score := fmt.Sprintf("%d of %d in a row.", drill.Right, session.Step.Task.Calls)
	switch arrival, _ := drill.Current(); {
	case !wasCalled:
		ui.Write(widget.Small, ui.Muted, score)
		return
	case drill.WasRight:
		ui.WriteWithIcon(widget.Tick, widget.Small, ui.Good, "Right. "+score)
	default:
		ui.WriteWithIcon(widget.Cross, widget.Small, ui.Warm, "No, the other way. "+explain.Arrival(arrival, ui.Shot().Settings))
	}
	if ui.Button(widget.Button{Label: "Next fragment", Primary: true, Tip: "Key: Enter"}) {
		session.Call(true)
	}
}

// shownInPicture are the options whose values mean nothing to a reader, and which the picture shows.
var shownInPicture = []string{"pixel", "fragments", "drawLimit"}

func drawSolution(ui *panel.Context, solution course.Change) {
	for _, assignment := range solution {
		if !slices.Contains(shownInPicture, assignment.Name) {
			ui.Write(widget.Small, ui.Code, controlwords.Assignment(ui.Session.Step, assignment.Name+"="+assignment.Value))
		}
	}
}

func (l *Lesson) drawTaskFeedback(ui *panel.Context) {
	session, task := ui.Session, ui.Session.Step.Task
	drawWords := func() {
		if session.SawSolution && session.Judgement.Standing == lessons.Fixed {
			drawSolution(ui, task.Solution)
		}
		ui.Prose(widget.Small, ui.Ink, session.Judgement.Text)
	}
	switch {
	case session.IsDiagnosing():
	case session.Judgement.Standing == lessons.Fixed && (session.SawSolution || session.WasShown(session.Step)):
		drawShownSolution(ui, drawWords)
		return
	case session.Judgement.Standing == lessons.Fixed:
		ui.Verdict(widget.Passed, "Done", ui.Good, drawWords)
		return
	case session.Judgement.Standing == lessons.Hidden:
		ui.Verdict(widget.Failed, notFixed, ui.Warm, drawWords)
	}
	if !session.SawHint && len(task.Hint) > 0 {
		if ui.Button(widget.Button{Label: "Hint", Before: widget.Bulb, Flat: true, Tip: "Key: H"}) {
			session.ShowHint()
		}
		return
	}
	ui.Prose(widget.Small, ui.Muted, task.Hint)
	if task.Calls == 0 && !session.IsDiagnosing() {
		l.offerSolution(ui)
	}
}

// drawShownSolution is a card and no verdict, so that it cannot be taken for a task that was solved.
func drawShownSolution(ui *panel.Context, drawWords func()) {
	ui.Card(widget.Bulb, "Solution shown", ui.Muted, func() {
		drawWords()
		if ui.Session.WasShown(ui.Session.Step) {
			ui.Write(widget.Small, ui.Muted, "You looked at the solution first, so this task does not count as solved.")
		}
	})
}

// offerSolution asks first where a look would cost the student the task's point.
func (l *Lesson) offerSolution(ui *panel.Context) {
	session := ui.Session
	if !l.asksAboutSolution {
		if ui.Button(widget.Button{Label: "Show the solution"}) {
			l.asksAboutSolution = session.SolutionCosts()
			if !l.asksAboutSolution {
				session.ShowSolution()
			}
		}
		return
	}
	// The words come first, so that the second half of a double click lands on no button.
	ui.Card(widget.Bulb, "Show the solution?", ui.Warm, func() {
		ui.Write(widget.Small, ui.Ink, "The task will then count as shown, and never as solved. In a hand-in it earns no point.")
		if ui.Button(widget.Button{Label: "Keep trying", Primary: true}) {
			l.asksAboutSolution = false
		}
		if ui.Beside(widget.Button{Label: "Show it"}) {
			l.asksAboutSolution = false
			session.ShowSolution()
		}
	})
}
