package layout

import (
	"cmp"
	"image"
	"slices"
	"strings"

	"depthtutor/internal/teaching/controlwords"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// WhatIf reaches any control by its name. With a value after the name it sets that too.
type WhatIf struct {
	// Open is a request, served at the next frame.
	Open bool

	picker
	// reason is why the value that has been typed is one that no control can take, if it is.
	reason string
}

var whatIfWords = pickerWords{"what if", "What if… a control's name, or near 0.5", "No control has that name, or it cannot take that value."}

// proposals have no value where the query names a setting alone. The best fit comes first.
func proposals(query string, shot view.Shot) (found []course.Assignment) {
	words := strings.Fields(strings.ToLower(strings.ReplaceAll(query, "=", " ")))
	for _, name := range namesLike(strings.Join(words, " ")) {
		option, _ := view.Find(name) // it is one of its names
		if _, err := state.Lookup(name); err == nil {
			found = append(found, course.Assignment{Name: name})
		}
		for _, value := range option.Choices {
			found = append(found, course.Assignment{Name: name, Value: value})
		}
	}
	if len(words) < 2 {
		return found
	}
	var valued []course.Assignment
	for _, name := range namesLike(strings.Join(words[:len(words)-1], " ")) {
		option, _ := view.Find(name)
		if changed := shot; option.Set(&changed, words[len(words)-1]) == nil {
			valued = append(valued, course.Assignment{Name: name, Value: option.Get(changed)})
		}
	}
	return append(valued, found...)
}

// namesLike looks in a control's name, and then in the Vulkan name of what it sets.
func namesLike(query string) []string {
	joined := strings.ReplaceAll(query, " ", "")
	const unlike = 4
	rank := func(name string) int {
		field, err := state.Lookup(name)
		label := strings.ToLower(controlwords.Label(nil, name).Text)
		name = strings.ToLower(name)
		switch {
		case name == joined, label == query:
			return 0
		case strings.HasPrefix(name, joined):
			return 1
		case hasEveryWord(name, query):
			return 2
		case err == nil && hasEveryWord(label+" "+strings.ToLower(field.Vulkan), query):
			return 3
		}
		return unlike
	}
	ranks := map[string]int{}
	for _, name := range view.Names() {
		ranks[name] = rank(name)
	}
	names := slices.DeleteFunc(view.Names(), func(name string) bool { return ranks[name] == unlike })
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(ranks[a], ranks[b]) })
	return names
}

func (w *WhatIf) draw(ui *panel.Context, l *Layout, size image.Point) {
	if w.Open {
		w.Open = false
		w.open(whatIfWords, 0)
	}
	var found []course.Assignment
	words, isClosed := whatIfWords, true // it opens all the same, or what is typed next would be taken for keys
	switch {
	case ui.Shows.IsSlide() || !l.ShowsViewer():
		words.nothing = "There is no picture here to change."
	case ui.Session.IsDiagnosing():
		words.nothing = panel.NameTheCause
	default:
		isClosed = false
	}
	taken := w.picker.draw(ui, words, size, func(query string) (rows []widget.Row) {
		const longestAside = 16
		if isClosed {
			return nil
		}
		found = proposals(query, *ui.Shot())
		if limit, isBeyond := beyondLimits(query, ui.Shot().Settings); isBeyond {
			found = []course.Assignment{limit.shownBy}
			w.reason = limit.reason
			return []widget.Row{{Spans: widget.Plain(limit.reason), Icon: widget.Info}}
		}
		w.reason = ""
		for _, proposal := range found {
			option, _ := view.Find(proposal.Name)
			row := widget.Row{Spans: widget.Plain(controlwords.Label(nil, proposal.Name).Text)}
			if proposal.Value != "" {
				row.Spans = widget.Plain(controlwords.Assignment(nil, proposal.Name+"="+proposal.Value))
			}
			if value := option.Get(*ui.Shot()); len(value) <= longestAside {
				row.Aside = "now " + controlwords.Value(nil, proposal.Name, value).Text
			}
			rows = append(rows, row)
		}
		return rows
	})
	if taken >= 0 && found[taken].Name != "" {
		propose(ui, found[taken])
	}
	if taken >= 0 && w.reason != "" {
		ui.Message = panel.Message{Text: w.reason, IsNew: true}
	}
}

// propose leaves a setting's control beside the picture until the step ends, unless the strip has it.
func propose(ui *panel.Context, proposal course.Assignment) {
	const mostSummoned = 3
	defer ui.Redraw()
	field, err := state.Lookup(proposal.Name)
	if err != nil {
		*ui.Shot() = course.Change{proposal}.Apply(*ui.Shot())
		return
	}
	isInStrip := slices.Contains(panel.Five, field)
	if proposal.Value != "" {
		ui.Set(field, proposal.Value)
	} else if isInStrip {
		ui.Shot().Settings = ui.Cycled(field, +1)
	}
	if !isInStrip && !slices.Contains(ui.AddedControls, field) {
		ui.AddedControls = append(ui.AddedControls[max(len(ui.AddedControls)-mostSummoned+1, 0):], field)
	}
}
