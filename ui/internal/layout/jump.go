package layout

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"sync"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// Jump finds any step by a few typed letters.
type Jump struct {
	// Open is a request, served at the next frame.
	Open bool

	picker
	// found is for the query that was last searched, since reading every step's text is too slow for each frame.
	found    []destination
	searched string
}

var jumpWords = pickerWords{"jump", "Go to a step: any of its words, or escher/2", "No step has those words."}

// destination is a step. stop is its index in the plan, or -1.
type destination struct {
	step *course.Step
	stop int
}

// destinations lists the plan first. A whole address, or a number in the plan, comes before all else, and a title before a text.
func destinations(session *lessons.Session, query string) (found []destination) {
	var all []destination
	if session.Plan != nil {
		for i, stop := range session.Plan.Stops {
			all = append(all, destination{stop.Step, i})
		}
	}
	for _, c := range session.Courses() {
		for _, step := range c.Steps() {
			if session.Plan == nil || !session.Plan.Has(step) {
				all = append(all, destination{step, -1})
			}
		}
	}
	query = strings.ToLower(strings.TrimSpace(query))
	var byPhrase, byWords []destination
	for _, to := range all {
		title := strings.ToLower(to.step.Address() + " " + to.step.Title)
		text := sync.OnceValue(func() string { return title + " " + searchedText(to.step) })
		switch {
		case strings.HasPrefix(title, query+" ") || to.stop >= 0 && query == fmt.Sprint(to.stop+1):
			found = slices.Insert(found, 0, to)
		case hasEveryWord(title, query):
			found = append(found, to)
		case strings.Contains(text(), query):
			byPhrase = append(byPhrase, to)
		case hasEveryWord(text(), query):
			byWords = append(byWords, to)
		}
	}
	return slices.Concat(found, byPhrase, byWords)
}

// searchedText leaves out the speaker's notes, and of a case all that would name its cause.
func searchedText(step *course.Step) string {
	text := slices.Concat(course.Sentence(step.Lesson.Title), step.Text)
	if question := step.Question; question != nil && !step.IsCase() {
		text = append(text, question.Ask...)
		for _, answer := range question.Answers {
			text = slices.Concat(text, answer.Text, answer.Why)
		}
	}
	if task := step.Task; task != nil && !step.IsCase() {
		text = slices.Concat(text, task.Do, task.Done)
	}
	return strings.ToLower(text.Plain())
}

func (j *Jump) draw(ui *panel.Context, l *Layout, size image.Point) {
	if j.Open {
		*j = Jump{found: destinations(ui.Session, "")}
		j.open(jumpWords, max(slices.IndexFunc(j.found, func(to destination) bool { return to.step == ui.Session.Step }), 0))
	}
	taken := j.picker.draw(ui, jumpWords, size, func(query string) (rows []widget.Row) {
		if query != j.searched {
			j.found, j.searched = destinations(ui.Session, query), query
		}
		for _, to := range j.found {
			title := to.step.Title
			if to.stop >= 0 {
				title = fmt.Sprintf("%d · %s", to.stop+1, title)
			}
			rows = append(rows, widget.Row{Spans: widget.Plain(title), Aside: to.step.Address()})
		}
		return rows
	})
	if taken < 0 {
		return
	}
	if found := destinations(ui.Session, j.query); taken < len(found) { // the course may have been reloaded meanwhile
		l.jumpTo(ui, found[taken])
	}
}

func (l *Layout) jumpTo(ui *panel.Context, to destination) {
	l.ShowLesson(ui)
	switch {
	case ui.Presenting:
		l.Presenter.move(ui, func() { ui.Session.Jump(to.step, to.stop) })
	case to.stop >= 0:
		ui.Session.VisitStop(to.stop)
	default:
		ui.Session.Visit(to.step)
	}
	ui.Redraw()
}
