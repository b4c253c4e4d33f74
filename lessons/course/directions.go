package course

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons/course/internal/tomltree"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// directionKeys read where a step directs the eye, and what its speaker is told.
func (b block) directionKeys() keys {
	d := b.step.Shows()
	return keys{
		"subject": func(node *tomltree.Node) {
			if index, err := state.Pick("subject", b.value(node), stepview.SubjectNames()); b.check(node, err) {
				d.Subject = stepview.Picture + stepview.Subject(index)
			}
		},
		"pixelShows": func(node *tomltree.Node) {
			d.Pixel = stepview.PixelKind(b.pick("pixelShows", node, stepview.PixelKindNames()))
		},
		"diagram": func(node *tomltree.Node) {
			d.Diagram = stepview.Diagram(b.pick("diagram", node, stepview.DiagramNames()))
		},
		"searchFor": func(node *tomltree.Node) { d.SearchFor = b.values(node) },
		"magnify":   func(node *tomltree.Node) { d.Magnify = b.number("magnify", node, state.Range{Min: 1, Max: 80}) },
		"checklist": func(node *tomltree.Node) { d.HasChecklist = b.isOn("checklist", node) },
		"lines": func(node *tomltree.Node) {
			d.Lines = b.values(node)
			if slices.ContainsFunc(d.Lines, func(piece string) bool { return strings.TrimSpace(piece) == "" }) {
				b.failAt(node, `an empty text would pick every line: write pieces of code, such as lines = ["vkCreateImage("]`)
			}
		},
		"notes":   b.into(&b.step.Notes),
		"minutes": func(node *tomltree.Node) { b.step.Minutes = b.number("minutes", node, state.Range{Max: mostMinutes}) },
		"labels":  func(node *tomltree.Node) { d.Labels = b.labels(node) },
	}
}

// settleSubject runs once the block's instrument is known.
func (b block) settleSubject(root *tomltree.Node) {
	blamed := slices.IndexFunc(root.Children, func(node *tomltree.Node) bool { return strings.EqualFold(node.Key, "subject") })
	switch step := b.step; {
	case step.Shows().IsSlide() && (step.Task != nil || step.Question != nil && step.Question.Change != nil):
		b.failAt(root.Children[max(blamed, 0)], `a slide has no picture to change: take its task or its question's change out, or write subject = "picture"`)
	case blamed < 0:
	case step.Shows().Subject == stepview.Code:
		step.shot.Instrument = view.Code
	case step.Shows().Subject == stepview.Instrument && step.shot.Instrument == view.NoInstrument && !step.AllControls && step != &b.shared:
		b.failAt(root.Children[blamed], `the subject is an instrument, and none is open: add one, such as instrument = "pass"`)
	}
}

func (b block) labels(list *tomltree.Node) (labels []stepview.Label) {
	items := []*tomltree.Node{list}
	if list.Kind == tomltree.List {
		items = list.Children
	}
	if len(items) > stepview.MostLabels {
		b.failAt(list, fmt.Sprintf("the step has more than %d labels, which is the limit: keep those that its text relies on", stepview.MostLabels))
		return nil
	}
	for _, item := range items {
		labels = append(labels, b.label(item))
	}
	return labels
}

// label reads an object's name, or a table.
func (b block) label(node *tomltree.Node) (label stepview.Label) {
	const longest = 40
	words := func(node *tomltree.Node) string { return strings.Join(strings.Fields(printable(b.value(node))), " ") }
	isSound := true
	if node.Kind == tomltree.Value {
		label.Text, label.Object = words(node), words(node)
	} else {
		isSound = b.readTable(node, keys{
			"text":   func(node *tomltree.Node) { label.Text = words(node) },
			"object": func(node *tomltree.Node) { label.Object = words(node) },
			"at":     func(node *tomltree.Node) { label.At = b.point(node) },
		})
	}
	if isSound && (label.Text == "" || utf8.RuneCountInString(label.Text) > longest) {
		b.failAt(node, fmt.Sprintf(`a label needs a text of 1 to %d letters: write an object's name, or { text = "…", at = [0, 0, 1] }`, longest))
	}
	return label
}

func (b block) point(node *tomltree.Node) (point [3]float32) {
	values := b.values(node)
	if len(values) != len(point) {
		b.failAt(node, node.Key+" takes three numbers: write "+node.Key+" = [0, 0, 1]")
		return point
	}
	for axis, text := range values {
		var err error
		point[axis], err = state.Range{Min: -1e4, Max: 1e4}.Parse(node.Key, text)
		b.check(node, err)
	}
	return point
}
