package panel

import (
	"depthtutor/internal/teaching/glossary"
	"depthtutor/lessons/course"
	"depthtutor/ui/internal/widget"
)

// This file gives a step's words their colours, and underlines their terms.

// marking keeps each text of the present step as it was marked, by the address of its first block.
type marking struct {
	marker, colours *glossary.Marker
	texts           map[*course.Block]course.Text
}

// BeginMarking forgets the last step's texts.
func (ui *Context) BeginMarking() {
	const mostTexts = 64 // a text that is made anew in each frame would otherwise fill the map
	m := &ui.marking
	*m = marking{marker: glossary.MarkerFor(ui.Session.Course, ui.Session.Step), texts: map[*course.Block]course.Text{}}
	m.colours = &glossary.Marker{WithColours: m.marker.WithColours, Diagram: m.marker.Diagram}
	ui.Marked = func(text course.Text) course.Text {
		if len(text) == 0 {
			return text
		}
		if marked, isKnown := m.texts[&text[0]]; isKnown {
			return marked
		}
		if len(m.texts) == mostTexts {
			return m.colours.Marked(text)
		}
		m.texts[&text[0]] = m.marker.Marked(text)
		return m.texts[&text[0]]
	}
}

// InColour marks only the colours. It is for words on a button, and for those that are made anew in each frame.
func (ui *Context) InColour(text course.Text) course.Text {
	if ui.marking.colours == nil {
		return text
	}
	return ui.marking.colours.Marked(text)
}

// ProseInColour is Prose for such words.
func (ui *Context) ProseInColour(face widget.Face, ink widget.Color, text course.Text) {
	marked := ui.Marked
	ui.Marked = ui.InColour
	ui.Prose(face, ink, text)
	ui.Marked = marked
}
