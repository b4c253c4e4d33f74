// Package staging is where a step directs the eye: what takes the stage, what is labelled, and which
// pixel and which lines of code it is about. No cgo.
package staging

import "depthtutor/lessons/view"

// Directions are a step's. The zero value leaves everything to the window.
type Directions struct {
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
}

// Subject is what a step wants on the stage.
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
func (d Directions) IsSlide() bool { return d.Subject >= Title }

// GivesStageTo reports whether an open instrument takes the stage, and leaves the picture the column. own is
// the one that the step opens with. Code and the table of formats need the width, unless the step says otherwise.
func (d Directions) GivesStageTo(open, own view.Instrument) bool {
	switch {
	case open == view.NoInstrument:
		return false
	case open == own && d.Subject != Unstated:
		return d.Subject != Picture
	}
	return open == view.Code || open == view.FormatTable
}
