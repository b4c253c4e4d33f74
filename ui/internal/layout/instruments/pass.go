package instruments

import (
	"fmt"
	"slices"
	"strings"

	"depthtutor/lessons/course"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// pass is the frame's structures, with what disagrees marked.
type pass struct {
	step *course.Step
	// brokenAtStart has the titles of the boxes that are marked as broken when that step opens.
	brokenAtStart []string
}

var dependencyField = state.Named("dependency")

func (p *pass) draw(ui *panel.Context) {
	picture, _ := view.Compile(ui.GPU, ui.Shot().Settings, ui.Pictures.Size())
	boxes := explain.Diagram(picture)
	if last := len(boxes) - 1; !picture.Dynamic && slices.Contains(ui.Session.Step.Controls, dependencyField) { // first, where it needs no scrolling
		boxes = append(boxes[last:], boxes[:last]...)
	}
	boxes = p.withBrokenFirst(ui, boxes)
	if ui.Presenting && !ui.Session.IsDiagnosing() { // a clicker cannot scroll to what matters
		slices.SortStableFunc(boxes, func(a, b explain.Box) int { return interest(b) - interest(a) })
	}
	columns := min(max(int(ui.Width()/ui.U(330)), 1), 3)
	for row := range slices.Chunk(boxes, columns) {
		ui.Columns(columns, func(column int) {
			if column < len(row) {
				drawBox(ui, row[column])
			}
		})
	}
}

// withBrokenFirst puts what the student has to fix where it needs no scrolling. It goes by the step's start,
// so that a box keeps its place once it is fixed. In a case, the order would give the cause away.
func (p *pass) withBrokenFirst(ui *panel.Context, boxes []explain.Box) []explain.Box {
	if step := ui.Session.Step; p.step != step {
		p.step = step
		p.brokenAtStart = nil
		start, _ := view.Compile(ui.GPU, ui.Session.Start().Settings, ui.Pictures.Size())
		for _, box := range explain.Diagram(start) {
			if isBroken(box) && !step.IsCase() {
				p.brokenAtStart = append(p.brokenAtStart, box.Title)
			}
		}
	}
	var first, rest []explain.Box
	for _, box := range boxes {
		if slices.Contains(p.brokenAtStart, box.Title) {
			first = append(first, box)
		} else {
			rest = append(rest, box)
		}
	}
	return append(first, rest...)
}

func isBroken(box explain.Box) bool {
	return slices.ContainsFunc(box.Members, func(member explain.Member) bool { return member.Broken })
}

func drawBox(ui *panel.Context, box explain.Box) {
	ui.Card(widget.NoIcon, box.Title, ui.Accent, func() {
		ui.Tight(func() {
			for _, member := range box.Members {
				if member.Broken && !ui.Session.IsDiagnosing() {
					ui.Pair(widget.SmallCode, ui.Bad, member.Name, ui.Bad, "× "+member.Value)
				} else {
					ui.Pair(widget.SmallCode, ui.Muted, member.Name, ui.Ink, member.Value)
				}
			}
		})
	})
}

func interest(box explain.Box) int {
	switch {
	case isBroken(box):
		return 2
	case strings.Contains(strings.ToLower(fmt.Sprint(box)), "depth"):
		return 1
	}
	return 0
}
