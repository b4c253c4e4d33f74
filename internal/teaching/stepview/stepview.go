// Package stepview is what a step asks to be shown: its subject, what is labelled, and which
// pixel and which lines of code it is about. No cgo.
package stepview

import "depthtutor/lessons/view"

// Contents are a step's. The zero value leaves everything to the window.
type Contents struct {
	Subject Subject
	Labels  []Label
	// Lines are pieces of the lines of code that the step is about.
	Lines []string
	// Pixel is what the picked pixel must show, at any size.
	Pixel PixelKind
	// Magnify is how many times the picture opens enlarged, about the picked pixel.
	Magnify float32
	// HasChecklist shows how much of a depth buffer the program has.
	HasChecklist bool
	Diagram      Diagram
	// SearchFor has phrases in a learner's own words, by which a search finds the step too.
	SearchFor []string
}

// Subject is what gets most of the window.
type Subject uint8

// The subjects.
const (
	Unstated Subject = iota
	Picture
	Code
	Instrument
	Title
	Figure
	Formula
	List
)

// SubjectNames spells them for lesson files, from Picture on.
func SubjectNames() []string {
	return []string{"picture", "code", "instrument", "title", "figure", "formula", "list"}
}

// IsSlide reports whether the step's text has the whole screen, with no picture.
func (c Contents) IsSlide() bool { return c.Subject >= Title }

// GivesViewerTo reports whether an open instrument takes the viewer, and leaves the picture the column. own is
// the one that the step opens with. Code and the table of formats need the width, unless the step says otherwise.
func (c Contents) GivesViewerTo(open, own view.Instrument) bool {
	switch {
	case open == view.NoInstrument:
		return false
	case open == own && c.Subject != Unstated:
		return c.Subject != Picture
	}
	return open == view.Code || open == view.FormatTable
}
