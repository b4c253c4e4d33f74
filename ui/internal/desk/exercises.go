package desk

import (
	"fmt"
	"slices"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/explain"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

const notFixed = "Not fixed yet"

func drawQuestion(r *room.Room, face kit.Face) {
	session, question := r.Session, r.Session.Step.Question
	heading := "Predict"
	if question.IsDiagnosis {
		heading = "Diagnose"
	}
	r.Card(kit.Help, heading, r.Accent, func() {
		r.Prose(face, r.Ink, question.Ask)
		if session.Own.Model != "" && r.Shot().Settings.Scene == state.Mesh {
			r.Write(kit.Small, r.Muted, "The answers describe the lesson's own model, and yours may behave differently.")
		}
		for i, answer := range question.Answers {
			if drawAnswer(r, i, answer, i == session.Chosen, session.Revealed || slices.Contains(session.RuledOut, i)) {
				session.Predict(i)
			}
		}
	})
}

func drawAnswer(r *room.Room, index int, answer course.Answer, chosen, judged bool) bool {
	row := kit.Row{ID: fmt.Sprint("answer ", index+1), Face: kit.Small, Spans: kit.Styled(answer.Text[0].Spans), Icon: kit.Ring, Filled: true, Selected: chosen}
	switch {
	case judged && answer.Right:
		row.Icon, row.IconColor = kit.Tick, r.Good
	case judged:
		row.Icon, row.IconColor = kit.Cross, r.Bad
	case chosen:
		row.Icon, row.IconColor = kit.Dot, r.Accent
	}
	if r.Presenting { // so that a room can vote by number
		row.Spans = append(kit.Styled([]course.Span{{Text: fmt.Sprint(index+1, "  "), Strong: true}}), row.Spans...)
	}
	return r.Row(row)
}

func drawAnswerFeedback(r *room.Room) {
	session, question := r.Session, r.Session.Step.Question
	if session.Chosen < 0 {
		return
	}
	if !question.IsDiagnosis && (!session.Revealed || session.ChangeIsPending()) {
		if r.Button(kit.Button{Label: "Try it", Primary: true, Tip: "Key: Enter"}) {
			session.TryChange()
		}
		advice := "Or set " + question.Change.String() + " yourself."
		if !session.Revealed {
			advice += " Your answer counts once the change is made."
		}
		r.Write(kit.Fine, r.Muted, advice)
	}
	switch chosen := question.Answers[session.Chosen]; {
	case !session.Revealed && !question.IsDiagnosis:
	case chosen.Right:
		r.Verdict(kit.Passed, "Right", r.Good, func() { r.Prose(kit.Small, r.Ink, chosen.Why) })
	case question.IsDiagnosis:
		r.Verdict(kit.Failed, "That is not the cause", r.Warm, func() { r.Prose(kit.Small, r.Ink, chosen.Why) })
	default:
		r.Verdict(kit.Failed, "Not quite", r.Warm, func() {
			r.Prose(kit.Small, r.Ink, chosen.Why)
			for _, answer := range question.Answers {
				if answer.Right {
					r.Prose(kit.Small, r.Ink, answer.Why)
				}
			}
		})
	}
}

// drawCause takes the question's place once a case is diagnosed, since its controls need the room.
func drawCause(r *room.Room) {
	answers := r.Session.Step.Question.Answers
	answer := answers[slices.IndexFunc(answers, func(a course.Answer) bool { return a.Right })]
	r.Verdict(kit.Passed, "That is the cause", r.Good, func() {
		r.Prose(kit.Heading, r.Ink, answer.Text)
		r.Prose(kit.Small, r.Ink, answer.Why)
	})
}

func drawTask(r *room.Room, face kit.Face) {
	session := r.Session
	heading := "Task"
	if session.Solved && session.Judgement.Standing != lessons.Fixed {
		heading = "Task, done before"
	}
	r.Card(kit.Flag, heading, r.Accent, func() {
		r.Prose(face, r.Ink, session.Step.Task.Do)
		if session.IsDrilling() {
			drawDrill(r)
		}
	})
}

func drawDrill(r *room.Room) {
	session, drill := r.Session, r.Session.Drill
	wasCalled, half := drill.Called, (r.Width()-r.U(7))/2
	if r.Button(kit.Button{Label: "Keep", Before: kit.Tick, Disabled: wasCalled, Width: half, Tip: "Key: 1"}) {
		session.Call(true)
	}
	if r.Beside(kit.Button{Label: "Reject", Before: kit.Cross, Disabled: wasCalled, Width: half, Tip: "Key: 2"}) {
		session.Call(false)
	}
	score := fmt.Sprintf("%d of %d in a row.", drill.Right, session.Step.Task.Calls)
	switch arrival, _ := drill.Current(); {
	case !wasCalled:
		r.Write(kit.Small, r.Muted, score)
		return
	case drill.WasRight:
		r.WriteWithIcon(kit.Tick, kit.Small, r.Good, "Right. "+score)
	default:
		r.WriteWithIcon(kit.Cross, kit.Small, r.Warm, "No, the other way. "+explain.Arrival(arrival, r.Shot().Settings))
	}
	if r.Button(kit.Button{Label: "Next fragment", Primary: true, Tip: "Key: Enter"}) {
		session.Call(true)
	}
}

// onStage are the options whose values mean nothing to a reader, and which the picture shows.
var onStage = []string{"pixel", "fragments", "drawLimit"}

func drawSolution(r *room.Room, solution course.Change) {
	named := slices.DeleteFunc(slices.Clone(solution), func(a course.Assignment) bool { return slices.Contains(onStage, a.Name) })
	if len(named) > 0 {
		r.Write(kit.SmallCode, r.Code, "The solution sets "+named.String())
	}
}

func (l *Lesson) drawTaskFeedback(r *room.Room) {
	session, task := r.Session, r.Session.Step.Task
	drawWords := func() {
		if session.SawSolution && session.Judgement.Standing == lessons.Fixed {
			drawSolution(r, task.Solution)
		}
		r.Prose(kit.Small, r.Ink, session.Judgement.Text)
	}
	switch {
	case session.IsDiagnosing():
	case session.Judgement.Standing == lessons.Fixed && (session.SawSolution || session.WasShown(session.Step)):
		drawShownSolution(r, drawWords)
		return
	case session.Judgement.Standing == lessons.Fixed:
		r.Verdict(kit.Passed, "Done", r.Good, drawWords)
		return
	case session.Judgement.Standing == lessons.Hidden:
		r.Verdict(kit.Failed, notFixed, r.Warm, drawWords)
	}
	if !session.SawHint && len(task.Hint) > 0 {
		if r.Button(kit.Button{Label: "Hint", Before: kit.Bulb, Flat: true, Tip: "Key: H"}) {
			session.ShowHint()
		}
		return
	}
	r.Prose(kit.Small, r.Muted, task.Hint)
	if task.Calls == 0 && !session.IsDiagnosing() {
		l.offerSolution(r)
	}
}

// drawShownSolution is a card and no verdict, so that it cannot be taken for a task that was solved.
func drawShownSolution(r *room.Room, drawWords func()) {
	r.Card(kit.Bulb, "Solution shown", r.Muted, func() {
		drawWords()
		if r.Session.WasShown(r.Session.Step) {
			r.Write(kit.Small, r.Muted, "You looked at the solution first, so this task does not count as solved.")
		}
	})
}

// offerSolution asks first where a look would cost the student the task's point.
func (l *Lesson) offerSolution(r *room.Room) {
	session := r.Session
	if !l.asksAboutSolution {
		if r.Button(kit.Button{Label: "Show the solution"}) {
			l.asksAboutSolution = session.SolutionCosts()
			if !l.asksAboutSolution {
				session.ShowSolution()
			}
		}
		return
	}
	// The words come first, so that the second half of a double click lands on no button.
	r.Card(kit.Bulb, "Show the solution?", r.Warm, func() {
		r.Write(kit.Small, r.Ink, "The task will then count as shown, and never as solved. In a hand-in it earns no point.")
		if r.Button(kit.Button{Label: "Keep trying", Primary: true}) {
			l.asksAboutSolution = false
		}
		if r.Beside(kit.Button{Label: "Show it"}) {
			l.asksAboutSolution = false
			session.ShowSolution()
		}
	})
}
