package layout

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"depthtutor/internal/teaching/glossary"
	"depthtutor/internal/teaching/search"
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

var jumpWords = pickerWords{"jump", "Search in your own words, or type escher/2", search.NothingFits}

// destination is a step. stop is its index in the plan, or -1.
type destination struct {
	step *course.Step
	stop int
}

// destinations lists the plan first. A whole address, or a number in the plan, comes before all else. Then come the titles
// that have the very letters typed so far, and then what the search finds.
func destinations(ui *panel.Context, query string) (found []destination) {
	session := ui.Session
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
	for _, to := range all {
		title := strings.ToLower(to.step.Address() + " " + to.step.Title)
		switch {
		case strings.HasPrefix(title, query+" ") || to.stop >= 0 && query == fmt.Sprint(to.stop+1):
			found = slices.Insert(found, 0, to)
		case strings.Contains(title, query):
			found = append(found, to)
		}
	}
	if query == "" {
		return found
	}
	for _, step := range ui.FindSteps(query) {
		if to := all[slices.IndexFunc(all, func(to destination) bool { return to.step == step })]; !slices.Contains(found, to) {
			found = append(found, to)
		}
	}
	return found
}

func (j *Jump) draw(ui *panel.Context, l *Layout, size image.Point) {
	if j.Open {
		*j = Jump{found: destinations(ui, "")}
		j.open(jumpWords, max(slices.IndexFunc(j.found, func(to destination) bool { return to.step == ui.Session.Step }), 0))
	}
	taken := j.picker.draw(ui, jumpWords, size, func(query string) (rows []widget.Row) {
		if query != j.searched {
			j.found, j.searched = destinations(ui, query), query
		}
		for _, to := range j.found {
			title := to.step.Title
			if to.stop >= 0 {
				title = fmt.Sprintf("%d · %s", to.stop+1, title)
			}
			spans := widget.Plain(title)
			if term := glossary.Find(strings.TrimSpace(query)); term != nil && term.Step == to.step.Address() && ui.Session.Course.Path == "" {
				spans = append(spans, widget.Span{Span: course.Span{Text: "\n" + term.Meaning}, Ink: ui.Muted})
			}
			rows = append(rows, widget.Row{Spans: spans, Aside: to.step.Address()})
		}
		return rows
	})
	if taken < 0 {
		return
	}
	if found := destinations(ui, j.query); taken < len(found) { // the course may have been reloaded meanwhile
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
